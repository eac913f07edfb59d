"""What each member can carry, whatever the loads. Arrays are (m,), with NaN for what is not known."""

from typing import NamedTuple

import numpy as np

from ...model import Bools, Floats, Model


def yield_force(model: Model) -> Floats:
    """A times the limit of stress, for a bar."""
    return np.where(model.members.beam, np.nan, model.members.stress_limit * model.members.A)


def weakest_rigidity(model: Model) -> Floats:
    """EI, about the weaker axis where the member has a section."""
    members = model.members
    return members.EI * np.fmin(members.of_shapes("I_sideways") / members.I, 1)


def euler_load(model: Model) -> Floats:
    """π²EI/(KL)². A bar has K = 1 unless it is given. A beam has none, since its frame decides how it buckles."""
    members = model.members
    K = np.where(np.isnan(members.length_factor) & ~members.beam, 1, members.length_factor)
    return np.pi**2 * weakest_rigidity(model) / (K * model.lengths) ** 2


class Runs(NamedTuple):
    length: Floats
    has_free_end: Bools


def straight_runs(model: Model) -> Runs:
    """The run that each member is in, through the joints that only part it: nothing there braces it."""
    ends = model.members.ends
    along = model.spans / model.lengths[:, None]
    counts = np.bincount(ends.ravel(), minlength=len(model.coords))
    counts[model.supported] = 0
    pulls = np.zeros(model.coords.shape)
    np.add.at(pulls, ends, np.stack([along, -along], axis=1))
    only_parts = (counts == 2) & (np.linalg.norm(pulls, axis=1) < 0.02)
    run = np.arange(len(ends))  # each member takes the number of the first in its straight run
    while True:
        at_nodes = np.full(len(counts), len(ends))
        np.minimum.at(at_nodes, ends, run[:, None])
        joined = np.where(only_parts[ends], at_nodes[ends], run[:, None]).min(axis=1)
        if (joined == run).all():
            break
        run = joined[joined]
    has_free_end = np.bincount(run, (counts[ends] == 1).any(axis=1)) > 0
    return Runs(np.bincount(run, model.lengths).astype(float)[run], has_free_end[run])


def has_limits(model: Model) -> bool:
    """Whether any member has a limit of its own to be checked against."""
    members = model.members
    if model.symbols:
        return False
    has_size = np.isfinite(members.A) | np.isfinite(members.section_modulus)
    return bool((np.isfinite(members.stress_limit) & has_size).any() or np.isfinite(euler_load(model)).any())


def checkable(model: Model) -> bool:
    """A frame whose stiffness is known can buckle, even if it is all rigid members on springs."""
    return has_limits(model) or (model.elastic and not model.symbols and model.is_frame)


def total_weight(model: Model) -> float | None:
    total = float(np.sum(model.members.weight * model.members.A * model.lengths))
    if np.isfinite(total) and not model.symbols:
        return total
    return None
