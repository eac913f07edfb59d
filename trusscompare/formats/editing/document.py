"""Where each statement stands in the text."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, is_dataclass, replace
from typing import Any

from ..cells import Cells, statements_in
from ..document.cell_boundaries import BLANK
from ..document.cells import without_comment
from ..document.expression import parse_text
from ..document.header import Header, read_header, unit_in_heading
from ..document.layout import Passage
from ..document.schema import COLUMNS
from ..grammar.statements import Statement, Value
from ..table import Understood

PADDING = " \t\u00a0,;"
_BETWEEN_CLAUSES = re.compile(r'[\s,;"]*(?:(?:and|&)\s+)?')


@dataclass(eq=False)
class Said:
    """One clause of a row in words, or a row in columns."""

    passage: Passage
    line: int
    start: int  # in that line
    end: int
    statements: tuple[Statement, ...]
    unit: str = ""  # of the heading over words
    offset: int = 0  # from the spans of its values to the line
    header: Header | None = None  # over columns. Its place is 0 for the usual ones
    typed: list[str] = field(default_factory=list)  # under those
    cells: Cells = field(default_factory=dict)


def mapped(part: Any, change: Callable[[Any], Any]) -> Any:
    """A statement, or a tuple of them, with each of its parts changed: the innermost first."""
    if isinstance(part, tuple):
        inner = [mapped(one, change) for one in part]
        part = part._make(inner) if hasattr(part, "_make") else tuple(inner)
    elif is_dataclass(part) and not isinstance(part, Value | type):
        part = replace(part, **{name: mapped(one, change) for name, one in vars(part).items()})
    return change(part)


def with_values(part: Any, change: Callable[[Value], Any]) -> Any:
    return mapped(part, lambda one: change(one) if isinstance(one, Value) else one)


def code_span(line: str, is_heading: bool = False) -> tuple[int, int]:
    """A line less its indent, padding and comment, and less its heading."""
    code = without_comment(line).rstrip(PADDING)
    row = code.partition(":")[2] if is_heading else code
    return len(code) - len(row.lstrip(" \u00a0")), len(code)


def read_document(lines: list[str], understood: Understood) -> list[Said]:
    """In the order of the text."""
    passages = {place: passage for passage in understood.passages for place in passage.places}
    found = []
    for row in understood.rows:
        passage = passages.get(row.place, Passage("properties", 0))
        line = lines[row.place - 1]
        offset = max(0, without_comment(line).rfind(row.line))
        done = 0
        for start, end, statements in row.reading.clauses:
            between = _BETWEEN_CLAUSES.match(row.line, done, start)
            start = between.end() if between else start  # so that an article goes with its clause
            found.append(Said(passage, row.place, offset + start, offset + end, statements, row.unit, offset))
            done = end
    in_words = {row.place for row in understood.rows}
    for place, section, header, typed, number in _rows_in_columns(understood):
        if place not in in_words:
            passage = passages[place]
            start, end = code_span(lines[place - 1], place == passage.place)
            cells = _cells(understood, section, header, typed, number)
            if (
                section == "members"
                and not header.place
                and len(re.split(r"[\s,;]+", lines[place - 1][start:end])) == 2
            ):
                del cells["id"]  # the reader numbered it
                header = Header("", 0, ["from", "to"], ["", ""])
                typed = typed[1:]
            statements = statements_in(section, cells)
            found.append(Said(passage, place, start, end, statements, header=header, typed=typed, cells=cells))
    return sorted(found, key=lambda said: (said.line, said.start))


def _rows_in_columns(understood: Understood) -> Iterator[tuple[int, str, Header, list[str], int]]:
    for name in COLUMNS.keys() - {"combinations"}:
        section = understood.scene.tables[name]
        for block in section.blocks:
            header = Header("", block.header, block.names, block.units)
            for k, typed in enumerate(block.rows, block.first):
                yield section.places[k], name, header, list(typed), k + 1


def _cells(understood: Understood, section: str, header: Header, typed: list[str], number: int) -> dict[str, Any]:
    """Each joint and member is under the name that it was declared with, however this row spells it."""
    scene = understood.scene
    cells: dict[str, Value | str] = {"id": str(number)} if section == "nodes" else {}
    for name, unit, cell in zip(header.names, header.units, typed, strict=False):
        dimension = COLUMNS[section].get(name)
        if cell in BLANK or (name == "member" and cell.lower() == "all" and cell not in scene.members):
            continue
        if dimension:
            cells[name] = replace(parse_text(cell, scene.tables.names, dimension), unit=unit)
        elif name in ("node", "from", "to"):
            cells[name] = scene.joints.ids[scene.joint(cell)]
        elif name == "member" and (member := scene.members.near(cell)) is not None:
            cells[name] = scene.members.ids[member]
        elif name == "member":
            cells["from"], cells["to"] = scene.declared.ends_of(cell)
        else:
            cells[name] = cell
    return cells


def header_of(passage: Passage, has_statements: bool, suits: Callable[[str, Any], bool]) -> Header | None:
    """The first line under a heading names the columns, unless it `has_statements`."""
    if has_statements or not passage.lines or passage.section not in COLUMNS or passage.lines[0].lower() == "none":
        return None
    header = read_header(passage.lines[0], passage.places[0], passage.section)
    unit = unit_in_heading(passage.note, passage.section)
    of_heading = [unit * suits(unit, COLUMNS[passage.section].get(name)) for name in header.names]
    return replace(header, units=[own or other for own, other in zip(header.units, of_heading, strict=True)])
