"""What the axial forces add once the structure has deflected: (K + K_G) Δu = −K_G u, where u is the linear solution."""

from dataclasses import dataclass, replace

import numpy as np

from ...linalg import cholesky
from ...model import Floats, Solution
from ..curve import Curve
from ..diagrams import curves
from .pieces import Pieces
from .whole import Whole

# A shallow arch snaps through at a fifth of its linear critical load, since its thrust grows as it flattens. With this
# many times that growth, it is unstable by then.
_GROWTH = 25
_THREE = np.array([0, 0.5, 1])
_TO_PARABOLA = np.linalg.inv(np.vander(_THREE, increasing=True))


@dataclass(frozen=True, eq=False)
class Deflected:
    added: Floats  # (m,): to each axial force
    axial: Curve
    moment: Curve  # in the beams, in the same pieces
    may_snap: bool


def deflected(whole: Whole, solution: Solution) -> Deflected | None:
    """None where it has buckled."""
    model = whole.model
    assert solution.motion is not None
    axial = whole.axial(solution)
    pieces = whole.pieces(axial, at_least=2)
    geometric = pieces.geometric(axial)
    K = pieces.elastic + geometric.matrix()
    factor = cholesky(K, pieces.graph)
    if factor is None:
        return None

    at_joints = solution.motion[model.active]
    pushes = pieces.chords.vector(geometric.on_bars[:, None] * pieces.chords.of(at_joints), pieces.size)
    moment = axial.times(0.0)
    on_bent = np.zeros((0, 3))
    if model.is_frame:
        linear = curves(solution)
        moment = linear["moment"]
        on_bent = geometric.on_bent(linear["deflection"].slope(model.lengths))
        pushes += pieces.slopes.vector(on_bent, pieces.size)
    more = factor.solve(-pushes[:, None])[:, 0]

    added = pieces.axial_stiffness * pieces.stretches.of(more)[:, 0]
    axial = pieces.split(axial).plus_line(added, added)
    stiffness = pieces.bending_stiffness + geometric.on_pieces
    at_ends = np.einsum("pij,pj->pi", stiffness, pieces.slopes.of(more)) + on_bent
    moment = _with_added(pieces, pieces.split(moment), axial, at_ends[:, 1:] * [-1, 1])
    exaggerated = K + pieces.chords.matrix(_GROWTH * added * model.lengths, pieces.size)
    return Deflected(added, axial, moment, cholesky(exaggerated, pieces.graph) is None)


def _with_added(pieces: Pieces, moment: Curve, axial: Curve, at_ends: Floats) -> Curve:
    """Between the ends of a piece, the added moment has the curvature N·M/EI."""
    rows, piece, s = pieces.locate(moment, _THREE)
    added = np.zeros((len(moment.member), 3))
    straight = at_ends[piece, :1] * (1 - s) + at_ends[piece, 1:] * s
    total = moment.within(_THREE)[rows] + straight
    curvature = axial.within(_THREE)[rows] * total / pieces.model.EI[moment.member[rows], None]
    added[rows] = straight - curvature * s * (1 - s) * pieces.length[piece, None] ** 2 / 2
    return moment.plus(replace(moment, coefficients=added @ _TO_PARABOLA.T))
