"""Where a cross-section ends, in a row of words."""

from ....text import units
from ...document.expression import value_of
from ...document.keywords import yielding_named
from ...document.names import Declared
from ...document.shapes import read_shape
from ...document.tokens import typed
from .clause import Part
from .values import Values

_MOST_TOKENS = 40


def shape_at(row: Values, start: int, declared: Declared) -> tuple[Part, int] | None:
    """The longest that begins there, with any `section =` before it, and where it ends."""
    first = start
    is_announced = row[start + 1].text in ("=", ":") and yielding_named(row[start].text) == "section"
    if is_announced:
        first += 2
    elif _is_name(row, start, declared):
        return None
    for end in range(_limit(row, first), first, -1):
        tokens = row.tokens[first:end]
        shape = read_shape(typed(tokens), declared.parameters)
        if not shape or units.parse(row.unit_at(end)[0] or "?"):  # as in "600 square mm"
            continue
        is_product = value_of(tokens, declared.parameters, None) and not {"x", "X"} & {token.text for token in tokens}
        has_other_names = not set(shape.leaves("name")) <= set(declared.parameters)
        if is_announced or not (is_product or has_other_names):  # 40 mm × 40 mm alone is only an area
            return Part("value", shape.text, row.tokens[start:end], label="section", value=shape), end
    return None


def _is_name(row: Values, at: int, declared: Declared) -> bool:
    """The 2 of `1 2 400 x 400` is a joint, but not that of `AB 2 in x 4 in`."""
    text = row[at].text
    if text in declared.sets or (row[at].kind == "word" and row[at + 1].text in ("=", ":")):
        return True
    is_size = row[at + 1].text.lower() in ("x", "by") or row.unit_at(at + 1)[0] or not row[at + 1].gap
    return declared.is_name(text) and not is_size


def _limit(row: Values, first: int) -> int:
    """The first comma, or the name of the next property."""
    last = min(first + _MOST_TOKENS, len(row.tokens))
    return next((at for at in range(first + 1, last) if row[at].separates or row[at + 1].text in ("=", ":")), last)
