"""Models that are made in a Python program: from text, or from tables."""

import math
from collections.abc import Iterable, Mapping
from numbers import Real
from typing import Any

from ...model import InputError, Kind, Message, Model
from .. import read_content
from ..document.layout import SHEET_BREAK
from ..foreign import foreign_kind
from ..reading import limits
from ..reading.log import Log
from ..reading.text import printable, visible
from ..table import read_table

Rows = Any  # a list of dictionaries, a dictionary of columns, a data frame, or a list of rows in words


def parse(text: str, parameters: Mapping[str, str | float] | None = None) -> Model:
    """Read a model from text, as it would stand in a file. Raises `InputError`."""
    if not isinstance(text, str):
        raise TypeError(f"parse takes the text of a model, not {type(text).__name__}; use read for a file")
    if len(text) > limits.FILE_BYTES:
        raise InputError(f"text: it is past the limit of {limits.FILE_BYTES:,} characters")
    text = visible(text)
    if len(text.strip().splitlines()) < 2:
        raise InputError("text: a model needs several lines; for the name of a file, use read in place of parse")
    values = {name: str(value) for name, value in (parameters or {}).items()}
    try:
        return read_content(text, Log("text"), values, None)
    except InputError:
        if foreign := foreign_kind(text):
            raise InputError(f"text: {foreign}") from None
        raise


class _TablesLog(Log):
    """It names a row by its table and its place there, from 0 as Python counts."""

    def __init__(self) -> None:
        super().__init__("tables")
        self.lines: list[str] = []
        self.stored: set[str] = set()  # the digits of each value that is a number, and not text
        self._names = ["tables"]

    def plain(self, value: Any) -> str:
        """A data frame turns the id 3 into 3.0 in a column that has a gap, and the gap into NaN or NA."""
        if value is None or type(value).__name__ == "NAType":
            return "-"
        if not isinstance(value, Real) or isinstance(value, bool):
            return printable(str(value)).strip() or "-"
        digits = repr(float(value)).removesuffix(".0")
        self.stored.add(digits.lstrip("-"))
        return "-" if math.isnan(value) else digits

    def add(self, name: str, line: str) -> None:
        if len(line.splitlines()) > 1:
            raise InputError(f"{name}: a value has a line break in it; take that out")
        self.lines.append(line)
        self._names.append(name)

    def message(self, place: int, text: str, kind: Kind) -> Message:
        return Message(text, kind, within=self._names[place])

    def mention(self, place: int) -> str:
        return self._names[place]


def from_tables(
    nodes: Rows,
    members: Rows,
    supports: Rows = None,
    loads: Rows = None,
    *,
    member_loads: Rows = None,
    settlements: Rows = None,
    combinations: Rows = None,
    **keywords: str | float,
) -> Model:
    """Build a model from tables with the table format's columns. Raises `InputError`.

    Each is a list of dictionaries, a dictionary of columns or a data frame. `keywords` are the lines at the top of a
    file, such as `units="m kN"`, `E="200 GPa"`, `type="beam"` and any parameters.
    """
    log = _TablesLog()
    for name, value in keywords.items():
        log.add(name, f"{name}: {log.plain(value)}")
    tables = {
        "nodes": nodes,
        "members": members,
        "supports": supports,
        "loads": loads,
        "member_loads": member_loads,
        "settlements": settlements,
        "combinations": combinations,
    }
    for name, table in tables.items():
        if table is not None:
            _add_table(log, name, _records(name, table))
    return read_table(log.lines, range(1, len(log.lines) + 1), log, {}, log.stored)


def _records(name: str, table: Rows) -> list[Any]:
    if hasattr(table, "reset_index") and hasattr(table, "columns"):  # a data frame, whose index may hold the ids
        if table.index.name is not None and table.index.name not in table.columns:
            table = table.reset_index()
        return list(table.to_dict("records"))
    if isinstance(table, Mapping):
        sizes = {len(column) if _is_list(column) else -1 for column in table.values()}
        if len(sizes) > 1 or -1 in sizes:
            raise InputError(f"{name}: a dictionary needs a list for each column, all of one length")
        return [dict(zip(table, row, strict=True)) for row in zip(*table.values(), strict=True)]
    if not _is_list(table):
        raise InputError(f"{name}: this is no table; give a list of dictionaries, or a data frame")
    return list(table)


def _is_list(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _add_table(log: _TablesLog, name: str, records: list[Any]) -> None:
    heading = f"[{name.replace('_', ' ')}]"
    log.add(name, SHEET_BREAK)
    log.add(name, heading)
    if all(isinstance(record, str) for record in records):
        for k, record in enumerate(records):
            log.add(f"{name}[{k}]", record)
        return
    for k, record in enumerate(records):
        if not isinstance(record, Mapping):
            raise InputError(f"{name}[{k}]: this row names no columns; give each row as a dictionary")
    columns = list(dict.fromkeys(column for record in records for column in record))
    log.add(name, ", ".join(_cell(log.plain(column)) for column in columns))
    for k, record in enumerate(records):
        log.add(f"{name}[{k}]", ", ".join(_cell(log.plain(record.get(column))) for column in columns))


def _cell(text: str) -> str:
    if any(mark in text for mark in ',;"#[:='):
        return '"' + text.replace('"', '""') + '"'
    return text
