"""Blocks as rich renderables. Everything goes in as Text, so that a user's brackets are never markup."""

from collections.abc import Iterable, Iterator, Sequence

from rich import box
from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table as RichTable
from rich.text import Text

from ..comparison import Comparison
from . import sections, summary
from .blocks import Block, Formula, Fraction, Heading, JointStep, Matrix, Paragraph, Symbol, Table, Term
from .working import working_blocks

MOST_ROWS = 60
MOST_CASES = 4
_TONES = {
    "plain": "",
    "good": "bold green",
    "flag": "bold cyan",
    "bad": "bold red",
    "warning": "yellow",
    "aside": "dim",
}


def comparison_view(comparison: Comparison, steps: bool = False, width: int = 80) -> Iterator[RenderableType]:
    """The verdict comes last, where the eye rests."""
    yield Text(comparison.model.title, "bold")
    yield Text(summary.overview(comparison.model))
    yield from rendered(summary.structure_blocks(comparison))
    yield from rendered(sections.result_blocks(comparison, MOST_ROWS, MOST_CASES))
    if steps:
        yield from rendered(working_blocks(comparison, widest=max(4, width // 10)))
    yield from rendered([summary.verdict(comparison)])


def rendered(blocks: Iterable[Block]) -> Iterator[RenderableType]:
    after_formula = False
    for block in blocks:
        if not (after_formula and isinstance(block, Formula) and not _has_matrix(block)):
            yield Text()
        after_formula = isinstance(block, Formula)
        if isinstance(block, Heading):
            yield Text(block.text, "bold underline" if block.level == 1 else "bold")
        elif isinstance(block, Paragraph):
            yield Text(block.text, _TONES[block.tone])
        elif isinstance(block, Table):
            yield Text(block.caption, "italic")
            yield _table(block)
        elif isinstance(block, Formula):
            yield from _formula(block)
        elif isinstance(block, JointStep):
            yield Text(block.title, "bold")
            yield from list(rendered(block.blocks))[1:]


def _table(block: Table) -> RichTable:
    table = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    columns = [column.cells() for column in block.columns]
    for column, cells in zip(block.columns, columns, strict=True):
        narrow = column.numeric or max(map(len, cells), default=0) < 8
        table.add_column(
            Text(column.header), justify="right" if column.numeric else "left", overflow="fold", no_wrap=narrow
        )
    for row in zip(*columns, strict=True):
        table.add_row(*map(Text, row))
    return table


def _plain(terms: Sequence[Term]) -> str:
    parts = []
    for term in terms:
        if isinstance(term, Symbol):
            parts.append(
                term.name + f"_{term.sub.replace(' ', '')}" * bool(term.sub) + (f"^{term.sup}" if term.sup else "")
            )
        elif isinstance(term, Fraction):
            top, bottom = (f"({text})" if " " in text else text for text in map(_plain, (term.top, term.bottom)))
            parts.append(f"{top}/{bottom}" if top != "1" else f"1/{bottom} ")
        elif isinstance(term, str):
            parts.append(term)
    return "".join(parts)


def _has_matrix(block: Formula) -> bool:
    return any(isinstance(term, Matrix) for line in block.lines for term in line)


def _matrix(matrix: Matrix) -> list[str]:
    widths = [
        max(map(len, column)) for column in zip(*matrix.cells, *[matrix.columns] * bool(matrix.columns), strict=True)
    ]
    lines = [f"  {'  '.join(map(str.rjust, matrix.columns, widths))}"]
    for k, row in enumerate(matrix.cells):
        label = f" {matrix.rows[k]}{'*' * (k in matrix.shaded)}" if matrix.rows else ""
        lines.append(f"[ {'  '.join(map(str.rjust, row, widths))} ]{label}")
    return [line.ljust(max(map(len, lines))) for line in lines]


def _formula(block: Formula) -> Iterator[RenderableType]:
    label = _plain(block.label)
    if not _has_matrix(block):
        grid = RichTable.grid(padding=(0, 1))
        grid.add_column(min_width=4)
        grid.add_column(overflow="fold")
        grid.add_row(Text(label), Text("\n".join(_plain(line) for line in block.lines)))
        yield Padding(grid, (0, 0, 0, 2), expand=False)
        return
    for line in block.lines:
        first = next(k for k, term in enumerate(line) if isinstance(term, Matrix))
        last = max(k for k, term in enumerate(line) if isinstance(term, Matrix))
        parts = [_matrix(term) if isinstance(term, Matrix) else [_plain([term])] for term in line[first : last + 1]]
        height = len(parts[0])
        parts = [
            p if len(p) == height else [p[0] if k == height // 2 else " " * len(p[0]) for k in range(height)]
            for p in parts
        ]
        rows = ["  " + " ".join(row).rstrip() for row in zip(*parts, strict=True)]
        yield Text("\n".join(filter(None, [_plain(line[:first]), *rows, _plain(line[last + 1 :])])))
