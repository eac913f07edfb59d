"""The buckling of one member at a time, between its joints."""

import numpy as np

from ...model import Floats, Model, Solution
from ..diagrams import axial_curve, axial_range
from .checks import FULL, Check, Kind, made
from .resistance import euler_load, straight_runs, weakest_rigidity
from .uneven import even_thrust

_THINNEST = 30  # I/A², as of a tube whose diameter is 750 times its wall
_EVEN = 0.99  # a thrust whose least is this share of its greatest is taken as the greatest throughout


def buckling(solution: Solution, push: Floats) -> Check:
    """Against the Euler load. A beam with no length factor is left to the check of the whole.

    `push` is the greatest thrust. Where that varies, it stands for the whole length in all but a pinned bar.
    """
    model = solution.model
    members = model.members
    euler = euler_load(model)
    bears = (push > 0) & (~members.beam | np.isfinite(members.length_factor))
    least = -axial_range(solution).greatest
    is_uneven = bears & np.isfinite(euler) & (least < _EVEN * push)
    is_solved = is_uneven & ~members.beam & (np.nan_to_num(members.length_factor, nan=1) == 1)
    thrust = push.copy()
    if len(rows := np.flatnonzero(is_solved)):
        thrust[rows] = even_thrust(axial_curve(solution), rows, least[rows], push[rows])
    share = np.where(bears, thrust / euler, np.nan)
    is_anothers = (members.section < 0) & (members.I > _THINNEST * members.A**2)
    why = "A member in compression needs E, and an I, d or section of its own."
    if (bears & is_anothers).any():
        why += " No real section has so large an I for so small an area."
    overstated = is_uneven & ~is_solved & (least <= FULL * euler)
    return Check(Kind.BUCKLING, share, bears & (np.isnan(share) | is_anothers), why, overstated)


def sideways(model: Model, push: Floats) -> Check:
    """Between braced joints, a beam is at least as strong as between pins. Past that, its ends decide."""
    members = model.members
    weak = weakest_rigidity(model)
    bears = (push > 0) & members.bends & (weak < (1 - 1e-9) * members.EI)
    if not bears.any():
        return made(Kind.SIDEWAYS, np.full(len(push), np.nan))
    run = straight_runs(model)
    bears &= np.isnan(members.length_factor) | (run.length > (1 + 1e-9) * model.lengths)
    length = run.length * (1 + run.has_free_end)
    share = np.where(bears, push * length**2 / (np.pi**2 * weak), np.nan)
    unsure = share > FULL
    why = "It may buckle about its weaker axis. Make each braced length one member, with its length_factor."
    return Check(Kind.SIDEWAYS, np.where(unsure, np.nan, share), unsure, why)
