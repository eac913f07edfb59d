"""Numbers and units that take several tokens, such as 8'-4 1/2" and kN·m, and the spellings that have two meanings."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import Any
from unicodedata import numeric

from ...text import units
from .tokens import END, Token, exponent_in_doubt, spelled, typed

_MARKS = {"'": "ft", '"': "in"}
_LONGEST_UNIT = 10  # tokens
_PASTED_POWER = re.compile(r"([\d.] ?[*(] ?10)(-\d\d?|[3-9]|12)(?![\d.^])")
_MIXED_NUMBER = re.compile(r"(-?)(\d{1,9})-(\d{1,3})/(\d{1,3})")  # with no unit, which would settle it
Measure = tuple[tuple[Any, ...], int]  # a tree, and how many tokens it takes


def leading_measure(tokens: Sequence[Token], parameters: Collection[str]) -> Measure:
    """The number that the tokens begin with. Feet and inches come with their units."""
    tokens = [*tokens[:20], *[END] * 20]
    number, at = _number(tokens, parameters)
    if tokens[at].text in ("'", "ft"):
        start = at + 2 if tokens[at + 1].text == "-" else at + 1
        if tokens[start].kind in ("number", "share"):
            inches, count = _number(tokens[start:], parameters)
            if tokens[start + count].text in ('"', "in"):
                return ("+", ("*", number, ("unit", "ft")), ("*", inches, ("unit", "in"))), start + count + 1
    return number, at


def _number(tokens: Sequence[Token], parameters: Collection[str]) -> Measure:
    """Also 1½, 1 1/2, 3-1/2 before a unit, and 10 000."""
    first = tokens[0]
    if first.kind == "share":
        return _share(first), 1
    whole = ("number", first.text)
    if tokens[1].kind == "share":
        return ("+", whole, _share(tokens[1])), 2
    if first.text.isdigit() and tokens[1].gap == " " and _is_proper_fraction(tokens[1:4]):
        return ("+", whole, ("/", ("number", tokens[1].text), ("number", tokens[3].text))), 4
    hyphenated = tokens[1].text == "-" and not (tokens[1].gap or tokens[2].gap) and _is_proper_fraction(tokens[2:5])
    if first.text.isdigit() and hyphenated and any(leading_unit(tokens[5:], parameters, None)):
        return ("+", whole, ("/", ("number", tokens[2].text), ("number", tokens[4].text))), 5
    count = 1
    while len(tokens[count].gap) == 1 and re.fullmatch(r"\d{3}([.,]\d+)?", tokens[count].text):
        count += 1
    return ("number", spelled(tokens[:count])), count


def _share(token: Token) -> tuple[Any, ...]:
    top, bottom = numeric(token.text).as_integer_ratio()
    return "/", ("number", str(top)), ("number", str(bottom))


def _is_proper_fraction(tokens: Sequence[Token]) -> bool:
    top, slash, bottom = tokens
    if slash.text != "/" or slash.gap or bottom.gap or not (top.text + bottom.text).isdecimal():
        return False
    return bottom.kind == "number" and 0 < float(top.text) < float(bottom.text)


def leading_unit(
    tokens: Sequence[Token], parameters: Collection[str], wanted: units.Dimension | None
) -> Iterator[tuple[int, str, units.Dimension]]:
    """Each unit that the tokens could begin with, longest first: its count of tokens, its text and its dimension."""
    if not tokens or tokens[0].text in ("", "-", "*", "+", ")", ",") or tokens[0].kind == "quoted":
        return
    if tokens[0].text in _MARKS:
        yield 1, _MARKS[tokens[0].text], units.LENGTH
    for count in range(min(len(tokens), _LONGEST_UNIT), 0, -1):
        last = tokens[count - 1]
        ends_well = last.kind in ("word", "number") or last.text in ("°", ")", "]")
        words = [token.text for token in tokens[:count] if token.kind == "word"]
        text = spelled(tokens[:count]).replace("[", "(").replace("]", ")")
        if not ends_well or not (words or "°" in text) or text.count("(") != text.count(")"):
            continue
        if wanted in (units.TEMPERATURE, units.EXPANSION):
            text = text.replace("k", "K")
        unit = units.parse(text)
        if unit and not any(word in parameters for word in words[1:]):
            yield count, text, unit.dimension


def doubt_in(tokens: Sequence[Token], parameters: Collection[str]) -> str:
    """It follows the value's text, and shows how to write both readings."""
    for token in tokens:
        if letter := exponent_in_doubt(token.text, parameters):
            factor, _, term = token.text.partition(letter)
            return (
                f"where {typed([token])} could be a power of ten, or a sum with the parameter {letter}; write "
                f"{factor}*10^{term.lstrip('+')} or {factor}*{letter}{term}"
            )
    text = spelled(tokens)
    if (match := _MIXED_NUMBER.fullmatch(text)) and int(match[3]) < int(match[4]):
        sign, whole, top, bottom = match.groups()
        part = f"{top}/{bottom}"
        return (
            f"which could be a mixed number, or a subtraction; write {sign}({whole}+{part}) or ({sign}{whole}-{part})"
        )
    if _PASTED_POWER.search(text):
        power = _PASTED_POWER.sub(r"\1^\2", text)
        arithmetic = _PASTED_POWER.sub(_without_doubt, text)
        return f"which could be a power of ten flattened by pasting, or plain arithmetic; write {power} or {arithmetic}"
    return ""


def _without_doubt(match: re.Match[str]) -> str:
    if match[2].startswith("-"):
        return f"{match[1]}.0{match[2]}"
    return f"{match[0]}.0"
