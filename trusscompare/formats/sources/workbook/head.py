"""The top of a table: its header, and the units that stand over or under it."""

import re
from collections.abc import Collection
from itertools import islice

from ....text import units
from ....text.words import quoted
from ...reading.log import Log
from .rows import BRACKETED, column_named, column_names, is_header, is_keyword
from .sheet import Cell, is_comment, texts
from .table_format import BLANK, COLUMNS, REQUIRED
from .tables import Table
from .titles import begins_with_id, is_sized, is_title, leave_out_title, says_more
from .unread_units import UnreadUnit

_NAME_AND_UNIT = re.compile(r"(\w+)[\s,(\[]+([^\s()\[\]]+)[)\]]?")


def read_head(table: Table, ids: Collection[str], log: Log) -> None:
    """Find the header, give it the units that stand over or under it, and take out the titles."""
    assert table.section
    above = _find_header(table, table.section)
    _check_comments(table, table.section, log)
    if not table.header:
        return
    _name_columns(table, table.section, log)
    _take_units_row(table)
    if table.heading and says_more(table.heading[1]):
        number, row = table.heading
        table.heading = number, {min(row): Cell(f"[{table.section}]")}
        table.rows[number] = row
        above.append(number)
    for number in above:
        row = table.rows[number]
        if is_keyword(row):
            continue
        if begins_with_id(row, ids):
            log.error(
                table.base + number,
                f"{quoted(row[min(row)].text)} may be a title, or a row of the table; move it under the header if it "
                "is a row, and if not, start it with #",
            )
        _take_units_of_title(table, number, log)
        leave_out_title(table, number, log)
        table.title = table.title or number


def _find_header(table: Table, section: str) -> list[int]:
    """Returns the rows above it, but for comments. One that starts with # serves where there is no other."""
    above: list[int] = []
    for number, row in table.rows.items():
        if is_comment(row):
            if _names_every_column(table, section, number):
                table.header = number
        elif is_header(section, row) and not _goes_on_below(table, section, number):
            table.header = number
            break
        elif is_keyword(row) or is_title(table, number, over_header=True):
            above.append(number)
        else:
            break
    return [number for number in above if number < table.header]


def _names_every_column(table: Table, section: str, number: int) -> bool:
    """Whether a row has our name for each column that holds something."""
    row = table.rows[number]
    if not is_header(section, row):
        return False
    names = column_names(section, row)
    if section == "members" and "to" not in names.values() and all(len(text) == 1 for text in texts(row)[1:]):
        return False  # a member from A to E that was commented out
    unknown = [column for column, cell in row.items() if column not in names and cell.text != "#"]
    is_used = any(column in below for below in table.body().values() for column in unknown)
    return not is_used and len(set(names.values())) == len(names)


def _goes_on_below(table: Table, section: str, number: int) -> bool:
    """Whether this is the upper row of a header that has two."""
    is_merged = any((number, column) in table.sheet.merged for column in table.rows[number])
    return is_merged and is_header(section, table.rows.get(number + 1, {}))


def _name_columns(table: Table, section: str, log: Log) -> None:
    """A # in a header is the word "number", or marks a column that only counts the rows.

    A hidden column whose name is not ours is the user's own working.
    """
    header = table.rows[table.header]
    was_comment = is_comment(header)
    if _is_pushed_along(table, section):
        header = {column - 1: cell for column, cell in header.items() if column > min(header)}
    table.names = column_names(section, header)
    table.rows[table.header] = header
    for column, cell in list(header.items()):
        if column in table.names and "#" in cell.text:
            name = " ".join(cell.text.replace("#", " ").split())
            header[column] = Cell(name if column_named(section, name) else table.names[column])
        elif cell.text == "#":
            _drop_column(table, column)
            log.infer(f"In sheet {table.sheet.name}, the column headed # only counts the rows.")
        elif was_comment and column not in table.names:
            del header[column]
        elif column not in table.names and table.sheet.hides_column(column):
            _drop_column(table, column)
            log.warn(
                log.cell(table.base + table.header, column),
                f"the hidden column {quoted(cell.text)} is not read, since its name is not one of ours; to have it "
                f"read, name it from: {' '.join(COLUMNS[section])}",
            )


def _is_pushed_along(table: Table, section: str) -> bool:
    """Whether a # in a cell of its own has pushed each name one column to the right of its values."""
    header = table.rows[table.header]
    rows = list(table.body().values())
    first = header[min(header)].text
    if not first.startswith("#") or column_named(section, first) or not rows or any(max(header) in row for row in rows):
        return False
    names = column_names(section, header)
    if min(header) in names:
        return names.get(max(header)) in REQUIRED[section]
    counts = [row[min(row)].text for row in rows] == [str(k + 1) for k in range(len(rows))]
    return not counts or "id" in COLUMNS[section]


def _drop_column(table: Table, column: int) -> None:
    """From the header and the rows under it. Comments stay comments."""
    for number in [table.header, *table.body()]:
        table.rows[number].pop(column, None)
        if not table.rows[number]:
            del table.rows[number]


def _suits(table: Table, column: int, unit: str) -> bool:
    parsed = units.parse(unit)
    return parsed is not None and parsed.dimension == table.dimension_of(column)


def _add_unit(table: Table, column: int, unit: str) -> None:
    table.rows[table.header][column] = Cell(f"{table.header_text(column)} ({unit})")


def _take_units_row(table: Table) -> None:
    for number, row in islice(table.body().items(), 1):
        found = {c: cell.text.strip("()[] ") for c, cell in row.items() if cell.text != table.header_text(c)}
        found = {column: unit for column, unit in found.items() if unit not in BLANK}
        for first, unit in list(found.items()):
            if extent := table.sheet.merged.get((number, first)):
                found |= {column: unit for column in table.names if first < column < first + extent.columns}
        new = {column: unit for column, unit in found.items() if unit not in table.units_of(column)}
        are_units = all(_suits(table, column, unit) for column, unit in found.items())
        if found and are_units and not any(table.units_of(column) for column in new):
            del table.rows[number]
            for column, unit in new.items():
                _add_unit(table, column, unit)


def _take_units_of_title(table: Table, number: int, log: Log) -> None:
    """A title such as `Joint coordinates (mm)` gives its unit to the columns that it suits and that have none."""
    row = table.rows[number]
    for first, cell in row.items():
        stop = min((column for column in row if column > first), default=max(table.names) + 1)
        under = [column for column in table.names if len(row) == 1 or first <= column < stop]
        for unit in BRACKETED.findall(cell.text):
            suited = [column for column in under if _suits(table, column, unit) and not table.units_of(column)]
            for column in suited:
                _add_unit(table, column, unit)
            if suited:
                names = " ".join(table.names[column] for column in suited)
                log.infer(f"The {unit} in {log.mention(table.base + number)} is taken as the unit of: {names}.")


def _check_comments(table: Table, section: str, log: Log) -> None:
    """One such as `#4 9 9` may be a row. One that names a unit may be a header, unless there is another below it."""
    is_at_top = not table.header
    for number, row in table.rows.items():
        if not is_comment(row):
            is_at_top = False
            continue
        place = table.base + number
        name = row[min(row)].text[1:]
        if name.isdigit() and len(row) > 1:
            log.error(place, f"this may be the row of {name}, or a comment; write {name}, or # {name} with a space")
        pairs = filter(None, map(_NAME_AND_UNIT.fullmatch, texts(row)))
        named = [pair[2] for pair in pairs if column_named(section, pair[1])]
        if is_at_top:
            named += BRACKETED.findall(" ".join(texts(row)))
        for unit in filter(is_sized, named):
            doubt = (
                f"this row may be a header, with the numbers under it in {unit}, or a comment, with them {{}}; for a "
                f"header, put it under a heading with no # and names from: {' '.join(COLUMNS[section])}; or delete it"
            )
            if number > table.header:
                table.unread.setdefault(unit, UnreadUnit(place, unit, doubt))
