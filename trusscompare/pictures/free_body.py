"""The free body of one joint: what acts on it, each in its positive sense."""

from collections.abc import Iterator, Sequence
from math import hypot
from typing import NamedTuple

import numpy as np

from ..model import Model
from ..text.notation import restraint_axis
from .marks import Dots, Symbol, clipped
from .shapes import SMALL_TURN, TURN, moment_shape
from .style import INK, PAPER


class Action(NamedTuple):
    """A force or a moment on a joint, and what is written by it."""

    direction: Sequence[float]  # (width,)
    colour: str
    text: str
    subscript: str = ""
    value: str = ""
    shape: str = ""  # where it comes from a member
    away: Sequence[float] = ()  # (dim,): the way that the member leaves the joint


def from_member(model: Model, member: int, end: int, away: list[float], sheared: bool, colour: str) -> Iterator[Action]:
    """N pulls. V has the sign of the shear diagram, and M is counter-clockwise on the member's end."""
    name = clipped(model.member_ids[member])
    turns = [0.0] * (model.width - model.dim)
    yield Action(away + turns, colour, "N", name, shape="beam force" if sheared else "bar force", away=away)
    if sheared:
        yield Action([away[1], -away[0], 0], colour, "V", name, shape="beam shear", away=away)
    if turns and model.members.rigid[member, end]:
        yield Action([0, 0, -1], colour, "M", name + "ij"[end], shape="beam moment", away=away)


def from_restraint(model: Model, row: int, colour: str) -> Action:
    name = clipped(model.node_ids[model.supports.node[row]])
    direction = model.supports.direction[row].tolist()
    axis = restraint_axis(model, row)
    if axis == "rz":
        return Action(direction, colour, "C", name)
    return Action(direction, colour, "R", name + axis)


def joint_dot(is_rigid: bool) -> Dots:
    return Dots(None, INK, 5, np.zeros((1, 2)), INK if is_rigid else PAPER)


def joint_symbols(model: Model, actions: Sequence[Action]) -> list[Symbol]:
    """About the middle of the paper."""
    marks = []
    for action in actions:
        shape = action.shape
        way = action.away or action.direction[: model.dim]
        if not any(way):
            way = _away_from_members(actions)
            shape = moment_shape(action.direction[-1], TURN if action.text == "C" else SMALL_TURN)
        elif model.dim == 1:
            way = (way[0], 0)
        marks.append(Symbol(shape or "push", None, way, action.colour, action.text, action.subscript, action.value))
    return marks


def _away_from_members(actions: Sequence[Action]) -> tuple[float, float]:
    """Where a moment has most room."""
    x = -0.01 - sum(action.away[0] for action in actions if action.text == "N")
    y = -0.3 - sum(action.away[1] for action in actions if action.text == "N")
    return x / hypot(x, y), y / hypot(x, y)
