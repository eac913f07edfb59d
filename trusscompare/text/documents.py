"""The text of a PDF, a Word file or a workbook. Each is read in a process of its own, which can be stopped.

That process runs this file, so it imports nothing else of ours.
"""

import io
import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from typing import Any, NamedTuple

SECONDS = 20
_MOST_UNPACKED = 1 << 28
_MOST_MEMORY = 1 << 31
_MOST_STROKES = 100  # on a page. More than a table's rules take may be handwriting
_MAIN_PARTS = {"word/document.xml": "Word file", "xl/workbook.xml": "workbook"}


class Document(NamedTuple):
    text: str
    has_unread: bool = False  # pictures, or marks in ink or in comments


class Unreadable(Exception):
    """Its text is the cause, with the remedy."""


def kind_of(data: bytes) -> str:
    """PDF, Word file, workbook, or nothing for anything else."""
    if data.startswith(b"%PDF"):
        return "PDF"
    if data.startswith(b"PK"):
        return next((kind for part, kind in _MAIN_PARTS.items() if part.encode() in data), "")
    return ""


def read_document(data: bytes, most: int) -> Document:
    """It has at most one character more than `most`. Raises `Unreadable`."""
    kind = kind_of(data)
    command = [sys.executable, "-P", __file__, str(most + 1)]  # -P, so that no file that was handed in is imported
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=SECONDS, check=True)
    except subprocess.TimeoutExpired:
        raise Unreadable(f"this {kind} takes over {SECONDS} s to read; give its results as plain text") from None
    except subprocess.CalledProcessError:
        raise Unreadable(f"this {kind} is damaged, locked or too large; ask for it again") from None
    return Document(*json.loads(done.stdout))


def _pdf(data: bytes) -> Document:
    from pypdf import PdfReader

    reader = PdfReader(io.BytesIO(data))
    pages = [page.extract_text(extraction_mode="layout") if "/Contents" in page else "" for page in reader.pages]
    marks = [note.get_object() for page in reader.pages for note in page.annotations or ()]
    has_unread = any(mark.get("/Subtype") != "/Link" for mark in marks) or any(page.images for page in reader.pages)
    contents = [content.get_data() for page in reader.pages if (content := page.get_contents()) is not None]
    has_unread |= any(len(re.findall(rb"\d [cl]\s", content)) > _MOST_STROKES for content in contents)
    return Document("\n\n".join(pages), has_unread)


def _word(data: bytes) -> Document:
    import docx

    body = docx.Document(io.BytesIO(data)).element.body
    for struck in body.xpath(
        ".//w:r[w:rPr/w:strike[not(@w:val='0' or @w:val='false')] or w:rPr/w:dstrike[not(@w:val)]]"
    ):
        struck.getparent().remove(struck)
    return Document("\n".join(_word_lines(body)), bool(body.xpath(".//w:drawing | .//w:pict | .//w:object")))


def _word_lines(parent: Any) -> Iterator[str]:
    """A line for each paragraph, and for each row of a table."""
    for part in parent.iterchildren("{*}p", "{*}tbl", "{*}sdt"):
        if part.tag.endswith("}p"):
            yield _word_text(part)
            continue
        rows = list(part.iter("{*}tr")) or list(part.iter("{*}p"))
        for row in rows:
            cells = row.findall("{*}tc") or [row]
            yield "\t".join(" ".join(_word_text(cell).split()) for cell in cells)
        yield ""


def _word_text(part: Any) -> str:
    """With its equations, and without what is marked as deleted."""
    marks = {"tab": "\t", "br": "\n", "p": " ", "den": "/", "sub": "_", "sup": "^"}
    pieces = []
    for node in part.iter():
        name = str(node.tag).rpartition("}")[2]
        if name == "vertAlign" and "superscript" in node.attrib.values():
            pieces.append("^")
        pieces.append((node.text or "") if name == "t" else marks.get(name, ""))
    return "".join(pieces).strip(" ")


def _workbook(data: bytes) -> Document:
    from openpyxl import load_workbook

    values = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    formulas = load_workbook(io.BytesIO(data), read_only=True)
    lines = []
    has_unread = b"xl/media/" in data
    for sheet, typed in zip(values.worksheets, formulas.worksheets, strict=True):
        if sheet.sheet_state != "visible":
            continue
        for row, as_typed in zip(sheet.iter_rows(values_only=True), typed.iter_rows(values_only=True), strict=True):
            has_unread |= any(value is None and cell is not None for value, cell in zip(row, as_typed, strict=True))
            lines.append("\t".join("" if value is None else str(value) for value in row))
        lines.append("")
    return Document("\n".join(lines), has_unread)


def _read_standard_input(most: int) -> None:
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))
    data = sys.stdin.buffer.read()
    kind = kind_of(data)
    if (
        kind != "PDF"
        and sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _MOST_UNPACKED
    ):
        sys.exit(1)
    found = {"PDF": _pdf, "Word file": _word, "workbook": _workbook}[kind](data)
    json.dump([found.text[:most], found.has_unread], sys.stdout)


if __name__ == "__main__":
    _read_standard_input(int(sys.argv[1]))
