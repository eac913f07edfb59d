"""A sheet as it was saved, whichever program saved it. Rows count from 1, and columns from 0."""

import re
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from ...reading import limits
from ...reading.text import printable

_ERROR = re.compile(r"#[A-Z/0]+[!?]|#N/A|Err:\d+")


class Kind(Enum):
    TEXT = auto()
    NUMBER = auto()
    DATE = auto()  # or a time
    ERROR = auto()
    UNSAVED = auto()  # a formula that was never worked out


class Cell(NamedTuple):
    text: str
    kind: Kind = Kind.TEXT
    suffix: str = ""  # what a number's format shows after it, such as % or kN


Row = dict[int, Cell]  # the cells that hold something, by column
UNSAVED = Cell("=", Kind.UNSAVED)


class Extent(NamedTuple):
    """Of a merged cell."""

    rows: int
    columns: int


@dataclass
class Sheet:
    name: str
    hidden: bool = False
    rows: dict[int, Row] = field(default_factory=dict)  # those that hold something, from the top
    merged: dict[tuple[int, int], Extent] = field(default_factory=dict)  # by the row and column of the first cell
    hidden_rows: set[int] = field(default_factory=set)  # by hand, in a group or by a filter
    hidden_columns: list[range] = field(default_factory=list)

    def hides_column(self, column: int) -> bool:
        return any(column in columns for columns in self.hidden_columns)


class TooLarge(Exception):
    pass


def check_cell_count(cells: int) -> None:
    if cells > limits.WORKBOOK_CELLS:
        raise TooLarge(f"{limits.WORKBOOK_CELLS:,} cells")


def number_cell(value: float, suffix: str) -> Cell:
    return Cell(repr(value).removesuffix(".0"), Kind.NUMBER, suffix)


def text_cell(typed: str) -> Cell | None:
    """None for a blank. An error that was pasted as text is still an error."""
    text = printable(" ".join(typed.split()))
    if not text:
        return None
    return Cell(text, Kind.ERROR if _ERROR.fullmatch(text) else Kind.TEXT)


def is_comment(row: Row) -> bool:
    first = row[min(row)]
    return first.kind is Kind.TEXT and first.text.startswith("#")


def texts(row: Row) -> list[str]:
    return [row[column].text for column in sorted(row)]
