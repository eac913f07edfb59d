"""The method of sections, for a plane truss.

A cut serves where every other unknown force on the free body passes through one point, or all are parallel. Moments
about that point, or forces across that direction, then give the wanted force from one equation.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Set
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ...model import Floats, Ints, LoadCase, Model
from ..equations import Equations
from .whole_body import WholeBody, whole_body

_MOST_TRIES = 400  # centres
_MOST_SEARCHED = 4  # members: every cut of up to so many is tried
_ON_LINE = 1e-11


@dataclass(frozen=True, eq=False)
class Cut:
    member: int
    nodes: Ints  # of the free body
    members: Ints  # that are cut, with the wanted one
    open_restraints: Ints  # on the free body, whose reactions are unknown and drop out
    centre: Floats | None  # of moments
    direction: Floats | None  # of the sum of forces, where there is no centre

    def centre_name(self, model: Model) -> str:
        """The node at the centre of moments, or a letter that no node has. Nothing, where there is no centre."""
        if self.centre is None:
            return ""
        at = np.flatnonzero(np.linalg.norm(model.coords - self.centre, axis=1) < 1e-9 * model.size)
        if len(at):
            return model.node_ids[at[0]]
        return next((name for name in "OQZ" if name not in model.node_ids), "O′")


@dataclass(frozen=True)
class Term:
    """A known force's part in the equation: its component, times its lever arm or direction cosine."""

    node: int
    axis: int
    is_reaction: bool
    force: float
    factor: float


@dataclass(frozen=True, eq=False)
class Section:
    """One load case: factor × N + Σ terms = 0."""

    cut: Cut
    factor: float
    terms: list[Term]
    loads: Floats  # (n, 2)
    reactions: Floats  # (n, 2): those that the whole body gives

    @property
    def force(self) -> float:
        return 0.0 - sum(term.force * term.factor for term in self.terms) / self.factor


class Cutter:
    """The truss as a graph. An unknown reaction is an edge to the ground, so that it is cut as a member is."""

    def __init__(self, equations: Equations, body: WholeBody) -> None:
        self._equations = equations
        self._body = body
        model = equations.model
        self._ground = len(model.coords)
        self._count = len(equations.length)
        self._open = np.setdiff1d(np.flatnonzero(~model.supports.implied), body.fixed)
        held = model.supports.node[self._open]
        self._ends = np.vstack([model.members.ends, np.column_stack([held, np.full(len(held), self._ground)])])
        # Each edge's line, as its unit force and that force's moment about the origin, in a scaled plane.
        self._origin = model.coords.mean(axis=0)
        self._scale = model.size
        points = (model.coords[self._ends[:, 0]] - self._origin) / self._scale
        x, y = np.vstack([equations.along, model.supports.direction[self._open]]).T
        self._lines = np.column_stack([x, y, points[:, 0] * y - points[:, 1] * x])
        self._edges_at: list[list[tuple[int, int]]] = [[] for _ in range(self._ground + 1)]
        for edge, (first, second) in enumerate(self._ends.tolist()):
            self._edges_at[first].append((edge, second))
            self._edges_at[second].append((edge, first))

    def cut(self, member: int) -> Cut | None:
        """The simplest cut that serves."""
        tries = islice(self._equations_to_try(member, []), _MOST_TRIES)
        cuts = (cut for weights in tries for cut in self._cuts(member, weights))
        return min(cuts, key=self._simplicity, default=None)

    def _simplicity(self, cut: Cut) -> tuple[int, bool, int, bool, int]:
        """As in the book: up to three members, a true section before a single joint, and straight across a panel."""
        count = len(cut.members)
        return max(count, 3), len(cut.nodes) == 1, count, not self._is_square(cut), len(cut.nodes)

    def _is_square(self, cut: Cut) -> bool:
        """Whether an upright or a level line parts the free body from the rest."""
        coords = self._equations.model.coords
        kept = coords[cut.nodes]
        rest = np.delete(coords, cut.nodes, axis=0)
        if not len(rest):
            return False
        before = kept.max(axis=0) < rest.min(axis=0)
        after = kept.min(axis=0) > rest.max(axis=0)
        return bool(before.any() or after.any())

    def _reached(self, start: int, removed: Set[int], goal: int = -1) -> dict[int, tuple[int, int]]:
        """Each node that can be reached, with the edge and the node that lead to it. The search stops at a goal."""
        reached = {start: (-1, -1)}
        waiting = deque([start])
        while waiting and goal not in reached:
            node = waiting.popleft()
            for edge, other in self._edges_at[node]:
                if edge not in removed and other not in reached:
                    reached[other] = edge, node
                    waiting.append(other)
        return reached

    def _way_round(self, member: int, removed: Set[int]) -> list[int]:
        """The edges of a shortest other path between the member's ends, or none if there is no such path."""
        first, node = self._ends[member].tolist()
        reached = self._reached(first, {member, *removed}, node)
        path = []
        while node in reached and node != first:
            edge, node = reached[node]
            path.append(edge)
        return path

    def _equations_to_try(self, member: int, chosen: list[int]) -> Iterator[Floats]:
        """Weights on (ΣFx, ΣFy, ΣM). A cut must break each other path between the member's ends."""
        in_line = {
            k for edge in chosen for k in np.flatnonzero(self._is_zero(np.cross(self._lines, self._lines[edge])))
        }
        path = self._way_round(member, set(map(int, in_line)))
        if not path and not chosen:  # nothing else is cut, so resolve along the member
            x, y, _ = self._lines[member]
            yield np.array([x, y, 0])
            return
        if not path:  # one other line is cut, so resolve across that
            x, y, _ = self._lines[chosen[0]]
            yield np.array([-y, x, 0])
            for edge in chosen:  # where the member is parallel to that line, take moments about a point on it
                px, py = (self._equations.model.coords[self._ends[edge, 0]] - self._origin) / self._scale
                yield np.array([py, -px, 1])
            return
        for edge in path:
            if chosen:
                yield np.cross(self._lines[chosen[0]], self._lines[edge])
            else:
                yield from self._equations_to_try(member, [edge])

    @staticmethod
    def _is_zero(crossed: Floats) -> np.ndarray:
        return np.abs(crossed).max(axis=1) < _ON_LINE

    def _cuts(self, member: int, weights: Floats) -> Iterator[Cut]:
        """Those in which one equation has no unknown but the member's force."""
        if np.linalg.norm(weights) < 1e-6:
            return
        weights = weights / np.linalg.norm(weights)
        parts = np.abs(self._lines @ weights)
        idle = frozenset(np.flatnonzero(parts < _ON_LINE).tolist())
        if parts[member] < 1e-4 or self._way_round(member, idle):
            return
        # A joint at the centre may stay with either side, so not every member that drops out need be cut.
        reactions = frozenset(edge for edge in idle if edge >= self._count)
        choices = dict.fromkeys(self._separating(member, idle, reactions, _MOST_SEARCHED - 1))
        first, second = self._ends[member].tolist()
        for removed in choices or [idle]:
            yield self._parted(member, weights, self._reached(first, {member, *removed}), second)
            if reactions or not choices:  # then what lies between the two sides may go with either
                yield self._parted(member, weights, self._reached(second, {member, *removed}), first)

    def _separating(self, member: int, idle: Set[int], removed: frozenset[int], more: int) -> Iterator[frozenset[int]]:
        """Each way to part the member's ends by removing up to `more` further idle edges."""
        path = self._way_round(member, removed)
        if not path:
            yield removed
        elif more:
            for edge in path:
                if edge in idle:
                    yield from self._separating(member, idle, removed | {edge}, more - 1)

    def _parted(self, member: int, weights: Floats, near: Iterable[int], other_end: int) -> Cut:
        """The cut between the nodes near one end of the member, and its other end."""
        # Pieces that the removal set adrift go with the far side, if they touch it.
        far = self._reached(other_end, {edge for node in near for edge, _ in self._edges_at[node]})
        rest = set(range(self._ground + 1)) - set(far)
        sides = [side for side in (rest, set(far)) if self._ground not in side or not len(self._open)]
        inside = np.zeros(self._ground + 1, bool)
        inside[list(min(sides, key=lambda side: len(side - {self._ground})))] = True
        crossing = np.flatnonzero(inside[self._ends[:, 0]] != inside[self._ends[:, 1]])
        nodes = np.flatnonzero(inside[:-1])
        restraints = self._open[crossing[crossing >= self._count] - self._count]
        a, b, c = weights
        if abs(c) < _ON_LINE:
            direction = np.array([a, b]) * np.sign(b if abs(b) > 1e-9 else a) / np.hypot(a, b)
            return Cut(member, nodes, crossing[crossing < self._count], restraints, None, direction)
        centre = self._origin + np.array([-b, a]) / c * self._scale
        return Cut(member, nodes, crossing[crossing < self._count], restraints, centre, None)

    def section(self, cut: Cut, case: LoadCase) -> Section:
        """The equation of the free body, with the reactions that the whole body gives."""
        equations = self._equations
        model = self._equations.model
        body = self._body
        loads = model.by_node(equations.loads(case))
        reactions = np.zeros(model.coords.shape)
        known = -body.weights @ body.sums @ loads.ravel()
        np.add.at(reactions, model.supports.node[body.fixed], model.supports.direction[body.fixed] * known[:, None])
        if cut.centre is None:
            factors = np.tile(np.asarray(cut.direction), (len(loads), 1))
        else:
            x, y = (model.coords - cut.centre).T
            factors = np.column_stack([-y, x])
        factors[np.abs(factors) < 1e-12 * np.abs(factors).max()] = 0
        terms = [
            Term(node, axis, forces is reactions, forces[node, axis], factors[node, axis])
            for forces in (reactions, loads)
            for node in cut.nodes.tolist()
            for axis in (0, 1)
            if factors[node, axis] and abs(forces[node, axis]) > 1e-13 * np.abs(loads).max()
        ]
        first, second = model.members.ends[cut.member]
        if first in cut.nodes:
            node = first
            pull = equations.along[cut.member]
        else:
            node = second
            pull = -equations.along[cut.member]
        return Section(cut, float(factors[node] @ pull), terms, loads, reactions)


def section_through(equations: Equations, member: int, case: LoadCase) -> Section | None:
    cutter = Cutter(equations, whole_body(equations))
    cut = cutter.cut(member)
    return cutter.section(cut, case) if cut else None
