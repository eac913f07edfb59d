"""Both methods' working, for as many load cases as stay readable."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...comparison import MOST_WORKED, CaseComparison, Comparison
from ...text.words import listed
from .blocks import Artist, Block, Heading, Paragraph
from .results import counters
from .statics import force_method
from .statics.beams import beam_blocks
from .statics.joints import goes_by_joints, joints_blocks
from .statics.points import point_working_blocks
from .statics.virtual_work import virtual_work_blocks
from .stiffness import assembly, solution
from .strength_working import strength_working_blocks

_MEMBERS_IN_ALL = 24  # over all the cases that are worked, unless the first alone has more


def working_blocks(comparison: Comparison, widest: int, artist: Artist | None = None) -> Iterator[Block]:
    count = len(comparison.model.lengths)
    if comparison.working is None:
        how = "ask for it with --working"
        if count > MOST_WORKED:
            how = f"it is given for at most {MOST_WORKED} members"
        yield Paragraph(f"The working is left out; {how}.", "aside")
        return
    if comparison.parts:
        yield from _with_counters(comparison, widest, artist)
    else:
        yield from _both_methods(comparison, widest, artist)
    yield from strength_working_blocks(comparison)


def _most_cases(comparison: Comparison) -> int:
    return max(1, min(3, _MEMBERS_IN_ALL // len(comparison.model.lengths)))


def _left_out(cases: Sequence[CaseComparison]) -> Iterator[Paragraph]:
    if cases:
        others = listed([case.name for case in cases])
        yield Paragraph(
            f"The working is left out for these cases: {others}. Choose one with --case to see it.", "aside"
        )


def _with_counters(comparison: Comparison, widest: int, artist: Artist | None) -> Iterator[Block]:
    """Each case has its own search, and then the working of its own structure."""
    worked = comparison.cases[: _most_cases(comparison)]
    for result in worked:
        suffix = ""
        if len(comparison.cases) > 1:
            suffix = f": case {result.name}"
        yield Heading(f"The counters, worked{suffix}")
        if result is worked[0]:
            yield from _left_out(comparison.cases[len(worked) :])
        yield from counters.search_blocks(result)
        alone = replace(comparison.carrying(result), cases=(result.as_solved,))
        yield from _both_methods(alone, widest, artist.of(alone) if artist else None)


def _both_methods(comparison: Comparison, widest: int, artist: Artist | None) -> Iterator[Block]:
    working = comparison.working
    assert working is not None
    cases = [case for case in comparison.cases if case.name in working.joints]
    worked = cases[: _most_cases(comparison)]
    for result in worked:
        record = working.joints[result.name]
        suffix = ""
        if len(comparison.cases) > 1:
            suffix = f": case {result.name}"
        method = "The method of joints" if goes_by_joints(result) else "Statics"
        yield Heading(f"{method}, worked{suffix}")
        if result is worked[0]:
            yield from _left_out(cases[len(worked) :])
        yield from joints_blocks(comparison, result, artist)
        if result.force_method and (forces := comparison.by_statics.force_method):
            yield Heading(f"The force method, worked{suffix}")
            yield from force_method.force_blocks(comparison, result, forces.working[result.name], artist)
        if record.beams and (result.force_method or not comparison.classification.redundancy):
            yield from beam_blocks(result, record.beams, artist)
        for virtual in working.leads[result.name].virtual:
            yield from virtual_work_blocks(comparison, result, virtual, artist)
        yield from point_working_blocks(result)
    if working.stiffness:
        yield Heading("The stiffness method, worked")
        digits = assembly.digits_needed(working.stiffness, widest - solution.MARGIN)
        yield from assembly.structure_blocks(comparison, widest, digits, artist)
        for result in worked:
            yield from solution.case_blocks(comparison, result, widest, digits)
