"""Will it hold? Yield and Euler buckling of each bar: an elastic check, not a design code's."""

from dataclasses import dataclass

import numpy as np

from .model import Bools, Floats, Ints, Model


@dataclass(frozen=True, eq=False)
class Capacity:
    """One load case. Arrays are (m,), and NaN for a member that is not checked."""

    resistance: Floats  # in the sense in which the member is loaded
    utilisation: Floats
    buckles: Bools  # whether buckling, not yield, sets the resistance
    unbuckled: Ints  # bars in compression whose buckling could not be checked
    load_factor: float  # on the loads at first failure; infinite if no multiple of them fails
    first: int  # the bar that then fails
    first_buckles: bool

    @property
    def governing(self) -> int:
        return int(np.nanargmax(self.utilisation.round(12)))


def checkable(model: Model) -> Bools:
    return ~model.members.beam & np.isfinite(model.members.fy * model.members.A)


def total_weight(model: Model) -> float | None:
    total = float(np.sum(model.members.weight * model.members.A * model.lengths))
    return total if np.isfinite(total) else None


def capacity(model: Model, forces: Floats, fixed: Floats, zero: float) -> Capacity:
    """`fixed` is the part of `forces` due to temperature, misfit and settlement, which does not grow with the loads."""
    members = model.members
    forces, growing = (np.where(np.abs(values) <= zero, 0, values) for values in (forces, forces - fixed))
    tension = np.where(checkable(model), members.fy * members.A, np.nan)
    euler = np.pi**2 * members.E * members.I / model.lengths**2
    slender = euler < tension
    compression = np.where(slender, euler, tension)
    resistance = np.where(forces < 0, compression, tension)
    with np.errstate(all="ignore"):
        factors = np.where(growing == 0, np.inf, (np.where(growing > 0, tension, -compression) - fixed) / growing)
    failed = (fixed >= tension) | (fixed <= -compression)
    factors = np.where(np.isnan(tension), np.inf, np.where(failed, 0, factors))
    first = int(np.argmax(factors <= factors.min() * (1 + 1e-12)))
    squeezed = (fixed if failed[first] else growing)[first] < 0
    return Capacity(
        resistance,
        np.abs(forces) / resistance,
        slender & (forces < 0),
        np.flatnonzero(np.isfinite(tension) & np.isnan(euler) & (np.minimum(forces, growing) < 0)),
        float(factors[first]),
        first,
        bool(squeezed and slender[first]),
    )


@dataclass(frozen=True, eq=False)
class Envelope:
    """Each member's extreme axial forces. A case index of -1 means that it never has a force of that sign."""

    tension: Floats
    tension_case: Ints
    compression: Floats
    compression_case: Ints


def envelope(forces: list[Floats]) -> Envelope:
    """`forces` holds (m, k) for each case: the axial force at each of k places on a member."""
    sides = []
    for sign in (1, -1):
        peak, case = np.zeros(len(forces[0])), np.full(len(forces[0]), -1)
        for k, values in enumerate(forces):
            here = (sign * values).max(axis=1)
            better = here > peak * (1 + 1e-12)
            peak[better], case[better] = here[better], k
        sides.append((sign * peak + 0.0, case))
    return Envelope(*sides[0], *sides[1])
