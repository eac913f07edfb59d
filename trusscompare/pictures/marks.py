"""What a picture is made of.

A mark stands `at` places of the model, given as coordinates or as the indices of nodes, and is set off from them `by`
points, which keep their size at any scale. An offset or a direction with two components lies on the paper, and one
with three turns with a space truss. What `moves` is drawn that far from its place, and a painter may vary how far.
A higher layer covers a lower one.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..model import Floats, Ints
from .style import INK, PAPER, Colour, Ramp

Places = np.ndarray  # (..., dim) coordinates, or (...) nodes
Vector = Sequence[float] | Floats
UP = (0.0, 1.0)
DOWN = (0.0, -1.0)


class Subject(NamedTuple):
    """What a mark stands for, so that it can be picked."""

    of: str  # support, reaction, or the kind of load: force, couple or line
    at: Floats  # (dim,)
    way: Floats | None = None  # of a force
    tier: int = 0  # how many line loads lie under it


class Stroke(NamedTuple):
    """Members, each from end to end."""

    members: Ints
    colour: Colour
    width: float
    style: str = "-"
    layer: int = 2


class Lines(NamedTuple):
    """k lines of p points each. `at` and `by` broadcast against each other."""

    at: Places | None  # None within a shape
    colour: Colour
    width: float
    by: Any = None
    style: str = "-"
    layer: int = 2
    head: float = 0  # the length of an arrowhead at the end of each
    fill: str = ""
    opacity: float = 1  # of the fill
    moves: Floats | None = None  # one for each place, or if those are nodes, one for every node
    subject: Subject | None = None


class Dots(NamedTuple):
    at: Places | None
    colour: Colour
    size: float
    by: Any = None
    fill: str = PAPER
    square: bool = False
    layer: int = 5
    moves: Floats | None = None
    fine: bool = False  # whether they may go, where a picture is too small for them


class Symbol(NamedTuple):
    """One of `shapes.SHAPES`, pointing a way, and its label."""

    shape: str
    at: Places | None  # None for the middle of a free body
    way: Vector
    colour: str = INK
    text: str = ""
    subscript: str = ""
    value: str = ""  # follows the subscript
    subject: Subject | None = None


class Note(NamedTuple):
    """Level text, as near as there is room for to a place and a direction from it."""

    at: Places
    toward: Vector
    text: str
    colour: str = INK
    by: Vector | None = None
    moves: Floats | None = None
    subscript: str = ""


Mark = Lines | Dots | Symbol | Note


class Labels(NamedTuple):
    """Text along members."""

    members: Ints
    texts: list[str]
    colours: list[str]
    urgent: Sequence[int] = ()  # the members whose labels are kept however crowded the picture is


class Key(NamedTuple):
    """A remark, or with a colour what a kind of line means, or with a ramp a colour bar from `text` to `to`."""

    text: str
    colour: str = ""
    width: float = 1.8
    style: str = "-"
    ramp: Ramp | None = None
    to: str = ""
    times: float = 0  # the magnification of what moves, which the painter adds to the text


def left_of(vector: Floats) -> Floats:
    return vector[..., ::-1] * [-1, 1]


def clipped(name: str) -> str:
    """An id as a label: short, and with nothing that a font or an SVG file cannot hold."""
    name = name[:25]
    if not name.isprintable():
        name = "".join(map(_printable, name))
    if len(name) > 24:
        return name[:23] + "…"
    return name


def _printable(letter: str) -> str:
    if letter.isprintable():
        return letter
    if letter.isspace():
        return " "
    return "\ufffd"
