"""Structures that are stable, but that turning one member or support by about a degree would make unstable.

A small singular value alone would accuse every long truss. So a motion's strain is set against how far it swings the
members that it strains: their ratio is the angle by which one must turn for the motion to strain nothing.
"""

from dataclasses import dataclass

import numpy as np

from ...model import Floats, Ints
from ..equations import Equations
from .determinacy import Rank

NEAR_ANGLE = 0.02  # radians
_ALL_TRIED = 400  # members and restraints
_CANDIDATES = 8
_AT_ONCE = 100_000  # numbers, in the motions that are judged together


@dataclass(frozen=True)
class NearMechanism:
    node: int
    angle: float  # radians


def near_mechanism(rank: Rank) -> NearMechanism | None:
    """Try the weakest motion. A flexible part may own that, so also try the motion that each member's misfit causes."""
    strength, weakest = rank.solver.weakest
    if strength > 0.1 or not len(weakest):
        return None
    equations = rank.equations
    tried = _candidates(rank)
    motions = weakest[None]
    if len(tried):
        misfits = np.zeros((equations.matrix.shape[1], len(tried)))
        misfits[tried, np.arange(len(tried))] = 1
        fits = rank.solver.rough_fit(misfits)  # any motion is a fair witness, so it need not be exact
        motions = np.vstack([motions, fits.T])
    batches = np.array_split(motions, min(len(motions), 1 + motions.size // _AT_ONCE))
    nearest = min((_nearest(equations, batch) for batch in batches), key=lambda found: round(found.angle, 12))
    return nearest if nearest.angle < NEAR_ANGLE else None


def _sideways(shifts: Floats, directions: Floats) -> Floats:
    return shifts - np.einsum("...ij,ij->...i", shifts, directions)[..., None] * directions


def _sizes(vectors: Floats) -> Floats:
    return np.sqrt(np.einsum("...j,...j->...", vectors, vectors))


def _shifts(equations: Equations, motions: Floats) -> Floats:
    """(..., n, dim), of one motion or of a row for each."""
    model = equations.model
    return (motions * equations.row_scale).take(model.dofs[:, : model.dim], -1)


def _member_swings(equations: Equations, moved: Floats) -> Floats:
    first, second = equations.model.members.ends.T
    return _sideways(moved.take(second, -2) - moved.take(first, -2), equations.along)


def _nearest(equations: Equations, motions: Floats) -> NearMechanism:
    """Of some motions, a row for each, the one that needs the least turn to strain nothing."""
    model = equations.model
    count = len(equations.length)
    moved = _shifts(equations, motions)
    strains = (equations.matrix.T @ motions.T).T
    held = model.supports.direction[:, : model.dim]
    swings = _sizes(_member_swings(equations, moved))
    slides = _sizes(_sideways(moved[:, model.supports.node], held)) * held.any(axis=1)
    rates = np.abs(np.hstack([strains[:, :count] * swings, strains[:, equations.first_reaction :] * slides]))
    fastest = rates.max(axis=1)
    angles = np.divide(_sizes(strains) ** 2, fastest, out=np.full(len(rates), np.inf), where=fastest > 0)
    best = int(np.minimum(angles, 1).round(12).argmin())
    worst = int(rates[best].argmax())
    if worst < count:
        nodes = model.members.ends[worst]
    else:
        nodes = np.arange(len(model.coords))
    return NearMechanism(int(nodes[_sizes(moved[best, nodes]).argmax()]), float(angles[best]))


def _candidates(rank: Rank) -> Ints:
    """Unknowns worth trying: in a large model, the members that fold most against their neighbours at random."""
    equations = rank.equations
    count = len(equations.length)
    unknowns = equations.matrix.shape[1]
    if unknowns <= _ALL_TRIED:
        return np.r_[:count, equations.first_reaction : unknowns]
    motion = rank.random_motion()
    folds = folding(equations, motion)[equations.model.members.ends].min(axis=1) * equations.length
    likely = np.flatnonzero(folds > 0.1 / NEAR_ANGLE)
    return likely[np.argsort(-folds[likely])[:_CANDIDATES]]


def folding(equations: Equations, motion: Floats) -> Floats:
    """(n,): by how much the members at each node turn against each other."""
    model = equations.model
    turns = _member_swings(equations, _shifts(equations, motion)) / equations.length[:, None]
    if model.dim == 2:
        turn = equations.along[:, 0] * turns[:, 1] - equations.along[:, 1] * turns[:, 0]
    else:
        turn = np.linalg.norm(turns, axis=1)
    low = np.full(len(model.coords), np.inf)
    high = np.full(len(model.coords), -np.inf)
    for end in model.members.ends.T:
        np.minimum.at(low, end, turn)
        np.maximum.at(high, end, turn)
    return np.maximum(high - low, 0)
