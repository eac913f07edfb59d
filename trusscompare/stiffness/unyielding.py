"""Deformations that cannot happen: the stretch of a member with no A, and any in a rigid member.

Each is a constraint on its member's ends, and is in no stiffness matrix. Its force is whatever balances the joints.
Where that leaves a choice, as between two pins, the forces are the limit of a large stiffness that is equal in members
of one kind. Members with no A give first. Then rigid members bend, and last they stretch.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..linalg import Constraints, Graph, Refined, matrices
from ..model import Floats, InputError, Ints, largest
from ..text.words import named
from .assemble import Stiffness
from .loads import Loads
from .supports import Elimination, in_lengths

_MOST_ENTRIES = 10_000_000  # the constraints times those that repeat others, where some members are rigid


class LeftOpen(NamedTuple):
    """The members with a force that equilibrium leaves open, and that no stiffness settles."""

    no_area: Ints = np.zeros(0, np.intp)
    rigid_bending: Ints = np.zeros(0, np.intp)
    rigid_axial: Ints = np.zeros(0, np.intp)


class _Stage(NamedTuple):
    """One kind of constraint, as it begins to give."""

    flexibility: Floats  # (rows,): 1/D with an EA or EI of 1, and 0 for the other kinds
    states: Floats  # (rows, k): the self-stresses that strain this kind, and none before it


class Unyielding:
    def __init__(self, K: Stiffness, supports: Elimination) -> None:
        self._model = model = K.elements.model
        self._elements = elements = K.elements
        self._free = in_lengths(model, supports)
        self._axial = np.flatnonzero(model.axially_rigid)
        beams = elements.beams.deformations.member
        self._bending = np.flatnonzero(model.members.rigid_body[beams])
        self.rows = np.r_[self._axial, elements.rows(elements.beams).start + self._bending]  # of B
        self._members = np.r_[self._axial, beams[self._bending]]
        self._deformation = matrices.product(K.B[self.rows], K.differences)
        self.constraints = Constraints(
            matrices.product(self._deformation, self._free),
            weights=1 / elements.bars.length[self._members],  # EA/L, with the equal EA left out
            graph=Graph(model.coords, model.members.ends, supports.owner),
            tolerance=model.resolution,
        )

    def follow(self, settled: Floats, loads: Loads) -> Floats:
        """Move the free nodes so that each member has its own shape, heat and misfit included, as supports settle."""
        grown = np.column_stack([self._model.free_stretch(case)[self._axial] for case in loads.cases])
        wanted = np.pad(grown, ((0, len(self._bending)), (0, 0))) - self._deformation @ settled
        if not wanted.any():
            return settled
        fit = self.constraints.fit(wanted)
        moved = settled + self._free @ fit.u
        for k, case in enumerate(loads.cases):
            size = largest(grown[:, k], self._model.by_node(settled[:, k])[:, :2], wanted[len(self._axial) :, k])
            strained = np.abs(fit.unmet[:, k]) > self._model.resolution * size
            if strained.any():
                raise InputError(self._refusal(np.unique(self._members[strained]), case.name))
        return moved

    def _refusal(self, members: Ints, case: str) -> str:
        model = self._model
        where = ""
        if len(model.cases) > 1:
            where = f"in case {case}, "
        if len(no_area := members[model.has_no_area[members]]):
            return (
                f"{model.source}: {where}the supports leave no room for the settlement, heat or misfit unless "
                f"{named('member', model.member_ids, no_area)} can stretch or shorten, and the force that this takes "
                "depends on EA; give A (with E), or EA"
            )
        return (
            f"{model.source}: {where}the settlement, heat or misfit would have to deform rigid "
            f"{named('member', model.member_ids, members)}, which no force can do; use type beam there, with E, A and I"
        )

    def forces(self, unbalanced: Floats) -> Refined:
        """Those that carry the nodal forces which the rest of the structure leaves over."""
        found = self.constraints.balance(self._free.T @ unbalanced)
        forces = found.s
        for flexibility, states in self._stages:  # add the self-stress that makes this kind's deformations fit
            weighted = states.T * flexibility
            forces = forces - states @ np.linalg.solve(weighted @ states, weighted @ forces)
        return found._replace(s=forces)

    @cached_property
    def _stages(self) -> list[_Stage]:
        """With no rigid member there are none, since the weights of the constraints are then the whole limit."""
        model = self._model
        repeats = self.constraints.repeats
        if not repeats or not model.members.rigid_body.any():
            return []
        if repeats * len(self.rows) > _MOST_ENTRIES:
            raise InputError(
                f"{repeats:,} forces are left open in rigid members and members with no A, which is "
                "past the limit for a model of this size; give the members their real E, A and I",
                file=model.source,
            )
        lengths = self._elements.bars.length[self._axial]
        no_bending = np.zeros(len(self._bending))
        in_turn = [
            np.r_[lengths * model.has_no_area[self._axial], no_bending],
            np.r_[0 * lengths, 1 / self._elements.beams.unit_stiffness[self._bending]],
            np.r_[lengths * model.members.rigid_body[self._axial], no_bending],
        ]
        stages = []
        left = self.constraints.self_stresses()
        for flexibility in in_turn:
            padded = np.vstack([left[flexibility > 0], np.zeros((left.shape[1],) * 2)])  # never wider than tall
            _, sizes, mixes = np.linalg.svd(padded, full_matrices=False)
            strains = sizes > model.resolution
            stages.append(_Stage(flexibility, left @ mixes[strains].T))
            left = left @ mixes[~strains].T
        return stages

    def left_open(self) -> LeftOpen:
        if self._stages:
            return LeftOpen(*(self._taking_part(stage.states, stage.flexibility > 0) for stage in self._stages))
        if not self.constraints.repeats:
            return LeftOpen()
        # A misfit in one of those that share a force would strain the others.
        misfits = np.random.default_rng(0).standard_normal((len(self.rows), 2))
        return LeftOpen(self._taking_part(self.constraints.fit(misfits).unmet, True))

    def _taking_part(self, states: Floats, among: np.ndarray | bool) -> Ints:
        sizes = np.abs(states).max(axis=1, initial=0)
        return np.unique(self._members[(sizes > 1e-6 * sizes.max()) & among])
