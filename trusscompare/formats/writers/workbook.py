"""A workbook to fill in, from the text of a table file."""

import io
import re

from openpyxl import Workbook
from openpyxl.styles import Font

from ..document.keywords import Keywords
from ..document.layout import read_layout
from ..document.section import Block
from ..reading.log import Log
from ..table.meaning.content import Content, read_rows


def fits_in_cells(text: str) -> bool:
    """Not if members are given in words, or if one row in words lists several joints or members."""
    lines = text.splitlines()
    clauses = _read(lines)[1].clauses
    return not any(clause.section == "members" or "," in lines[clause.place - 1].split("#")[0] for clause in clauses)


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
        tables = _tables(section, content, lines)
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


def _tables(section: str, content: Content, lines: list[str]) -> list[tuple[list[str], list[list[str]]]]:
    """Each header with its rows. A row in words keeps them, in the cell after its first."""
    tables = [(_header(block), list(block.rows)) for block in content.sections[section].blocks]
    places = dict.fromkeys(clause.place for clause in content.clauses if clause.section == section)
    if worded := [lines[place - 1].split("#")[0].split(maxsplit=1) for place in places]:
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
