"""A load as the page shows it: one size and one direction, on one joint or member. A statement may give many."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import atan2, degrees, isclose

import numpy as np

from ...model import Floats
from ...text import units
from ..build.structure import turn
from ..cells import OWN_Y, negated
from ..grammar.statements import LineLoad, Load, Place, Ref, Value, Way
from .amounts import Refused, amount, as_multiple, is_arithmetic, worked_out
from .draft import Draft, Stated

DIMENSIONS = {"force": units.FORCE, "couple": units.MOMENT, "line": units.PER_LENGTH}
SENSES = {"down": (0, -1), "up": (0, 1), "left": (-1, 0), "right": (1, 0)}
SQUARE = {"perpendicular, down": -1, "perpendicular, up": 1}  # to a sloping member
TURNS = {"clockwise": "-", "anticlockwise": "+"}
ANGLED = "at an angle"
_OPPOSITE = {"down": "up", "up": "down", "left": "right", "right": "left"}


@dataclass(frozen=True)
class Arrow:
    kind: str  # force, couple or line
    on: str | int  # a joint's name, or a member's index
    size: Value  # of a line load, where it starts
    way: str
    case: str = ""
    angle: Value | None = None  # from +x
    at: Value | None = None  # distances run from the member's first joint
    start: Value | None = None  # None at the member's own end
    end: Value | None = None
    last: Value | None = None  # the size of a line load where it ends, if that differs
    is_across: bool = False  # its statement has it square to the member, however that is turned
    per: str = ""  # as a line load has it. Its sizes are then per that length

    def direction(self, draft: Draft) -> Floats:
        """(2,): of length 1, or zero for a couple."""
        if self.way in SQUARE and isinstance(self.on, int):
            normal = normal_of(draft, self.on)
            return normal * SQUARE[self.way] * np.sign(normal[1])
        if self.angle:
            return np.ravel(turn(np.array([draft.number(self.angle, units.ANGLE)])))
        return np.array(SENSES.get(self.way, (0, 0)), float)

    def extent(self, draft: Draft) -> tuple[float, float]:
        """The distances between which it acts."""
        length = draft.length_of(int(self.on))
        start = self.at or self.start
        end = self.at or self.end
        low = draft.number(start, units.LENGTH) if start else 0.0
        high = draft.number(end, units.LENGTH) if end else length
        return min(low, length), min(high, length)

    def statement(self, draft: Draft, in_columns: bool = False) -> Load | LineLoad:
        size = self.size
        last = self.last
        way = self._way()
        last_way = Way()
        across = float(normal_of(draft, self.on) @ self.direction(draft)) if isinstance(self.on, int) else 0
        stays_across = isclose(abs(across), 1) and (self.is_across or self.way in SQUARE)
        if stays_across and way.senses:
            way = replace(way, aim="across")
        if stays_across and in_columns:
            way = OWN_Y
            if across < 0:
                size = negated(size)
                last = last and negated(last)
        elif way.senses or way.turn or way.angle:  # words give the sense, so a size has no sign
            if last and last.is_negative != size.is_negative:
                last_way = _reversed(draft, way) if last.is_negative else way
            if size.is_negative:
                way = _reversed(draft, way)
                size = negated(size)
            if last and last.is_negative:
                last = negated(last)
        if isinstance(self.on, str):
            return Load((Ref("joint", self.on),), "couple" if way.turn else "force", size, way, case=self.case)
        on = (draft.ref_to(self.on),)
        first, second = draft.ends[self.on]
        if self.kind != "line":
            return Load(on, "couple" if way.turn else "force", size, way, Place(self.at, joint=first), self.case)
        load = LineLoad(on, size, way, last, last_way, per=self.per, case=self.case)
        if self.start or self.end or last:
            end = Place(self.end, joint=first) if self.end else Place(joint=second)
            return replace(load, start=Place(self.start, joint=first), end=end)
        return load

    def _way(self) -> Way:
        if self.way in SQUARE:
            return Way((self.way.split()[-1],), aim="across")
        if self.way in SENSES:
            return Way((self.way,))
        return Way(angle=self.angle, turn=TURNS.get(self.way, ""))


def _reversed(draft: Draft, way: Way) -> Way:
    if way.angle:
        return Way(angle=worked_out(draft, (draft.number(way.angle, units.ANGLE) + 180) % 360, units.ANGLE))
    return replace(way, senses=(_OPPOSITE[way.senses[0]],))


def normal_of(draft: Draft, member: int) -> Floats:
    """Its own y."""
    first, second = draft.points_of(member)
    x, y = second - first
    return np.array([-y, x]) / (np.hypot(x, y) or 1)


def arrows_on(draft: Draft, subject: str | int) -> list[tuple[Arrow, Stated]]:
    """Loads in several symbols have none. They are changed in the text."""
    found = []
    if not draft.has_several_load_symbols:
        for stated in draft.about(subject, Load, LineLoad):
            found += [(arrow, stated) for arrow in arrows_of(draft, stated.statement, stated.said.unit, subject)]
    return found


def arrows_of(draft: Draft, load: object, unit: str = "", only: str | int | None = None) -> Iterator[Arrow]:
    """The reader shares the load out. A number that is still as it was typed keeps its words."""
    assert isinstance(load, Load | LineLoad)
    if draft.has_several_load_symbols:  # P and wL are both 1 here
        raise Refused("The loads have several symbols. Change them in the text.")
    if len(load.on) > 1 and isinstance(only, str):
        load = replace(load, on=(Ref("joint", only),))
    unprojected = replace(load, per="") if isinstance(load, LineLoad) else load
    for _, cells in draft.entries(unprojected, unit):
        on = str(cells["node"]) if "node" in cells else draft.scene.member(str(cells["member"]))
        if only in (None, on):
            numbers = {name: cell for name, cell in cells.items() if isinstance(cell, float)}
            yield from _arrows(draft, load, unit, on, numbers)


def _arrows(draft: Draft, load: Load | LineLoad, unit: str, on: str | int, cells: dict[str, float]) -> Iterator[Arrow]:
    def worded(number: float, dimension: units.Dimension, *typed: Value | None) -> Value:
        value = as_typed(draft, number, dimension, unit, *typed)
        if isinstance(load, LineLoad) and load.last and dimension == units.PER_LENGTH and not is_arithmetic(value):
            ends = [amount(draft, size, dimension, unit) for size in (load.size, load.last)]
            return as_multiple(draft, number, dimension, ends) or value
        return value

    arrow = Arrow("force", on, load.size, "", load.case, is_across=load.way.aim == "across")
    if isinstance(load, LineLoad):
        arrow = replace(arrow, kind="line", per="" if load.is_total else load.per)
        distances = [place.distance for place in (load.start, load.end) if place]
        length = draft.length_of(int(on))
        if cells.get("start", 0) > 1e-10 * length:
            arrow = replace(arrow, start=worded(cells["start"], units.LENGTH, *distances))
        if cells.get("end", length) < (1 - 1e-10) * length:
            arrow = replace(arrow, end=worded(cells["end"], units.LENGTH, *distances))
    elif load.place:
        arrow = replace(arrow, at=worded(cells["at"], units.LENGTH, load.place.distance))
    if cells.get("M"):
        way = "anticlockwise" if cells["M"] > 0 else "clockwise"
        yield replace(arrow, kind="couple", way=way, size=worded(abs(cells["M"]), units.MOMENT, load.size))
    dimension = DIMENSIONS[arrow.kind]
    sizes = [load.size, load.last] if isinstance(load, LineLoad) else [load.size] * (load.kind != "mass")
    for first, last in _vectors(draft, load, on, cells):
        greater = max(first, last, key=lambda vector: float(vector @ vector))
        direction = greater / np.linalg.norm(greater)
        arrow = replace(arrow, size=worded(float(first @ direction), dimension, *sizes), angle=None, last=None)
        if (first != last).any():
            arrow = replace(arrow, last=worded(float(last @ direction), dimension, *sizes))
        named = (replace(arrow, way=way) for way in [*SENSES, *SQUARE] if not load.way.angle)
        if found := next((each for each in named if np.abs(each.direction(draft) - direction).max() < 1e-11), None):
            yield found
        else:
            angle = cells.get("angle", 0) if cells.get("F", 0) > 0 else degrees(atan2(*direction[::-1])) % 360
            yield replace(arrow, way=ANGLED, angle=worded(angle, units.ANGLE, load.way.angle))


def _vectors(
    draft: Draft, load: Load | LineLoad, on: str | int, cells: dict[str, float]
) -> list[tuple[Floats, Floats]]:
    """At its start and its end. One that turns on the way is two loads."""
    prefix = "w" if isinstance(load, LineLoad) else "F"
    first = np.array([cells.get(prefix + axis, 0.0) for axis in "xy"])
    if "F" in cells:
        first = cells["F"] * np.ravel(turn(np.array([cells["angle"]])))
    last = np.array([cells.get(f"w{axis}2", part) for axis, part in zip("xy", first, strict=True)])
    pairs = [(first, last)]
    if load.way == OWN_Y:
        normal = normal_of(draft, int(on))
        pairs = [(first[1] * normal, last[1] * normal)]
    elif abs(first[0] * last[1] - first[1] * last[0]) > 1e-12 * np.abs([first, last]).max() ** 2:
        pairs = [(first * axis, last * axis) for axis in np.eye(2)]
    return [pair for pair in pairs if np.any(pair)]


def as_typed(draft: Draft, number: float, dimension: units.Dimension, heading_unit: str, *typed: Value | None) -> Value:
    """In the words of one of these values, give or take the sign, or else in its unit."""
    unit = ""
    for value in filter(None, typed):
        try:
            value = amount(draft, value, dimension, heading_unit)
            own = draft.number(value, dimension)
        except ValueError:  # a total, for one, is no load per length
            continue
        if isclose(abs(own), abs(number), rel_tol=1e-10):
            return value if own * number >= 0 else negated(value)
        unit = unit or value.unit
    return worked_out(draft, number, dimension, unit)
