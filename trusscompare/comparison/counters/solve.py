"""A model with counters: solve what is left of it in each case, and see that every counter is then as it was taken."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from ... import statics
from ...model import Floats, InputError, Message, Model, Point, Solution
from ...text.ids import member_named
from ...text.words import named
from ..assess import assessed
from ..case_result import CaseComparison, Counters, Part
from ..points import AtPoint
from ..result import Comparison
from .search import Search
from .structures import Structure, structures_of

CONSISTENCY = "counters"
BothWays = Callable[[Model, statics.Request, Sequence[Point]], Comparison]
_WORST_FIRST = {"unstable": 0, "indeterminate": 1, "determinate": 2}


def compare_with_counters(
    model: Model, request: statics.Request, points: Sequence[Point], both_ways: BothWays
) -> Comparison:
    """`both_ways` compares the methods on one structure. The least sound of those gives the classification."""
    structures = structures_of(model)
    parts = [_part(structure, request, points, both_ways) for structure in structures]
    cases = {}
    for structure, part in zip(structures, parts, strict=True):
        for index, search, result in zip(structure.cases, structure.searches, part.comparison.cases, strict=True):
            cases[index] = _of_the_whole(structure, index, search, result, part)
    parts.sort(key=lambda part: _WORST_FIRST[part.comparison.classification.kind])
    warnings = [*model.doubts, *(warning for part in parts for warning in part.comparison.messages)]
    return replace(
        parts[0].comparison,
        model=model,
        cases=tuple(cases[index] for index in sorted(cases)),
        messages=tuple(dict.fromkeys(warnings)),
        parts=tuple(parts),
        whole=statics.equations_of(model),
    )


def _part(structure: Structure, request: statics.Request, points: Sequence[Point], both_ways: BothWays) -> Part:
    whole = structure.whole
    where = ""
    if len(whole.cases) > 1:
        where = f" in case {structure.model.cases[0].name}"
    for name in request.redundants:
        if member_named(whole, name) in structure.slack.tolist():
            raise InputError(
                f"counter {name} is slack{where}, so it is no redundant; choose another", file=whole.source
            )
    uncut = np.intersect1d(request.sections, structure.slack).astype(np.intp)
    cut = np.searchsorted(structure.kept, [member for member in request.sections if member not in uncut])
    on_kept = [point.among(structure.kept) for point in points if point.member in structure.kept]
    comparison = both_ways(structure.model, replace(request, sections=tuple(cut.tolist())), on_kept)
    warnings = []
    if len(uncut):
        counters = named("counter", whole.member_ids, uncut)
        warnings.append(f"no section is cut for slack {counters}{where}: the force is zero")
    for point in points:
        if point.member not in structure.kept:
            warnings.append(f"no values are given at {point.text}{where}: that counter is slack, and has no force")
    return Part(replace(comparison, messages=(*comparison.messages, *map(Message, warnings))), structure.kept)


def solve_with_counters(model: Model, solve: Callable[[Model], list[Solution | None]]) -> list[Solution | None]:
    """By one method alone."""
    found = {}
    for structure in structures_of(model):
        for index, search, solution in zip(structure.cases, structure.searches, solve(structure.model), strict=True):
            found[index] = _unless_pushing(structure.widened(solution, index), search)
    return [found[index] for index in sorted(found)]


def _unless_pushing(solution: Solution | None, search: Search | None) -> Solution | None:
    """A mechanism may happen to balance its load, but not with a counter that pushes."""
    if solution is None or search is not None:
        return solution
    forces = np.nan_to_num(solution.forces)
    if (forces[solution.model.members.counter] < -1e-10 * np.abs(forces).max()).any():
        return None
    return solution


def _of_the_whole(
    structure: Structure, index: int, search: Search | None, solved: CaseComparison, part: Part
) -> CaseComparison:
    model = structure.whole
    fea = structure.widened(solved.fea, index)
    exact = solved.exact_solution
    if exact:
        zero = statics.Surd()
        exact = replace(exact, forces=structure.spread(exact.forces, zero))
        exact = replace(exact, end_forces=structure.spread(exact.end_forces, zero))
    slacks = np.full(len(model.lengths), np.nan)
    if fea:
        slacks[structure.slack] = _slacks(fea)[structure.slack]
    result = CaseComparison(
        name=solved.name,
        verdict=solved.verdict,
        statics=_unless_pushing(structure.widened(solved.statics, index), search),
        fea=fea,
        checks=solved.checks,
        model=model,
        case=model.cases[index],
        scales=solved.scales,
        by_hand={method: whole for method, own in solved.by_hand.items() if (whole := structure.widened(own, index))},
        exact_solution=exact,
        counters=Counters(structure.slack, slacks, search, part, solved),
        points=[_on_the_whole(at, structure) for at in solved.points],
    )
    if fea is None or not solved.checks:
        return result
    pushing = np.max(-fea.forces[model.members.counter], initial=0) / result.scales.force.size
    stretched = np.max(-slacks[structure.slack], initial=0) / result.scales.displacement.size
    result = replace(result, checks=solved.checks | {CONSISTENCY: float(max(pushing, stretched)) + 0.0})
    if result.checks[CONSISTENCY] > part.comparison.tolerance:
        return replace(result, verdict="disagree")
    return assessed(result, None)


def _on_the_whole(at: AtPoint, structure: Structure) -> AtPoint:
    member = int(structure.kept[at.point.member])
    return replace(at, point=replace(at.point, member=member))


def _slacks(solution: Solution) -> Floats:
    """(m,): how much longer each member would be, with no force, than the distance between its joints."""
    model = solution.model
    assert solution.motion is not None
    first, second = solution.motion[model.members.ends.T][:, :, : model.dim]
    return model.free_stretch(solution.case) - np.sum((second - first) * model.spans, axis=1) / model.lengths
