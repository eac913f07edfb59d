"""Results that are given in words: "member 3 is in tension", "zero-force members: 2, 5", "the worst is member 4"."""

import math
import re
from itertools import groupby

from .headings import Headings
from .labels import Labels
from .numbers import Number
from .statements import Statement
from .words import PROMPT, Words, classes_of, words_of

Ids = tuple[str, ...]
_PLURAL = re.compile(r"\b(?:members|elements|bars|rods)\b", re.I)
_ONLY_SENSES = re.compile(r"(?:[^,;:=\t]+[,;:=\t]|\w+ )?(?:\W*\b(?:[TC]|(?i:tension|compression))\b)+\W*")
_STATES = re.compile(r"\b(?:is|are|was|were|takes?|carries|carry|moves?|goes|acts?|points?)\b.*\w|[:=] *\S", re.I)
_EXPLAINS = re.compile(
    r"\b(?:means?|indicat\w+|denot\w+|shown|marked|legend|note)\b|\b[TC] ?[=:(] ?(?:tens|comp)|T/C"
    r"|\b(?:positive|negative) ?[=:]",
    re.I,
)
_IN_WORDS = re.compile(
    r"\b(?:same as|equals?|zero|one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen|\w+ty)\b"
    r"(?: (?:k|lb|pound|newton|[cm]?m|inch)\w*\b|\W*$| \w+_|(?<=same as))|\b(?:is|are) no\b",
    re.I,
)
_VERB = re.compile(
    r"\b(?:is|are|was|were|gets?|will|would|can|could|must|carr(?:y|ies)|takes?|fails?|govern\w*)\b", re.I
)
_OF_THE_INPUT = re.compile(
    r"\b(?:nodes?|joints?|between|connect|from|creat|add|defin|assembl|read|ha(?:s|ve)|made|given|follow|below|mean|shown)",
    re.I,
)
_GLUE = re.compile(
    r"(?i)the|a|is|are|in|under|and|or|but|while|also|both|all|state|type|nature|status|no|zero|unstressed|between|to|"
    r"it|so|therefore|hence|thus|esta|está|em|en|auf|[^\W\d]{1,2}"
)
_OF_A_SENSE = {"member", "node", "forces", "stresses", "axial", "tension", "compression", "of", "answer", "index"}
_UNREAD_PART = re.compile(  # of a line whose numbers are read
    r"\b(?:towards?|away from|inwards?|outwards?|(?:push|pull)(?:e?s|ing) on)\b"
    r"|\b(?:is|are) no (?:\w+ )?(?:reaction|force|movement|displacement|deflection)"
    r"|^\s*\w*(?:argm(?:ax|in)|idx)\w* ?[=:] *\d+\s*$",
    re.I,
)
_NONE = re.compile(r"zero[- _]?force[\w ]*[:=] *(?:none|\[\]|set\(\)|\{\})|\bno zero[- ]force", re.I)


def said_in(statement: Statement, place: int, above: Headings, labels: Labels) -> list[Number]:
    """A number for each thing that the statement says with ids and words alone. What it says may be `unread`."""
    text = statement.text
    has_unread_part = bool(statement.values and _UNREAD_PART.search(text))
    if not (has_unread_part or all(number.could_be_id for number in statement.numbers)) or PROMPT.search(text):
        return []
    words = words_of(text)

    def number(said: str, ids: Ids = (), value: float = 0, step: float = 0) -> Number:
        end = statement.start + len(text)
        return Number(place, end, end, value, step, alone=True, own=words, ids=ids, said=said, sense=statement.sense)

    if has_unread_part and not words.other:
        return [number("unread")]
    if has_unread_part or words.sign or (statement.values and not _are_names(statement, above)):
        return []
    is_heading = text.rstrip().endswith((":", "="))
    if _NONE.search(text):
        return [number("none")]
    if words.summary in ("greatest", "least") and not words.other:
        is_about_results = (words.kinds or statement.sense) and words.noun and statement.ids
        if is_about_results and not is_heading:
            return [number("place", statement.ids, step=math.inf)]
        return [number("unread")] if _speaks_of_a_member(statement, words) and not is_heading else []
    parts = list(labels.names_and_senses(text.replace("T/C", "")))
    senses = [part for part in parts if isinstance(part, int)]
    if parts and not senses and above.sense and not any(statement.pattern):  # names under "Members in tension:"
        return [number("sense", ids, above.sense) for ids in parts if isinstance(ids, tuple)]
    if senses and len(senses) < len(parts) and _is_wholly_read(statement):
        return [number("sense", ids, sense) for ids, sense in _paired(parts, bool(_PLURAL.search(text)))]
    has_only_senses = senses and not is_heading and _ONLY_SENSES.fullmatch(text)
    if has_only_senses and len(senses) == len(parts) and not _is_a_header(text, senses):
        return [number("sense", (), sense) for sense in senses]
    if has_only_senses and not words.noun:  # a row of T and C, in which C may be a joint
        return [number("unread")]
    is_a_claim = _states_a_result(statement, words, senses) or _speaks_of_a_member(statement, words)
    return [number("unread")] if is_a_claim and not is_heading else []


def _is_wholly_read(statement: Statement) -> bool:
    """Whether it has only names, senses and the words that join them. Any other word may turn its meaning."""
    if re.search(r"\?|\bnot?\b(?! force)", statement.text, re.I):
        return False
    rest = re.findall(r"[^\W\d_]+", " ".join(statement.pattern))
    return all(_GLUE.fullmatch(word) or classes_of(word) & _OF_A_SENSE for word in rest)


def _speaks_of_a_member(statement: Statement, words: Words) -> bool:
    """Whatever is said of a member is taken for a result, unless it is plainly about the input."""
    text = statement.text
    names_one = statement.ids and any(label.words.noun == "member" for label in statement.labels)
    if not names_one or words.other or _OF_THE_INPUT.search(text):
        return False
    label, colon, answer = re.split(r"([:=])|$", text, maxsplit=1)
    is_plain_list = all(classes_of(word) & {"member", "index"} for word in label.split())  # "Members: AB, BC"
    is_the_answer = colon and not is_plain_list and re.fullmatch(r"(?:\W*(?:F_?)?(?:[A-Z]{2}|\d+)\b)+\W*", answer)
    return bool(is_the_answer or _VERB.search(text) or re.search(r"[A-Z]{2} ?= ?-?(?:F_?)?[A-Z]{2}\b", text))


def _is_a_header(text: str, senses: list[int]) -> bool:
    """As "Member  Tension  Compression" is."""
    return len(senses) <= 2 and words_of(text).noun != ""


def _states_a_result(statement: Statement, words: Words, senses: list[int]) -> bool:
    """As "the rafters are in tension", "node 2 moves upward" and "F_EH = same as F_AF" do."""
    if re.search(r"\?\s*\w", statement.text):  # a question, and its answer
        return bool(senses)
    if not _STATES.search(statement.text) or _EXPLAINS.search(statement.text):
        return False
    is_about_results = words.kinds or words.noun == "support" or (statement.ids and statement.labels[0].words.hint)
    return bool(
        senses or (is_about_results and not words.other and (words.directed or _IN_WORDS.search(statement.text)))
    )


def _are_names(statement: Statement, headings: Headings) -> bool:
    """Whether small whole numbers are members, and not their forces."""
    first = statement.labels[0]
    above = headings.words
    if any(label.unit for label in statement.labels) or first.ids:
        return False
    if _PLURAL.search(statement.text):
        return True
    if len(statement.values) < len(statement.numbers):
        return False
    is_list = statement.sense and first.states and len(statement.numbers) > 1  # "Tension: 1, 2, 5"
    if headings.sense and not any(statement.pattern) and not above.kinds:
        return "," in statement.text or len(statement.numbers) == 1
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
