"""The sheets of an .xlsx file. openpyxl streams the values; what it then leaves out is taken from the XML."""

import datetime
import io
import posixpath
import re
import zipfile
from functools import lru_cache
from pathlib import Path
from typing import IO, Any
from xml.etree import ElementTree

from openpyxl import load_workbook
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from ...reading.text import printable
from .sheet import UNSAVED, Cell, Extent, Kind, Row, Sheet, check_cell_count, number_cell, text_cell

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_RELATION = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|(%)|[_*].|\[[^\]]*\]')  # the last two are padding, colours and currencies


def read_xlsx(path: Path, archive: zipfile.ZipFile) -> list[Sheet]:
    book = load_workbook(io.BytesIO(path.read_bytes()), read_only=True, data_only=True)
    parts = _parts(archive)
    sheets = []
    cells = 0
    for source in book.worksheets:
        sheet = Sheet(printable(source.title), hidden=source.sheet_state != "visible")
        source.reset_dimensions()
        for number, saved in enumerate(source.iter_rows(), 1):
            cells += len(saved) + 1
            check_cell_count(cells)
            row: Row = {column: cell for column, each in enumerate(saved) if (cell := _cell(each))}
            if row:
                sheet.rows[number] = row
        with archive.open(parts[source.title]) as stream:
            _add_layout(sheet, stream)
        sheets.append(sheet)
    return sheets


def _parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """Where in the archive each sheet lies, by its name."""
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    parts = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iter(f"{_MAIN}sheet"):
        target = posixpath.join("/xl", targets.get(sheet.get(_RELATION), ""))
        parts[sheet.get("name", "")] = posixpath.normpath(target).lstrip("/")
    return parts


def _cell(saved: Any) -> Cell | None:
    value = saved.value
    if value is None:
        return None
    if saved.data_type == "e":
        return Cell(printable(str(value)), Kind.ERROR)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Cell(str(value).removesuffix(" 00:00:00"), Kind.DATE)
    if isinstance(value, str | bool):
        return text_cell(str(value))
    try:
        return number_cell(value, _suffix(saved.number_format))
    except IndexError:  # some programs write no styles
        return number_cell(value, "")


@lru_cache(maxsize=256)
def _suffix(number_format: str) -> str:
    """The text that a format such as `0.0 "kN"` adds to a positive number."""
    return "".join(map("".join, _LITERAL.findall(number_format.split(";")[0]))).strip()


def _add_layout(sheet: Sheet, stream: IO[bytes]) -> None:
    """What is hidden, what is merged, and the formulas with no saved value."""
    number = 0
    for _, element in ElementTree.iterparse(stream):
        if element.tag == f"{_MAIN}row":
            number = int(float(element.get("r", number + 1)))
            if _is_hidden(element, "ht"):
                sheet.hidden_rows.add(number)
            for column in _unsaved_columns(element):
                sheet.rows.setdefault(number, {}).setdefault(column, UNSAVED)
            element.clear()
        elif element.tag == f"{_MAIN}col" and _is_hidden(element, "width"):
            first = int(element.attrib["min"])
            sheet.hidden_columns.append(range(first - 1, int(element.get("max", first))))
        elif element.tag == f"{_MAIN}mergeCell":
            left, top, right, bottom = range_boundaries(element.attrib["ref"])
            if left and top:
                sheet.merged[top, left - 1] = Extent(bottom - top + 1, right - left + 1)
    sheet.rows = dict(sorted(sheet.rows.items()))


def _is_hidden(element: ElementTree.Element, size: str) -> bool:
    return element.get("hidden") in ("1", "true") or float(element.get(size) or 1) == 0


def _unsaved_columns(row: ElementTree.Element) -> list[int]:
    """A formula that gives empty text has a saved value, of the type "str"."""
    if row.find(f"{_MAIN}c/{_MAIN}f") is None:
        return []
    columns = []
    column = 0
    for cell in row:
        if cell.get("r"):
            column = coordinate_to_tuple(cell.attrib["r"])[1]
        else:
            column = column + 1
        has_value = cell.findtext(f"{_MAIN}v") or cell.get("t") in ("str", "inlineStr")
        if cell.find(f"{_MAIN}f") is not None and not has_value:
            columns.append(column - 1)
    return columns
