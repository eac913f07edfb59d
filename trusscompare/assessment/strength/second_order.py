"""Equilibrium in the deflected shape, by Newton's method from the linear solution.

A piece that turns or bows by v' needs ½∫v'² dx more length, and its axial force then pushes across it by N v'. The
unknowns are what those add to the linear displacements, and the force n that they add to each piece. A cable or counter
that would push is let go slack, one that is drawn out is taken up, and the structure is solved again.
"""

from dataclasses import dataclass, replace

import numpy as np

from ...linalg import Matrix, cholesky
from ...model import Bools, Floats, Solution, largest
from ..curve import Curve
from ..diagrams import curves
from .pieces import Elements, Geometric, Pieces
from .whole import Whole

_MOST_STEPS = 50
_MOST_SETS = 20  # of slack cables and counters that are tried
_CLOSE = 1e-6
_THREE = np.array([0, 0.5, 1])
_TO_PARABOLA = np.linalg.inv(np.vander(_THREE, increasing=True))


@dataclass(frozen=True, eq=False)
class Deflected:
    added: Floats  # (m,): to each axial force
    axial: Curve
    moment: Curve  # in the beams, in the same pieces


@dataclass(eq=False)
class _Group:
    """p bars, or p pieces of beams. Each stretches, and has r rotations t beyond those of the linear solution."""

    elements: Elements  # the stretch, and then t
    flexibility: Floats  # (p,): L/EA, which is infinite for one that is slack
    stiffness: Floats  # (p, r, r): against t, from bending and from the linear axial force
    pushes: Floats  # (p, r): of that force, on the linear slopes
    squares: Floats  # (p, r, r): ∫v'² dx is t·squares·t + 2 t·slopes + 2 shortening
    slopes: Floats
    shortening: Floats
    sag: Floats  # (p,): a bar's loads bow it, which takes up the length sag/(pull + n)²
    pull: Floats  # its axial force plus its Euler load
    n: Floats

    def drawn_out(self, u: Floats) -> Floats:
        """(p,): how much longer each is than in the linear solution, sag apart."""
        deformations = self.elements.of(u)
        t = deformations[:, 1:]
        mean_rates = self.slopes + np.einsum("pij,pj->pi", self.squares, t) / 2
        return deformations[:, 0] + self.shortening + np.sum(mean_rates * t, axis=1)

    def _linearised(self, u: Floats) -> tuple[Floats, Floats, Floats, Floats]:
        """t; the length that each rotation takes up; the tangent EA/L; and the stretch that n does not yet explain."""
        t = self.elements.turning.of(u)
        rates = self.slopes + np.einsum("pij,pj->pi", self.squares, t)
        reserve = np.where(self.sag > 0, self.pull + self.n, 1)
        unmet = self.drawn_out(u) + self.sag / reserve**2 - self.n * np.nan_to_num(self.flexibility, posinf=0)
        return t, rates, 1 / (self.flexibility + 2 * self.sag / reserve**3), unmet

    def moments(self, u: Floats) -> Floats:
        """(p, r): against t."""
        t, rates, _, _ = self._linearised(u)
        return np.einsum("pij,pj->pi", self.stiffness, t) + self.pushes + self.n[:, None] * rates

    def tangent(self, u: Floats) -> tuple[Matrix, Floats]:
        """The stiffness, and the forces that are out of balance."""
        _, rates, k, unmet = self._linearised(u)
        along = np.column_stack([np.ones(len(k)), rates])
        D = k[:, None, None] * along[:, :, None] * along[:, None]
        D[:, 1:, 1:] += self.stiffness + self.n[:, None, None] * self.squares
        forces = np.column_stack([self.n, self.moments(u)]) + (k * unmet)[:, None] * along
        return self.elements.matrix(D, len(u)), self.elements.vector(forces, len(u))

    def advance(self, u: Floats, step: Floats) -> tuple[float, float]:
        """Gives the greatest change in n, and in t."""
        _, rates, k, unmet = self._linearised(u)
        moved = self.elements.of(step)
        change = k * (unmet + moved[:, 0] + np.sum(rates * moved[:, 1:], axis=1))
        change = np.where(self.sag > 0, np.maximum(change, -0.7 * (self.pull + self.n)), change)  # it stays above zero
        self.n = self.n + change
        return largest(change), largest(moved[:, 1:])


def deflected(whole: Whole, solution: Solution, sag: Floats) -> Deflected | None:
    """None where no stable state lies near the linear one. `sag` is ½∫V² dx of each bar, on a simple span."""
    model = whole.model
    axial = whole.axial(solution)
    pieces = whole.pieces(axial, at_least=4, left_out=np.zeros(len(sag), bool))
    geometric = pieces.geometric(axial)
    bars = _bars(pieces, geometric, solution, np.where(whole.slack, 0, sag), whole.slack)
    beams = []
    moment = axial.times(0.0)
    if model.is_frame:
        linear = curves(solution)
        moment = linear["moment"]
        beams.append(_beams(pieces, geometric, linear["deflection"].slope(model.lengths)))
    slack = whole.left_out[pieces.bars] & (bars.sag == 0)
    found = _with_none_pushing(pieces, [bars, *beams], solution, slack)
    if found is None:
        return None
    u, groups = found

    added = np.zeros(len(model.lengths))
    added[pieces.bars] = groups[0].n
    axial = pieces.split(axial)
    moment = pieces.split(moment)
    if model.is_frame:
        added[pieces.beams] = groups[1].n[pieces.first[pieces.beams]]
    axial = axial.plus_line(added, added)
    if model.is_frame:
        moment = _with_added(pieces, moment, axial, groups[1].moments(u)[:, 1:] * [-1, 1])
    return Deflected(added, axial, moment)


def _with_none_pushing(
    pieces: Pieces, taut: list[_Group], solution: Solution, slack: Bools
) -> tuple[Floats, list[_Group]] | None:
    """The displacements, and the groups with their forces. The bars come first, and `slack` is a guess for them."""
    members = pieces.model.members
    is_rope = (members.cable | members.counter)[pieces.bars]
    linear = solution.forces[pieces.bars]
    whole_bars = taut[0]
    for _ in range(_MOST_SETS):
        bars = replace(
            whole_bars,
            flexibility=np.where(slack, np.inf, whole_bars.flexibility),
            sag=np.where(slack, 0, whole_bars.sag),
            n=np.where(slack, -linear, whole_bars.n),
        )
        groups = [bars, *(replace(beams) for beams in taut[1:])]
        u = _balanced(pieces, groups, largest(solution.forces))
        if u is None:
            return None
        zero = _CLOSE * largest(solution.forces, *(group.n for group in groups))
        if_taut = linear + bars.drawn_out(u) / whole_bars.flexibility
        pushes = is_rope & ~slack & (linear + bars.n < -zero)
        tightens = slack & (if_taut > zero)
        if not (pushes | tightens).any():
            return u, groups
        slack = (slack | pushes) & ~tightens
    return None


def _balanced(pieces: Pieces, groups: list[_Group], force: float) -> Floats | None:
    """Near a stable state the steps shrink. One that grows is on its way to another, as in a snap-through."""
    u = np.zeros(pieces.size)
    turn = 1e-9
    last = np.inf
    for count in range(_MOST_STEPS):
        K = pieces.of_supports
        unbalanced = K @ u
        for group in groups:
            own, forces = group.tangent(u)
            K = K + own
            unbalanced = unbalanced + forces
        factor = cholesky(K, pieces.graph)
        if factor is None:
            return None
        step = factor.solve(-unbalanced[:, None])[:, 0]
        in_force, in_turn = np.max([group.advance(u, step) for group in groups], axis=0)
        u = u + step
        force = max(force, *(largest(group.n) for group in groups))
        turn = max(turn, in_turn)
        if in_force <= _CLOSE * force and in_turn <= _CLOSE * max(turn, 1e-3):
            return u
        if count > 1 and in_turn > max(last, 0.1 * turn):
            return None
        last = in_turn
    return None


def _bars(pieces: Pieces, geometric: Geometric, solution: Solution, sag: Floats, slack: Bools) -> _Group:
    """With every one taut. A counter that is `slack` in the linear solution has that gap to close before it pulls."""
    model = pieces.model
    assert solution.motion is not None
    rows = pieces.bars
    lengths = model.lengths[rows]
    deformations = pieces.of_bars.of(solution.motion[model.active])
    chords = deformations[:, 1:]
    gaps = np.where(slack[rows], model.free_stretch(solution.case)[rows] - deformations[:, 0], 0)
    unit = np.eye(model.dim)
    flexibility = pieces.flexibility[rows]
    pull = solution.forces[rows] + np.nan_to_num(np.pi**2 * model.members.EI[rows] / lengths**2)
    sag = sag[rows]
    between_walls = np.cbrt(sag / flexibility)
    stretches = lengths * ~model.has_no_area[rows]
    return _Group(
        pieces.of_bars,
        flexibility,
        stiffness=geometric.on_bars[:, None, None] * unit,
        pushes=geometric.on_bars[:, None] * chords,
        squares=stretches[:, None, None] * unit,
        slopes=stretches[:, None] * chords,
        shortening=stretches * np.sum(chords**2, axis=1) / 2 - gaps,
        sag=sag,
        pull=pull,
        n=np.where((sag > 0) & (pull < between_walls / 10), between_walls - pull, 0),
    )


def _beams(pieces: Pieces, geometric: Geometric, slope: Curve) -> _Group:
    """One with no area keeps its ends the same distance apart, as hand methods have it."""
    model = pieces.model
    stretches = (~model.has_no_area).astype(float)
    by_length = pieces.geometric(replace(slope, coefficients=stretches[slope.member, None]))
    nothing = np.zeros(len(pieces.member))
    return _Group(
        pieces.of_beams,
        (pieces.flexibility / pieces.counts)[pieces.member],
        stiffness=pieces.bending_stiffness + geometric.on_pieces,
        pushes=geometric.on_bent(slope),
        squares=by_length.on_pieces,
        slopes=by_length.on_bent(slope),
        shortening=by_length.on_bent(slope.squared())[:, 0] / 2,
        sag=nothing,
        pull=nothing,
        n=nothing,
    )


def _with_added(pieces: Pieces, moment: Curve, axial: Curve, at_ends: Floats) -> Curve:
    """Between the ends of a piece, the added moment has the curvature N·M/EI."""
    rows, piece, s = pieces.locate(moment, _THREE)
    added = np.zeros((len(moment.member), 3))
    straight = at_ends[piece, :1] * (1 - s) + at_ends[piece, 1:] * s
    total = moment.within(_THREE)[rows] + straight
    bending = axial.within(_THREE)[rows] / pieces.model.EI[moment.member[rows], None] * pieces.length[piece, None] ** 2
    added[rows] = straight - total * bending * s * (1 - s) / (2 + np.maximum(bending, 0) * s * (1 - s))
    return moment.plus(replace(moment, coefficients=added @ _TO_PARABOLA.T))
