"""Titles: rows of words for people, over a table or among the settings."""

import re
from collections.abc import Collection

from ....text import units
from ....text.words import quoted
from ...reading.log import Log
from .rows import is_header, setting_of
from .sheet import Kind, Row, is_comment, texts
from .table_format import COLUMNS, NAME, default_named, without_comment
from .tables import Table
from .unread_units import UnreadUnit

_LABEL = re.compile(
    r"(project|job|client|author|engineer|student|name|course|date|rev(ision)?|version|notes?|description"
    r"|((made|prepared|designed|drawn|checked) )?by|checked)\s*(:.*)?",
    re.I,
)
_NAME_AND_NUMBER = re.compile(r"\w{1,3}[\s:,(]+[-+−]?\.?\d")  # how a row or a setting begins, if typed in one cell
_UNIT_IN_TITLE = re.compile(  # as in "12 m span", "in feet", "(m)", "loads, N" and "kN loads"
    r"(?:(?P<number>\d\s*)|\bin\s+|[(\[]\s*(?!in\s+\w)|,\s*(?=\S+$)|\b(?=[a-z]+[A-Z]|mm))(?P<unit>[^\W\d][\w/*]*)"
)
_NAME_AND_VALUE = re.compile(r"(\w+)\s*(\(.*\)\s*)?(:| [\d.])")
_UNITS = re.compile(r"units?(\s*:|\s+\w+\W+\w+$)", re.I)
_LONG_WORD = re.compile(r"[A-Z][^\W\d_A-Z]{5,}")
_SENTENCE = re.compile(r"A( [^\W\d]{3,}){2,}")
_SETTINGS_HEADER = re.compile(r"(name|parameter|setting|property|item) value( units?)?", re.I)


def says_more(heading: Row) -> bool:
    """Whether a heading has words after its name, and no unit: `Loads (wind)`, `Nodes: as surveyed`."""
    text = without_comment(" ".join(texts(heading)))
    in_brackets = re.findall(r"\((.+?)\)", text)
    return bool(re.search(r":\s*[^\W\d]{2}", text)) or not all(map(units.parse, in_brackets))


def check_titled_loads(tables: list[Table], log: Log) -> None:
    """Titles such as Dead and Wind do not make load cases."""
    for section in ("loads", "member loads"):
        loads = [table for table in tables if table.section == section and table.body()]
        titles = [table.base + table.title for table in loads if table.title and "case" not in table.names.values()]
        if len(titles) > 1:
            log.error(
                titles[1],
                f"these loads may be added to those under {log.mention(titles[0])}, or be a load case of their own; "
                "to add them, put them in one table, and if not, add a column named case",
            )


def first_cells(tables: list[Table]) -> set[str]:
    """The words that begin the rows of the nodes and members, which take in their ids."""
    ids = set()
    for table in tables:
        if table.section in ("nodes", "members"):
            rows = table.body().values()
            ids |= {row[min(row)].text for row in rows if len(row) > 1 and not is_header(table.section, row)}
    return ids


def begins_with_id(row: Row, ids: Collection[str]) -> bool:
    """As `Apex 10 0` and `C pin` do, and `AB`, a member that is named by its ends. `A small roof` does not."""
    text = row[min(row)].text
    if len(row) > 1 or _SENTENCE.fullmatch(text):
        return False
    word = re.split(r"[\s:,(]", text)[0]
    by_ends = any(word[:cut] in ids and word[cut:].removeprefix("-") in ids for cut in range(1, len(word)))
    return word in ids or by_ends


def is_title(table: Table, number: int, over_header: bool = False) -> bool:
    """Whether a row is words for people: not a row of data, nor a setting that lacks its value or its colon."""
    row = table.rows[number]
    first = row[min(row)].text
    kinds = {cell.kind for cell in row.values()}
    if _is_label(row) or kinds == {Kind.DATE}:
        return True
    if first.startswith("[") or not kinds <= {Kind.TEXT, Kind.DATE}:
        return False
    if len(row) > 1:
        return over_header and (Kind.DATE in kinds or any((number, column) in table.sheet.merged for column in row))
    if " " not in first and not over_header:
        return bool(_LONG_WORD.fullmatch(first)) and not default_named(first)
    name = _NAME_AND_VALUE.match(first)
    is_setting = (name and default_named(name[1])) or _UNITS.match(first)
    return not (is_setting or _NAME_AND_NUMBER.match(first) or "=" in first)


def _is_label(row: Row) -> bool:
    return bool(_LABEL.fullmatch(row[min(row)].text) or _SETTINGS_HEADER.fullmatch(" ".join(texts(row))))


def leave_out_next_title(table: Table, following: Table, ids: Collection[str], log: Log) -> None:
    """Words that stand apart from the table above, and over the next heading, are that heading's title."""
    if not table.rows or not following.heading or following.sheet is not table.sheet:
        return
    number, row = next(reversed(table.rows.items()))
    if len(row) > 1 or number - 1 in table.rows or is_comment(row) or begins_with_id(row, ids):
        return
    is_all = len(table.rows) == 1 and not table.heading and following.section == table.section
    is_under_table = table.header and number + 1 == following.heading[0]
    has_values = (setting_of(row) and not _is_label(row)) or len(re.findall(r"\d+", row[min(row)].text)) > 1
    if is_all or (is_under_table and is_title(table, number) and not has_values):
        leave_out_title(table, number, log)


def is_sized(word: str) -> bool:
    """Whether it is a unit with a length or a force in it. A lone C or F is more likely a joint."""
    unit = units.parse(word)
    return unit is not None and any(unit.dimension[:2])


def leave_out_title(table: Table, number: int, log: Log) -> None:
    """A unit in it that the header lacks may be meant for the numbers, unless it has a number of its own."""
    text = " ".join(texts(table.rows.pop(number)))
    place = table.base + number
    in_header = [units.parse(unit) for column in table.names for unit in table.units_of(column)]
    log.infer(f"In {log.mention(place)}, {quoted(text)} is taken as a title.")
    for match in _UNIT_IN_TITLE.finditer(text):
        unit = match["unit"]
        if not is_sized(unit) or units.parse(unit) in in_header:
            continue
        if match["number"]:
            log.warn(place, f"{quoted(text)} is taken as a title, and is not read; if that is right, start it with #")
        else:
            doubt = (
                f"by {quoted(text)} the numbers are in {unit}, and without it they are {{}}; put the unit in the "
                "headers or the units setting, and start this row with #"
            )
            table.unread.setdefault(unit, UnreadUnit(place, unit, doubt))


def leave_out_labels(table: Table, tables: list[Table], may_give_title: bool, log: Log) -> None:
    """Among settings: titles, and rows such as `Date` and `Checked by`. The very first row may be the model's title.

    `By` may be a force as well as who drew it, so a name that a value uses is a parameter.
    """
    rows = [row for other in tables for row in other.rows.values()]
    for position, (number, row) in enumerate(table.body().items()):
        is_model_title = position == 0 and may_give_title and len(row) == 1
        setting = setting_of(row)
        is_parameter = setting and (not _is_label(row) or _is_used(setting[0], rows))
        if is_title(table, number) and not is_model_title and not is_parameter:
            leave_out_title(table, number, log)


def _is_used(name: str, rows: list[Row]) -> bool:
    """Whether a name stands where a value may: in a row that is no header, label or comment."""
    for row in rows:
        if not any(name in cell.text for cell in row.values()) or is_comment(row) or _is_label(row):
            continue
        if name in NAME.findall(" ".join(texts(row))) and not any(is_header(each, row) for each in COLUMNS):
            return True
    return False
