"""The tables of how much of each member's resistance is used: for bars, for beams, and check by check."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....assessment.strength.checks import Kind, greatest_shares
from ....assessment.strength.resistance import euler_load
from ....assessment.strength.usage import Usage, usage_of
from ....comparison import CaseComparison, Comparison
from ....model import Bools, Ints, Model
from ....text.notation import number, shown, titled
from ..blocks import Column, Table
from .tables import Shortlist, ids_at, shortlist


def _most_used(found: Usage, among: Bools, most: int | None) -> Shortlist:
    rows = np.flatnonzero(np.isfinite(found.utilisation) & among)
    kept, cut = shortlist(most, found.utilisation[rows])
    return Shortlist(rows[kept], cut)


def _use_columns(model: Model, found: Usage, rows: Ints) -> list[Column]:
    kinds = found.kind[rows]
    modes = np.select([kinds != Kind.STRESS, model.members.is_by_allowable[rows]], [kinds, "allowable"], "yield")
    return [Column("mode", modes.tolist()), Column("utilisation", found.utilisation[rows], 3)]


def _bar_columns(model: Model, found: Usage, rows: Ints) -> list[Column]:
    return [Column(titled("resistance", model, "force"), found.resistance[rows]), *_use_columns(model, found, rows)]


def _beam_columns(model: Model, found: Usage, rows: Ints) -> list[Column]:
    stress = shown(model, "stress")
    columns = [
        Column(stress.titled("stress"), found.stress[rows] * stress.factor),
        Column(stress.titled("limit"), model.members.stress_limit[rows] * stress.factor),
    ]
    euler = euler_load(model)
    if np.isfinite(euler[model.may_bend]).any():
        columns += [
            Column(titled("force", model, "force"), found.force[rows]),
            Column(titled("Euler load", model, "force"), euler[rows]),
        ]
    return columns + _use_columns(model, found, rows)


def _bent(model: Model, rows: Ints) -> str:
    return "beam" if model.members.beam[rows].all() else "bent member"


def in_case(result: CaseComparison, most: int | None) -> dict[str, Table]:
    """Under `bars` and `beams`, where any are checked. A bar with a load across it is among the beams."""
    model = result.model
    tables: dict[str, Table] = {}
    if result.capacity is None or not result.capacity.is_asked:
        return tables
    found = usage_of(result.capacity)
    rows, cut = _most_used(found, ~found.is_bent, most)
    if len(rows):
        columns = [
            Column("member", ids_at(model.member_ids, rows)),
            Column(titled("force", model, "force"), result.scales.force.clean(result.capacity.given.forces[rows])),
            *_bar_columns(model, found, rows),
        ]
        if any(case.spread for case in model.cases):  # the force then varies along a bar
            columns.append(Column(titled("worst force", model, "force"), found.force[rows]))
        tables["bars"] = Table(f"Utilisation in case {result.name}{cut}", columns)
    rows, cut = _most_used(found, found.is_bent, most)
    if len(rows):
        columns = [Column("member", ids_at(model.member_ids, rows)), *_beam_columns(model, found, rows)]
        tables["beams"] = Table(f"Utilisation of the {_bent(model, rows)}s in case {result.name}{cut}", columns)
    return tables


def in_worst_case(comparison: Comparison, most: int | None) -> list[Table]:
    found = comparison.worst_use
    model = comparison.model
    assert found is not None

    def names(rows: Ints) -> list[Column]:
        cases = ids_at([case.name for case in model.cases], found.case[rows])
        return [Column("member", ids_at(model.member_ids, rows)), Column("in case", cases)]

    tables = []
    rows, cut = _most_used(found, ~found.is_bent, most)
    if len(rows):
        force = Column(titled("force", model, "force"), found.force[rows])
        columns = [*names(rows), force, *_bar_columns(model, found, rows)]
        tables.append(Table(f"Utilisation of each bar in its worst case{cut}", columns))
    rows, cut = _most_used(found, found.is_bent, most)
    if len(rows):
        columns = names(rows) + _beam_columns(model, found, rows)
        tables.append(Table(f"Utilisation of each {_bent(model, rows)} in its worst case{cut}", columns))
    return tables


def by_check(results: Sequence[CaseComparison], most: int | None) -> Iterator[Table]:
    """Each check in its worst case. It is left out for a truss in which the table of bars says it all."""
    checks = [check for result in results if result.capacity for check in result.capacity.checks]
    model = results[0].model
    is_plain = {check.kind for check in checks} <= {Kind.STRESS, Kind.BUCKLING, Kind.WHOLE}
    if not checks or (is_plain and not model.is_frame):
        return
    rows, cut = shortlist(most, greatest_shares(checks))
    columns = [Column("member", ids_at(model.member_ids, rows))]
    for kind in Kind:
        if own := [check for check in checks if check.kind == kind]:
            unmade = np.any([check.unmade for check in own], axis=0)
            cells = map(_cell, greatest_shares(own)[rows].tolist(), unmade[rows].tolist())
            columns.append(Column(kind.value, list(cells)))
    worst = ", in its worst case" if len(results) > 1 else ""
    yield Table(f"The share of its limit that each check finds{worst}{cut}", columns)


def _cell(share: float, is_unmade: bool) -> str:
    if not is_unmade:
        return number(share, 3)
    if np.isnan(share):
        return "not made"
    return f"{number(share, 3)} or more"
