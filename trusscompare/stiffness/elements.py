"""Elements, each described by the ways in which it can be strained.

A mode is a row b that gives a deformation from the nodal displacements, with a stiffness k. An element's matrix is
the sum of k bᵀb over its modes, which is the textbook matrix:

    any member       stretch              EA/L
    beam             L(θi + θj)           3EI/L³     (θ is an end's rotation from the chord)
                     L(θi - θj)           EI/L³
    one end hinged   Lθ at the other      3EI/L³
    spring           its own stretch      k
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from ..model import Floats, Ints, LoadCase, Model


@dataclass(frozen=True, eq=False)
class Elements:
    """The modes of a model: a stretch for each member, then the bending modes, then the springs."""

    model: Model
    length: Floats  # (m,)
    cosines: Floats  # (m, dim)
    bent: Ints  # the member of each bending mode
    shares: Floats  # (bending modes, 2): how much of θi and θj each takes
    springs: Ints  # the restraint of each spring mode
    stiffness: Floats  # (modes,)
    relative: sparse.csr_array  # displacements to: end j less end i of each member, then the displacements themselves
    modes: sparse.csr_array  # from those to the deformation of each mode

    @property
    def bending(self) -> slice:
        return slice(len(self.length), len(self.length) + len(self.bent))

    def across(self, vectors: Floats) -> Floats:
        """The local y component of a plane vector on each member."""
        return self.cosines[:, 0] * vectors[:, 1] - self.cosines[:, 1] * vectors[:, 0]

    def end_loads(self, case: LoadCase) -> Floats:
        """(dofs,): the nodal loads, with half of each member's distributed load at either end."""
        loads = case.loads
        if case.spread:
            loads = loads.copy()
            half = self.model.line_loads(case) * self.length[:, None] / 2
            for end in self.model.members.ends.T:
                np.add.at(loads[:, : self.model.dim], end, half)
        return loads[self.model.active]

    def locked_forces(self, case: LoadCase) -> Floats:
        """(modes,): the force in each mode with every node clamped where it is."""
        forces = np.zeros(len(self.stiffness))
        count = len(self.length)
        if case.imposed:
            forces[:count] = -self.stiffness[:count] * self.model.free_stretch(case)
            forces[self.bending.stop :] = -self.stiffness[self.bending.stop :] * case.settlement[self.springs]
        if case.spread and len(self.bent):
            # Fixed-end moments: wL²/12 at both ends, or wL²/8 at one where the other is hinged.
            total = (self.across(self.model.line_loads(case)) * self.length)[self.bent]
            divisor = np.where(self.shares.all(axis=1), 24, 8)
            forces[self.bending] = total * (self.shares[:, 1] - self.shares[:, 0]) / divisor
        return forces

    def end_forces(self, case: LoadCase, forces: Floats) -> Floats:
        """(m, 6): N, V and M on either end of each member in its own axes, from the forces in its modes."""
        moments = np.zeros((len(self.length), 2))
        np.add.at(moments, self.bent, self.shares * (forces[self.bending] * self.length[self.bent])[:, None])
        half = self.model.line_loads(case) * self.length[:, None] / 2
        along, across = np.sum(half * self.cosines, axis=1), self.across(half)
        axial, shear = forces[: len(self.length)], moments.sum(axis=1) / self.length
        first = [-axial - along, shear - across, moments[:, 0]]
        return np.column_stack([*first, axial - along, -shear - across, moments[:, 1]])

    def exact_deformations(self, displacements: Floats) -> Floats:
        """(modes,): the deformations in the platform's widest float, in which a rigid rotation leaves far less."""
        model, wide = self.model, np.longdouble
        ends, moved, coords = model.members.ends, model.by_node(displacements).astype(wide), model.coords.astype(wide)
        span = coords[ends[:, 1]] - coords[ends[:, 0]]
        shift = (moved[ends[:, 1]] - moved[ends[:, 0]])[:, : model.dim]
        squared = np.sum(span * span, axis=1)
        deformations = self.modes @ (self.relative @ displacements)
        deformations[: len(span)] = np.sum(span * shift, axis=1) / np.sqrt(squared)
        if len(self.bent):
            chord = (span[:, 0] * shift[:, 1] - span[:, 1] * shift[:, 0]) / squared
            turns = (moved[ends, 2] - chord[:, None])[self.bent]
            deformations[self.bending] = np.sum(self.shares * turns, axis=1) * self.length[self.bent]
        return deformations


def elements_of(model: Model) -> Elements:
    ends, dim, supports = model.members.ends, model.dim, model.supports
    span = model.coords.take(ends[:, 1], 0) - model.coords.take(ends[:, 0], 0)
    length = np.sqrt(np.einsum("ij,ij->i", span, span))
    cosines = span / length[:, None]
    count, dofs = len(length), int(model.dofs.max()) + 1

    rigid = model.members.rigid
    bends, both = np.flatnonzero(rigid[:, 0] | rigid[:, 1]), np.flatnonzero(rigid[:, 0] & rigid[:, 1])
    bent = np.r_[bends, both]
    shares = np.vstack([rigid[bends].astype(float), np.tile([1.0, -1.0], (len(both), 1))])
    springs = np.flatnonzero(np.isfinite(supports.stiffness))

    columns = np.stack([model.dofs[:, :dim].take(end, 0) for end in ends.T], axis=2).reshape(-1, 2)
    relative = _rows(np.broadcast_to([-1.0, 1.0], columns.shape), columns, dofs)
    slots = np.arange(count * dim).reshape(count, dim)
    stiffness = model.EA / length
    if not len(bent) and not len(springs):
        return Elements(
            model, length, cosines, bent, shares, springs, stiffness, relative, _rows(cosines, slots, slots.size)
        )

    own, width = slots.size + np.maximum(model.dofs, 0), slots.size + dofs
    blocks, stiffnesses = [_rows(cosines, slots, width)], [stiffness]
    if len(bent):
        normal = cosines[bent, ::-1] * [-1, 1]
        values = np.hstack([-shares.sum(axis=1, keepdims=True) * normal, shares * length[bent, None]])
        blocks.append(_rows(values, np.hstack([slots[bent], own[ends[bent], 2]]), width))
        stiffnesses.append(np.r_[np.full(len(bends), 3.0), np.ones(len(both))] * (model.EI / length**3)[bent])
    blocks.append(_rows(supports.direction[springs], own[supports.node[springs]], width))
    stiffness = np.concatenate([*stiffnesses, supports.stiffness[springs]])
    relative = sparse.vstack([relative, sparse.eye_array(dofs)], format="csr")
    modes = sparse.vstack(blocks, format="csr")
    return Elements(model, length, cosines, bent, shares, springs, stiffness, relative, modes)


def _rows(values: Floats, columns: Ints, width: int) -> sparse.csr_array:
    """A sparse matrix from the same number of entries in each row."""
    starts = np.arange(len(values) + 1, dtype=np.int32) * values.shape[1]
    matrix = sparse.csr_array((values.flatten(), columns.astype(np.int32).ravel(), starts), shape=(len(values), width))
    matrix.eliminate_zeros()
    return matrix
