"""What a student is told: each wrong answer, and the slip that would explain it. It holds nothing of anyone else's."""

import math
from collections.abc import Iterator

import numpy as np

from ..comparison import CaseComparison
from ..comparison.answers import Answer
from ..marking import report
from ..report.content.blocks import Block, Paragraph
from ..report.content.results.answers import stated, subject
from ..report.content.results.places import member_name
from ..report.render.terminal import Terminal
from ..text.notation import number
from .homework import Marked
from .judging import Judged, Outcome
from .roster import Student

_FACTORS = {
    1e3: "Check the units: N and kN, lbf and kip, or mm and m",
    1e6: "Check the units: Pa and MPa, or mm² and m²",
    1e9: "Check the units of E: Pa and GPa",
    12: "Check the units: feet and inches",
    144: "Check the units: square feet and square inches",
    9.81: "Check whether a mass was taken for a weight",
    2: "Check whether a load or a length was halved, or counted twice",
}


def feedback(student: Student, result: CaseComparison, marked: Marked) -> str:
    lines = Terminal().lines(_blocks(student, result, marked))
    return "\n".join(line for line, _ in lines).strip() + "\n"


def _blocks(student: Student, result: CaseComparison, marked: Marked) -> Iterator[Block]:
    yield Paragraph("\n".join(filter(None, [result.model.title, f"{student.name} {student.id}".strip()])))
    if marked.look:
        yield Paragraph("A person will look at this work, since some of it could not be read with certainty.")
    else:
        yield Paragraph(f"Score: {number(100 * marked.score, 3)}%")
    for parts in marked.parts.values():
        yield from (Paragraph(_of_one_part(result, answer, one, bool(marked.look))) for answer, one in parts)
    mark = marked.mark
    if mark is None or mark.error:
        return
    if not marked.parts:
        yield from (report.mismatches(prefix, group) for prefix, group in mark.groups if not group.right.all())
        yield Paragraph(report.outcome(mark))
    if marked.score < 1:
        yield from map(Paragraph, mark.diagnoses)


def _of_one_part(result: CaseComparison, answer: Answer, one: Judged, is_pending: bool) -> str:
    opening = f"({answer.label}) {subject(result.model, answer)}:"
    if one.outcome == Outcome.RIGHT:
        return f"{opening} right."
    if one.outcome == Outcome.DOUBT or (one.outcome == Outcome.MISSING and is_pending):
        return f"{opening} not marked yet."
    right = f"The answer is {stated(result, answer).rstrip('.')}."
    if one.outcome == Outcome.MISSING:
        return f"{opening} no answer was found. {right}"
    return f"{opening} wrong. You gave '{one.given}'. {right} {_slip(result, answer, one.value)}"


def _near(value: float, other: float) -> bool:
    return bool(other) and math.isclose(value, other, rel_tol=0.006)


def _is_rounded(value: float, other: float) -> bool:
    """A search among many results must be stricter, or it finds one by chance."""
    return bool(other) and f"{value:.2e}" == f"{other:.2e}"


def _slip(result: CaseComparison, answer: Answer, value: float) -> str:
    """Said only where the number bears it out. Otherwise it says where to look."""
    if not (math.isfinite(value) and value and answer.value):
        return _where_to_look(result, answer)
    if _near(-value, answer.value):
        return "The size is right, but the sense is reversed."
    if other := _another_result(result, answer, abs(value)):
        return f"Yours is the size of {other}."
    ratio = abs(value / answer.value)
    member = answer.wanted.member
    if answer.wanted.quantity in ("force", "stress") and member is not None and result.model.dim == 2:
        run, rise = np.abs(result.model.spans[member]).tolist()
        if run and rise and (_near(ratio, run / rise) or _near(ratio, rise / run)):
            return "Yours is what comes of taking the member's sine for its cosine."
    for factor, advice in _FACTORS.items():
        if _near(ratio, factor) or _near(1 / ratio, factor):
            return f"Yours is {factor:g} times too {'large' if ratio > 1 else 'small'}. {advice}."
    return _where_to_look(result, answer)


def _another_result(result: CaseComparison, answer: Answer, size: float) -> str:
    model = result.model
    fea = result.fea
    assert fea is not None
    quantity = answer.wanted.quantity
    if answer.wanted.node is not None:
        table = fea.reactions if quantity == "reaction" else fea.displacements
        assert table is not None
        places = [place for place, value in np.ndenumerate(table) if _is_rounded(size, abs(value))]
        return next((f"the {quantity} at {model.node_ids[node]} in {model.axes[axis]}" for node, axis in places), "")
    if answer.quantity not in ("force", "stress") or answer.wanted.point or model.is_frame:
        return ""
    for name, values in {"force": fea.forces, "stress": fea.stresses}.items():
        for member, value in enumerate(values.tolist()):
            if _is_rounded(size, abs(value)) and (name == answer.quantity or member == answer.wanted.member):
                return f"the {name} in {member_name(model, member)}"
    return ""


def _where_to_look(result: CaseComparison, answer: Answer) -> str:
    model = result.model
    quantity, member, _, _, point = answer.wanted
    is_determinate = result.verdict == "agree"
    if answer.quantity in ("displacement", "rotation"):
        return "Check the members' forces first, and then each stiffness and its units."
    if quantity == "reaction" and is_determinate:
        return "Check the equilibrium of the whole structure, with every load in it."
    if point:
        return "Cut the member at that point, and check every force on one side of the cut."
    if member is not None and not model.is_frame:
        first, second = (model.node_ids[node] for node in model.members.ends[member])
        return f"Check that joints {first} and {second} balance with your forces."
    return "Check where it occurs, and every force that you used to find it."
