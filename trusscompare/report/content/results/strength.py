"""Will it hold? What was checked, what was not, and what governs."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....assessment.capacity import Limit, total_weight, yield_force
from ....comparison import CaseComparison, Comparison
from ....model import Ints, Model
from ....text.notation import measured, number
from ....text.words import counted, named
from ..blocks import Block, Heading, Paragraph
from . import utilisation

_LIMITS = (
    "This is an elastic check of yield and of Euler buckling between pins, not a design code's check. It has no "
    "safety factors, imperfections or connections, and a real strut of middling length fails below both limits."
)
_LIMITS_OF_STRESS = (
    "This is an elastic check of normal stress and of Euler buckling, not a design code's check. The Euler load has no "
    "safety factor, and a real strut of middling length fails below it."
)
_BEAM_NEEDS = "A beam needs allowable or fy, and a section: or else S, or I and h, with A if it has an axial force."
_LIMITS_OF_BEAMS = (
    " Shear, deflection, sideways buckling in bending and the growth of moments under thrust are left out."
)


def governing_case(comparison: Comparison) -> CaseComparison | None:
    """The case that uses most of any member's resistance, or the first of several that tie."""
    used = {k: np.nanmax(case.capacity.utilisation) for k, case in enumerate(comparison.cases) if case.capacity}
    if not used:
        return None
    return comparison.cases[max(used, key=lambda k: used[k])]


def unyielded(model: Model) -> Ints:
    """Bars whose yield cannot be checked."""
    return np.flatnonzero(np.isnan(yield_force(model)) & ~model.members.beam)


def unchecked_beams(results: Sequence[CaseComparison]) -> Ints:
    """Those whose stress could not be checked, in any of the cases that have a check."""
    unknown = np.any([np.isnan(result.capacity.stress) for result in results if result.capacity], axis=0)
    return np.flatnonzero(unknown & results[0].model.members.bends)


def checks_beams(comparison: Comparison) -> bool:
    return comparison.worst_use is not None and bool(
        np.isfinite(comparison.worst_use.utilisation[comparison.model.members.beam]).any()
    )


def _is_by_allowable(model: Model, member: int) -> bool:
    return bool(model.members.is_by_allowable[member])


def _unbuckled(comparison: Comparison) -> Ints:
    """Members that some case compresses, and whose buckling could not be checked."""
    return np.unique(np.concatenate([case.capacity.unbuckled for case in comparison.cases if case.capacity]))


def capacity_sentence(comparison: Comparison, result: CaseComparison) -> str:
    found = result.capacity
    model = result.model
    assert found is not None
    used = found.utilisation[found.governing]
    count = int(np.count_nonzero(~model.members.rigid_body))
    limit = "yield resistance"
    if found.buckles[found.governing]:
        limit = "buckling resistance"
    elif _is_by_allowable(model, found.governing):
        limit = "allowable stress"
    where = ""
    if len(model.cases) > 1:
        where = f" in case {result.name}"
    governs = f"member {model.member_ids[found.governing]} governs{where}, at {number(100 * used, 3)}% of its {limit}"
    in_full = count - len(np.unique(np.r_[unyielded(model), _unbuckled(comparison), unchecked_beams(comparison.cases)]))
    tally = f"Checked in full: {in_full:,} of {counted(count, 'member')}."
    if used > 1 + 1e-12:  # a member may be sized to be just allowable
        return f"It does not hold: {governs}. {tally}"
    if in_full < count or comparison.verdict == "disagree":
        return f"It is not shown to hold, though nothing that was checked fails: {governs}. {tally}"
    return f"The {'members' if model.members.bends.any() else 'bars'} hold: {governs}. {tally}"


def verdict_blocks(comparison: Comparison) -> Iterator[Paragraph]:
    if result := governing_case(comparison):
        yield Paragraph(capacity_sentence(comparison, result))


def _limit(result: CaseComparison) -> Limit | None:
    """A case with no check of its bars may still have a cable that goes slack."""
    if result.capacity:
        return result.capacity.limit
    if result.taut and np.isfinite(result.taut.end):
        return Limit(result.taut.end, result.taut.first_slack, "slack")
    return None


def _loads(result: CaseComparison) -> str:
    if len(result.model.cases) > 1:
        return f"the loads of case {result.name}"
    return "the loads"


def _load_factor(result: CaseComparison, limit: Limit) -> str:
    if np.isinf(limit.factor):
        return "No multiple of the loads fails these checks."
    name = result.model.member_ids[limit.member]
    multiple = f"{number(limit.factor, 4)} times {_loads(result)}"
    steady = ""
    if result.case.imposed:
        steady = " Temperature, misfit and settlement are not scaled."
    if limit.mode == "slack":
        if not limit.factor:
            return f"Cable {name} is slack from the start, so the factor on {_loads(result)} is 0."
        return (
            f"Cable {name} goes slack under {multiple}, so the load factor stops there. Past that the forces are "
            f"shared differently, and a member may fail sooner than these results suggest.{steady}"
        )
    event = f"member {name} yields"
    if limit.mode == "buckling":
        event = f"member {name} buckles"
    elif _is_by_allowable(result.model, limit.member):
        event = f"member {name} reaches its allowable stress"
    if not limit.factor:
        return f"Under temperature, misfit and settlement alone {event}, so the factor on {_loads(result)} is 0."
    return f"The first of these checks fails under {multiple}, when {event}.{_largest_load(result, limit)}{steady}"


def _largest_load(result: CaseComparison, limit: Limit) -> str:
    """What the factor makes of the load, where a problem of design has loads of only one size."""
    model = result.model
    case = result.case
    is_design = np.isfinite(model.members.allowable).any() or model.members.beam[limit.member]
    if not is_design or case.gravity or case.terms or len(result.model.cases) > 1:
        return ""
    vectors = {"force": [case.loads[:, : model.dim]], "moment": [case.loads[:, model.dim :]]}
    vectors["per length"] = [case.distributed]
    if inside := case.inside:
        vectors["force"].append(inside.force)
        vectors["moment"].append(inside.couple[:, None])
        vectors["per length"] += [inside.w_start, inside.w_end]
    loads = set()
    for quantity, arrays in vectors.items():
        sizes = np.unique(np.concatenate([np.linalg.norm(array, axis=1) for array in arrays]))
        if len(sizes := sizes[sizes > 0]):
            loads |= {measured(limit.factor * size, model, quantity, 4) for size in (sizes[0], sizes[-1])}
    if len(loads) != 1:
        return ""
    return f" The load is then {loads.pop()}."


def load_factor_blocks(comparison: Comparison) -> Iterator[Paragraph]:
    """The least factor of all the cases, and the loads that it does not cover."""
    limits = [(case, limit) for case in comparison.cases if (limit := _limit(case))]
    if limits:
        yield Paragraph(_load_factor(*min(limits, key=lambda pair: pair[1].factor)))
    has_limits = [case.capacity is not None or case.model.members.cable.any() for case in comparison.cases]
    unscaled = [k for k, case in enumerate(comparison.cases) if case.counters and case.case.imposed and has_limits[k]]
    if unscaled:
        where = ""
        if len(comparison.cases) > 1:
            where = f" for {named('case', [case.name for case in comparison.cases], unscaled)}"
        yield Paragraph(
            f"There is no load factor{where}. With heat, misfit or settlement, other counters may go slack as the "
            "loads grow; to find it, solve again with larger loads.",
            "warning",
        )
    starts = [(case, case.taut) for case in comparison.cases if case.taut and case.taut.start and not len(case.slack)]
    if starts:
        result, taut = max(starts, key=lambda pair: pair[1].start)
        yield Paragraph(
            f"Cable {comparison.model.member_ids[taut.last_taut]} is slack below {number(taut.start, 4)} times "
            f"{_loads(result)}, so these results cannot be scaled down past that, and smaller loads are not checked.",
            "warning",
        )
    unsound = [k for k, case in enumerate(comparison.cases) if case.verdict == "disagree"]
    if unsound and governing_case(comparison):
        cases = named("case", [case.name for case in comparison.cases], unsound)
        yield Paragraph(f"Yield and buckling are not checked in {cases}, for want of a sound result.", "warning")


def _gaps(comparison: Comparison) -> Iterator[Paragraph]:
    model = comparison.model
    unbuckled = _unbuckled(comparison)
    is_beam = model.members.beam[unbuckled]
    of_bars = "Yield is not checked for {}, with no fy or no A."
    of_beams = "Beams are not checked: {}."
    if np.isfinite(model.members.allowable).any() or checks_beams(comparison):
        of_bars = "Stress is not checked for {}, with no A or no limit (allowable or fy)."
        of_beams = f"Stress is not checked for {{}}. {_BEAM_NEEDS}"
    gaps = {
        of_bars: unyielded(model),
        "Buckling is not checked for {}, in compression with no E and I (or d).": unbuckled[~is_beam],
        "Buckling is not checked for {}, in compression. A beam needs a length_factor, and E.": unbuckled[is_beam],
        of_beams: unchecked_beams(comparison.cases),
    }
    for text, members in gaps.items():
        if len(members):
            yield Paragraph(text.format(named("member", model.member_ids, members)), "warning")
    if len(rigid := np.flatnonzero(model.members.rigid_body)):
        yield Paragraph(f"What is rigid is taken to hold: {named('member', model.member_ids, rigid)}.", "aside")


def capacity_blocks(comparison: Comparison, most: int | None) -> Iterator[Block]:
    model = comparison.model
    result = governing_case(comparison)
    weight = total_weight(model)
    weighs = ""
    if weight is not None:
        weighs = f"The members weigh {measured(weight, model, 'force', 4)} in all."
    if result is None:
        yield from load_factor_blocks(comparison)
        if weighs:
            yield Paragraph(weighs)
        if comparison.verdict != "unstable":
            yield from _why_no_check(comparison)
        return
    yield Heading("Will it hold?")
    factor, *cautions = load_factor_blocks(comparison)
    yield Paragraph(f"{factor.text} {weighs}".strip(), factor.tone)
    yield from cautions
    yield from _gaps(comparison)
    yield Paragraph(_limits(comparison), "aside")
    if len(model.cases) > 1:
        yield from utilisation.in_worst_case(comparison, most)
    else:
        yield from utilisation.in_case(result, most).values()


def _limits(comparison: Comparison) -> str:
    members = comparison.model.members
    if checks_beams(comparison):
        return _LIMITS_OF_STRESS + _LIMITS_OF_BEAMS
    if np.isfinite(np.fmax(members.allowable, members.length_factor)).any():
        return _LIMITS_OF_STRESS
    return _LIMITS


def _why_no_check(comparison: Comparison) -> Iterator[Paragraph]:
    """For a model that gives a limit, or a section, to no effect."""
    model = comparison.model
    members = model.members
    has_modulus = np.isfinite(members.section_modulus).any()
    if model.symbols and (has_modulus or np.isfinite(members.allowable).any()):
        yield Paragraph(
            "Bending stresses, sizes and the capacity check need numbers. Give each symbol a value with --set: with a "
            "load of 1, the load factor is the largest load.",
            "aside",
        )
    elif not np.isnan(members.stress_limit).all() and not any(case.required for case in comparison.cases):
        text = "There is no capacity check: it needs a sound result, and bars with fy and A, all as numbers."
        if members.bends.any():
            text += f" {_BEAM_NEEDS}"
        yield Paragraph(text, "aside")
