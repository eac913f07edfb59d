"""The numbers in someone's results, and the account of how each part of their file was read."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Literal

from ..formats.reading.numbers import tidy
from ..text.words import listed

Key = tuple[str, str]  # a kind of result, as `answers` names it, and its component
Spot = tuple[int, int]  # a line, counted from 1, and the column at which a number ends, or -1 for the line's end
Outcome = Literal["result", "other", "unplaced", "ignored"]


@dataclass(frozen=True)
class Entry:
    key: Key
    id: str
    value: float
    step: float  # the worth of the last digit printed
    contradicts: bool = False  # its sign and its T or C disagree
    sure: bool = True  # whether its place is certain enough to diagnose from
    spot: Spot = (0, 0)  # on no line, where the file is JSON


@dataclass(frozen=True)
class Reading:
    """What was made of some lines."""

    lines: tuple[int, ...]  # in order. There are none in JSON, or in arrays
    outcome: Outcome
    text: str
    kinds: frozenset[str] = frozenset()  # of result, that they are presented as
    layout: str = ""  # a guess at the `--layout` that would place them

    @property
    def where(self) -> str:
        noun = "line" if len(self.lines) == 1 else "lines"
        return f"{noun} {listed(ranges(self.lines), most=6)}" if self.lines else "the results"


def ranges(lines: Iterable[int]) -> list[str]:
    """As 3, 5-13 and 20."""
    stretches = (list(group) for _, group in groupby(enumerate(sorted(set(lines))), lambda pair: pair[1] - pair[0]))
    ends = ((stretch[0][1], stretch[-1][1]) for stretch in stretches)
    return [str(first) if first == last else f"{first}-{last}" for first, last in ends]


@dataclass
class Submission:
    """Entries by load case: under its name, the number of its step, or None where the file does not say."""

    cases: dict[str | int | None, list[Entry]] = field(default_factory=dict)
    readings: list[Reading] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    remarks: dict[Spot, str] = field(default_factory=dict)  # what each number that is no entry was taken for
    text: str = ""  # what was read, where that is less than the file
    ours: bool = False  # written by `run`

    def add(self, case: str | int | None, entry: Entry) -> None:
        self.cases.setdefault(case, []).append(entry)


def joined(readings: list[Reading]) -> list[Reading]:
    """Lines that were read alike count as one part. The parts come in the order of the file."""
    alike: dict[Reading, list[int]] = {}
    layouts: dict[Reading, str] = {}
    for reading in readings:
        without_lines = replace(reading, lines=(), layout="")
        alike.setdefault(without_lines, []).extend(reading.lines)
        layouts.setdefault(without_lines, reading.layout)
    parts = [replace(part, lines=tuple(sorted(set(lines))), layout=layouts[part]) for part, lines in alike.items()]
    return sorted(parts, key=lambda part: part.lines[:1])


def last_digit(token: str) -> float:
    """What the last digit of a number is worth. With no decimal point it has three figures, as 16700 and 1e+05 do."""
    mantissa, _, exponent = re.sub("[dD]", "e", tidy(token)).lower().partition("e")
    whole, point, decimals = mantissa.partition(".")
    digits = re.sub(r"\D", "", whole).lstrip("0")
    if point:
        power = -len(decimals)
    else:
        power = min(len(digits) - len(digits.rstrip("0")), len(digits) - 3)
        if not exponent:
            power = max(0, power)
    if exponent:
        power += int(exponent[:9])
    return 10.0 ** max(-300, min(300, power))
