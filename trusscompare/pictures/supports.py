"""Which symbols stand for a node's support and its joint, and on which side of the node they go."""

from typing import NamedTuple

import numpy as np

from ..model import Bools, Floats, Model

_SQUARE = np.array([[0.0, -1.0], [-1.0, 0.0], [1.0, 0.0], [0.0, 1.0]])  # a support goes beneath, if it can


class Support(NamedTuple):
    kind: str  # pin, fixed, clamp, roller, guided, link, spring or coil
    direction: Floats | None = None  # (dim,): the line that it must lie along


def support_symbols(model: Model, node: int) -> list[Support]:
    supports = model.supports.take((model.supports.node == node) & ~model.supports.implied)
    ways = supports.direction[:, : model.dim]
    rigid = np.isinf(supports.stiffness)
    moves = ways.any(axis=1)
    held = ways[moves & rigid]
    clamped = (~moves & rigid).any()
    if len(held) == model.dim and (clamped or _ends_a_chain(model, node)):
        found = [Support("fixed")]
    elif len(held) == model.dim:
        found = [Support("pin")]
    elif clamped:
        found = [Support("guided", way) for way in held] or [Support("clamp")]
    elif model.dim == 3:
        found = [Support("link", way) for way in held]
    else:
        found = [Support("roller", way) for way in held]
    found += [Support("spring", way) for way in ways[moves & ~rigid]]
    if (~moves & ~rigid).any():
        found.append(Support("coil"))
    return found


def _ends_a_chain(model: Model, node: int) -> bool:
    if model.dim > 1:
        return False
    member, end = np.nonzero(model.members.ends == node)
    return len(set(np.sign(model.spans[member, 0]) * (1 - 2 * end))) == 1


def side_of_support(support: Support, members: Floats, matrix: Floats) -> Floats:
    """The way from the node to the ground. `members` is (k, 2): the ways in which they leave it, on the paper."""
    if support.direction is not None:
        line = support.direction
        if line @ matrix @ [1e-3, 1] > 0:  # try beneath first
            line = -line
        way = line @ matrix / max(float(np.linalg.norm(line @ matrix)), 1e-9)
        side = _freest(np.array([way, -way]), members, 0.85)
        if len(line) < 3:
            return side
        return line if side @ way > 0 else -line
    if support.kind == "coil":
        return _freest(_SQUARE[[1, 2, 3, 0]], members)
    if support.kind == "fixed":
        return _freest(_SQUARE, members, -1)
    return _freest(_SQUARE, members)


def _freest(sides: Floats, members: Floats, enough: float = 0.72) -> Floats:
    """The first side whose cosine with every member is below `enough`, or else the least crowded."""
    crowding = (sides @ members.T).max(axis=1, initial=-1)
    if crowding.min() < enough:
        return sides[np.argmax(crowding < enough)]
    return sides[crowding.round(6).argmin()]


def rigid_joints(model: Model) -> Bools:
    """(n,): those that are drawn solid. One beam's end on a pin is a pin."""
    ends = model.members.ends
    supports = model.supports
    count = len(model.coords)
    welded = np.bincount(ends[model.members.rigid], minlength=count)
    met = np.bincount(np.r_[ends.ravel(), model.supported], minlength=count)
    clamped = np.isin(np.arange(count), supports.node[supports.direction[:, model.dim :].any(axis=1)])
    return (welded > 1) | (welded == 1) & (clamped | (met == 1))
