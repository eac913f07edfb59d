"""Blocks as lines for a terminal. They are plain text with a style, so that a user's brackets are never markup."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from rich.cells import cell_len

from ...comparison import Comparison
from ...model import Model
from ...text.plain_ascii import for_encoding
from ..content.blocks import (
    Block,
    Formula,
    Fraction,
    Heading,
    JointStep,
    Listing,
    Matrix,
    Paragraph,
    Symbol,
    Table,
    Term,
)
from ..content.plain import brief_blocks, ending_blocks
from ..content.results import summary
from ..content.results.answers import answer_blocks
from ..content.results.read_back import read_back
from .terminal_table import table_lines, wrapped

Line = tuple[str, str]  # the text, and its style
_TONES = {
    "plain": "",
    "good": "bold green",
    "flag": "bold cyan",
    "bad": "bold red",
    "warning": "yellow",
    "aside": "dim",
}


@dataclass(frozen=True)
class Terminal:
    width: int = 80
    encoding: str = "utf-8"

    def comparison(self, comparison: Comparison, steps: bool = False) -> Iterator[Line]:
        yield from self._text(comparison.model.title, "bold")
        yield from self._text(summary.overview(comparison.model))
        yield from self.lines(answer_blocks(comparison))
        yield from self.read_back(comparison.model)
        yield from self.lines(brief_blocks(comparison, steps, widest_matrix=max(8, self.width // 10)))

    def read_back(self, model: Model) -> Iterator[Line]:
        if not (understood := read_back(model)):
            return
        yield "", ""
        yield from self._text(understood.opening, "bold")
        indent = " " * (3 + max((len(heading) for heading, _ in understood.lines()), default=0))
        for heading, row in understood.lines():
            first, *rest = wrapped(self._shown(row), self.width, indent)
            yield f"  {heading}".ljust(len(indent)) + first.lstrip(), ""
            yield from ((line, "") for line in rest)

    def ending(self, comparison: Comparison) -> Iterator[Line]:
        return self.lines(ending_blocks(comparison))

    def lines(self, blocks: Iterable[Block]) -> Iterator[Line]:
        """Each block comes after a blank line, except that equations stay together."""
        after_formula = False
        for block in blocks:
            if not (after_formula and isinstance(block, Formula) and not block.has_matrix):
                yield "", ""
            after_formula = isinstance(block, Formula)
            yield from self._block(block)

    def _block(self, block: Block) -> Iterator[Line]:
        if isinstance(block, Heading):
            style = "bold underline" if block.level == 1 else "bold"
            yield from self._text(block.text, style)
        elif isinstance(block, Paragraph):
            yield from self._text(block.text, _TONES[block.tone])
        elif isinstance(block, Table):
            yield from self._text(block.caption, "italic")
            for text, is_header in table_lines(block, self.width, self._shown):
                yield text, "bold" if is_header else ""
        elif isinstance(block, Formula):
            if block.has_matrix:
                yield from ((text, "") for text in self._matrix_formula(block))
            else:
                yield from ((text, "") for text in self._formula(block))
        elif isinstance(block, Listing):
            yield from self._text(block.caption)
            yield from ((self._shown(f"    {line}"), "cyan") for line in block.lines)
        elif isinstance(block, JointStep):
            yield from self._text(block.title, "bold")
            yield from list(self.lines(block.blocks))[1:]

    def _shown(self, text: str) -> str:
        return "\u00a0".join(for_encoding(part, self.encoding) for part in text.split("\u00a0"))

    def _text(self, text: str, style: str = "") -> list[Line]:
        return [(line, style) for part in text.split("\n") for line in wrapped(self._shown(part), self.width)]

    def _formula(self, block: Formula) -> list[str]:
        label = f"  {self._shown(_plain(block.label)):4} "
        if cell_len(label) > self.width // 3:  # too long to stand beside the lines
            return wrapped(label, self.width, "  ") + self._indented(block, 4)
        first, *rest = self._indented(block, cell_len(label))
        return [label + first.lstrip(), *rest]

    def _indented(self, block: Formula, indent: int) -> list[str]:
        return [text for line in block.lines for text in wrapped(self._shown(_plain(line)), self.width, " " * indent)]

    def _matrix_formula(self, block: Formula) -> Iterator[str]:
        for line in block.lines:
            places = [k for k, term in enumerate(line) if isinstance(term, Matrix)]
            before = line[: places[0]]
            middle = line[places[0] : places[-1] + 1]
            after = line[places[-1] + 1 :]
            rows = _side_by_side([self._term(term) for term in middle])
            if max(map(cell_len, rows)) > self.width:
                rows = [f"  {row}".rstrip() for term in middle for row in self._in_strips(term)]
            if before:
                yield from wrapped(self._shown(_plain(before)), self.width)
            yield from rows
            if after:
                yield from wrapped(self._shown(_plain(after)), self.width)

    def _term(self, term: Term) -> list[str]:
        if not isinstance(term, Matrix):
            return [self._shown(_plain([term]))]
        rows = list(map(self._shown, term.rows))
        columns = list(map(self._shown, term.columns))
        cells = [list(map(self._shown, row)) for row in term.cells]
        return _matrix(replace(term, cells=cells, rows=rows, columns=columns))

    def _in_strips(self, term: Term) -> list[str]:
        """A matrix that is too wide comes a few columns at a time."""
        rows = self._term(term)
        if not isinstance(term, Matrix) or len(term.cells[0]) == 1 or cell_len(rows[0]) + 2 <= self.width:
            return rows
        half = (len(term.cells[0]) + 1) // 2
        left = replace(term, cells=[row[:half] for row in term.cells], columns=term.columns[:half])
        right = replace(term, cells=[row[half:] for row in term.cells], columns=term.columns[half:])
        return [*self._in_strips(left), "continued:", *self._in_strips(right)]


def _plain(terms: Sequence[Term]) -> str:
    parts = []
    for term in terms:
        if isinstance(term, Symbol):
            parts.append(term.plain)
        elif isinstance(term, Fraction):
            parts.append(_fraction(term))
        elif isinstance(term, str):
            parts.append(term)
    return "".join(parts)


def _fraction(fraction: Fraction) -> str:
    top = _bracketed(_plain(fraction.top))
    bottom = _bracketed(_plain(fraction.bottom))
    if top == "1":  # a factor, kept apart from what follows it
        return f"1/{bottom} "
    return f"{top}/{bottom}"


def _bracketed(text: str) -> str:
    if " " in text:
        return f"({text})"
    return text


def _matrix(matrix: Matrix) -> list[str]:
    """A line of column labels, then a line for each row. All are of one length."""
    labelled: list[Sequence[str]] = [*matrix.cells]
    if matrix.columns:
        labelled.append(matrix.columns)
    widths = [max(map(len, column)) for column in zip(*labelled, strict=True)]
    lines = [f"  {'  '.join(map(str.rjust, matrix.columns, widths))}"]
    for k, row in enumerate(matrix.cells):
        label = ""
        if matrix.rows:
            label = f" {matrix.rows[k]}"
            if k in matrix.shaded:
                label += "*"
        lines.append(f"[ {'  '.join(map(str.rjust, row, widths))} ]{label}")
    return [line.ljust(max(map(len, lines))) for line in lines]


def _side_by_side(parts: list[list[str]]) -> list[str]:
    """Matrices of one height, with any single line between them set at mid-height."""
    height = len(parts[0])
    for k, part in enumerate(parts):
        if len(part) < height:
            parts[k] = [" " * len(part[0])] * height
            parts[k][height // 2] = part[0]
    return ["  " + " ".join(row).rstrip() for row in zip(*parts, strict=True)]
