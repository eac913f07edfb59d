"""The fixed-end moments and shears, span by span."""

from collections.abc import Iterator

import numpy as np

from ....comparison import CaseComparison
from ....model import Floats
from ....statics import Loading, loading_of
from ....text.notation import number, units_of
from ..blocks import Block, Formula, Heading, Paragraph, Symbol, Term
from ..span_formulas import FIXED_END_MOMENTS, LETTERS, MOST_LOADS, at_ends, curvature_line, loads_across
from ..statics.equations import Product, summed

_MOST_SPANS = 12
_MOMENTS = [Symbol("M", "i"), Symbol("M", "j")]


def fixed_end_blocks(result: CaseComparison, fixed_end: Floats | None, suffix: str) -> Iterator[Block]:
    """`fixed_end` is the solver's, (m, 6)."""
    model = result.model
    if fixed_end is None:
        return
    beams = np.flatnonzero(model.members.beam).tolist()
    spans = [step for member in beams for step in _span(result, member, fixed_end[member])]
    if not spans:
        return
    yield Heading(f"Fixed-end forces, span by span{suffix}{units_of(model, 'force', 'moment')}", 2)
    yield Paragraph(
        f"Clamp each beam at its first end i and its second end j. {LETTERS} The end moments M are counter-clockwise "
        "on the beam. Moments about j, and then the sum of the forces, give the shears V along its own y."
    )
    for span in spans[:_MOST_SPANS]:
        yield from span
    if len(spans) > _MOST_SPANS:
        yield Paragraph(f"The other {len(spans) - _MOST_SPANS} spans are worked in the same way.", "aside")


def _span(result: CaseComparison, member: int, forces: Floats) -> Iterator[list[Block]]:
    model = result.model
    case = result.case
    length = model.lengths[member]
    along = model.spans[member] / length
    loading = loading_of(model, case, member)
    curvature = -model.strain_gradient(case)[member] * model.members.bends[member]
    loads = loads_across(loading, along, length, model.EI[member], curvature)
    if not loads:
        return
    lines: list[Block] = []
    if curvature and case.dT_across is not None:
        lines.append(curvature_line(model.members.alpha[member], -case.dT_across[member], model.members.h[member]))
    formulas, clamped = at_ends(loads, FIXED_END_MOMENTS, [[name] for name in _MOMENTS])
    moments = result.scales.moment.clean(forces[[2, 5]])
    lines += formulas
    if model.members.hinge[member].any():
        lines.append(_hinges(model.members.hinge[member], clamped, moments))
    if len(loads) <= MOST_LOADS:
        lines.append(_shears(loading, along, length, moments, result.scales.force.clean(forces[[1, 4]])))
    first, second = (model.node_ids[node] for node in model.members.ends[member])
    yield [Paragraph(f"Member {model.member_ids[member]}, from {first} to {second}:"), *lines]


def _hinges(hinged: Floats, clamped: Floats, moments: Floats) -> Formula:
    """Letting an end go carries half of its moment over to the other."""
    lines: list[list[Term]] = []
    for end, name in enumerate(_MOMENTS):
        if hinged[end]:
            lines.append([name, " = 0"])
        else:
            carried = f"{number(clamped[end])} − ({number(clamped[1 - end])}) / 2"
            lines.append([name, f" = {carried} = {number(moments[end])}"])
    return Formula(lines, ["Let the hinge go:"])


def _shears(loading: Loading, along: Floats, length: float, moments: Floats, shears: Floats) -> Formula:
    turning: list[Product] = []
    forces: list[Product] = []
    for load in loading.resultants():
        down = float(load.force @ [along[1], -along[0]])
        if abs(down) > 1e-12 * np.abs(load.force).max():
            turning.append((down, [f"{number(abs(down))} × {number(length - load.at)}"]))
            forces.append((down, [number(abs(down))]))
        if load.couple:
            turning.append((load.couple, [number(abs(load.couple))]))
    turning += [(moment, [number(abs(moment))]) for moment in moments if moment]
    forces.append((-shears[0], [number(abs(shears[0]))]))
    first: list[Term] = [Symbol("V", "i"), " = (", *summed(turning), f") / {number(length)} = {number(shears[0])}"]
    return Formula([first, [Symbol("V", "j"), " = ", *summed(forces), f" = {number(shears[1])}"]], ["Shears:"])
