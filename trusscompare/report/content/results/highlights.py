"""The answers that a reader looks for first: what carries most, and how far the structure moves."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ....assessment.diagrams import axial_range, curves, largest_movement
from ....comparison import CaseComparison, Comparison
from ....model import Floats, Solution
from ....text.notation import measured, shown, significant
from ....text.words import named
from ..blocks import Paragraph
from . import holds, summary
from .sums import has_parts

_TIE = 1 - 1e-9


class _Peak(NamedTuple):
    size: float
    where: str


_NO_PEAK = _Peak(0, "")


def answers(comparison: Comparison) -> Iterator[Paragraph]:
    """The head of a written report."""
    verdicts = [summary.classification(comparison)]
    if not comparison.instability:
        verdicts.append(summary.agreement(comparison))
    if holds.is_in_question(comparison):
        yield from holds.verdict_blocks(comparison)
        yield from map(without_cheer, verdicts)
        yield from highlights(comparison)
    else:
        yield from (*verdicts, *highlights(comparison), *holds.verdict_blocks(comparison))


def first_answers(comparison: Comparison) -> Iterator[Paragraph]:
    """Those that take no time, for a structure that is being dragged. It is not yet known to hold."""
    yield without_cheer(summary.classification(comparison))
    yield without_cheer(summary.agreement(comparison))
    yield Paragraph("Its strength and its extremes are worked out when the joint rests.", "aside")


def without_cheer(paragraph: Paragraph) -> Paragraph:
    """Beside a structure that may fail, nothing is shown in green."""
    if paragraph.tone == "good":
        return replace(paragraph, tone="flag")
    return paragraph


def highlights(comparison: Comparison) -> Iterator[Paragraph]:
    """Over all the cases, and only where the results are sound."""
    if comparison.verdict not in ("agree", "indeterminate"):
        return
    model = comparison.model
    if has_parts(model):  # which is greatest would depend on the symbols' values
        return
    sentences = []
    kinds: list[tuple[str, str, Callable[[CaseComparison, Solution], _Peak]]] = [
        ("Greatest tension", "force", _tension),
        ("Greatest compression", "force", _compression),
    ]
    if model.is_frame:
        kinds += [("Greatest shear", "force", _shear), ("Greatest moment", "moment", _moment)]
    if all(result.fibres and result.fibres.known[model.members.bends].all() for result in comparison.cases):
        kinds.append(("Greatest stress in a beam", "stress", _stress))
    if model.elastic:
        kinds.append(("Largest movement", "displacement", _movement))
    for name, quantity, find in kinds:
        peaks = [(find(result, result.fea), result.name) for result in comparison.cases if result.fea]
        most = max(peak.size for peak, _ in peaks)
        if most > 0:
            peak, case = next(pair for pair in peaks if pair[0].size >= _TIE * most)
            sentence = f"{name}: {shown(model, quantity).measured(peak.size, significant(4))}, {peak.where}"
            if len(peaks) > 1:
                sentence += f", in case {case}"
            sentences.append(f"{sentence}.")
    yield Paragraph("\n".join(sentences) or "No member carries any force.")


def _tension(result: CaseComparison, fea: Solution) -> _Peak:
    return _axial(result, axial_range(fea).greatest)


def _compression(result: CaseComparison, fea: Solution) -> _Peak:
    return _axial(result, -axial_range(fea).least)


def _axial(result: CaseComparison, forces: Floats) -> _Peak:
    size = float(result.scales.force.clean(forces.max()))
    if size <= 0:
        return _NO_PEAK
    members = np.flatnonzero(forces >= _TIE * size)
    where = f"in {named('member', result.model.member_ids, members[:4].tolist())}"
    if len(members) > 4:
        where += f", and {len(members) - 4:,} more"
    return _Peak(size, where)


def _place(result: CaseComparison, member: int, t: float, by_member: bool = True) -> str:
    model = result.model
    first, second = (model.node_ids[node] for node in model.members.ends[member])
    name = f"in member {model.member_ids[member]}"
    if 0 < t < 1:
        return f"{name}, {measured(t * model.lengths[member], model, 'length', significant(4))} from node {first}"
    node = second if t else first
    if by_member:
        return f"{name} at node {node}"
    return f"at node {node}"


def _along_beams(result: CaseComparison, fea: Solution, kind: str, zero: float) -> _Peak:
    found = curves(fea)[kind].extremes()
    sizes = np.r_[found.greatest, -found.least]
    places = np.r_[found.greatest_at, found.least_at]
    k = int(np.argmax(sizes >= _TIE * sizes.max()))
    if sizes[k] > zero:
        return _Peak(sizes[k], _place(result, k % len(fea.forces), places[k]))
    return _NO_PEAK


def _shear(result: CaseComparison, fea: Solution) -> _Peak:
    return _along_beams(result, fea, "shear", result.scales.force.zero)


def _moment(result: CaseComparison, fea: Solution) -> _Peak:
    return _along_beams(result, fea, "moment", result.scales.moment.zero)


def _stress(result: CaseComparison, fea: Solution) -> _Peak:
    assert result.fibres is not None
    worst = result.fibres.worst()
    sizes = result.stress_scale.clean(np.abs(np.nan_to_num(worst.stress)))
    k = int(np.argmax(sizes >= _TIE * sizes.max()))
    return _Peak(sizes[k], _place(result, k, worst.t[k]))


def _movement(result: CaseComparison, fea: Solution) -> _Peak:
    size, member, t = largest_movement(fea)
    if size > result.scales.displacement.zero:
        return _Peak(size, _place(result, member, t, by_member=False))
    return _NO_PEAK
