"""A frame or a machine at its pins: the force of each on each member, and how each side of a hinge turns."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ....assessment import pins
from ....assessment.points import end_rotations
from ....comparison import CaseComparison
from ....comparison.points import hinge_rotations
from ....model import Floats, Solution
from ....text.notation import titled, unit
from ..blocks import Block, Column, Paragraph, Table, marked
from .side_by_side import exact_text
from .tables import ids_at, shortlist


def pin_blocks(result: CaseComparison, most: int | None, with_fea: bool = True) -> Iterator[Block]:
    if forces := force_table(result, most, with_fea):
        yield forces
        yield Paragraph(_how_to_read(result), "aside")
    if rotations := rotation_table(result, most, with_fea):
        yield rotations


def _how_to_read(result: CaseComparison) -> str:
    model = result.model
    text = "These are the end forces in global axes. On each pin they are reversed, and balance"
    at_pins = pins.pin_nodes(model)
    if result.case.loads[at_pins, :2].any() or np.isin(at_pins, model.supported).any():
        return f"{text} any load or reaction there, which is taken to act on the pin."
    return f"{text} each other."


def force_table(result: CaseComparison, most: int | None, with_fea: bool = True) -> Table | None:
    model = result.model
    bodies = pins.pinned_bodies(model)
    if not bodies or result.fea is None:
        return None

    def on_bodies(solution: Solution) -> Floats:
        return result.scales.force.clean(pins.forces_on(bodies, pins.forces_on_ends(solution)))

    by_fea = on_bodies(result.fea)
    kept, cut = shortlist(most, np.hypot(*by_fea.T))
    shown = [bodies[k] for k in kept]
    symbols = [unit(model, "force")] * len(kept) if model.symbols else []
    columns = [
        Column("node", [model.node_ids[body.node] for body in shown]),
        Column("on", [" + ".join(model.member_ids[member] for member in body.members) for body in shown]),
        Column(marked("F_x"), by_fea[kept, 0], symbols=symbols),
        Column(marked("F_y"), by_fea[kept, 1], symbols=symbols),
        Column("resultant", np.hypot(*by_fea[kept].T), symbols=symbols),
    ]
    if exact := result.exact_solution:
        values = pins.forces_on(shown, pins.in_global_axes(exact.end_forces, exact.members.along))
        for axis, column in zip("xy", values.T, strict=True):
            columns.append(
                Column(marked(f"exact F_{axis}"), [exact_text(value, "".join(symbols[:1])) for value in column])
            )
    caption = titled("The force of each pin on each member", model, "force")
    if not with_fea:
        return Table(caption + cut, columns)
    other = result.second_opinion
    if other and np.isfinite(pins.forces_on_ends(other)).all():
        difference = np.abs(pins.forces_on(shown, pins.forces_on_ends(other) - pins.forces_on_ends(result.fea)))
        difference[(by_fea[kept] == 0) & (result.scales.force.clean(difference) == 0)] = 0
        columns.append(Column(f"difference from {result.second_label}", difference.max(axis=1), 2, lesser=True))
    return Table(f"{caption}, by FEA{cut}", columns)


def rotation_table(result: CaseComparison, most: int | None, with_fea: bool = True) -> Table | None:
    """Every beam's end at a node where some beam is hinged."""
    model = result.model
    rotations = hinge_rotations(result)
    if not rotations:
        return None
    ends = model.members.ends
    beam = model.members.beam[:, None]
    member, end = np.nonzero(beam & np.isin(ends, ends[beam & model.members.hinge]))
    by_statics, by_fea = (result.scales.rotation.clean(values[member, end]) for values in rotations)
    kept, cut = shortlist(most, np.abs(by_fea))
    kept = kept[np.argsort(ends[member, end][kept], kind="stable")]
    symbols = [unit(model, "rotation")] * len(kept) if model.symbols else []
    columns = [
        Column("node", ids_at(model.node_ids, ends[member, end][kept])),
        Column("member", ids_at(model.member_ids, member[kept])),
        Column(result.second_label, by_statics[kept], symbols=symbols),
    ]
    if with_fea:
        columns.append(Column("FEA", by_fea[kept], symbols=symbols))
    if (is_nodes := model.members.rigid[member, end][kept]).any():
        columns.append(Column("", ["the node's rz" if own else "" for own in is_nodes]))
    return Table(titled("How each side of a hinge turns", model, "rotation") + cut, columns)


def pins_dict(solution: Solution) -> dict[str, Any]:
    """`pin_forces` where a frame has pins, and `end_rotations` where it has displacements."""
    model = solution.model
    found: dict[str, Any] = {}
    on_ends = (pins.forces_on_ends(solution) + 0.0).tolist()
    for node, member, end in pins.ends_at_pins(model):
        at_node = found.setdefault("pin_forces", {}).setdefault(model.node_ids[node], {})
        at_node[model.member_ids[member]] = dict(zip("xy", on_ends[member][end], strict=True))
    if solution.displacements is not None:
        beams = np.flatnonzero(model.members.beam)
        rows = zip(ids_at(model.member_ids, beams), (end_rotations(solution)[beams] + 0.0).tolist(), strict=True)
        found["end_rotations"] = {name: {"i": i, "j": j} for name, (i, j) in rows}
    return found
