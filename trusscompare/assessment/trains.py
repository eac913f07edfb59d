"""A train of axles on its way along a path, and its effect on a line at given places.

A train's place is its `front`: the distance of its first axle along the path.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..model import Floats, Ints

TIE = 1e-12  # values that differ by a smaller share of the most that a train could do are taken as equal


@dataclass(frozen=True)
class Position:
    value: float
    first_axle_at: float  # its distance along the path, which may be past either end
    forward: bool  # whether the train travels from the path's first node toward its last


@dataclass(frozen=True)
class Worst:
    """None where the train never causes a value of that sign."""

    greatest: Position | None
    least: Position | None


class Train(NamedTuple):
    """Facing one way."""

    loads: Floats  # (a,)
    offsets: Floats  # (a,): where each axle is along the path, less the front
    forward: bool

    def slack(self, breaks: Floats) -> float:
        """Places nearer to each other than this differ only by round-off."""
        return 1e-12 * float(breaks[-1] + np.abs(self.offsets).max())


def each_way(axles: Sequence[tuple[float, float]]) -> tuple[Train, Train]:
    """From each axle's load and its distance behind the first."""
    loads, behind = np.array(axles, float).T
    behind = behind - behind.min()
    return Train(loads, -behind, True), Train(loads, behind, False)


@dataclass(frozen=True, eq=False)
class Crossing:
    """The fronts at which some axle comes to a break of a line. Between two of them, no axle changes its piece."""

    train: Train
    fronts: Floats  # (f,): rising
    arrivals: Ints  # (breaks, a): at which of those each axle is on each break

    @cached_property
    def gaps(self) -> Floats:
        return np.diff(self.fronts)

    def arriving(self, weights: Floats) -> Floats:
        """(f,): the sum of load times weight, over the axles that are on breaks. There is a weight for each break."""
        rows = np.flatnonzero(weights)
        parts = np.outer(weights[rows], self.train.loads)
        return np.bincount(self.arrivals[rows].ravel(), parts.ravel(), len(self.fronts)).astype(float, copy=False)


def crossing(train: Train, breaks: Floats) -> Crossing:
    fronts = (breaks[:, None] - train.offsets).ravel()
    order = np.argsort(fronts)
    is_new = np.r_[True, np.diff(fronts[order]) > train.slack(breaks)]
    arrivals = np.empty(len(fronts), np.intp)
    arrivals[order] = np.cumsum(is_new) - 1
    return Crossing(train, fronts[order][is_new], arrivals.reshape(len(breaks), -1))


class Line(NamedTuple):
    """An influence line in p pieces. It may jump at a break, and is zero off the path."""

    breaks: Floats  # (p + 1,): rising from 0
    coefficients: Floats  # (p, terms): of powers of the share of the piece, lowest first
    zero: float  # any smaller ordinate is round-off


def worst_among(line: Line, tried: Sequence[tuple[Train, Floats]]) -> Worst:
    """The worst of some fronts of each train, with the effects summed axle by axle. Of equals, it is the first."""
    found = []
    for train, fronts in tried:
        for front, values in zip(fronts.tolist(), _effects(line, train, fronts).tolist(), strict=True):
            found.append(Position(max(values), front, train.forward))
            found.append(Position(min(values), front, train.forward))
    small = line.zero * tried[0][0].loads.sum()
    return Worst(_first_worst(found, 1, small), _first_worst(found, -1, small))


def _effects(line: Line, train: Train, fronts: Floats) -> Floats:
    """(f, 4): with every axle just before its place, or just after; and each again with any on the path's ends kept."""
    axles = fronts[:, None] + train.offsets
    slack = 2 * train.slack(line.breaks)
    length = line.breaks[-1]
    on_path = (axles >= -slack) & (axles <= length + slack)
    effects = []
    for nudge in (-slack, slack):
        parts = _ordinates(line, axles, nudge) * train.loads
        effects.append(np.sum(parts, axis=1, where=on_path))
        effects.append(np.sum(parts, axis=1, where=(axles + nudge >= 0) & (axles + nudge <= length)))
    return np.column_stack(effects)


def _ordinates(line: Line, places: Floats, nudge: float) -> Floats:
    """The nudge chooses the side of a break."""
    piece = np.searchsorted(line.breaks[1:-1], places + nudge)
    start = line.breaks[piece]
    share = np.clip((places - start) / (line.breaks[piece + 1] - start), 0, 1)
    values = np.zeros(places.shape)
    for coefficient in line.coefficients.T[::-1]:
        values = values * share + coefficient[piece]
    return values


def _first_worst(found: list[Position], sign: int, small: float) -> Position | None:
    peak = max(sign * position.value for position in found)
    if peak <= small:
        return None
    return next(position for position in found if sign * position.value >= peak - small)


def first_peak(heights: Floats, tie: float) -> int:
    """The first that comes within `tie` of the greatest."""
    return int(np.argmax(heights >= heights.max() - tie))
