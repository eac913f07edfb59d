"""Workbooks (.xlsx and .ods). Their tables are found and tidied here, and then read as the lines of a table file."""

import warnings
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from ....model import InputError, Model
from ...reading import limits
from ...reading.log import Log
from .ambiguities import check_cells, check_hidden
from .foreign import check_headless, holds_model, is_never_read, leave_out_sheet, other_layout
from .head import read_head
from .merged import check_across, copy_down, settle_copies
from .ods import read_ods
from .rows import line_of, setting_of
from .sheet import Kind, Sheet, TooLarge, check_cell_count
from .table_format import SHEET_BREAK, canonical, read_table
from .tables import Table, tables_of
from .titles import check_titled_loads, first_cells, leave_out_labels, leave_out_next_title
from .unread_units import UnreadUnit, check_unread_units

_STRICT = b"purl.oclc.org/ooxml/spreadsheetml"


def workbook_kind(path: Path) -> str | None:
    """xlsx, strict or ods, by what the archive holds."""
    try:
        with zipfile.ZipFile(path) as archive:
            if "xl/workbook.xml" in archive.namelist():
                with archive.open("xl/workbook.xml") as stream:
                    return "strict" if _STRICT in stream.read(4000) else "xlsx"
            with archive.open("mimetype") as stream:
                if b"opendocument.spreadsheet" in stream.read(100):
                    return "ods"
                return None
    except (OSError, KeyError, ValueError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error):
        return None


def read_workbook(path: Path, kind: str, log: Log, parameters: Mapping[str, str]) -> Model:
    if kind == "strict":
        log.fail(0, "this is a Strict Open XML workbook, which is not read; save it as Excel Workbook (.xlsx) or .ods")
    sheets = _load(path, kind, log)
    tables, left_out = _find_tables(sheets)
    try:
        _tidy(tables, log)
        for sheet in left_out:
            leave_out_sheet(sheet, log)
        log.check()
        rows = [row for table in tables for row in _lines(table, log)]
        cells = (cell for table in tables for row in table.rows.values() for cell in row.values())
        stored = {cell.text.lstrip("-") for cell in cells if cell.kind is Kind.NUMBER}
        model = read_table([line for _, line in rows], [place for place, _ in rows], log, parameters, stored)
    except InputError:
        if message := other_layout(sheets, tables):
            raise InputError(message, file=log.files[0]) from None
        raise
    check_unread_units(_unread_units(tables), model, log)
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
        others = [other for other in sheets if other is not sheet]
        if is_title_page or holds_model(found, others):
            tables += found
        else:
            left_out.append(sheet)
    return tables, left_out


def _tidy(tables: list[Table], log: Log) -> None:
    """Leave each table with a plain header and plain rows, and refuse what has two meanings."""
    settings = (setting_of(row) for table in tables if not table.section for row in table.body().values())
    has_title = any(setting and setting[0].lower() == "title" for setting in settings)
    ids = first_cells(tables)
    for table, following in zip(tables, [*tables[1:], None], strict=False):
        table.base = log.open_sheet(table.sheet.name, table.sheet.hidden)
        copies = copy_down(table, log)
        if not table.section:
            leave_out_labels(table, tables, table is tables[0] and not has_title, log)
            check_headless(table.body(), table.base, log)
        else:
            read_head(table, ids, log)
            if following:
                leave_out_next_title(table, following, ids, log)
        settle_copies(table, copies, log)
        check_across(table, log)
        check_cells(table, log)
        check_hidden(table, log)
    check_titled_loads(tables, log)


def _unread_units(tables: list[Table]) -> Iterator[UnreadUnit]:
    """A title among the settings may speak of a unit that the headers do give."""
    in_headers = {unit for table in tables for column in table.names for unit in table.units_of(column)}
    for table in tables:
        for unread in table.unread.values():
            if table.section or unread.is_format or unread.unit not in in_headers:
                yield unread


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
