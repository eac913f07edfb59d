"""Rows in which a space may lie inside a cell, as in `-84 kN` or `4 sin 60`. Every way to fill the columns is tried."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import NamedTuple

from ...text import units
from ...text.words import quoted
from .expression import MASSES, value_of
from .shapes import read_shape
from .tokens import FUNCTION, NAME, Token, Unclear

BLANK = {"", "-", "\u2013", "\u2014", "\u2212"}
NOTE = "note"
_MOST_WORDS = 16  # in one cell
_MOST_TRIES = 3000


class Word(NamedTuple):
    """What lies between two spaces or commas, or a whole cell."""

    text: str
    start: int
    end: int


@dataclass(frozen=True)
class _Reading:
    cells: list[Word]
    torn: int = 0  # cuts that part a value from its unit
    strained: int = 0  # joins where a cut was likelier
    narrow: int = 0  # cuts at one space before a function or a note, in a row that is laid out with wider ones


@dataclass
class Boundaries:
    tokens: list[Token]
    words: list[Word]
    names: list[str]
    dimensions: list[units.Dimension | None]
    needed: int
    parameters: Collection[str]
    _tries: int = 0

    def cells(self) -> list[Word] | None:
        """The one reading of the row, or None if it has none. Raises `Unclear` where it has two."""
        readings = list(islice(self._from(0, _Reading([])), 200))
        best = min((self._doubts(reading) for reading in readings), default=None)
        equals = [reading for reading in readings if self._doubts(reading) == best]
        if len(equals) > 1:
            first, second = (self._described(reading) for reading in equals[:2])
            raise Unclear(
                f"this row could mean {first}, or {second}; put commas between the cells, or no spaces inside them"
            )
        if equals:
            self._refuse_value_in_note(equals[0])
        return equals[0].cells if equals else None

    def _refuse_value_in_note(self, reading: _Reading) -> None:
        """A note that starts like a value, one space after a number, may be the rest of that number."""
        column = 0
        if NOTE in self.names[1 : len(reading.cells)]:
            column = self.names.index(NOTE)
        if not column or self.dimensions[column - 1] is None:
            return
        k = [word.start for word in self.words].index(reading.cells[column].start)
        word = self._word(k)
        like_value = re.match(r"[-+*/×^(\d.]|[A-Z]\d?$", word) or FUNCTION.match(word) or units.parse(word)
        if self._gap(k) == " " and (like_value or word in self.parameters or word.lower() in MASSES):
            raise Unclear(
                f"{quoted(word)} could be part of {self.names[column - 1]} or begin the note; write the value with no "
                "space in it, and put two spaces before the note"
            )

    def _doubts(self, reading: _Reading) -> tuple[int, ...]:
        """A reading that fills every column, cutting at each wide gap and nowhere else, leaves none."""
        wide = [self.words[k].start for k in range(1, len(self.words)) if self._gap(k) != " "]
        if len(reading.cells) == len(self.names) and wide == [cell.start for cell in reading.cells[1:]]:
            return ()
        return reading.torn, reading.strained > 0, reading.narrow

    def _described(self, reading: _Reading) -> str:
        texts = (quoted(cell.text)[1:-1] for cell in reading.cells)
        return " and ".join(f"{name} = {text}" for name, text in list(zip(self.names, texts, strict=False))[1:])

    def _word(self, k: int) -> str:
        return self.words[k].text

    def _cell(self, first: int, last: int) -> Word:
        start = self.words[first].start
        end = self.words[last].end
        if first == last:
            return self.words[first]
        return Word(self.tokens[0].line[start:end], start, end)

    def _gap(self, k: int) -> str:
        """What lies before word k."""
        return self.tokens[0].line[self.words[k - 1].end : self.words[k].start]

    def _from(self, first: int, so_far: _Reading) -> Iterator[_Reading]:
        column = len(so_far.cells)
        self._tries = self._tries + 1
        if self._tries > _MOST_TRIES:
            raise Unclear("this row has too many spaces to tell its cells apart; put commas between them")
        if first == len(self.words):
            if column >= self.needed:
                yield so_far
        elif column < len(self.names):
            for last, strained in self._extents(first, column):
                cells = [*so_far.cells, self._cell(first, last)]
                torn, narrow = self._cut(last + 1, column)
                yield from self._from(
                    last + 1, _Reading(cells, so_far.torn + torn, so_far.strained + strained, so_far.narrow + narrow)
                )

    def _extents(self, first: int, column: int) -> Iterator[tuple[int, int]]:
        """The last word of each possible cell, and how strained its joins are."""
        wanted = self.dimensions[column]
        if self.names[column] == NOTE:
            yield self._end_of_note(first, column), 0
        elif self.names[column] == "section" and self._word(first) not in BLANK:
            yield from ((last, 0) for last in self._ends_of_shape(first))
        elif wanted is None or self._word(first) in BLANK:
            yield first, 0
        strained = 0
        if wanted:
            for last in range(first, min(first + _MOST_WORDS, len(self.words))):
                if last > first:
                    two_numbers = self._word(last - 1)[-1:].isdigit() and self._word(last)[:1].isdigit()
                    if two_numbers or self._gap(last).strip(" \u00a0") or self._word(last) == "":
                        return
                    strained += self._is_strained(last)
                cell = self._cell(first, last)
                if value_of(
                    [token for token in self.tokens if cell.start <= token.start < cell.end], self.parameters, wanted
                ):
                    yield last, strained

    def _ends_of_shape(self, first: int) -> Iterator[int]:
        """The longest, so that no size or unit is left to the next cell."""
        for last in reversed(range(first, min(first + 2 * _MOST_WORDS, len(self.words)))):
            is_one_cell = all(self._gap(k) == " " for k in range(first + 1, last + 1))
            if is_one_cell and read_shape(self._cell(first, last).text, self.parameters):
                yield last
                return

    def _end_of_note(self, first: int, column: int) -> int:
        """A note in the last column takes all the rest. One in another ends at the first wide gap."""
        wide = (k - 1 for k in range(first + 1, len(self.words)) if self._gap(k) != " ")
        if column == len(self.names) - 1:
            return len(self.words) - 1
        return next(wide, len(self.words) - 1)

    @property
    def _laid_out(self) -> bool:
        return any(len(self._gap(k)) > 1 for k in range(1, len(self.words)))

    def _is_unit(self, k: int, column: int) -> bool:
        unit = None
        if self._word(k) not in self.parameters:
            unit = units.parse(self._word(k))
        return bool(
            unit
            and unit.dimension != units.NUMBER
            and (len(self._word(k)) > 1 or unit.dimension == self.dimensions[column])
        )

    def _is_strained(self, k: int) -> bool:
        """Whether word k would more likely begin a cell than continue one."""
        word = self._word(k)
        before = self._word(k - 1)
        if len(self._gap(k)) > 1 or before in BLANK:
            return True
        if before[-1] in "*/×·^+(√" or FUNCTION.fullmatch(before) or word in ("x", "X"):
            return False
        if FUNCTION.match(word):
            if before.endswith(")") and "*" in before and "*" in word:  # each is a whole product already
                return True
            return before == "0" and not FUNCTION.fullmatch(word) and NOTE not in self.names
        is_name = word[0] == "(" or (NAME.match(word) and (word in self.parameters or not units.parse(word)))
        return bool(is_name and (before == "0" or not self._laid_out or not before[-1].isdigit()))

    def _cut(self, k: int, column: int) -> tuple[bool, bool]:
        """For a cut before word k: whether it tears off a unit, and whether it is narrow."""
        if k == len(self.words) or self.dimensions[column] is None or self._gap(k).strip(" \u00a0"):
            return False, False
        into_note = self.names[column + 1 : column + 2] == [NOTE]
        narrow = self._gap(k) == " " and self._laid_out
        if into_note:
            return False, self._gap(k) == " " and (k + 1 == len(self.words) or self._gap(k + 1) != " ")
        torn = self._word(k) in ("x", "X") or (len(self._gap(k)) == 1 and self._is_unit(k, column))
        return torn, narrow and bool(FUNCTION.match(self._word(k)))
