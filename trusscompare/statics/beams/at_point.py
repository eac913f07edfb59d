"""The forces and the movement at a point of a member, from the free body before it and double integration.

Nothing here needs a float, so it serves exact answers too.
"""

from math import factorial
from typing import Any, NamedTuple

import numpy as np

from ...model import BothSides, PointValues, Solution, SpanLoads
from .simple_span import spans_under


class Span(NamedTuple):
    """One member in one load case."""

    length: Any
    along: Any  # (dim,)
    uniform: Any  # (dim,): the load per unit length
    inside: list[tuple[Any, ...]]  # start, end, force, couple, w_start and w_end of each other load on it
    force: Any  # its mean axial force
    start: Any  # V and M on end i, or None for a bar
    stretching: Any  # 1/EA
    bending: Any  # 1/EI
    curvature: Any  # due to heat
    moved: Any  # (2, dim): its ends' displacements, or None


def rows_on(member: int, loads: SpanLoads | None) -> list[tuple[Any, ...]]:
    if loads is None:
        return []
    columns = (loads.start, loads.end, loads.force, loads.couple, loads.w_start, loads.w_end)
    return list(zip(*(column[loads.member == member] for column in columns), strict=True))


def span_of(solution: Solution, member: int) -> Span:
    model = solution.model
    case = solution.case
    ends = model.members.ends[member]
    span = model.coords[ends[1]] - model.coords[ends[0]]
    length = np.linalg.norm(span)
    start = None
    if model.members.beam[member] and solution.end_forces is not None:
        start = solution.end_forces[member, 1:3]
    moved = None
    if solution.displacements is not None:
        moved = solution.displacements[ends, : model.dim]
    return Span(
        length=length,
        along=span / length,
        uniform=model.line_loads(case)[member],
        inside=rows_on(member, case.inside),
        force=solution.forces[member],
        start=start,
        stretching=1 / model.EA[member],
        bending=1 / model.EI[member],
        curvature=-model.strain_gradient(case)[member],
        moved=moved,
    )


def values_at(span: Span, x: Any, unknown: Any = np.nan) -> BothSides:
    """`unknown` stands for what the member does not have, or the solution does not give."""
    at_start = not float(x)
    at_end = float(x) == float(span.length)
    return BothSides(_Cut(span, x, at_start).values(unknown), _Cut(span, x, not at_end).values(unknown))


def mean_force(span: Span, start: float, end: float) -> float:
    """The axial force, averaged between two places."""
    whole, first, last = (_Cut(span, x, just_after=True).loads(1) @ span.along for x in (span.length, start, end))
    return span.force + whole / span.length - (last - first) / (end - start)


class _Cut:
    """A cut at x. A point load right there is on the free body only if the cut is `just_after` it."""

    def __init__(self, span: Span, x: Any, just_after: bool) -> None:
        self._span = span
        self._x = x
        self._just_after = just_after

    def values(self, unknown: Any) -> PointValues:
        span = self._span
        whole = _Cut(span, span.length, just_after=True)
        N = span.force + whole.loads(1) @ span.along / span.length - self.loads(0) @ span.along
        V = self.moment(-1)
        M = self.moment(0)
        if span.moved is None:
            return PointValues(N, V, M, unknown, unknown, unknown, unknown)

        # Each movement is that of the straight line between the ends, plus what the member does between them.
        share = self._x / span.length
        first, second = span.moved
        slide = -(self.loads(1) - whole.loads(1) * share) @ span.along * span.stretching
        moved = first + (second - first) * share + span.along * slide
        slope = unknown
        if len(moved) == 2:
            moved = moved + self.normal * (self.bent(2) - share * whole.bent(2))
            slope = self.bent(1) + ((second - first) @ self.normal - whole.bent(2)) / span.length
        ux, uy, uz = [*moved, unknown, unknown][:3]
        return PointValues(N, V, M, ux, uy, uz, slope)

    @property
    def normal(self) -> Any:
        return np.array([-self._span.along[1], self._span.along[0]])

    def _has_passed(self, place: Any) -> bool:
        if abs(float(place) - float(self._x)) <= 1e-12 * float(self._span.length):
            return self._just_after
        return float(place) < float(self._x)

    def loads(self, n: int) -> Any:
        """(dim,): the loads before the cut, each times (x − a)ⁿ/n!. That is their sum, their moment, and so on."""
        x = self._x
        total = self._span.uniform * _power(x, n + 1)
        for start, end, force, _, w_start, w_end in self._span.inside:
            if not self._has_passed(start):
                continue
            total = total + force * _power(x - start, n)
            if float(end) > float(start):
                last = min(end, x, key=float)
                w_last = w_start + (w_end - w_start) * ((last - start) / (end - start))
                for p in range(n + 1):
                    mean = w_last / (p + 1) + (w_start - w_last) / (p + 2)
                    total = total + mean * (_power(x - last, n - p) * _power(last - start, p) * (last - start))
        return total

    def moment(self, n: int) -> Any:
        """M, integrated n times from end i. With n = −1 it is the shear, dM/dx."""
        if self._span.start is None:
            return 0 * self._x
        shear, moment = self._span.start
        total = shear * _power(self._x, n + 1) + self.loads(n + 1) @ self.normal
        if n >= 0:
            total = total - moment * _power(self._x, n)
            for start, _, _, couple, _, _ in self._span.inside:
                if self._has_passed(start):
                    total = total - couple * _power(self._x - start, n)
        return total

    def bent(self, n: int) -> Any:
        """The curvature, integrated once or twice."""
        if self._span.start is None:
            return 0 * self._x
        return self.moment(n) * self._span.bending + self._span.curvature * _power(self._x, n)


def _power(base: Any, n: int) -> Any:
    return base**n / factorial(n)


def end_rotations(solution: Solution) -> Any:
    """(m, 2) in a frame, by the slope-deflection equations: the chord's turn, the end moments' and the loads'."""
    model = solution.model
    case = solution.case
    assert solution.displacements is not None
    first, second = model.members.ends.T
    spans = model.coords[second] - model.coords[first]
    length = np.linalg.norm(spans, axis=1)
    shift = (solution.displacements[second] - solution.displacements[first])[:, :2]
    chord = (spans[:, 0] * shift[:, 1] - spans[:, 1] * shift[:, 0]) / length**2
    moments = solution.end_values("M")
    by_moments = (2 * moments - moments[:, ::-1]) * length[:, None] / 6
    by_loads = spans_under(model.line_loads(case), case.inside, length, spans / length[:, None], True).rotations
    by_heat = np.outer(model.strain_gradient(case) * length / 2, [1, -1])
    return chord[:, None] + model.members.beam[:, None] * ((by_moments + by_loads) / model.EI[:, None] + by_heat)


def axial_terms(span: Span, x: float) -> list[float]:
    """N at the member's first end, and what the loads before x add to it."""
    whole = _Cut(span, span.length, just_after=True)
    cut = _Cut(span, x, just_after=not x)
    return [span.force + whole.loads(1) @ span.along / span.length, -cut.loads(0) @ span.along]
