"""What a template may use. A whole number is an int, so that it prints with no point."""

from collections.abc import Iterable
from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .truss import Truss


class Item(SimpleNamespace):
    """A joint or a member. Alone, it prints as its number from 1."""

    def __repr__(self) -> str:
        return str(self.id)


def names_for(truss: Truss) -> dict[str, Any]:
    nodes = [_node(truss, joint) for joint in range(len(truss.coords))]
    members = [_member(truss, member, nodes) for member in range(len(truss.ends))]
    held_dofs = np.flatnonzero(truss.held)
    free_dofs = np.flatnonzero(~truss.held)
    lists = {
        "nodes": nodes,
        "members": members,
        "supports": [node for node in nodes if node.support != "free"],
        "loaded": [node for node in nodes if node.fx or node.fy or node.fz],
        "restraints": _components(truss, nodes, np.argwhere(truss.held), truss.settlements),
        "load_components": _components(truss, nodes, np.argwhere(truss.loads), truss.loads),
    }
    for restraint, direction in zip(lists["restraints"], truss.restraints, strict=True):
        restraint.nx, restraint.ny, restraint.nz = _in_space(direction)
    arrays: dict[str, ArrayLike] = {
        "dim": truss.dim,
        "n_dofs": truss.coords.size,
        "E": truss.E[0],
        "A": truss.areas[0],
        "EA": truss.E[0] * truss.areas[0],
        "coords": truss.coords,
        "ends": truss.ends + 1,
        "ends0": truss.ends,
        "areas": truss.areas,
        "moduli": truss.E,
        "EAs": truss.E * truss.areas,
        "held": truss.held,
        "loads": truss.loads,
        "F": truss.loads.ravel(),
        "fixed": truss.held.ravel(),
        "prescribed": truss.settlements.ravel(),
        "held_dofs": held_dofs + 1,
        "held_dofs0": held_dofs,
        "free_dofs": free_dofs + 1,
        "free_dofs0": free_dofs,
    }
    counts = {f"n_{name}": len(items) for name, items in lists.items()}
    return lists | counts | {name: _plain(values) for name, values in arrays.items()}


def _node(truss: Truss, joint: int) -> Item:
    node = _numbered(joint)
    held = truss.held[joint]
    node.x, node.y, node.z = _in_space(truss.coords[joint])
    node.fx, node.fy, node.fz = _in_space(truss.loads[joint])
    node.load = _plain(np.linalg.norm(truss.loads[joint]))
    node.load_angle = _plain(np.degrees(np.arctan2(node.fy, node.fx)))
    node.ux, node.uy, node.uz = _in_space(truss.settlements[joint])
    node.fixed_x, node.fixed_y, node.fixed_z = _plain([*held, True][:3])  # a plane truss is held in its plane
    node.angle = 90 if truss.on_wall[joint] else _plain(truss.slopes[joint])
    node.support = "free"
    if held.any():
        node.support = "pin" if held.all() else "roller"
    node.dofs0 = [joint * truss.dim + axis for axis in range(truss.dim)]
    node.dofs = [dof + 1 for dof in node.dofs0]
    return node


def _member(truss: Truss, index: int, nodes: list[Item]) -> Item:
    member = _numbered(index)
    member.i, member.j = (nodes[joint] for joint in truss.ends[index])
    member.E = _plain(truss.E[index])
    member.A = _plain(truss.areas[index])
    member.EA = _plain(truss.E[index] * truss.areas[index])
    member.length = _plain(truss.lengths[index])
    dx, dy = truss.spans[index, :2]
    member.angle = _plain(np.degrees(np.arctan2(dy, dx)))
    return member


def _components(truss: Truss, nodes: list[Item], places: np.ndarray, values: np.ndarray) -> list[Item]:
    items = []
    for k, (joint, axis) in enumerate(places.tolist()):
        item = _numbered(k)
        item.node = nodes[joint]
        item.axis = axis + 1
        item.axis0 = axis
        item.xyz = "xyz"[axis]
        item.dof0 = joint * truss.dim + axis
        item.dof = item.dof0 + 1
        item.value = _plain(values[joint, axis])
        items.append(item)
    return items


def _numbered(index: int) -> Item:
    letter = chr(ord("A") + index % 26) * (index // 26 + 1)
    return Item(id=index + 1, id0=index, letter=letter)


def _in_space(vector: np.ndarray) -> list[float]:
    return _plain([*vector, 0][:3])


def _plain(values: ArrayLike) -> Any:
    """A Python number, or nested lists of them."""
    array = np.asarray(values, float)
    if array.ndim:
        return [_plain(part) for part in array]
    value = float(f"{array:.12g}")
    return int(value) if value.is_integer() else value


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _literal(value: Any, opening: str = "[", closing: str = "]") -> str:
    if not _is_list(value):
        return str(value)
    return opening + ", ".join(_literal(part, opening, closing) for part in value) + closing


def _rows(value: Any, between: str = " ", row_end: str = "\n") -> str:
    """A line for each row of a matrix, or one line for a vector."""
    if not _is_list(value):
        return str(value)
    parts = list(value)
    if any(map(_is_list, parts)):
        return row_end.join(_rows(row, between) for row in parts)
    return between.join(map(str, parts))


FILTERS = {
    "python": _literal,
    "c": lambda value: _literal(value, "{", "}"),
    "matlab": lambda value: f"[{_rows(value, ' ', '; ')}]" if _is_list(value) else str(value),
    "rows": _rows,
}
