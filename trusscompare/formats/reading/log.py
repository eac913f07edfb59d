"""Collects what a reader has to say, with the place of each thing."""

from collections.abc import Sequence
from typing import NamedTuple, NoReturn

from ...model import Floats, InputError, Ints, Kind, Message
from . import limits

_FILE = 1 << 40
_COLUMN = 1 << 24  # a sheet has fewer rows than this


class Outline(NamedTuple):
    """Nodes and members as far as they were read: a coordinate may be NaN, and an end -1."""

    node_ids: Sequence[str]
    coords: Floats
    member_ids: Sequence[str]
    ends: Ints


class Log:
    """A place is a line number, plus the base that `open` gives for a file after the first. 0 is the whole file."""

    def __init__(self, name: str) -> None:
        self.files = [name]
        self.warnings: list[Message] = []
        self.notes: list[Message] = []
        self.inferred: list[Message] = []
        self.outline: Outline | None = None
        self.looked_for: list[str] = []  # files, whether or not they were there
        self.rewrites: dict[tuple[int, str], Sequence[tuple[str, str]]] = {}  # by the place and text of a fault
        self._sheets: dict[int, str] = {}
        self._margins: dict[int, int] = {}
        self._errors: dict[tuple[int, str], None] = {}

    def open(self, name: str) -> int:
        self.files.append(name)
        return (len(self.files) - 1) * _FILE

    def open_sheet(self, name: str, hidden: bool = False) -> int:
        """The base of the rows of a sheet in the first file. Each table of a sheet has a base of its own."""
        self._sheets[len(self.files)] = f"{name} (hidden)" if hidden else name
        return self.open(self.files[0])

    def set_margin(self, base: int, columns: int) -> None:
        """From now on, a sheet's columns are counted from its first that is not empty."""
        self._margins[base // _FILE] = columns

    @property
    def has_sheets(self) -> bool:
        return bool(self._sheets)

    def cell(self, place: int, column: int) -> int:
        """A place in a sheet, narrowed to a column counted from 0. Any other place stays as it is."""
        column += self._margins.get(place // _FILE, 0)
        if place // _FILE not in self._sheets:
            return place
        return place + (column + 1) * _COLUMN

    def message(self, place: int, text: str, kind: Kind) -> Message:
        file, line = divmod(int(place), _FILE)
        if file not in self._sheets:
            return Message(text, kind, self.files[file], line)
        column, row = divmod(line, _COLUMN)
        if column:
            within = f"cell {column_letters(column)}{row}"
        else:
            within = f"row {row}"
        return Message(text, kind, self.files[file], within=f"sheet {self._sheets[file]}, {within}")

    def line(self, place: int) -> int:
        """The number of a line, or of a row in a sheet."""
        file, line = divmod(int(place), _FILE)
        if file in self._sheets:
            return line % _COLUMN
        return line

    def mention(self, place: int) -> str:
        """A second place, for use within a message: "line 4", or "row 4 of sheet Nodes"."""
        sheet = self._sheets.get(int(place) // _FILE)
        if sheet is None:
            return f"line {self.line(place)}"
        return f"row {self.line(place)} of sheet {sheet}"

    def error(self, place: int, message: str, rewrites: Sequence[tuple[str, str]] = ()) -> None:
        """Record a fault and read on, until there are enough. A rewrite is a piece of its line, old and new."""
        if len(self._errors) == limits.ERRORS:
            raise InputError(*self._messages(), "there are more faults; mend these first", file=self.files[0])
        self._errors[int(place), message] = None
        self.rewrites[int(place), message] = rewrites

    def fail(self, place: int, message: str) -> NoReturn:
        """Record a fault after which reading on would only mislead."""
        self.error(place, message)
        raise InputError(*self._messages())

    def check(self) -> None:
        if self._errors:
            raise InputError(*self._messages())

    def warn(self, place: int, text: str, kind: Kind = "doubt") -> None:
        if len(self.warnings) < limits.ERRORS:
            if (message := self.message(place, text, kind)) not in self.warnings:
                self.warnings.append(message)
        elif len(self.warnings) == limits.ERRORS:
            self.warnings.append(self.message(0, "further warnings are not listed", "doubt"))

    def note(self, text: str) -> None:
        if (message := Message(text, "note")) not in self.notes:
            self.notes.append(message)

    def infer(self, text: str) -> None:
        """Say what was taken for granted."""
        if (message := Message(text, "inference")) not in self.inferred:
            self.inferred.append(message)

    def _messages(self) -> list[Message]:
        ordered = sorted(self._errors, key=lambda error: (not error[0], error[0]))
        return [self.message(place, text, "fault") for place, text in ordered]


def column_letters(column: int) -> str:
    """A, B, ... Z, AA for the columns from 1."""
    letters = ""
    while column > 0:
        column, last = divmod(column - 1, 26)
        letters = chr(ord("A") + last) + letters
    return letters
