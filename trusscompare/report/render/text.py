"""NAME.out.txt: blocks as plain text, with every row and nine digits."""

import textwrap
from collections.abc import Iterable, Iterator

from ...comparison import Comparison
from ...text.notation import showing
from ...text.version import __version__
from ..content.blocks import Block, Heading, Paragraph, Table
from ..content.plain import comparison_blocks, listing_blocks

DIGITS = 9
_CHUNK = 20_000


def text_report(comparison: Comparison, digits: int | None = None) -> Iterator[str]:
    """The file's content, in pieces. `digits` rounds only the comparison: `check` reads the results."""
    model = comparison.model
    yield f"{model.title}\ntrusscompare {__version__}, from {model.source}\n"
    comparison = comparison.in_own_units()
    yield from _written(listing_blocks(comparison), DIGITS)
    with showing(digits):
        yield from _written(comparison_blocks(comparison), digits or DIGITS)


def _written(blocks: Iterable[Block], digits: int) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Heading):
            yield f"\n{block.text}\n{'=-'[block.level - 1] * len(block.text)}\n"
        elif isinstance(block, Paragraph):
            lines = (
                textwrap.fill(line, 100, break_long_words=False, break_on_hyphens=False)
                for line in block.text.split("\n")
            )
            yield "\n" + "\n".join(lines) + "\n"
        elif isinstance(block, Table):
            yield f"\n{block.caption}\n"
            yield from _table(block, digits)


def _table(table: Table, digits: int) -> Iterator[str]:
    fields = []
    for column in table.columns:
        if column.numeric:
            widest = max(column.digits or digits, 3) + column.extra_digits + 6
            align = ""
        else:
            widest = max(map(len, column.cells()), default=0)
            align = "-"  # to the left
        fields.append(f"%{align}{max(widest, len(column.header))}s")
    layout = "  ".join(fields)
    yield (layout % tuple(column.header for column in table.columns)).rstrip() + "\n"
    for first in range(0, len(table), _CHUNK):
        cells = [column.cells(digits, slice(first, first + _CHUNK)) for column in table.columns]
        yield "".join((layout % row).rstrip() + "\n" for row in zip(*cells, strict=True))
