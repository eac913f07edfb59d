"""Items, as each run of phrases that the grammar finds in them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import chain, islice, product
from typing import Any

from lark import Lark, Token, UnexpectedInput
from lark.lexer import Lexer

from ..document.expression import Expression
from ..document.tokens import Unclear
from ..reading import limits
from .items import Item
from .words import RULES, SPELLINGS

_MARKED = "NAME SET LENGTH ANGLE MASS SHARE SIZE PLAIN EITHER LABEL VECTOR SHAPE UNIT CASE TITLE COLON DASH UNKNOWN"
_LEADS = ("AT", "ON", "ALONG", "OF", "IN", "FROM", "TO", "BY", "BETWEEN", "WITH", "AGAINST")
_BEFORE_COMMAS = ("BETWEEN", "LABEL", "AXIS", "AXES", "SURFACE")  # in some phrase
_IN_LISTS = ("NAME", "EITHER", "COMMA", "NOUN", "END", "HOLDER", "DIRECTION", "OF", "ON", "IN", "TO", "DASH")
MOST = 2000  # parses of one row


@dataclass(frozen=True, eq=False)
class Phrase:
    kind: str  # a rule
    items: tuple[Item, ...]  # its own
    inner: tuple["Phrase", ...]
    start: int  # in the row's text
    end: int

    @cached_property
    def lead(self) -> str:
        """The preposition that it begins with."""
        if self.items and self.items[0].kind in _LEADS:
            return self.items[0].kind.lower()
        return ""

    def of(self, *kinds: str) -> list[Item]:
        return [item for item in self.items if item.kind in kinds]

    def meaning(self, *kinds: str) -> str:
        """Of its first item of these kinds, or by default of its own word."""
        return next((item.meaning for item in self.of(*(kinds or [self.kind.upper()]))), "")

    @property
    def value(self) -> Expression:
        return next(item.value for item in self.items if item.value)

    @property
    def names(self) -> list[str]:
        return [item.meaning for item in self.of("NAME", "EITHER")]


class Stuck(Exception):
    """No phrase goes on with the item at this place."""

    def __init__(self, at: int, expected: frozenset[str]) -> None:
        self.at = at
        self.expected = expected  # the terminals that could stand there


class _Marked(Lexer):
    """Our own lexer has done the work. Lark needs only each item's terminal and place."""

    def __init__(self, settings: object) -> None:
        pass

    def lex(self, kinds: str) -> Iterator[Token]:  # type: ignore[override]
        return (Token(kind, str(at)) for at, kind in enumerate(kinds.split()))


@cache
def _parser() -> Lark:
    terminals = {*_MARKED.split(), *(word.kind for word in SPELLINGS.values())}
    grammar = f"{RULES}\n%declare {' '.join(sorted(terminals))}"
    return Lark(grammar, parser="earley", lexer=_Marked, ambiguity="forest")


@lru_cache(4096)
def _runs(kinds: tuple[str, ...]) -> Any:
    """Rows of one shape are parsed once."""
    try:
        forest = _parser().parse(" ".join(kinds))
    except UnexpectedInput as error:
        place = getattr(error, "token", "")
        return Stuck(int(place) if place.isdigit() else len(kinds), frozenset(getattr(error, "expected", ())))
    return sorted((start[1:] for (start,) in islice(_shapes(forest), MOST + 1)), key=len)


def _shapes(node: Any) -> Iterator[tuple[Any, ...]]:
    """Each way in which a node of the forest covers its items.

    A shape is an item's place, or a rule and its parts' shapes. Rules that begin with _ leave only their parts.
    """
    if node is None:
        yield ()
    elif hasattr(node, "token"):
        yield (int(node.token),)
    else:
        for packed in node.children:
            for left, right in ((left, right) for left in _shapes(packed.left) for right in _shapes(packed.right)):
                if node.is_intermediate or node.s.name.startswith("_"):
                    yield (*left, *right)
                else:
                    yield ((str(node.s.name), *left, *right),)


def parses(items: Sequence[Item]) -> list[list[Phrase]]:
    """Those with the fewest phrases come first. Raises `Stuck` where there is none."""
    pieces = []
    for start, end in list(_pieces(items)):
        runs = _runs(tuple(item.kind for item in items[start:end]))
        if isinstance(runs, Stuck):
            raise Stuck(start + runs.at, runs.expected)
        pieces.append([[_phrase(shape, items[start:end]) for shape in run] for run in runs])
    return [list(chain(*runs)) for runs in islice(product(*pieces), MOST + 1)]


def _pieces(items: Sequence[Item]) -> Iterator[tuple[int, int]]:
    """A list is parsed a piece at a time. It is cut at its commas and between its names, unless a phrase may go on."""
    start = 0
    may_go_on = False
    for at, item in enumerate(items):
        is_next = item.kind == "COMMA" or item.kind == items[at - 1].kind == "NAME"
        if is_next and at > start and not may_go_on:
            yield start, at
            start = at
        if at - start == limits.WORDS:
            raise Unclear(f"this row is past the limit of {limits.WORDS} words between commas; split it into several")
        may_go_on = item.kind in _BEFORE_COMMAS or (may_go_on and item.kind in _IN_LISTS)
    yield start, len(items)


def _phrase(shape: tuple[Any, ...], items: Sequence[Item]) -> Phrase:
    kind, *parts = shape
    own = tuple(items[part] for part in parts if isinstance(part, int))
    inner = tuple(_phrase(part, items) for part in parts if not isinstance(part, int))
    spans = [(item.start, item.end) for item in own] + [(part.start, part.end) for part in inner]
    return Phrase(kind, own, inner, min(spans)[0], max(spans)[1])
