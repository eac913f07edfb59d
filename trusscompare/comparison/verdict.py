"""The differences between the methods in one load case, and what they amount to."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..assessment.scales import Scale, Scales, scales_of
from ..model import Point, Solution, largest
from ..statics import StaticsResult
from . import points
from .case_result import CaseComparison
from .methods import Method, attempted
from .pairs import pairs_of

ACCURACY = "solver's error estimate"
_MARGIN = 100  # by which a hand method's estimate of its own error must be within the tolerance


def judge(
    statics: StaticsResult,
    index: int,
    by_fea: Solution | None,
    tolerance: float,
    at: Sequence[Point] = (),
    idealised: Mapping[Method, Sequence[Solution]] | None = None,
) -> CaseComparison:
    """The model's load case of that index. `idealised` is the FEA of the structure as some methods take it."""
    model = statics.equations.model
    case = model.cases[index]
    by_statics = statics.by_joints.solutions[index]
    by_hand = {}
    for method, found in attempted(statics).items():
        # Or else its round-off would pass for a fault of the FEA.
        if found.solutions and found.solutions[index].error * _MARGIN <= tolerance:
            by_hand[method] = found.solutions[index]
    result = CaseComparison(
        name=case.name,
        verdict="unstable" if statics.diagnosis.instability else "disagree",
        statics=by_statics,
        fea=by_fea if by_statics else None,
        checks={},
        model=model,
        case=case,
        scales=scales_of(model, case, by_fea or by_statics),
        by_hand=by_hand,
        cuts=statics.sections.get(case.name, {}),
        exact_solution=statics.exact.solutions.get(case.name) if statics.exact else None,
    )
    if by_statics is None or by_fea is None:
        return result
    result = replace(result, points=points.at_points(result, at))
    checks = _checks(statics, result, by_statics, by_fea)
    for method, solution in by_hand.items():
        if method is not result.completion:
            reference = idealised[method][index] if idealised and method in idealised else by_fea
            checks[method.label] = _difference(solution, reference, result.scales)
    if max(checks.values()) > tolerance:
        return replace(result, checks=checks)
    verdict = "agree"
    if statics.diagnosis.classification.redundancy:
        verdict = "indeterminate"
    return replace(result, verdict=verdict, checks=checks, scales=_with_measured_round_off(result.scales, checks))


def _checks(statics: StaticsResult, result: CaseComparison, by_statics: Solution, by_fea: Solution) -> dict[str, float]:
    """Each difference or residual, relative to the size of the problem. NaN counts as infinite."""
    checks = {}
    scales = result.scales
    determinate = not statics.diagnosis.classification.redundancy
    for pairs in result.pairs():
        complete = determinate or pairs.completed is not None
        if not np.isfinite(pairs.fea).all() or (complete and not np.isfinite(pairs.second_opinion).all()):
            checks[pairs.label] = np.inf
        elif not np.isnan(pairs.second_opinion).all():
            checks[pairs.label] = largest(pairs.relative, replace(pairs, completed=None).relative)
        if (exact := getattr(result.exact_solution, pairs.name, None)) is not None:
            values = exact.reshape(len(pairs.ids), -1)[pairs.rows].astype(float)
            difference = largest(replace(pairs, completed=values).relative)
            checks["exact answers"] = max(checks.get("exact answers", 0), difference)
    if gaps := [cut.force - by_statics.forces[member] for member, cut in result.cuts.items() if cut]:
        checks["method of sections"] = float(np.abs(gaps).max()) / scales.force.size
    if not determinate:
        audit = statics.audit(by_fea)
        checks["equilibrium"] = audit.imbalance / scales.force.size
        movement = max(scales.displacement.size, audit.as_simple_span)
        checks["compatibility"] = audit.gap / max(audit.deformation, 1e-4 * movement)
    checks |= points.checks(result)
    checks[ACCURACY] = max(by_fea.error, by_statics.error)
    return {name: float(np.nan_to_num(value, nan=np.inf, posinf=np.inf)) for name, value in checks.items()}


def _difference(solution: Solution, by_fea: Solution, scales: Scales) -> float:
    """The largest. A method may leave out the displacements, but no force."""
    worst = 0.0
    for pairs in pairs_of(solution.model, solution, by_fea, scales):
        if getattr(solution, pairs.name) is not None:
            worst = max(worst, float(np.nan_to_num(pairs.relative[pairs.present], nan=np.inf, posinf=np.inf).max()))
    return worst


def _with_measured_round_off(scales: Scales, checks: dict[str, float]) -> Scales:
    """Where the methods agree, their difference shows how small a value can be told from zero."""

    def coarsened(scale: Scale, *names: str) -> Scale:
        noise = max(checks.get(name, 0) for name in names)
        return replace(scale, zero=max(scale.zero, min(10 * noise, 1e-9) * scale.size))

    force = coarsened(scales.force, "member forces", "end forces")
    length = coarsened(scales.displacement, "displacements")
    lever = scales.moment.size / scales.force.size
    return Scales(force, force.times(lever), length, length.times(1 / lever))
