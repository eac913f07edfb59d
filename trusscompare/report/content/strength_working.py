"""Sections, stresses, buckling loads and sizes, each in symbols and then in numbers."""

import re
from collections.abc import Iterator

import numpy as np

from ...assessment.strength.resistance import euler_load, weakest_rigidity
from ...comparison import CaseComparison, Comparison
from ...model import SHAPES, Floats, Ints, Model, Shape
from ...text.notation import measured, number, shape_in_words, significant
from ...text.words import named
from .blocks import Block, Formula, Fraction, Heading, Paragraph, Symbol, Term
from .results import holds

_MOST = 4  # of each kind that are written out


def strength_working_blocks(comparison: Comparison) -> Iterator[Block]:
    """For the case that governs, or else the first."""
    model = comparison.model
    result = comparison.case()
    if holds.is_asked(comparison) and (worst := holds.worst(comparison)):
        result = worst.result
    if model.symbols or result.fea is None:
        return
    suffix = ""
    if len(comparison.cases) > 1:
        suffix = f", case {result.name}"
    parts = {
        "Section properties": list(_sections(model)),
        f"Stress in the beams{suffix}": list(_stresses(result)),
        f"Buckling{suffix}": list(_buckling(result)),
        f"Sizes{suffix}": list(_sizes(result)),
    }
    if any(parts.values()):
        yield Heading("Stress and size, worked")
    for title, blocks in parts.items():
        if blocks:
            yield from (Heading(title, 2), *blocks)


def _greatest(values: Floats) -> Ints:
    """The few members with the greatest, in their own order."""
    sizes = np.nan_to_num(np.abs(values))
    rows = np.sort(np.argsort(-(sizes / (sizes.max() or 1)).round(12), kind="stable")[:_MOST])
    return rows[sizes[rows] > 0]


def _others(shown: Ints, values: Floats) -> Iterator[Paragraph]:
    if np.count_nonzero(np.nan_to_num(values)) > len(shown):
        yield Paragraph("Those are the greatest. The others in the results are found alike.", "aside")


def _over(top: float, bottom: float) -> Fraction:
    return Fraction([number(top)], [number(bottom)])


def _sections(model: Model) -> Iterator[Block]:
    members = model.members
    used = np.unique(members.section[members.section >= 0])
    for k in used[:_MOST]:
        shape = members.shapes[k]
        own = np.flatnonzero(members.section == k)
        yield Paragraph(f"The section of {named('member', model.member_ids, own)} is {shape_in_words(shape, model)}.")
        yield _property(Symbol("A"), "A", shape, model, "area")
        yield _property(Symbol("I"), "I", shape, model, "inertia")
        if shape.I_sideways < shape.I and np.isfinite(euler_load(model)[own]).any():
            yield _property(Symbol("I", "weak"), "I_sideways", shape, model, "inertia")
        if members.beam[own].any():
            yield _modulus(model, int(own[members.beam[own]][0]), [])
    if len(used) > _MOST:
        yield Paragraph("The other sections are worked out alike.", "aside")
    by_depth = (members.section < 0) & np.isnan(members.S) & np.isfinite(members.section_modulus) & model.may_bend
    _, firsts = np.unique(members.section_modulus[by_depth], return_index=True)
    for member in np.flatnonzero(by_depth)[np.sort(firsts)[:_MOST]].tolist():
        yield _modulus(model, member, [f"{model.member_ids[member]}:"])


def _property(symbol: Symbol, name: str, shape: Shape, model: Model, quantity: str) -> Formula:
    kind = SHAPES[shape.kind]
    formula = getattr(kind, name)
    sizes = dict(zip(kind.sizes, shape.sizes, strict=True))
    pieces = re.split("([A-Z])", formula)
    in_symbols: list[Term] = [Symbol(piece) if piece in sizes else piece.replace("·", "") for piece in pieces]
    in_numbers = "".join(_base(sizes[piece]) if piece in sizes else piece.replace("·", " × ") for piece in pieces)
    return Formula(
        [[symbol, " = ", *in_symbols, f" = {in_numbers} = {measured(getattr(shape, name), model, quantity)}"]]
    )


def _base(size: float) -> str:
    """A number that may be raised to a power."""
    text = number(size)
    return f"({text})" if "e" in text else text


def _modulus(model: Model, member: int, label: list[Term]) -> Formula:
    S = model.members.section_modulus[member]
    h = model.members.h[member]
    line: list[Term] = [Symbol("S"), " = ", Fraction(["2", Symbol("I")], [Symbol("h")]), " = "]
    line += [Fraction([f"2 × {number(S * h / 2)}"], [number(h)]), f" = {measured(S, model, 'section modulus')}"]
    return Formula([line], label)


def _stresses(result: CaseComparison) -> Iterator[Block]:
    model = result.model
    members = model.members
    fibres = result.fibres
    if result.capacity and result.capacity.of_members.bent_bars.any():
        fibres = result.capacity.of_members.bent_fibres(result.capacity.given)
    if not fibres:
        return
    worst = fibres.worst()
    stresses = result.scales.moment.times(float(fibres.per_modulus.max())).clean(worst.stress)
    shown = _greatest(stresses)
    if len(shown):
        yield Paragraph(
            "The stress is greatest in the outer fibres: N/A + M/S on the local -y face, and N/A − M/S on the other. "
            "Each beam is taken at its worst place, on its worse face."
        )
    if len(bars := shown[~members.beam[shown]]):
        yield Paragraph(f"A load across a bar bends it as a simple span: {named('member', model.member_ids, bars)}.")
    for k in shown.tolist():
        N = float(result.scales.force.clean(worst.N[k]))
        M = float(result.scales.moment.clean(worst.M[k]))
        sign = " + " if M * stresses[k] >= 0 else " − "
        symbols: list[Term] = [sign.strip(" +"), Fraction([Symbol("M")], [Symbol("S")])]
        numbers: list[Term] = [sign.strip(" +"), _over(M, members.section_modulus[k])]
        if N:
            symbols = [Fraction([Symbol("N")], [Symbol("A")]), sign, symbols[1]]
            numbers = [_over(N, members.A[k]), sign, numbers[1]]
        lines = [[Symbol("σ"), " = ", *symbols, " = ", *numbers, f" = {measured(stresses[k], model, 'stress')}"]]
        if np.isfinite(limit := members.stress_limit[k]):
            lines.append(
                ["share of the limit = ", _over(abs(stresses[k]), limit), f" = {number(abs(stresses[k]) / limit, 3)}"]
            )
        label: list[Term] = [f"{model.member_ids[k]}, ", Symbol("x"), f" = {number(worst.t[k] * model.lengths[k])}:"]
        yield Formula(lines, label)
    yield from _others(shown, stresses)


def _buckling(result: CaseComparison) -> Iterator[Block]:
    """Where a length factor or a section has a part in it."""
    model = result.model
    members = model.members
    if not result.capacity:
        return
    euler = euler_load(model)
    is_plain = np.isnan(members.length_factor) & (members.section < 0)
    shares = np.where(is_plain, 0, result.capacity.of_members.thrust(result.capacity.given) / euler)
    shown = _greatest(shares)
    if len(shown):
        yield Paragraph("K is the length factor. A member with a section buckles about its weaker axis.")
    for k in shown.tolist():
        K = number(np.nan_to_num(members.length_factor[k], nan=1))
        symbols = Fraction(["π²", Symbol("EI")], ["(", Symbol("KL"), ")²"])
        numbers = Fraction([f"π² × {number(weakest_rigidity(model)[k])}"], [f"({K} × {number(model.lengths[k])})²"])
        line: list[Term] = [
            Symbol("P", "cr"),
            " = ",
            symbols,
            " = ",
            numbers,
            f" = {measured(euler[k], model, 'force')}",
        ]
        yield Formula([line], [f"{model.member_ids[k]}:"])
        if (gain := shares[k] / result.capacity.of_members.buckling(result.capacity.given).share[k]) > 1 + 1e-9:
            yield Paragraph(
                f"Its thrust varies along it, so the greatest may be {number(gain, significant(4))} times that load."
            )
    yield from _others(shown, shares)


def _sizes(result: CaseComparison) -> Iterator[Block]:
    if not (required := result.required):
        return
    model = result.model
    for size, action, needed, acting, quantity in (
        ("A", "N", required.area, required.force, "area"),
        ("S", "M", required.modulus, required.moment, "section modulus"),
    ):
        shown = _greatest(needed)
        for k in shown.tolist():
            line: list[Term] = [
                Symbol(size),
                " = ",
                Fraction(["|", Symbol(action), "|"], [Symbol("σ", "allow")]),
                " = ",
            ]
            line += [_over(abs(acting[k]), model.members.stress_limit[k]), f" = {measured(needed[k], model, quantity)}"]
            yield Formula([line], [f"{model.member_ids[k]}:"])
        yield from _others(shown, needed)
