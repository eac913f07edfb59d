"""The verdict on strength, in one sentence that names every check that could not be made."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ....assessment.strength.checks import FULL, TEXTBOOK, Check, Governing, Kind, failure, governing
from ....comparison import CaseComparison, Comparison
from ....model import Bools, Ints, Model
from ....text.notation import number
from ....text.words import counted, named
from ..blocks import Paragraph


class Worst(NamedTuple):
    result: CaseComparison
    check: Governing


class Gap(NamedTuple):
    kind: Kind
    why: str
    members: Bools


def _greatest(comparison: Comparison, pick: Callable[[list[Check]], Governing | None]) -> Worst | None:
    """In the first of the cases that tie."""
    judged = [(result, result.capacity) for result in comparison.cases if result.capacity]
    found = [Worst(result, check) for result, capacity in judged if (check := pick(capacity.checks))]
    return max(found, key=lambda each: each.check.share, default=None)


def _linear_failure(checks: list[Check]) -> Governing | None:
    return failure([check for check in checks if check.kind in TEXTBOOK])


def worst(comparison: Comparison) -> Worst | None:
    """The greatest share. A failure by linear theory comes before any other, and any failure before a mere bound."""
    return _greatest(comparison, _linear_failure) or _greatest(comparison, failure) or _greatest(comparison, governing)


def fails(comparison: Comparison) -> bool:
    return _greatest(comparison, failure) is not None


def is_in_question(comparison: Comparison) -> bool:
    """Whether it fails, or is not shown to hold. The verdict then matters more than that the methods agree."""
    return any(paragraph.tone in ("bad", "warning") for paragraph in verdict_blocks(comparison))


def is_asked(comparison: Comparison) -> bool:
    return any(result.capacity and result.capacity.is_asked for result in comparison.cases)


def gaps(comparison: Comparison) -> list[Gap]:
    """The checks that are unmade in any case."""
    found: dict[tuple[Kind, str], Bools] = {}
    for result in comparison.cases:
        if result.strength is None:
            continue
        for check in result.strength.checks:
            if check.unmade.any():
                found[check.kind, check.why] = check.unmade | found.get((check.kind, check.why), False)
    return [Gap(kind, why, members) for (kind, why), members in found.items()]


def limit_name(model: Model, member: int) -> str:
    return "allowable stress" if model.members.is_by_allowable[member] else "yield resistance"


def _governs(result: CaseComparison, check: Governing) -> str:
    model = result.model
    assert result.capacity is not None
    where = ""
    if len(model.cases) > 1:
        where = f" in case {result.name}"
    share = _percent(check.share)
    if any(each.kind == check.kind and each.unmade[check.member] for each in result.capacity.checks):
        share += " or more"
    if check.kind == Kind.WHOLE:
        return f"the structure is at {share} of the load at which it buckles as a whole{where}"
    limits = {
        Kind.STRESS: limit_name(model, check.member),
        Kind.BUCKLING: "buckling resistance",
        Kind.SIDEWAYS: "Euler load about its weaker axis",
        Kind.SHEAR: "resistance, with its shear",
        Kind.OWN_WEIGHT: f"{limit_name(model, check.member)}, with the bending under its own weight",
        Kind.SECOND_ORDER: "resistance, with the forces that are added as the structure deflects",
    }
    return f"member {model.member_ids[check.member]} governs{where}, at {share} of its {limits[check.kind]}"


def _percent(share: float) -> str:
    """With enough digits that a share above 1 never reads as 100%."""
    digits = 3
    while share > FULL and number(100 * share, digits) == "100":
        digits += 1
    return f"{number(100 * share, digits)}%"


def _not_checked(comparison: Comparison) -> list[str]:
    model = comparison.model
    by_kind: dict[Kind, Bools] = {}
    for gap in gaps(comparison):
        by_kind[gap.kind] = gap.members | by_kind.get(gap.kind, False)
    parts = []
    for kind, members in by_kind.items():
        if kind == Kind.WHOLE and model.dim > 1:
            parts.append(f"{kind}, and so {Kind.SECOND_ORDER}")
        elif kind == Kind.WHOLE:
            parts.append(str(kind))
        else:
            parts.append(f"{kind} in {named('member', model.member_ids, np.flatnonzero(members), 4)}")
    unsound = [k for k, result in enumerate(comparison.cases) if result.strength is None]
    if unsound:
        parts.append(f"{named('case', [result.name for result in comparison.cases], unsound, 4)}, with no sound result")
    return parts


def _assumed(comparison: Comparison) -> str:
    model = comparison.model
    members = model.members
    parts = []
    if model.dim == 2 or (model.dim == 3 and model.supports.implied.any()):
        parts.append("bracing out of the plane, at every joint")
    if members.bends.any():
        parts[0] += " and against the twisting of beams"
    if (members.bends & (members.section < 0)).any():
        parts.append("that shear does not govern in a beam with no section")
    if len(clamped := _shortened_struts(comparison)):
        which = named("member", model.member_ids, clamped, 4)
        parts.append(f"that the ends of {which} are held against turning, as a length_factor below 1 implies")
    if len(rigid := np.flatnonzero(members.rigid_body)):
        parts.append(f"the strength of rigid {named('member', model.member_ids, rigid, 4)}")
    if np.isfinite(members.weight).any() and not any(case.gravity for case in model.cases):
        parts.append("that any self-weight that is in no load case does not matter")
    slender = [k for k, shape in enumerate(members.shapes) if shape.has_thin_walls]
    if len(thin := np.flatnonzero(np.isin(members.section, slender))):
        parts.append(f"that the thin walls of {named('member', model.member_ids, thin, 4)} do not buckle")
    parts += _assumed_of_deflection(comparison)
    if not parts:
        return ""
    return f" Assumed: {'; '.join(parts)}."


def _shortened_struts(comparison: Comparison) -> Ints:
    """The members whose Euler load rests on a restraint that the model itself need not have."""
    is_short = comparison.model.members.length_factor < 1
    if is_short.any():
        is_short &= np.any([result.strength.pushed for result in comparison.cases if result.strength], axis=0)
    return np.flatnonzero(is_short)


def _assumed_of_deflection(comparison: Comparison) -> list[str]:
    model = comparison.model
    each = [result.strength.further for result in comparison.cases if result.strength]
    if any(further.is_skipped for further in each):
        cause = "in so large a model" if model.elastic else "without the members' stiffness"
        return [f"that deflection adds no stress, which is not checked {cause}"]
    held = np.flatnonzero(np.any([further.held_apart for further in each if further.can_deflect], axis=0))
    if not len(held):
        return []
    return [f"that sagging between held ends adds no stress to {named('member', model.member_ids, held, 4)}"]


def _may_be_relieved(result: CaseComparison, check: Governing) -> bool:
    """Whether the member is bent and in tension, in a deflected shape that is not known."""
    capacity = result.capacity
    assert capacity is not None
    if check.kind != Kind.STRESS or not capacity.further.is_skipped:
        return False
    is_bent = capacity.of_members.worst_stress(capacity.given)[1]
    return bool(is_bent[check.member] and result.scales.force.clean(capacity.given.forces)[check.member] > 0)


def _why_a_bound(result: CaseComparison, check: Governing) -> str:
    assert result.capacity is not None
    if check.kind == Kind.STRESS:
        share = _percent(result.capacity.deflected_stress[check.member])
        return f"It is by linear theory, and as the structure deflects the member is relieved to {share}."
    return "It takes the greatest thrust over the whole length. For the true one, make it a beam with no length_factor."


def verdict_blocks(comparison: Comparison) -> Iterator[Paragraph]:
    found = worst(comparison)
    if found is None or not is_asked(comparison):
        return
    model = comparison.model
    governs = _governs(*found)
    if fails(comparison):
        is_in_doubt = _may_be_relieved(*found) or any(gap.kind == Kind.FORCES for gap in gaps(comparison))
        yield Paragraph(f"It does not hold{' by linear theory' * is_in_doubt}: {governs}.", "bad")
    elif found.check.share > FULL:
        text = f"It is not shown to hold: {governs}. That figure is only a safe bound. {_why_a_bound(*found)}"
        if missing := _not_checked(comparison):
            text += f" These are not checked: {'; '.join(missing)}."
        yield Paragraph(text, "warning")
    elif missing := _not_checked(comparison):
        text = f"It is not shown to hold, since these are not checked: {'; '.join(missing)}."
        yield Paragraph(f"{text} Nothing that was checked fails, and {governs}.", "warning")
    else:
        noun = "members" if model.members.beam.any() else "bars"
        count = np.count_nonzero(~model.members.rigid_body)
        tally = f"Checked for stress and buckling: {count:,} of {counted(count, 'member')}."
        yield Paragraph(f"The {noun} hold: {governs}. {tally}{_assumed(comparison)}")
