"""The sheets of an .ods file, from its XML."""

import re
import zipfile
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from ...reading.text import printable
from .sheet import UNSAVED, Cell, Extent, Kind, Row, Sheet, check_cell_count, number_cell, text_cell

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_SPACES = {f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"}
_AFTER_NUMBER = re.compile(r"[-−(]?[\d.,\s]+(?:E[-+]?\d+)?\)?(.*)")


def read_ods(archive: zipfile.ZipFile) -> list[Sheet]:
    content = ElementTree.fromstring(archive.read("content.xml"))
    hiding_styles = {
        style.get(f"{_STYLE}name")
        for style in content.iter(f"{_STYLE}style")
        if style.find(f"{_STYLE}table-properties[@{_TABLE}display='false']") is not None
    }
    sheets = []
    cells = 0
    for table in content.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table"):
        sheet = Sheet(printable(table.get(f"{_TABLE}name", "")), table.get(f"{_TABLE}style-name") in hiding_styles)
        sheet.hidden_columns = _hidden_columns(table)
        cells += _add_rows(sheet, table, cells)
        sheets.append(sheet)
    return sheets


def _count(element: Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility") in ("collapse", "filter")


def _hidden_columns(table: Element) -> list[range]:
    hidden = []
    columns = range(0)
    for element in table.iter(f"{_TABLE}table-column"):
        columns = range(columns.stop, columns.stop + _count(element, "columns-repeated"))
        if _is_hidden(element):
            hidden.append(columns)
    return hidden


def _add_rows(sheet: Sheet, table: Element, cells_before: int) -> int:
    """Returns the cells in the sheet's rectangle, which is checked before any repeat is written out."""
    height = width = 0
    numbers = range(1)
    for element in table.iter(f"{_TABLE}table-row"):
        numbers = range(numbers.stop, numbers.stop + _count(element, "rows-repeated"))
        row: Row = {}
        columns = range(0)
        for saved in element:
            columns = range(columns.stop, columns.stop + _count(saved, "columns-repeated"))
            if cell := _cell(saved):
                height = numbers.stop - 1
                width = max(width, columns.stop)
                check_cell_count(cells_before + height * width)
                row.update(dict.fromkeys(columns, cell))
                extent = Extent(_count(saved, "rows-spanned"), _count(saved, "columns-spanned"))
                if extent != (1, 1):
                    sheet.merged[numbers.start, columns.start] = extent
        if row:
            sheet.rows.update({number: row.copy() for number in numbers})
            if _is_hidden(element):
                sheet.hidden_rows.update(numbers)
    return height * width


def _suffix(kind: str | None, shown: Cell | None) -> str:
    """What a number's format shows after it, such as % or kN."""
    if kind == "percentage":
        return "%"
    if shown and (after := _AFTER_NUMBER.fullmatch(shown.text)):
        return after[1].strip()
    return ""


def _cell(saved: Element) -> Cell | None:
    kind = saved.get(f"{_OFFICE}value-type")
    paragraphs = saved.findall(f"{_TEXT}p")  # and not those of a comment on the cell
    value = saved.get(f"{_OFFICE}value")
    if kind == "float" and value and saved.findtext(f"{_TEXT}p") == value and not len(paragraphs[0]):
        return number_cell(float(value), "")  # most cells are such, and need no more thought
    shown = text_cell(" ".join(map(_text, paragraphs)))
    if saved.get(f"{_CALC}value-type") == "error" or (shown and shown.kind is Kind.ERROR):
        return Cell(shown.text if shown else "#N/A", Kind.ERROR)
    if kind in ("date", "time"):
        if shown:
            return Cell(shown.text, Kind.DATE)
        return Cell(printable(saved.get(f"{_OFFICE}{kind}-value", kind)), Kind.DATE)
    if kind == "boolean":
        return Cell(str(saved.get(f"{_OFFICE}boolean-value", "").lower() == "true"))
    if value:
        return number_cell(float(value), _suffix(kind, shown))
    if saved.get(f"{_TABLE}formula") and not kind and not paragraphs:
        return UNSAVED
    return text_cell(saved.get(f"{_OFFICE}string-value", "")) or shown


def _text(element: Element) -> str:
    if element.tag in _SPACES:
        return " "
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
