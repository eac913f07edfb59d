"""A joint that slides along its members takes none of their loads with it, as when a support is moved under a beam."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ...model import Floats
from ...text import units
from ...text.words import listed, quoted
from ..build.stated.scene import Line
from ..cells import OWN_Y
from ..document.tokens import Unclear
from ..grammar.statements import LineLoad, Load, Place, Ref, Statement
from .amounts import is_arithmetic, worked_out
from .arrows import Arrow, arrows_of, arrows_on
from .draft import Draft, Stated, along
from .work import Refused, Work

_SAME = 1e-9  # of a length


def keep_loads_in_place(work: Work, joint: str, slid: list[int], unit: str) -> None:
    """Once the joint's own change is made. A load at a distance stays, and one that reaches the joint still does."""
    before = work.draft
    rows = dict.fromkeys(stated for member in slid for _, stated in arrows_on(before, member))
    rows_with_places = [stated for stated in rows if stated not in work.changes and not _has_share(stated.statement)]
    if not rows_with_places:
        return
    work.changes |= dict.fromkeys(rows_with_places, ())
    slide = _Slide(before, work.printed(), joint, slid, unit)
    moved = list(filter(slide.would_move, rows_with_places))
    for stated in rows_with_places:
        del work.changes[stated]
    work.changes |= slide.restated(moved)
    distances = [place.distance for stated in moved for place in _places(stated.statement) if place.distance]
    if lost := [quoted(distance.text) for distance in distances if is_arithmetic(distance)]:
        work.ask(f"To keep the loads in place, numbers would replace {listed(lost)}.", {"yes": "Replace"})
    if moved:
        names = sorted({before.members[member] for stated in moved for member in stated.members if member in slid})
        work.notes.append(f"The loads on {listed(names)} stay where they were, so their distances are changed.")


def _places(load: Statement) -> list[Place]:
    return [place for name in ("place", "start", "end") if (place := getattr(load, name, None))]


def _has_share(load: Statement) -> bool:
    """Midspan moves with the span."""
    return any(place.share for place in _places(load))


class _Slide:
    def __init__(self, before: Draft, after: Draft, joint: str, slid: list[int], unit: str) -> None:
        self._before = before
        self._after = after
        self._joint = joint
        self._slid = slid
        self._unit = unit
        far = [end for member in slid for end in before.ends[member] if end != joint]
        self._line = (far[0], far[1] if len(far) > 1 else joint)
        arrows = [arrow for member in slid for arrow, _ in arrows_on(before, member) if arrow.kind == "line"]
        reaching = [arrow for arrow in arrows if self._reaches_joint(arrow)]
        is_one_slope = len({arrow.on for arrow in reaching if arrow.last}) > 1
        self._lets_go = is_one_slope or any(map(self._is_overtaken, reaching))  # then no load follows the joint

    def _reaches_joint(self, arrow: Arrow) -> bool:
        is_first = self._before.ends[int(arrow.on)][0] == self._joint
        return not (arrow.start if is_first else arrow.end)

    def _is_overtaken(self, arrow: Arrow) -> bool:
        """Whether the joint goes past the load's other end."""
        old = self._before.point_of(self._joint)
        other = max(_ends(self._before, arrow), key=lambda point: float(np.linalg.norm(point - old)))
        return bool(along(other, old, self._after.point_of(self._joint))[0] <= _SAME)

    def _wanted(self, arrow: Arrow) -> list[Floats]:
        """Where its two ends are to be."""
        points = _ends(self._before, arrow)
        if arrow.kind == "line" and not self._lets_go:
            for k, distance in enumerate((arrow.start, arrow.end)):
                if not distance:
                    points[k] = self._after.point_of(self._before.ends[int(arrow.on)][k])
        return points

    def would_move(self, stated: Stated) -> bool:
        old = list(arrows_of(self._before, stated.statement, stated.said.unit))
        if len({arrow.on for arrow in old}) > 1 and len(getattr(stated.statement, "on", ())) < 2:
            is_along_one_line = not any(ref.kind in ("all", "group") for ref in getattr(stated.statement, "on", ()))
            if is_along_one_line and self._joint not in self._before.scene.ends_of(self._whole(stated)):
                return False
        with suppress(Unclear):
            new = list(arrows_of(self._after, stated.statement, stated.said.unit))
            found = [_ends(self._after, arrow) for arrow in new]
            wanted = [self._wanted(arrow) if arrow.on in self._slid else _ends(self._before, arrow) for arrow in old]
            size = np.ptp(self._before.points, axis=0).max()
            return len(found) != len(wanted) or not np.allclose(found, wanted, rtol=0, atol=_SAME * size)
        return True

    def _whole(self, stated: Stated) -> Line:
        scene = self._before.scene
        on = getattr(stated.statement, "on", ())
        return scene.lines(on, stated.statement)[0] if on else scene.whole_beam() or scene.line_of(0)

    def restated(self, rows: list[Stated]) -> dict[Stated, tuple[Statement, ...]]:
        parts: list[tuple[Stated, Arrow]] = []
        for stated in rows:
            for arrow in self._arrows_after(stated):
                for k, (row, earlier) in enumerate(parts):
                    if whole := _as_one(self._after, earlier, arrow):
                        parts[k] = (row, whole)
                        break
                else:
                    parts.append((stated, arrow))
        return {row: tuple(self._written(row, arrow) for own, arrow in parts if own is row) for row in rows}

    def _arrows_after(self, stated: Stated) -> Iterator[Arrow]:
        """The reader shares each out among the members as they now are."""
        for arrow in arrows_of(self._before, stated.statement, stated.said.unit):
            if arrow.on not in self._slid:
                yield arrow
                continue
            start, end = map(self._place, self._wanted(arrow))
            on_line = replace(arrow.statement(self._before), on=(Ref("between", *self._line),))
            if isinstance(on_line, LineLoad):
                yield from arrows_of(self._after, replace(on_line, start=start, end=end))
            else:
                yield from arrows_of(self._after, replace(on_line, place=start))

    def _written(self, stated: Stated, arrow: Arrow) -> Statement:
        load = stated.statement
        afresh = arrow.statement(self._after, bool(stated.said.header))
        if isinstance(load, Load) and isinstance(afresh, Load) and load.way != OWN_Y:
            return replace(load, on=afresh.on, place=afresh.place)  # which keeps its words
        return afresh

    def _place(self, point: Floats) -> Place:
        first, last = (self._after.point_of(joint) for joint in self._line)
        share = float(along(first, last, point)[0])
        if not -_SAME < share < 1 + _SAME:
            raise Refused("A load would then be off the member. Move it or remove it first.")
        distance = max(0.0, share) * float(np.linalg.norm(last - first))
        return Place(worked_out(self._after, distance, units.LENGTH, self._unit), joint=self._line[0])


def _ends(draft: Draft, arrow: Arrow) -> list[Floats]:
    """The points between which it acts."""
    first, second = draft.points_of(int(arrow.on))
    length = draft.length_of(int(arrow.on)) or 1
    return [first + (second - first) * distance / length for distance in arrow.extent(draft)]


def _as_one(draft: Draft, one: Arrow, other: Arrow) -> Arrow | None:
    """Two pieces of one straight line load, which the joint parts no longer."""
    is_alike = replace(one, size=other.size, last=other.last, start=other.start, end=other.end) == other
    if one.kind != "line" or not is_alike:
        return None
    first, second = sorted((one, other), key=lambda arrow: arrow.extent(draft))
    places = [*first.extent(draft), *second.extent(draft)]
    values = (first.size, first.last or first.size, second.size, second.last or second.size)
    sizes = [draft.number(value, units.PER_LENGTH) for value in values]
    on_one_line = np.interp(places, places[::3], sizes[::3])
    if not (np.isclose(places[1], places[2], rtol=_SAME, atol=0) and np.allclose(sizes, on_one_line, _SAME, 0)):
        return None
    return replace(first, last=None if sizes[0] == sizes[3] else values[3], end=second.end)
