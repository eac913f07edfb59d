"""The method of joints: find an order in which each joint has few enough unknowns left, then substitute along it."""

from collections import deque

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve_triangular

from ..model import Floats, Ints
from .determinacy import Rank
from .equations import Equations
from .whole_body import whole_body


class Plan:
    """The steps of the method for one structure, good for any load.

    First the reactions that the whole body fixes. Then `joints` in order, each solved for its row of `found` (padded
    with -1). Where that stalls, the unknowns in `remaining` are solved together.
    """

    def __init__(self, rank: Rank) -> None:
        self._rank = rank
        self._matrix = matrix = rank.equations.matrix
        self.body = body = whole_body(rank.equations)
        first = rank.equations.first_reaction + body.fixed
        self.joints, self.found, blocks = _order(rank.equations, first)
        step, slot = np.nonzero(self.found >= 0)
        self._solved = np.r_[first, self.found[step, slot]]
        left = np.ones(matrix.shape[1], bool)
        left[self._solved] = False
        self.remaining = np.flatnonzero(left)

        # Each joint's own few equations are solved for its unknowns, which leaves these in terms of earlier ones.
        weights = np.linalg.pinv(blocks)[step, slot]
        rows = rank.equations.model.dofs[self.joints[step]]
        k, axis = np.nonzero(rows >= 0)
        at_joints = sparse.csr_array((weights[k, axis], (k, rows[k, axis])), shape=(len(step), matrix.shape[0]))
        self._isolate = sparse.vstack([sparse.csr_array(body.weights @ body.sums), at_joints], format="csr")
        terms = (at_joints @ matrix)[:, self._solved].tocoo()
        when = np.r_[np.full(len(first), -1), step]
        earlier = when[terms.col] < step[terms.row]
        entries = (terms.data[earlier], (terms.row[earlier] + len(first), terms.col[earlier]))
        self._chain = sparse.csc_array(entries, shape=(len(when),) * 2) + sparse.eye_array(len(when), format="csc")

    def forces(self, loads: Floats) -> Floats:
        """(unknowns, cases) that balance (dofs, cases) loads, where any do."""
        forces = self._pass(-loads)
        if len(self.joints) > 50:  # a second pass takes up the round-off gathered along a long chain
            forces += self._pass(-loads - self._matrix @ forces)
        return forces

    def displacements(self, deformations: Floats) -> Floats:
        """Virtual work for a unit load on every degree of freedom: Σ n·e, for (unknowns, cases) deformations e.

        The forces n are linear in the unit load, so one pass through the steps in reverse gives every sum at once.
        """
        moved = self._reverse(-deformations)
        if len(self.joints) > 50:
            moved += self._reverse(-deformations - self._matrix.T @ moved)
        return moved

    def _pass(self, pushes: Floats) -> Floats:
        forces = np.zeros((self._matrix.shape[1], pushes.shape[1]))
        if len(self._solved):
            forces[self._solved] = spsolve_triangular(self._chain, self._isolate @ pushes, unit_diagonal=True)
        if len(self.remaining):
            forces[self.remaining] = self._rank.balance(pushes - self._matrix @ forces)[self.remaining]
        return forces

    def _reverse(self, movements: Floats) -> Floats:
        moved = np.zeros((self._matrix.shape[0], movements.shape[1]))
        if len(self.remaining):
            stalled = np.zeros(movements.shape)
            stalled[self.remaining] = movements[self.remaining]
            moved = self._rank.fit(stalled)
        if len(self._solved):
            rest = (movements - self._matrix.T @ moved)[self._solved]
            moved += self._isolate.T @ spsolve_triangular(self._chain.T, rest, lower=False, unit_diagonal=True)
        return moved


def _order(equations: Equations, known_first: Ints) -> tuple[Ints, Ints, Floats]:
    """The joints in solving order, the unknowns found at each, and their (width, width) coefficients there."""
    model = equations.model
    count, width = equations.matrix.shape[1], model.width
    node_of, axis_of = np.nonzero(model.active)
    entries = equations.matrix.tocoo()
    gather = sparse.csr_array((np.ones(entries.nnz), (node_of[entries.row], entries.col)), (len(model.coords), count))
    open_ = np.ones(count)
    open_[known_first] = 0
    gather.data[:] = 1
    left, room = (gather @ open_).astype(int), model.active.sum(axis=1)
    ready = np.flatnonzero((left > 0) & (left <= room))
    if not len(ready):
        return np.zeros(0, np.intp), np.zeros((0, width), np.intp), np.zeros((0, width, width))

    # One row of `pulls` for each meeting of an unknown with a joint. An unknown meets two joints at most.
    joint_at = np.repeat(np.arange(len(left)), np.diff(gather.indptr))
    pulls = np.zeros((gather.nnz + 1, 3))
    meeting = np.searchsorted(joint_at * count + gather.indices, node_of[entries.row] * count + entries.col)
    pulls[meeting, axis_of[entries.row]] = entries.data
    both = np.bincount(gather.indices, joint_at + 1, count)
    far = (both[gather.indices] - joint_at - 2).astype(int)

    starts, unknown_at, far_at = gather.indptr.data, gather.indices.data, far.data
    still_open, lefts, rooms = bytearray(open_.astype(np.uint8)), left.tolist(), room.tolist()
    least, flat = max(1e-6, 10 * model.resolution), pulls.ravel().data
    joints, chosen = [], []
    # As by hand, a joint with an unknown reaction waits until no other is ready.
    waits = np.bincount(model.supports.node, open_[equations.first_reaction :] * ~model.supports.implied, len(left)) > 0
    queues, later = (deque(ready[~waits[ready]].tolist()), deque(ready[waits[ready]].tolist())), waits.tolist()
    while queues[0] or queues[1]:
        joint = (queues[0] or queues[1]).popleft()
        here = [k for k in range(starts[joint], starts[joint + 1]) if still_open[unknown_at[k]]]
        if not here or _volume([flat[3 * k : 3 * k + 3] for k in here]) < least:
            continue
        joints.append(joint)
        chosen.extend(here + [-1] * (width - len(here)))
        for k in here:
            still_open[unknown_at[k]] = 0
            if (other := far_at[k]) >= 0:
                lefts[other] -= 1
                if 0 < lefts[other] <= rooms[other]:
                    queues[later[other]].append(other)
    meetings = np.array(chosen, np.intp).reshape(-1, width)
    found = np.where(meetings >= 0, gather.indices[meetings], -1)
    return np.array(joints, np.intp), found, pulls[meetings][:, :, :width].transpose(0, 2, 1)


def _volume(vectors: list[memoryview]) -> float:
    """Near zero where up to three vectors are dependent, as two bars in line are."""
    if len(vectors) == 1:
        return 1.0
    (a, b, c), (d, e, f) = vectors[:2]
    x, y, z = b * f - c * e, c * d - a * f, a * e - b * d
    if len(vectors) == 2:
        return abs(x) + abs(y) + abs(z)
    g, h, i = vectors[2]
    return abs(x * g + y * h + z * i)
