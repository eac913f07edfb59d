"""Elements of any kind, as the deformations that follow from their degrees of freedom."""

from dataclasses import dataclass

import numpy as np

from ...linalg import Matrix, matrices
from ...model import Floats, Ints


@dataclass(frozen=True, eq=False)
class Elements:
    """e elements, each with some deformations that follow from some degrees of freedom."""

    dofs: Ints  # (e, k)
    B: Floats  # (e, d, k)

    @property
    def stretching(self) -> "Elements":
        return Elements(self.dofs, self.B[:, :1])

    @property
    def turning(self) -> "Elements":
        """With all but the first deformation."""
        return Elements(self.dofs, self.B[:, 1:])

    def of(self, u: Floats) -> Floats:
        """(e, d): the deformations."""
        return np.einsum("edk,ek->ed", self.B, u[self.dofs])

    def matrix(self, D: Floats, size: int) -> Matrix:
        """Σ BᵀDB. D is (e, d, d), or (e,) where it is the same for each deformation."""
        if D.ndim == 1:
            D = D[:, None, None] * np.eye(self.B.shape[1])
        own = self.B.transpose(0, 2, 1) @ D @ self.B
        e, row, column = np.nonzero(own)
        return matrices.from_entries(self.dofs[e, row], self.dofs[e, column], own[e, row, column], (size, size))

    def vector(self, forces: Floats, size: int) -> Floats:
        """Σ Bᵀf, for (e, d) forces."""
        return np.bincount(self.dofs.ravel(), np.einsum("edk,ed->ek", self.B, forces).ravel(), size).astype(float)


def block_diagonal(blocks: list[Floats]) -> Floats:
    """(e, kd, kd), from k blocks that are (e, d, d)."""
    count, size, _ = blocks[0].shape
    found = np.zeros((count, len(blocks) * size, len(blocks) * size))
    for k, block in enumerate(blocks):
        rows = slice(k * size, (k + 1) * size)
        found[:, rows, rows] = block
    return found
