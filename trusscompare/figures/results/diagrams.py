"""Axial force, shear and moment diagrams of a frame."""

from collections.abc import Iterable, Iterator
from math import dist
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from ...assessment.curve import Curve
from ...assessment.diagrams import DIAGRAMS, curves
from ...assessment.scales import Scale
from ...comparison import Comparison
from ...model import Floats, InputError, Ints, Model
from ...text.notation import short, titled, unit
from ..drawing.sheet import DENSE, size_of
from ..drawing.structure import Drawing
from ..drawing.style import COMPRESSION, INK, TENSION, ZERO, colour_of_sign, text_width
from .members import solution_of, with_sense
from .outline import Outline, outline_of

QUANTITIES = {"axial": "force", "shear": "force", "moment": "moment"}
NAMES = {"axial": "Axial force N", "shear": "Shear V", "moment": "Bending moment M"}
_NARROW = 330  # points: the width below which a diagram gives up some of its margin


class Mark(NamedTuple):
    """A value that is worth a label."""

    member: int
    t: float
    value: float
    located: bool  # whether its place needs saying


def side_of(model: Model, kind: str) -> str:
    """How a diagram's signs are drawn, for its key."""
    if kind == "axial":
        return "tension positive"
    if kind == "shear":
        return "V = dM/dx, positive on local +y"
    if model.sagging_up:
        return "drawn on the compression side"
    return "drawn on the tension side"


def plot_diagram(ax: Axes, comparison: Comparison, kind: str = "moment", case: str | None = None) -> None:
    """The axial, shear or moment diagram, with its extremes. Bars have only the first."""
    result = comparison.case(case)
    model = comparison.model
    if kind not in DIAGRAMS or not model.is_frame:
        raise InputError(
            "axial, shear and moment diagrams are for beams; for a truss, plot the forces", file=model.source
        )
    quantity = QUANTITIES[kind]
    curve = curves(solution_of(result, "fea"))[kind]
    scale = getattr(result.scales, quantity)
    drawing = draw_diagram(ax, model, curve, kind, scale, titled(NAMES[kind], model, quantity))
    drawing.finish(ids=len(model.lengths) <= 24)


def draw_diagram(
    ax: Axes, model: Model, curve: Curve, kind: str, scale: Scale, title: str, sides: float = 50, upright: bool = False
) -> Drawing:
    """`upright` takes a straight beam from left to right, whichever way its members run."""
    outline = outline_of(model, curve, kind, scale, upright=upright)
    if size_of(ax)[0] < _NARROW:
        sides = min(sides, 30)
    drawing = Drawing(ax, model, also=outline.edge().reshape(-1, 2), margin=(sides, 26), keyed=not upright)
    sheet = drawing.sheet
    drawing.members(INK, weight=0.7, z=3)
    if not upright:
        drawing.supports()
    draw_outline(drawing, outline)
    drawing.joints(ZERO)
    every = drawing.roomy and len(outline.shown) <= 24
    label_marks(drawing, outline, kind, marks(outline.curve, scale, outline.shown, every), upright)
    if upright:
        sheet.write(np.array([2 + text_width(title, 8) / 2 - sheet.half[0], sheet.half[1] - 7]), title, INK, 8)
    elif outline.peak:
        sheet.key(f"{title}, {side_of(model, kind)}")
        sheet.key("positive", TENSION, 3)
        sheet.key("negative", COMPRESSION, 3)
    else:
        sheet.key(f"{title}, zero throughout")
    return drawing


def draw_outline(drawing: Drawing, outline: Outline) -> None:
    sheet = drawing.sheet
    count = len(outline.shown)
    for area in outline.areas():
        if len(area.edge):
            polygons = sheet.points(np.hstack([area.edge, area.base[:, ::-1]]))
            sheet.fill(polygons, area.colour, alpha=0.25, z=1, rasterized=count > DENSE)

    # At either side of a piece, the line comes from the next piece's value, or from the member at its end.
    base = sheet.points(outline.base())
    edge = sheet.points(outline.edge())
    joined = np.diff(outline.points.member) == 0
    before = base[:, :1].copy()
    after = base[:, -1:].copy()
    before[1:][joined] = edge[:-1, -1:][joined]
    after[:-1][joined] = edge[1:, :1][joined]
    lines = np.hstack([before, edge, after])[outline.points.values.any(axis=1)]
    sheet.lines(lines, "#555555", 0.6 * min(1, drawing.weight), solid=count < 200)


def value_text(kind: str, value: float) -> str:
    if kind == "axial":
        return with_sense(value)
    return short(value)


def label_marks(drawing: Drawing, outline: Outline, kind: str, wanted: Iterable[Mark], upright: bool) -> None:
    labelled: list[tuple[int, Floats, str]] = []
    for mark in wanted:
        at = drawing.sheet.points(outline.at(mark.member, mark.t, mark.value))
        text = value_text(kind, mark.value)
        # A value is given once at one place, and once on a member that is in pieces.
        in_pieces = np.count_nonzero(outline.curve.member == mark.member) > 1
        repeated = any(
            text == other and (dist(at, there) < 3 or (in_pieces and member == mark.member))
            for member, there, other in labelled
        )
        if repeated or not mark.value:
            continue
        labelled.append((mark.member, at, text))
        if mark.located:
            text += f" at {_place_text(outline, mark, upright)}"
        outward = outline.normal[mark.member] * np.sign(mark.value)
        if mark.t in (0, 1) and not upright:
            at, outward = _at_end(drawing, mark, at, outward, text_width(text, 7))
        drawing.remark(at, outward, text, colour_of_sign(mark.value))


def _place_text(outline: Outline, mark: Mark, upright: bool) -> str:
    """The distance from the member's first node, or from the left end of an upright beam."""
    model = outline.model
    x = mark.t * model.lengths[mark.member] * outline.way[mark.member]
    name = ""
    if upright:
        x += model.coords[model.members.ends[mark.member, 0], 0] - model.coords[:, 0].min()
        name = "x = "
    return f"{name}{short(x)} {unit(model, 'length')}".rstrip()


def _at_end(drawing: Drawing, mark: Mark, at: Floats, outward: Floats, width: float) -> tuple[Floats, Floats]:
    """The place and side for an end's value. At a corner it stands back, clearly beside its own member."""
    others = drawing.ways(drawing.model.members.ends[mark.member, int(mark.t)]) @ outward
    if np.abs(others).max() < 0.1:
        return at, outward
    near = drawing.segments[mark.member, int(mark.t)]
    far = drawing.segments[mark.member, 1 - int(mark.t)]
    length = float(np.linalg.norm(far - near))
    inward = (far - near) / length
    inset = inward * min(0.3 * length, abs(inward[0]) * width / 2 + 8)
    if others.max() > 0.1 > -others.min():  # inside the corner the two diagrams overlap
        return near + inset, -outward
    return at + inset, outward


def marks(curve: Curve, scale: Scale, shown: Ints, every: bool) -> Iterator[Mark]:
    """The values to label, the most needed first: the extremes of all, then of each member, then each piece's ends."""
    found = curve.extremes()
    ends = scale.clean(curve.within(np.array([0.0, 1.0])))
    level = np.ptp(curve.within(np.linspace(0, 1, 5)), axis=1) <= scale.zero
    middles = (curve.start + curve.end) / 2

    def extreme(member: int, values: Floats, places: Floats) -> Mark:
        value = float(scale.clean(values[member]))
        t = float(places[member])
        flat = (curve.member == member) & level & (np.abs(ends[:, 0] - value) <= scale.zero)
        if flat.any():
            return Mark(member, float(middles[flat][0]), value, False)
        return Mark(member, t, value, 0 < t < 1)

    yield extreme(shown[found.least[shown].argmin()], found.least, found.least_at)
    yield extreme(shown[found.greatest[shown].argmax()], found.greatest, found.greatest_at)
    if not every:
        return
    for member in shown:
        yield extreme(member, found.least, found.least_at)
    for member in shown:
        yield extreme(member, found.greatest, found.greatest_at)
    pieces = np.flatnonzero(np.isin(curve.member, shown))
    if len(pieces) > 48:
        return
    for end, places in enumerate((curve.start, curve.end)):
        t = np.where(level, middles, places)
        for k in pieces:
            yield Mark(curve.member[k], t[k], ends[k, end], False)
