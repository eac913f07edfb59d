"""The values at the points that were asked for."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ....comparison import CaseComparison, written
from ....comparison.points import QUANTITIES, AtPoint, value_names
from ....model import BothSides, Model, Point
from ....text.notation import measured, shown
from ..blocks import Column, Table
from .side_by_side import exact_text, exact_times

_MEANINGS = {"N": "axial force N", "V": "shear V", "M": "moment M", "rz": "slope rz"}


def place_of(model: Model, point: Point) -> str:
    """`member AB, 2 m from A`."""
    node = model.node_ids[model.members.ends[point.member, point.from_end]]
    distance = point.x
    if point.from_end:
        distance = model.lengths[point.member] - point.x
    return f"member {model.member_ids[point.member]}, {measured(distance, model, 'length')} from {node}"


def _worth_showing(model: Model, point: Point) -> list[str]:
    left_out = set()
    if not model.members.beam[point.member]:
        left_out |= {"V", "M"}
    if model.is_straight_beam:
        left_out |= {"N", "ux"}
    if not model.elastic:
        left_out |= {"ux", "uy", "uz", "rz"}
    return [name for name in value_names(model) if name not in left_out]


def point_tables(result: CaseComparison, with_fea: bool = True) -> Iterator[Table]:
    yield from (_table(result, at, with_fea) for at in result.points)


def _table(result: CaseComparison, at: AtPoint, with_fea: bool) -> Table:
    model = result.model
    labels = []
    rows = []  # the side and the name of each value
    for name in _worth_showing(model, at.point):
        label = _MEANINGS.get(name, name)
        if name in at.jumps(result.scales):
            labels += [f"{label}, just before", f"{label}, just after"]
            rows += [(0, name), (1, name)]
        else:
            labels.append(label)
            rows.append((0, name))
    quantities = [getattr(QUANTITIES, name) for _, name in rows]
    units = [shown(model, quantity).unit for quantity in quantities]
    factors = [shown(model, quantity).factor for quantity in quantities]
    symbols = units if model.symbols else []

    def column(header: str, sides: BothSides) -> Column:
        values = np.array([getattr(sides[side], name) for side, name in rows], float)
        zeros = np.array([getattr(result.scales, quantity).zero for quantity in quantities])
        return Column(header, np.where(np.abs(values) <= zeros, 0.0, values) * factors, symbols=symbols)

    columns = [Column("value", labels)]
    if at.statics:
        columns.append(column(result.second_label, at.statics))
    if with_fea:
        columns.append(column("FEA", at.fea))
    if at.exact:
        exact = list(map(exact_times, [getattr(at.exact[side], name) for side, name in rows], factors))
        columns.append(
            Column("exact", [exact_text(value, "".join(symbols[k : k + 1])) for k, value in enumerate(exact)])
        )
    if model.units and not model.symbols:
        columns.append(Column("unit", units))
    return Table(f"At {place_of(model, at.point)}", columns)


def points_dict(result: CaseComparison) -> dict[str, Any]:
    """By the text of each point. Where a force or a couple acts there, `after` has what changes."""
    found = {}
    for at in result.points:
        found[at.point.text] = _as_dict(result, at, at.fea, _number)
    return found


def exact_points_dict(result: CaseComparison) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for at in result.points:
        found[at.point.text] = at.exact and _as_dict(result, at, at.exact, _text)
    return found


def _as_dict(result: CaseComparison, at: AtPoint, sides: BothSides, convert: Any) -> dict[str, Any]:
    values = {name: convert(getattr(sides.before, name)) for name in value_names(result.model)}
    if jumps := at.jumps(result.scales):
        values["after"] = {name: convert(getattr(sides.after, name)) for name in jumps}
    return values


def _number(value: float) -> float | None:
    return float(value) + 0.0 if np.isfinite(value) else None


def _text(value: Any) -> str | None:
    return None if value is None else written(value)
