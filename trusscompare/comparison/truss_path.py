"""The joints of a truss that a moving load bears on, from those that its path names.

A leg joins two nodes that are named one after the other. Where it passes other joints, either the deck bears on those
too, or it spans over them. The path is taken only where its form shows which.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ..model import Floats, InputError, Model
from ..text.words import named

_STRAIGHT = 1e-9  # the share of a leg's length that a joint on its line may add to it
_NEARLY_STRAIGHT = 1.15  # times a leg's length: two members with a kink of 60°
_LONGEST_WAY = 2  # times a leg's length, which is enough for a semicircle
_MOST_SPELT = 100  # characters of a suggested path


class _Leg(NamedTuple):
    passed: list[int]  # the joints between its ends, in order
    is_run: bool = False  # whether members join them in a straight line, with no member beside that from end to end


def loaded_joints(model: Model, nodes: list[int]) -> list[int]:
    """`nodes`, with the joints of straight runs between them filled in, unless they are a deck on alternate joints."""
    joined = {frozenset(ends) for ends in model.members.ends.tolist()}
    legs = [_leg(model, start, end, joined) for start, end in pairwise(nodes)]
    passed = [joint for leg in legs for joint in leg.passed]
    if not passed:
        return nodes
    filled = [nodes[0]]
    for leg, end in zip(legs, nodes[1:], strict=True):
        filled += [*leg.passed, end]
    if len(set(filled)) < len(filled):
        raise InputError(
            "the path turns back over joints that it has passed; name them in order, or add "
            "--only-named to load just those named",
            file=model.source,
        )
    shorthand = _names_only_corners(model, nodes, legs) or _has_one_long_run(nodes, legs)
    alternate = _names_alternate_joints(legs)
    if shorthand and not alternate:
        return filled
    if alternate and not shorthand:
        return nodes
    raise InputError(
        f"the path passes {named('joint', model.node_ids, passed)}, which the deck may bear on or "
        f"span over; name every joint that it bears on{_as_in(model, filled)}, or add --only-named to load just "
        "those named",
        file=model.source,
    )


def _as_in(model: Model, nodes: list[int]) -> str:
    path = ",".join(model.node_ids[node] for node in nodes)
    if len(path) > _MOST_SPELT:
        return ""
    return f", as in --path {path}"


def _names_only_corners(model: Model, nodes: list[int], legs: list[_Leg]) -> bool:
    """Whether each leg that passes joints is a whole straight run, from one corner or end of the path to the next."""
    is_midway = [False] * len(nodes)
    for k in range(1, len(nodes) - 1):
        is_midway[k] = bool(_on_line(model, nodes[k - 1], nodes[k + 1], [nodes[k]]))
    return all(leg.is_run and not (is_midway[k] or is_midway[k + 1]) for k, leg in enumerate(legs) if leg.passed)


def _has_one_long_run(nodes: list[int], legs: list[_Leg]) -> bool:
    """Whether one leg alone passes joints, and no fewer than are named. No deck has such a gap."""
    passing = [leg for leg in legs if leg.passed]
    return len(passing) == 1 and passing[0].is_run and len(passing[0].passed) >= len(nodes)


def _names_alternate_joints(legs: list[_Leg]) -> bool:
    """Whether two or more legs each pass one joint, and so does every other, but for a half panel at either end."""
    counts = [len(leg.passed) for leg in legs]
    return max(counts) == 1 and sum(counts) >= 2 and all(counts[1:-1])


def _leg(model: Model, start: int, end: int, joined: set[frozenset[int]]) -> _Leg:
    between = _on_line(model, start, end, slice(None))
    is_chain = all(frozenset(pair) in joined for pair in pairwise([start, *between, end]))
    if frozenset((start, end)) in joined:
        if is_chain:
            return _Leg(between)
        return _Leg([])
    if between:
        return _Leg(between, is_run=is_chain)
    return _Leg(_on_bent_chord(model, start, end))


def _on_line(model: Model, start: int, end: int, among: Sequence[int] | slice) -> list[int]:
    """The nodes that lie strictly between two others, in order."""
    coords = model.coords
    length = np.linalg.norm(coords[end] - coords[start])
    from_start = np.linalg.norm(coords[among] - coords[start], axis=1)
    to_end = np.linalg.norm(coords[among] - coords[end], axis=1)
    slack = _STRAIGHT * length
    found = np.flatnonzero((from_start + to_end <= length + slack) & (from_start > slack) & (to_end > slack))
    return np.arange(len(coords))[among][found[np.argsort(from_start[found])]].tolist()


def _on_bent_chord(model: Model, start: int, end: int) -> list[int]:
    """The joints of a cambered or arched chord between two nodes. A way round by one joint of the web is none."""
    span: Floats = model.coords[end] - model.coords[start]
    length = float(np.linalg.norm(span))
    joints, distance = _shortest_way(model, start, end, _LONGEST_WAY * length)
    along = (model.coords[joints] - model.coords[start]) @ span
    abreast = (along > _STRAIGHT * length**2) & (along < (1 - _STRAIGHT) * length**2)
    if abreast.sum() >= 2 or distance <= _NEARLY_STRAIGHT * length:
        return joints
    return []


def _shortest_way(model: Model, start: int, end: int, limit: float) -> tuple[list[int], float]:
    """The joints on the way along members, and its length. That is infinite where there is no way within the limit."""
    from scipy.sparse import csr_matrix
    from scipy.sparse.csgraph import dijkstra

    count = len(model.coords)
    first, second = np.sort(model.members.ends, axis=1).T
    _, once = np.unique(first * count + second, return_index=True)
    graph = csr_matrix((model.lengths[once], (first[once], second[once])), shape=(count, count))
    distances, toward_end = dijkstra(graph, directed=False, indices=end, return_predecessors=True, limit=limit)
    joints = []
    node = int(toward_end[start])
    while node >= 0 and node != end:
        joints.append(node)
        node = int(toward_end[node])
    return joints, float(distances[start])
