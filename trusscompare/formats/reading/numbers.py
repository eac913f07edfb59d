"""Numbers as people type them."""

import math
import re
from collections.abc import Container, Iterable

from ...text.words import quoted
from . import limits
from .log import Log

_SIGNS = str.maketrans(dict.fromkeys("\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d", "-"))
_EXPONENT = r"(?:[eEdD][+-]?\d+)?"
# The extent of a number among other tokens. `Numbers` then says what its points and commas mean.
NUMBER = r"(?:[0-9]+(?:[.,][0-9]+|'[0-9]{3}(?![0-9\"]))*\.?|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"
_PLAIN = re.compile(rf"[+-]?(?:\d+(?:\.\d*)?|\.\d+){_EXPONENT}", re.A)
_WITH_COMMA = re.compile(rf"[+-]?\d*,\d+{_EXPONENT}", re.A)
_COMMA_GROUPS = re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?", re.A)
_POINT_GROUPS = re.compile(r"[+-]?[1-9]\d{0,2}(?:\.\d{3})+(?:,\d*)?", re.A)
_OTHER_GROUPS = re.compile(r"[+-]?[1-9]\d{0,2}(?:[\s'\u2019\u2063]\d{3})+(?:[.,]\d*)?")
_TIGHT_SPACE = re.compile(r"(?<![^\s;+\-\u2212])[1-9]\d{0,2}(?:[\u00a0\u202f\u2009]\d{3})+(?!\d)")


def tidy(token: str) -> str:
    """A number with its minus sign in ASCII, and without spaces or apostrophes between thousands."""
    token = token.strip().translate(_SIGNS)
    if not _OTHER_GROUPS.fullmatch(token):
        return token
    return re.sub(r"[\s'\u2019\u2063]", "", token)


def bind_thousands(line: str) -> str:
    """Keep `10 000` in one cell where its space is a no-break space and the line's others are not."""
    if line.isascii() or not re.search(r"\S[ \t]+\S", line):
        return line
    return _TIGHT_SPACE.sub(lambda match: re.sub(r"\s", "'", match[0]), line)


def plain(token: str) -> float | None:
    """The value of a number with no commas, or None."""
    token = tidy(token)
    if not _PLAIN.fullmatch(token):
        return None
    return float(token.lower().replace("d", "e"))


def _readings(token: str) -> tuple[float | None, float | None]:
    """What a token means where the decimal mark is a point, and where it is a comma."""
    if _COMMA_GROUPS.fullmatch(token):
        point = plain(token.replace(",", ""))
    else:
        point = plain(token)
    if _WITH_COMMA.fullmatch(token) or _POINT_GROUPS.fullmatch(token):
        comma = plain(token.replace(".", "").replace(",", "."))
    elif "." in token or "," in token:
        comma = None
    else:
        comma = point
    return point, comma


def is_number(token: str) -> bool:
    return _readings(tidy(token)) != (None, None)


def has_thousands_commas(token: str) -> bool:
    return bool(_COMMA_GROUPS.fullmatch(token))


class Numbers:
    """Reads a file's numbers. `10,000` could be ten or ten thousand, so the file's other numbers decide.

    Those that were `stored` as numbers, in a workbook or a data frame, were never typed. They are what they are, and
    say nothing of the others.
    """

    def __init__(self, log: Log, tokens: Iterable[str] = (), stored: Container[str] = ()) -> None:
        self._log = log
        self._stored = stored
        marked = (token for token in set(tokens) if "." in token or "," in token)
        readings = [_readings(tidy(token)) for token in marked if token.lstrip("-") not in stored]
        self.points = any(point is not None and comma is None for point, comma in readings)
        self.commas = any(point is None and comma is not None for point, comma in readings)

    def value(self, token: str, place: int, what: str) -> float:
        """The number, or NaN after logging why there is none."""
        value, doubt = self.reading(token)
        if doubt:
            self._log.error(place, f"{what} is {quoted(token)}, {doubt}")
        return value

    def reading(self, token: str) -> tuple[float, str]:
        """The number, or NaN and why there is none."""
        point, comma = _readings(tidy(token))
        if token.lstrip("-") in self._stored:
            comma = None
        value = comma if point is None else point
        if value is None:
            return math.nan, "which is not a number; write it like 12.5 or 2.1e11"
        if comma is not None and comma != value and ("," in token or self.commas):
            if self.points == self.commas:
                return math.nan, (
                    f"which could mean {value:.15g} or {comma:.15g}, and the file's other numbers do not settle it; "
                    "write it as one of those"
                )
            if self.commas:
                self._log.infer("The decimal mark is a comma, by the file's other numbers.")
                value = comma
            else:
                self._log.infer("The decimal mark is a point, by the file's other numbers.")
        if abs(value) > limits.LARGEST:
            return math.nan, f"past the limit of {limits.LARGEST:g}; check its exponent"
        return value, ""
