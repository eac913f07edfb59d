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
from .bowing import bowing_bars, linear_bending, rigidities
from .elements import Elements
from .geometric import Geometric, geometric_of
from .pieces import Pieces
from .whole import Whole
from .within_pieces import sagged, string_tension, with_added

_MOST_STEPS = 50
_MOST_SETS = 20  # of slack cables and counters that are tried
_CLOSE = 1e-6
# Terms in v'³ are left out. They raise a thrust's push by a share of about 3.4 v'², on a post that leans on a spring.
_LEFT_OUT = 5.0


@dataclass(frozen=True, eq=False)
class Deflected:
    added: Floats  # (m,): to each axial force
    axial: Curve
    moments: list[Curve]  # in each plane, in the same pieces: of the beams, and the bars that bow
    is_surely_stable: bool


@dataclass(eq=False)
class _Group:
    """p bars, or p pieces of beams. Each stretches, and has r rotations t beyond those of the linear solution."""

    elements: Elements  # the stretch, and then t
    flexibility: Floats  # (p,): L/EA, which is infinite for one that is slack
    stiffness: Floats  # (p, r, r): against t, from bending and from the linear axial force
    geometric: Floats  # (p, r, r): the part that is from that force
    chords: slice  # of t: how the piece turns as a whole
    pushes: Floats  # (p, r): of that force, on the linear slopes
    squares: Floats  # (p, r, r): ∫v'² dx is t·squares·t + 2 t·slopes + 2 shortening
    slopes: Floats
    shortening: Floats
    sag: Floats  # (p,): a cable's loads bow it, which takes up the length sag/(pull + n)²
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

    def left_out(self, u: Floats) -> Floats:
        """(p, r, r): a bound on the stiffness that larger rotations take from a piece in compression."""
        weights = np.einsum("pii->pi", self.geometric)[:, self.chords]
        is_pushed = weights < 0
        linear = self.pushes[:, self.chords] / np.where(is_pushed, weights, 1)
        turns = np.where(is_pushed, linear + self.elements.turning.of(u)[:, self.chords], 0)
        return _LEFT_OUT * np.sum(turns**2, axis=1)[:, None, None] * self.geometric

    def advance(self, u: Floats, step: Floats) -> tuple[float, float]:
        """Gives the greatest change in n, and in t."""
        _, rates, k, unmet = self._linearised(u)
        moved = self.elements.of(step)
        change = k * (unmet + moved[:, 0] + np.sum(rates * moved[:, 1:], axis=1))
        change = np.where(self.sag > 0, np.maximum(change, -0.7 * (self.pull + self.n)), change)  # it stays above zero
        self.n = self.n + change
        return largest(change), largest(moved[:, 1:])


def deflected(whole: Whole, solution: Solution, sag: Floats) -> Deflected | None:
    """None where no stable state lies near the linear one. `sag` is ½∫V² dx of each cable, on a simple span."""
    model = whole.model
    axial = whole.axial(solution)
    rigidity = rigidities(model, np.where(whole.pushed(axial), model.members.length_factor, 1))
    with_weight_alone = whole.bowing & ~bowing_bars(model, replace(solution.case, gravity=0))
    none = np.zeros(len(sag), bool)
    pieces = whole.pieces(axial, none, rigidity, at_least=np.where(with_weight_alone, 1, 4))
    found = _in_pieces(whole, pieces, solution, sag)
    if found is None:
        return None
    # A slender member that sags between held ends may take far more force than linear theory gave it.
    finer = whole.pieces(found.axial, none, rigidity, pieces.counts)
    if (finer.counts > 2 * pieces.counts).any():
        return _in_pieces(whole, finer, solution, sag)
    return found


def _in_pieces(whole: Whole, pieces: Pieces, solution: Solution, sag: Floats) -> Deflected | None:
    model = whole.model
    axial = whole.axial(solution)
    geometric = geometric_of(pieces, axial)
    bars = _bars(pieces, geometric, solution, np.where(whole.slack, 0, sag), whole.slack)
    beams = []
    linear = []
    if len(pieces.beams):
        linear = linear_bending(solution, pieces.bowing, pieces.rigidity)
        beams.append(_beams(pieces, geometric, [each.slope for each in linear]))
    slack = whole.left_out[pieces.bars] & (bars.sag == 0)
    found = _with_none_pushing(pieces, [bars, *beams], solution, slack, np.zeros(pieces.size))
    if found is None and pieces.bowing.any():  # linear theory may give a slender bar many times its true sag
        found = _from_strings(pieces, bars, beams[0], solution, slack, string_tension(pieces, solution, linear))
    if found is None:
        return None
    u, groups = found
    is_sure = _is_surely_stable(pieces, groups, u)

    added = np.zeros(len(model.lengths))
    added[pieces.bars] = groups[0].n
    if not beams:
        axial = axial.plus_line(added, added)
        return Deflected(added, axial, [axial.times(0.0)], is_sure)
    added[pieces.beams] = groups[1].n[pieces.first[pieces.beams]]
    axial = pieces.split(axial).plus_line(added, added)
    at_ends = groups[1].moments(u).reshape(-1, pieces.planes, 3)[:, :, 1:] * [-1, 1]
    moments = [
        with_added(pieces, pieces.split(each.moment), axial, at_ends[:, plane], pieces.rigidity[plane])
        for plane, each in enumerate(linear)
    ]
    return Deflected(added, axial, moments, is_sure)


def _from_strings(
    pieces: Pieces, bars: _Group, beams: _Group, solution: Solution, slack: Bools, tension: Floats
) -> tuple[Floats, list[_Group]] | None:
    """The same search, from the shapes that the bowing bars have with this (m,) `tension` added."""
    n = tension[pieces.member]
    stiffness = beams.stiffness + n[:, None, None] * beams.squares
    start = sagged(pieces, stiffness, beams.pushes + n[:, None] * beams.slopes)
    if start is None:
        return None
    return _with_none_pushing(pieces, [bars, replace(beams, n=n)], solution, slack, start)


def _with_none_pushing(
    pieces: Pieces, taut: list[_Group], solution: Solution, slack: Bools, start: Floats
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
        u = _balanced(pieces, groups, largest(solution.forces), start)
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


def _balanced(pieces: Pieces, groups: list[_Group], force: float, start: Floats) -> Floats | None:
    """Near a stable state the steps shrink. One that grows is on its way to another, as in a snap-through."""
    u = start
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


def _is_surely_stable(pieces: Pieces, groups: list[_Group], u: Floats) -> bool:
    """Near its critical load, a structure that sways may collapse by the terms that are left out."""
    tangent = pieces.of_supports
    for group in groups:
        tangent = tangent + group.tangent(u)[0] + group.elements.turning.matrix(group.left_out(u), len(u))
    return cholesky(tangent, pieces.graph) is not None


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
        geometric=geometric.on_bars[:, None, None] * unit,
        chords=slice(None),
        pushes=geometric.on_bars[:, None] * chords,
        squares=stretches[:, None, None] * unit,
        slopes=stretches[:, None] * chords,
        shortening=stretches * np.sum(chords**2, axis=1) / 2 - gaps,
        sag=sag,
        pull=pull,
        n=np.where((sag > 0) & (pull < between_walls / 10), between_walls - pull, 0),
    )


def _beams(pieces: Pieces, geometric: Geometric, slopes: list[Curve]) -> _Group:
    """One with no area keeps its ends the same distance apart, as hand methods have it."""
    model = pieces.model
    stretches = (~model.has_no_area).astype(float)
    by_length = geometric_of(pieces, replace(slopes[0], coefficients=stretches[slopes[0].member, None]))
    nothing = np.zeros(len(pieces.member))
    return _Group(
        pieces.of_beams,
        (pieces.flexibility / pieces.counts)[pieces.member],
        stiffness=pieces.bending_stiffness + geometric.on_pieces,
        geometric=geometric.on_pieces,
        chords=slice(None, None, 3),
        pushes=geometric.on_bent(slopes),
        squares=by_length.on_pieces,
        slopes=by_length.on_bent(slopes),
        shortening=by_length.on_bent([slope.squared() for slope in slopes])[:, ::3].sum(axis=1) / 2,
        sag=nothing,
        pull=nothing,
        n=nothing,
    )
