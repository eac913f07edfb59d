"""Which members would feel it if others drew their ends together, as one does when it bends.

It needs no stiffness: they are the members that share a state of self-stress with those, in axial forces alone.
"""

import numpy as np

from ...linalg import cholesky
from ...model import Bools, Model
from .elements import Elements
from .pieces import Pieces

_SLIGHT = 1e-12  # a stiffness that holds whatever is free to move, beside members whose stiffness is 1
_FELT = 1e-5  # of a shortening of about 1


def restraining(model: Model, shortened: Bools) -> Bools:
    """(m,): the members that take an axial force where the `shortened` ones are each made short by a random amount."""
    count = len(shortened)
    if not shortened.any():
        return shortened
    pieces = Pieces(model, np.ones(count, np.intp), np.zeros(count, bool))
    shortening = np.random.default_rng(0).uniform(1, 2, count) * shortened
    groups = [(pieces.of_bars.stretching, pieces.bars), (pieces.of_beams.stretching, pieces.beams)]
    each_freedom = Elements(np.arange(pieces.size)[:, None], np.ones((pieces.size, 1, 1)))
    K = each_freedom.matrix(np.full(pieces.size, _SLIGHT), pieces.size)
    K = K + pieces.restraints.matrix(np.ones(len(model.supports.node)), pieces.size)
    loads = np.zeros(pieces.size)
    for elements, rows in groups:
        K = K + elements.matrix(np.ones(len(rows)), pieces.size)
        loads -= elements.vector(shortening[rows, None], pieces.size)
    factor = cholesky(K, pieces.graph)
    if factor is None:
        return np.ones(count, bool)
    u = factor.solve(loads[:, None])[:, 0]
    forces = shortening.copy()
    for elements, rows in groups:
        forces[rows] += elements.of(u)[:, 0]
    return np.abs(forces) > _FELT
