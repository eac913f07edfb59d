"""Every check of one load case, and the multiples of its loads at which the first one fails."""

from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from ...model import Bools, Floats, Solution
from ..cables import Taut, taut_range
from ..diagrams import axial_range
from ..scales import Scales
from .checks import FULL, Check, Governing, Kind, governing, greatest_shares, made, not_made
from .further import MATTERS, MAY_SNAP, Further, doubts
from .growth import Growth, reaching
from .members import MemberChecks
from .slackening import critical_with_slack
from .whole import Critical, Unsure, Whole


class Limit(NamedTuple):
    """What first happens as the loads grow."""

    factor: float  # infinite if nothing ever does
    member: int
    kind: Kind | None  # None where a cable goes slack
    is_sure: bool = True  # or else the check cannot be made from there on

    @property
    def mode(self) -> str:
        if self.kind is None:
            return "slack"
        return "yield" if self.kind == Kind.STRESS else "buckling"


_NEVER = Limit(np.inf, 0, Kind.STRESS)


@dataclass(frozen=True, eq=False)
class Capacity:
    """Each answer is worked out when it is first asked for."""

    given: Solution
    scales: Scales
    slack: Bools  # counters
    is_indeterminate: bool
    all_loads: Growth | None  # None where the results do not grow in proportion
    live_loads: Growth | None  # with self-weight staying as it is

    @cached_property
    def of_members(self) -> MemberChecks:
        return MemberChecks(self.given, self.scales)

    @cached_property
    def _whole(self) -> Whole:
        return Whole(self.given, self.scales, self.slack)

    @cached_property
    def further(self) -> Further:
        can_deflect = self.given.model.dim > 1 and isinstance(self._as_given, Critical)
        return Further(self.given, self.of_members, self._whole, can_deflect)

    @cached_property
    def _own_checks(self) -> list[Check]:
        return self.of_members.linear(self.given)

    @cached_property
    def _has_limits(self) -> bool:
        """Whether the file gives the members limits to be judged by, and not only their stiffness."""
        return governing(self._own_checks) is not None

    @property
    def is_asked(self) -> bool:
        """A frame that gives only its stiffness is not asking whether it holds. It is told even so if it buckles."""
        return self._has_limits or (self.governing is not None and self.governing.share > FULL)

    def _critical(self, growth: Growth) -> Critical | Unsure:
        try:
            return critical_with_slack(self._whole, growth)
        except Unsure as doubt:
            return doubt

    @cached_property
    def _as_given(self) -> Critical | Unsure:
        """With everything that acts growing alike."""
        return self._critical(Growth(self.given))

    @cached_property
    def _under_all_loads(self) -> Critical | Unsure:
        if self.all_loads and self.all_loads.steady:
            return self._critical(self.all_loads)
        return self._as_given

    @property
    def critical(self) -> Critical | None:
        """How it buckles as a whole, as the loads grow. None where that is not known."""
        found = self._under_all_loads
        if self.all_loads and isinstance(found, Critical):
            return found
        return None

    @property
    def buckled(self) -> Critical | None:
        """The shape to draw: under the loads, or else under the heat and misfit."""
        options = (self.critical, self._as_given)
        return next((found for found in options if isinstance(found, Critical) and found.mode is not None), None)

    @cached_property
    def first_order(self) -> list[Check]:
        found = self._as_given
        if isinstance(found, Unsure):
            whole = not_made(Kind.WHOLE, self._whole.pushed(self._whole.axial(self.given)), str(found))
        else:
            whole = made(Kind.WHOLE, np.where(found.driving, 1 / found.factor, np.nan))
        return [*self._own_checks, whole]

    @cached_property
    def checks(self) -> list[Check]:
        """All that bear on any member."""
        found = self.first_order
        has_buckled = (found[-1].share > FULL).any()
        if self._has_limits and not has_buckled:
            found = [
                *map(self._with_relief, found),
                *self.further.checks(self.given),
                *doubts(self.given, self.is_indeterminate),
            ]
        return [check for check in found if check.unmade.any() or np.isfinite(check.share).any()]

    def _with_relief(self, check: Check) -> Check:
        """A stress that is past its limit by linear theory may be within it as the structure deflects."""
        is_over = check.share > FULL
        if check.kind != Kind.STRESS or not is_over.any():
            return check
        return replace(check, overstated=is_over & ~check.unmade & (self.deflected_stress <= FULL))

    @cached_property
    def deflected_stress(self) -> Floats:
        """(m,): as a share of the limit. NaN where the deflected shape is not known."""
        return self.further.stress(self.given)

    @cached_property
    def utilisation(self) -> Floats:
        """(m,): by linear theory. NaN where no check gives a share."""
        return greatest_shares(self.first_order)

    @cached_property
    def governing(self) -> Governing | None:
        """By linear theory."""
        return governing(self.first_order)

    @cached_property
    def limit(self) -> Limit | None:
        """On all the loads, self-weight among them."""
        if self.all_loads is None:
            return None
        return self._limit(self.all_loads, self._under_all_loads)

    @cached_property
    def live_limit(self) -> Limit | None:
        """On the applied loads alone."""
        if self.live_loads is None:
            return None
        if self.live_loads is self.all_loads:
            return self.limit
        return self._limit(self.live_loads, self._critical(self.live_loads))

    @property
    def load_factor(self) -> float:
        return self.limit.factor if self.limit else np.nan

    @property
    def live_load_factor(self) -> float:
        return self.live_limit.factor if self.live_limit else np.nan

    def _taut(self, growth: Growth) -> Taut | None:
        if not self.given.model.members.cable.any():
            return None
        steady = self.scales.force.clean(axial_range(growth.at(0.0)).least)
        return taut_range(self.given.model, axial_range(self.given).least, steady, 10 * self.scales.force.zero)

    def _limit(self, growth: Growth, critical: Critical | Unsure) -> Limit:
        taut = self._taut(growth)
        found = self._of_a_member(growth, taut.start if taut else 0.0)
        if isinstance(critical, Critical) and critical.factor < (1 - 1e-4) * found.factor:
            found = Limit(critical.factor, critical.member, Kind.WHOLE)
        if taut is None:
            return found
        # With a cable slack the structure is another one, of which the solution says nothing.
        if taut.start > 0 and found.factor <= taut.start:
            return Limit(0.0, taut.last_taut, None)
        if taut.end < found.factor:
            return Limit(taut.end, taut.first_slack, None)
        return found

    def _of_a_member(self, growth: Growth, start: float) -> Limit:
        """The multiple of the loads, from `start` up, at which the first member reaches its limit."""
        if growth.steady is None:
            worst = governing(self._own_checks)
            if worst is None or worst.share == 0:
                return _NEVER
            return Limit(1 / worst.share, worst.member, worst.kind)

        def worst_at(multiple: float) -> Governing:
            return governing(self.of_members.linear(growth.at(multiple))) or Governing(Kind.STRESS, 0, 0.0)

        factor = start
        if worst_at(start).share < 1:
            rate = governing(self.of_members.linear(growth.growing))
            if rate is None or rate.share == 0:
                return _NEVER
            high = start + 1 / rate.share
            while worst_at(high).share < 1:
                high *= 2
            factor = reaching(lambda multiple: worst_at(multiple).share, start, high, 1e-13)
        worst = worst_at(factor)
        return Limit(factor, worst.member, worst.kind)

    @cached_property
    def sooner(self) -> Limit | None:
        """Where a further check fails, or can no longer be made, under less than the applied loads' limit."""
        growth = self.live_loads
        limit = self.live_limit
        if not self.given.case.has_applied_loads:
            growth = self.all_loads
            limit = self.limit
        if not (growth and limit and self._has_limits and limit.factor > 0):
            return None
        taut = self._taut(growth)
        start = taut.start if taut else 0.0

        @cache
        def worst_at(multiple: float) -> tuple[float, Limit]:
            checks = self.further.checks(growth.at(multiple))
            for check in checks:
                if (check.kind == Kind.SIDEWAYS or check.why == MAY_SNAP) and check.unmade.any():
                    return np.inf, Limit(multiple, int(check.unmade.argmax()), check.kind, is_sure=False)
            worst = governing(checks) or Governing(Kind.STRESS, 0, 0.0)
            return worst.share, Limit(multiple, worst.member, worst.kind)

        high = (1 - MATTERS) * limit.factor
        if np.isinf(high) or high < 1 <= limit.factor:  # no multiple is said to be safe, if the loads as given are not
            high = 1.0
        if high <= start or worst_at(high)[0] <= FULL:
            return None
        if worst_at(start)[0] >= 1:
            return worst_at(start)[1]
        return worst_at(reaching(lambda multiple: worst_at(multiple)[0], start, high, 1e-4))[1]

    @property
    def pushed(self) -> Bools:
        """(m,): in compression, by linear theory or as the structure deflects."""
        return self.further.thrust(self.given) > 0

    @cached_property
    def unbuckled(self) -> Bools:
        """(m,): in compression, now or as the loads grow, with a check of buckling that could not be made."""
        checks = [check for check in self.checks if check.kind in (Kind.BUCKLING, Kind.SIDEWAYS)]
        if self.all_loads and self.all_loads.steady:
            checks.append(self.of_members.buckling(self.all_loads.growing))
        whole = self.first_order[-1]
        checks.append(replace(whole, unmade=whole.unmade & self.given.model.members.bends))
        return np.any([check.unmade for check in checks], axis=0)
