"""Whether one answer is right. Whatever is in doubt is for a person to look at."""

import re
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ..comparison import CaseComparison
from ..comparison.answers import Answer
from ..marking.groups import HAND_ROUNDING
from ..marking.readers.numbers import NUMBER, tidied, value_and_step
from ..model import Model
from ..report.content.results.answers import senses, subject
from ..text import units
from ..text.ids import member_named
from ..text.notation import shown
from .labelled import Given, numbers_in, says_nothing

_NEAR = 0.01  # of an answer: further off than rounding explains, but near enough for a person to judge
_DIMENSIONS = {
    "force": units.FORCE,
    "moment": units.MOMENT,
    "stress": units.STRESS,
    "displacement": units.LENGTH,
    "rotation": units.ANGLE,
}
_ALSO = {"T": "longer", "C": "shorter", "up": "across it, upward", "down": "across it, downward"}


class Outcome(StrEnum):
    RIGHT = "right"
    WRONG = "wrong"
    MISSING = "missing"
    DOUBT = "look at this"


class Judged(NamedTuple):
    outcome: Outcome
    given: str = ""  # as the student wrote it
    value: float = np.nan  # in the model's units and with our signs
    why: str = ""  # it is in doubt
    is_aside: bool = False  # it holds nothing like an answer, as a blank sheet or a row of the input does not


def judged(result: CaseComparison, answer: Answer, under: str, question: str, tolerance: float | None) -> Judged:
    """`under` is the text under its label. Working ends in its answer, so only the last number can be that."""
    model = result.model
    written = " ".join(under.split())[:80]
    if answer.wanted.quantity == "zero-force members":
        return _list_of_members(model, answer, under)._replace(given=written)
    question = f"{question} {subject(model, answer)}"
    numbers = list(numbers_in(under, question))
    if not numbers and says_nothing(under, question):
        return Judged(Outcome.MISSING)
    fitting = [given for given in numbers if _unit_sizes(model, answer, given.unit)]
    if not fitting:
        why = f"{numbers[-1].unit} is not the unit that was asked for" if numbers else "there is no number in it"
        return Judged(Outcome.DOUBT, written, why=why, is_aside=True)
    if other := _another_member(model, answer, under):
        return Judged(Outcome.DOUBT, written, why=f"it names {other}, which is not the member that was asked for")
    each = [one_number(result, answer, given, tolerance)._replace(given=written) for given in fitting]
    is_right = [one.outcome == Outcome.RIGHT for one in each]
    if len(numbers) == 1 or all(is_right) or (is_right[-1] and fitting[-1].concludes):
        return each[-1]
    return Judged(Outcome.DOUBT, written, why="it has several numbers")


def is_written_in(text: str, model: Model, answer: Answer) -> bool:
    """Whether the answer's size is anywhere in a text, to three figures."""
    sizes = {f"{abs(answer.value) * factor:.2e}" for factor in (1, shown(model, answer.quantity).factor)}
    values = (value_and_step(match[0])[0] for match in NUMBER.finditer(tidied(text[:100_000])))
    return bool(answer.value) and any(f"{abs(value):.2e}" in sizes for value in values)


def _another_member(model: Model, answer: Answer, under: str) -> str:
    named = {member_named(model, name): name for name in re.findall(r"(?<![^\W_])[A-Z]{2}\b", under)}
    named.pop(None, None)
    if answer.wanted.member is None or answer.wanted.member in named:
        return ""
    return next(iter(named.values()), "")


def one_number(result: CaseComparison, answer: Answer, given: Given, tolerance: float | None) -> Judged:
    model = result.model
    if given.unread:
        return Judged(Outcome.DOUBT, why=f"'{given.unread[:20]}' was not understood there")
    sizes = _unit_sizes(model, answer, given.unit)
    words = senses(model, answer) or ("", "")
    said = {_sign_of(sense, words) for sense in given.senses}
    is_unclear = len(said) > 1 or 0 in said or (said == {1} and given.value < 0)
    if is_unclear and (answer.value or given.value):
        return Judged(Outcome.DOUBT, why="it is not plain which way it is meant to act")
    value = abs(given.value) * said.pop() if said and given.value else given.value
    size = min(sizes, key=lambda size: abs(abs(value) * size - abs(answer.value)))
    found = by_value(result, answer, value * size, given.step * size, tolerance)
    if found.outcome != Outcome.WRONG:
        return found
    if (
        not given.senses
        and by_value(result, answer, -found.value, given.step * size, tolerance).outcome == Outcome.RIGHT
    ):
        return _without_a_sense(answer, found)
    factors = (1e3, 1e-3, 1e6, 1e-6, 12, 1 / 12)
    if not given.unit and any(
        abs(abs(found.value) * k - abs(answer.value)) <= _NEAR * abs(answer.value) for k in factors
    ):
        return found._replace(outcome=Outcome.DOUBT, why="it has no unit, and would be right in another")
    return found


def by_value(result: CaseComparison, answer: Answer, value: float, step: float, tolerance: float | None) -> Judged:
    """As `check` allows. A zero is measured against the largest force, and `tolerance` is a share of the answer."""
    error = abs(value - answer.value)
    size = abs(answer.value)
    if not size:
        scale = getattr(result.scales, answer.quantity, None)
        size = 0.05 * scale.size if scale else 0
    if error <= (HAND_ROUNDING if tolerance is None else tolerance) * size or (
        error <= step / 2 * (1 + 1e-9) and error <= _NEAR * size
    ):
        return Judged(Outcome.RIGHT, value=value)
    if tolerance is None and (error <= _NEAR * size or (error <= step / 2 and value)):
        return Judged(Outcome.DOUBT, value=value, why="it is near, but off by more than rounding to three figures")
    return Judged(Outcome.WRONG, value=value)


def _without_a_sense(answer: Answer, found: Judged) -> Judged:
    """The size is right, and only a sign or a word is lacking. A minus on a force in tension is plainly wrong."""
    quantity = answer.wanted.quantity
    if quantity.startswith("greatest") and found.value > 0:
        return found._replace(outcome=Outcome.RIGHT, value=-found.value)
    if (
        found.value < 0
        and quantity in ("force", "stress", "reaction", "greatest tension")
        and answer.wanted.axis != "rz"
    ):
        return found
    return found._replace(outcome=Outcome.DOUBT, why="its size is right, but it lacks our sign, or a word for that")


def _sign_of(sense: str, words: tuple[str, str]) -> int:
    """0 where the word is not one of the two that this answer could have."""
    spellings = {sense, _ALSO.get(sense)}
    return (words[0] in spellings) - (words[1] in spellings)


def _unit_sizes(model: Model, answer: Answer, unit: str) -> list[float]:
    """In the model's units. A number with no unit is in those, or in the ones that its sheet shows."""
    dimension = _DIMENSIONS.get(answer.quantity)
    if not unit or (model.units is None and dimension and dimension != units.ANGLE):
        return [1.0, 1 / shown(model, answer.quantity).factor] if answer.quantity else [1.0]
    if answer.wanted.quantity == "largest load":
        return []
    try:
        return [units.Converter(model.units).factor(unit, dimension or units.NUMBER, "")]
    except units.UnitError:
        return []


def _list_of_members(model: Model, answer: Answer, under: str) -> Judged:
    listing = re.sub(
        r"(?i)zero[- ]force|members?|bars?|\b(?:and|are|is|the|only)\b", " ", under.strip().partition("\n")[0]
    )
    names = [] if re.fullmatch(r"(?i)\W*(?:none|no|nil)\W*", listing) else re.findall(r"\w+(?:[-–]\w+)?", listing)
    members = {member_named(model, name) for name in names}
    if None in members or not listing.strip():
        return Judged(Outcome.DOUBT, why="it is not just a list of the model's members")
    return Judged(Outcome.RIGHT if members == set(answer.members) else Outcome.WRONG)
