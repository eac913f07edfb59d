"""Where each thing is said: the reader's rows and clauses, with their places in the text."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise

from ..document.cell_boundaries import BLANK
from ..document.cells import without_comment
from ..document.expression import Expression, parse_text
from ..document.header import Header, read_header
from ..document.layout import Passage
from ..document.schema import COLUMNS
from ..document.section import Block
from ..document.tokens import Token
from ..table import Understood
from ..table.phrases.clause import Clause, Part
from .splices import Span

Row = tuple[str, int]  # a section, and an index in it


@dataclass(frozen=True)
class Value:
    """A number or an expression, as it was typed."""

    span: Span
    expression: Expression
    column: str  # nothing, in a row of words that does not name it


@dataclass(eq=False)
class Statement:
    """A row in columns, or one clause of a row in words."""

    line: int
    span: Span
    rows: list[Row]  # that it adds
    header: Header | None = None  # of a row in columns. Its place is 0 for the usual columns
    cells: list[Span] = field(default_factory=list)  # as many of its columns as are typed
    clause: Clause | None = None
    offset: int = 0  # from the places of the clause's tokens to the text's
    values: list[Value] = field(default_factory=list)

    def cell(self, name: str) -> Span | None:
        if self.header and name in self.header.names[: len(self.cells)]:
            return self.cells[self.header.names.index(name)]
        return None

    def parts(self, *kinds: str) -> list[Part]:
        if not self.clause:
            return []
        return [part for part in self.clause.as_typed if part.kind in kinds]

    def span_of(self, first: Part, last: Part | None = None) -> Span:
        return Span(self.offset + first.tokens[0].start, self.offset + (last or first).tokens[-1].end)

    def states(self, kind: str) -> bool:
        """Whether it is a clause of this kind, such as "hinge" or "properties"."""
        return self.clause is not None and kind in self.clause.made


class Locator:
    """Finds the statements of one text."""

    def __init__(self, text: str, understood: Understood) -> None:
        self.text = text
        self.lines = text.split("\n")
        self.starts = [0, *accumulate(len(line) + 1 for line in self.lines)]
        self._understood = understood
        self._tables = understood.scene.tables

    def line_span(self, number: int) -> Span:
        return Span(self.starts[number - 1], self.starts[number] - 1)

    def code_span(self, number: int, passage: Passage) -> Span:
        """A row, less its comment, its padding and any heading before it."""
        code = without_comment(self.lines[number - 1])
        start = code.index(":") + 1 if number == passage.place else 0
        start += len(code[start:]) - len(code[start:].lstrip(" \u00a0"))
        end = len(code.rstrip(" \t\u00a0,;"))
        return Span(self.starts[number - 1] + start, self.starts[number - 1] + max(start, end))

    def statements(self) -> list[Statement]:
        """In the order of the text."""
        passages = self._understood.passages
        typed = [clause for passage in passages for clause in passage.clauses]
        on_line: dict[int, list[Clause]] = defaultdict(list)
        for clause in {id(clause): clause for clause in [*typed, *self._understood.clauses]}.values():
            on_line[clause.place].append(clause)
        found = [statement for clauses in on_line.values() for statement in self._in_words(clauses)]
        passage_of = {place: passage for passage in passages for place in passage.places}
        for name in COLUMNS:
            section = self._tables[name]
            for block in section.blocks:
                for k, cells in enumerate(block.rows):
                    place = section.places[block.first + k]
                    if place not in on_line:
                        found.append(self._in_columns((name, block.first + k), block, cells, passage_of[place]))
        return sorted(found, key=lambda statement: statement.span)

    def _in_columns(self, row: Row, block: Block, cells: list[str], passage: Passage) -> Statement:
        name, index = row
        place = self._tables[name].places[index]
        span = self.code_span(place, passage)
        header = Header("", 0, block.names, block.units)
        if block.header:
            header = read_header(passage.lines[0], block.header, name)
            header = replace(header, units=block.units[: len(header.names)])
        elif name == "members" and len(re.split(r"[\s,;]+", span.of(self.text))) == 2:  # the reader numbered it
            header = Header("", 0, ["from", "to"], ["", ""])
            cells = cells[1:]
        statement = Statement(place, span, [row], header, cell_spans(self.text, span, cells[: len(header.names)]))
        for column, unit, cell, at in zip(header.names, header.units, cells, statement.cells, strict=False):
            if (dimension := COLUMNS[name].get(column)) and cell not in BLANK:
                expression = replace(parse_text(cell, self._tables.names, dimension), unit=unit)
                statement.values.append(Value(at, expression, column))
        return statement

    def _in_words(self, clauses: list[Clause]) -> Iterator[Statement]:
        """The clauses of one line."""
        place = clauses[0].place
        tokens = clauses[0].tokens
        offset = self.starts[place - 1] + max(0, self.lines[place - 1].rfind(tokens[0].line))
        joints = [k for k, line in enumerate(self._tables["nodes"].places) if line == place]
        for k, (clause, own) in enumerate(zip(clauses, _extents(clauses), strict=True)):
            rows = [row for made in clause.made.values() for row in made]
            rows += [("members", member) for member in clause.rows]
            span = Span(offset + own.start, offset + own.end)
            statement = Statement(place, span, rows, clause=clause, offset=offset)
            for part in statement.parts("value"):
                assert part.value is not None
                statement.values.append(Value(statement.span_of(part), part.value, part.label.strip("?")))
            if clause.section == "nodes":
                _as_columns(statement, joints[k])
            yield statement


def _as_columns(statement: Statement, joint: int) -> None:
    """A joint in words, such as `B (4, 3) m`, still has a name and then its coordinates."""
    statement.rows.append(("nodes", joint))
    values = zip(statement.values, "xyz", strict=False)
    statement.values = [replace(value, column=value.column or axis) for value, axis in values]
    names = ["id", *(value.column for value in statement.values)]
    statement.header = Header("", 0, names, ["", *(value.expression.unit for value in statement.values)])
    statement.cells = [statement.span_of(statement.parts("name")[0]), *(value.span for value in statement.values)]


def _extents(clauses: list[Clause]) -> list[Span]:
    """Of each clause in its row, with its small words but not the comma between two."""
    tokens = clauses[0].tokens
    said = [token for token in tokens if not token.separates]
    starts = [said[0].start]
    ends = []
    for earlier, later in pairwise(clauses):
        low = earlier.as_typed[-1].tokens[-1].end
        high = later.as_typed[0].tokens[0].start
        marks = [token for token in tokens if low <= token.start < high and _parts_clauses(token)]
        ends.append(max(token.end for token in said if token.end <= (marks[0].start if marks else high)))
        starts.append(min(token.start for token in said if token.start >= (marks[-1].end if marks else high)))
    return list(map(Span, starts, [*ends, said[-1].end]))


def _parts_clauses(token: Token) -> bool:
    return token.separates or token.text.lower() in ("and", "&")


def cell_spans(text: str, row: Span, cells: list[str]) -> list[Span]:
    """Where the reader's cells stand, with any quotes round them. Those that were left off the end have no span."""
    spans: list[Span] = []
    at = row.start
    for cell in cells:
        if cell:
            bare = re.escape(cell)
            quoted = re.escape(cell.replace('"', '""'))
            match = re.compile(rf'"\s*{quoted}\s*"|(?<![\w.]){bare}(?!\w)').search(text, at, row.end)
        elif spans:
            match = re.compile(r"(?<=[,;\t])").search(text, at + 1, row.end)
        else:
            match = re.compile("").match(text, at)
        if not match or at + (not cell) > row.end:
            break
        spans.append(Span(*match.span()))
        at = match.end()
    return spans
