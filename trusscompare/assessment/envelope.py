"""The extreme forces over all load cases."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..model import Floats, Ints
from .curve import Curve, Extremes, in_order
from .diagrams import AxialRange

_STRETCHES = 32  # along each beam, in the outline of an envelope


@dataclass(frozen=True, eq=False)
class Envelope:
    """Each member's extreme axial forces. A case index of -1 means that it never has a force of that sign."""

    tension: Floats
    tension_case: Ints
    compression: Floats
    compression_case: Ints


def envelope(cases: list[AxialRange]) -> Envelope:
    tension, tension_case = _peaks([forces.greatest for forces in cases])
    push, compression_case = _peaks([-forces.least for forces in cases])
    return Envelope(tension, tension_case, 0.0 - push, compression_case)


def _peaks(cases: list[Floats]) -> tuple[Floats, Ints]:
    """Each member's greatest value above zero, and the first case that has it."""
    peak = np.zeros(len(cases[0]))
    case = np.full(len(cases[0]), -1)
    for k, values in enumerate(cases):
        higher = values > peak * (1 + 1e-12)
        peak[higher] = values[higher]
        case[higher] = k
    return peak, case


@dataclass(frozen=True, eq=False)
class DiagramEnvelope:
    """Of the shear or the moment, from its curve in each case."""

    cases: list[Curve]

    @cached_property
    def _extremes(self) -> Extremes:
        """(cases, m) each."""
        return Extremes(*map(np.array, zip(*(curve.extremes() for curve in self.cases), strict=True)))

    @cached_property
    def least_case(self) -> Ints:
        return _first_greatest(-self._extremes.least)

    @cached_property
    def greatest_case(self) -> Ints:
        return _first_greatest(self._extremes.greatest)

    def extremes(self) -> Extremes:
        members = np.arange(len(self.least_case))
        cases = (self.least_case, self.least_case, self.greatest_case, self.greatest_case)
        return Extremes(*(values[case, members] for values, case in zip(self._extremes, cases, strict=True)))

    def bounds(self) -> tuple[Curve, Curve]:
        """The lower and the upper, in straight pieces that are exact at every jump and extreme."""
        found = self.extremes()
        count = len(found.least)
        even = np.tile(np.arange(_STRETCHES) / _STRETCHES, (count, 1))
        t = np.column_stack([even, found.least_at, found.greatest_at])
        starts = [in_order(curve.member, curve.start) for curve in self.cases]
        knots = np.unique(np.concatenate([in_order(np.arange(count)[:, None], t)[t < 1], *starts]))
        parts = [curve.split(knots.real.astype(np.intp), knots.imag) for curve in self.cases]
        at_ends = np.array([part.within(np.array([0.0, 1.0])) for part in parts])

        def through(ends: Floats) -> Curve:
            return replace(parts[0], coefficients=np.column_stack([ends[:, 0], ends[:, 1] - ends[:, 0]]))

        return through(at_ends.min(axis=0)), through(at_ends.max(axis=0))


def _first_greatest(values: Floats) -> Ints:
    """(m,): of (cases, m) values."""
    return np.argmax(values >= values.max(axis=0) - 1e-12 * np.abs(values).max(), axis=0)
