"""What happens between the joints as a structure deflects: a first shape for slender bars, and the moments found."""

from dataclasses import replace

import numpy as np

from ...linalg import cholesky
from ...model import Floats, Solution
from ..curve import Curve
from .bowing import Bending
from .elements import Elements
from .pieces import Pieces

_THREE = np.array([0, 0.5, 1])
_TO_PARABOLA = np.linalg.inv(np.vander(_THREE, increasing=True))


def string_tension(pieces: Pieces, solution: Solution, linear: list[Bending]) -> Floats:
    """(m,): about what sagging adds to the force in each bowing bar, between walls. (N + Pe)³ = (EA/L) ½∫V² dx."""
    lengths = pieces.model.lengths
    squares = np.sum([each.moment.slope(lengths).squared().integral(lengths).at_end() for each in linear], axis=0)
    between_walls = np.cbrt(squares / 2 / pieces.flexibility)
    pull = solution.forces + np.pi**2 * pieces.rigidity[0] / lengths**2
    return np.where(pieces.bowing, np.maximum(between_walls - pull, 0), 0)


def sagged(pieces: Pieces, stiffness: Floats, pushes: Floats) -> Floats | None:
    """The displacements with every joint held, from each piece's `stiffness` and `pushes` against ψ, a₁ and a₂."""
    size = pieces.size
    is_free = pieces.of_beams.dofs >= pieces.at_joints
    held = Elements(pieces.of_beams.dofs, pieces.of_beams.B * is_free[:, None])
    joints = Elements(np.arange(pieces.at_joints)[:, None], np.ones((pieces.at_joints, 1, 1)))
    K = joints.matrix(np.ones(pieces.at_joints), size)
    K = K + held.stretching.matrix(1 / pieces.flexibility[pieces.member], size)
    K = K + held.turning.matrix(stiffness, size)
    factor = cholesky(K, pieces.graph)
    if factor is None:
        return None
    return factor.solve(-held.turning.vector(pushes, size)[:, None])[:, 0]


def with_added(pieces: Pieces, moment: Curve, axial: Curve, at_ends: Floats, EI: Floats) -> Curve:
    """Between the ends of a piece, the added moment has the curvature N·M/EI. M may jump there, as at a couple."""
    rows, piece, s = pieces.locate(moment, _THREE)
    lengths = pieces.model.lengths

    def plus(values: Floats) -> Curve:
        added = np.zeros((len(moment.member), 3))
        added[rows] = values
        return moment.plus(replace(moment, coefficients=added @ _TO_PARABOLA.T))

    straight = at_ends[piece, :1] * (1 - s) + at_ends[piece, 1:] * s
    twice_summed = plus(straight).integral(lengths).integral(lengths).within(_THREE)[rows]
    at_start = twice_summed[np.searchsorted(piece, piece), :1]
    at_end = twice_summed[np.searchsorted(piece, piece, "right") - 1, 2:]
    from_chord = twice_summed - at_start * (1 - s) - at_end * s
    per_rigidity = axial.within(_THREE)[rows] / EI[moment.member[rows], None]
    # In tension, what is added takes away some of the moment that causes it.
    relief = 1 + 5 / 12 * np.maximum(per_rigidity, 0) * pieces.length[piece, None] ** 2 * s * (1 - s)
    return plus(straight + per_rigidity * from_chord / relief)
