"""The orders in which programs print a kind of result, where only position tells which number is which."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...model import Bools, Ints, Model
from ...text.notation import restraint_axis
from ..answers import NODE_COMPONENTS
from ..tally import held_components
from .quantities import Quantity

SIZE = NODE_COMPONENTS.index("size")
_MOST_IN_A_MATRIX = 200  # nodes, where the forces are printed from node to node
FREE_FIRST = "at the free degrees of freedom, then the held"


class Layout(NamedTuple):
    """A row and a column of some quantity for each number of a run. Column -1 is a zero that is no result."""

    text: str
    rows: Ints
    columns: Ints
    width: int = 0  # how many stand side by side, where it may be a table
    whole: bool = True  # it leaves out no result of its kind, or of its axis
    names: tuple[str, ...] = ()  # the ids that it comes from, as printed
    signs: Ints | None = None  # where some are printed reversed
    is_described: bool = False  # by words, as "the greatest" is
    reactions: Bools | None = None  # where some of a vector of forces are the reactions

    @property
    def by_ids(self) -> bool:
        return bool(self.names)

    @property
    def is_one_axis(self) -> bool:
        """Such as x at every node, which is too like any other list of nodes to go by its size."""
        return self.width == 1 and not self.by_ids


class Orders:
    """A list of degrees of freedom is an array of (node, column of `NODE_COMPONENTS`)."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.columns = [NODE_COMPONENTS.index(axis) for axis in model.axes]
        self.freedoms = self._where(model.active)
        self.held = self._where(held_components(model))
        self.free = self._where(model.active & ~held_components(model, rigid_only=True))
        self.held_at = _by_node(self.held)
        self.free_at = _by_node(self.free)
        self.between: dict[frozenset[int], int] = {}  # the member that joins two nodes
        for member, ends in enumerate(model.members.ends.tolist()):
            self.between.setdefault(frozenset(ends), member)
        nodes = len(model.coords)
        self.longest = 6 * (nodes + len(model.lengths)) + min(nodes, _MOST_IN_A_MATRIX) ** 2
        self._known: dict[tuple[str, int], dict[int, list[Layout]]] = {}

    def _where(self, chosen: Bools) -> Ints:
        nodes, axes = np.nonzero(chosen)
        return np.column_stack([nodes, np.array(self.columns)[axes]])

    @cached_property
    def axes(self) -> list[list[int]]:
        """The columns that may be printed for each node."""
        x, y, _, rz = range(4)
        if self.model.is_frame:
            return [self.columns, [y, rz], [x, y], [x, y, -1, -1, -1, rz]]
        dim = self.model.dim
        return [self.columns + [-1] * (count - dim) for count in sorted({dim, max(2, dim), 3, 6})]

    @cached_property
    def usual_sizes(self) -> set[int]:
        """Of the vectors that programs print."""
        return {len(self.model.lengths), len(self.freedoms), len(self.free), len(self.held)}

    def of(self, quantity: Quantity, size: int) -> list[Layout]:
        """The layouts of a quantity that have this many numbers, the likeliest first."""
        name = (quantity.kind, quantity.table.shape[1])
        if name not in self._known and quantity.noun in ("node", "member"):
            self._known[name] = {}
            for layout in self._of_nodes(quantity.kind) if quantity.noun == "node" else self._of_members(quantity):
                self._known[name].setdefault(len(layout.rows), []).append(layout)
        return self._known.get(name, {}).get(size, [])

    def _of_members(self, quantity: Quantity) -> Iterator[Layout]:
        members = np.arange(len(self.model.lengths))
        yield from of_members(quantity, members, "in the members' order")
        if quantity.kind != "forces":
            return
        forces = np.column_stack([members, np.zeros_like(members), np.zeros_like(members)])
        for layout in self._of_nodes("reactions"):
            if len(layout.rows) == len(self.held) and not layout.is_one_axis:
                reactions = np.column_stack([layout.rows, layout.columns, np.ones_like(layout.rows)])
                yield _mixed("then the reactions", np.vstack([forces, reactions]))
                yield _mixed("after the reactions", np.vstack([reactions, forces]))
        # As the equations of the joints meet them: each joint's reactions, and then its new members.
        unknowns = np.vstack([np.column_stack([self.held, np.ones(len(self.held), int)]), forces])
        joints = np.r_[self.held[:, 0], self.model.members.ends.min(axis=1)]
        yield _mixed("with the reactions, joint by joint", unknowns[np.argsort(joints, kind="stable")])
        nodes = range(len(self.model.coords))
        if len(nodes) <= _MOST_IN_A_MATRIX:
            rows = np.array([self.between.get(frozenset((i, j)), -1) for i in nodes for j in nodes])
            yield Layout("from node to node", rows, np.where(rows < 0, -1, 0))

    def _of_nodes(self, kind: str) -> Iterator[Layout]:
        every_node = np.arange(len(self.model.coords))
        held = self.held
        vectors = {"at every degree of freedom": self.freedoms}
        nodes = {"every node": every_node}
        if kind in ("displacements", "loads"):
            vectors["at the free degrees of freedom"] = self.free
            nodes["the nodes that can move"] = np.unique(self.free[:, 0])
            nodes["the unsupported nodes"] = np.setdiff1d(every_node, held[:, 0])
        elif kind in ("reactions", "nodal forces"):
            restraints = self._restraints()
            at_pins_first = np.argsort(-np.bincount(held[:, 0])[held[:, 0]], kind="stable")
            vectors["at the held degrees of freedom"] = held
            vectors["in the order of the supports"] = restraints
            vectors["at the held degrees of freedom, axis by axis"] = held[np.argsort(held[:, 1], kind="stable")]
            vectors["at the pins, then the rollers"] = held[at_pins_first]
            nodes["the supported nodes"] = np.unique(held[:, 0])
            nodes["the supports"] = np.array(list(dict.fromkeys(restraints[:, 0].tolist())), int)
        vectors[FREE_FIRST] = np.vstack([self.free, held])
        for text, freedoms in vectors.items():
            yield Layout(text, freedoms[:, 0], freedoms[:, 1])
        for text, rows in nodes.items():
            for axes in self.axes:
                yield Layout(f"at {text} in turn", rows.repeat(len(axes)), np.tile(axes, len(rows)), len(axes))
            by_axis = np.repeat(self.columns, len(rows))
            yield Layout(f"at {text}, axis by axis", np.tile(rows, len(self.columns)), by_axis)
            for column in (*self.columns, SIZE):
                yield Layout(f"{NODE_COMPONENTS[column]} at {text}", rows, np.full(len(rows), column), 1)

    def _restraints(self) -> Ints:
        """In the order of the input."""
        supports = self.model.supports
        rows = np.flatnonzero(~supports.implied)
        columns = [NODE_COMPONENTS.index(restraint_axis(self.model, row)) for row in rows]
        return np.column_stack([supports.node[rows], columns]).astype(int)


def of_members(quantity: Quantity, members: Ints, text: str) -> Iterator[Layout]:
    """Each way to print a quantity for some members in turn."""
    count = quantity.table.shape[1]

    def repeated(text: str, columns: list[int], width: int, signs: list[int] | None = None) -> Layout:
        each = None if signs is None else np.tile(signs, len(members))
        return Layout(text, members.repeat(len(columns)), np.tile(columns, len(members)), width, signs=each)

    if quantity.is_vector:
        yield repeated(text, list(range(count)), count)
    if quantity.step or quantity.is_vector:
        yield from (repeated(text, [column], 1 if quantity.is_vector else 0) for column in range(count))
        return
    yield repeated(text, [0], 0)
    # -N and N, or -N, 0, N and 0, as a member's stiffness times its movement gives them; or N, worked out at each end.
    text = "at both ends of each member"
    yield repeated(text, [0, 0], 2, [-1, 1])
    yield repeated(text, [0, -1, 0, -1], 4, [-1, -1, 1, 1])
    yield repeated(text, [0, 0], 2, [1, 1])


def _mixed(text: str, unknowns: Ints) -> Layout:
    """Each of the unknowns is a row, a column, and whether it is a reaction."""
    return Layout(text, unknowns[:, 0], unknowns[:, 1], reactions=unknowns[:, 2] == 1)


def _by_node(freedoms: Ints) -> dict[int, list[int]]:
    columns: dict[int, list[int]] = {}
    for node, column in freedoms.tolist():
        columns.setdefault(node, []).append(column)
    return columns
