"""What follows from a sound result: whether its cables are taut, whether it holds, and how big it must be."""

from collections.abc import Sequence
from dataclasses import replace

from ..assessment.cables import pushing_cables, taut_range
from ..assessment.diagrams import axial_range
from ..assessment.sizing import can_be_sized, required_sizes
from ..assessment.strength.capacity import Capacity
from ..assessment.strength.growth import Growth
from ..assessment.strength.resistance import checkable
from ..model import LoadCase, Model, Solution
from .case_result import CaseComparison


def steady_parts(model: Model) -> list[LoadCase]:
    """What stays as it is while the loads grow. A load factor needs those forces apart."""
    parts = []
    if checkable(model) or model.members.cable.any():
        parts += [case.without_loads() for case in model.cases if case.imposed]
    if checkable(model):
        parts += [case.without_loads(case.gravity) for case in model.cases if case.gravity]
    return parts


def assessed(result: CaseComparison, steady: Sequence[Solution] | None) -> CaseComparison:
    """`steady` has the case's steady parts, solved. It is None with counters, where results do not add.

    A slack cable makes the numbers unsound.
    """
    model = result.model
    fea = result.fea
    if fea is None or result.verdict == "disagree":
        return result
    scale = result.scales.force
    cables = model.members.cable
    if not (cables.any() or checkable(model) or can_be_sized(model)):
        return result
    all_loads, live_loads = _growths(fea, steady)
    forces = axial_range(fea)
    taut = None
    if all_loads and cables.any():
        taut = taut_range(model, forces.least, scale.clean(all_loads.at(0.0).forces), 10 * scale.zero)
    if len(slack := pushing_cables(fea, scale)):
        return replace(result, verdict="disagree", slack=slack, taut=taut)
    strength = None
    if checkable(model):
        is_indeterminate = result.verdict == "indeterminate"
        strength = Capacity(fea, result.scales, result.is_slack, is_indeterminate, all_loads, live_loads)
    return replace(result, taut=taut, strength=strength, required=required_sizes(fea, forces, result.scales))


def _growths(fea: Solution, steady: Sequence[Solution] | None) -> tuple[Growth | None, Growth | None]:
    """As all the loads grow, and as the applied ones alone do.

    The same counters are slack at every multiple of the loads only if nothing stays as it is.
    """
    case = fea.case
    if steady is None and case.imposed:
        return None, None
    by_weight = {bool(part.case.gravity): part for part in steady or ()}
    all_loads = Growth(fea, by_weight.get(False))
    if not case.gravity:
        return all_loads, all_loads
    if True not in by_weight:
        return all_loads, None
    return all_loads, Growth(fea, by_weight[True])
