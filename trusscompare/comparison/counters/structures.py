"""The structures that carry a model's load cases, each with its slack counters left out."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ... import statics, stiffness
from ...assessment.scales import scales_of
from ...formats.writers.notation import lumped_loads
from ...model import InputError, Ints, LoadCase, Model, Solution, UnstableError, constant
from .search import Search, find_slack

MOST_COUNTERS = 1000
_MOST_VALUES = 20_000_000  # counters times members
_ROUND_OFF = 1e-10  # of the largest force: a smaller push leaves a counter taut


@dataclass(frozen=True, eq=False)
class Structure:
    """`model` is what is left of `whole`, with plain bars, and with the cases that leave the same counters slack."""

    whole: Model
    model: Model
    kept: Ints  # its members, among those of the whole
    cases: list[int]  # and its cases
    searches: list[Search | None]  # for each of those. None where the whole is unstable, even with every counter a bar

    @property
    def slack(self) -> Ints:
        return np.setdiff1d(np.arange(len(self.whole.lengths)), self.kept)

    def spread(self, values: Any, zero: Any = 0.0) -> Any:
        """From a row for each member that is kept, to one for every member."""
        if values is None:
            return None
        rows = np.full((len(self.whole.lengths), *values.shape[1:]), zero)
        rows[self.kept] = values
        return rows

    def widened(self, solution: Solution | None, index: int) -> Solution | None:
        """As a solution of the whole, in its case of that index. A slack counter hangs its own load on its ends."""
        if solution is None:
            return None
        case = self.whole.cases[index]
        end_forces = self.spread(solution.end_forces)
        if end_forces is not None and case.spread:
            equations = statics.equations_of(self.whole)
            hanging = equations.solution(case, np.zeros(len(equations.unit))).end_forces
            assert hanging is not None
            end_forces[self.slack] = hanging[self.slack]
        forces = self.spread(solution.forces)
        return replace(solution, model=self.whole, case=case, forces=forces, end_forces=end_forces)


def structures_of(model: Model) -> list[Structure]:
    """A combination has a search of its own, since results no longer add."""
    counters = np.flatnonzero(model.members.counter)
    searches = _searches(model, counters)
    groups: dict[tuple[int, ...], list[int]] = {}
    for k, search in enumerate(searches):
        groups.setdefault(tuple(counters[search.slack].tolist()) if search else (), []).append(k)
    found = []
    for slack, cases in groups.items():
        kept = np.setdiff1d(np.arange(len(model.lengths)), slack)
        if not len(kept):
            raise InputError("every member is a counter that goes slack, so no structure is left", file=model.source)
        found.append(Structure(model, _only(model, kept, cases), kept, cases, [searches[k] for k in cases]))
    return found


def _searches(model: Model, counters: Ints) -> list[Search | None]:
    count = len(model.lengths)
    if len(counters) > MOST_COUNTERS or len(counters) * count > _MOST_VALUES:
        most = min(MOST_COUNTERS, _MOST_VALUES // count)
        raise InputError(f"a model of this size may have at most {most:,} counters; make some bars", file=model.source)
    empty = model.cases[0].emptied()
    too_short = [replace(empty, misfit=-(np.arange(count) == counter).astype(float)) for counter in counters]
    try:
        as_bars = stiffness.solve(model, extra_cases=too_short)
    except UnstableError:
        return [None] * len(model.cases)
    C = np.column_stack([solution.forces[counters] for solution in as_bars.extra])
    own = (model.EA / model.lengths)[counters]
    return [
        find_slack(C, own, solution.forces[counters], _ROUND_OFF * scales_of(model, solution.case, solution).force.size)
        for solution in as_bars.solutions
    ]


def _only(model: Model, kept: Ints, cases: list[int]) -> Model:
    none = np.zeros(len(kept), bool)
    members = replace(model.members.take(kept), counter=none, cable=none)
    left_out = np.setdiff1d(np.arange(len(model.lengths)), kept)
    own = tuple(_with_hanging_loads(model, model.cases[k], left_out).on_members(kept) for k in cases)
    return replace(model, members=members, cases=own, messages=())


def _with_hanging_loads(model: Model, case: LoadCase, slack: Ints) -> LoadCase:
    """A slack counter still has its weight, which goes to its joints."""
    if not case.spread or not len(slack):
        return case
    on_them = replace(case.on_members(slack), loads=constant(0, *model.coords.shape))
    loads = case.loads.copy()
    loads[:, : model.dim] += lumped_loads(replace(model, members=model.members.take(slack)), on_them, [])
    return replace(case, loads=loads)
