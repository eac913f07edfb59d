"""Results that are given in words: "member 3 is in tension", "zero-force members: 2, 5", "the worst is member 4"."""

import math
import re
from itertools import groupby

from .labels import Labels
from .numbers import Number
from .statements import Statement
from .words import PROMPT, Words, words_of

Ids = tuple[str, ...]
_PLURAL = re.compile(r"\b(?:members|elements|bars|rods)\b", re.I)
_ONLY_SENSES = re.compile(r"(?:\w+\W*[=:])?(?:\W*\b(?:[TC]|(?i:tension|compression))\b)+\W*")


def said_in(statement: Statement, place: int, above: Words, labels: Labels) -> list[Number]:
    """A number for each thing that the statement says, if it says it with ids and words alone."""
    if not all(number.could_be_id for number in statement.numbers) or PROMPT.search(statement.text):
        return []
    words = words_of(statement.text)
    if words.sign or words.other or (statement.values and not _are_names(statement, above)):
        return []

    def number(said: str, ids: Ids, value: float, step: float = 0) -> Number:
        end = statement.start + len(statement.text)
        return Number(place, end, end, value, step, alone=True, own=words, ids=ids, said=said, sense=statement.sense)

    if words.summary in ("greatest", "least"):
        is_about_results = words.kinds or statement.sense
        if is_about_results and words.noun and statement.ids and not statement.text.rstrip().endswith((":", "=")):
            return [number("place", statement.ids, 0, math.inf)]
        return []
    parts = list(labels.names_and_senses(statement.text))
    senses = [part for part in parts if isinstance(part, int)]
    if len(senses) < len(parts):
        return [number("sense", ids, sense) for ids, sense in _paired(parts, bool(_PLURAL.search(statement.text)))]
    if _ONLY_SENSES.fullmatch(statement.text):
        return [number("sense", (), sense) for sense in senses]
    return []


def _are_names(statement: Statement, above: Words) -> bool:
    """Whether small whole numbers are members, and not their forces."""
    first = statement.labels[0]
    if any(label.unit for label in statement.labels) or first.ids:
        return False
    if _PLURAL.search(statement.text):
        return True
    if len(statement.values) < len(statement.numbers):
        return False
    is_list = statement.sense and first.states and len(statement.numbers) > 1  # "Tension: 1, 2, 5"
    is_row = len(statement.numbers) == 1 and not first.pattern and above.noun == "member"  # "3  T"
    return bool(is_list or is_row) and not (first.words.kinds - {"forces"} or above.kinds)


def _paired(parts: list[Ids | int], is_list: bool) -> list[tuple[Ids, int]]:
    """A sense speaks for the names before it, or for those after it where the sense comes first."""
    groups = [list(group) for _, group in groupby(parts, type)]
    pairs = []
    for first, second in zip(groups[::2], groups[1::2], strict=False):
        names = [part for part in first + second if isinstance(part, tuple)]
        senses = [part for part in first + second if isinstance(part, int)]
        if not is_list and len(names) <= 3 and second[0] in senses and all(map(str.isdigit, sum(names, ()))):
            names = [sum(names, ())]  # one member, with its ends
        pairs += [(ids, senses[0]) for ids in names]
    return pairs
