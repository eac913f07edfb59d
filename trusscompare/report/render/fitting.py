"""Fitting things across a page. Mathematics that is too wide is divided, and never set smaller."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple
from unicodedata import east_asian_width

from ..content.blocks import Block, Formula, Fraction, Matrix, Symbol, Table, Term, terms_of

_TABLE_TYPE = 9.0  # points
_PADDING = 8  # points, at both sides of a table's cell together
_LONGEST_UNBROKEN = 24  # letters in a cell
_GAP = 0.7  # ems between a matrix's columns
_NARROW_AND_WIDE = {".": 0.28, ",": 0.28, " ": 0.33, "\u00a0": 0.33, "(": 0.39, ")": 0.39} | dict.fromkeys(
    "-−+=×", 0.78
)


def ems(terms: Sequence[Term]) -> float:
    """An estimate of their width."""
    width = 0.0
    for term in terms:
        if isinstance(term, str):
            width += sum(_NARROW_AND_WIDE.get(letter) or _usual_width(letter) for letter in term)
        elif isinstance(term, Symbol):
            width += ems([term.name]) + 0.7 * max(ems([term.sub]), ems([term.sup]))
        elif isinstance(term, Fraction):
            width += max(ems(term.top), ems(term.bottom))
        else:
            width += sum(each + _GAP for each in column_widths(term)) + 3
    return width


def _usual_width(letter: str) -> float:
    if letter in "mwMW%" or east_asian_width(letter) in "WF":
        return 1.0
    return 0.75 if letter.isupper() else 0.5


def column_widths(matrix: Matrix) -> list[float]:
    rows: list[Sequence[str]] = [*matrix.cells]
    if matrix.columns:
        rows.append(matrix.columns)
    return [max(ems([cell]) for cell in column) for column in zip(*rows, strict=True)]


def in_strips(blocks: Iterable[Block], page: float = 53) -> Iterator[Block]:
    """The same blocks, but that a wide matrix comes a few columns at a time. `page` is in ems of its type."""
    for block in blocks:
        if isinstance(block, Formula) and block.has_matrix and len(block.lines) == 1:
            yield from _strips(block, page)
        else:
            yield block


def _strips(formula: Formula, page: float) -> list[Formula]:
    (line,) = formula.lines
    matrix = max((term for term in line if isinstance(term, Matrix)), key=lambda term: ems([term]))
    before = line[: line.index(matrix)]
    after = line[line.index(matrix) + 1 :]
    count = len(matrix.cells[0])
    lines = [line]
    for parts in range(2, count + 1):
        if max(map(ems, lines)) <= page:
            break
        step = ceil(count / parts)
        lines = []
        for first in range(0, count, step):
            opens = first == 0
            closes = first + step >= count
            strip = replace(
                matrix,
                cells=[row[first : first + step] for row in matrix.cells],
                columns=matrix.columns[first : first + step],
                brackets="[" * opens + "]" * closes,
            )
            lines.append([*(before if opens else ["… "]), strip, *(after if closes else [" …"])])
    return [replace(formula, lines=lines[:1]), *(Formula([line]) for line in lines[1:])]


def in_lines(terms: Sequence[Term], room: float) -> list[list[Term]]:
    """Lines of at most so many ems, broken before a sign or after a comma."""
    unbroken: list[list[Term]] = [[]]
    for term in terms:
        if type(term) is not str:
            unbroken[-1].append(term)
            continue
        first, *rest = re.split(r"(?= [-+−=] )|(?<=,  )(?= )|(?<=\w\w)(?= [a-z]{3})", term)
        unbroken[-1].append(first)
        unbroken += [[piece] for piece in rest]
    lines = unbroken[:1]
    for part in unbroken[1:]:
        if ems(lines[-1]) and ems([*lines[-1], *part]) > room:
            lines.append([])
        lines[-1] += part
    return lines


class TableFit(NamedTuple):
    size: float  # of its type, in points
    widths: list[float]  # in points, with the padding
    wraps: bool


def table_fit(table: Table, room: float, stretch: float = 1.03) -> TableFit:
    """Headers and sentences wrap first, and only then is the type made smaller. `stretch` is that of the typeface."""
    whole = []
    least = []
    for column in table.columns:
        cells = column.cells()
        pieces = [piece for cell in cells for piece in (cell.split() if len(cell) > _LONGEST_UNBROKEN else [cell])]
        whole.append(stretch * max(_widest(cells), 1.2 * _widest([column.header])))  # a header is bold
        least.append(stretch * max(_widest(pieces), 1.2 * _widest(column.header.split(" "))))
    room -= _PADDING * len(whole)
    size = min(_TABLE_TYPE, room / sum(least))
    share = 1.0
    if wraps := size * sum(whole) > room:
        share = (room / size - sum(least)) / (sum(whole) - sum(least) or 1)
    return TableFit(size, [size * (a + share * (b - a)) + _PADDING for a, b in zip(least, whole, strict=True)], wraps)


def _widest(texts: Iterable[str]) -> float:
    return max((ems(terms_of(text)) for text in texts), default=0) + 0.2
