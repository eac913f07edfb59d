"""The geometric stiffness of a structure in pieces."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...linalg import Matrix
from ...model import Floats, Ints
from ..curve import Curve
from .elements import block_diagonal
from .pieces import Pieces

_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(4)  # exact for N v'², where N is at most a cubic
_PLACES = (_PLACES + 1) / 2
_WEIGHTS = _WEIGHTS / 2


@dataclass(frozen=True, eq=False)
class Geometric:
    """The stiffness that tension adds and compression takes away, as sums over Gauss points in parts of the pieces."""

    pieces: Pieces
    on_bars: Floats  # (bars,): ∫N dx
    rows: Ints  # (parts,): among the parts of all members
    piece: Ints  # (parts,)
    shapes: Floats  # (parts, points, 3): v' from ψ, a₁ and a₂
    forces: Floats  # (parts, points): N dx

    @cached_property
    def on_pieces(self) -> Floats:
        """(pieces, 3·planes, 3·planes)."""
        found = np.zeros((len(self.pieces.member), 3, 3))
        np.add.at(found, self.piece, np.einsum("pg,pgi,pgj->pij", self.forces, self.shapes, self.shapes))
        return block_diagonal([found] * self.pieces.planes)

    def matrix(self) -> Matrix:
        pieces = self.pieces
        of_bars = pieces.of_bars.turning.matrix(self.on_bars, pieces.size)
        return of_bars + pieces.of_beams.turning.matrix(self.on_pieces, pieces.size)

    def work(self, u: Floats) -> Floats:
        """(m,): ∫N v'² dx along each member."""
        pieces = self.pieces
        turned = pieces.of_beams.turning.of(u)
        work = np.zeros(len(pieces.counts))
        np.add.at(work, pieces.member, np.einsum("pi,pij,pj->p", turned, self.on_pieces, turned))
        work[pieces.bars] = self.on_bars * np.sum(pieces.of_bars.turning.of(u) ** 2, axis=1)
        return work

    def on_bent(self, slopes: Sequence[Curve]) -> Floats:
        """(pieces, 3·planes): the forces against ψ, a₁ and a₂, where the beams already have a slope in each plane."""
        found = np.zeros((len(slopes), len(self.pieces.member), 3))
        for in_plane, slope in zip(found, slopes, strict=True):
            values = self.pieces.split(slope).within(_PLACES)[self.rows]
            np.add.at(in_plane, self.piece, np.einsum("pg,pgi->pi", self.forces * values, self.shapes))
        return np.hstack(list(found))


def geometric_of(pieces: Pieces, axial: Curve) -> Geometric:
    """Under these axial forces."""
    model = pieces.model
    parts = pieces.split(axial)
    forces = parts.within(_PLACES) * _WEIGHTS * ((parts.end - parts.start) * model.lengths[parts.member])[:, None]
    on_bars = np.bincount(parts.member, forces.sum(axis=1))[pieces.bars].astype(float)
    rows, piece, s = pieces.locate(parts, _PLACES)
    shapes = np.stack([np.ones(s.shape), 1 - 4 * s + 3 * s**2, 3 * s**2 - 2 * s], axis=2)
    return Geometric(pieces, on_bars, rows, piece, shapes, forces[rows])
