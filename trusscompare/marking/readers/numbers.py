"""The numbers in a piece of text, as programs print them."""

import math
import re
from dataclasses import dataclass

from ..entries import last_digit
from .words import NO_WORDS, Words

_NOT_FINITE = r"(?:nan(?:\(ind\))?|inf(?:inity)?|1\.\#(?:inf|ind|qnan)\d*|\#div/0!|\#num!|\#value!)(?!\w)"
_EXPONENT = r"(?:[ed][-+]?\d{1,3}(?!\d)|\ ?[x×*]\ ?10\ ?\^\ ?\(?[-+]?\d{1,3}\)?)"
_WHOLE = r"\d+(?:_\d{3})*"
_SIGN = r"(?:(?<=[=:]\ )[-+]\ |[-+])?"  # it may stand apart after an equals sign
_MINUS_LAST = r"(?:-(?![^\s,;|]))?"
NUMBER = re.compile(
    rf"""(?=[-+.\d\#nis])(?:                                                   # a quick first test
      (?<![\w.])[-+]?(?:{_NOT_FINITE}|(?:\d+\*)?sqrt\(\d+\)(?:/\d+)?|\d+/[1-9]\d*(?![\d.]))
    | {_SIGN}(?:{_WHOLE}\.\d+|(?<![\w.])\.\d+){_EXPONENT}?{_MINUS_LAST}         # with decimals, even against a word
    | (?<![\w^]){_SIGN}{_WHOLE}(?:\.(?!\.))?{_EXPONENT}?{_MINUS_LAST}           # a whole number, but not the 1 of R1
    )""",
    re.I | re.X,
)
_PLAIN = re.compile(r"-?\d{1,30}(?:\.(\d{1,30})|(?<!0))")
_EXACT = re.compile(r"([-+]?)(\d+)?\*?(?:sqrt\((\d+)\))?(?:/(\d+))?")
_SIGNS = str.maketrans({"−": "-", "–": "-", "\u00a0": " ", "≈": "=", "：": ":", "，": ",", "（": "(", "）": ")"})
_NOISE = re.compile(
    r"\ufffd\[[\d;]*m|\ufffd"  # colours, and control characters
    r"|(?:np\.|numpy\.)?(?:float|int)(?:32|64)\(([^()]*)\)"
    r"|\bQ\d\d?\.(?= [^\W\d])|<Figure size [^>]*>"
    r"|dtype ?[=:] ?[\w.]+|(?:array|[mM]atrix|tensor)(?=\(\[)"
)
_RAISED = re.compile(r"(?<=\d) ?[x×*·] ?10([⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}|-\d\d?(?![\d.]))")  # a PDF's text has 10-3
_LOWERED = str.maketrans("⁻⁺⁰¹²³⁴⁵⁶⁷⁸⁹", "-+0123456789")
_ROW = re.compile(r"^[ \t]*\d.*", re.M)
_OVERFLOW = re.compile(r"\*{4,}")  # as Fortran prints a number that is too wide
_STAMP = re.compile(r"(?<![\d.])\d{1,4}(?:([/:])\d\d?\1|-\d\d-|\.\d\d?\.)\d{1,4}(?![\d.]*[eE])")
# The middle of "F = -15/0.6 = -25", with the sign before it.
_ARITHMETIC = re.compile(r"=(?=[^=\n]{0,80}[*/×·^])(?:[-+*/×·^()\d. ]|sqrt|sin|cos|tan){3,80}(?== *[-+]?[\d.])")
_DECIMAL_COMMA = re.compile(r"(?<![\d,\[(])(?:0,\d+|\d+,(?:\d{1,2}|\d{4,})|\d{4,},\d+)(?![\d,])")
_COMMA_SEPARATED = re.compile(r"[^\W\d],[^\W\d]|\.\d+,[-\d]|\d,-\d")
_GROUPED_CELL = re.compile(r"(?<=[;\t])[-−]?[1-9]\d{0,2}(?:[. \u00a0\u202f]\d{3})+,\d+(?=[;\t\r\n]|$)")
_THOUSANDS = r"(?<![\d.,])[1-9]\d{0,2}(?:,\d{3})+(?![\d]|,\d)"


@dataclass(eq=False, slots=True)
class Number:
    """One printed number, with what stands near it."""

    line: int
    start: int
    end: int
    value: float
    step: float  # the worth of its last digit
    could_be_id: bool = False  # a small whole number
    is_id: bool = False  # as in "member 3"
    is_count: bool = False  # as in "step 3". It is passed over as an id is, but names nothing
    bracketed: bool = False  # which may stand for a minus
    alone: bool = False  # the only number under its label
    sense: int = 0  # 1 beside a T, and -1 beside a C
    own: Words = NO_WORDS  # its label, or the header of its column
    around: Words = NO_WORDS  # the rest of its line, and the heading
    ids: tuple[str, ...] = ()  # what could be ids, before it on its line
    subject: tuple[str, ...] = ()  # the same, on a line above such as "Node 4"
    case: str | None = None
    section: int = 0  # the same for all that stand under one heading
    said: str = ""  # where words stand for it, as `said.py` has them: sense, place, none or unread
    remarks: tuple[str, ...] = ()  # the words of its row, of which some may give its sign in a way that is not read

    @property
    def axis(self) -> str:
        return self.own.axis or self.around.axis

    @property
    def as_id(self) -> str:
        return f"{self.value:.0f}"


def value_and_step(text: str) -> tuple[float, float]:
    """A number that is not finite comes back as NaN or infinity, and one that is exact has a step of 0."""
    if plain := _PLAIN.fullmatch(text):  # as most are
        return float(text), 10.0 ** -len(plain[1]) if plain[1] else 1.0
    text = text.lower().replace(" ", "")
    if text.endswith("-"):
        text = "-" + text[:-1].lstrip("+-")
    if "^" in text:
        text = re.sub(r"[x×*]10\^\(?", "e", text).rstrip(")")
    try:
        value = _value(text)
    except (ValueError, ZeroDivisionError):
        return math.nan, 0.0
    if abs(value) > 1e150:
        return math.inf, 0.0
    is_exact = "/" in text or "sqrt" in text or math.isnan(value) or (value == 0 and "e" in text)
    return value, 0.0 if is_exact else last_digit(text)


def _value(text: str) -> float:
    exact = _EXACT.fullmatch(text)
    if exact is None:
        return float(text.replace("d", "e"))
    sign, factor, root, divisor = exact.groups()
    return float(sign + (factor or "1")) * math.sqrt(float(root or 1)) / float(divisor or 1)


def tidied(text: str) -> str:
    """The text with one decimal mark, and without dates, wrappers or arithmetic. Every character keeps its place."""
    text = _NOISE.sub(_blanked, _with_groups_joined(text).translate(_SIGNS))
    text = _RAISED.sub(lambda match: f"e{match[1].translate(_LOWERED)}".ljust(len(match[0])), text)
    if "****" in text:
        text = _ROW.sub(lambda row: _OVERFLOW.sub(lambda stars: "nan".rjust(len(stars[0])), row[0]), text)
    for passed_over in (_STAMP, _ARITHMETIC):
        text = passed_over.sub(lambda match: " " * len(match[0]), text)
    if "," not in text:
        return text
    separated = _COMMA_SEPARATED.search(text) and ";" not in text
    if not separated and not re.search(r"\d\.\d", text) and _DECIMAL_COMMA.search(text):
        return re.sub(r"(?<=\d),(?=\d)", ".", text)
    thousands = rf'(?:(?<=["\s])|(?<=["\s]-))(?<!\n){_THOUSANDS}' if separated else _THOUSANDS
    return re.sub(thousands, lambda match: match[0].replace(",", "_"), text)


def _with_groups_joined(text: str) -> str:
    """8.333,33 and 8 333,33 are one number each, where semicolons or tabs part the cells."""
    if "," not in text or not (";" in text or "\t" in text):
        return text
    return _GROUPED_CELL.sub(lambda match: re.sub(r"[.\s]", "_", match[0]), text)


def _blanked(match: re.Match[str]) -> str:
    before = match.start(1) - match.start() if match[1] else 0
    return (" " * before + (match[1] or "")).ljust(len(match[0]))
