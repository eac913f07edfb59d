"""The checks of one member at a time: its stress, its Euler load, and its shear."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...model import Bools, Floats, Model, Solution
from ..curve import Curve
from ..diagrams import axial_curve, axial_range, curves, simple_span_moment
from ..scales import Scales
from ..stress import Fibres
from .buckling import buckling
from .checks import Check, Kind, made, not_made

_ALONG = np.linspace(0, 1, 13)
_MODULUS = "a section, d, S, or I and h"
_NO_STRESS = "A member needs fy or allowable, and A if it has an axial force."
_NO_BENDING = f" One that bends needs {_MODULUS}."


def peak_size(curve: Curve) -> Floats:
    """(m,): the greatest size along each member."""
    found = curve.extremes()
    return np.maximum(-found.least, found.greatest)


def _across(model: Model) -> list[Floats]:
    """(m, dim) each: the directions in which a member can be bent. In space, its depth is in the first, and upright."""
    along = model.spans / model.lengths[:, None]
    if model.dim < 3:
        return [along[:, ::-1] * [-1, 1]] * (model.dim - 1)
    level = np.cross([0, 0, 1], along)
    level[np.linalg.norm(level, axis=1) < 1e-9] = [0, 1, 0]
    level /= np.linalg.norm(level, axis=1)[:, None]
    return [np.cross(along, level), level]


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
        moments = [simple_span_moment(self._model, applied, way) for way in _across(self._model)]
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
            found = simple_span_moment(model, solution.case, _across(model)[0]).times(self.bent_bars.astype(float))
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
        return buckling(solution, self.thrust(solution), self._straight_bars)

    @cached_property
    def _straight_bars(self) -> Bools:
        """(m,): those that not even their own weight bends."""
        if not self._case.spread:
            return self.bars
        moments = [simple_span_moment(self._model, self._case, way) for way in _across(self._model)]
        return self.bars & ~np.any([peak_size(moment) > self.scales.moment.zero for moment in moments], axis=0)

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
        """(m,): ½∫V² dx along each cable, and each bar whose EI is known, as a simple span."""
        model = self._model
        total = np.zeros(len(model.lengths))
        if solution.case.spread:
            for way in _across(model):
                force = simple_span_moment(model, solution.case, way).slope(model.lengths)
                is_loaded = peak_size(force) > self.scales.force.zero
                total += force.squared().integral(model.lengths).at_end() / 2 * is_loaded
        return np.where(self._ropes | (self.bars & np.isfinite(model.members.EI)), total, 0)

    def bars_deflected(self, solution: Solution, added: Floats) -> list[Check]:
        """The bars that bend, with `added` to their forces."""
        model = self._model
        members = model.members
        if not solution.case.spread or model.dim == 1:
            return []
        moment = simple_span_moment(model, solution.case, _across(model)[0])
        is_bent = self.bars & (peak_size(moment) > self.scales.moment.zero)
        if not is_bent.any():
            return []
        axial = axial_curve(solution).plus_line(added, added)
        length = np.nan_to_num(members.length_factor, nan=1) * model.lengths
        thrust = np.nan_to_num(-axial.extremes().least * length**2 / (np.pi**2 * members.EI))
        magnified = moment.times(_magnifier(np.minimum(thrust, 1 - 1e-9), self.bent_bars))
        share = np.abs(self.fibres(axial, magnified).worst().stress) / members.stress_limit
        share[~is_bent | (thrust >= 1) | np.isnan(members.section_modulus)] = np.nan
        by_weight = is_bent & ~self.bent_bars
        unmade = by_weight & np.isnan(members.section_modulus)
        return [
            made(Kind.SECOND_ORDER, np.where(self.bent_bars, share, np.nan)),
            Check(Kind.OWN_WEIGHT, np.where(by_weight, share, np.nan), unmade, f"A bar needs {_MODULUS} for that."),
        ]


def _magnifier(thrust: Floats, may_be_a_point: Bools) -> Floats:
    """On a simple span's moment, under this share of its Euler load. Tension relieves a point load's moment least."""
    u = np.clip(np.pi / 2 * np.sqrt(np.abs(thrust)), 1e-3, 300)
    in_tension = np.where(may_be_a_point, np.tanh(u) / u, 2 * (1 - 1 / np.cosh(u)) / u**2)
    return np.where(thrust > 0, 2 * (1 / np.cos(u) - 1) / u**2, in_tension)
