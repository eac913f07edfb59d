"""Readers. The format is told from the content, and each reader gives the same validated model."""

import re
from collections.abc import Mapping
from contextlib import suppress
from os import PathLike
from pathlib import Path

from ..model import InputError, Model
from .chandrupatla import is_chandrupatla, read_chandrupatla
from .counted import is_counted, read_counted
from .course import is_course, read_course
from .document.cells import without_comment
from .document.layout import bare_heading
from .foreign import foreign_kind
from .reading.log import Log
from .reading.text import read_text, split_lines
from .table import read_table

_SECTION = re.compile(r'^[\s",;]*\[[^\W\d][^\]]*\][\s",;]*(#.*)?$')
_TABLE_KEY = re.compile(r'^[\s",;]*(title|units)\s*:', re.I)
_KEYWORD = re.compile(r"^\s*\*\s*(heading|node|element|include|part|assembly|material|step)\s*(,|$)", re.I)


def read(path: str | PathLike[str], *, parameters: Mapping[str, str | float] | None = None) -> Model:
    """Read a model in any supported format. Raises `InputError`, listing every problem found.

    `parameters` take the place of the file's own, or give values to its symbols.
    """
    if isinstance(path, str) and "\n" in path.strip():
        raise InputError("this is the text of a model, and not the name of a file; use trusscompare.parse(text)")
    return read_case(path, {name: str(value) for name, value in (parameters or {}).items()}, None)


def read_case(path: str | PathLike[str], values: Mapping[str, str], case: str | None, log: Log | None = None) -> Model:
    """As `read`. A deck whose steps have different supports gives only the steps that share those of `case`."""
    log = log or Log(str(path))
    if _is_archive(Path(path)):
        from .sources.workbook import read_workbook, workbook_kind

        if kind := workbook_kind(Path(path)):
            return read_workbook(Path(path), kind, log, values)
    text = read_text(Path(path), log)
    try:
        return read_content(text, log, values, case)
    except InputError:
        if foreign := foreign_kind(text):
            raise InputError(foreign, file=log.files[0]) from None
        raise


def read_content(text: str, log: Log, values: Mapping[str, str], case: str | None) -> Model:
    lines = split_lines(text)
    form = format_of(text, lines)
    if form == "abaqus":
        from .abaqus import read_abaqus

        return read_abaqus(lines, log, values, case)
    if form == "table":
        return read_table(lines, range(1, len(lines) + 1), log, values)
    if values:
        log.fail(0, f"there is no parameter {next(iter(values))} to set; only table files and decks have parameters")
    if form == "chandrupatla":
        return read_chandrupatla(lines, log)
    if form == "course":
        return read_course(lines, log)
    return read_counted(lines, log)


def format_of(text: str, lines: list[str]) -> str:
    """Whatever is in no other format is taken for the counted one."""
    if "*" in text and any(_KEYWORD.match(line) for line in lines):
        return "abaqus"
    if is_chandrupatla(lines):
        return "chandrupatla"
    if _is_table(text, lines):
        return "table"
    if is_course(lines):
        return "course"
    return "counted"


def _is_archive(path: Path) -> bool:
    """A pipe is never one, since looking would use up its first bytes."""
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as stream:
                return stream.read(2) == b"PK"
    return False


def _is_table(text: str, lines: list[str]) -> bool:
    # A counted file's first line is a free title, which may look like a section.
    if "[" in text and any(_SECTION.match(line) for line in lines[1:]):
        return True
    head = [line for line in lines[:200] if line.strip()]
    if is_course(lines) or any(line.strip(" \t,;").isdigit() for line in head[1:2]):
        return False
    keyed = any(_SECTION.match(line) or _TABLE_KEY.match(line) for line in head[:50])
    return keyed or (not is_counted(lines) and any(bare_heading(without_comment(line)) for line in head))
