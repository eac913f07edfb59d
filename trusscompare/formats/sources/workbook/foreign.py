"""Sheets that are no part of the model, and workbooks that are laid out in some other way."""

import re

from ....text.words import listed
from ...reading.log import Log
from .rows import column_names, is_header, is_keyword, setting_of
from .sheet import Kind, Row, Sheet, is_comment, texts
from .table_format import COLUMNS, NAME, SUPPORT_TYPES, count_values, default_named
from .tables import Table

_NEVER_READ = re.compile(r"notes?|read ?me|help", re.I)
_CHOICES = {*SUPPORT_TYPES, "bar", "beam", "truss", "cable", "spring"}
_OUR_LAYOUT = """\
give it a sheet of each of these names, or put each name over its table:
  Nodes      id   | x (m)   | y (m)
  Members    id   | from    | to      | E (GPa) | A (mm2)
  Supports   node | type
  Loads      node | Fx (kN) | Fy (kN)
'trusscompare new -o mine.xlsx' writes a workbook to fill in"""


def is_never_read(sheet: Sheet) -> bool:
    return bool(_NEVER_READ.fullmatch(sheet.name.strip()))


def holds_model(tables: list[Table], others: list[Sheet]) -> bool:
    """Whether a sheet has a section or a setting. A list of choices for a drop-down has neither."""
    if any(table.section and (not table.heading or not _is_list(table)) for table in tables):
        return True
    rows = [row for table in tables if not table.section for row in table.body().values()]
    if any(map(is_keyword, rows)):
        return True
    settings = [setting for setting in map(setting_of, rows) if setting and _CHOICES.isdisjoint(setting)]
    values = count_values(settings)
    titles = sum(len(row) == 1 and not setting_of(row) for row in rows[:1])
    if values and values + titles == len(rows):
        return True
    other_rows = [row for sheet in others for row in sheet.rows.values()]
    typed = {cell.text for row in other_rows for cell in row.values()}
    ids = {row[min(row)].text for row in other_rows}
    used = {name for text in typed for name in NAME.findall(text)} - ids
    return any(name in used and re.search(r"\d", value) for name, value in settings)


def _is_list(table: Table) -> bool:
    """Single words under a heading. Under Members they may be names such as AB."""
    rows = [texts(row) for row in table.body().values()]
    if table.section == "members":
        return all(word.lower() in _CHOICES for row in rows for word in row)
    return all(len(row) == 1 and NAME.fullmatch(row[0].replace("-", "")) for row in rows)


def leave_out_sheet(sheet: Sheet, log: Log) -> None:
    rows = {number: row for number, row in sheet.rows.items() if not is_comment(row)}
    if sheet.name.startswith("#") or not rows:
        return
    if not any(re.search(r"\d", cell.text) for row in rows.values() for cell in row.values()):
        log.infer(f"Sheet {sheet.name} is not read, since it has no section or setting.")
        return
    if not sheet.hidden and any(map(_section_of_header, sheet.rows.values())):
        check_headless(sheet.rows, log.open_sheet(sheet.name), log)
    log.warn(
        0,
        f"sheet {sheet.name} is not read, since it has no section or setting; to have it read, put a heading such "
        "as Loads over its table, and if not, start its name with #",
    )


def check_headless(rows: dict[int, Row], base: int, log: Log) -> None:
    """A table that has our columns may hold loads, so it is neither passed over nor taken for a list of parameters."""
    for number, row in rows.items():
        if section := _section_of_header(row):
            log.error(
                base + number,
                f"this table has the columns of {section}, but no heading; put {section} in a row above it, or to "
                "leave it out, move it to a sheet named Notes",
            )
            return


def _section_of_header(row: Row) -> str | None:
    """The heading that suits a row, if every cell of it names one of our columns."""
    is_text = all(cell.kind is Kind.TEXT for cell in row.values())
    first = row[min(row)].text
    if first.lower() in _CHOICES or is_keyword(row) or default_named(first):
        return None
    for section in COLUMNS:
        if is_text and is_header(section, row) and len(column_names(section, row)) == len(row):
            return section.capitalize()
    return None


def other_layout(sheets: list[Sheet], tables: list[Table]) -> str | None:
    """One message for a workbook that was refused, if it lacks our tables or most of their headers are not ours."""
    sections = [table for table in tables if table.section and table.body()]
    if not any(table.section == "members" for table in sections):
        names = listed([sheet.name for sheet in sheets])
        return f"no table of members was found in sheet{'s' * (len(sheets) > 1)} {names}; {_OUR_LAYOUT}"
    strange = [table.section or "" for table in sections if _has_strange_header(table)]
    if len(strange) > 1:
        return f"the {listed(strange)} have column names that are not ours; {_OUR_LAYOUT}"
    return None


def _has_strange_header(table: Table) -> bool:
    if table.header:
        return len(table.names) < len(table.rows[table.header])
    first = next((row for row in table.body().values() if len(row) > 1), {})
    return sum(len(text) > 3 for text in texts(first)) > 1 and all(cell.kind is Kind.TEXT for cell in first.values())
