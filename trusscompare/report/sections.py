"""The sections of results that the terminal, the text file and the PDF all have."""

from collections.abc import Iterator

import numpy as np

from ..capacity import checkable, total_weight
from ..comparison import CaseComparison, Comparison
from ..model import Ints, largest
from ..notation import measured, number
from ..words import named
from . import summary, tables
from .blocks import Block, Column, Heading, Paragraph, Table

DIAGRAM_SIGNS = (
    "Along a beam, x runs from its first node. N is positive in tension. M is positive where it stretches the local -y "
    "side (sagging, for a beam drawn left to right), and V = dM/dx."
)


def case_title(result: CaseComparison) -> str:
    terms = " + ".join(f"{number(factor)} × {name}" for name, factor in result.case.terms)
    return f"Combination: {result.name} = {terms}" if terms else f"Load case: {result.name}"


def case_list(comparison: Comparison) -> Table:
    cases = comparison.cases
    forces = [case.scales.force.clean(case.best.forces) if case.best else np.array([np.nan]) for case in cases]
    return Table(
        "Load cases",
        [
            Column("case", [case.name for case in cases]),
            Column("verdict", [case.verdict for case in cases]),
            Column("worst check", np.array([max(case.checks.values(), default=np.nan) for case in cases]), 2),
            Column("least force", np.array([np.fmin.reduce(values) for values in forces])),
            Column("greatest force", np.array([np.fmax.reduce(values) for values in forces])),
        ],
    )


def chosen_cases(comparison: Comparison, most: int) -> list[CaseComparison]:
    """The cases to show in full: any that failed, then combinations, then the rest."""
    first = sorted(comparison.cases, key=lambda case: (case.verdict != "disagree", not case.case.terms))[:most]
    return [case for case in comparison.cases if case in first]


def case_blocks(comparison: Comparison, result: CaseComparison, most: int | None) -> Iterator[Block]:
    if result.statics is None:
        yield Paragraph("No set of member forces can balance this load, so there are no numbers to give.")
        return
    if result.verdict == "unstable":
        yield Paragraph(
            "This load happens to be carried, by the forces below. Any load along the free motion is not.", "warning"
        )
    pairs = result.pairs()
    if comparison.classification.redundancy and any(np.isnan(p.statics).any() for p in pairs):
        yield Paragraph("A dash under statics marks a value that equilibrium alone does not fix.", "aside")
    yield from (tables.compared(result, p, most) for p in pairs)
    if not comparison.model.elastic and result.fea:
        yield Paragraph("There are no displacements, because the members' stiffness is not given.", "aside")
    if extremes := tables.beam_extremes(result, most):
        yield Paragraph(DIAGRAM_SIGNS, "aside")
        yield from extremes
    if result.checks and result.verdict != "agree":
        yield tables.checks(result, comparison.tolerance)


def governing_case(comparison: Comparison) -> CaseComparison | None:
    checked = [(np.nanmax(case.capacity.utilisation), -k) for k, case in enumerate(comparison.cases) if case.capacity]
    return comparison.cases[-max(checked)[1]] if checked else None


def _unbuckled(comparison: Comparison) -> Ints:
    """Bars that some case compresses, and whose buckling could not be checked."""
    return np.unique(np.concatenate([case.capacity.unbuckled for case in comparison.cases if case.capacity]))


def capacity_sentence(comparison: Comparison, result: CaseComparison) -> str:
    found, model = result.capacity, result.model
    assert found is not None
    used, ids = found.utilisation[found.governing], model.member_ids
    mode = "buckling" if found.buckles[found.governing] else "yield"
    holds = "It does not hold" if used > 1 else "No bar yields" if len(_unbuckled(comparison)) else "The bars hold"
    where = f" in case {result.name}" if len(model.cases) > 1 else ""
    return (
        f"{holds}: member {ids[found.governing]} governs{where}, at {number(100 * used, 3)}% of its {mode} resistance."
    )


def _load_factor(comparison: Comparison) -> str:
    result, found = min(((c, c.capacity) for c in comparison.cases if c.capacity), key=lambda pair: pair[1].load_factor)
    if np.isinf(found.load_factor):
        return "No multiple of the loads makes a bar fail."
    event = f"member {comparison.model.member_ids[found.first]} {'buckles' if found.first_buckles else 'yields'}"
    loads = f"the loads of case {result.name}" if len(comparison.cases) > 1 else "the loads"
    if not found.load_factor:
        return f"Under temperature, misfit and settlement alone {event}, so the factor on {loads} is 0."
    steady = " Temperature, misfit and settlement are not scaled." * result.case.imposed
    return f"At first failure {event}, under {number(found.load_factor, 4)} times {loads}.{steady}"


def capacity_blocks(comparison: Comparison, most: int | None) -> Iterator[Block]:
    model, result = comparison.model, governing_case(comparison)
    weight = total_weight(model)
    weighs = f"The members weigh {measured(weight, model, 'force', 4)} in all." if weight is not None else ""
    if result is None:
        yield from [Paragraph(weighs)] if weighs else []
        if comparison.verdict != "unstable" and not np.isnan(model.members.fy).all():
            yield Paragraph(
                "There is no capacity check: it needs a sound result, and bars (not beams) with fy and A.", "aside"
            )
        return
    yield Heading("Will it hold?")
    yield Paragraph(f"{capacity_sentence(comparison, result)} {_load_factor(comparison)} {weighs}".strip())
    if len(unbuckled := _unbuckled(comparison)):
        members = named("member", model.member_ids, unbuckled)
        yield Paragraph(f"Buckling is not checked for {members}, in compression with no E and I (or d).", "warning")
    if len(skipped := np.flatnonzero(~checkable(model))):
        yield Paragraph(
            f"Not checked, as beams or for lack of fy or A: {named('member', model.member_ids, skipped)}.", "warning"
        )
    yield Paragraph(
        "This is an elastic check of yield and of Euler buckling between pins, not a design code's check. It has no "
        "safety factors, imperfections or connections, and a real strut of middling length fails below both limits.",
        "aside",
    )
    yield tables.capacity(result, most)


def envelope_blocks(comparison: Comparison, most: int | None) -> Iterator[Block]:
    if comparison.envelope:
        yield Heading("Envelope")
        yield tables.envelope(comparison, most)


def rigid_blocks(comparison: Comparison, shown: list[CaseComparison], most: int | None) -> Iterator[Block]:
    if (rigid := comparison.rigid) is None:
        return
    yield Heading("With rigid joints")
    yield Paragraph(f"The same truss with its joints welded, on the same supports. {summary.verdict(rigid).text}")
    for pinned in shown:
        if (welded := rigid.case(pinned.name)).fea is None:
            continue
        found, ids = tables.secondary(pinned, welded), comparison.model.member_ids
        if len(comparison.cases) > 1:
            yield Heading(case_title(pinned), 2)
        text, peak = "", int(found["largest M"].argmax())
        if largest(found["pinned"]):
            k = int(np.abs(found["change"]).argmax())
            share = number(100 * abs(found["change"][k]) / largest(found["pinned"]), 2)
            text = f"No axial force changes by more than {share}% of the largest (member {ids[k]}). "
        moment = measured(found["largest M"][peak], comparison.model, "moment", 4)
        yield Paragraph(f"{text}The largest secondary moment is {moment}, in member {ids[peak]}.")
        yield tables.rigid_joints(pinned, welded, most)


def result_blocks(comparison: Comparison, most: int | None, most_cases: int) -> Iterator[Block]:
    """All results without figures."""
    shown = chosen_cases(comparison, most_cases)
    if len(comparison.cases) > 1:
        yield case_list(comparison)
    if len(shown) < len(comparison.cases):
        yield Paragraph(f"{len(shown)} of the cases follow. The text file, --csv and --json have them all.", "aside")
    for result in shown:
        if len(comparison.cases) > 1:
            yield Heading(case_title(result))
        yield from case_blocks(comparison, result, most)
    yield from envelope_blocks(comparison, most)
    yield from capacity_blocks(comparison, most)
    yield from rigid_blocks(comparison, shown, most)
