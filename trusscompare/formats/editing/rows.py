"""Ways to write a new row or cell in the style of its section, best first. The caller reads each back."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise

from ..document.cells import delimited
from ..document.header import Header, read_header, unit_in_heading
from ..document.layout import Passage
from ..document.schema import COLUMNS
from ..document.tokens import Unclear
from .amounts import Amount, model_unit
from .draft import Draft
from .splices import Span, inserted, line_at, replaced, with_lines_after
from .statements import Statement, cell_spans

Columns = Mapping[str, str | Amount]
_ORDER = ("nodes", "members", "properties", "supports", "settlements", "loads", "member loads")
_HEADINGS = {"nodes": "Joints", "member loads": "Loads"}
_ZERO_WHEN_BLANK = ("Fx", "Fy")  # of a load on a joint


@dataclass(frozen=True)
class Ruler:
    """The layout of one row, for another to follow."""

    line: str
    cells: list[Span]  # in that line
    ending: str = ""  # a spreadsheet's padding, or what closes a row such as `B (4, 3) m`
    is_header: bool = False  # then cells go under its names, however close those are

    @property
    def gaps(self) -> list[str]:
        return [self.line[before.end : after.start] for before, after in pairwise(self.cells)]

    @property
    def is_delimited(self) -> bool:
        return any(re.search(r"[,;\t]", gap) for gap in self.gaps)

    def row(self, cells: Sequence[str]) -> str:
        return self.extended(self.line[: self.cells[0].start] + cells[0], 1, cells[1:]) + self.ending

    def extended(self, row: str, first: int, cells: Sequence[str]) -> str:
        """A row that has its `first` cells, with more."""
        gaps = self.gaps or ["  "]
        is_aligned = self.is_header or any(len(gap) > 1 for gap in gaps)
        least = "  " if min(map(len, gaps)) > 1 or any(" " in cell for cell in cells) else " "
        for k, cell in enumerate(cells, first):
            gap = gaps[min(k, len(gaps)) - 1]
            if gap.strip(" "):
                row += gap
            elif is_aligned and k < len(self.cells):
                row = (row + least).ljust(self.cells[k].start)
            else:
                row += least
            if self.is_delimited and re.search("[,;]", gap) and gap.strip(" ") in cell and cell[:1] != '"':
                cell = '"' + cell.replace('"', '""') + '"'
            row += cell
        return row


def _ruler(draft: Draft, row: Span, cells: list[Span]) -> Ruler:
    line = line_at(draft.text, row.start)
    start = line.start
    if draft.text[start : row.start].strip(" \t,;"):  # a heading, or another clause
        start = row.start
    padding = re.match(r"[,;\t]*$", draft.text[row.end : line.end])
    ending = draft.text[cells[-1].end : row.end] + (padding[0] if padding else "")
    return Ruler(draft.text[start : line.end], [Span(a - start, b - start) for a, b in cells], ending)


def _header_cells(draft: Draft, header: Header) -> tuple[Span, list[Span]]:
    line = draft.locator.line_span(header.place)
    start = line.start + line.of(draft.text).find(header.line)
    row = Span(start, start + len(header.line.rstrip(" \t,;")))
    if header.delimiter:
        names = delimited(header.line, header.delimiter)
    else:
        names = re.findall(r"\S+(?: [(\[][^)\]]*[)\]])?", header.line)
    return row, cell_spans(draft.text, row, names)


def _ruler_for(draft: Draft, header: Header, like: Statement | None) -> Ruler:
    """That of a row, unless the header has more columns to go by."""
    if like and (not header.place or len(like.cells) >= len(header.names)):
        return _ruler(draft, like.span, like.cells)
    return replace(_ruler(draft, *_header_cells(draft, header)), is_header=True)


def _cell(draft: Draft, section: str, header: Header, name: str, given: Columns, ruler: Ruler) -> str:
    cell = given.get(name, "")
    if isinstance(cell, Amount):
        dimension = COLUMNS[section][name]
        assert dimension is not None
        return cell.in_cell(header.units[header.names.index(name)] or model_unit(draft, dimension))
    if cell or not name:
        return cell
    if section == "loads" and name in _ZERO_WHEN_BLANK and "F" not in given:
        return "0"
    return "" if ruler.is_delimited and header.place else "-"


def _widened(draft: Draft, header: Header, names: Iterable[str]) -> tuple[str, Header, Ruler | None]:
    """The text and its header, with any of these columns that it lacks, and then the ruler of that header."""
    more = [name for name in names if name not in header.names]
    if not more:
        return draft.text, header, None
    row, cells = _header_cells(draft, header)
    ruler = _ruler(draft, row, cells)
    under = [each for each in draft.statements if each.header and each.header.place == header.place]
    line = ruler.line[: ruler.cells[-1].end]
    if not ruler.is_delimited and any(len(gap) > 1 for gap in ruler.gaps):
        line = line.ljust(
            max((each.span.end - line_at(draft.text, each.span.start).start for each in under), default=0)
        )
    spans = list(ruler.cells)
    for name in more:
        line = ruler.extended(line, len(spans), [name])
        spans.append(Span(len(line) - len(name), len(line)))
    text = inserted(draft.text, cells[-1].end, line[ruler.cells[-1].end :])
    wider = replace(header, names=[*header.names, *more], units=[*header.units, *[""] * len(more)])
    return text, wider, Ruler(line, spans, is_header=True)


def with_cells(draft: Draft, statement: Statement, given: Columns) -> Iterator[str]:
    """A row in columns, with these cells put in. An empty one is cleared."""
    header = statement.header
    if not header or not statement.cells:
        return
    section = statement.rows[0][0]
    wanted = [name for name, cell in given.items() if cell]
    if not header.place and not set(wanted) <= set(header.names):
        return
    text, header, ruler = _widened(draft, header, wanted)
    ruler = ruler or _ruler_for(draft, header, statement)
    shift = len(text) - len(draft.text)
    spans = [Span(start + shift, end + shift) for start, end in statement.cells]
    count = max((header.names.index(name) + 1 for name in wanted), default=0)
    for name, span in reversed(list(zip(header.names, spans, strict=False))):
        if name in given:
            length = len(text)
            text = replaced(text, span, _cell(draft, section, header, name, given, ruler))
            spans[-1] = Span(spans[-1].start, spans[-1].end + len(text) - length)
    more = [_cell(draft, section, header, name, given, ruler) for name in header.names[len(spans) : count]]
    row = text[line_at(text, spans[0].start).start : spans[-1].end]
    yield inserted(text, spans[-1].end, ruler.extended(row, len(spans), more)[len(row) :])


def passages_of(draft: Draft, section: str) -> list[Passage]:
    """Where a new row of a section may go: the last heading first, and those that imply something after the rest."""
    assert draft.understood is not None
    found = [passage for passage in reversed(draft.understood.passages) if passage.section == section and passage.place]
    return sorted(found, key=lambda passage: bool(passage.implies))


def statements_in(draft: Draft, passage: Passage) -> list[Statement]:
    places = set(passage.places)
    return [statement for statement in draft.statements if statement.line in places]


def header_of(draft: Draft, passage: Passage) -> Header | None:
    """The row that names its columns, or else the usual ones if its last row is in them."""
    if passage.section not in COLUMNS:
        return None
    statements = statements_in(draft, passage)
    for statement in statements:
        if statement.header and statement.header.place:
            return statement.header
    if passage.lines and (not statements or statements[0].line > passage.places[0]):  # a header with no row in it
        with suppress(Unclear):
            header = read_header(passage.lines[0], passage.places[0], passage.section)
            unit = unit_in_heading(passage.note, passage.section)
            suits = [draft.tables.suits(unit, COLUMNS[passage.section].get(name)) for name in header.names]
            return replace(header, units=[own or unit * ok for own, ok in zip(header.units, suits, strict=True)])
    if statements and passage.section != "supports":
        return statements[-1].header
    return None


def end_of(draft: Draft, passage: Passage) -> int:
    """An offset on its last line."""
    return draft.locator.line_span(max([passage.place, *passage.places])).start


def with_row(draft: Draft, section: str, tables: Sequence[Columns], words: Sequence[str]) -> Iterator[str]:
    """One more row, which may be written as any of these cells, or in any of these words."""
    passages = passages_of(draft, section)
    if section == "member loads":
        passages += [passage for passage in passages_of(draft, "loads") if not header_of(draft, passage)]
    for passage in passages[:2]:
        header = header_of(draft, passage)
        if header and passage.section == section:
            yield from in_columns(draft, passage, header, tables)
        yield from in_words(draft, passage, words)
    as_table = [_new_table(draft, section, cells) for cells in tables[:1]]
    as_words = [[f"{_HEADINGS.get(section, section.capitalize())}:", row] for row in words]
    nodes = passages_of(draft, "nodes")
    likes_tables = nodes and "[" in draft.locator.lines[nodes[0].place - 1]
    for lines in as_table + as_words if likes_tables else as_words + as_table:
        yield _with_passage(draft, section, lines)


def in_columns(draft: Draft, passage: Passage, header: Header, tables: Sequence[Columns]) -> Iterator[str]:
    like = next((each for each in reversed(statements_in(draft, passage)) if each.cells), None)
    for given in sorted(tables, key=lambda given: len(set(given) - set(header.names))):
        if header.place or set(given) <= set(header.names):
            text, wider, ruler = _widened(draft, header, given)
            ruler = ruler or _ruler_for(draft, header, like)
            cells = [_cell(draft, passage.section, wider, name, given, ruler) for name in wider.names]
            while cells[-1] in ("", "-"):
                cells.pop()
            offset = end_of(draft, passage)
            if header.place < max(passage.places):
                offset += len(text) - len(draft.text)
            yield with_lines_after(text, offset, ruler.row(cells))


def in_words(draft: Draft, passage: Passage, words: Sequence[str]) -> Iterator[str]:
    """Two spaces in a row of words stand for the gap that the row above has there."""
    above = ""
    if passage.places and passage.places[-1] != passage.place:
        above = draft.locator.lines[passage.places[-1] - 1]
    start = re.match(r"([ \t]*)(\S+( +|\t+)(?=\S))?", above)
    assert start is not None
    for row in words:
        subject, gap, rest = row.partition("  ")
        if gap and start[3] in (" ", "\t"):
            row = subject + start[3] + rest
        elif gap and start[3]:
            row = f"{subject}  ".ljust(len(start[2])) + rest
        yield with_lines_after(draft.text, end_of(draft, passage), start[1] + row)


def _new_table(draft: Draft, section: str, given: Columns) -> list[str]:
    names = list(given)
    if section == "loads" and names[-1] in _ZERO_WHEN_BLANK:
        names[-1:] = _ZERO_WHEN_BLANK
    header = Header("", 1, names, [""] * len(names))
    cells = [_cell(draft, section, header, name, given, Ruler("", [])) for name in names]
    nodes = [header_of(draft, passage) for passage in passages_of(draft, "nodes")]
    if nodes and nodes[0] and nodes[0].delimiter:
        return [f"[{section}]", nodes[0].delimiter.join(names), nodes[0].delimiter.join(cells)]
    widths = [max(len(name), len(cell)) for name, cell in zip(names, cells, strict=True)]
    return [f"[{section}]", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in (names, cells))]


def _with_passage(draft: Draft, section: str, lines: list[str]) -> str:
    """After those that usually come before it, or else at the end."""
    assert draft.understood is not None
    earlier = _ORDER[: _ORDER.index(section) + 1]
    passages = [passage for passage in draft.understood.passages if passage.section in earlier and passage.place]
    if passages:
        return with_lines_after(draft.text, end_of(draft, passages[-1]), "", *lines)
    if not draft.text.strip():
        return "\n".join([*lines, ""])
    return with_lines_after(draft.text, len(draft.text.rstrip()), "", *lines)


def id_cell(name: str) -> str:
    """An id, in quotes if it needs them."""
    if not re.search(r'[\s,;#"\[:=]', name):
        return name
    return '"' + name.replace('"', '""') + '"'
