"""The checks of one member at a time: its stress, its Euler load, and its shear."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...model import Bools, Floats, Solution
from ..curve import Curve
from ..diagrams import axial_curve, axial_range, curves, simple_span_moment
from ..scales import Scales
from ..stress import Fibres
from .bowing import across
from .buckling import buckling
from .checks import Check, Kind, made, not_made

_ALONG = np.linspace(0, 1, 13)
MODULUS = "a section, d, S, or I and h"
_NO_STRESS = "A member needs fy or allowable, and A if it has an axial force."
_NO_BENDING = f" One that bends needs {MODULUS}."


def peak_size(curve: Curve) -> Floats:
    """(m,): the greatest size along each member."""
    found = curve.extremes()
    return np.maximum(-found.least, found.greatest)


class MemberChecks:
    """Of one load case. Each check takes the solution under some multiple of its loads."""

    def __init__(self, given: Solution, scales: Scales) -> None:
        self._model = given.model
        self._case = given.case
        self.scales = scales
        members = given.model.members
        self._ropes = members.cable | members.counter  # which neither push nor bend
        self.bars = ~members.beam & ~members.spring & ~self._ropes

    @cached_property
    def _loaded_across(self) -> list[Bools]:
        """In each direction, by more than its own weight."""
        applied = replace(self._case, gravity=0)
        if not applied.spread:
            return []
        moments = [simple_span_moment(self._model, applied, way) for way in across(self._model)]
        return [peak_size(moment) > self.scales.moment.zero for moment in moments]

    @cached_property
    def bent_bars(self) -> Bools:
        """(m,): the bars with a load across them. They are checked as beams on a simple span."""
        return self.bars & np.any(self._loaded_across, axis=0)

    def moment(self, solution: Solution) -> Curve | None:
        """Along the beams and those bars, or None where there are neither."""
        model = self._model
        found = None
        if self.bent_bars.any():
            found = simple_span_moment(model, solution.case, across(model)[0]).times(self.bent_bars.astype(float))
        if model.is_frame:
            in_beams = curves(solution)["moment"]
            found = in_beams.plus(found) if found else in_beams
        return found

    def fibres(self, axial: Curve, moment: Curve) -> Fibres:
        """They have whichever of N/A and M/S is known."""
        members = self._model.members
        per_area = np.nan_to_num(1 / members.A)
        per_modulus = np.nan_to_num(1 / members.section_modulus)
        return Fibres(axial, moment, per_area, per_modulus, (per_area > 0) | (per_modulus > 0))

    def bent_fibres(self, solution: Solution) -> Fibres | None:
        """Of the beams and the bent bars whose stress is wholly known."""
        members = self._model.members
        moment = self.moment(solution)
        if moment is None:
            return None
        axial = axial_curve(solution)
        has_area = np.isfinite(members.A) | (peak_size(axial) <= self.scales.force.zero)
        known = (members.beam | self.bent_bars) & np.isfinite(members.section_modulus) & has_area
        return replace(self.fibres(axial, moment), known=known)

    def worst_stress(self, solution: Solution) -> tuple[Floats, Bools]:
        """(m,) each: the stress of greatest size, as far as it is known; and whether the member is bent."""
        members = self._model.members
        moment = self.moment(solution)
        if moment is None:
            forces = axial_range(solution).cleaned(self.scales.force)
            return forces.larger / members.A, np.zeros(len(members.A), bool)
        is_bent = peak_size(moment) > self.scales.moment.zero
        axial = axial_curve(solution)
        is_pulled = peak_size(axial) > self.scales.force.zero
        fibres = self.fibres(axial.times(is_pulled.astype(float)), moment.times(is_bent.astype(float)))
        return fibres.worst().stress, is_bent

    def stress(self, solution: Solution) -> list[Check]:
        """N/A ± M/S against the limit. Where only one of the two is known, it is a share that is used at least."""
        members = self._model.members
        stress, is_bent = self.worst_stress(solution)
        share = np.abs(stress) / members.stress_limit
        is_pulled = axial_range(solution).cleaned(self.scales.force).larger != 0
        lacks_modulus = is_bent & np.isnan(members.section_modulus) & ~members.rigid_body
        unmade = (np.isnan(share) | (is_pulled & np.isnan(members.A)) | lacks_modulus) & ~members.rigid_body
        share[unmade & (share == 0)] = np.nan
        why = _NO_STRESS
        if lacks_modulus.any():
            why += _NO_BENDING
        found = [Check(Kind.STRESS, share, unmade, why)]
        if self._case.dT_unapplied is not None:
            why = "Heat on one face bows a bar, and only the mean was applied. Make it a beam, with hinges at its ends."
            found.append(not_made(Kind.STRESS, self.bars & (self._case.dT_unapplied != 0), why))
        if self._loaded_across:
            sagging = self._ropes & np.any(self._loaded_across, axis=0)
            why = "A cable with a load across it sags, and pulls harder than a straight one. Put the load on a joint."
            found.append(not_made(Kind.STRESS, sagging, why))
        if len(self._loaded_across) > 1:
            why = "In space, a bar's bending is checked only in the upright plane. Put the load on its joints."
            found.append(not_made(Kind.STRESS, self.bars & self._loaded_across[1], why))
        return found

    def linear(self, solution: Solution) -> list[Check]:
        """The textbook's checks of each member."""
        return [*self.stress(solution), self.buckling(solution)]

    def thrust(self, solution: Solution) -> Floats:
        """(m,): the greatest compression in each member that could buckle, and otherwise 0."""
        push = np.maximum(-self.scales.force.clean(axial_range(solution).least), 0)
        return np.where(self._ropes | self._model.members.rigid_body, 0, push)

    def buckling(self, solution: Solution) -> Check:
        return buckling(solution, self.thrust(solution))

    @cached_property
    def bent_by_weight(self) -> Bools:
        """(m,): the bars that only their own weight bends."""
        model = self._model
        if not self._case.gravity or model.dim == 1:
            return np.zeros(len(self.bars), bool)
        moment = simple_span_moment(model, self._case, across(model)[0])
        return self.bars & ~self.bent_bars & (peak_size(moment) > self.scales.moment.zero)

    def shear(self, solution: Solution) -> Check:
        """VQ/Ib by von Mises' rule, as for a ductile metal. With no section, the mean V/A stands in."""
        model = self._model
        members = model.members
        moment = self.moment(solution)
        if moment is None:
            return made(Kind.SHEAR, np.full(len(model.lengths), np.nan))
        force = moment.slope(model.lengths)
        stress = np.sqrt(3) * self.scales.force.clean(peak_size(force)) / members.A
        along = [np.abs(curve.within(_ALONG))[:, :, None] for curve in (axial_curve(solution), moment, force)]
        for k, shape in enumerate(members.shapes):
            rows = members.section[moment.member] == k
            N, M, V = (values[rows] for values in along)
            heights, per_force = np.array(shape.shear_flow()).T
            together = np.hypot(N / shape.A + M * heights / shape.I, np.sqrt(3) * V * per_force).max(axis=(1, 2))
            in_outer_fibre = (N / shape.A + M * shape.depth / 2 / shape.I).max(axis=(1, 2))
            alone = np.sqrt(3) * V.max(axis=(1, 2)) * per_force[0]
            np.maximum.at(stress, moment.member[rows], np.where(together > in_outer_fibre, together, alone))
        is_sheared = peak_size(force) > self.scales.force.zero
        return made(Kind.SHEAR, np.where(is_sheared, stress / members.stress_limit, np.nan))

    def sag(self, solution: Solution) -> Floats:
        """(m,): ½∫V² dx along each cable, as a simple span."""
        model = self._model
        total = np.zeros(len(model.lengths))
        if solution.case.spread and self._ropes.any():
            for way in across(model):
                force = simple_span_moment(model, solution.case, way).slope(model.lengths)
                is_loaded = peak_size(force) > self.scales.force.zero
                total += force.squared().integral(model.lengths).at_end() / 2 * is_loaded
        return np.where(self._ropes, total, 0)

    def as_simple_spans(self, solution: Solution, added: Floats) -> Floats:
        """(m,): the share of its limit of stress in each bar that bends, with `added` to its force and none to M."""
        model = self._model
        is_bent = self.bent_bars | self.bent_by_weight
        if not is_bent.any():
            return np.full(len(added), np.nan)
        moment = simple_span_moment(model, solution.case, across(model)[0])
        axial = axial_curve(solution).plus_line(added, added)
        return np.where(is_bent, self.share_of_stress(axial, moment), np.nan)

    def share_of_stress(self, axial: Curve, moment: Curve) -> Floats:
        """(m,): of each member's limit."""
        return np.abs(self.fibres(axial, moment).worst().stress) / self._model.members.stress_limit
