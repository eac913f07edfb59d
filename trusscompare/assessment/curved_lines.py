"""An influence line that is a cubic between breaks, as a beam's is, with its exact extremes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model import Floats
from .curve import Curve
from .trains import Line, Position

# Where the unit load is put, in each piece. Four values fix a cubic, and these lose fewest digits in doing so.
PLACES = (1 - np.cos(np.pi * (np.arange(4) + 0.5) / 4)) / 2
_TO_COEFFICIENTS = np.linalg.inv(np.vander(PLACES, increasing=True))
_DRAWN = np.linspace(0, 1, 21)


def _cubics(breaks: Floats, samples: Floats) -> Curve:
    """Its places are distances, and not shares of a length."""
    return Curve(np.zeros(len(samples), np.intp), breaks[:-1], breaks[1:], samples @ _TO_COEFFICIENTS.T)


@dataclass(frozen=True, eq=False)
class CurvedLine:
    breaks: Floats  # (p + 1,): distances along the path
    samples: Floats  # (p, 4): with the load at PLACES
    zero: float  # anything smaller is round-off

    @cached_property
    def _curve(self) -> Curve:
        return _cubics(self.breaks, self.samples)

    def _clean(self, values: Floats) -> Floats:
        return np.where(np.abs(values) <= self.zero, 0.0, values)

    def ordinates(self, distances: Floats, after: bool = False) -> Floats:
        """At a jump, the value just before, unless it is wanted `after`. Off the path it is zero."""
        slack = 1e-12 * self.breaks[-1]
        piece = np.searchsorted(self.breaks, distances + (slack if after else -slack)) - 1
        piece = np.clip(piece, 0, len(self.samples) - 1)
        s = (distances - self.breaks[piece]) / np.diff(self.breaks)[piece]
        values = np.zeros(distances.shape)
        for coefficient in self._curve.coefficients.T[::-1]:
            values = values * s + coefficient[piece]
        return self._clean(values * ((distances >= -slack) & (distances <= self.breaks[-1] + slack)))

    def points(self) -> tuple[Floats, Floats]:
        """Distances and values to draw it through, with every extreme. A distance comes twice at a jump."""
        curve = self._curve
        turning = curve.turning_points()
        s = np.sort(np.hstack([np.tile(_DRAWN, (len(turning), 1)), turning]), axis=1)
        at = curve.place(s).ravel()
        values = self._clean(curve.within(s).ravel())
        is_new = (np.diff(at) > 1e-9 * self.breaks[-1]) | (np.abs(np.diff(values)) > 1e-7 * np.abs(values).max())
        return at[np.r_[True, is_new]], values[np.r_[True, is_new]]

    def extremes(self) -> tuple[Position, Position]:
        """The greatest and the least."""
        least, least_at, greatest, greatest_at = (float(values[0]) for values in self._curve.extremes())
        greatest, least = self._clean(np.array([greatest, least])).tolist()
        return Position(greatest, greatest_at, True), Position(least, least_at, True)

    @property
    def in_pieces(self) -> Line:
        return Line(self.breaks, self._curve.coefficients, self.zero)
