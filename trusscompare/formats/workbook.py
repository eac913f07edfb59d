"""Workbooks (.xlsx and .ods), as the lines of a table file: a sheet for each section, or headings down one sheet."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from .reading import limits
from .reading.log import Log
from .reading.text import printable
from .table.expression import NAME
from .table.layout import SHEET_BREAK, bare_heading
from .table.schema import canonical

Sheets = dict[str, list[Sequence[Any]]]
_NO_VALUE = object()  # a formula that was never worked out
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


class _TooLarge(Exception):
    pass


def workbook_kind(path: Path) -> str | None:
    """xlsx or ods, by what the archive holds."""
    try:
        with zipfile.ZipFile(path) as archive:
            if "xl/workbook.xml" in archive.namelist():
                return "xlsx"
            with archive.open("mimetype") as stream:
                return "ods" if b"opendocument.spreadsheet" in stream.read(100) else None
    except (OSError, KeyError, ValueError, RuntimeError, zipfile.BadZipFile):
        return None


def workbook_lines(path: Path, kind: str, log: Log) -> Iterator[tuple[int, str]]:
    """Each line after its place. Sheets of settings come first, as parameters must."""
    sheets = _load(path, kind, log)
    for name in sorted(sheets, key=lambda name: canonical("sections", name) is not None):
        if re.fullmatch(r"notes?|read ?me|help", name.strip(), re.I):
            continue
        base, section = log.open_sheet(printable(name)), canonical("sections", name)
        rows = [
            [_text(value, log, log.cell(base + r, c)) for c, value in enumerate(row)]
            for r, row in enumerate(sheets[name], 1)
        ]
        margin = min((next(c for c, cell in enumerate(row) if cell) for row in rows if any(row)), default=None)
        if margin is None:
            continue
        log.set_margin(base, margin)
        yield base + 1, f"[{section}]" if section else SHEET_BREAK
        in_section = section is not None
        for r, row in enumerate(rows, 1):
            if any(row):
                line = _line(row[margin:], in_section)
                in_section = in_section or bare_heading(line.strip("[]")) is not None
                yield base + r, line


def _load(path: Path, kind: str, log: Log) -> Sheets:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > limits.WORKBOOK_BYTES:
                raise _TooLarge(f"{limits.WORKBOOK_BYTES >> 20} MiB unpacked")
        with warnings.catch_warnings(action="ignore"):
            return _xlsx(path) if kind == "xlsx" else _ods(path)
    except _TooLarge as limit:
        log.fail(
            0, f"this workbook is past the limit of {limit}; clear what lies outside the tables, or save it as CSV"
        )
    except MemoryError:
        raise
    except Exception:  # the libraries raise errors of many kinds for a damaged file
        log.fail(0, "this workbook is damaged or has a password; open it, and save it again as .xlsx or CSV")


def _within_limit(cells: int) -> None:
    if cells > limits.WORKBOOK_CELLS:
        raise _TooLarge(f"{limits.WORKBOOK_CELLS:,} cells")


def _xlsx(path: Path) -> Sheets:
    from openpyxl import load_workbook

    content, cells, sheets = path.read_bytes(), 0, Sheets()
    saved, typed = (load_workbook(io.BytesIO(content), read_only=True, data_only=only) for only in (True, False))
    for values, formulas in zip(saved.worksheets, typed.worksheets, strict=True):
        values.reset_dimensions()
        formulas.reset_dimensions()
        rows = sheets[values.title] = []
        for row, typed_row in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
            _within_limit(cells := cells + len(row) + 1)
            # A formula that gives empty text has a saved value, of the kind "str".
            unsaved = (
                a.value is None and a.data_type != "str" and b.data_type == "f"
                for a, b in zip(row, typed_row, strict=True)
            )
            rows.append([_NO_VALUE if missing else cell.value for cell, missing in zip(row, unsaved, strict=True)])
    return sheets


def _ods(path: Path) -> Sheets:
    from python_calamine import CalamineWorkbook

    with zipfile.ZipFile(path) as archive:
        unsaved = list(_unsaved_formulas(ElementTree.fromstring(archive.read("content.xml"))))
    book = CalamineWorkbook.from_filelike(io.BytesIO(path.read_bytes()))
    sheets: Sheets = {
        name: list(book.get_sheet_by_name(name).to_python(skip_empty_area=False)) for name in book.sheet_names
    }
    for name, row, column in unsaved[:1]:
        sheets[name] = [*[[]] * row, [*[None] * column, _NO_VALUE]]
    return sheets


def _unsaved_formulas(content: ElementTree.Element) -> Iterator[tuple[str, int, int]]:
    """Calamine shows these as empty. It also fills in repeated cells, so their number is checked on the way."""
    cells = 0
    for table in content.iter(f"{_TABLE}table"):
        row_number = height = width = 0
        for row in table.iter(f"{_TABLE}table-row"):
            column, repeats = 0, int(row.get(f"{_TABLE}number-rows-repeated", 1))
            for cell in row:
                column += int(cell.get(f"{_TABLE}number-columns-repeated", 1))
                if cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula") or len(cell):
                    height, width = row_number + repeats, max(width, column)
                    _within_limit(cells + height * width)
                if cell.get(f"{_TABLE}formula") and not cell.get(f"{_OFFICE}value-type") and not len(cell):
                    yield table.get(f"{_TABLE}name", ""), row_number, column - 1
            row_number += repeats
        cells += height * width


def _text(value: Any, log: Log, place: int) -> str:
    if value is _NO_VALUE:
        log.fail(place, "this formula has no saved value; open the workbook in a spreadsheet program, and save it")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        log.fail(
            place, "this cell holds a date, as a spreadsheet makes of 1-2 or 1/2; format it as text, and retype it"
        )
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    text = "" if value is None else printable(" ".join(str(value).split()))
    if re.fullmatch(r"#[A-Z/0]+[!?]|#N/A|Err:\d+", text):
        log.fail(place, f"this cell holds the error {text}; mend its formula")
    return text


def _line(cells: list[str], in_section: bool) -> str:
    """Above any section, a name and the cells beside it are a setting, a default or a parameter."""
    while not cells[-1]:
        cells = cells[:-1]
    if len(cells) == 1 or cells[0].startswith("#"):
        return cells[0]
    name, rest = cells[0].rstrip(":= "), " ".join(cell for cell in cells[1:] if cell not in ("", "="))
    if not in_section and NAME.fullmatch(name.split("(")[0].strip()):
        return f"{name}{':' if cells[0].endswith(':') else ' ='} {rest}"
    return ";".join('"' + cell.replace('"', '""') + '"' if re.search('[;"#]', cell) else cell for cell in cells)
