"""Answers as a student writes them under their labels: `a) 12.5 kN (C)`."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..marking.readers.numbers import NUMBER, tidied, value_and_step
from ..marking.readers.words import is_unit

_LONGEST = 5000  # characters that are read of the end of one answer's working
_CONCLUDES = re.compile(r"\b(?:final|answer|ans|therefore|hence)\b.*\d", re.I)
_OPENING = r"(?:(?:q|question|part|ans|answer|problem)\.? ?)?"
_AN_ID = re.compile(
    r"(?:\b(?:member|bar|element|joint|node|support|point|page|lecture|figure|table)s? ?#?|[^\W\d]|\d[-–]|_\{?)$",
    re.I,
)
_UNIT = re.compile(r"[ \t,]*[(\[]?([^\W\d_][^\s,;:=()\[\]|]*(?:[ ·*-](?:m|mm|ft|in(?! \w))\b)?|°)")
_A_JOINT = re.compile(r"\b(?i:at|of|about|from|joint|node|point|support)(?: (?i:joint|node))? [A-Z]\b")
_GLUE = re.compile(r"(?i:the|a|in|at|is|of|and|by|ans|answer|approx|force|member|reaction|zero|q|sf)|[A-Z]{2}")
_TURNING = re.compile(r"\b(?:not|isn.t|negative|opposite|positive|wrong|or)\b", re.I)
_SECOND_THOUGHT = re.compile(
    r"\b(?:correct(?:ion|ed)|edit|update|redid|redone|instead|should (?:be|have|read)"
    r"|ignore|actually|oops|mistake|typo)\b",
    re.I,
)
_SENSES = {
    "T": r"(?<![\w-])(?-i:T)(?!\w)|\(t\)|\btensi|\btens\b|\btie\b",
    "C": r"(?<![\w-])(?-i:C)(?!\w)|\(c\)|\bcompr|\bcomp\b|\bstrut\b",
    "up": r"\bup(?:wards?)?\b|↑",
    "down": r"\bdown(?:wards?)?\b|↓",
    "right": r"\bright(?:wards?)?\b|→",
    "left": r"\bleft(?:wards?)?\b|←",
    "anticlockwise": r"\b(?:anti|counter)[- ]?clockwise|\b[ac]cw\b|↺",
    "clockwise": r"(?<!anti[- ])(?<!counter[- ])\bclockwise|\bcw\b|↻",
    "sagging": r"\bsagg",
    "hogging": r"\bhogg",
    "longer": r"\blonger|\blengthen|\bstretch",
    "shorter": r"\bshort",
}


class Given(NamedTuple):
    """One number under a label."""

    value: float
    step: float  # the worth of its last digit
    unit: str
    senses: frozenset[str]  # the words after it that give its sign
    concludes: bool  # it is alone on its line, or ends a chain of equals signs
    unread: str  # a word beside it that may change its meaning


def under_labels(text: str, labels: Sequence[str], parameters: Collection[str]) -> tuple[list[tuple[str, str]], str]:
    """Each label that is used, with the text under it; and the rest of the text, with the lines where they were."""
    marks = list(_label_pattern(labels, parameters).finditer(text))
    by_lower = {form: label for label in labels for form in (label.lower().replace(".", ""), label.lower())}
    found = []
    rest = list(text)
    for mark, following in pairwise([*marks, None]):
        assert mark is not None
        under = text[mark.end() : following.start() if following else len(text)]
        digit = re.search(r"\d|$", under)
        assert digit is not None
        paragraph, *later = re.split(r"\n\s*\n", under[digit.start() :], maxsplit=1)
        conclusions = filter(_CONCLUDES.search, "".join(later).split("\n"))
        under = "\n".join([under[: digit.start()] + paragraph, *conclusions])
        label = next(filter(None, mark.groups())).lower()
        found.append((by_lower[label], under))
        first_line = len(under.partition("\n")[0])
        rest[mark.start() : mark.end() + first_line] = " " * (mark.end() + first_line - mark.start())
    return found, "".join(rest)


def _label_pattern(labels: Sequence[str], parameters: Collection[str]) -> re.Pattern[str]:
    """A capital or a digit needs a bracket, since A may be a joint and 1 a member. `a = 3` may be a parameter."""

    def any_of(chosen: Collection[str]) -> str:
        either = "|".join(map(re.escape, sorted(chosen, key=len, reverse=True))) or "(?!)"
        return re.sub(r"(?<=[a-z])\\\.", r"\\.?", either)  # d1 is d.1

    lettered = [label for label in labels if not label[0].isdigit()]
    forms = [
        rf'^[ \t"*#•-]*{_OPENING}\(?({any_of(labels)})\)[*:]*',
        rf'^[ \t"*#]*(?:q|question|part|ans|answer)\.? ?({any_of(labels)})(?![\w.]\d|\w)[.:=]?',
        rf"^[ \t]*({any_of(labels)})\.(?=[ \t])",
        rf'^[ \t"]*(?-i:({any_of(lettered)}))"?(?: ?[:\t,;]| - |  )',
        rf"^[ \t]*(?-i:({any_of([label for label in lettered if label not in parameters])})) ?=",
        rf"(?<=[ \t,;])\(?(?-i:({any_of(lettered)}))\)(?=[^\n(]*\d)",
    ]
    return re.compile("|".join(forms), re.I | re.M)


def numbers_in(under: str, question: str) -> Iterator[Given]:
    """Without ids, arithmetic, and a distance that is copied from the question. Its words run on to the next number."""
    text = tidied(_as_digits(under[-_LONGEST:]))
    matches = [match for match in NUMBER.finditer(text) if not _is_no_answer(match, question)]
    for match, following in pairwise([*matches, None]):
        assert match is not None
        after = text[match.end() : following.start() if following else len(text)]
        unit = _unit_in(after)
        on_its_line, _, below = _A_JOINT.sub(" ", after.replace(unit, " ", 1)).partition("\n")
        before = text[: match.start()].rpartition("\n")[2]
        senses = _senses_in(on_its_line) or _senses_in(_without(question, before), spelt=True)
        if not following:
            senses |= _senses_in(below, spelt=len(below.split()) > 1)
        others = [
            word for word in re.findall(r"[^\W\d_]+", _without(question, on_its_line)) if not _GLUE.fullmatch(word)
        ]
        unread = next(iter(_TURNING.findall(f"{before} {after}") or ([] if senses or following else others)), "")
        is_first = not any(match.start() - len(before) <= other.start() < match.start() for other in matches)
        concludes = is_first or re.search(r"[\d)] ?(?:[a-z]\S{0,7}|N)? ?= ?$", before) is not None
        yield Given(*value_and_step(match[0]), unit, senses, concludes, unread)


def has_a_second_thought(text: str) -> bool:
    return _SECOND_THOUGHT.search(text) is not None


def says_nothing(under: str, question: str) -> bool:
    """As a label does that is left blank, or that only repeats its question."""
    words = re.findall(r"\w+", _without(question, under))
    return all(_GLUE.fullmatch(word) or is_unit(word) for word in words)


def _as_digits(text: str) -> str:
    return re.sub(r"(?im)\b(?:zero|none|nil)\b(?=\W*$|[- ]force member\W*$)", "0", text)


def _is_no_answer(match: re.Match[str], question: str) -> bool:
    before = match.string[: match.start()].rpartition("\n")[2]
    after = match.string[match.end() :].partition("\n")[0]
    if match[0].isdigit() and (_AN_ID.search(before) or re.match(r"[-–]\d+\)?\s*[:=)]", after)):
        return True
    is_a_place = re.search(r"\b(?:at|of|in|from|x ?=) ?$", before) and re.search(r"[:=]|\bis\b", after)
    return bool(is_a_place or (re.match(r" ?\S* from\b", after) and match[0] in question))


def _unit_in(after: str) -> str:
    match = _UNIT.match(after)
    options = [match[1].rstrip("."), match[1].split()[0].rstrip(".")] if match else []
    return next((name for name in options if name not in ("T", "C") and is_unit(name)), "")


def _senses_in(text: str, spelt: bool = False) -> frozenset[str]:
    """Before a number, only a word that is `spelt` out is a sense: there, C is a joint."""
    if spelt:
        text = re.sub(r"\b[TC]\b", "", text)
    return frozenset(name for name, pattern in _SENSES.items() if re.search(pattern, text, re.I))


def _without(question: str, text: str) -> str:
    asked = {word.lower() for word in re.findall(r"\w+", question)} | {"left", "right"}
    return " ".join(word for word in re.findall(r"\S+", text) if word.lower().strip(":,") not in asked)
