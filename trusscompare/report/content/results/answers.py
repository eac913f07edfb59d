"""The answers to the file's questions, as the back of a book gives them: (a) BC: 10 kN (C)."""

from collections.abc import Iterator

from ....comparison import CaseComparison, Comparison
from ....comparison.answers import Answer, Answered, across, answered
from ....model import Model
from ....text.notation import shown, significant
from ....text.words import listed, quoted
from ..blocks import Paragraph
from .load_factors import largest_load
from .places import in_members, member_name, place

_MOST_CASES = 6
_MOST_LINES = 200
_DIGITS = 4
_WAYS = {"x": ("right", "left"), "y": ("up", "down"), "rz": ("anticlockwise", "clockwise")}
_AXIAL = ("force", "stress", "axial force", "greatest tension", "greatest compression", "greatest force")


def answer_blocks(comparison: Comparison) -> Iterator[Paragraph]:
    if not comparison.model.questions:
        return
    cases = comparison.cases
    for result in cases[:_MOST_CASES]:
        found = answered(result, comparison.tolerance)
        lines = [line for each in found for line in _lines(result, each)]
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES:] = [f"And {len(lines) - _MOST_LINES:,} more, which --json has."]
        yield Paragraph("\n".join([_title(result, len(cases)), *lines]))
    if len(cases) > _MOST_CASES:
        yield Paragraph("The answers for the other cases are in --json. Choose one with --case to see them.", "aside")


def _title(result: CaseComparison, cases: int) -> str:
    symbols = result.model.symbols
    if result.case.symbol and symbols:
        return f"Answers for the loads in {result.case.symbol} alone, with {symbols.names['force']} for that:"
    return "Answers:" if cases == 1 else f"Answers in case {result.name}:"


def _lines(result: CaseComparison, found: Answered) -> Iterator[str]:
    asked = found.question.asked
    if found.why_not:
        yield f"({asked.label}) {quoted(asked.text)} is not answered: {found.why_not}."
    for answer in found.answers:
        yield f"({answer.label}) {subject(result.model, answer)}: {stated(result, answer)}"


def subject(model: Model, answer: Answer) -> str:
    """What is asked, with no part of its answer."""
    quantity, member, node, axis, point = answer.wanted
    if node is not None and axis == "rz":
        return f"{'reaction moment at' if quantity == 'reaction' else 'rotation of'} {model.node_ids[node]}"
    if node is not None:
        return f"{quantity} {'at' if quantity == 'reaction' else 'of'} {model.node_ids[node]} in {axis}"
    if point:
        side = {"": "", "left": ", just to the left", "right": ", just to the right"}.get(
            answer.side, f", just {answer.side} the load"
        )
        return f"{quantity} {place(model, point.member, point.x / model.lengths[point.member])}{side}"
    if member is None:
        return quantity
    name = member_name(model, member)
    if quantity == "force":
        return name if name == model.member_ids[member] else f"member {name}"
    return f"{quantity} in {name}"


def stated(result: CaseComparison, answer: Answer) -> str:
    """Its size with a word for its sign where there is one, and where it is found."""
    model = result.model
    if answer.wanted.quantity == "zero-force members":
        return listed([member_name(model, member) for member in answer.members], 40) or "none"
    if answer.wanted.quantity == "largest load":
        return largest_load(result)
    if not answer.value:
        return "none" if answer.wanted.quantity.startswith("greatest") else "0"
    words = senses(model, answer)
    text = shown(model, answer.quantity).measured(abs(answer.value) if words else answer.value, significant(_DIGITS))
    if words:
        text += f" ({words[answer.value < 0]})"
    if answer.t is not None:
        return f"{text}, {place(model, answer.members[0], answer.t, by_member=answer.quantity != 'displacement')}"
    if answer.members and answer.wanted.member is None:
        return f"{text}, {in_members(model, answer.members)}"
    return text


def senses(model: Model, answer: Answer) -> tuple[str, str] | None:
    """The words for a positive value and for a negative one. None where only a sign can say."""
    quantity, member, _, axis, point = answer.wanted
    member = point.member if point else next(iter(answer.members), member)
    if quantity in _AXIAL or quantity.endswith("stress"):
        return "T", "C"
    if quantity == "elongation":
        return "longer", "shorter"
    if axis or quantity == "rotation":
        return _WAYS[axis or "rz"] if model.dim < 3 else None
    if member is None or model.dim != 2:
        return None
    is_level = not model.spans[member, 1]
    if answer.quantity == "moment" and is_level:
        return ("sagging", "hogging") if model.spans[member, 0] > 0 else ("hogging", "sagging")
    is_across = point or model.is_straight_beam or answer.wanted.member is not None
    if answer.quantity == "displacement" and is_across:
        if is_level:
            return _WAYS["y"]
        return _WAYS["x"] if across(model, member) == (1, 0) else ("across it, upward", "across it, downward")
    return None


def not_answered(comparison: Comparison) -> list[str]:
    found = answered(comparison.cases[0], comparison.tolerance)
    return [line for each in found if each.why_not for line in _lines(comparison.cases[0], each)]
