"""Finding the tables of a sheet, which may lie one under another or side by side."""

import re
from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import count, pairwise, takewhile

from ....text.units import Dimension
from .rows import BRACKETED, column_named, column_names, heading_of, is_header, is_keyword, section_named, setting_of
from .sheet import Cell, Kind, Row, Sheet, is_comment
from .table_format import COLUMNS, canonical
from .unread_units import UnreadUnit

_HEADER_WITHIN = 4  # rows of its heading
_SETTINGS = re.compile(r"(settings|parameters|defaults):?", re.I)


@dataclass
class Table:
    sheet: Sheet
    section: str | None  # None for settings
    heading: tuple[int, Row] | None = None  # None where the sheet's name is the heading
    rows: dict[int, Row] = field(default_factory=dict)
    right: int = -1  # the last column that a row reaches
    names: dict[int, str] = field(default_factory=dict)  # of the columns, once the header is found
    header: int = 0  # its row
    title: int = 0  # the first row over the header that was left out as such
    unread: dict[Hashable, UnreadUnit] = field(default_factory=dict)
    base: int = 0  # of its places in the log

    def add(self, number: int, row: Row) -> None:
        self.rows[number] = row
        if not is_comment(row):
            self.right = max(self.right, max(row))

    def body(self) -> dict[int, Row]:
        """The rows under any header, without comments."""
        return {number: row for number, row in self.rows.items() if number > self.header and not is_comment(row)}

    def name_of(self, column: int) -> str:
        """Nothing, for a column with no name. A note in the last column takes in whatever lies beyond it."""
        last = max(self.names, default=column)
        if column > last and self.names[last] == "note":
            return "note"
        return self.names.get(column, "")

    def dimension_of(self, column: int) -> Dimension | None:
        """None for a column of text, or one with no name."""
        return COLUMNS.get(self.section or "", {}).get(self.name_of(column))

    def header_text(self, column: int) -> str:
        return self.rows[self.header].get(column, Cell("")).text

    def units_of(self, column: int) -> list[str]:
        return BRACKETED.findall(self.header_text(column))


def tables_of(sheet: Sheet) -> list[Table]:
    """Where no table begins in a row that another uses, they lie one under another, however they are indented."""
    tables = _split(sheet, may_lie_beside=True)
    if any(_begins_in_shared_row(table) for table in tables):
        return tables
    return _split(sheet, may_lie_beside=False)


def _begins_in_shared_row(table: Table) -> bool:
    number, first = table.heading or next(iter(table.rows.items()))
    row = table.sheet.rows[number]
    if len(first) == len(row):
        return False
    if not table.heading:
        return is_keyword(first) or bool(_SETTINGS.fullmatch(first[min(first)].text))
    column = min(first)
    in_header = any(is_header(section, row) and column in column_names(section, row) for section in COLUMNS)
    return column - 1 not in row and column + 1 not in row and not in_header


def _split(sheet: Sheet, may_lie_beside: bool) -> list[Table]:
    """Going down the sheet, each table takes the cells from its own first column up to the next table's."""
    tables = [Table(sheet, canonical("sections", sheet.name))]
    open_tables = {0: tables[0]}  # by their first columns
    for number, row in sheet.rows.items():
        if may_lie_beside:
            _close_overrun(open_tables, number, row)
            tables += _open_beside(open_tables, number, row)
        starts = sorted(open_tables)
        for start, stop in pairwise([*starts, max(row) + 1]):
            part = {column: cell for column, cell in row.items() if start <= column < stop}
            if not part:
                continue
            if section := _opened_by(part, open_tables[start]):
                open_tables[start] = Table(sheet, section, (number, part))
                tables.append(open_tables[start])
            else:
                open_tables[start].add(number, part)
    return [table for table in tables if table.rows or table.heading]


def _close_overrun(open_tables: dict[int, Table], number: int, row: Row) -> None:
    """A table has ended once it has left a blank row, and a row from its left runs on under it."""
    for start, table in list(open_tables.items()):
        last = next(reversed(table.rows), number)
        if start - 1 in row and start in row and last < number - 1:
            del open_tables[start]


def _open_beside(open_tables: dict[int, Table], number: int, row: Row) -> list[Table]:
    opened = []
    for column in sorted(row):
        if row[column].kind is Kind.TEXT and column - 1 not in row and column not in open_tables:
            start = max(start for start in open_tables if start < column)
            if _begins_beside(open_tables[start], start, number, column):
                open_tables[column] = Table(open_tables[start].sheet, None)
                opened.append(open_tables[column])
    return opened


def _opened_by(row: Row, above: Table) -> str | None:
    """Straight under a heading, `Node` or `Member` alone is a header."""
    section = heading_of(row)
    if section and above.section and above.right < 0:
        text = row[min(row)].text
        if text.isalpha() and column_named(above.section, text) in ("id", "node"):
            return None
    return section


def _run(row: Row, first: int) -> Row:
    """The cells from a column up to the next blank."""
    return {column: row[column] for column in takewhile(row.__contains__, count(first))}


def _header_under(sheet: Sheet, number: int, column: int, section: str) -> Row:
    """The header that starts under a heading and ends before the next heading beside it, if there is one."""
    beside = [other for other, cell in sheet.rows[number].items() if other > column and section_named(cell.text)]
    for below in range(number + 1, number + 1 + _HEADER_WITHIN):
        run = _run(sheet.rows.get(below, {}), column)
        run = {other: cell for other, cell in run.items() if not beside or other < min(beside)}
        if len(run) > 1:
            return run if is_header(section, run) else {}
    return {}


def _begins_beside(table: Table, start: int, number: int, column: int) -> bool:
    """Whether a cell begins another table, to the right of one that begins at `start`."""
    sheet = table.sheet
    row = sheet.rows[number]
    section = section_named(row[column].text)
    is_clear = column > table.right + 1
    if not section and not is_clear:
        return False
    before = {other: cell for other, cell in row.items() if start <= other < column}
    if before and is_comment(before) and not section:
        return False
    if section and (header := _header_under(sheet, number, column, section)):
        under = (sheet.rows.get(below, {}) for below in range(number + 1, number + 1 + _HEADER_WITHIN))
        header_row = next(cells for cells in under if cells.get(max(header)) is header[max(header)])
        return column - 1 not in header_row or bool(before and heading_of(before))
    if not is_clear or not (before or table.rows):
        return False
    if table.section and table.right < 0 and is_header(table.section, before | _run(row, column)):
        return False  # a header with a blank column in it
    if not table.section and len(before) == 1 and not (heading_of(before) or ":" in before[min(before)].text[:-1]):
        return False  # a setting with a blank before its value
    if section:
        below = sheet.rows.get(number + 1, {})
        return column + 1 not in row and column in below and column - 1 not in below
    run = _run(row, column)
    return is_keyword(run) or (bool(_SETTINGS.fullmatch(row[column].text)) and not setting_of(run))
