"""Mathematics that is too wide for a page is divided, and never set smaller."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from math import ceil

from ..content.blocks import Block, Formula, Fraction, Matrix, Symbol, Term

_PAGE = 53  # ems of a matrix's type
GAP = 0.7  # ems between a matrix's columns
_NARROW_AND_WIDE = {".": 0.28, ",": 0.28, " ": 0.33, "\u00a0": 0.33, "(": 0.39, ")": 0.39} | dict.fromkeys(
    "-−+=×", 0.78
)


def ems(terms: Sequence[Term]) -> float:
    """An estimate of their width."""
    width = 0.0
    for term in terms:
        if isinstance(term, str):
            width += sum(_NARROW_AND_WIDE.get(letter, 0.75 if letter.isupper() else 0.5) for letter in term)
        elif isinstance(term, Symbol):
            width += ems([term.name]) + 0.7 * max(ems([term.sub]), ems([term.sup]))
        elif isinstance(term, Fraction):
            width += max(ems(term.top), ems(term.bottom))
        else:
            width += sum(each + GAP for each in column_widths(term)) + 3
    return width


def column_widths(matrix: Matrix) -> list[float]:
    rows: list[Sequence[str]] = [*matrix.cells]
    if matrix.columns:
        rows.append(matrix.columns)
    return [max(ems([cell]) for cell in column) for column in zip(*rows, strict=True)]


def in_strips(blocks: Iterable[Block]) -> Iterator[Block]:
    """The same blocks, but that a wide matrix comes a few columns at a time."""
    for block in blocks:
        if isinstance(block, Formula) and block.has_matrix and len(block.lines) == 1:
            yield from _strips(block)
        else:
            yield block


def _strips(formula: Formula) -> list[Formula]:
    (line,) = formula.lines
    matrix = max((term for term in line if isinstance(term, Matrix)), key=lambda term: ems([term]))
    before = line[: line.index(matrix)]
    after = line[line.index(matrix) + 1 :]
    count = len(matrix.cells[0])
    lines = [line]
    for parts in range(2, count + 1):
        if max(map(ems, lines)) <= _PAGE:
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
