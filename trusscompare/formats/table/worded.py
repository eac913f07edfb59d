"""Rows in words. Joints and members are declared at once, since later rows name them."""

from dataclasses import replace
from itertools import pairwise

from ...text.words import quoted
from ..build.stated.choosing import refuse, with_options
from ..document.keywords import Keyword
from ..document.layout import Passage
from ..document.names import BY_NAME, Declared
from ..document.section import Cell, Cells
from ..document.tokens import END, Token, Unclear, lex
from ..grammar.clauses import readings
from ..grammar.slots import Setting
from ..grammar.statements import Clause, Joint, Members, Properties, Reading, Refusal, Row
from ..reading.log import Log


def read_row(row: Row, passage: Passage, section: Cells, declared: Declared) -> None:
    """Give it its readings, or else its fault."""
    tokens = _unquoted(lex(row.line, declared.parameters), row.section, declared)
    try:
        row.readings = [Reading(())]
        if row.line.strip().lower() != "none":
            row.readings = readings(tokens, Setting(tokens[0].line, row.section, declared, passage.implies, row.unit))
        if row.section in ("nodes", "members"):
            _declare(row, passage, section, declared)
    except Unclear as error:
        row.readings = []
        row.fault = error
        if row.section in ("nodes", "members"):  # any other is reported with those that need the structure
            refuse(row, error, section.log)


def _declare(row: Row, passage: Passage, section: Cells, declared: Declared) -> None:
    best = [reading for reading in row.readings if reading.rank == row.readings[0].rank]
    if len(best) > 1:
        raise Refusal("this row has more than one meaning", *(reading.statements for reading in best))
    row.reading = best[0]
    _refuse_type_as_id(row, passage, declared)
    if passage.note and not row.unit:
        row.reading = _with_heading(row.reading, _properties(passage.note, declared))
    for statement in row.reading.statements:
        if isinstance(statement, Joint):
            coords = {axis: value for axis, value in zip("xyz", statement.coords, strict=True) if value}
            cells: dict[str, Cell] = {axis: replace(value, unit=row.unit) for axis, value in coords.items()}
            section.add(row.place, {"id": statement.name, **cells})
        elif isinstance(statement, Members):
            first = len(section)
            for name, start, end in statement.members:
                if name.lower() in ((start + end).lower(), f"{start}-{end}".lower()):
                    section.log.infer(BY_NAME)
                section.extend(
                    ["id", "from", "to"], [""] * 3, 0, [name or str(len(section) + 1), start, end], [row.place]
                )
            row.members.append(range(first, len(section)))
            if statement.group:
                declared.groups.setdefault(statement.group.lower(), []).extend(row.members[-1])
    row.readings = [row.reading]


def _refuse_type_as_id(row: Row, passage: Passage, declared: Declared) -> None:
    """`rigid A B EA = 7` has the shape of `7 A B EA = 7`. A word that begins several rows is no id."""
    word, *rest = row.line.replace(" from ", " ").split()
    said = row.reading.statements[:1]
    if word.lower() not in ("rigid", "counter") or not rest or declared.joint(rest[0]) is None:
        return
    if isinstance(said[0], Members) and sum(line.split()[:1] == [word] for line in passage.lines) == 1:
        line = row.line.replace(word, f'"{word}"', 1)
        as_id = readings(lex(line), Setting(line, "members", declared))
        raise Refusal(f"{word} could be this member's type, or its id", said, as_id[0].statements)


def _with_heading(reading: Reading, note: Properties) -> Reading:
    """Under `Members (steel):` or `Cables:`."""
    clauses = []
    for start, end, statements in reading.clauses:
        noted = (replace(one, said=(*one.said, note)) if isinstance(one, Members) else one for one in statements)
        clauses.append(Clause(start, end, tuple(noted)))
    return Reading(tuple(clauses))


def _properties(text: str, declared: Declared) -> Properties:
    setting = Setting(text, "properties", Declared(declared.parameters, declared.sets, declared.measure))
    said, *others = readings(lex(text, declared.parameters), setting)[0].statements
    if others or not isinstance(said, Properties):
        raise Unclear(f"{quoted(text)} is no property; remove it")
    return replace(said, on=())


def read_set(keyword: Keyword, declared: Declared, log: Log) -> Properties:
    try:
        said = _properties(keyword.text, replace(declared, sets=()))
        if said != Properties(values=said.values):
            raise Unclear("a set of properties has only values and a type; put the rest on its members' rows")
        return said
    except Unclear as error:
        log.fail(keyword.place, str(with_options(error, keyword.text)))


def _unquoted(tokens: list[Token], section: str, declared: Declared) -> list[Token]:
    """A spreadsheet puts quotes round the words in a cell. Only those round an id are kept."""
    line = tokens[0].line
    declares = section in ("nodes", "members") and len(tokens) > 1
    for before, token in pairwise([END, *tokens]):
        is_id = declares or declared.is_name(token.text) or before.text.lower() == "case"
        if token.kind == "quoted" and not is_id:
            line = f"{line[: token.start]}{token.text:{token.end - token.start}}{line[token.end :]}"
    if line == tokens[0].line or not line.strip():
        return tokens
    return lex(line, declared.parameters)
