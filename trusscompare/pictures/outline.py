"""Where a diagram lies beside its members, in the model's coordinates."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..assessment.curve import Curve
from ..assessment.scales import Scale
from ..assessment.trace import Trace, trace
from ..model import Floats, Ints, Model, largest
from .marks import left_of
from .style import COMPRESSION, TENSION

SAMPLES = 25  # along each piece of a curve
_SMALL = 500  # members, from which each is drawn so small that a few points make its curve
UPRIGHT_DEPTH = 0.22  # of a straight beam's length, from the least value to the greatest


class Area(NamedTuple):
    """The part of a diagram that has one sign: what lies between two (pieces, k, 2) rows of points."""

    colour: str
    base: Floats  # on the member
    edge: Floats


@dataclass(frozen=True, eq=False)
class Outline:
    model: Model
    kind: str  # axial, shear or moment
    upright: bool  # whether it is a straight beam that is read from left to right, however its members run
    curve: Curve  # with the signs that are drawn
    shown: Ints  # the members that have this diagram
    points: Trace  # on those members
    way: Floats  # (m,): -1 where a member is read from its second node, and otherwise 1
    normal: Floats  # (m, 2): toward the side on which a positive value is drawn
    peak: float  # the largest size of any value
    depth: float  # how far from its member the peak is drawn

    def _place(self, members: Ints, t: Floats, values: Floats) -> Floats:
        model = self.model
        base = model.coords[model.members.ends[members, :1]] + t[:, :, None] * model.spans[members, None]
        return base + values[:, :, None] * self.normal[members, None] * self.depth / (self.peak or 1)

    def at(self, members: Ints, t: Floats, values: Floats) -> Floats:
        """(k, 2): where values are drawn, at t = x/L."""
        return self._place(members, t[:, None], values[:, None])[:, 0]

    def base(self) -> Floats:
        """(pieces, k, 2): the points on the members."""
        return self._place(self.points.member, self.points.t, 0 * self.points.values)

    def edge(self) -> Floats:
        """(pieces, k, 2): the points on the curve."""
        return self._place(self.points.member, self.points.t, self.points.values)

    def line(self) -> Floats:
        """(pieces, k + 2, 2): the edge. At either side it comes from the next piece's value, or from the member."""
        base = self.base()
        edge = self.edge()
        joined = np.diff(self.points.member) == 0
        before = base[:, :1].copy()
        after = base[:, -1:].copy()
        before[1:][joined] = edge[:-1, -1:][joined]
        after[:-1][joined] = edge[1:, :1][joined]
        return np.hstack([before, edge, after])[self.points.values.any(axis=1)]

    def areas(self) -> Iterator[Area]:
        """The positive part, and then the negative part."""
        points = self.points
        base = self.base()
        for colour, part in ((TENSION, np.maximum(points.values, 0)), (COMPRESSION, np.minimum(points.values, 0))):
            drawn = part.any(axis=1)
            yield Area(colour, base[drawn], self._place(points.member, points.t, part)[drawn])


def members_with(model: Model, kind: str) -> Ints:
    """Every member has an axial diagram, but only beams have the other two."""
    return np.flatnonzero(model.members.beam | (kind == "axial"))


def outline_of(
    model: Model, curve: Curve, kind: str, scale: Scale, samples: int = SAMPLES, upright: bool = False
) -> Outline:
    way = np.ones(len(model.lengths))
    if upright:
        way = np.sign(model.spans[:, 0])
    normal = left_of(model.spans / model.lengths[:, None]) * way[:, None]
    if kind == "moment":
        curve = curve.times(way)
        if not model.sagging_up:
            normal = -normal  # on the side that is in tension

    shown = members_with(model, kind)
    if len(shown) >= _SMALL:
        samples = min(samples, 5)
    traced = trace(curve, samples)
    rows = np.isin(traced.member, shown)
    points = Trace(traced.member[rows], traced.t[rows], scale.clean(traced.values)[rows])

    peak = largest(points.values)
    if upright:
        depth = UPRIGHT_DEPTH * model.size * peak / (np.ptp(np.r_[0, points.values.ravel()]) or 1)
    else:
        share = 0.3 if len(shown) > 3 else 0.5  # of a typical member: many diagrams must keep clear of each other
        depth = min(0.14 * model.size, share * float(np.median(model.lengths)))
    return Outline(model, kind, upright, curve, shown, points, way, normal, peak, depth)
