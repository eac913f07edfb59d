"""The tables of how much of each member's resistance is used: one for bars, and one for beams."""

import numpy as np

from ....assessment.capacity import Capacity, Worst, euler_load
from ....comparison import CaseComparison, Comparison
from ....model import Bools, Ints, Model
from ....text.notation import shown, titled
from ..blocks import Column, Table
from .tables import Shortlist, ids_at, shortlist


def _most_used(found: Capacity | Worst, among: Bools, most: int | None) -> Shortlist:
    rows = np.flatnonzero(np.isfinite(found.utilisation) & among)
    kept, cut = shortlist(most, found.utilisation[rows])
    return Shortlist(rows[kept], cut)


def _use_columns(model: Model, found: Capacity | Worst, rows: Ints) -> list[Column]:
    has_allowable = model.members.is_by_allowable[rows]
    modes = np.select([found.buckles[rows], has_allowable], ["buckling", "allowable"], "yield")
    return [Column("mode", modes.tolist()), Column("utilisation", found.utilisation[rows], 3)]


def _bar_columns(model: Model, found: Capacity | Worst, rows: Ints) -> list[Column]:
    return [Column(titled("resistance", model, "force"), found.resistance[rows]), *_use_columns(model, found, rows)]


def _beam_columns(model: Model, found: Capacity | Worst, rows: Ints) -> list[Column]:
    stress = shown(model, "stress")
    columns = [
        Column(stress.titled("stress"), found.stress[rows] * stress.factor),
        Column(stress.titled("limit"), model.members.stress_limit[rows] * stress.factor),
    ]
    euler = euler_load(model)
    if np.isfinite(euler[model.members.beam]).any():
        columns += [
            Column(titled("force", model, "force"), found.force[rows]),
            Column(titled("Euler load", model, "force"), euler[rows]),
        ]
    return columns + _use_columns(model, found, rows)


def in_case(result: CaseComparison, most: int | None) -> dict[str, Table]:
    """Under `bars` and `beams`, where any are checked."""
    found = result.capacity
    model = result.model
    tables: dict[str, Table] = {}
    if found is None or result.fea is None:
        return tables
    rows, cut = _most_used(found, ~model.members.beam, most)
    if len(rows):
        columns = [
            Column("member", ids_at(model.member_ids, rows)),
            Column(titled("force", model, "force"), result.scales.force.clean(result.fea.forces[rows])),
            *_bar_columns(model, found, rows),
        ]
        if any(case.spread for case in model.cases):  # the force then varies along a bar
            columns.append(Column(titled("worst force", model, "force"), found.force[rows]))
        tables["bars"] = Table(f"Utilisation in case {result.name}{cut}", columns)
    rows, cut = _most_used(found, model.members.beam, most)
    if len(rows):
        columns = [Column("member", ids_at(model.member_ids, rows)), *_beam_columns(model, found, rows)]
        tables["beams"] = Table(f"Utilisation of the beams in case {result.name}{cut}", columns)
    return tables


def in_worst_case(comparison: Comparison, most: int | None) -> list[Table]:
    found = comparison.worst_use
    model = comparison.model
    assert found is not None

    def names(rows: Ints) -> list[Column]:
        cases = ids_at([case.name for case in model.cases], found.case[rows])
        return [Column("member", ids_at(model.member_ids, rows)), Column("in case", cases)]

    tables = []
    rows, cut = _most_used(found, ~model.members.beam, most)
    if len(rows):
        force = Column(titled("force", model, "force"), found.force[rows])
        columns = [*names(rows), force, *_bar_columns(model, found, rows)]
        tables.append(Table(f"Utilisation of each bar in its worst case{cut}", columns))
    rows, cut = _most_used(found, model.members.beam, most)
    if len(rows):
        columns = names(rows) + _beam_columns(model, found, rows)
        tables.append(Table(f"Utilisation of each beam in its worst case{cut}", columns))
    return tables
