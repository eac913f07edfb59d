"""Adding and changing loads, and taking away whatever a statement says of one joint or member."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from itertools import takewhile

from ...text import units
from ...text.words import quoted
from ..document.schema import COLUMNS
from .amounts import Amount, rewritten, worked_out
from .draft import Draft
from .facts import Fact, unmatched
from .loads import DIMENSIONS, Load, in_cells, in_words, loads_in
from .names import references
from .rows import id_cell, with_cells, with_row
from .splices import replaced, without
from .statements import Statement
from .work import Refused, Work

_PLACES = ("at", "start", "end")


def add_load(work: Work, load: Load) -> None:
    draft = work.draft
    worded = [statement for statement in draft.statements if statement.states("load")]
    subject_last = bool(worded) and _begins_with_size(worded[-1])
    section = "loads" if load.member is None else "member loads"
    work.step(
        with_row(draft, section, in_cells(draft, load), in_words(draft, load, subject_last)), new=load.facts(draft)
    )


def _begins_with_size(statement: Statement) -> bool:
    return [part.kind for part in statement.parts("name", "value")][:1] == ["value"]


def change_load(work: Work, old: Load, new: Load) -> None:
    """In its own words if that can be done, or else in new ones."""
    draft = work.draft
    if not work.tries(_changed(draft, old, new), old.facts(draft), new.facts(draft)):
        remove_load(work, old)
        add_load(work, new)


def _changed(draft: Draft, old: Load, new: Load) -> Iterator[str]:
    assert old.row is not None
    statement = draft.statement_of(old.row)
    differing = [each.name for each in fields(Load) if getattr(old, each.name) != getattr(new, each.name)]
    if differing == ["way"]:
        for part in statement.parts("sense", "turn"):
            yield replaced(draft.text, statement.span_of(part), new.way)
    elif len(differing) == 1:
        yield from _with_amount(draft, old, getattr(old, differing[0]), getattr(new, differing[0]), differing[0])
    if statement.header:
        for cells in in_cells(draft, new):
            own = {name: cell for name, cell in cells.items() if name not in ("case", "node", "member")}
            for cleared in ((*old.columns, *_PLACES), old.columns):
                if set(own) <= set(statement.header.names) or len(in_cells(draft, new)) == 1:
                    yield from with_cells(draft, statement, dict.fromkeys(cleared, "") | own)
    else:
        for row in in_words(draft, new, _begins_with_size(statement)):
            yield replaced(draft.text, statement.span, row)


def _with_amount(draft: Draft, load: Load, old: Amount | None, new: Amount | None, name: str) -> Iterator[str]:
    """A cell holds the size with a sign, and a row of words holds it with none."""
    if old and old.source and new:
        dimension = {"size": DIMENSIONS[load.kind], "last": DIMENSIONS[load.kind], "angle": units.ANGLE}
        for amount in (new, new.negated()):
            yield replaced(draft.text, *rewritten(draft, old.source, amount, dimension.get(name, units.LENGTH)))


def remove_load(work: Work, load: Load) -> None:
    assert load.row is not None
    take_out(work, work.draft.statement_of(load.row), load.facts(work.draft))


def take_out(work: Work, statement: Statement, gone: Sequence[Fact]) -> None:
    """Some of what a statement says. The rest keeps its words if it can."""
    draft = work.draft
    rest = unmatched(draft.said_by(statement), gone)
    if not rest:
        work.step([without(draft.text, statement.span)], gone)
    elif not work.tries(_cuts(draft, statement, gone), gone):
        if any(fact.kind != "loads" for fact in rest):
            row = quoted(statement.span.of(draft.text))
            raise Refused(f"The row {row} says other things too. Make this change in the text.")
        spell_out(work, statement, gone)


def spell_out(work: Work, statement: Statement, gone: Sequence[Fact] = ()) -> None:
    """Give each of its loads a row of its own, but for those that are gone."""
    draft = work.draft
    loads = [load for row in statement.rows for load in loads_in(draft, row)]
    work.step([without(draft.text, statement.span)], draft.said_by(statement))
    for load in loads:
        facts = load.facts(draft)
        if unmatched(facts, gone):
            add_load(work, load)
        else:
            gone = unmatched(gone, facts)


def _cuts(draft: Draft, statement: Statement, gone: Sequence[Fact]) -> Iterator[str]:
    """The text less some cells, or one name, or one size with its direction."""
    if statement.header:
        loads = [load for load in loads_in(draft, statement.rows[0]) if not unmatched(load.facts(draft), gone)]
        columns = [name for load in loads for name in load.columns]
        columns += [name for fact in gone if fact.kind == "strains" for name in fact.cells if name != "case"]
        for cleared in ([*columns, *_PLACES], [*columns, "at"], [*columns, "start", "end"], columns):
            yield from with_cells(draft, statement, dict.fromkeys(cleared, ""))
        return
    yield from name_cuts(draft, statement)
    assert statement.clause is not None
    parts = statement.clause.as_typed
    for k, part in enumerate(parts):
        if part.kind == "value":
            aims = takewhile(lambda later: later.kind not in ("value", "name"), parts[k + 1 :])
            yield without(draft.text, statement.span_of(part, [part, *aims][-1]))


def name_cuts(draft: Draft, statement: Statement) -> Iterator[str]:
    """The text less each name in turn, or each two that may be a member's joints."""
    names = statement.parts("name")
    for width in (1, 2):
        if len(names) > width:
            for first, last in zip(names, names[width - 1 :], strict=False):
                yield without(draft.text, statement.span_of(first, last))


def remove_facts(work: Work, facts: Sequence[Fact]) -> None:
    """Statement by statement. Each step moves the text, so each fact is found afresh."""
    while facts:
        draft = work.draft
        statement = draft.source_of(next(fact for fact in draft.facts if not unmatched([fact], facts)))
        assert statement is not None
        own = draft.said_by(statement)
        rest = unmatched(own, facts)
        gone = [fact for fact in own if fact not in rest]
        take_out(work, statement, gone)
        facts = unmatched(facts, gone)


def add_strain(work: Work, member: int, fact: Fact) -> None:
    """Heat, misfit or the like, which has come from another member."""
    draft = work.draft
    cells: dict[str, str | Amount] = {"member": id_cell(draft.scene.members.ids[member])}
    for name, value in fact.cells.items():
        dimension = COLUMNS["member loads"][name]
        if dimension:
            cells[name] = worked_out(draft, float(value), dimension)
        elif value != "1":
            cells[name] = id_cell(str(value))
    words = []
    if set(cells) == {"member", "dT"} and draft.tables.converter.degree_name:
        change = (
            f"{worked_out(draft, float(fact.cells['dT']), units.TEMPERATURE).text} {draft.tables.converter.degree_name}"
        )
        words = [f"{name}  temperature {change}" for name in references(draft, member)]
    work.step(with_row(draft, "member loads", [cells], words), new=[replace(fact, subject=draft.ends[member])])
