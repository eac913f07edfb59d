"""N, V and M at a point, from the free body before it, and what follows from the force in a bar."""

from collections.abc import Iterator

import numpy as np

from ....assessment.scales import Scale
from ....comparison import CaseComparison
from ....statics import CutAt, Power
from ....text.notation import measured, number, shown
from ..blocks import Block, Formula, Fraction, Heading, Paragraph, Symbol, Term
from ..results.points import place_of
from ..worked import Worked
from .beams import SIGNS
from .equations import Product, summed

_MOST_TERMS = 60
_EXPONENTS = {1: "", 2: "²", 3: "³"}


def point_working_blocks(work: Worked) -> Iterator[Block]:
    if work.is_new("points"):
        for cut in work.leads.cuts:
            yield Heading(f"At {place_of(work.result.model, cut.point)}", 2)
            yield from _at_cut(work.result, cut)


def _at_cut(result: CaseComparison, cut: CutAt) -> Iterator[Block]:
    model = result.model
    member = cut.point.member
    at = measured(cut.x, model, "length")
    if model.is_straight_beam:
        left = model.node_ids[int(model.coords[:, 0].argmin())]
        text = f"Cut the beam at x = {at} from node {left}{_beside_node(result, cut)}, and keep the part to the left."
    else:
        start = model.node_ids[model.members.ends[member, 0]]
        text = (
            f"Cut the member at x = {at} from node {start}{_beside_node(result, cut)}, and keep the part before it. "
            f"N is the member's tension at node {start}, less any load on the part that points along it from there."
        )
        if cut.sides:
            text += " That tension is minus the end force along x′."
    if cut.sides:
        text += f" {SIGNS}."
    if any(term.n > 1 and term.factor for side in cut.sides for term in side.moment):
        text += " Over a length d before the cut, a line load w gives w × d and w/2 × d²."
    if any(term.n > 2 and term.factor for side in cut.sides for term in side.moment):
        text += " One that grows by k for each unit of length adds k/2 × d² and k/6 × d³."
    yield Paragraph(text)
    if not model.is_straight_beam:
        yield _line(result, "N", "force", [Power(term, cut.x, 0) for term in cut.axial], cut.x)
    for name, quantity, sides in (
        ("V", "force", [side.shear for side in cut.sides]),
        ("M", "moment", [side.moment for side in cut.sides]),
    ):
        values = [_value(terms, cut.x) for terms in sides]
        if len(sides) == 2 and abs(values[0] - values[1]) > 10 * getattr(result.scales, quantity).zero:
            for terms, side in zip(sides, ("Just before:", "Just after:"), strict=True):
                yield _line(result, name, quantity, terms, cut.x, side)
        elif sides:
            yield _line(result, name, quantity, sides[0], cut.x)
    if model.is_straight_beam and model.spans[member, 0] < 0:
        yield Paragraph(f"Member {model.member_ids[member]} runs from right to left, so its own M has the other sign.")


def _beside_node(result: CaseComparison, cut: CutAt) -> str:
    """At a beam's end, the cut is on that beam's side of whatever acts on the node."""
    model = result.model
    if len(cut.sides) != 1:
        return ""
    member = cut.point.member
    node = model.node_ids[model.members.ends[member, round(cut.point.x / model.lengths[member])]]
    before, after = ("left of", "right of") if model.is_straight_beam else ("before", "after")
    return f", just {before if cut.sides[0].start < cut.x else after} node {node}"


def _value(terms: list[Power], x: float) -> float:
    return sum(factor * (x - origin) ** n for factor, origin, n in terms)


def _line(result: CaseComparison, name: str, quantity: str, terms: list[Power], x: float, label: str = "") -> Formula:
    scale: Scale = getattr(result.scales, quantity)
    products: list[Product] = []
    for term in terms:
        if abs(_value([term], x)) > scale.zero:
            arm = f" × {number(x - term.origin)}{_EXPONENTS[term.n]}" if term.n else ""
            products.append((term.factor, [number(abs(term.factor)) + arm]))
    line: list[Term] = [Symbol(name)]
    if len(products) <= _MOST_TERMS and (len(products) > 1 or any(term.n for term in terms)):
        line += [" = ", *summed(products)]
    answer = measured(float(scale.clean(np.array(_value(terms, x)))), result.model, quantity)
    return Formula([[*line, f" = {answer}"]], [label] if label else [])


def bar_blocks(work: Worked) -> Iterator[Block]:
    """The stresses, strains and elongations that are asked for."""
    lines = []
    for answer in work.leads.answers:
        member = answer.wanted.member
        if answer.quantity == "stress" and answer.members and answer.t is None:
            lines.append(_of_bar(work.result, answer.members[0], "stress", answer.value))
        elif member is not None and answer.wanted.quantity in ("stress", "strain", "elongation"):
            lines.append(_of_bar(work.result, member, answer.wanted.quantity, answer.value))
    if lines:
        yield Heading(f"From the members' forces{work.suffix}")
        yield from lines


def _of_bar(result: CaseComparison, member: int, asked: str, value: float) -> Formula:
    model = result.model
    assert result.best is not None
    name = model.member_ids[member]
    N = Symbol("N", name)
    force = number(float(result.scales.force.clean(result.best.forces[member])))
    EA = number(model.EA[member])
    line: list[Term]
    quantity = asked
    if asked == "stress":
        force = number(value * model.members.A[member])  # where it varies along the bar, this is its greatest
        line = [
            Symbol("σ", name),
            " = ",
            Fraction([N], [Symbol("A")]),
            f" = {force} / {number(model.members.A[member])}",
        ]
    elif asked == "strain":
        line = [Symbol("ε", name), " = ", Fraction([N], [Symbol("EA")]), f" = {force} / {EA}"]
    else:
        quantity = "displacement"
        line = [Symbol("δ", name), " = ", Fraction([N, Symbol("L")], [Symbol("EA")])]
        numbers = f" = {force} × {number(model.lengths[member])} / {EA}"
        if free := model.free_stretch(result.case)[member]:
            line += [" + ", Symbol("α"), "Δ", Symbol("TL"), " + misfit"]
            numbers += f" + ({number(free)})"
        line.append(numbers)
    line.append(f" = {measured(value, model, quantity)}")
    if shown(model, quantity).factor != 1:
        line.append(f" = {shown(model, quantity).measured(value)}")
    return Formula([line])
