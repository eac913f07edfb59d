"""Splitting a row into cells, where a comma may separate them or belong to a number."""

import csv
import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from ...text.units import Dimension, parse
from ...text.words import quoted
from ..reading.numbers import is_number
from .cell_boundaries import BLANK, NOTE, Boundaries, Word
from .expression import value_of
from .tokens import Token, Unclear, apart, lex

if TYPE_CHECKING:
    from .header import Header

_COMMENT = re.compile(r'(?<!\d)"(?:[^"]|"")*"|#.*')  # after a digit, the mark is for inches
_PLAIN_WORD = "[-+.0-9A-Za-z_]++"
_PLAIN_NUMBER = "[-+.0-9Ee]++"
_PLAIN_CHOICE = "-|bar|beam|truss|cable|counter|rigid|from|to|both|pin|roller|fixed|xyz|xy|xz|yz|x|y|z"
_THOUSAND = re.compile(r"0\d\d(\.\d*)?")


def without_comment(line: str) -> str:
    if "#" not in line:
        return line
    if line.lstrip(" \t,;").startswith('"# ') or re.match(r'[\s,;]*"#[^"]*"[\s,;]*$', line):
        return ""  # a spreadsheet quotes a comment that holds a comma
    return _COMMENT.sub(lambda match: "" if match[0][0] == "#" else match[0], line)


def unquote(cell: str) -> str:
    cell = cell.strip()
    if len(cell) > 1 and cell[0] == cell[-1] == '"':
        return cell[1:-1].replace('""', '"').strip()
    return cell


def delimited(line: str, delimiter: str) -> list[str]:
    try:
        cells = [cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))]
    except csv.Error as error:
        raise Unclear("this line cannot be split into cells; check its quotation marks") from error
    while cells and not cells[-1]:
        cells.pop()
    return cells


def words_of(tokens: Sequence[Token]) -> list[Word]:
    """Split at spaces and at single commas or semicolons. Two of those in a row leave an empty word."""
    words: list[Word] = []
    for before, token in pairwise([None, *tokens]):
        assert token is not None
        after_mark = before is None or before.separates
        if token.separates:
            if after_mark:
                words.append(Word("", token.start, token.start))
        elif token.kind == "quoted":
            words.append(Word(token.text, token.start, token.end))
        else:
            is_new = after_mark or token.gap or (before and before.kind == "quoted")
            start = token.start if is_new else words.pop().start
            words.append(Word(token.line[start : token.end], start, token.end))
    while words and not words[-1].text:
        words.pop()
    return words


class TooManyCells(Unclear):
    pass


@dataclass
class Splitter:
    """Splits the rows under one header."""

    header: "Header"
    dimensions: list[Dimension | None]  # None for a column of text
    parameters: Collection[str]
    empty_tabs: bool = False  # whether two tabs in a row were taken as an empty cell

    @cached_property
    def _plain_rows(self) -> re.Pattern[str]:
        """Full rows of bare words and numbers, each ended by a line break."""
        patterns = {NOTE: "(?!)", "type": _PLAIN_CHOICE, "hinge": _PLAIN_CHOICE}  # none may be a unit, one cell early
        delimiter = self.header.delimiter
        # A number may not look like the end of one that was split at its thousands mark.
        number = (r"(?!0\d\d)" if delimiter else r"(?!000\s)") + _PLAIN_NUMBER
        columns = zip(self.header.names, self.dimensions, strict=True)
        cells = [number if dimension else f"(?:{patterns.get(name, _PLAIN_WORD)})" for name, dimension in columns]
        gap = f" *+{delimiter} *+" if delimiter else " ++"
        return re.compile(f"(?: *+{gap.join(cells)} *+\n)*+")

    def plain(self, lines: list[str]) -> list[str]:
        """The cells of as many of the first lines as are such rows."""
        run = self._plain_rows.match("\n".join([*lines, ""]))
        if not run:
            return []
        return run[0].replace(self.header.delimiter or " ", " ").split()

    def is_value(self, cell: str, column: int) -> bool:
        return is_number(cell) or bool(value_of(lex(cell, self.parameters), self.parameters, self.dimensions[column]))

    def __call__(self, line: str, delimiter: str) -> list[str]:
        """A cell that is no value is left for its column to name."""
        cells = self._split(line, delimiter)
        width = len(self.header.names)
        if self.header.names[-1] == NOTE:
            cells = cells[:width]
        if len(cells) > width:
            has_mark = re.search(r"\d[, ]\d{3}|\b0,\d", line)
            remedy = "remove one"
            if has_mark:
                remedy = "if a number has a comma or space in it, take that out"
            raise TooManyCells(f"this row has {len(cells)} cells, but the header names {width} columns; {remedy}")
        for k in range(1, len(cells)):
            numeric = self.dimensions[k] and self.dimensions[k - 1]
            if numeric and _THOUSAND.fullmatch(cells[k]) and is_number(cells[k - 1]):
                raise Unclear(
                    f"{quoted(cells[k - 1])} and {quoted(cells[k])} look like one number split at its thousands mark; "
                    "write it with no mark"
                )
        return cells

    def _split(self, line: str, delimiter: str) -> list[str]:
        names = self.header.names
        if delimiter in (";", ",") and delimiter in line.strip().rstrip(",;"):
            return delimited(line, delimiter)
        if delimiter == "\t" and "\t" in line.strip() and (cells := self._tabbed(line)) is not None:
            return cells
        tokens = self._with_commas_settled(lex(line, self.parameters))
        words = words_of(tokens)
        if self._may_have_spaced_cells(words):
            grouped = Boundaries(tokens, words, names, self.dimensions, self.header.needed, self.parameters).cells()
            if not grouped and NOTE in names:  # the faulty cell is named later
                return [word.text for word in words]
            words = grouped or words
        if len(words) < len(names) and not re.search("[,;]", line):
            self._check_alignment(line, words)
        return [word.text for word in words]

    def _may_have_spaced_cells(self, words: list[Word]) -> bool:
        if len(words) > len(self.header.names) or {NOTE, "section"} & set(self.header.names):
            return True
        for word, name, dimension in zip(words, self.header.names, self.dimensions, strict=False):
            if dimension and not (word.text in BLANK or is_number(word.text)):
                return True
            if name in ("type", "hinge") and word.text and parse(word.text):
                return True
        return False

    def _with_commas_settled(self, tokens: list[Token]) -> list[Token]:
        """A comma between digits separates two cells, or belongs to one number."""
        split = [piece for token in tokens for piece in apart(token)]
        if len(split) == len(tokens):
            return tokens
        names = self.header.names
        separate = [word.text for word in words_of(split)]
        glued = [word.text for word in words_of(tokens)]
        if names[-1] == NOTE and separate[: len(names) - 1] == glued[: len(names) - 1]:
            return tokens
        if len(glued) < max(2, self.header.needed) or re.search(r"[^\W\d]\d+,\d", tokens[0].line):
            return split
        if any("," in word and is_number(word) and after and parse(after) for word, after in pairwise(glued)):
            return tokens  # as in 10,000 lb
        cells = [(cell, dimension) for cell, dimension in zip(glued, self.dimensions, strict=False) if "," in cell]
        if not all(is_number(cell) and kind for cell, kind in cells):
            return split
        if len(separate) > len(names) or ";" in tokens[0].line or any(map(_THOUSAND.fullmatch, separate)):
            return tokens
        raise Unclear(
            f"{quoted(next(cell for cell in glued if ',' in cell))} could be one number or two cells; put a space "
            "after the comma, or write the number without it"
        )

    def _tabbed(self, line: str) -> list[str] | None:
        """None where the tabs only line the cells up."""
        cells = delimited(line, "\t")
        names = self.header.names
        if len(cells) > len(names):
            return None
        for k, (cell, name) in enumerate(zip(cells, names, strict=False)):
            if not cell and name in ("id", "node", "member", "from", "to", "x", "y"):
                return None
            spaced = re.search(r"\s|,$", cell) and name not in ("case", "name", "section", NOTE) and not is_number(cell)
            is_several = spaced and not (self.dimensions[k] and self.is_value(cell, k))
            if is_several and len(cells) < len(names) and '"' not in line:
                return None
        self.empty_tabs |= any(name and not cell for cell, name in zip(cells, names, strict=False))
        return cells

    def _check_alignment(self, line: str, words: list[Word]) -> None:
        """Refuse a value that stands under a later column than the one it would be read as."""
        names = self.header.names
        heads = [match.span() for match in re.finditer(r"\S+(?: \(\S+\))?", self.header.line.expandtabs())]
        spans = [(len(line[: word.start].expandtabs()), len(line[: word.end].expandtabs())) for word in words]
        if len(heads) != len(names):
            return
        for k, (start, end) in enumerate(spans[1 : len(heads)], 1):
            under = [j for j, (low, high) in enumerate(heads) if start < high and low < end]
            if under and under[0] > k and spans[k - 1][1] < heads[k][0] and start - spans[k - 1][1] > 2:
                raise Unclear(
                    f"{quoted(words[k].text)} stands under {names[under[0]]}, but would be read as {names[k]}; put - "
                    "in each empty cell"
                )
