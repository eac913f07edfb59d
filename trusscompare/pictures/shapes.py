"""Supports, arrows and moments, in the textbook's shapes. Points are (to the left, onward), from the symbol's place."""

from typing import Any, NamedTuple

import numpy as np

from ..model import Floats
from .marks import UP, Dots, Lines, Vector, left_of
from .style import INK, PLATE

OWN = "own"  # in place of a colour: that of the symbol
SMALL_TURN = 12  # the radii of moments
TURN = 15
WIDE_TURN = 19


class Box(NamedTuple):
    centre: Vector
    along: Vector
    half: tuple[float, float]  # its length and its width


class Shape(NamedTuple):
    parts: list[Lines | Dots]
    tip: Vector = (0, 0)  # where its label goes
    onward: Vector = UP  # and on which side
    needs: Box | None = None  # what must be clear, for this to be chosen


def _lines(lines: Any, width: float, colour: str = OWN, fill: str = "", layer: int = 2) -> Lines:
    return Lines(None, colour, width, np.array(lines, float), fill=fill, layer=layer)


def _arrow(line: Any, width: float = 1.1, head: float = 6) -> Lines:
    return Lines(None, OWN, width, np.array([line], float), head=head, layer=4)


def _ground(depth: float, half: int = 9) -> list[Lines | Dots]:
    hatch = [[(x, depth), (x - 3, depth + 3.5)] for x in range(3 - half, half + 1, 3)]
    return [_lines([[(-half, depth), (half, depth)]], 0.9), _lines(hatch, 0.5)]


def _wheels(depth: float) -> list[Lines | Dots]:
    centres = np.array([(-3.6, depth + 1.9), (3.6, depth + 1.9)])
    return [Dots(None, OWN, 3.2, centres, layer=3), *_ground(depth + 3.8)]


def _triangle(depth: float) -> Lines:
    return _lines([[(0, 0), (-6, depth), (6, depth), (0, 0)]], 0.8, fill=PLATE, layer=3)


def _supports() -> dict[str, list[Lines | Dots]]:
    zigzag = [(0, 0), (0, 5), *((3.5 * (-1) ** k, 6 + 2.2 * k) for k in range(6)), (0, 18), (0, 21)]
    turns = np.linspace(0, 4 * np.pi, 40)
    spiral = np.column_stack([np.sin(turns), np.cos(turns)]) * (3 + turns / 2)[:, None]
    return {
        "pin": [_triangle(11), *_ground(11)],
        "roller": [_triangle(9), *_wheels(9)],
        "fixed": _ground(0, 12),
        "guided": [_lines([[(-8, 0), (8, 0)]], 1.6), *_wheels(0.8)],
        "clamp": [Dots(None, OWN, 8, np.zeros((1, 2)), PLATE, square=True, layer=3)],
        "link": [_lines([[(0, 0), (0, 13)]], 0.9), Dots(None, OWN, 2.8, np.array([(0, 13.0)])), *_ground(14.5, 6)],
        "spring": [_lines([zigzag], 0.8), *_ground(21, 6)],
        "coil": [_lines([[*spiral, (0, 14)]], 0.7), *_ground(14, 6)],
    }


def _forces(length: float, first: int) -> list[Shape]:
    """Beyond its node (1) or short of it (-1); then farther off, past a support; then beside a member in its line."""
    places = [(sign, gap, 0) for sign in (first, -first) for gap in (4, 12, 19)]
    places += [(sign, 4, side) for side in (8, -8, 15, -15) for sign in (1, -1)] + [(first, 28, 0)]
    shapes = []
    for sign, gap, side in places:
        near = (side, sign * gap)
        far = (side, sign * (gap + length))
        skip = 3.5 if (gap, side) == (4, 0) else 0  # the members crowd together at their node
        needs = Box((side, sign * (gap + length / 2 + skip)), UP, (length / 2, 2.2))
        shapes.append(Shape([_arrow([near, far][::sign])], far, (0, sign), needs))
    return shapes


def arc(sense: float, toward: Floats, radius: float) -> Floats:
    """(12, 2): the line of a moment on the paper, counter-clockwise if `sense` is positive."""
    angles = np.arctan2(toward[1], toward[0]) + np.sign(sense) * np.linspace(-1.25, 1.25, 12)
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


def _moment(sense: int, toward: Floats, radius: float, centre: Vector = (0, 0)) -> Shape:
    line = centre + arc(-sense, toward, radius)  # a shape's axes are the paper's in a mirror
    needs = Box(0.8 * radius * toward, toward, (0.25 * radius, 0.6 * radius))
    return Shape([_arrow(line, 1.0, 5.5)], centre + radius * toward, toward, needs)


def _on_a_joint() -> dict[str, Shape]:
    """A bar pulls at the joint itself. A beam is cut a little way out."""
    return {
        "bar force": Shape([_arrow([(0, 3), (0, 36)])], (0, 36)),
        "beam force": Shape([_lines([[(0, 0), (0, 25)]], 2.0, INK), _arrow([(0, 25), (0, 46)])], (0, 46)),
        "beam shear": Shape([_arrow([(0, 25), (-19, 25)])], (-19, 25), (-1, 0)),
        "beam moment": _moment(-1, np.array([1.0, 1.0]) / 2**0.5, 11, (0, 21)),
    }


def moment_shape(sense: float, radius: int) -> str:
    return f"{'counter-clockwise' if sense > 0 else 'clockwise'} {radius}"


def _all_shapes() -> dict[str, list[Shape]]:
    shapes = {name: [Shape(parts)] for name, parts in _supports().items()}
    shapes |= {name: [shape] for name, shape in _on_a_joint().items()}
    shapes["axis"] = [Shape([_arrow([(0, 0), (0, 15)], 0.6, 3.5)], (0, 15))]
    for name, first in (("pull", 1), ("push", -1)):
        shapes[name] = _forces(24, first)
        shapes[f"small {name}"] = _forces(14, first)
    onward = np.array(UP)
    sides = (onward, -onward, -left_of(onward), left_of(onward))
    for sense in (1, -1):
        for radius in (SMALL_TURN, TURN, WIDE_TURN):
            shapes[moment_shape(sense, radius)] = [_moment(sense, side, radius) for side in sides]
    return shapes


# A painter draws the first of a name's shapes that has what it needs, or else the first of all.
SHAPES = _all_shapes()
