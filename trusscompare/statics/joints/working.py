"""The method of joints as a record that can be printed. Numbers are in the model's units."""

from dataclasses import dataclass

import numpy as np

from ...model import Floats, Solution, refined
from ..beams.frame_steps import frame_steps
from ..beams.reactions import Resultant, resultants_of
from ..beams.simple_span import SimpleSpans
from ..steps import Equation, Step
from .by_hand import MethodOfJoints
from .sequence import JointSequence
from .zero_force import zero_force_members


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


def record(sequence: JointSequence, solution: Solution) -> JointsWorking:
    """The steps that gave `solution`."""
    equations = sequence.equations
    model = solution.model
    loads = model.by_node(equations.loads(solution.case) / equations.row_scale)
    loads[np.abs(loads) < 1e-14 * np.abs(loads).max()] = 0
    values = equations.unknowns(solution) * equations.unit
    resultants = []
    if model.is_frame:
        steps = frame_steps(sequence, solution.case, loads)
        resultants = resultants_of(model, solution.case)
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
    )
