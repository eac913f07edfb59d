"""The versions of a problem that its rows under `Vary:` allow."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from random import Random
from typing import NoReturn

from ..formats.document.cells import without_comment
from ..formats.document.keywords import Keywords
from ..formats.document.layout import read_layout
from ..formats.reading.log import Log
from ..formats.reading.text import split_lines
from ..model import Asked
from ..text.words import quoted, suggestion

MOST_VALUES = 1000  # of one parameter
_AMOUNT = r"([-+]?\d{1,12}(?:\.\d{1,12})?(?:e[-+]?\d{1,2})?)\s*(\S*?)"
_RANGE = re.compile(rf"from\s+{_AMOUNT}\s+to\s+{_AMOUNT}[\s,]+(?:in steps of|step|by)\s+{_AMOUNT}", re.I)
_HEADING = re.compile(r"\W*vary\W*", re.I)
_REMARK = re.compile(r"\W*(?:answers?|source)\s*:", re.I)
Values = tuple[str, ...]  # one for each parameter that varies, as it would be typed


@dataclass(frozen=True)
class Variants:
    lines: list[str]  # of the problem, without what is under Vary
    choices: dict[str, list[str]]
    places: dict[str, int]  # the line that gives each parameter its own value

    @property
    def count(self) -> int:
        return math.prod(map(len, self.choices.values()))

    def in_order_for(self, seed: str) -> Iterator[Values]:
        """Each of them once, in an order that only the seed decides."""
        random = Random(seed)
        seen: set[int] = set()
        while len(seen) < self.count:
            index = random.randrange(self.count)
            if index not in seen:
                seen.add(index)
                yield self._values(index)

    def _values(self, index: int) -> Values:
        values = []
        for options in self.choices.values():
            index, k = divmod(index, len(options))
            values.append(options[k])
        return tuple(values)

    def text(self, values: Values) -> str:
        """The problem with these values, and with no comment, since one may hold an answer."""
        lines = list(self.lines)
        for name, value in zip(self.choices, values, strict=True):
            row = self.places[name] - 1
            lines[row] = _own_value(name).sub(f"{name} = {value}".replace("\\", ""), lines[row], count=1)
        return "\n".join(lines).rstrip() + "\n"


def _own_value(name: str) -> re.Pattern[str]:
    """Up to the next parameter on its line."""
    return re.compile(rf"(?<!\w){re.escape(name)}\s*[:=].*?(?=[,;]\s*\w+\s*=|$)")


def variants_of(text: str, log: Log) -> Variants:
    lines = split_lines(text)
    keywords = Keywords(log)
    read_layout(lines, range(1, len(lines) + 1), keywords, log)
    choices = {}
    places = {}
    for row in keywords.varied:
        own = keywords.parameters.get(row.label) or keywords.given.get(row.label)
        if own is None or not _own_value(row.label).search(lines[own.place - 1]):
            close = suggestion(row.label, list(keywords.parameters))
            remedy = close if close.endswith("?") else f"give it one at the top, as in '{row.label} = 4 m', and use it"
            log.fail(row.line, f"{row.label} has no value of its own; {remedy}")
        if row.label in choices:
            log.fail(row.line, f"{row.label} is varied twice; remove one row")
        choices[row.label] = list(dict.fromkeys(_options(row, log)))
        places[row.label] = own.place
    left_out = {row.line for row in keywords.varied}
    left_out |= {k for k, line in enumerate(lines, 1) if _HEADING.fullmatch(line) or _REMARK.match(line)}
    kept = ["" if k in left_out else without_comment(line).rstrip() for k, line in enumerate(lines, 1)]
    return Variants(kept, choices, places)


def _options(row: Asked, log: Log) -> list[str]:
    def refuse(cause: str) -> NoReturn:
        log.fail(row.line, f"{row.label} {quoted(row.text)}: {cause}")

    if row.text.lower().startswith("one of"):
        options = [part.strip() for part in re.split(r"[,;](?!\d{3}\b)(?: or )?|\bor\b", row.text[6:]) if part.strip()]
        has_unit = [bool(re.search(r"[\d\s][^\W\deE]|°", option)) for option in options]
        if not options or len(set(has_unit)) > 1:
            refuse("give each value with its unit, as in 'one of 10 kN, 15 kN'")
        return options
    match = _RANGE.fullmatch(row.text)
    if match is None:
        refuse("write it as 'from 3 m to 6 m step 0.5 m'")
    first, last, step = map(Decimal, match.group(1, 3, 5))
    unit, *others = set(filter(None, match.group(2, 4, 6))) or {""}
    if others:
        refuse("give all three numbers in one unit")
    if step <= 0 or not 0 <= (last - first) / step < MOST_VALUES:
        refuse(f"give the lower end first, and a step above zero that makes at most {MOST_VALUES:,} values")
    return [f"{(first + k * step).normalize():f} {unit}".strip() for k in range(int((last - first) / step) + 1)]
