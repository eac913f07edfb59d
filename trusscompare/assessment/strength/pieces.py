"""A structure with each beam cut into equal pieces, and its elastic and geometric stiffness.

A piece of length h has the chord slope ψ, and ends that turn by a₁ and a₂ from the chord. At s = x/h its slope is

    v' = ψ + a₁(1 − 4s + 3s²) + a₂(3s² − 2s)

Its bending stores (EI/h)(2a₁² + 2a₁a₂ + 2a₂²), and its axial force ½∫N v'² dx, which is negative in compression.
A bar is one piece that stays straight. Supports, and members that cannot deform, are very stiff springs.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...linalg import Graph, Matrix, matrices
from ...model import Bools, Floats, Ints, Model
from ..curve import Curve

_STIFFER = 1e6  # than the members that deform
_PLACES, _WEIGHTS = np.polynomial.legendre.leggauss(4)  # exact for N v'², where N is at most a cubic
_PLACES = (_PLACES + 1) / 2
_WEIGHTS = _WEIGHTS / 2
_BENDING = np.array([[0, 0, 0], [0, 4, 2], [0, 2, 4]])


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


class Pieces:
    """`counts` is (m,), and 1 for a bar. The members that are `left_out` have no stiffness."""

    def __init__(self, model: Model, counts: Ints, left_out: Bools) -> None:
        self.model = model
        self.counts = counts
        self._left_out = left_out
        self._along = model.spans / model.lengths[:, None]
        self.bars = np.flatnonzero(~model.members.beam)
        self.beams = np.flatnonzero(model.members.beam)
        self.member = self.beams.repeat(counts[self.beams])  # of each piece of a beam
        self.first = np.zeros(len(counts), np.intp)  # the first piece of each beam
        self.first[self.beams] = np.cumsum(counts[self.beams]) - counts[self.beams]
        self.position = np.arange(len(self.member)) - self.first[self.member]
        self.length = (model.lengths / counts)[self.member]
        # The joints' degrees of freedom come first, then a rotation for each hinge, then three for each cut.
        self._hinges = np.argwhere(model.members.hinge & model.members.beam[:, None])
        self._cuts = np.flatnonzero(self.position)  # the piece that begins at each
        self._at_joints = int(model.dofs.max()) + 1
        self.size = self._at_joints + len(self._hinges) + 3 * len(self._cuts)

    @cached_property
    def _end_dofs(self) -> Ints:
        """(m, 2·dim): the translations of each member's ends."""
        return self.model.dofs[self.model.members.ends, : self.model.dim].reshape(len(self.counts), -1)

    @cached_property
    def of_bars(self) -> Elements:
        """The stretch of each, and how far it turns, as a vector across it."""
        along = self._along[self.bars, None]
        across = (np.eye(self.model.dim) - along.transpose(0, 2, 1) * along) / self.model.lengths[self.bars, None, None]
        at_second_end = np.concatenate([along, across], axis=1)
        return Elements(self._end_dofs[self.bars], np.concatenate([-at_second_end, at_second_end], axis=2))

    @cached_property
    def restraints(self) -> Elements:
        supports = self.model.supports
        return Elements(np.maximum(self.model.dofs[supports.node], 0), supports.direction[:, None])

    @cached_property
    def of_beams(self) -> Elements:
        """The stretch, ψ, a₁ and a₂ of each piece of a beam, from x, y and θ at its ends."""
        model = self.model
        if not len(self.beams):
            return Elements(np.zeros((0, 6), np.intp), np.zeros((0, 4, 6)))
        at_ends = model.dofs[model.members.ends]
        at_ends[*self._hinges.T, 2] = self._at_joints + np.arange(len(self._hinges))
        dofs = at_ends[self.member]
        at_cuts = self._at_joints + len(self._hinges) + np.arange(3 * len(self._cuts)).reshape(-1, 3)
        dofs[self._cuts, 0] = at_cuts
        dofs[self._cuts - 1, 1] = at_cuts
        cos, sin = self._along[self.member].T
        none = np.zeros(len(cos))
        stretch = np.column_stack([-cos, -sin, none, cos, sin, none])
        chord = np.column_stack([sin, -cos, none, -sin, cos, none]) / self.length[:, None]
        B = np.stack([stretch, chord, np.eye(6)[2] - chord, np.eye(6)[5] - chord], axis=1)
        return Elements(dofs.reshape(-1, 6), B)

    @cached_property
    def graph(self) -> Graph:
        model = self.model
        ends = model.members.ends
        cut = self.member[self._cuts]
        shares = self.position[self._cuts] / self.counts[cut]
        points = np.vstack([model.coords, model.coords[ends[cut, 0]] + shares[:, None] * model.spans[cut]])
        numbers = len(model.coords) + np.arange(len(cut))
        links = ends[self.member]
        links[self._cuts, 0] = numbers
        links[self._cuts - 1, 1] = numbers
        owner = np.r_[np.nonzero(model.active)[0], ends[*self._hinges.T], numbers.repeat(3)]
        return Graph(points, np.vstack([ends, links]), owner)

    @cached_property
    def _very_stiff(self) -> float:
        """Force over length. One very short or very stiff member must not make it so large that digits are lost."""
        model = self.model
        members = model.members
        turning = model.supports.direction[:, model.dim :].any(axis=1)
        springs = model.supports.stiffness / np.where(turning, model.reach[model.supports.node] ** 2, 1)
        across = (12 * model.EI / model.lengths**3)[members.bends]
        along = np.where(model.has_no_area, 0, model.EA / model.lengths)
        of_beams = np.clip(along[members.bends] / 100, across, 1000 * across)
        kinds = [of_beams, along[~members.beam & ~model.has_no_area], springs]
        kinds = [values[np.isfinite(values)] for values in kinds]
        typical = [min(values.max(), 100 * np.median(values)) for values in kinds if len(values)]
        return _STIFFER * float(max(typical, default=1))

    @cached_property
    def flexibility(self) -> Floats:
        """(m,): L/EA."""
        return np.where(self._left_out, np.inf, np.maximum(self.model.lengths / self.model.EA, 1 / self._very_stiff))

    @cached_property
    def bending_stiffness(self) -> Floats:
        """(pieces, 3, 3), against ψ, a₁ and a₂."""
        EI = np.minimum(self.model.EI, self._very_stiff * self.model.lengths**3 / 12)[self.member]
        return (EI / self.length)[:, None, None] * _BENDING

    @cached_property
    def _support_stiffness(self) -> Floats:
        model = self.model
        turning = model.supports.direction[:, model.dim :].any(axis=1)
        return np.minimum(model.supports.stiffness, self._very_stiff * np.where(turning, model.size**2, 1))

    @cached_property
    def of_supports(self) -> Matrix:
        return self.restraints.matrix(self._support_stiffness, self.size)

    @cached_property
    def _along_pieces(self) -> Floats:
        return (self.counts / self.flexibility)[self.member]

    @cached_property
    def elastic(self) -> Matrix:
        K = self.of_supports + self.of_bars.stretching.matrix(1 / self.flexibility[self.bars], self.size)
        K = K + self.of_beams.stretching.matrix(self._along_pieces, self.size)
        return K + self.of_beams.turning.matrix(self.bending_stiffness, self.size)

    def energies(self, u: Floats) -> tuple[float, float]:
        """uᵀKu, element by element so that no digits are lost: in what deforms, and in what should not."""
        model = self.model
        turned = self.of_beams.turning.of(u)
        parts = [
            (self.of_bars.of(u)[:, 0] ** 2 / self.flexibility[self.bars], model.axially_rigid[self.bars]),
            (self.of_beams.of(u)[:, 0] ** 2 * self._along_pieces, model.axially_rigid[self.member]),
            (np.einsum("pi,pij,pj->p", turned, self.bending_stiffness, turned), model.members.rigid_body[self.member]),
            (self.restraints.of(u)[:, 0] ** 2 * self._support_stiffness, np.isinf(model.supports.stiffness)),
        ]
        energy, is_rigid = map(np.concatenate, zip(*parts, strict=True))
        return float(energy[~is_rigid].sum()), float(energy[is_rigid].sum())

    def split(self, curve: Curve) -> Curve:
        """The same function, in parts that each lie within one piece."""
        cut = self.member[self._cuts]
        return curve.split(cut, self.position[self._cuts] / self.counts[cut])

    def locate(self, parts: Curve, s: Floats) -> tuple[Ints, Ints, Floats]:
        """The parts that are on beams, the piece of each, and where in that piece the places s of the part are."""
        rows = np.flatnonzero(self.model.members.beam[parts.member])
        member = parts.member[rows]
        position = ((parts.start + parts.end)[rows] / 2 * self.counts[member]).astype(np.intp)
        position = np.minimum(position, self.counts[member] - 1)
        within = parts.place(s)[rows] * self.counts[member, None] - position[:, None]
        return rows, self.first[member] + position, within

    def geometric(self, axial: Curve) -> "Geometric":
        """Under these axial forces."""
        model = self.model
        parts = self.split(axial)
        forces = parts.within(_PLACES) * _WEIGHTS * ((parts.end - parts.start) * model.lengths[parts.member])[:, None]
        on_bars = np.bincount(parts.member, forces.sum(axis=1))[self.bars].astype(float)
        rows, piece, s = self.locate(parts, _PLACES)
        shapes = np.stack([np.ones(s.shape), 1 - 4 * s + 3 * s**2, 3 * s**2 - 2 * s], axis=2)
        return Geometric(self, on_bars, rows, piece, shapes, forces[rows])

    def deflections(self, u: Floats, t: Floats) -> Floats:
        """(m, k, dim): the movement at (k,) places along every member."""
        model = self.model
        ends = u[self._end_dofs].reshape(len(self.counts), 2, model.dim)
        moved = ends[:, :1] + t[:, None] * (ends[:, 1:] - ends[:, :1])
        if not len(self.beams):
            return moved
        psi, first, second = self.of_beams.turning.of(u).T
        places = t * self.counts[self.beams, None]
        position = np.minimum(places.astype(np.intp), self.counts[self.beams, None] - 1)
        piece = self.first[self.beams, None] + position
        s = places - position
        rise = np.r_[0, np.cumsum(psi * self.length)]
        bow = first[piece] * s * (1 - s) ** 2 - second[piece] * s**2 * (1 - s)
        v = rise[piece] - rise[self.first[self.beams], None] + self.length[piece] * (psi[piece] * s + bow)
        whole = rise[(self.first + self.counts)[self.beams]] - rise[self.first[self.beams]]
        normal = self._along[self.beams, ::-1] * [-1, 1]
        moved[self.beams] += (v - t * whole[:, None])[:, :, None] * normal[:, None]
        return moved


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
        """(pieces, 3, 3)."""
        found = np.zeros((len(self.pieces.member), 3, 3))
        np.add.at(found, self.piece, np.einsum("pg,pgi,pgj->pij", self.forces, self.shapes, self.shapes))
        return found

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

    def on_bent(self, slope: Curve) -> Floats:
        """(pieces, 3): the forces against ψ, a₁ and a₂, where the beams already have this slope."""
        values = self.pieces.split(slope).within(_PLACES)[self.rows]
        found = np.zeros((len(self.pieces.member), 3))
        np.add.at(found, self.piece, np.einsum("pg,pgi->pi", self.forces * values, self.shapes))
        return found
