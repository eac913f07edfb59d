"""The critical load, where a cable or counter goes slack on the way to it and so braces no longer.

Near the critical factor λc, the mode φ is added to the linear shape with the amplitude −Q(λ)/((λc − λ)W). W is the work
of the growing thrust in the mode, and Q is that of all the axial forces, on the linear slopes and the mode's.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...model import Floats, Model, Solution
from .bowing import linear_bending
from .geometric import geometric_of
from .growth import Growth
from .whole import BY_CABLES, Critical, Unsure, Whole

_MOST_LEFT_OUT = 8  # one at a time. Past that, the load at which the next goes slack stands as a lower bound
_TRIED = np.r_[np.geomspace(1e-6, 0.5, 300), 1 - np.geomspace(0.5, 1e-3, 200)[1:]]  # shares of λc


class _Slackening(NamedTuple):
    factor: float
    member: int


def critical_with_slack(whole: Whole, growth: Growth) -> Critical:
    """Raises `Unsure`."""
    growing = whole.axial(growth.growing)
    steady = whole.axial(growth.at(0.0))
    found = whole.critical(growing, steady)
    reached = 0.0
    for count in range(_MOST_LEFT_OUT + 1):
        first = _first_to_slacken(whole, growth, found)
        if first is None:
            break
        reached = max(reached, first.factor)
        whole = whole.without(first.member)
        try:
            without = whole.critical(growing, steady)
        except Unsure:
            without = None
        if without is None or without.factor <= reached or count == _MOST_LEFT_OUT:
            if reached < 1:
                raise Unsure(BY_CABLES)
            return replace(found, factor=reached)
        found = min(found, without, key=lambda each: each.factor)
    return found


def _first_to_slacken(whole: Whole, growth: Growth, critical: Critical) -> _Slackening | None:
    """Of those that brace the mode. A counter that another crosses is not among them, since that one takes over."""
    model = whole.model
    pieces = critical.pieces
    is_taut = (model.members.cable | model.members.counter) & ~whole.left_out
    if pieces is None or critical.mode is None or not critical.factor or not is_taut.any():
        return None
    stretch = np.zeros(len(is_taut))
    stretch[pieces.bars] = pieces.of_bars.of(critical.mode)[:, 0]
    in_mode = stretch / pieces.flexibility
    braces = in_mode * stretch > 1e-9 * critical.factor * critical.work.sum()
    ropes = np.flatnonzero(is_taut & braces)
    multiples = critical.factor * _TRIED
    linear = growth.at(0.0).forces[ropes, None] + growth.growing.forces[ropes, None] * multiples
    forces = linear + in_mode[ropes, None] * _amplitudes(whole, growth, critical)
    goes_slack = (forces[:, :-1] > 0) & (forces[:, 1:] <= 0)
    rows = np.flatnonzero(goes_slack.any(axis=1))
    steps = goes_slack[rows].argmax(axis=1)
    before = forces[rows, steps]
    after = forces[rows, steps + 1]
    factors = multiples[steps] + np.diff(multiples)[steps] * before / (before - after)
    for k in np.argsort(factors).tolist():
        if not _is_crossed(model, int(ropes[rows[k]])):
            return _Slackening(float(factors[k]), int(ropes[rows[k]]))
    return None


def _amplitudes(whole: Whole, growth: Growth, critical: Critical) -> Floats:
    """Under each multiple that is tried. Q is a parabola in λ, so three values give it."""
    shares = np.array([0, 0.5, 1])
    works = [_work_on_slopes(whole, growth.at(share * critical.factor), critical) for share in shares]
    Q = np.polyval(np.linalg.solve(np.vander(shares), works), _TRIED)
    return -Q / (critical.factor * (1 - _TRIED) * critical.work.sum())


def _work_on_slopes(whole: Whole, solution: Solution, critical: Critical) -> float:
    """∫N v'φ' dx over all the members."""
    model = whole.model
    pieces = critical.pieces
    assert pieces is not None
    assert critical.mode is not None
    assert solution.motion is not None
    geometric = geometric_of(pieces, whole.axial(solution))
    turning = pieces.of_bars.turning
    work = np.sum(geometric.on_bars[:, None] * turning.of(solution.motion[model.active]) * turning.of(critical.mode))
    if len(pieces.beams):
        slopes = [each.slope for each in linear_bending(solution, pieces.bowing, pieces.rigidity)]
        work += np.sum(geometric.on_bent(slopes) * pieces.of_beams.turning.of(critical.mode))
    return float(work)


def _is_crossed(model: Model, member: int) -> bool:
    members = model.members
    if not members.counter[member]:
        return False
    middles = model.coords[members.ends[members.counter]].mean(axis=1)
    own = model.coords[members.ends[member]].mean(axis=0)
    is_near = np.linalg.norm(middles - own, axis=1) < model.lengths[member] / 4
    return int(is_near.sum()) > 1
