"""How big must it be? The size at which each member would just reach its allowable stress, with its present forces."""

from dataclasses import dataclass

import numpy as np

from ..model import Floats, Model, Solution
from .diagrams import AxialRange, curves
from .scales import Scales


@dataclass(frozen=True, eq=False)
class Required:
    """One load case. Arrays are (m,)."""

    force: Floats  # the axial force of greatest size
    moment: Floats  # and the bending moment
    area: Floats  # |N|/allowable for a bar, and otherwise NaN
    modulus: Floats  # |M|/allowable for a beam, and otherwise NaN


def can_be_sized(model: Model) -> bool:
    return not model.symbols and bool(np.isfinite(model.members.allowable).any())


def required_sizes(solution: Solution, forces: AxialRange, scales: Scales) -> Required | None:
    model = solution.model
    if not can_be_sized(model):
        return None
    members = model.members
    force = scales.force.clean(_larger(forces.least, forces.greatest))
    moment = np.zeros(len(force))
    if model.is_frame:
        extremes = curves(solution)["moment"].extremes()
        moment = scales.moment.clean(_larger(extremes.least, extremes.greatest))
    limit = np.where(np.isnan(members.allowable), np.nan, members.stress_limit)
    area = np.where(members.beam, np.nan, np.abs(force) / limit)
    return Required(force, moment, area, np.where(members.beam, np.abs(moment) / limit, np.nan))


def _larger(least: Floats, greatest: Floats) -> Floats:
    return np.where(-least > greatest, least, greatest)
