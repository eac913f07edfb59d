"""The place that a question names: "2 m from A", "midspan" or "B", in a member or along a straight beam."""

import re
from dataclasses import replace

import numpy as np

from ..model import InputError, Model, Point
from ..text.ids import member_named
from ..text.notation import measured
from ..text.words import quoted, suggestion
from .points import point_named

_FROM = re.compile(r"(?:x ?= ?)?(?P<distance>.+?)(?: from (?P<origin>.+))?", re.I)


def points_at(model: Model, name: str | None, place: str) -> list[Point]:
    """`name` is the member's, if it is given. A joint of a straight beam is a point of the members on both sides."""
    match = _FROM.fullmatch(re.sub(r"(?i)\bmid-?(?:span|point)\b", "mid", place))
    assert match is not None
    distance, origin = ("0 %", place) if place in model.node_ids else match.groups()
    if name is None and len(model.lengths) == 1:
        name = model.member_ids[0]
    if name is not None:
        return [_in_member(model, name, distance, origin)]
    if model.is_straight_beam:
        return _along_the_beam(model, distance, origin)
    raise InputError(f"name the member too, as in 'in {model.member_ids[0]} at {place}'")


def _in_member(model: Model, name: str, distance: str, origin: str | None) -> Point:
    point = point_named(model, f"{name}:{distance}") if member_named(model, name) is not None else None
    if point is None:
        raise InputError(f"there is no member {quoted(name)}; {suggestion(name, model.member_ids)}")
    if origin is None:
        return point
    ends = model.members.ends[point.member]
    node = _origin(model, origin, ends)
    if node not in ends:
        first, second = (model.node_ids[end] for end in ends)
        raise InputError(f"{origin} is no end of {name}; measure from {first} or {second}")
    from_end = int(node == ends[1])
    if from_end == point.from_end:
        return point
    x = float(model.lengths[point.member]) - point.x
    return replace(point, x=x, from_end=from_end, text=f"{point.text} from {model.node_ids[node]}")


def _origin(model: Model, name: str, among: np.ndarray) -> int:
    if name in model.node_ids:
        return model.node_ids.index(name)
    side = re.fullmatch(r"(left|right)(?: end)?", name.lower())
    x = model.coords[among, 0]
    if side is None or not np.ptp(x):
        raise InputError(f"there is no joint {quoted(name)}; {suggestion(name, model.node_ids)}")
    return int(among[x.argmin() if side[1] == "left" else x.argmax()])


def _along_the_beam(model: Model, distance: str, origin: str | None) -> list[Point]:
    """A distance is from an end of the beam, the left if none is named, since from elsewhere it could go either way."""
    x = model.coords[:, 0]
    start = x[_origin(model, origin or "left", np.arange(len(x)))]
    whole = float(np.ptp(x))
    first = model.member_ids[0]
    as_one_member = replace(model, coords=model.coords * whole / model.lengths[0])
    along = point_named(as_one_member, f"{first}:{distance}").x
    if along and x.min() < start < x.max():
        raise InputError(f"from {origin} it could be either way; name the member, or measure from an end")
    place = start - along if start == x.max() else start + along
    points = []
    for member in np.argsort(x[model.members.ends].min(axis=1)).tolist():
        ends = x[model.members.ends[member]]
        if ends.min() - 1e-9 * whole <= place <= ends.max() + 1e-9 * whole:
            share = 100 * min(1.0, abs(place - ends[0]) / model.lengths[member])
            point = point_named(model, f"{model.member_ids[member]}:{share:.15f}%")
            points.append(replace(point, text=f"{model.member_ids[member]}:{measured(point.x, model, 'length')}"))
    return points
