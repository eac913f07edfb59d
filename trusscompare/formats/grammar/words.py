"""The two halves of `rows.lark`: the rules, and the spellings of their terminals."""

from collections.abc import Sequence
from itertools import permutations
from pathlib import Path
from typing import NamedTuple

from ...text import units
from ..document.expression import MASSES
from ..document.names import Declared
from ..document.tokens import Token

_LONGEST = 5  # tokens


class Word(NamedTuple):
    kind: str  # a terminal
    meaning: str
    end: int = 0  # among a row's tokens


def _spellings(table: str) -> dict[str, Word]:
    found = {axes: Word("AXES", axes) for count in (2, 3) for axes in map("".join, permutations("xyzr", count))}
    found |= {f"{axes}z": Word("AXES", axes) for axes in ("xr", "yr", "xyr")}
    for line in table.splitlines():
        if line and not line.startswith("//"):
            name, _, spellings = line.partition(": ")
            kind, _, meaning = name.partition(" ")
            found |= dict.fromkeys(spellings.split(", "), Word(kind, meaning))
    return found


RULES, _, _TABLE = Path(__file__).with_name("rows.lark").read_text("utf-8").partition("%words")
SPELLINGS = _spellings(_TABLE)


def word_at(tokens: Sequence[Token], at: int) -> Word | None:
    """The longest spelling that begins there."""
    found = None
    spelling = ""
    for end in range(at, min(at + _LONGEST, len(tokens))):
        token = tokens[end]
        if token.kind not in ("word", "mark"):
            break
        if token.text == "-" and spelling and not token.gap:
            continue
        spelling = f"{spelling} {token.text.lower()}".lstrip()
        if spelling in SPELLINGS:
            found = SPELLINGS[spelling]._replace(end=end + 1)
    return found


def has_words(tokens: list[Token], declared: Declared) -> bool:
    """Whether a row is more than names and values. The i and j of a vector count as words."""
    for at, token in enumerate(tokens):
        word = word_at(tokens, at)
        if word and word.kind == "SIGNED" and tokens[at + 1].text not in declared.parameters:
            return True
        is_sign = token.text in "+-ar" or (token.text in "xyz" and not token.gap)
        if token.text in declared.parameters or is_sign or units.parse(token.text):
            continue
        if (word or token.text in ("i", "j", *MASSES)) and not declared.is_name(token.text):
            return True
    return False
