"""The force method's equations for the redundants that open no gap."""

from collections.abc import Iterator

import numpy as np

from ....comparison import CaseComparison, Comparison
from ....model import Bools, Floats, Ints, largest
from ....statics import ForceWorking
from ....text.notation import number, significant, titled
from ....text.words import listed, subscript
from ..blocks import Block, Column, Formula, Fraction, Paragraph, Symbol, Table, Term, tidy
from ..results.tables import ids_at
from .equations import EQUALS_ZERO, Product, diagram_signs, in_words, summed
from .work_tables import from_end_moments

_EQUAL_AREAS = "With equal, large EA in each, EA cancels from this sum over them:"
_LIMITS = {
    "no area": f"These are in members that keep their length. {_EQUAL_AREAS}",
    "rigid bending": "These bend only rigid members. Below, M is the moment under the loads and every "
    "redundant, and φ is an end's rotation as a simple span, both positive in sagging. With equal, large EI in "
    "each, EI cancels from this sum over them:",
    "rigid axial": f"These only pull or push on rigid members. {_EQUAL_AREAS}",
}
_TOTAL_FORCE: list[Term] = ["(", Symbol("N"), " + Σ ", Symbol("n", "j"), " ", Symbol("X", "j"), ")"]
_NO_STRETCH = Formula([["Σ ", Symbol("s"), " ", *_TOTAL_FORCE, " ", Fraction([Symbol("L")], [Symbol("EA")]), " = 0"]])
_NO_BENDING = Formula([["Σ (", *from_end_moments("s"), ") = 0"]])


def state_columns(record: ForceWorking, rows: Ints, letter: str, signs: Floats | float = 1) -> list[Column]:
    """Some unknowns under the loads, and then under each unit redundant."""
    columns = [Column(letter.upper(), signs * tidy(record.N)[rows])]
    for k, state in enumerate(record.n.T, 1):
        columns.append(Column(letter + subscript(k, len(record.X)), signs * tidy(state)[rows]))
    return columns


def linear_equation(factors: Floats, constant: float, label: str) -> Formula:
    products: list[Product] = [
        (v, [f"{number(abs(v), significant() + 1)}\u00a0", Symbol("X", str(j))]) for j, v in enumerate(factors, 1) if v
    ]
    if constant:
        products.append((constant, [number(abs(constant), significant() + 1)]))
    return Formula([[*summed(products), EQUALS_ZERO]], [label])


def open_set_blocks(comparison: Comparison, result: CaseComparison, record: ForceWorking) -> Iterator[Block]:
    """The equations that the gaps leave missing, where members are rigid or have no A."""
    model = comparison.model
    for kind in dict.fromkeys(record.open_kinds):
        sets = {k: tidy(mix) for k, mix in enumerate(record.open_sets.T, 1) if record.open_kinds[k - 1] == kind}
        causes = "causes the forces" if model.members.rigid_body.any() else "causes only the axial forces"
        text = " ".join(f"Set {k} ({_name(mix)}) {causes} s{subscript(k)}." for k, mix in sets.items())
        if kind == record.open_kinds[0]:
            text = f"These equations do not fix every redundant. {text}"
        yield Paragraph(f"{text} {_LIMITS[kind]}")
        if kind == "rigid bending":
            yield _NO_BENDING
            yield from _by_bending(comparison, result, record, sets)
        else:
            members = model.has_no_area if kind == "no area" else model.members.rigid_body
            yield _NO_STRETCH
            yield from _by_stretching(comparison, result, record, sets, members)


def _name(mix: Floats) -> str:
    return listed(
        [f"X{subscript(j)} = {number(share, significant() + 1)}" for j, share in enumerate(mix, 1) if share], len(mix)
    )


def _by_stretching(
    comparison: Comparison, result: CaseComparison, record: ForceWorking, sets: dict[int, Floats], members: Bools
) -> Iterator[Block]:
    model = comparison.model
    lengths = comparison.equations.length
    axial = slice(len(lengths))
    states = {k: tidy(record.n[axial] @ mix) * members for k, mix in sets.items()}
    rows = np.flatnonzero(np.any(list(states.values()), axis=0))
    columns = [Column("member", ids_at(model.member_ids, rows)), Column("L", lengths[rows])]
    columns += [Column(f"s{subscript(k)}", state[rows]) for k, state in states.items()]
    columns += state_columns(record, rows, "n")
    yield Table(titled("Axial forces that compatibility leaves open", model, "force"), columns)
    for k, state in states.items():
        weights = state * lengths
        size = np.abs(weights).sum()
        factors = tidy(weights @ record.n[axial], size * largest(record.n[axial]))
        constant = tidy(np.array([weights @ record.N[axial]]), size * result.scales.force.size)
        yield linear_equation(factors, float(constant[0]), f"Set {k}:")


def _by_bending(
    comparison: Comparison, result: CaseComparison, record: ForceWorking, sets: dict[int, Floats]
) -> Iterator[Block]:
    model = comparison.model
    equations = comparison.equations
    is_rigid = model.members.rigid_body[equations.moment_member]
    member = equations.moment_member[is_rigid]
    rows = equations.moments.start + np.flatnonzero(is_rigid)
    lengths = equations.length[member]
    signs = diagram_signs(equations)[rows]
    sag = signs * tidy(equations.simple_spans(result.case).rotations[member, equations.moment_end[is_rigid]])
    M = signs * record.N[rows]
    m = signs[:, None] * record.n[rows]
    states = {k: tidy(m @ mix) for k, mix in sets.items()}
    columns = [Column("moment", [in_words(equations, k) for k in rows.tolist()]), Column("L", lengths)]
    columns += [Column(f"s{subscript(k)}", state) for k, state in states.items()]
    columns += state_columns(record, rows, "m", signs)
    if sag.any():
        columns.append(Column("EI φ", sag))
    yield Table(titled("End moments that compatibility leaves open", model, "moment"), columns)
    pairs = np.where(member == member[:, None], np.eye(len(rows)) + 1, 0) * lengths / 6
    for k, state in states.items():
        weights = state @ pairs
        size = np.abs(weights).sum()
        factors = tidy(weights @ m, size * largest(m))
        constant = tidy(np.array([weights @ M + state @ sag]), size * result.scales.moment.size)
        yield linear_equation(factors, float(constant[0]), f"Set {k}:")
