"""Every joint's free body and equations, with the forces that were found."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..assessment.scales import Scales
from ..comparison import CaseComparison, Comparison
from ..model import Model, Solution
from ..pictures.free_body import Action, from_member, from_restraint, joint_dot, joint_symbols
from ..pictures.marks import Symbol
from ..pictures.style import LOAD, REACTION, TENSION
from ..text.notation import short, unit
from .structure import Data, mark_data


class _Term(NamedTuple):
    """Something that acts on a joint: its size times its direction."""

    action: Action
    size: float


def joints_data(comparison: Comparison, result: CaseComparison) -> list[Data]:
    """With the second method's forces where that gives them all, and otherwise the FEA's."""
    solution = next(filter(_is_complete, (result.second_opinion, result.fea)), None)
    if solution is None:
        return []
    model = result.model
    scales = result.scales
    units = {quantity: unit(model, quantity) for quantity in ("force", "moment")}
    at_nodes: list[list[_Term]] = [[] for _ in model.coords]
    for node, action, size in (*_from_members(solution), *_from_outside(comparison, solution)):
        quantity = "moment" if any(action.direction[model.dim :]) else "force"
        if abs(size) <= getattr(scales, quantity).zero:
            size = 0.0
        value = f" = {short(size)} {units[quantity]}".rstrip()
        at_nodes[node].append(_Term(action._replace(value=value), size))
    dots = [mark_data(joint_dot(is_rigid)) for is_rigid in (False, True)]
    return [
        {
            "dot": dots[any(turns)],
            "symbols": list(map(_row, joint_symbols(model, [term.action for term in terms]))),
            "equations": _equations(model, terms, scales),
        }
        for terms, turns in zip(at_nodes, model.active[:, model.dim :].tolist(), strict=True)
    ]


def _row(symbol: Symbol) -> list[Any]:
    """Without the fields' names, since a large model has very many."""
    way = [round(part, 3) for part in symbol.way]
    return [symbol.shape, way, symbol.colour, symbol.text, symbol.subscript, symbol.value]


def _is_complete(solution: Solution | None) -> bool:
    if solution is None:
        return False
    parts = (solution.forces, solution.restraint_forces, solution.end_forces)
    return all(np.isfinite(part).all() for part in parts if part is not None)


def _from_members(solution: Solution) -> Iterator[tuple[int, Action, float]]:
    """A bar pulls its joints with its tension. In a frame, a joint gets the reverse of the forces on a member's end."""
    model = solution.model
    ways = (model.spans / model.lengths[:, None]).round(9).tolist()
    for member, (way, nodes) in enumerate(zip(ways, model.members.ends.tolist(), strict=True)):
        for end, (node, sign) in enumerate(zip(nodes, (1, -1), strict=True)):
            sizes = {"N": float(solution.forces[member])}
            if solution.end_forces is not None:
                N, V, M = solution.end_forces[member, 3 * end : 3 * end + 3].tolist()
                sizes = {"N": -sign * N, "V": sign * V, "M": M}
            sheared = model.members.beam[member] or bool(sizes.get("V"))
            for action in from_member(model, member, end, [sign * part for part in way], sheared, TENSION):
                yield node, action, sizes[action.text]


def _from_outside(comparison: Comparison, solution: Solution) -> Iterator[tuple[int, Action, float]]:
    model = solution.model
    loads = solution.case.loads
    if not model.is_frame:  # with the joints' shares of loads along bars
        loads = model.by_node(comparison.equations.loads(solution.case))
    for node, axis in np.argwhere(loads).tolist():
        size = abs(float(loads[node, axis]))  # a load is known, so it is drawn the way that it acts
        direction = (np.sign(loads[node, axis]) * np.eye(model.width)[axis] + 0.0).tolist()
        if axis < model.dim:
            yield node, Action(direction, LOAD, "P", model.axes[axis]), size
        else:
            yield node, Action(direction, LOAD, "M", "0"), size
    for row in np.flatnonzero(~model.supports.implied).tolist():
        yield model.supports.node[row], from_restraint(model, row, REACTION), float(solution.restraint_forces[row])


def _equations(model: Model, terms: list[_Term], scales: Scales) -> list[list[Any]]:
    """One for each axis along which anything acts."""
    equations = []
    for axis, name in enumerate(model.axes):
        acting = [term for term in terms if abs(term.action.direction[axis]) > 1e-12]
        if not acting:
            continue
        if name == "rz":
            equations.append(_equation("ΣM", acting, axis, 1e-6 * scales.moment.size))
        else:
            equations.append(_equation(f"ΣF{name}", acting, axis, 1e-6 * scales.force.size))
    return equations


def _equation(name: str, terms: list[_Term], axis: int, limit: float) -> list[Any]:
    """Its name; each term's signed factor, letter, subscript and value; and what they add up to."""
    written = []
    for action, size in terms:
        factor = action.direction[axis]
        times = short(abs(factor), 6)
        signed = "− " if factor < 0 else "+ "
        if times != "1":
            signed += f"{times} "
        written.append([signed, action.text, action.subscript, short(size, 6)])
    total = sum(action.direction[axis] * size for action, size in terms)
    if abs(total) <= limit:
        return [name, written, "0 ✓"]
    return [name, written, short(total, 2)]
