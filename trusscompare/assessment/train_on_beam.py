"""The worst positions of a train on lines that are cubic between the same breaks.

The train's effect is a cubic of its front too, until an axle comes to a break. That cubic depends on the axles only
through Σ load·sᵏ over each piece, where s is an axle's share of the way along it. Those sums serve every line.
"""

from collections.abc import Callable, Sequence
from math import comb
from typing import NamedTuple

import numpy as np

from ..model import Floats, Ints
from .trains import TIE, Crossing, Line, Worst, crossing, each_way, worst_among

_TERMS = 4
_AT_ONCE = 100_000  # gaps between fronts, times lines or axles: few enough for the arrays to stay in cache


class _Peaks(NamedTuple):
    """(2, lines) each: for the greatest effect, and for the greatest of its negative."""

    heights: Floats
    fronts: Floats


def worst_on_beam(
    lines: Sequence[Line],
    axles: Sequence[tuple[float, float]],
    progress: Callable[[str], None] = lambda stage: None,
) -> list[Worst]:
    if not lines:
        return []
    breaks = lines[0].breaks
    coefficients = np.stack([line.coefficients for line in lines], axis=2)
    series = _taylor_series(breaks, coefficients)
    ways = [crossing(train, breaks) for train in each_way(axles)]
    ties = TIE * ways[0].train.loads.sum() * np.abs(coefficients).max(axis=(0, 1))
    size = max(1, _AT_ONCE // max(len(lines), len(axles), len(breaks)))
    total = sum(len(way.gaps) for way in ways)
    done = 0
    peak_fronts = []
    for way in ways:
        on_start = np.bincount(way.arrivals[0], way.train.loads, len(way.fronts)).astype(float)
        on_end = np.bincount(way.arrivals[-1], way.train.loads, len(way.fronts)).astype(float)
        batches = []
        for first in range(0, len(way.gaps), size):
            progress(f"moving the train, position {done + 1:,} of {total:,}")
            gaps = np.arange(first, min(first + size, len(way.gaps)))
            cubics = _cubics(way, gaps, breaks, series)
            leaving = np.outer(on_end[gaps], coefficients[-1].sum(axis=0))
            entering = np.outer(on_start[gaps + 1], coefficients[0, 0])
            batches.append(_peaks(cubics, leaving, entering, way.fronts[first : gaps[-1] + 2], ties))
            done += len(gaps)
        heights, fronts = np.stack(batches, axis=1)
        peak_fronts.append(_first_highest(heights, fronts, ties).fronts)
    found = []
    for k, line in enumerate(lines):
        tried = [(way.train, fronts[:, k]) for way, fronts in zip(ways, peak_fronts, strict=True)]
        found.append(worst_among(line, tried))
    return found


def _taylor_series(breaks: Floats, coefficients: Floats) -> list[Floats]:
    """For each power j of the train's travel: ((4 - j)·p, lines), what Σ load·sᵏ of each piece adds to its factor."""
    widths = np.diff(breaks)[:, None]
    series = []
    for j in range(_TERMS):
        series.append(np.vstack([comb(j + k, j) * coefficients[:, j + k] / widths**j for k in range(_TERMS - j)]))
    return series


def _cubics(way: Crossing, gaps: Ints, breaks: Floats, series: list[Floats]) -> list[Floats]:
    """(gaps, lines) for each power of the share of the gap that the train has travelled."""
    train = way.train
    count = len(breaks) - 1
    starts = way.fronts[gaps, None] + train.offsets
    piece = np.searchsorted(breaks, starts + way.gaps[gaps, None] / 2) - 1
    row, axle = np.nonzero((piece >= 0) & (piece < count))
    piece = piece[row, axle]
    shares = (starts[row, axle] - breaks[piece]) / np.diff(breaks)[piece]
    sums = np.empty((len(gaps), _TERMS, count))
    parts = train.loads[axle]
    for k in range(_TERMS):
        sums[:, k] = np.bincount(row * count + piece, parts, len(gaps) * count).reshape(-1, count)
        parts = parts * shares
    rows = sums.reshape(len(gaps), -1)
    return [rows[:, : len(terms)] @ terms * way.gaps[gaps, None] ** j for j, terms in enumerate(series)]


def _peaks(cubics: list[Floats], leaving: Floats, entering: Floats, fronts: Floats, ties: Floats) -> _Peaks:
    """Over the gaps between `fronts`.

    An axle that stands right on an end of the path adds `leaving` as a gap begins, or `entering` as it ends.
    """
    a, b, c, d = cubics
    zeros = np.zeros(a.shape)
    ones = np.ones(a.shape)
    low, high = _turning_points(b, c, d)
    at_low, at_high = (a + s * (b + s * (c + s * d)) for s in (low, high))
    at_end = a + b + c + d
    values = np.stack([a, a + leaving, at_low, at_high, at_end, at_end + entering], axis=1)
    shares = np.stack([zeros, zeros, low, high, ones, ones], axis=1)
    places = fronts[:-1, None, None] * (1 - shares) + fronts[1:, None, None] * shares
    values = values.reshape(-1, len(ties))
    places = places.reshape(-1, len(ties))
    greatest = _first_highest(values, places, ties)
    least = _first_highest(-values, places, ties)
    return _Peaks(np.array([greatest.heights, least.heights]), np.array([greatest.fronts, least.fronts]))


def _turning_points(b: Floats, c: Floats, d: Floats) -> tuple[Floats, Floats]:
    """Two places from 0 to 1, in order, which include any roots there of the slope b + 2cs + 3ds²."""
    # This form of the roots loses no digits where d is next to nothing.
    q = -(c + np.copysign(np.sqrt(np.maximum(c * c - 3 * b * d, 0)), c))
    with np.errstate(all="ignore"):
        one, other = (np.fmin(np.fmax(root, 0), 1) for root in (q / (3 * d), b / q))
    return np.minimum(one, other), np.maximum(one, other)


def _first_highest(heights: Floats, fronts: Floats, ties: Floats) -> _Peaks:
    """Down the first axis: the greatest height, and the first front that comes within `ties` of it."""
    highest = heights.max(axis=0)
    first = np.argmax(heights >= highest - ties, axis=0)
    return _Peaks(highest, np.take_along_axis(fronts, first[None], axis=0)[0])
