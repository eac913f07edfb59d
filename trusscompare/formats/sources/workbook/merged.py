"""Merged cells. One that is merged down counts for each of its rows, and one merged across is one column."""

from bisect import bisect_left, bisect_right

from ....text import units
from ....text.words import listed, quoted
from ...reading.log import Log
from .sheet import Kind, Row, is_comment
from .tables import Table

_ADDING_UP = ("loads", "member loads", "settlements")
_PLACING = ("case", "node", "member", "angle", "at", "start", "end")  # they say where a load acts

Copies = dict[tuple[int, int], int]  # by row and column, the row that a value was copied from


def copy_down(table: Table, log: Log) -> Copies:
    """Only into rows that hold something of their own, so that a tall row stays one row."""
    copies: Copies = {}
    numbers = list(table.rows)
    for (top, column), extent in table.sheet.merged.items():
        cell = table.rows.get(top, {}).get(column)
        if not cell or is_comment({column: cell}):
            continue
        for number in numbers[bisect_right(numbers, top) : bisect_left(numbers, top + extent.rows)]:
            row = table.rows[number]
            if is_comment(row):
                continue
            if column not in row:
                row[column] = cell
                copies[number, column] = top
            elif row[column] != cell:
                log.error(
                    log.cell(table.base + number, column),
                    f"this may be {quoted(cell.text)}, which the merged cell shows, or {quoted(row[column].text)}, "
                    "which it still holds underneath; unmerge it, and give each row its value",
                )
    return copies


def settle_copies(table: Table, copies: Copies, log: Log) -> None:
    """Once the columns have names. A load counts once where it acts, and further lines of a note are no rows."""
    for number in {number for number, _ in copies if number > table.header}:
        row = table.rows.get(number, {})
        is_copied = [(number, column) in copies for column in row if table.name_of(column) != "note"]
        if is_copied and all(is_copied):
            del table.rows[number]
    loaded = set()
    for (number, column), top in copies.items():
        if number <= table.header or number not in table.rows or column not in table.rows.get(top, {}):
            continue
        value = table.rows[top][column].text
        if _is_load(table, top, column):
            loaded.add((top, column, _subject(table, table.rows[top])))
            load = (top, column, _subject(table, table.rows[number]))
            if load in loaded:
                del table.rows[number][column]
                continue
            loaded.add(load)
            if value != "0" and table.dimension_of(column) in (units.FORCE, units.MOMENT, None):
                log.error(
                    log.cell(table.base + top, column),
                    f"{quoted(value)} is merged down, and may mean {value} in each of its rows, or {value} shared "
                    "among them; unmerge it, and give each row its value",
                )
        if table.name_of(column) != "note":
            log.infer(f"In sheet {table.sheet.name}, a cell that is merged down counts for each of its rows.")


def _is_load(table: Table, number: int, column: int) -> bool:
    if table.section not in _ADDING_UP:
        return False
    if not table.names:
        return column > min(table.rows[number])
    return bool(table.dimension_of(column)) and table.names[column] not in _PLACING


def _subject(table: Table, row: Row) -> tuple[str, ...]:
    """Where a row's load acts, and in which case."""
    columns = [column for column, name in table.names.items() if name in _PLACING] or [min(row)]
    return tuple(row[column].text if column in row else "" for column in columns)


def check_across(table: Table, log: Log) -> None:
    for (number, first), extent in table.sheet.merged.items():
        row = table.rows.get(number, {})
        if number <= table.header or first not in row or is_comment(row) or table.name_of(first) in ("", "note"):
            continue
        cell = row[first]
        covered = [c for c, name in table.names.items() if first < c < first + extent.columns and name != "note"]
        others = [table.names[column] for column in covered if row.get(column) != cell]
        is_phrase = len(row) == 1 and cell.kind is Kind.TEXT
        if others and not is_phrase and cell.text != "0":
            log.error(
                log.cell(table.base + number, first),
                f"{quoted(cell.text)} is merged across, and may be {table.names[first]} alone, or {listed(others)} "
                "too; unmerge it, and give each column its value",
            )
