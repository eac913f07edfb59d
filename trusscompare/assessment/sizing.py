"""How big must it be? The size at which each member would just reach its allowable stress, with its present forces."""

from dataclasses import dataclass

import numpy as np

from ..model import Floats, Model, Solution
from .diagrams import AxialRange
from .scales import Scales
from .strength.members import MemberChecks


@dataclass(frozen=True, eq=False)
class Required:
    """One load case. Arrays are (m,)."""

    force: Floats  # the axial force of greatest size
    moment: Floats  # and the bending moment
    area: Floats  # |N|/allowable for a bar, and otherwise NaN
    modulus: Floats  # |M|/allowable for a beam or a bar with a load across it, and otherwise NaN


def can_be_sized(model: Model) -> bool:
    return not model.symbols and bool(np.isfinite(model.members.allowable).any())


def required_sizes(solution: Solution, forces: AxialRange, scales: Scales) -> Required | None:
    model = solution.model
    if not can_be_sized(model):
        return None
    members = model.members
    force = scales.force.clean(forces.larger)
    moment = np.zeros(len(force))
    checks = MemberChecks(solution, scales)
    if curve := checks.moment(solution):
        extremes = curve.extremes()
        moment = scales.moment.clean(np.where(-extremes.least > extremes.greatest, extremes.least, extremes.greatest))
    limit = np.where(np.isnan(members.allowable), np.nan, members.stress_limit)
    area = np.where(members.beam, np.nan, np.abs(force) / limit)
    return Required(force, moment, area, np.where(members.beam | checks.bent_bars, np.abs(moment) / limit, np.nan))
