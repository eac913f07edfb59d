"""Which counters are slack, in words; and the search that found them, as working."""

from collections.abc import Iterator, Sequence

import numpy as np

from ....comparison import CaseComparison, Comparison
from ....text.notation import titled
from ....text.words import listed, named
from ..blocks import Block, Column, Paragraph, Table
from .tables import ids_at, shortlist

_MOST_STEPS = 60


def _counters(result: CaseComparison, members: Sequence[int] | np.ndarray) -> str:
    return named("counter", result.model.member_ids, members)


def in_cases(comparison: Comparison, part: Comparison) -> str:
    """` in case wind`, for those that one structure carries, or nothing where it carries them all."""
    if len(part.cases) == len(comparison.cases):
        return ""
    return f" in {named('case', [case.name for case in part.cases], range(len(part.cases)), 4)}"


def condition(comparison: Comparison, part: Comparison) -> str:
    """`With counter BD slack in case wind`."""
    result = comparison.case(part.cases[0].name)
    state = "every counter taut"
    if result.is_slack.any():
        state = f"{_counters(result, np.flatnonzero(result.is_slack))} slack"
    return f"With {state}{in_cases(comparison, part)}"


def collapse(comparison: Comparison) -> str:
    """Why the leading structure is unstable, where slack counters are the cause."""
    result = comparison.case(comparison.leading.cases[0].name)
    if not result.counters or not result.is_slack.any():
        return ""
    counters = _counters(result, result.counters.slack)
    goes = "goes" if len(result.counters.slack) == 1 else "go"
    where = in_cases(comparison, comparison.leading)
    return f"A counter cannot push. Under the loads{where}, {counters} {goes} slack, and what is left is a mechanism."


def state_blocks(result: CaseComparison) -> Iterator[Paragraph]:
    """For a case that has a result."""
    counters = result.counters
    if not counters or not counters.search or not result.fea:
        return
    model = result.model
    every = np.flatnonzero(model.members.counter)
    text = "No counter goes slack."
    if result.capacity and result.capacity.is_asked and result.capacity.further.slackened.any():
        text = "No counter goes slack by linear theory."
    if len(counters.slack):
        text = f"Slack, and so left out of the structure: {_counters(result, counters.slack)}."
    idle = np.setdiff1d(every[result.scales.force.clean(result.fea.forces[every]) == 0], counters.slack)
    if len(idle):
        text += f" Only just taut, with no force: {_counters(result, idle)}."
    if model.symbols and "force" in model.symbols.names:
        text += (
            f" That is for a positive {model.symbols.names['force']}, and the results do not hold for a negative one."
        )
    if result.case.terms:
        text += " The combination is solved as a whole, since with counters its cases' results do not add."
    yield Paragraph(text)
    if len(loose := every[counters.search.loose]):
        rest = "so the displacements are one position of many" if model.elastic else "though the forces stay the same"
        yield Paragraph(
            f"Under this load the structure has free play: it can move so that {_counters(result, loose)} would go "
            f"slack, with no force to resist that, {rest}.",
            "warning",
        )


def notes(comparison: Comparison) -> Iterator[Paragraph]:
    """Those of every case, for a page or a document that has no section for each."""
    for result in comparison.cases:
        for paragraph in state_blocks(result):
            if len(comparison.cases) > 1:
                paragraph = Paragraph(f"Case {result.name}. {paragraph.text}", paragraph.tone)
            yield paragraph


def search_blocks(result: CaseComparison) -> Iterator[Block]:
    counters = result.counters
    assert counters is not None
    if not (search := counters.search):
        yield Paragraph("The structure is unstable even with every counter as a bar, so none is let go.")
        return
    model = result.model
    names = ids_at(model.member_ids, np.flatnonzero(model.members.counter))
    text = "The structure is first solved with every counter as a bar."
    if not model.elastic:
        text += " A stiffness that is not given is taken as equal in every member."
    if not search.steps:
        yield Paragraph(f"{text} None of them pushes, so that is the structure to solve.")
    else:
        yield Paragraph(
            f"{text} The counter that pushes hardest is let go, and any whose slack then runs out is taut again. That "
            "is repeated until none pushes. Each step lowers the energy, so none can come twice."
        )
        steps = search.steps[:_MOST_STEPS]
        columns = [
            Column("step", [str(k) for k in range(1, len(steps) + 1)]),
            Column("goes slack", [names[step.counter] for step in steps]),
            Column(titled("its force as a bar", model, "force"), np.array([step.force for step in steps])),
        ]
        if any(step.tightened for step in steps):
            columns.append(Column("taut again", [listed([names[k] for k in step.tightened]) or "-" for step in steps]))
        cut = f": the first {_MOST_STEPS} of {len(search.steps):,}" if len(search.steps) > _MOST_STEPS else ""
        yield Table(f"The search{cut}", columns)
    if search.collapses:
        yield Paragraph("The last step leaves a mechanism. The loads drive it, and no counter tightens to stop it.")
    elif result.fea:
        text = "What is left is solved below. It is right if no taut counter pushes and no slack one is stretched."
        if model.elastic:
            text += " The slack is how much longer a counter is than the distance between its joints."
        yield Paragraph(text)
        yield check_table(result, _MOST_STEPS)


def check_table(result: CaseComparison, most: int | None) -> Table:
    model = result.model
    assert result.counters is not None and result.fea is not None
    rows = np.flatnonzero(model.members.counter)
    forces = result.scales.force.clean(result.fea.forces)
    kept, cut = shortlist(most, -forces[rows], -result.counters.slacks[rows])
    rows = rows[kept]
    columns = [
        Column("member", ids_at(model.member_ids, rows)),
        Column("state", ["slack" if slack else "taut" for slack in result.is_slack[rows]]),
        Column(titled("force", model, "force"), forces[rows]),
    ]
    if model.elastic:
        slacks = result.scales.displacement.clean(result.counters.slacks[rows])
        columns.append(Column(titled("slack", model, "displacement"), slacks))
    return Table(f"The counters{cut}", columns)
