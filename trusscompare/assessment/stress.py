"""The normal stress in a beam's outer fibres, N/A ± M/S, with tension positive."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, Model, Solution
from .curve import Curve, Extremes
from .diagrams import curves


class Peak(NamedTuple):
    """(m,) each: a stress on each beam, with its place t = x/L and the forces there."""

    stress: Floats
    t: Floats
    N: Floats
    M: Floats


def has_bending_stress(model: Model) -> bool:
    """With symbols, N/A and M/S need not be multiples of the same thing."""
    return not model.symbols and bool(np.isfinite(model.members.section_modulus[model.members.beam]).any())


@dataclass(frozen=True, eq=False)
class Fibres:
    """One solution. A stress is NaN on a member with no S, or with an axial force and no A."""

    axial: Curve
    moment: Curve
    per_area: Floats  # (m,): 1/A, or 0
    per_modulus: Floats  # (m,): 1/S, or 0
    known: Bools

    def peak(self, sign: int) -> Peak:
        """The greatest stress for a sign of 1, and the least for -1."""
        direct = self.axial.times(self.per_area)
        faces = [self.moment.times(side * self.per_modulus).plus(direct) for side in (1, -1)]
        s = np.sort(np.hstack([face.turning_points() for face in faces]), axis=1)
        heights = np.maximum(*(sign * face.within(s) for face in faces)).ravel()
        at = self.moment.first_peaks(heights)
        t, N, M = (values.ravel()[at] for values in (direct.place(s), self.axial.within(s), self.moment.within(s)))
        return Peak(np.where(self.known, sign * heights[at], np.nan), t, N, M)

    def extremes(self) -> Extremes:
        low = self.peak(-1)
        high = self.peak(1)
        return Extremes(low.stress, low.t, high.stress, high.t)

    def worst(self) -> Peak:
        """The larger of the two in size, or the tension where they tie."""
        low = self.peak(-1)
        high = self.peak(1)
        compression_governs = -low.stress > high.stress * (1 + 1e-12)
        return Peak(*(np.where(compression_governs, a, b) for a, b in zip(low, high, strict=True)))


def fibres_of(solution: Solution, zero: float) -> Fibres | None:
    """None where no beam has a stress. Axial forces up to `zero` are round-off."""
    model = solution.model
    if not has_bending_stress(model):
        return None
    members = model.members
    found = curves(solution)
    axial = found["axial"].extremes()
    is_only_bent = np.maximum(-axial.least, axial.greatest) <= zero
    known = members.beam & np.isfinite(members.section_modulus) & (np.isfinite(members.A) | is_only_bent)
    if not known.any():
        return None
    per_area = np.where(known, np.nan_to_num(1 / members.A), 0)
    return Fibres(found["axial"], found["moment"], per_area, np.where(known, 1 / members.section_modulus, 0), known)
