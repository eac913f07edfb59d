"""A row means one thing, or is refused with what it might mean."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ....text.words import listed
from ...document.expression import Expression
from ...document.keywords import Keyword
from ...document.tokens import Unclear
from ...grammar import statements as said
from ...grammar.statements import Option, Reading, Refusal, Row, Statement
from ...reading.log import Log
from ...spell import spell
from . import forces, properties, restraints, strains
from .scene import Entry, Scene

# They are carried out in this order, since each may need those above it.
_CELLS: dict[type, Callable[[Any, Scene], Iterator[Entry]]] = {
    said.Hinge: restraints.hinge,
    said.Support: restraints.support,
    said.Settlement: restraints.settlement,
    said.Heat: strains.heat,
    said.Misfit: strains.misfit,
    said.Weight: strains.weight,
    said.Load: forces.load,
    said.LineLoad: forces.line_load,
    said.Properties: properties.properties,
}


def understand(rows: list[Row], scene: Scene) -> None:
    """Choose each row's reading, and add what it states to the sections."""
    waiting = []
    for row in rows:
        scene.row = row
        try:
            row.reading = chosen(row, scene)
            waiting += [(part, whole, row) for part, whole in _parts(row, scene)]
        except Unclear as error:
            refuse(row, error, scene.tables.log, scene)
    scene.note([part for part, _, _ in waiting])
    for part, whole, row in sorted(waiting, key=lambda entry: _turn(entry[0])):
        scene.row = row
        try:
            for entry in list(_CELLS[type(part)](part, scene)):
                row.made.append((whole, *_add(entry, scene)))
        except Unclear as error:
            refuse(row, _in_clause(error, part, row.reading), scene.tables.log, scene)


def _turn(statement: Statement) -> tuple[int, bool]:
    """A stated property goes before a material's, which it outranks."""
    is_implied = isinstance(statement, said.Properties) and bool(statement.material or statement.sets)
    kind = said.Load if isinstance(statement, said.LineLoad) else type(statement)
    return list(_CELLS).index(kind), is_implied


def _parts(row: Row, scene: Scene) -> Iterator[tuple[Statement, Statement]]:
    """Each with its whole statement. What a member's row says is about the members that it declares."""
    declared = iter(row.members)
    for whole in row.reading.statements:
        if isinstance(whole, said.Members):
            on = tuple(said.Ref("member", scene.members.ids[member]) for member in next(declared))
            yield from ((replace(part, on=on), whole) for part in whole.said)
        elif not isinstance(whole, said.Joint):
            yield whole, whole


def chosen(row: Row, scene: Scene) -> Reading:
    if row.fault:
        raise row.fault
    if len(row.readings) == 1:
        return row.readings[0]
    meanings: dict[tuple[str, ...], Reading] = {}
    errors = []
    for reading in row.readings:
        if meanings and reading.rank > next(iter(meanings.values())).rank:
            break
        entries: list[Entry] = []
        try:
            for statement in reading.statements:
                entries += entries_of(statement, scene)
            meanings.setdefault(tuple(sorted(map(_gist, entries))), reading)
        except Unclear as error:
            errors.append(_in_clause(error, statement, reading))
    if not meanings:
        raise errors[0]
    if len(meanings) > 1:
        raise Refusal("this row has more than one meaning", *(reading.statements for reading in meanings.values()))
    return next(iter(meanings.values()))


def _gist(entry: Entry) -> str:
    """What it says, but for round-off."""
    cells = {name: f"{cell + 0.0:.9g}" if isinstance(cell, float) else cell for name, cell in entry.cells.items()}
    return repr((entry.section, sorted((name, getattr(cell, "text", cell)) for name, cell in cells.items())))


def entries_of(statement: Statement, scene: Scene) -> list[Entry]:
    """Its cells, with no trace left."""
    with scene.tables.on_trial():
        return list(_CELLS[type(statement)](statement, scene)) if type(statement) in _CELLS else []


def _in_clause(error: Unclear, statement: Statement, reading: Reading) -> Unclear:
    """Each option is given with the other statements of its clause."""
    if isinstance(error, Refusal):
        for start, end, statements in reading.clauses:
            if statement in statements:
                k = statements.index(statement)
                error.span = (start, end)
                error.options = tuple(
                    (*statements[:k], *_several(option), *statements[k + 1 :]) for option in error.options
                )
                return error
        error.options = ()
    return error


def _several(option: Option) -> tuple[Statement, ...]:
    return option if isinstance(option, tuple) else (option,)


def refuse(row: Row, error: Unclear, log: Log, scene: Scene | None = None) -> None:
    error = with_options(error, row.line, scene)
    log.error(row.place, str(error), [(row.line.strip(), rewrite) for rewrite in error.rewrites])


def with_options(error: Unclear, line: str, scene: Scene | None = None) -> Unclear:
    """With the row written out for each option that could stand."""
    if not isinstance(error, Refusal):
        return error
    start, end = error.span or (0, len(line))
    rows = []
    for option in error.options:
        with suppress(Unclear):
            for statement in _several(option) if scene else ():
                assert scene is not None
                entries_of(statement, scene)
            rows.append(" ".join(f"{line[:start]}{spell(option)}{line[end:]}".split()))
    if rows := list(dict.fromkeys(rows)):
        offered = listed([f"'{row}'" for row in rows], word="or")
        return Unclear(f"{error}; write {offered}", rows)
    return Unclear(f"{error}; {error.remedy or 'correct it'}")


def _add(entry: Entry, scene: Scene) -> tuple[str, int]:
    """The section and row that it went to."""
    tables = scene.tables
    place = scene.row.place
    cells = dict(entry.cells)
    if entry.section == "hinges":
        tables.hinges[scene.joint(str(cells["node"]))] = place
    elif entry.section == "defaults":
        for name, cell in cells.items():
            if isinstance(cell, Expression):
                tables.named.add(name, Keyword(cell.text, cell.unit, place, value=cell))
            else:
                tables.named.add(name, Keyword(str(cell), "", place))
    elif entry.section == "members":
        member = scene.member(str(cells.pop("id")))
        for name, cell in cells.items():
            tables["members"].said.setdefault(name, {})[member] = cell
        return entry.section, member
    else:
        tables[entry.section].add(place, cells)
        return entry.section, len(tables[entry.section]) - 1
    return entry.section, 0
