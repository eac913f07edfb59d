"""How far the loads may grow, in words."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....assessment.strength.capacity import Limit
from ....assessment.strength.checks import Kind
from ....comparison import CaseComparison, Comparison
from ....text.notation import measured, number, significant
from ....text.words import listed, named
from ..blocks import Paragraph
from . import holds


class _Found(NamedTuple):
    result: CaseComparison
    limit: Limit
    is_live: bool = False  # self-weight stays as it is


def _limits(result: CaseComparison) -> Iterator[_Found]:
    """The one to lead with comes first. A case with no check of its bars may still have a cable that goes slack."""
    capacity = result.capacity
    if capacity is None:
        if result.taut and np.isfinite(result.taut.end):
            yield _Found(result, Limit(result.taut.end, result.taut.first_slack, None))
        return
    if result.case.gravity and result.case.has_applied_loads and capacity.live_limit:
        yield _Found(result, capacity.live_limit, is_live=True)
    if capacity.limit:
        yield _Found(result, capacity.limit)


def _loads(result: CaseComparison, is_live: bool = False) -> str:
    loads = "the loads"
    if is_live:
        loads = "the applied loads"
    elif result.case.gravity and result.case.has_applied_loads:
        loads = "the loads and self-weight"
    elif result.case.gravity:
        loads = "the self-weight"
    if len(result.model.cases) > 1:
        return f"{loads} of case {result.name}"
    return loads


def _multiple(found: _Found) -> str:
    return f"{number(found.limit.factor, significant(4))} times {_loads(found.result, found.is_live)}"


def _steady(found: _Found) -> list[str]:
    names = []
    if found.is_live:
        names.append("self-weight")
    if found.result.case.imposed:
        names += ["temperature", "misfit", "settlement"]
    return names


def _unscaled(found: _Found) -> str:
    steady = _steady(found)
    if not steady:
        return ""
    return f" {listed(steady).capitalize()} {'are' if len(steady) > 1 else 'is'} not scaled."


def _event(found: _Found) -> str:
    model = found.result.model
    member = f"member {model.member_ids[found.limit.member]}"
    if found.limit.kind == Kind.WHOLE:
        return "the structure buckles as a whole"
    if found.limit.kind == Kind.BUCKLING:
        return f"{member} buckles"
    if model.members.is_by_allowable[found.limit.member]:
        return f"{member} reaches its allowable stress"
    return f"{member} yields"


def _load_factor(found: _Found) -> str:
    result, limit, is_live = found
    if np.isinf(limit.factor):
        return f"No multiple of the loads reaches a limit, by linear theory.{_unscaled(found)}"
    steady = _steady(found)
    unscaled = _unscaled(found)
    if limit.kind is None:
        name = result.model.member_ids[limit.member]
        if not limit.factor:
            return f"Cable {name} is slack from the start, so the factor on {_loads(result, is_live)} is 0."
        return (
            f"Cable {name} goes slack under {_multiple(found)}, so the load factor stops there. Past that the forces "
            f"are shared differently, and a member may fail sooner than these results suggest.{unscaled}"
        )
    if not limit.factor:
        return f"Under {listed(steady)} alone {_event(found)}, so the factor on {_loads(result, is_live)} is 0."
    if _is_a_bound(found):
        return f"By a safe bound, it carries at least {_multiple(found)} before {_event(found)}.{unscaled}"
    return f"The first limit is reached under {_multiple(found)}, when {_event(found)}.{_largest(found)}{unscaled}"


def _is_a_bound(found: _Found) -> bool:
    capacity = found.result.capacity
    assert capacity is not None
    own = [check for check in capacity.checks if check.kind == found.limit.kind]
    return any(np.broadcast_to(check.overstated, check.share.shape)[found.limit.member] for check in own)


def _largest(found: _Found, opening: str = "The load is then") -> str:
    """What the factor makes of the load, where a problem of design has loads of only one size."""
    model = found.result.model
    case = found.result.case
    is_design = np.isfinite(model.members.allowable).any() or model.members.beam[found.limit.member]
    if not is_design or (case.gravity and not found.is_live) or case.terms or len(model.cases) > 1:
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
            loads |= {
                measured(found.limit.factor * size, model, quantity, significant(4)) for size in (sizes[0], sizes[-1])
            }
    if len(loads) != 1:
        return ""
    return f" {opening} {loads.pop()}."


def _sooner(found: _Found) -> str:
    """What a further check finds, where that comes before the textbook's."""
    limit = found.limit
    member = f"member {found.result.model.member_ids[limit.member]}"
    under = f"under {number(limit.factor, 3)} times {_loads(found.result, found.is_live)}"
    if not limit.factor and (steady := _steady(found)):
        under = f"under {listed(steady)} alone"
    if limit.kind == Kind.SIDEWAYS:
        return f"Unless more is braced than its ends, {member} may buckle about its weaker axis {under}."
    if not limit.is_sure:
        return f"The structure may snap through {under}, and nothing past that is checked."
    causes = {
        Kind.SHEAR: "with its shear",
        Kind.OWN_WEIGHT: "with the bending under its own weight",
        Kind.SECOND_ORDER: "with the forces that are added as the structure deflects",
    }
    assert limit.kind is not None
    text = f"The first limit is reached {under}, in {member}, {causes[limit.kind]}."
    if limit.factor:
        text += _largest(found)
    return text


def _by_linear_theory(found: _Found) -> str:
    """The textbook's factor, as an aside to one that is lower."""
    opening = "Stress and buckling by linear theory alone would allow"
    if np.isinf(found.limit.factor):
        return f"{opening} any multiple of the loads."
    if found.limit.kind is None:
        name = found.result.model.member_ids[found.limit.member]
        return f"{opening} {_multiple(found)}, when cable {name} goes slack.{_unscaled(found)}"
    load = _largest(found, "That would be a load of")
    return f"{opening} {_multiple(found)}, when {_event(found)}.{load}{_unscaled(found)}"


def largest_load(result: CaseComparison) -> str:
    """The answer to that question, in a case that has a limit on its applied loads."""
    capacity = result.capacity
    assert capacity and capacity.live_limit
    found = _Found(result, capacity.live_limit, bool(result.case.gravity))
    if np.isinf(found.limit.factor):
        return "no multiple of the loads reaches a limit"
    event = _event(found) if found.limit.kind else f"cable {result.model.member_ids[found.limit.member]} goes slack"
    text = f"{_multiple(found)}, when {event}.{_largest(found)}"
    if capacity.sooner and capacity.sooner.factor < found.limit.factor:
        return f"{text} That is by linear theory alone. {_sooner(found._replace(limit=capacity.sooner))}"
    if any(check.unmade.any() for check in capacity.checks):
        return f"{text} Some checks are not made, so it may fail under less."
    return text


def _least(options: list[_Found]) -> _Found | None:
    return min(options, key=lambda found: found.limit.factor, default=None)


def critical_case(comparison: Comparison) -> CaseComparison | None:
    """The one in which the structure is nearest to buckling as a whole, if it ever does."""
    factors = {
        k: result.capacity.critical.factor
        for k, result in enumerate(comparison.cases)
        if result.capacity and result.capacity.critical and np.isfinite(result.capacity.critical.factor)
    }
    if not factors:
        return None
    return comparison.cases[min(factors, key=lambda k: factors[k])]


def critical_sentence(result: CaseComparison) -> str:
    assert result.capacity and result.capacity.critical
    factor = number(result.capacity.critical.factor, significant(4))
    return (
        f"The frame buckles as a whole, in its plane, under {factor} times "
        f"{_loads(result)}. Bracing out of the plane is assumed, and that nothing yields first."
    )


def _of_the_members(comparison: Comparison) -> Iterator[Paragraph]:
    first = _least([found for result in comparison.cases for found in list(_limits(result))[:1]])
    if first is None:
        return
    sooner = _least(
        [
            _Found(result, result.capacity.sooner, bool(result.case.gravity and result.case.has_applied_loads))
            for result in comparison.cases
            if result.capacity and result.capacity.sooner
        ]
    )
    caveat = ""
    if first.limit.factor and first.result.capacity and holds.gaps(comparison):
        caveat = " Some checks are not made, so it may fail under less."
    if sooner and sooner.limit.factor < first.limit.factor:
        yield Paragraph(_sooner(sooner) + caveat)
        text = _by_linear_theory(first)
    else:
        text = _load_factor(first) + caveat
    together = _least([found for found in _limits(first.result) if not found.is_live])
    if first.is_live and together and np.isfinite(together.limit.factor):
        text += f" If self-weight grows with the loads, the factor is {number(together.limit.factor, significant(4))}."
    yield Paragraph(text)
    yield from _slackened(comparison)


def _slackened(comparison: Comparison) -> Iterator[Paragraph]:
    model = comparison.model
    if not holds.is_asked(comparison) or not (model.members.cable | model.members.counter).any():
        return
    each = [result.capacity.further.slackened for result in comparison.cases if result.capacity]
    if len(ropes := np.flatnonzero(np.any(each, axis=0))):
        which = named("member", model.member_ids, ropes)
        yield Paragraph(f"Taut by linear theory, but slack as the structure deflects: {which}.")


def load_factor_blocks(comparison: Comparison) -> Iterator[Paragraph]:
    """The least factor of all the cases, and the loads that it does not cover."""
    model = comparison.model
    critical = critical_case(comparison)
    if holds.is_asked(comparison) or model.members.cable.any():
        yield from _of_the_members(comparison)
    if critical and model.is_frame:
        yield Paragraph(critical_sentence(critical))
    yield from _with_counters(comparison)
    starts = [(case, case.taut) for case in comparison.cases if case.taut and case.taut.start and not len(case.slack)]
    if starts:
        result, taut = max(starts, key=lambda pair: pair[1].start)
        yield Paragraph(
            f"Cable {model.member_ids[taut.last_taut]} is slack below {number(taut.start, significant(4))} times "
            f"{_loads(result)}, so these results cannot be scaled down past that, and smaller loads are not checked.",
            "warning",
        )
    unsound = [k for k, case in enumerate(comparison.cases) if case.verdict == "disagree"]
    if unsound and holds.is_asked(comparison):
        cases = named("case", [case.name for case in comparison.cases], unsound)
        yield Paragraph(f"Yield and buckling are not checked in {cases}, for want of a sound result.", "warning")


def _with_counters(comparison: Comparison) -> Iterator[Paragraph]:
    cases = comparison.cases
    has_limits = comparison.model.members.cable.any() or holds.is_asked(comparison)
    counted = [k for k, result in enumerate(cases) if result.counters and result.fea and has_limits]
    imposed = [k for k in counted if cases[k].case.imposed]
    weighed = [k for k in counted if k not in imposed and cases[k].case.gravity and cases[k].case.has_applied_loads]
    for unscaled, factor, steady in (
        (imposed, "load factor", "heat, misfit or settlement"),
        (weighed, "factor on the applied loads alone", "self-weight staying as it is"),
    ):
        where = ""
        if len(cases) > 1:
            where = f" for {named('case', [result.name for result in cases], unscaled)}"
        if unscaled:
            yield Paragraph(
                f"There is no {factor}{where}. With {steady}, other counters may go slack as the loads grow; to find "
                "it, solve again with larger loads.",
                "warning",
            )
