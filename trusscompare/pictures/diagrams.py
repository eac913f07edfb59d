"""Axial force, shear and moment diagrams of a frame."""

from collections.abc import Iterable, Iterator
from math import dist
from typing import NamedTuple

import numpy as np

from ..assessment.curve import Curve
from ..assessment.scales import Scale
from ..model import Floats, Ints, Model
from ..text.notation import short, titled, unit
from .marks import Lines, Note, Vector
from .members import with_sense
from .outline import Outline
from .picture import Picture
from .style import COMPRESSION, INK, OUTLINE, TENSION, ZERO, colour_of_sign

QUANTITIES = {"axial": "force", "shear": "force", "moment": "moment"}
_NAMES = {"axial": "Axial force N", "shear": "Shear V", "moment": "Bending moment M"}
_LETTER = 4.3  # points: about the width of a digit in a label


class Value(NamedTuple):
    """One that is worth a label."""

    member: int
    t: float
    value: float
    located: bool = False  # whether its place needs saying
    stretch: int = -1  # values that share a level stretch need one label


def title_of(model: Model, kind: str) -> str:
    return titled(_NAMES[kind], model, QUANTITIES[kind])


def _side_of(model: Model, kind: str) -> str:
    """How a diagram's signs are drawn."""
    if kind == "axial":
        return "tension positive"
    if kind == "shear":
        return "V = dM/dx, positive on local +y"
    if model.sagging_up:
        return "drawn on the compression side"
    return "drawn on the tension side"


def _most_labelled(picture: Picture) -> int:
    """The members up to which each has its own values."""
    if picture.zooms:
        return 200
    return 24 if picture.roomy else 0


def describe_diagram(picture: Picture, outline: Outline, scale: Scale, title: str = "") -> None:
    """With its extremes. With no title it has no key and no supports, as under a drawing of the loaded beam."""
    _add_outlines(picture, [outline], with_supports=bool(title))
    _add_values(picture, outline, _values(outline.curve, scale, outline.shown, _most_labelled(picture)))
    if title:
        _add_key(picture, outline, title)


def describe_envelope(picture: Picture, outlines: list[Outline], scale: Scale) -> None:
    """The least and the greatest over all the load cases, with each beam's extremes."""
    _add_outlines(picture, outlines, with_supports=True)
    beams = outlines[0].shown
    extremes = [outline.curve.extremes() for outline in outlines]
    values = []
    for member in beams.tolist():
        least = min((each.least[member], each.least_at[member]) for each in extremes)
        greatest = max((each.greatest[member], each.greatest_at[member]) for each in extremes)
        values += [Value(member, t, float(scale.clean(value))) for value, t in (least, greatest)]
    values.sort(key=lambda each: each.value)
    wanted = [values[0], values[-1]]
    if len(beams) <= _most_labelled(picture):
        wanted += values[1:-1]
    _add_values(picture, outlines[0], wanted)
    _add_key(picture, outlines[0], f"{title_of(picture.model, outlines[0].kind)}, all cases")


def _add_key(picture: Picture, outline: Outline, title: str) -> None:
    if not outline.peak:
        return picture.key(f"{title}, zero throughout")
    picture.key(f"{title}, {_side_of(picture.model, outline.kind)}")
    picture.key("positive", TENSION, 3)
    picture.key("negative", COMPRESSION, 3)


def _add_outlines(picture: Picture, outlines: list[Outline], with_supports: bool) -> None:
    picture.members(INK, weight=0.7, layer=3)
    if with_supports:
        picture.supports()
    for outline in outlines:
        for area in outline.areas():
            if len(area.edge):
                corners = np.hstack([area.base[:, :1], area.edge, area.base[:, -1:]])
                picture.add(Lines(corners, area.colour, 0, layer=1, fill=area.colour, opacity=0.25))
        picture.add(Lines(outline.line(), OUTLINE, 0.6 * min(1, picture.weight)))
    picture.joints(ZERO)
    picture.names_nodes = picture.zooms or len(picture.runs) <= 24


def _add_values(picture: Picture, outline: Outline, wanted: Iterable[Value]) -> None:
    """A value is given once at one place, and once on a level stretch."""
    wanted = [each for each in wanted if each.value]
    if not wanted:
        return
    members, t, values = (np.array(column) for column in list(zip(*wanted, strict=True))[:3])
    places = outline.at(members, t, values)
    given: dict[str, list[tuple[list[float], int]]] = {}
    outwards = (outline.normal[members] * np.sign(values)[:, None]).tolist()
    for each, at, here, outward in zip(wanted, places, (places * picture.scale).tolist(), outwards, strict=True):
        text = with_sense(each.value) if outline.kind == "axial" else short(each.value)
        others = given.setdefault(text, [])
        if any(dist(here, there) < 3 or stretch == each.stretch >= 0 for there, stretch in others):
            continue
        others.append((here, each.stretch))
        if each.located:
            text += f" at {_place_text(outline, each)}"
        by = None
        if each.t in (0, 1) and not outline.upright:
            at, outward, by = _at_end(picture, each, at, outward, _LETTER * len(text))
        picture.add(Note(at, outward, text, colour_of_sign(each.value), by))


def _place_text(outline: Outline, value: Value) -> str:
    """The distance from the member's first node, or from the left end of an upright beam."""
    model = outline.model
    x = value.t * model.lengths[value.member] * outline.way[value.member]
    name = ""
    if outline.upright:
        x += model.coords[model.members.ends[value.member, 0], 0] - model.coords[:, 0].min()
        name = "x = "
    return f"{name}{short(x)} {unit(model, 'length')}".rstrip()


def _at_end(
    picture: Picture, value: Value, at: Floats, outward: list[float], width: float
) -> tuple[Floats, list[float], Vector | None]:
    """The place, side and offset of an end's value. At a corner it stands back, clearly beside its own member."""
    node = picture.model.members.ends[value.member, int(value.t)]
    others = [x * outward[0] + y * outward[1] for x, y in picture.ways(node).tolist()]
    if max(map(abs, others)) < 0.1:
        return at, outward, None
    x, y = picture.runs[value.member].tolist()
    length = dist((x, y), (0, 0))
    share = min(0.3, (abs(x) / length * width / 2 + 8) / length) * (1 - 2 * value.t)
    if max(others) > 0.1 > -min(others):  # inside the corner the two diagrams overlap
        at = picture.model.coords[node]
        outward = [-part for part in outward]
    return at, outward, (x * share, y * share)


def _values(curve: Curve, scale: Scale, shown: Ints, most: int) -> Iterator[Value]:
    """The most needed first: the extremes of all, then of each member, then each piece's ends."""
    found = curve.extremes()
    ends = scale.clean(curve.within(np.array([0.0, 1.0])))
    level = np.ptp(curve.within(np.linspace(0, 1, 5)), axis=1) <= scale.zero
    middles = (curve.start + curve.end) / 2
    # Pieces share a stretch where they meet with no jump and one of them is level.
    meets = (np.diff(curve.member) == 0) & (np.abs(ends[1:, 0] - ends[:-1, 1]) <= scale.zero)
    steps = np.column_stack([np.r_[True, ~meets], ~level]).ravel()
    stretches = np.cumsum(steps).reshape(-1, 2)  # of either end of each piece
    stops = np.r_[curve.first[1:], len(level)]

    def extreme(member: int, values: Floats, places: Floats) -> Value:
        value = float(values[member]) if abs(values[member]) > scale.zero else 0.0
        for piece in range(curve.first[member], stops[member]):
            if level[piece] and abs(ends[piece, 0] - value) <= scale.zero:
                return Value(member, float(middles[piece]), value, False, stretches[piece, 0])
        t = float(places[member])
        return Value(member, t, value, 0 < t < 1)

    yield extreme(shown[found.least[shown].argmin()], found.least, found.least_at)
    yield extreme(shown[found.greatest[shown].argmax()], found.greatest, found.greatest_at)
    if len(shown) > most:
        return
    for member in shown.tolist():
        yield extreme(member, found.least, found.least_at)
    for member in shown.tolist():
        yield extreme(member, found.greatest, found.greatest_at)
    pieces = np.flatnonzero(np.isin(curve.member, shown))
    if len(pieces) > 2 * most:
        return
    for k in pieces[level[pieces]].tolist():
        yield Value(curve.member[k], middles[k], ends[k, 0], False, stretches[k, 0])
    for end, places in enumerate((curve.start, curve.end)):
        for k in pieces[~level[pieces]].tolist():
            yield Value(curve.member[k], places[k], ends[k, end], False, stretches[k, end])
