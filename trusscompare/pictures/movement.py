"""Pictures of movement: the deformed shape, and the motion of a mechanism."""

from typing import NamedTuple

import numpy as np

from ..assessment.diagrams import curves, largest_movement
from ..comparison import CaseComparison
from ..model import Floats, Model, Solution, largest
from ..statics import Instability
from ..text.notation import short, shown
from .marks import DOWN, UP, Dots, Key, Lines, Note, Symbol, left_of
from .nodal_forces import Push, add_push
from .picture import Picture
from .style import ACCENT, END_ON, FAINT, INK, REACTION, TENSION

_MOST_NOTED = 200  # joints whose movements are written out
_SMALL = 500  # members, from which each is drawn so small that a few points make its curve


class Deformed(NamedTuple):
    """Movements as they are drawn, which is `magnification` times their size."""

    solution: Solution
    magnification: float
    of_nodes: Floats  # (n, dim)
    points: Floats  # (m, k, dim): along every member
    shifts: Floats  # of those points. A beam follows its elastic curve


def deformed(result: CaseComparison, solution: Solution, magnification: float | None = None) -> Deformed:
    """By default, with a round magnification that shows well."""
    assert solution.displacements is not None
    model = result.model
    clean = result.scales.displacement.clean
    moved = clean(solution.displacements[:, : model.dim])
    points = model.coords.take(model.members.ends, 0)
    shifts = moved.take(model.members.ends, 0)
    if model.is_frame:
        t = np.linspace(0, 1, 21 if len(points) < _SMALL else 5)
        found = curves(solution)
        along = (model.spans / model.lengths[:, None])[:, None]
        shifts = clean(
            found["slide"].at(t)[:, :, None] * along + found["deflection"].at(t)[:, :, None] * left_of(along)
        )
        points = points[:, :1] + t[:, None] * model.spans[:, None]
    if magnification is None:
        most = np.linalg.norm(shifts, axis=2).max()
        magnification = round_down(0.1 * model.size / most) if most else 1.0
    return Deformed(solution, magnification, magnification * moved, points, magnification * shifts)


def round_down(value: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that is no more than the value."""
    power = 10.0 ** np.floor(np.log10(value))
    return float(max(step for step in (0.5, 1, 2, 5) if step * power <= value) * power)


def describe_deformed(picture: Picture, result: CaseComparison, shape: Deformed) -> None:
    """The deformed shape over the original."""
    model = picture.model
    drop = np.array([0.0, -26.0]) if model.dim == 1 else None  # a chain is drawn below its original
    slack = result.is_slack
    picture.ghost()
    for which, width, style in ((~slack, picture.weight, "-"), (slack, picture.weight / 2, ":")):
        if which.any() and model.is_frame:
            picture.add(Lines(shape.points[which], TENSION, width, drop, style, moves=shape.shifts[which]))
        elif which.any():
            picture.add(Lines(model.members.ends[which], TENSION, width, drop, style, moves=shape.of_nodes))
    if picture.roomy:
        pins = np.flatnonzero(~(model.active[:, -1] & model.is_frame))
        picture.add(Dots(pins, TENSION, 4.5, drop, moves=shape.of_nodes, fine=True))
    if picture.roomy and drop is not None:
        stay_and_go = np.stack([0 * shape.of_nodes, shape.of_nodes], axis=1)
        picture.add(Lines(model.coords[:, None], FAINT, 0.5, np.array([0 * drop, drop]), layer=1, moves=stay_and_go))

    picture.key("original", FAINT)
    if shape.shifts.any():
        _note_the_largest(picture, shape, drop)
        picture.keys.append(Key("deformed, with displacements", TENSION, times=shape.magnification))
    else:
        picture.key("nothing moves", TENSION)
    if slack.any():
        picture.key("slack", TENSION, 0.9, ":")
    if picture.zooms and len(model.coords) <= _MOST_NOTED:
        _note_components(picture, shape, drop)


def _note_the_largest(picture: Picture, shape: Deformed, drop: Floats | None) -> None:
    sizes = np.linalg.norm(shape.shifts, axis=2)
    place = np.unravel_index(sizes.argmax(), sizes.shape)
    at = shape.points[place]
    moves = shape.shifts[place]
    as_shown = shown(picture.model, "displacement")
    text = f"largest: {short(largest_movement(shape.solution).size * as_shown.factor)} {as_shown.unit}".strip()
    picture.add(
        Dots(at[None], TENSION, 3, drop, TENSION, layer=6, moves=moves[None]),
        Note(at, DOWN, text, TENSION, drop, moves),
    )


def _note_components(picture: Picture, shape: Deformed, drop: Floats | None) -> None:
    """At each joint that moves, as books ask for them."""
    model = picture.model
    as_shown = shown(model, "displacement")
    moving = np.flatnonzero(shape.of_nodes.any(axis=1))
    for node in moving:
        parts = shape.of_nodes[node] * as_shown.factor / shape.magnification
        text = f"({', '.join(map(short, parts.tolist()))})"
        picture.add(Note(model.coords[node], DOWN, text, TENSION, drop, shape.of_nodes[node]))
    if len(moving):
        picture.key(as_shown.titled(f"at joints: movement in {', '.join('xyz'[: model.dim])}"))


def exaggerated(model: Model, mode: Floats) -> Floats:
    """(n, dim): a free motion, at a size that shows well."""
    motion = mode[:, : model.dim]
    size = max(0.04 * model.size, min(0.12 * model.size, 0.3 * float(np.median(model.lengths))))
    return motion * size / (largest(motion) or 1)


def describe_mechanism(picture: Picture, motion: Floats, instability: Instability) -> None:
    """A free motion of an unstable structure, with the bars or supports that would cure it."""
    model = picture.model
    picture.swings = True
    picture.ghost()
    picture.joints(FAINT)
    picture.add(Lines(model.members.ends, ACCENT, picture.weight, moves=motion))
    picture.key("as given", FAINT)
    picture.key("free motion, exaggerated", ACCENT)
    if picture.roomy:
        picture.add(Dots(np.arange(len(motion)), ACCENT, 4.5, moves=motion, fine=True))
        drawn = np.linalg.norm(motion @ picture.matrix, axis=1) * picture.scale
        far = np.flatnonzero(drawn > 12)[: picture.most_symbols * 4]
        short_of_the_dot = motion[far] * (1 - 3 / drawn[far, None])
        moves = np.stack([0 * short_of_the_dot, short_of_the_dot], axis=1)
        picture.add(Lines(model.coords[far, None], INK, 0.7, layer=4, head=5, moves=moves))
    _add_cure(picture, instability)


def _add_cure(picture: Picture, instability: Instability) -> None:
    model = picture.model
    cure = instability.cure
    if not cure:
        return
    for bar in cure.bars:
        ends = model.coords[list(bar)]
        picture.add(Lines(ends[None], REACTION, 1.3, style="--"), Note(ends.mean(axis=0), UP, "add bar", REACTION))
    for node, axis in cure.supports:
        text = f"hold in {model.axes[axis]}"
        if axis < model.dim and np.linalg.norm(picture.matrix[axis]) <= END_ON:
            picture.add(Symbol("push", model.coords[node], (0.6, 0.8), REACTION, text))
        else:
            add_push(picture, Push(node, np.eye(model.width)[axis]), REACTION, text)
    picture.key("a cure", REACTION, 1.3, "--" if cure.bars else "-")
