"""The arrows at the nodes: a load as it was given, and a reaction along its restraint."""

from math import atan2, degrees, hypot
from typing import NamedTuple

import numpy as np

from ..model import Floats, Ints, LoadCase, Model, largest
from ..text.notation import restraint_axis, short, unit
from .marks import Subject, Symbol
from .picture import Picture
from .shapes import TURN, WIDE_TURN, moment_shape
from .style import ACCENT, LOAD, REACTION


class Push(NamedTuple):
    node: int
    vector: Floats  # (width,): a force, or else a moment


def components(values: Floats) -> list[Push]:
    """Of (n, width) forces, with nothing where one is NaN."""
    nodes, axes = np.nonzero(np.nan_to_num(values))
    if len(nodes) > 2000:  # no more than a sample is ever drawn, and the largest
        sample = np.union1d(np.arange(0, len(nodes), len(nodes) // 500), np.abs(values[nodes, axes]).argmax())
        nodes = nodes[sample]
        axes = axes[sample]
    vectors = np.eye(values.shape[1])[axes] * values[nodes, axes, None]
    return list(map(Push, nodes.tolist(), vectors))


def load_pushes(case: LoadCase, loads: Floats) -> list[Push]:
    """`loads` is the case's own, or what reaches the joints."""
    aimed = []
    rest = loads.copy()
    for node, x, y in case.aimed:
        aimed.append(Push(node, np.array([x, y, 0])[: loads.shape[1]]))
        rest[node] -= aimed[-1].vector
    return aimed + components(np.where(np.abs(rest) < 1e-12 * largest(loads), 0, rest))


def reaction_pushes(model: Model, reactions: Floats) -> list[Push]:
    """The force of an inclined roller, if it is all that holds its node, is one arrow."""
    supports = model.supports
    rest = reactions.copy()
    moving = supports.direction[:, : model.dim]
    holds = np.bincount(supports.node[moving.any(axis=1) & ~supports.implied], minlength=len(rest))
    inclined = []
    for node in supports.node[(np.count_nonzero(moving, axis=1) > 1) & (holds[supports.node] == 1) & ~supports.implied]:
        force = np.nan_to_num(rest[node] * (np.arange(model.width) < model.dim))
        if force.any():
            inclined.append(Push(int(node), force))
            rest[node, : model.dim] = 0
    return inclined + components(rest)


def sized(vector: Floats, model: Model, quantity: str) -> str:
    """`10 kN`, or for a force in the plane that follows neither axis, `10 kN at 240°`."""
    parts = vector.tolist()
    size = hypot(*parts)
    text = f"{short(size)} {unit(model, quantity)}".strip()
    if quantity == "force" and model.dim == 2 and min(abs(parts[0]), abs(parts[1])) > 1e-9 * size:
        text += f" at {short(degrees(atan2(parts[1], parts[0])) % 360)}°"
    return text


def described(push: Push, model: Model) -> str:
    if any(push.vector[model.dim :]):
        return sized(push.vector, model, "moment")
    return sized(push.vector, model, "force")


def add_push(
    picture: Picture, push: Push, colour: str, text: str, small: bool = False, subscript: str = "", value: str = ""
) -> None:
    """A force goes outside the structure if it can, and a moment in the widest angle at its node."""
    model = picture.model
    at = model.coords[push.node]
    force = push.vector[: model.dim]
    size = hypot(*force)
    subject = None
    if colour == REACTION:
        subject = Subject("reaction", at)
    elif colour == LOAD:
        subject = Subject("force", at, force / size) if size else Subject("couple", at)
    if size:
        way = picture.direction(force / size)
        shape = "pull" if picture.points_outward(at, force / size) else "push"
        if small:
            shape = f"small {shape}"
    else:
        way = picture.widest(np.array([push.node]))[0]
        shape = moment_shape(push.vector[-1], TURN if colour == LOAD or small else WIDE_TURN)
    picture.add(Symbol(shape, at, way, colour, text, subscript, value, subject))


def add_forces(picture: Picture, pushes: list[Push], colour: str) -> None:
    """Each with its size. Of too many, only the largest, and a sample of loads."""
    model = picture.model
    if len(pushes) <= picture.most_arrows:
        for push in pushes:
            add_push(picture, push, colour, described(push, model))
        return
    top = int(np.linalg.norm([push.vector for push in pushes], axis=1).argmax())
    sample = {top}
    if colour == LOAD:
        most = picture.most_symbols if picture.zooms else 24
        sample.update(range(0, len(pushes), 1 + len(pushes) // most))
    for k in sorted(sample):
        text = f"up to {described(pushes[k], model)}" if k == top else ""
        add_push(picture, pushes[k], colour, text, small=True)


def add_reactions(picture: Picture, reactions: Floats) -> None:
    add_forces(picture, reaction_pushes(picture.model, reactions), REACTION)


def add_restraints(picture: Picture, rows: Ints, removable: Ints) -> None:
    """An arrow along each of some restraints, by name."""
    model = picture.model
    if len(rows) > picture.most_arrows:
        return
    for row in rows:
        axis = restraint_axis(model, row)
        push = Push(model.supports.node[row], model.supports.direction[row])
        remark = " (remove)" if row in removable else ""
        if axis == "rz":
            add_push(picture, push, ACCENT, f"M{remark}")
        else:
            add_push(picture, push, ACCENT, "R", subscript=axis, value=remark)
