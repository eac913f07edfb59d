"""The lines of a file that set homework: its questions, each with its label, and what is to vary."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count, product
from string import ascii_lowercase

from ...model import Asked
from ..reading.log import Log

MOST_QUESTIONS = 100
TELLING = ("ind ", "IND ", "etermine ", "alculate ", "ompute ")  # of the words that open a question with no colon
_PADDING = ' \t\u00a0,;"'
_HEADING = r"\[?(?:find|questions?|required|determine|calculate|compute)\]?"
_OPENS = re.compile(rf"{_HEADING}\s*(?::(?P<rest>.*)|$)", re.I)
_VARY = re.compile(r"\[?vary\]?\s*(?::(?P<rest>.*)|$)", re.I)
_VARIED = re.compile(r"(\w+)\s*[:=]?\s*((?:from|one of)\b.*)", re.I)
_SENTENCE = re.compile(r"(?:find|determine|calculate|compute)\s+(?:\([a-z]\)|[^\W\d])", re.I)
_LABEL = r"(?:\(([a-z]{1,2}|[ivx]{3,4}|\d{1,2})\)|([a-z]|\d{1,2})\)|([a-z]|\d{1,2})\.(?=\s))"
_FIRST_LABEL = re.compile(rf"(?:[-*•]\s*)?{_LABEL}?\s*", re.I)
_LATER_LABEL = re.compile(r"[\s,;]+(?:and\s+)?(?=\([a-z]\)\s+\w)")


@dataclass
class Questions:
    log: Log
    listing: str = ""  # find or vary, under that heading
    varied: list[Asked] = field(default_factory=list)  # each with its parameter as its label
    _follows_one: bool = False
    _found: list[Asked] = field(default_factory=list)

    def take(self, line: str, place: int, is_first: bool) -> bool:
        """Take a line that opens the questions, or asks one by itself. A first line with no colon is a title."""
        text = line.strip(_PADDING)
        if vary := _VARY.match(text):
            self.listing = "vary"
            text = (vary["rest"] or "").strip(_PADDING)
        if vary or (self.listing == "vary" and _VARIED.match(text)):
            self.add(text, place)
            return True
        opens = _OPENS.match(text)
        is_labelled = self._follows_one and any(_first_label(text).groups())
        self._follows_one = False
        if opens and not (opens["rest"] or "").strip(_PADDING):
            self.listing = "find"
        elif opens and not re.match(r"\s*[-+]?[\d.]+\s*\w*$", opens["rest"]):  # which is a parameter
            self._ask(opens["rest"], place)
        elif is_labelled or (_SENTENCE.match(text) and not is_first):
            self._ask(text, place)
        else:
            return False
        return True

    def add(self, line: str, place: int) -> None:
        """A line under the heading."""
        text = line.strip(_PADDING)
        if self.listing == "find":
            self._ask(text, place)
        elif match := _VARIED.fullmatch(text):
            self.varied.append(Asked(match[1], match[2], place))
        elif text:
            self.log.error(
                place, "under Vary, write a row as 'L from 3 m to 6 m step 0.5 m' or 'P one of 10 kN, 15 kN'"
            )

    def _ask(self, line: str, place: int) -> None:
        self._follows_one = True
        parts = _LATER_LABEL.split(re.sub(r"(?i)^\w+\s+(?=\([a-z]\))", "", line.strip(_PADDING)))
        for part in parts:
            label = _first_label(part)
            self._found.append(Asked("".join(filter(None, label.groups())), part[label.end() :], place))
        if len(self._found) > MOST_QUESTIONS:
            self.log.fail(place, f"the questions are past the limit of {MOST_QUESTIONS}; ask fewer")

    def labelled(self) -> tuple[Asked, ...]:
        """Those with no label of their own get the letters that are free. A label may be used once."""
        own = [asked.label for asked in self._found]
        free = (letter for letter in _letters() if letter not in own)
        return tuple(
            asked if asked.label and asked.label not in own[:k] else asked._replace(label=next(free))
            for k, asked in enumerate(self._found)
        )


def _first_label(text: str) -> re.Match[str]:
    match = _FIRST_LABEL.match(text)
    assert match is not None  # all its parts may be absent
    return match


def _letters() -> Iterator[str]:
    for length in count(1):
        yield from map("".join, product(ascii_lowercase, repeat=length))
