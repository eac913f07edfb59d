"""The problem restated, as it was read and in the units of the results."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....model import Floats, LoadCase, Members, Model, SpanLoads
from ....text.notation import coordinate_digits, number, restraint_axis, shape_in_words, titled, unit
from ....text.words import listed
from ..blocks import Column, Paragraph, Table, headed
from .tables import ids_at


class _Given(NamedTuple):
    name: str
    quantity: str  # or nothing, for a header with no unit
    values: Floats


def _columns(model: Model, parts: list[_Given]) -> list[Column]:
    """Less those in which nothing is given."""
    columns = []
    for header, quantity, values in parts:
        if typed := model.typed_units.get(header):
            header = f"{header} ({typed.name})"
            values = values * typed.factor
        elif quantity:
            header = headed(header, model, quantity)
        if not np.isnan(values).all():
            columns.append(Column(header, values))
    return columns


def problem_tables(model: Model) -> Iterator[Table]:
    places = [
        Column(titled(axis, model, "length"), values, extra_digits=coordinate_digits(model))
        for axis, values in zip("xyz", model.coords.T, strict=False)
    ]
    yield Table("Nodes", [Column("node", model.node_ids), *places])
    yield _member_table(model)
    yield from _section_table(model)
    if not model.supports.implied.all():
        yield _support_table(model)
    if len(model.cases) == 1:
        yield from _load_tables(model, model.cases[0], "")
        return
    for case in model.cases:
        if not case.terms:
            yield from _load_tables(model, case, f", case {case.name}")


def conversions(model: Model) -> Iterator[Paragraph]:
    """From the units in which the properties were typed to those of the working."""
    if model.units is None:
        return
    quantities = {"A": "area", "I": "inertia", "S": "section modulus", "EA": "axial rigidity", "EI": "rigidity"}
    own = {name: unit(model, quantity) for name, quantity in quantities.items()}
    stress = f"{model.units.force}/{model.units.length}²"
    sizes = [
        f"1 {typed.name} = {number(1 / typed.factor)} {own.get(name, stress)}"
        for name, typed in model.typed_units.items()
        if typed.factor != 1
    ]
    if sizes:
        base = f"{model.units.length} and {model.units.force}"
        yield Paragraph(f"The working is in {base}, so {listed(list(dict.fromkeys(sizes)))}.")


def _member_table(model: Model) -> Table:
    members = model.members
    columns = [
        Column("member", members.ids),
        Column("from", ids_at(model.node_ids, members.ends[:, 0])),
        Column("to", ids_at(model.node_ids, members.ends[:, 1])),
    ]
    if model.is_frame or members.cable.any() or members.counter.any():
        columns.append(Column("type", _member_types(members)))
    parts = [_Given("L", "length", model.lengths), _Given("E", "modulus", members.E), _Given("A", "area", members.A)]
    if np.isnan(members.E * members.A).any():
        parts.append(_Given("EA", "axial rigidity", members.strain_stiffness))
    parts.append(_Given("k", "stiffness", np.where(members.spring, members.EA / model.lengths, np.nan)))
    if (np.isnan(members.E * members.I) & ~np.isnan(members.EI)).any():
        parts.append(_Given("EI", "rigidity", members.EI))
    parts += [_Given("I", "inertia", members.I), _Given("alpha", "", members.alpha), _Given("fy", "stress", members.fy)]
    return Table("Members", columns + _columns(model, parts))


def _section_table(model: Model) -> Iterator[Table]:
    members = model.members
    columns = []
    if (members.section >= 0).any():
        shapes = [*(shape_in_words(shape, model) for shape in members.shapes), "-"]
        columns.append(Column("section", ids_at(shapes, members.section)))
    if not model.symbols:
        parts = [
            _Given("h", "length", np.where(model.may_bend, members.h, np.nan)),
            _Given("S", "section modulus", np.where(model.may_bend, members.section_modulus, np.nan)),
        ]
        parts += [_Given("allowable", "stress", members.allowable), _Given("length factor", "", members.length_factor)]
        columns += _columns(model, parts)
    if columns:
        yield Table("Sections and limits", [Column("member", members.ids), *columns])


def _member_types(members: Members) -> list[str]:
    names = ["beam", "beam, hinge i", "beam, hinge j", "beam, hinges", "bar", "cable", "spring", "counter"]
    kinds = np.select([members.beam, members.cable, members.counter, members.spring], [members.hinge_kind, 5, 7, 6], 4)
    types = ids_at(names, kinds)
    for member in np.flatnonzero(members.rigid_body):
        types[member] = types[member].replace("beam", "rigid")
    return types


def _support_table(model: Model) -> Table:
    supports = model.supports
    by_node: dict[str, list[str]] = {}
    for row in np.flatnonzero(~supports.implied).tolist():
        text = restraint_axis(model, row)
        if text == "n":
            text = f"n = ({', '.join(map(number, supports.direction[row, : model.dim]))})"
        if np.isfinite(supports.stiffness[row]):
            text += f" (spring, k = {number(supports.stiffness[row])})"
        by_node.setdefault(model.node_ids[supports.node[row]], []).append(text)
    return Table("Supports", [Column("node", list(by_node)), Column("holds", list(map(", ".join, by_node.values())))])


def _load_tables(model: Model, case: LoadCase, suffix: str) -> Iterator[Table]:
    if len(rows := np.flatnonzero(case.loads.any(axis=1))):
        parts = [_Given(f"F_{axis}", "force", case.loads[rows, k]) for k, axis in enumerate("xyz"[: model.dim])]
        if model.is_frame:
            parts.append(_Given("M", "moment", case.loads[rows, -1]))
        yield Table(f"Loads{suffix}", [Column("node", ids_at(model.node_ids, rows)), *_columns(model, parts)])
    if len(rows := np.flatnonzero(case.settlement)):
        columns = [
            Column("node", ids_at(model.node_ids, model.supports.node[rows])),
            Column("along", [restraint_axis(model, row) for row in rows]),
            Column("movement", case.settlement[rows]),
        ]
        yield Table(titled("Settlements", model, "length") + suffix, columns)
    spread = model.line_loads(case)
    top, bottom = case.on_faces()
    if len(rows := np.flatnonzero(spread.any(axis=1) | (top != 0) | (bottom != 0) | (case.misfit != 0))):
        parts = [_Given("ΔT", "", case.dT[rows])]
        if case.dT_across is not None:
            parts = [_Given("ΔT, +y face", "", top[rows]), _Given("ΔT, -y face", "", bottom[rows])]
        parts.append(_Given("misfit", "length", case.misfit[rows]))
        parts += [_Given(f"w_{axis}", "per length", w) for axis, w in zip("xyz", spread[rows].T, strict=False)]
        columns = _columns(model, [part for part in parts if part.values.any()])
        caption = f"Member loads{suffix}"
        if case.gravity:
            caption += ", with self-weight"
        yield Table(caption, [Column("member", ids_at(model.member_ids, rows)), *columns])
    if case.inside:
        yield from _span_tables(model, case.inside, suffix)


def _span_tables(model: Model, loads: SpanLoads, suffix: str) -> Iterator[Table]:
    axes = "xyz"[: model.dim]
    actions = [_Given(f"F_{axis}", "force", values) for axis, values in zip(axes, loads.force.T, strict=True)]
    actions.append(_Given("M", "moment", loads.couple))
    points = [_Given("at", "length", loads.start), *(part for part in actions if part.values.any())]
    lines = [_Given("start", "length", loads.start), _Given("end", "length", loads.end)]
    for axis, first, second in zip(axes, loads.w_start.T, loads.w_end.T, strict=True):
        if first.any() or second.any():
            lines += [_Given(f"w_{axis}", "per length", first), _Given(f"w_{axis}2", "per length", second)]
    for name, rows, parts in (
        ("Point loads", loads.end == loads.start, points),
        ("Line loads", loads.end > loads.start, lines),
    ):
        if rows.any():
            columns = _columns(model, [part._replace(values=part.values[rows]) for part in parts])
            members = Column("member", ids_at(model.member_ids, loads.member[rows]))
            yield Table(f"{name} inside spans, in global axes, placed from end i{suffix}", [members, *columns])
