"""The loads on one member of a frame, one by one, as they are drawn on its free body."""

from typing import NamedTuple

import numpy as np

from ...model import Floats, LoadCase, Model, SpanLoads

MOST_LOADS = 60  # that are written out one by one, on one free body


class PointLoad(NamedTuple):
    at: float
    force: Floats  # (2,), in global axes
    couple: float = 0.0
    kind: str = "point load"


class LineLoad(NamedTuple):
    start: float
    end: float
    first: Floats  # (2,): per unit length, at the start
    second: Floats

    def resultants(self) -> list[PointLoad]:
        """A rectangle acts at its middle. Any other shape is two triangles, each acting a third of the way in."""
        extent = self.end - self.start
        if (self.first == self.second).all():
            return [PointLoad(self.start + extent / 2, self.first * extent, kind="uniform load")]
        triangles = ((self.start + extent / 3, self.first), (self.end - extent / 3, self.second))
        return [PointLoad(at, w * extent / 2, kind="triangle") for at, w in triangles if w.any()]


class Loading(NamedTuple):
    points: list[PointLoad]
    lines: list[LineLoad]

    def resultants(self) -> list[PointLoad]:
        return sorted([*self.points, *(part for line in self.lines for part in line.resultants())], key=lambda p: p.at)

    def in_brief(self, way: Floats) -> list[PointLoad]:
        """The resultants, or if there are too many, one force and couple at the start. `way` is along the member."""
        loads = self.resultants()
        count = len(self.points) + len(self.lines)
        if count <= MOST_LOADS:
            return loads
        forces = np.array([load.force for load in loads]).reshape(-1, 2)
        places = np.array([load.at for load in loads])
        across = forces @ [-way[1], way[0]]
        couple = places @ across + sum(load.couple for load in loads)
        return [PointLoad(0.0, forces.sum(axis=0), float(couple), f"sum of {count:,} loads")]


def loading_of(model: Model, case: LoadCase, member: int) -> Loading:
    """Distances run from the member's first node."""
    return loading_on(member, model.lengths[member], model.line_loads(case)[member], case.inside)


def loading_on(member: int, length: float, uniform: Floats, loads: SpanLoads | None) -> Loading:
    found = Loading([], [])
    if uniform.any():
        found.lines.append(LineLoad(0.0, length, uniform, uniform))
    if loads:
        for row in np.flatnonzero(loads.member == member):
            if loads.force[row].any() or loads.couple[row]:
                kind = "couple"
                if loads.force[row].any():
                    kind = "point load"
                found.points.append(PointLoad(loads.start[row], loads.force[row], loads.couple[row], kind))
            if loads.end[row] > loads.start[row]:
                found.lines.append(LineLoad(loads.start[row], loads.end[row], loads.w_start[row], loads.w_end[row]))
    return found
