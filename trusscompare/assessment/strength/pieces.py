"""A structure with each beam cut into equal pieces, and its elastic and geometric stiffness.

A piece of length h has the chord slope ψ, and ends that turn by a₁ and a₂ from the chord. At s = x/h its slope is

    v' = ψ + a₁(1 − 4s + 3s²) + a₂(3s² − 2s)

Its bending stores (EI/h)(2a₁² + 2a₁a₂ + 2a₂²), and its axial force ½∫N v'² dx, which is negative in compression.
A bar that bows is cut up as a beam with two hinges. In space it has ψ, a₁ and a₂ in each of two planes.
Any other bar is one piece that stays straight. Supports, and members that cannot deform, are very stiff springs.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ...linalg import Graph, Matrix
from ...model import Bools, Floats, Ints, Model
from ..curve import Curve
from .bowing import across, rigidities
from .elements import Elements, block_diagonal

_STIFFER = 1e6  # than the members that deform
_BENDING = np.array([[0, 0, 0], [0, 4, 2], [0, 2, 4]])


class Pieces:
    """`counts` is (m,), and 1 for a straight bar. The members that are `left_out` have no stiffness.

    The bars that are `bowing` count among the beams. `rigidity` is EI in each plane.
    """

    def __init__(
        self, model: Model, counts: Ints, left_out: Bools, bowing: Bools | bool = False, rigidity: Sequence[Floats] = ()
    ) -> None:
        self.model = model
        self.counts = counts
        self._left_out = left_out
        self._along = model.spans / model.lengths[:, None]
        self.rigidity = list(rigidity) or rigidities(model)
        self.planes = len(self.rigidity)
        self._is_beam = model.members.beam | bowing
        self.bowing = self._is_beam & ~model.members.beam
        self.bars = np.flatnonzero(~self._is_beam)
        self.beams = np.flatnonzero(self._is_beam)
        self.member = self.beams.repeat(counts[self.beams])  # of each piece of a beam
        self.first = np.zeros(len(counts), np.intp)  # the first piece of each beam
        self.first[self.beams] = np.cumsum(counts[self.beams]) - counts[self.beams]
        self.position = np.arange(len(self.member)) - self.first[self.member]
        self.length = (model.lengths / counts)[self.member]
        # The joints' degrees of freedom come first, then the rotations of each hinge, then all those of each cut.
        self._width = model.dim + self.planes
        self._hinges = np.argwhere(~model.members.rigid & self._is_beam[:, None])
        self._cuts = np.flatnonzero(self.position)  # the piece that begins at each
        self.at_joints = int(model.dofs.max()) + 1
        self._before_cuts = self.at_joints + self.planes * len(self._hinges)
        self.size = self._before_cuts + self._width * len(self._cuts)

    @cached_property
    def _end_dofs(self) -> Ints:
        """(m, 2·dim): the translations of each member's ends."""
        return self.model.dofs[self.model.members.ends, : self.model.dim].reshape(len(self.counts), -1)

    @cached_property
    def of_bars(self) -> Elements:
        """The stretch of each, and how far it turns, as a vector across it."""
        along = self._along[self.bars, None]
        turn = (np.eye(self.model.dim) - along.transpose(0, 2, 1) * along) / self.model.lengths[self.bars, None, None]
        at_second_end = np.concatenate([along, turn], axis=1)
        return Elements(self._end_dofs[self.bars], np.concatenate([-at_second_end, at_second_end], axis=2))

    @cached_property
    def restraints(self) -> Elements:
        supports = self.model.supports
        return Elements(np.maximum(self.model.dofs[supports.node], 0), supports.direction[:, None])

    @cached_property
    def of_beams(self) -> Elements:
        """The stretch of each piece, and ψ, a₁ and a₂ in each plane, from the shifts and turns of its ends."""
        width = self._width
        dim = self.model.dim
        B = np.zeros((len(self.member), 1 + 3 * self.planes, 2, width))
        sense = np.array([[-1], [1]])
        B[:, 0, :, :dim] = sense * self._along[self.member, None]
        for plane, way in enumerate(across(self.model)):
            chord = sense * (way[self.member] / self.length[:, None])[:, None]
            row = 1 + 3 * plane
            B[:, row, :, :dim] = chord
            for end in (0, 1):
                B[:, row + 1 + end, :, :dim] = -chord
                B[:, row + 1 + end, end, dim + plane] = 1
        return Elements(self._piece_dofs().reshape(-1, 2 * width), B.reshape(*B.shape[:2], 2 * width))

    def _piece_dofs(self) -> Ints:
        """(pieces, 2, width)."""
        model = self.model
        at_ends = np.zeros((len(self.counts), 2, self._width), np.intp)
        at_ends[:, :, : model.width] = model.dofs[model.members.ends]
        at_hinges = np.arange(self.at_joints, self._before_cuts).reshape(-1, self.planes)
        at_ends[*self._hinges.T, model.dim :] = at_hinges
        dofs = at_ends[self.member]
        at_cuts = np.arange(self._before_cuts, self.size).reshape(-1, self._width)
        dofs[self._cuts, 0] = at_cuts
        dofs[self._cuts - 1, 1] = at_cuts
        return dofs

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
        owner = np.r_[
            np.nonzero(model.active)[0], ends[*self._hinges.T].repeat(self.planes), numbers.repeat(self._width)
        ]
        return Graph(points, np.vstack([ends, links]), owner)

    @cached_property
    def _very_stiff(self) -> float:
        """Force over length. One very short or very stiff member must not make it so large that digits are lost."""
        model = self.model
        members = model.members
        turning = model.supports.direction[:, model.dim :].any(axis=1)
        springs = model.supports.stiffness / np.where(turning, model.reach[model.supports.node] ** 2, 1)
        bending = (12 * model.EI / model.lengths**3)[members.bends]
        along = np.where(model.has_no_area, 0, model.EA / model.lengths)
        of_beams = np.clip(along[members.bends] / 100, bending, 1000 * bending)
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
        """(pieces, 3·planes, 3·planes), against ψ, a₁ and a₂."""
        most = self._very_stiff * self.model.lengths**3 / 12
        per_length = [np.minimum(EI, most)[self.member] / self.length for EI in self.rigidity]
        return block_diagonal([each[:, None, None] * _BENDING for each in per_length])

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
        rows = np.flatnonzero(self._is_beam[parts.member])
        member = parts.member[rows]
        position = ((parts.start + parts.end)[rows] / 2 * self.counts[member]).astype(np.intp)
        position = np.minimum(position, self.counts[member] - 1)
        within = parts.place(s)[rows] * self.counts[member, None] - position[:, None]
        return rows, self.first[member] + position, within

    def deflections(self, u: Floats, t: Floats) -> Floats:
        """(m, k, dim): the movement at (k,) places along every member."""
        model = self.model
        ends = u[self._end_dofs].reshape(len(self.counts), 2, model.dim)
        moved = ends[:, :1] + t[:, None] * (ends[:, 1:] - ends[:, :1])
        if not len(self.beams):
            return moved
        turned = self.of_beams.turning.of(u)
        for plane, way in enumerate(across(model)):
            bows = self._from_chords(turned[:, 3 * plane : 3 * plane + 3], t)
            moved[self.beams] += bows[:, :, None] * way[self.beams, None]
        return moved

    def _from_chords(self, turned: Floats, t: Floats) -> Floats:
        """(beams, k): how far each bows in one plane, from ψ, a₁ and a₂ of its pieces."""
        psi, first, second = turned.T
        places = t * self.counts[self.beams, None]
        position = np.minimum(places.astype(np.intp), self.counts[self.beams, None] - 1)
        piece = self.first[self.beams, None] + position
        s = places - position
        rise = np.r_[0, np.cumsum(psi * self.length)]
        bow = first[piece] * s * (1 - s) ** 2 - second[piece] * s**2 * (1 - s)
        v = rise[piece] - rise[self.first[self.beams], None] + self.length[piece] * (psi[piece] * s + bow)
        whole = rise[(self.first + self.counts)[self.beams]] - rise[self.first[self.beams]]
        return v - t * whole[:, None]
