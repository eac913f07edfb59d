"""Statics, from the model to its solutions: classify, solve by joints or by the force method, and explain.

`joints/by_hand.py` has the method of joints in plain loops.
"""

from dataclasses import dataclass, field

from ..model import Ints, Model, Solution
from .audit import Audit, audit
from .equations import Equations, equations_of
from .exact.solve import ExactResult, solve_exactly
from .indeterminate.force_method import ForceResult, force_method
from .joints.sections import Cutter, Section
from .joints.sequence import JointSequence
from .joints.solutions import solve_cases
from .joints.working import JointsWorking, record
from .stability.determinacy import Rank
from .stability.diagnosis import Diagnosis, diagnose


@dataclass(frozen=True)
class Request:
    """What is wanted beyond the solutions."""

    working: bool = False
    force_method: bool = False
    redundants: tuple[str, ...] = ()
    sections: tuple[int, ...] = ()  # members
    exact: bool = False


_PLAIN = Request()


@dataclass(frozen=True, eq=False)
class ByJoints:
    solutions: list[Solution | None]  # one for each case, or None where no forces can balance the load
    order: Ints  # the joints that were solved one at a time
    stalled: int  # unknowns that had to be found together


@dataclass(eq=False)
class StaticsResult:
    """It holds no factorisation, so most of the memory is free again. The last four come on request."""

    equations: Equations
    diagnosis: Diagnosis
    by_joints: ByJoints
    force_method: ForceResult | None = None
    sections: dict[str, dict[int, Section | None]] = field(default_factory=dict)  # by case and member
    exact: ExactResult | None = None
    working: dict[str, JointsWorking] = field(default_factory=dict)  # by case

    def audit(self, solution: Solution) -> Audit:
        return audit(self.equations, solution)


def solve(model: Model, request: Request = _PLAIN) -> StaticsResult:
    equations = equations_of(model)
    rank = Rank(equations)
    sequence = JointSequence(rank)
    by_joints = ByJoints(solve_cases(sequence), sequence.joints, stalled=len(sequence.remaining))
    diagnosis = diagnose(rank, request.redundants)

    result = StaticsResult(equations, diagnosis, by_joints)
    if request.force_method and diagnosis.redundancy and diagnosis.releases is not None:
        result.force_method = force_method(equations, diagnosis.releases, request.working)
    if request.sections and not diagnosis.instability:
        result.sections = _sections(sequence, request.sections)
    if request.exact and not diagnosis.instability:
        result.exact = solve_exactly(equations, diagnosis.releases)
    if request.working:
        result.working = _working(sequence, result)
    return result


def _sections(sequence: JointSequence, members: tuple[int, ...]) -> dict[str, dict[int, Section | None]]:
    """None stands for a member that no cut fixes."""
    cutter = Cutter(sequence.equations, sequence.body)
    cuts = {member: cutter.cut(member) for member in members}
    sections = {}
    for case in sequence.equations.model.cases:
        sections[case.name] = {member: cutter.section(cut, case) if cut else None for member, cut in cuts.items()}
    return sections


def _working(sequence: JointSequence, result: StaticsResult) -> dict[str, JointsWorking]:
    records = {}
    for k, solution in enumerate(result.by_joints.solutions):
        complete = None
        if result.force_method:
            complete = result.force_method.solutions[k]
        elif not sequence.rank.redundancy:
            complete = solution
        if solution:
            records[solution.case.name] = record(sequence, solution, complete)
    return records
