"""What the lexer works on, and what it gives."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...text import units
from ..document.expression import Expression
from ..document.names import Declared
from ..document.tokens import END, Token, typed
from .words import Word, word_at

BRACKETS = ("(", ")", "[", "]", "{", "}", ".")  # which only group words, or end a sentence


@dataclass(frozen=True)
class Item:
    kind: str  # a terminal, or UNKNOWN
    meaning: str  # of a word; or a name, a column or a unit
    start: int  # in the row's text
    end: int
    value: Expression | None = None
    components: tuple[tuple[str, Expression], ...] = ()  # of a vector
    rank: int = 0  # 1 where another item is likelier


class Offer(NamedTuple):
    """An item that could begin at some token."""

    item: Item
    end: int  # the token after it


def less_likely(offers: list[Offer]) -> list[Offer]:
    return [Offer(replace(item, rank=item.rank + 1), end) for item, end in offers]


@dataclass
class Tokens:
    """Of one row."""

    tokens: list[Token]
    section: str
    declared: Declared
    wanted: units.Dimension | None = None  # what its words show: a letter such as F is a unit only where that suits

    def __getitem__(self, at: int) -> Token:
        return self.tokens[at] if 0 <= at < len(self.tokens) else END

    @property
    def declares(self) -> bool:
        """Whether it may have new names."""
        return self.section in ("nodes", "members")

    @cached_property
    def words(self) -> list[Word | None]:
        return [word_at(self.tokens, at) for at in range(len(self.tokens))]

    def word(self, at: int) -> Word | None:
        return self.words[at] if 0 <= at < len(self.tokens) else None

    def typed(self, at: int, end: int) -> str:
        return typed(self.tokens[at:end])

    def offer(self, kind: str, meaning: str, at: int, end: int = 0, value: Expression | None = None) -> Offer:
        """Of one token, unless it has an `end`."""
        end = end or at + 1
        return Offer(Item(kind, meaning, self[at].start, self[end - 1].end, value), end)
