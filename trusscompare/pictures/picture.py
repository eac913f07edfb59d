"""A picture of a model, built up a part at a time: members, joints, supports, and any other marks."""

from functools import cached_property
from typing import Any

import numpy as np

from ..model import Bools, Floats, Ints, Model
from .marks import Dots, Key, Labels, Lines, Mark, Stroke, Subject, Symbol, Vector, clipped, left_of
from .style import FAINT, INK, LANE, RIGID_WIDTH, ROOMY, ZERO, Colour
from .supports import rigid_joints, side_of_support, support_symbols
from .views import MOST_LABELLED, corners, is_tangled, lanes

_MOST_SORTED = 30_000  # members: a larger model has so few symbols that it is quicker to search for each


class Picture:
    """The painter says how it will be seen, which decides how much is worth saying.

    `matrix` is (dim, 2), and projects onto the paper. `scale` is in points to a unit of length. One that `zooms` has
    every label, since the reader can make room for it.
    """

    def __init__(self, model: Model, matrix: Floats, scale: float, zooms: bool = False) -> None:
        self.model = model
        self.matrix = matrix
        self.scale = scale
        self.zooms = zooms
        self.strokes: list[Stroke] = []
        self.marks: list[Mark] = []
        self.labels = Labels(np.zeros(0, np.intp), [], [])
        self.keys: list[Key] = []
        self.names_nodes = True
        self.swings = False  # whether what moves may go to and fro
        self.slack = np.zeros(len(model.lengths), bool)

        self.runs = model.spans @ (matrix * scale)  # (m, 2): each member on the paper
        drawn = np.sqrt(np.einsum("ij,ij->i", self.runs, self.runs))
        self.typical = 50.0
        if (drawn > 1e-6).any():
            self.typical = float(np.median(drawn[drawn > 1e-6]))
        self.roomy = zooms or (len(drawn) <= MOST_LABELLED and self.typical >= ROOMY)
        self.weight = min(max(self.typical / 18, 0.4), 1.7)  # the width of a plain bar
        self.pictorial = bool(np.count_nonzero(matrix) > 2)  # whether it is drawn in three dimensions
        self.most_symbols = 300 if zooms else 40

    @property
    def most_arrows(self) -> int:
        return self.most_symbols if self.roomy else 6

    @property
    def tangled(self) -> bool:
        """Whether most labels are left to the plan and elevations."""
        return self.pictorial and not self.zooms and is_tangled(self.model)

    @cached_property
    def lifts(self) -> Floats:
        """(m, 2): how far each bar of a chain is drawn from its nodes."""
        return lanes(self.model)[:, None] * np.array([0, LANE])

    @cached_property
    def _middle(self) -> Floats:
        return corners(self.model.coords @ self.matrix).mean(axis=0)

    def add(self, *marks: Mark) -> None:
        self.marks += marks

    def key(self, text: str, colour: str = "", width: float = 1.8, style: str = "-") -> None:
        self.keys.append(Key(text, colour, width, style))

    def arrow(self, at: np.ndarray, by: Any, colour: str, width: float = 1.1, head: float = 6) -> None:
        """Along (p, 2) points, from one place."""
        self.add(Lines(np.asarray(at)[None, None], colour, width, np.array([by]), head=head, layer=4))

    def direction(self, vector: Floats) -> Floats:
        """Vectors of the model, as marks take them."""
        if self.model.dim == 1:
            return vector @ self.matrix
        return vector

    def with_model(self, on_paper: Floats) -> Floats:
        """Vectors on the paper, such that they turn with a space truss."""
        if self.model.dim == 3:
            return on_paper @ self.matrix.T
        return on_paper

    def points_outward(self, at: Floats, way: Floats) -> bool:
        return bool((at @ self.matrix - self._middle) @ (way @ self.matrix) * self.scale > 1)

    def members(
        self, colour: Colour = INK, which: Any = slice(None), weight: float = 1.0, style: str = "-", layer: int = 2
    ) -> None:
        """A beam is thicker than a bar, and a rigid body thicker still. A spring is a zigzag."""
        members = self.model.members
        chosen = np.zeros(len(self.slack), bool)
        chosen[which] = ~self.slack[which]
        if not chosen.any():
            return
        width = self.weight * weight
        coiled = chosen & members.spring & self.roomy
        kinds = (
            (~members.beam & ~coiled, 0.7 if self.model.is_frame else 1),
            (members.bends, 1.3),
            (members.rigid_body, RIGID_WIDTH),
        )
        for kind, times in kinds:
            if len(found := np.flatnonzero(chosen & kind)):
                self.strokes.append(Stroke(found, colour, times * width, style, layer))
        if coiled.any():
            at, by = self._zigzags(np.flatnonzero(coiled))
            self.add(Lines(at, colour, 0.6 * width, by, style, layer))
        if self.model.dim == 1 and len(lifted := np.flatnonzero(chosen & self.lifts.any(axis=1))):
            risers = self.lifts[lifted].repeat(2, axis=0)[:, None] * [[0], [1]]
            self.add(Lines(members.ends[lifted].reshape(-1, 1), ZERO, 0.6, risers))

    def _zigzags(self, springs: Ints) -> tuple[Floats, Floats]:
        runs = self.runs[springs]
        lengths = np.maximum(np.linalg.norm(runs, axis=1, keepdims=True), 1e-9)
        teeth = 0.5 + np.r_[-4, np.arange(-3.5, 4), 4] * np.minimum(3.5 / lengths, 0.07)
        along = np.hstack([0 * lengths, teeth, 0 * lengths + 1])
        across = np.r_[0, 0, np.tile([3.5, -3.5], 4), 0, 0]
        by = across[:, None] * left_of(runs / lengths)[:, None] + self.lifts[springs, None]
        return self.along(springs[:, None], along), self.with_model(by)

    def along(self, members: Any, t: Any) -> Floats:
        """Places on members, at t = x/L."""
        model = self.model
        return model.coords[model.members.ends[members, 0]] + np.asarray(t)[..., None] * model.spans[members]

    def leave_slack(self, slack: Bools) -> None:
        """Draw these counters dotted, and leave them out of whatever is drawn next."""
        self.members(ZERO, slack, 0.55, ":")
        self.slack = slack

    def joints(self, colour: str = INK) -> None:
        """Hollow pins, and a hollow dot just off the node for a hinge beside a rigid joint."""
        model = self.model
        shortest = ROOMY if model.is_frame else 12
        if self.typical < shortest or (len(model.coords) > 1500 and not self.zooms):
            return
        size = min(5.0, self.typical / 5)
        rigid = rigid_joints(model)
        self.add(Dots(np.flatnonzero(~rigid), colour, size, fine=True))
        if model.is_frame:
            self.add(Dots(np.flatnonzero(rigid), colour, 0.85 * size, fill=colour, square=True, fine=True))
            member, end = np.nonzero(~model.members.rigid & rigid[model.members.ends])
            inset = self._leaving(member, end) * size
            self.add(Dots(model.members.ends[member, end], colour, 0.9 * size, inset, fine=True))

    def _leaving(self, member: Ints, end: Ints) -> Floats:
        """Unit directions on the paper, or zero for a member that is seen end on."""
        runs = self.runs[member] * (1 - 2 * end)[:, None]
        sizes = np.linalg.norm(runs, axis=1, keepdims=True)
        return runs / np.where(sizes > 1e-6, sizes, np.inf)

    @cached_property
    def _by_node(self) -> tuple[list[int], Floats]:
        """The ways in which members leave nodes, a node at a time, and where each node's begin."""
        nodes = self.model.members.ends.ravel()
        order = np.argsort(nodes, kind="stable")
        ways = self._leaving(order // 2, order % 2)
        seen = ways.any(axis=1)
        return nodes[order][seen].searchsorted(np.arange(len(self.model.coords) + 1)).tolist(), ways[seen]

    def ways(self, node: int) -> Floats:
        """Unit directions in which members leave a node."""
        if len(self.runs) > _MOST_SORTED:
            ways = self._leaving(*np.nonzero(self.model.members.ends == node))
            return ways[ways.any(axis=1)]
        firsts, ways = self._by_node
        return ways[firsts[node] : firsts[node + 1]]

    def widest(self, nodes: Ints) -> Floats:
        """(k, 2): the middle of the widest angle between each node's members, and the upper of two that tie."""
        ends = self.model.members.ends
        member, end = np.nonzero(np.isin(ends, nodes))
        ways = self._leaving(member, end)
        seen = ways.any(axis=1)
        owners = ends[member, end][seen]
        angles = np.arctan2(ways[seen, 1], ways[seen, 0])
        order = np.lexsort((angles, owners))
        owners = owners[order]
        angles = angles[order]
        is_last = np.diff(owners, append=-1) != 0
        following = np.where(is_last, angles[np.searchsorted(owners, owners)] + 2 * np.pi, np.roll(angles, -1))
        middles = (angles + following) / 2
        by_width = np.lexsort((-middles, following - angles + 1e-3 * np.sin(middles), owners))
        best = np.full(len(self.model.coords), np.pi / 2)
        best[owners[is_last]] = middles[by_width][is_last]
        return np.column_stack([np.cos(best[nodes]), np.sin(best[nodes])])

    def supports(self) -> None:
        model = self.model
        if len(model.supported) > self.most_symbols:
            self.add(Dots(model.supported, INK, 2.2, fill=INK, square=True))
            return
        for node in model.supported:
            at = model.coords[node]
            ways = self.ways(node)
            for support in support_symbols(model, node):
                side: Vector = side_of_support(support, ways, self.matrix)
                self.add(Symbol(support.kind, at, side, subject=Subject("support", at)))

    def ghost(self) -> None:
        """The structure as a faint background."""
        self.members(FAINT, weight=0.6, layer=1)
        self.supports()

    def members_with_room(self) -> Ints:
        """Those that can have a label: all or none."""
        return np.arange(len(self.runs) if self.roomy else 0)

    def member_name(self, member: int) -> str:
        return f"({clipped(self.model.member_ids[member])})"
