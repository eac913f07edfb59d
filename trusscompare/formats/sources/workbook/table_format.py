"""All that the workbook reader takes from the table format: its vocabulary, and the reader of its lines."""

from ...document.cell_boundaries import BLANK
from ...document.cells import without_comment
from ...document.expression import value_of
from ...document.keywords import default_named
from ...document.layout import SHEET_BREAK, bare_heading
from ...document.schema import COLUMNS, REQUIRED, SUPPORT_TYPES, canonical
from ...document.tokens import NAME, lex
from ...table import read_table

__all__ = [
    "BLANK",
    "COLUMNS",
    "NAME",
    "REQUIRED",
    "SHEET_BREAK",
    "SUPPORT_TYPES",
    "bare_heading",
    "canonical",
    "count_values",
    "default_named",
    "read_table",
    "without_comment",
]


def count_values(settings: list[tuple[str, str]]) -> int:
    """How many of these names are given a text that is written like one value. It may use the other names."""
    names = dict(settings)
    return sum(value_of(lex(value, names), names, None) is not None for _, value in settings)
