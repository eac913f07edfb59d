"""A workbook to fill in, from the text of a table file."""

import io
import re

from openpyxl import Workbook
from openpyxl.styles import Font

from ..document.keywords import Keywords
from ..document.layout import read_layout
from ..document.section import Block
from ..grammar.statements import Members, Row
from ..reading.log import Log
from ..table.content import Content, read_rows


def fits_in_cells(text: str) -> bool:
    """Not if members are given in words, or if one row in words lists several joints or members."""
    rows = [row for row in _read(text.splitlines())[1].rows if row.section != "nodes" and not _only_declares(row)]
    return not any(row.section == "members" or "," in row.line for row in rows)


def _only_declares(row: Row) -> bool:
    return row.section == "members" and all(isinstance(one, Members) and not one.said for one in row.reading.statements)


def _read(lines: list[str]) -> tuple[Keywords, Content]:
    log = Log("the example")
    named = Keywords(log)
    return named, read_rows(read_layout(lines, range(1, len(lines) + 1), named, log), named, log)


def workbook_bytes(text: str) -> bytes:
    """A sheet of settings, and one for each section. Cells keep their arithmetic and units, as text."""
    lines = text.splitlines()
    named, content = _read(lines)
    book = Workbook()
    settings = book.worksheets[0]
    settings.title = "Settings"
    settings.column_dimensions["B"].width = 50
    for sign, keywords in ((":", named.given), (" =", named.parameters)):
        for name, keyword in keywords.items():
            settings.append([name + sign, f"{keyword.text} {keyword.unit}".strip()])
    for comment in (line for line in lines if line.startswith("#")):
        settings.append([comment])
    for section in content.sections:
        tables = _tables(section, content)
        if not tables:
            continue
        sheet = book.create_sheet(section.capitalize())
        for k, (header, rows) in enumerate(tables):
            if k:
                sheet.append([f"[{section}]"])
            if header:
                sheet.append(header)
                for cell in sheet[sheet.max_row]:
                    cell.font = Font(bold=True)
            for row in rows:
                sheet.append(list(map(_value, row)))
    output = io.BytesIO()
    book.save(output)
    return output.getvalue()


def _tables(section: str, content: Content) -> list[tuple[list[str], list[list[str]]]]:
    """Each header with its rows. A row in words keeps them, in the cell after its first."""
    tables = [(_header(block), list(block.rows)) for block in content.sections[section].blocks]
    if worded := [
        row.line.strip().split(maxsplit=1) for row in content.rows if row.section == section and not _only_declares(row)
    ]:
        header = ["node", "type"] if section == "supports" else []
        tables.append((header, worded))
    return tables


def _header(block: Block) -> list[str]:
    return [f"{name} ({unit})" if unit else name for name, unit in zip(block.names, block.units, strict=True)]


def _value(cell: str) -> str | float | None:
    if re.fullmatch(r"-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?", cell):
        return float(cell)
    if cell in ("", "-"):
        return None
    return cell
