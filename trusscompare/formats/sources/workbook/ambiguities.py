"""Cells that hold no value, that show something other than their value, or that do not show at all."""

import re

from ....text import units
from ....text.words import listed, quoted
from ...reading.log import Log, column_letters
from ...reading.numbers import is_number
from .rows import setting_of
from .sheet import Kind, Row, is_comment, texts
from .table_format import BLANK, COLUMNS
from .tables import Table
from .unread_units import UnreadUnit

_IN_BRACKETS = re.compile(r"\(\s*([\d.][\d.,' ]*(?:[eE][-+]?\d+)?)\s*([^()]*)\)\s*(.*)")
_FAULTS = {
    Kind.UNSAVED: "this formula has no saved value; open the workbook in a spreadsheet program, and save it",
    Kind.DATE: "this cell holds a date, as a spreadsheet makes of 1-2 or 1/2; format it as text, and retype it",
    Kind.ERROR: "this cell holds the error {}; mend its formula",
}
_PROPERTIES = {name.lower() for name in COLUMNS["members"]} - {"alpha"}
_NOT_IN_DOUBT = ("id", "node", "member", "from", "to", "x", "y", "note")  # no table is meant to go without these


def check_cells(table: Table, log: Log) -> None:
    """Notes, comments and the title may hold anything."""
    for number, row in list(table.rows.items()):
        if is_comment(row) and number != table.header:
            continue
        for column, cell in list(row.items()):
            if not (cell.kind in _FAULTS or cell.suffix or cell.text[0] == "("):
                continue
            place = log.cell(table.base + number, column)
            if _is_free_text(table, row, column):
                if cell.kind in (Kind.ERROR, Kind.UNSAVED):
                    del row[column]
            elif cell.kind in (Kind.ERROR, Kind.DATE) and _is_beside(table, row, column):
                what = f"the {cell.kind.name.lower()} {cell.text}"
                log.warn(place, f"{what} is in no named column, and is not read; clear it, or head its column note")
                del row[column]
            elif cell.kind in _FAULTS:
                log.error(place, _FAULTS[cell.kind].format(cell.text))
            elif number > table.header and (column not in table.names or table.dimension_of(column)):
                _check_brackets(cell.text, place, log)
                _check_format(table, row, column, place, log)
        if not row:
            del table.rows[number]


def _is_free_text(table: Table, row: Row, column: int) -> bool:
    is_setting = table.section is None or ":" in row[min(row)].text
    is_commented = any(cell.kind is Kind.TEXT and cell.text[0] == "#" for left, cell in row.items() if left < column)
    return table.name_of(column) == "note" or (is_setting and (is_commented or _setting_name(row) == "title"))


def _setting_name(row: Row) -> str:
    return (setting_of(row) or ("", ""))[0].lower()


def _is_beside(table: Table, row: Row, column: int) -> bool:
    return bool(table.header) and column not in table.rows[table.header] and ":" not in row[min(row)].text


def _check_brackets(text: str, place: int, log: Log) -> None:
    match = _IN_BRACKETS.fullmatch(text)
    if not match or not is_number(match[1]):
        return
    unit = (match[2] + match[3]).strip()
    if not unit or units.parse(unit):
        value = f"{match[1].strip()} {unit}".strip()
        log.error(place, f"{quoted(text)} may mean {value}, or -{value} as in accounts; write {value} or -{value}")


def _check_format(table: Table, row: Row, column: int, place: int, log: Log) -> None:
    """A format is no part of a value. A factor or a parameter may well be a percentage."""
    value, _, suffix = row[column]
    if not suffix or not float(value):
        return
    name = table.name_of(column)
    has_size = name not in ("factor", "gravity", "alpha") and (table.section or _setting_name(row) in _PROPERTIES)
    if suffix == "%" and has_size:
        shown = f"{float(value) * 100:.12g}"
        log.error(place, f"this cell shows {shown}%, which may mean {value} or {shown}; type one as a plain number")
    elif units.parse(suffix):
        if table.names:
            stated = table.units_of(column)
        else:
            stated = list(filter(units.parse, re.findall(r"[^\s()\[\]:=]+", " ".join(texts(row)))[1:]))
        doubt = (
            f"the {suffix} that this cell shows is only its format, so it may mean {value} {suffix} or {value} "
            "{}; put the unit in the header or after the number, or take it out of the format"
        )
        read_in = next(iter(stated), "rad" if name == "rz" else "")
        table.unread.setdefault((column, suffix, read_in), UnreadUnit(place, suffix, doubt, read_in, is_format=True))


def check_hidden(table: Table, log: Log) -> None:
    """What is hidden may be meant to count, as in a spreadsheet's own sums, or to be left out.

    Settings and nodes are only ever used by other rows, so hiding them is no way to leave them out.
    """
    sheet = table.sheet
    body = table.body()
    if body and (sheet.name.startswith("#") or (sheet.hidden and table.section)):
        state = "is hidden" if sheet.hidden else "is marked with #"
        log.error(
            0,
            f"sheet {sheet.name} {state}, but holds {table.section or 'settings'}, which may count or be left out; "
            "to count them, show the sheet under a name with no #, and if not, delete it",
        )
        return
    filled = {column for row in body.values() for column, cell in row.items() if cell.text not in (*BLANK, "0")}
    columns = sorted(filter(sheet.hides_column, filled))
    rows = sorted(sheet.hidden_rows.intersection(body))
    if not table.section:
        if body and (sheet.hidden or rows or columns):
            log.warn(0, f"sheet {sheet.name} has hidden settings, which are read all the same; show them")
        return
    if rows and table.section != "nodes":
        which = f"row{'s' * (len(rows) > 1)} {listed(list(map(str, rows)))}"
        log.error(
            table.base + rows[0],
            f"what is hidden or filtered out ({which}) may count or be left out; show a row to count "
            "it, or to leave it out, start it with # and a space",
        )
    for column in columns:
        if table.name_of(column) not in _NOT_IN_DOUBT:
            log.error(
                log.cell(table.base + (table.header or min(body)), column),
                f"column {column_letters(column + 1)} is hidden, and may count or be left out; show it, or delete it",
            )
