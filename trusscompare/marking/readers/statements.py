"""A line, or one entry of a line of JSON, as its numbers and the labels between them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from string import ascii_uppercase

from ...model import Model
from .labels import Label, Labels
from .numbers import NUMBER, Number, value_and_step
from .words import MEMBERS_NAME

# JSON, dictionaries and nested lists hold many statements on a line.
_ARRAY_BREAK = r"(?<=[\])]),\s*(?=[\[(])|(?<=[^\s\[(])\s{0,9}(?=\(?\[\s*[\[(]|\(?\[[-+\d\s.,eE]+$)"
_BREAK = re.compile(_ARRAY_BREAK)
_BREAK_IN_BRACES = re.compile(rf"[{{}}]|,(?=\s*(?:\"[^\"]*\"|'[^']*'|\w+|\([^()]*\))\s*:)|{_ARRAY_BREAK}")
_SYMBOL = re.compile(r"\b[^\W\d]\w{0,20} ?= ?")
_CHAIN = re.compile(rf"(?:{_SYMBOL.pattern}){{2,}}")
_DICTIONARY = re.compile(r"\{\s*(?:$|[^{}]{1,60}:)")
_ENDS_WITH_LABEL = re.compile(r"\w\)? ?[=:]\s*$")
_LIST_MARK = re.compile(r"\s*\d\d?\. +[A-Z][a-z]+ ")  # as a numbered sentence begins
_USES_V = re.compile(r"\b[vV]_?\d*\s*(?:\(\w+\)\s*)?[=:]|\b[uU]\b.{0,24}\b[vV]\b")


@dataclass
class Statement:
    text: str
    start: int  # in its line
    numbers: list[Number]
    labels: list[Label]  # one before each number, and one after the last

    @property
    def values(self) -> list[Number]:
        return [number for number in self.numbers if not number.is_id]

    @property
    def ids(self) -> tuple[str, ...]:
        in_labels = [name for label in self.labels for name in label.ids]
        return (*in_labels, *(number.as_id for number in self.numbers if number.is_id and not number.is_count))

    @property
    def pattern(self) -> tuple[str, ...]:
        return tuple(label.pattern for label in self.labels)

    @property
    def sense(self) -> int:
        """Zero where it has neither a T nor a C, or both."""
        return sum({label.sense for label in self.labels})

    def slots(self) -> Iterator[tuple[Label, Number, Label]]:
        """Each number, between its labels."""
        return zip(self.labels, self.numbers, self.labels[1:], strict=False)


class Splitter:
    def __init__(self, model: Model, text: str) -> None:
        self.uses_v = _USES_V.search(text) is not None
        self.largest_id = max(model.active.size, len(model.lengths), 9) + 1
        self.labels = Labels(model, self.uses_v, letters_for_nodes(model, text))
        self._own_ids = {*model.node_ids, *model.member_ids}

    def statements(self, place: int, line: str) -> Iterator[Statement]:
        if 1 < line.count("=") < 12 and (chain := _CHAIN.search(line)):  # F_AB = F_BC = 25 says two things
            symbols = list(_SYMBOL.finditer(line, *chain.span()))
            if all(self.labels.read(symbol[0], False).ids for symbol in symbols):
                for symbol in symbols:
                    alone = symbol[0].rjust(symbol.end() - chain.start()).ljust(len(chain[0]))
                    yield from self.statements(place, line[: chain.start()] + alone + line[chain.end() :])
                return
        start = 0
        if "[" in line or "{" in line:
            pattern = _BREAK_IN_BRACES if _DICTIONARY.search(line) else _BREAK
            for match in pattern.finditer(line):
                yield self._statement(place, line, start, match.start())
                start = match.end()
        last = self._statement(place, line, start, len(line))
        if last.values and _ENDS_WITH_LABEL.search(line, last.values[-1].end):  # no new line was printed before it
            yield self._statement(place, line, start, last.values[-1].end)
            last = self._statement(place, line, last.values[-1].end, len(line))
        yield last

    def _statement(self, place: int, line: str, start: int, end: int) -> Statement:
        found = Statement(line[start:end], start, [], [])
        after_value = False
        for match in NUMBER.finditer(line, start, end):
            label = self.labels.read(line[start : match.start()], after_value)
            number = self._number(place, match)
            number.is_id = label.names_id and number.could_be_id
            number.is_count = number.is_id and label.counts
            if not found.numbers and _LIST_MARK.match(line):
                number.could_be_id = number.is_id = number.is_count = True
            found.numbers.append(number)
            found.labels.append(label)
            after_value = not number.is_id
            start = match.end()
        found.labels.append(self.labels.read(line[start:end], after_value))
        for before, number, after in found.slots():
            is_named = before.states and (before.words.axis or before.words.hint in ("r", "f", MEMBERS_NAME))
            if not number.is_id and (after.unit or is_named):
                number.could_be_id = False
        for k, number in enumerate(found.numbers):
            if number.could_be_id and _stands_as_id(found, k):
                number.is_id = True
                _take_first_end(found, k)
        return found

    def _number(self, place: int, match: re.Match[str]) -> Number:
        text = match[0]
        line = match.string
        number = Number(place, match.start(), match.end(), *value_and_step(text))
        number.could_be_id = text.isdigit() and (number.value <= self.largest_id or text in self._own_ids)
        number.bracketed = line.endswith("(", 0, number.start) and line.startswith(")", number.end)
        return number


def letters_for_nodes(model: Model, text: str) -> str:
    """A, B, C and so on, where the model numbers its nodes and the text has all of those letters as names."""
    if len(model.node_ids) > len(ascii_uppercase) or not all(map(str.isdigit, model.node_ids)):
        return ""
    letters = ascii_uppercase[: len(model.node_ids)]
    used = set("".join(re.findall(rf"(?<![^\W_])[{letters}]{{1,2}}(?![^\W_xyz])", text)))
    return letters if len(used) == len(letters) > 2 else ""


def _take_first_end(statement: Statement, k: int) -> None:
    """In "1-2: 8333" and "(1, 2): 8333", the 1 is an id as the 2 is."""
    if k == 0 or not statement.numbers[k - 1].could_be_id or statement.labels[k - 1].states and k > 1:
        return
    between = slice(statement.numbers[k - 1].end - statement.start, statement.numbers[k].start - statement.start)
    if statement.text[between].strip() in ("-", ",", "->"):
        statement.numbers[k - 1].is_id = True


def _stands_as_id(statement: Statement, k: int) -> bool:
    """Whether a small whole number is an id by its place, whatever the language: "Stab 3", and the 3 of "3: 12.5"."""
    before = statement.labels[k]
    after = statement.labels[k + 1]
    if before.states or after.unit or (after.sense and not after.pattern) or after.ids == ("C",):
        return False
    is_first = k == 0
    if not is_first and statement.numbers[k - 1].is_id and before.pattern in ("to", "and") and not after.unit:
        return True
    follows_first_end = k == 1 and statement.numbers[0].could_be_id and not before.pattern
    if after.states and (is_first or follows_first_end or statement.numbers[k - 1].is_id or before.pattern):
        return True
    if len(statement.numbers) == 1 and after.pattern and not before.ids:  # "2. Results"
        return True
    if not before.pattern or before.words.kinds or before.words.hint or before.words.axis or before.ids:
        return False  # it has no label, or that of a value
    opens_list = statement.text[: statement.numbers[k].start - statement.start].endswith(("(", "["))
    return bool(after.pattern) or (is_first and not opens_list)
