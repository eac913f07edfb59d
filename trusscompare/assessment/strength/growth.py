"""The solution under any multiple of the loads, and the multiple at which a limit is reached."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...model import Floats, Solution

_MOST_STEPS = 100


@dataclass(frozen=True, eq=False)
class Growth:
    """Part of a load case stays as it is, and the rest grows. The two add, since the solution is linear."""

    given: Solution
    steady: Solution | None = None  # under heat, misfit and settlement, and perhaps self-weight

    def at(self, multiple: float) -> Solution:
        return self._sum(multiple, 1.0)

    @cached_property
    def growing(self) -> Solution:
        return self._sum(1.0, 0.0)

    def _sum(self, growing: float, steady: float) -> Solution:
        """So many times each part."""
        given = self.given
        case = given.case
        rest = steady - growing

        def mixed(name: str) -> Floats | None:
            values = getattr(given, name)
            if values is None:
                return None
            if self.steady is None:
                return growing * values
            return growing * values + rest * getattr(self.steady, name)

        weight = self.steady.case.gravity if self.steady else 0.0
        scaled = replace(
            case,
            loads=growing * case.loads,
            distributed=growing * case.distributed,
            inside=case.inside.times(growing) if case.inside else None,
            gravity=growing * case.gravity + rest * weight,
        )
        names = ("forces", "reactions", "restraint_forces", "end_forces", "motion")
        return replace(given, case=scaled, **{name: mixed(name) for name in names})  # type: ignore[arg-type]


def reaching(share: Callable[[float], float], low: float, high: float, within: float) -> float:
    """Where `share` passes 1, between a multiple at which it is below and one at which it is not.

    This is the Illinois form of false position. The answer is on the upper side, and may be off by the share `within`.
    """

    def excess(multiple: float) -> float:
        return min(share(multiple), 1e3) - 1

    below = excess(low)
    above = excess(high)
    last_moved = 0
    for _ in range(_MOST_STEPS):
        if high - low <= within * high or above <= 1e-15:
            break
        if above > 10:  # as where it has buckled, which says nothing of how near the limit is
            trial = (low + high) / 2
        else:
            trial = high - above * (high - low) / (above - below)
        trial = float(np.clip(trial, low + within * high / 2, high - within * high / 2))
        found = excess(trial)
        if found >= 0:
            high = trial
            above = found
            below /= 2 if last_moved > 0 else 1
            last_moved = 1
        else:
            low = trial
            below = found
            above /= 2 if last_moved < 0 else 1
            last_moved = -1
    return high
