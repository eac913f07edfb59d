"""Workbooks (.xlsx and .ods). Their tables are found and tidied here, and then read as the lines of a table file."""

import warnings
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from ...model import InputError, Model
from ..reading import limits
from ..reading.log import Log
from .ambiguities import check_cells, leave_out_hidden_working, question_hash_ids, question_hidden, question_numbers
from .foreign import holds_model, is_never_read, leave_out_sheet, other_layout, question_headers, question_marked_sheets
from .head import read_head
from .merged import copy_down, settle_merged
from .ods import read_ods
from .rows import line_of, setting_of
from .sheet import Sheet, TooLarge, check_cell_count
from .table_format import SHEET_BREAK, canonical, read_table
from .tables import Table, tables_of
from .titles import first_cells, leave_out_labels, leave_out_next_title, leave_out_title, question_titled_loads


def workbook_kind(path: Path) -> str | None:
    """xlsx or ods, by what the archive holds."""
    try:
        with zipfile.ZipFile(path) as archive:
            if "xl/workbook.xml" in archive.namelist():
                return "xlsx"
            with archive.open("mimetype") as stream:
                if b"opendocument.spreadsheet" in stream.read(100):
                    return "ods"
                return None
    except (OSError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile):
        return None


def read_workbook(path: Path, kind: str, log: Log, parameters: Mapping[str, str]) -> Model:
    sheets = _load(path, kind, log)
    tables, left_out = _find_tables(sheets)
    try:
        _tidy(tables, log)
        for sheet in left_out:
            leave_out_sheet(sheet, log)
        log.check()
        rows = [row for table in tables for row in _lines(table, log)]
        model = read_table([line for _, line in rows], [place for place, _ in rows], log, parameters)
    except InputError:
        if message := other_layout(sheets, tables):
            raise InputError(f"{message}", file=log.files[0]) from None
        raise
    return replace(model, format="workbook")


def _load(path: Path, kind: str, log: Log) -> list[Sheet]:
    try:
        with zipfile.ZipFile(path) as archive, warnings.catch_warnings(action="ignore"):
            if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
                raise TooLarge(f"{limits.WORKBOOK_BYTES >> 20} MiB unpacked")
            if kind == "ods":
                sheets = read_ods(archive)
            else:
                from .xlsx import read_xlsx

                sheets = read_xlsx(path, archive)
        check_cell_count(sum(min(extent.rows, len(sheet.rows)) for sheet in sheets for extent in sheet.merged.values()))
        return sheets
    except TooLarge as limit:
        log.fail(
            0, f"this workbook is past the limit of {limit}; clear what lies outside the tables, or save it as CSV"
        )
    except MemoryError:
        raise
    except Exception:  # the libraries raise errors of many kinds for a damaged file
        log.fail(0, "this workbook is damaged or has a password; open it, and save it again as .xlsx or CSV")


def _find_tables(sheets: list[Sheet]) -> tuple[list[Table], list[Sheet]]:
    """And the sheets that have none of ours. Sheets of settings come first, as parameters must."""
    tables: list[Table] = []
    left_out = []
    for sheet in sorted(sheets, key=lambda sheet: canonical("sections", sheet.name) is not None):
        if is_never_read(sheet) or not sheet.rows:
            continue
        found = tables_of(sheet)
        is_title_page = not tables and [len(row) for table in found for row in table.body().values()] == [1]
        if is_title_page or holds_model(found, [other for other in sheets if other is not sheet]):
            tables += found
        else:
            left_out.append(sheet)
    return tables, left_out


def _tidy(tables: list[Table], log: Log) -> None:
    """Leave each table with a plain header and plain rows, and say what was doubtful."""
    rows = [row for table in tables if not table.section for row in table.body().values()]
    settings = {setting[0].lower(): setting[1] for setting in map(setting_of, rows) if setting}
    model_units = settings.get("units", "").replace(",", " ").split()
    ids = first_cells(tables)
    for table, following in zip(tables, [*tables[1:], None], strict=False):
        table.base = log.open_sheet(table.sheet.name, table.sheet.hidden)
        copies = copy_down(table, log)
        if not table.section:
            leave_out_labels(table, tables, table is tables[0] and "title" not in settings, log)
            question_headers(table, log)
        elif following and _is_title_of(table, following):
            leave_out_title(table, min(table.rows), log)
        else:
            read_head(table, ids, log)
            if following:
                leave_out_next_title(table, following, ids, log)
            leave_out_hidden_working(table, log)
        settle_merged(table, copies, log)
        check_cells(table, log)
        question_numbers(table, model_units, log)
        question_hash_ids(table, log)
        question_hidden(table, log)
    question_titled_loads(tables, log)
    question_marked_sheets(tables, log)


def _is_title_of(table: Table, following: Table) -> bool:
    """A lone cell at the top of a section's sheet, over a heading that names the section again."""
    is_lone = not table.heading and [len(row) for row in table.body().values()] == [1] == [len(table.rows)]
    return is_lone and following.sheet is table.sheet and following.section == table.section


def _lines(table: Table, log: Log) -> Iterator[tuple[int, str]]:
    """Each line after its place."""
    if table.heading:
        number, row = table.heading
        yield table.base + number, line_of(row, min(row), in_section=False)
    elif table.section:
        yield table.base + 1, f"[{table.section}]"
    else:
        yield table.base + 1, SHEET_BREAK
    rows = table.body() or table.rows
    left = min((min(row) for row in [*rows.values(), table.rows.get(table.header)] if row), default=0)
    log.set_margin(table.base, left)
    for number, row in table.rows.items():
        if number < table.header or not table.section:
            yield table.base + number, line_of(row, min(row), in_section=False)
        elif number in rows or number == table.header:
            yield table.base + number, line_of(row, min(left, min(row)), in_section=True)
