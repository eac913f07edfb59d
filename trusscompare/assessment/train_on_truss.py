"""The worst positions of a train on lines that are straight between nodes.

The train's effect is straight too, until an axle comes to a node. There its slope changes by the axle's load times
the line's change of slope. So two running sums give the effect at every such front.
"""

from collections.abc import Callable, Sequence

import numpy as np

from ..model import Floats
from .trains import TIE, Crossing, Line, Worst, crossing, each_way, first_peak, worst_among

_ZERO = 1e-11  # of a line's largest ordinate
_STRAIGHT = 1e-13  # likewise: how far a node may lie off the line between the corners on either side
_FEW_CORNERS = 0.1  # of the nodes: with more, sorting their fronts costs more than it saves


def worst_on_truss(
    distances: Floats,
    lines: Sequence[Floats],
    axles: Sequence[tuple[float, float]],
    progress: Callable[[str], None] = lambda stage: None,
) -> list[Worst]:
    """Each line has an ordinate at each distance. Where a distance comes twice, the line jumps."""
    trains = each_way(axles)
    pieces = np.flatnonzero(np.diff(distances) > trains[0].slack(distances))
    breaks = np.r_[0, distances[pieces + 1]]
    over_every_node = [crossing(train, breaks) for train in trains]
    found = []
    for count, ordinates in enumerate(lines, 1):
        progress(f"moving the train, line {count:,} of {len(lines):,}")
        coefficients = np.column_stack([ordinates[pieces], np.diff(ordinates)[pieces]])
        line = Line(breaks, coefficients, _ZERO * float(np.abs(ordinates).max()))
        if plain := _by_its_corners(line):
            tried = [(train, _peak_fronts(plain, crossing(train, plain.breaks))) for train in trains]
        else:
            tried = [(way.train, _peak_fronts(line, way)) for way in over_every_node]
        found.append(worst_among(line, tried))
    return found


def _by_its_corners(line: Line) -> Line | None:
    """The same line in far fewer pieces, as a determinate truss's can be put; or None."""
    starts, rises = line.coefficients.T
    ordinates = np.r_[starts, starts[-1] + rises[-1]]
    slack = _STRAIGHT * np.abs(ordinates).max()
    widths = np.diff(line.breaks)
    is_corner = np.r_[True, np.abs(np.diff(rises / widths)) * widths[1:] > slack, True]
    if is_corner.mean() > _FEW_CORNERS:
        return None
    breaks = line.breaks[is_corner]
    corners = ordinates[is_corner]
    through_corners = np.interp(line.breaks, breaks, corners)
    misses = np.r_[through_corners[:-1] - starts, through_corners[1:] - starts - rises]
    if np.abs(misses).max() > slack:
        return None
    return Line(breaks, np.column_stack([corners[:-1], np.diff(corners)]), line.zero)


def _peak_fronts(line: Line, way: Crossing) -> Floats:
    """Where the effect is greatest and least. The running sums lose digits, so they serve only to find those."""
    starts, rises = line.coefficients.T
    ends = starts + rises
    largest = max(np.abs(starts).max(), np.abs(ends).max())
    kinks = np.diff(np.r_[0, rises / np.diff(line.breaks), 0])
    slopes = np.cumsum(way.arriving(kinks))

    jumps = np.r_[starts, 0] - np.r_[0, ends]
    jumps[np.abs(jumps) <= 1e-15 * largest] = 0
    steps = way.arriving(jumps)
    stepping = np.flatnonzero(steps)
    jumped = steps[stepping]
    steps[1:] += slopes[:-1] * way.gaps
    after = np.cumsum(steps)

    # Where an axle is at a jump the effect has other values too, as one on either end of the path may count or not.
    first = way.arrivals[0]
    last = way.arrivals[-1]
    on_start = (first[:, None] == first) @ way.train.loads * starts[0]
    on_end = (last[:, None] == last) @ way.train.loads * ends[-1]
    before = after.copy()
    before[stepping] -= jumped
    others = np.r_[before[stepping], before[first] + on_start, after[last] + on_end]
    others_at = np.r_[stepping, first, last]

    tie = TIE * largest * way.train.loads.sum()
    peaks = [first_peak(after, tie), first_peak(-after, tie), others_at[others.argmax()], others_at[others.argmin()]]
    return way.fronts[np.unique(peaks)]
