"""The multiples of the loads between which every cable is taut, and so the linear solution is true."""

from dataclasses import dataclass

import numpy as np

from ..model import Floats, Ints, Model, Solution
from .diagrams import axial_range
from .scales import Scale


@dataclass(frozen=True)
class Taut:
    """One load case. Temperature, misfit and settlement stay as they are while the loads grow."""

    start: float  # above 0 where a cable hangs slack until the loads take it up
    last_taut: int  # that cable
    end: float  # infinite if no cable ever goes slack
    first_slack: int


def pushing_cables(solution: Solution, scale: Scale) -> Ints:
    cables = solution.model.members.cable
    if not cables.any():
        return np.zeros(0, np.intp)
    least = solution.forces
    if np.isfinite(least).all():  # statics may leave some open
        least = axial_range(solution).least
    return np.flatnonzero(cables & (least < -10 * scale.zero))


def taut_range(model: Model, least: Floats, steady: Floats, zero: float) -> Taut | None:
    """None with no cables. `least` is each member's least force under the loads as given, and includes `steady`."""
    cables = np.flatnonzero(model.members.cable)
    if not len(cables) or model.symbols:
        return None
    unloaded = steady[cables]
    loaded = least[cables]
    growing = loaded - unloaded

    ends = np.full(len(cables), np.inf)
    np.divide(unloaded, -growing, out=ends, where=growing < -zero)
    ends[(unloaded <= 0) & (loaded < -zero)] = 0
    ends = np.maximum(ends, 0)

    starts = np.zeros(len(cables))
    np.divide(-unloaded, growing, out=starts, where=(unloaded < -zero) & (growing > zero) & (ends > 0))

    last = np.argmax(starts >= starts.max() * (1 - 1e-12))
    first = np.argmax(ends <= ends.min() * (1 + 1e-12))
    return Taut(float(starts[last]), int(cables[last]), float(ends[first]) + 0.0, int(cables[first]))
