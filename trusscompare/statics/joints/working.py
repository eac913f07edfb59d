"""The method of joints and virtual work as a record that can be printed. Numbers are in the model's units."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...model import Floats, Solution, refined
from ..beams.frame_steps import frame_steps
from ..beams.reactions import Resultant, resultants_of
from ..beams.simple_span import SimpleSpans
from ..beams.stretches import BeamBody, beam_bodies
from ..equations import Equations
from ..steps import Equation, Step
from .by_hand import MethodOfJoints
from .sequence import JointSequence
from .zero_force import zero_force_members


@dataclass(frozen=True, eq=False)
class VirtualWork:
    node: int
    axis: int
    real: Floats  # N: every unknown under the loads
    unit: Floats  # n: every unknown under a unit load
    elastic: Floats  # (m,): NnL/EA
    imposed: Floats  # (m,): n times the free stretch
    bending: Floats  # (m,): ∫Mm/EI
    supports: Floats  # (r,): from springs and settlement
    total: float


@dataclass(frozen=True, eq=False)
class JointsWorking:
    values: Floats  # every unknown, NaN where equilibrium leaves it open
    loads: Floats  # (n, width), with the ends' share of any distributed load
    spans: SimpleSpans
    zero_force: list[tuple[int, str]]
    resultants: list[Resultant]  # in a frame
    body: Step
    joints: list[Step]
    together: Step | None
    spare: list[Equation]
    virtual: VirtualWork | None
    beams: list[BeamBody]


def record(
    sequence: JointSequence, solution: Solution, complete: Solution | None, virtual: VirtualWork | None
) -> JointsWorking:
    """The steps that gave `solution`. Beams are cut up where there is a `complete` one, in which nothing is open."""
    equations = sequence.equations
    model = solution.model
    loads = model.by_node(equations.loads(solution.case) / equations.row_scale)
    loads[np.abs(loads) < 1e-14 * np.abs(loads).max()] = 0
    values = equations.unknowns(solution) * equations.unit
    resultants = []
    beams = []
    if model.is_frame:
        steps = frame_steps(sequence, solution.case, loads)
        resultants = resultants_of(model, solution.case)
        beams = beam_bodies(complete) if complete else []
    else:
        by_hand = MethodOfJoints(model, loads)
        steps = by_hand.solve()
        values = refined(by_hand.forces, values)
    return JointsWorking(
        values=values,
        loads=loads,
        spans=equations.simple_spans(solution.case),
        zero_force=zero_force_members(equations, solution.case),
        resultants=resultants,
        body=steps.body,
        joints=steps.joints,
        together=steps.together,
        spare=steps.spare,
        virtual=virtual,
        beams=beams,
    )


def virtual_work(
    equations: Equations, balancing: Callable[[Floats], Floats], solution: Solution, wanted: tuple[int, int] | None
) -> VirtualWork:
    """For a node and component, by default the largest. `balancing` gives any forces that balance a load."""
    model = equations.model
    count = len(equations.length)
    assert solution.motion is not None
    shifts = np.abs(solution.motion[:, : model.dim])
    if shifts.max() <= 1e-12 * model.size * np.abs(solution.motion[:, model.dim :]).max(initial=0):
        shifts = np.abs(solution.motion)  # the joints only turn
    node, axis = wanted or divmod(int(np.argmax(shifts >= shifts.max() * (1 - 1e-9))), shifts.shape[1])
    load = np.zeros((equations.matrix.shape[0], 1))
    load[model.dofs[node, axis]] = equations.row_scale[model.dofs[node, axis]]
    unit = balancing(load)[:, 0]
    unit[np.abs(unit) < 1e-12 * np.abs(unit).max()] = 0
    work = unit * equations.deformations(solution.case, equations.unknowns(solution))
    imposed = unit[:count] * model.free_stretch(solution.case)
    bending = np.bincount(equations.moment_member, work[equations.moments], count).astype(float)
    parts = work[:count] - imposed, imposed, bending, work[equations.first_reaction :]
    real = equations.unknowns(solution) * equations.unit
    return VirtualWork(node, axis, real, unit * equations.unit, *parts, float(work.sum()))
