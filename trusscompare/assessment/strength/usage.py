"""How much of each member is used, as tables and figures show it: in one load case, or in its worst."""

from dataclasses import dataclass, fields

import numpy as np

from ...model import Bools, Floats, Ints
from ..diagrams import axial_range
from .capacity import Capacity
from .checks import Kind, greatest_shares
from .resistance import euler_load, yield_force


@dataclass(frozen=True, eq=False)
class Usage:
    """Arrays are (m,), and NaN for a member that is not checked."""

    case: Ints
    force: Floats  # the axial force at the worst place
    resistance: Floats  # of a bar, in the sense of that force
    stress: Floats  # the worst N/A ± M/S
    is_bent: Bools  # a beam, or a bar with a load across it
    utilisation: Floats  # by linear theory
    kind: np.ndarray  # of the check that gives it
    most: Floats  # the greatest share in any check
    is_partial: Bools  # a check is unmade, so the share may be greater

    @property
    def buckles(self) -> Bools:
        return (self.kind != Kind.STRESS) & (self.utilisation >= self.most)


def usage_of(capacity: Capacity, case: int = 0) -> Usage:
    model = capacity.given.model
    forces = axial_range(capacity.given).cleaned(capacity.scales.force)
    push = capacity.of_members.thrust(capacity.given)
    pull = np.maximum(forces.greatest, 0)
    in_tension = yield_force(model)
    at_buckling = push / capacity.of_members.buckling(capacity.given).share  # more than Euler's, if the thrust varies
    in_compression = np.fmin(in_tension, np.fmax(euler_load(model), at_buckling))
    push_governs = (push > 0) & ~(pull / in_tension > push / in_compression)
    shares = np.nan_to_num([check.share for check in capacity.first_order], nan=-1)
    kinds = np.array([check.kind.value for check in capacity.first_order])
    stress = capacity.of_members.worst_stress(capacity.given)[0]
    unmade = [check.unmade for check in capacity.checks]
    return Usage(
        case=np.full(len(push), case),
        force=np.where(push_governs, -push, pull),
        resistance=np.where(push_governs, in_compression, in_tension),
        stress=np.where(np.isnan(model.members.stress_limit), np.nan, stress),
        is_bent=model.members.beam | capacity.of_members.bent_bars,
        utilisation=capacity.utilisation,
        kind=kinds[shares.argmax(axis=0)],
        most=greatest_shares(capacity.checks),
        is_partial=np.any(unmade, axis=0),
    )


def worst_of(cases: dict[int, Capacity]) -> Usage:
    """Each member in the case that uses most of it. The keys are the cases' indices."""
    each = [usage_of(capacity, case) for case, capacity in cases.items()]
    stacked = {part.name: np.array([getattr(found, part.name) for found in each]) for part in fields(Usage)}
    which = np.nan_to_num(stacked["utilisation"].round(12), nan=-1).argmax(axis=0)
    chosen = {name: values[which, np.arange(len(which))] for name, values in stacked.items()}
    chosen["most"] = np.fmax.reduce(stacked["most"])
    chosen["is_partial"] = stacked["is_partial"].any(axis=0)
    return Usage(**chosen)
