"""The force method, set out as the books do."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from ...comparison import CaseComparison, Comparison
from ...model import Bools
from ...statics import ForceWorking
from ...text.notation import measured, number, titled
from ...text.words import listed
from . import summary
from .blocks import Artist, Block, Column, Formula, Fraction, Heading, Paragraph, Picture, Symbol, Table, Term, tidy
from .joint_equations import Writer, summed
from .tables import ids_at

MOST_WRITTEN, MOST_DRAWN = 8, 6  # redundants


def force_blocks(
    comparison: Comparison, result: CaseComparison, record: ForceWorking, artist: Artist | None
) -> Iterator[Block]:
    names, degree = summary.release_names(comparison), len(record.X)
    yield Heading("The released structure", 2)
    redundants = listed([f"X{k} ({name})" for k, name in enumerate(names, 1)], 12)
    yield Paragraph(
        f"Take out {redundants}. What is left is determinate, so statics solves it: once under the loads (capital "
        "letters), and once under each redundant alone, of size 1 (small letters)."
    )
    if degree > MOST_WRITTEN:
        yield Paragraph(f"The {degree} compatibility equations are too many to write out.", "aside")
        yield Table("The redundants", [Column("redundant", names), Column("X", tidy(record.X))])
        return
    if artist:
        drawn = degree if degree <= MOST_DRAWN else 0
        yield Picture(partial(artist.released, record, None), "The released structure under the loads.")
        yield from (
            Picture(partial(artist.released, record, k), f"The released structure under X{k + 1} = 1.")
            for k in range(drawn)
        )
    yield Heading("Flexibility and compatibility", 2)
    yield from _tables(comparison, result, record)
    yield from _compatibility(comparison, result, record)
    yield Heading("The sum", 2)
    yield from _sum(comparison, result, record)


def _states(record: ForceWorking, rows: Any, letter: str, suffix: str = "") -> list[Column]:
    n = np.column_stack([tidy(state) for state in record.n.T])
    return [Column(letter.upper() + suffix, tidy(record.N)[rows])] + [
        Column(f"{letter}{k}{suffix}", state[rows]) for k, state in enumerate(n.T, 1)
    ]


def _tables(comparison: Comparison, result: CaseComparison, record: ForceWorking) -> Iterator[Block]:
    model, equations = comparison.model, comparison.equations
    first_reaction, stretching = (
        equations.first_reaction,
        np.flatnonzero(np.isfinite(model.members.EA) | ~model.members.beam),
    )
    gap: list[list[Term]] = []
    own: list[list[Term]] = []
    ni, nj = Symbol("n", "i"), Symbol("n", "j")
    if len(stretching) and not model.is_straight_beam:
        columns = [
            Column("member", ids_at(model.member_ids, stretching)),
            Column("L/EA", (equations.length / model.EA)[stretching]),
        ]
        columns += _states(record, stretching, "n")
        flexible = Fraction([Symbol("L")], [Symbol("EA")])
        gap, own = [["Σ ", ni, Symbol("N"), flexible]], [["Σ ", ni, nj, flexible]]
        if record.free[stretching].any():
            columns.append(Column("e = αΔT L + misfit", record.free[stretching]))
            gap.append(["Σ ", ni, Symbol("e")])
        yield Table(titled("Axial forces in the released structure", model, "force"), columns)
    if len(equations.moment_member):
        rows = np.arange(equations.moments.start, first_reaction)
        ends = [
            f"{model.member_ids[k]} {'ij'[end]}"
            for k, end in zip(equations.moment_member, equations.moment_end, strict=True)
        ]
        columns = [Column("beam end", ends), Column("L/EI", (equations.length / model.EI)[equations.moment_member])]
        columns += [
            *_states(record, rows, "m"),
            *([Column("φ", tidy(record.free[rows]))] if record.free[rows].any() else []),
        ]
        yield Paragraph(
            "On a beam with end moments Ma and Mb, and ma and mb, ∫mM/EI = [ma (2Ma − Mb) + mb (2Mb − Ma)] L/6EI "
            "+ ma φa + mb φb. Here φ is an end's rotation if the beam were a simple span under its own loads."
        )
        yield Table(titled("End moments in the released structure", model, "moment"), columns)
        gap.append(["Σ∫", Fraction([Symbol("m", "i"), Symbol("M")], [Symbol("EI")])])
        own.append(["Σ∫", Fraction([Symbol("m", "i"), Symbol("m", "j")], [Symbol("EI")])])
    give, settlement = 1 / model.supports.stiffness, result.case.settlement
    if len(moving := np.flatnonzero((give != 0) | (settlement != 0))):
        columns = [Column("support", [equations.name(first_reaction + k) for k in moving]), Column("1/k", give[moving])]
        columns += [Column("settlement s", settlement[moving]), *_states(record, first_reaction + moving, "r")]
        yield Table("Springs and settling supports", columns)
        gap.append(["Σ ", Symbol("r", "i"), " (", Symbol("R"), "/", Symbol("k"), " − ", Symbol("s"), ")"])
        own += [["Σ ", Symbol("r", "i"), Symbol("r", "j"), "/", Symbol("k")]] if give.any() else []
    yield Paragraph(
        "Δi is the gap that opens at redundant i, and fij the gap there due to Xj = 1. Both come from virtual work."
    )
    for name, parts in ((Symbol("Δ", "i"), gap), (Symbol("f", "ij"), own)):
        yield Formula([[name, " = ", *summed([(1, part) for part in parts])]])


def _compatibility(comparison: Comparison, result: CaseComparison, record: ForceWorking) -> Iterator[Block]:
    model, equations = comparison.model, comparison.equations
    # A redundant that only stretches beams with no A has no flexibility, and is zero.
    root = np.sqrt(np.diag(record.flexibility))
    f = np.where(np.abs(record.flexibility) < 1e-9 * np.outer(root, root), 0, record.flexibility)
    writer = Writer(equations, np.zeros(0), result.scales)
    X = np.array(
        [getattr(result.scales, writer.quantity(k)).clean(x) for k, x in zip(record.redundants, record.X, strict=True)]
    )
    own_flexibility = equations.flexibility.diagonal() / equations.unit**2
    gaps = np.where(np.abs(record.gaps) <= 1e-11 * root * np.sqrt(record.N**2 @ own_flexibility), 0, record.gaps)
    rigid = _only_stretches(comparison, record) & model.is_frame
    yield Paragraph("Every gap must close: Σ fij Xj + Δi = 0.")
    for i, (row, gap) in enumerate(zip(f, gaps, strict=True)):
        if rigid[i]:
            yield Paragraph(
                f"X{i + 1} only stretches beams that are taken as rigid along their length, so it bends nothing."
            )
            continue
        products: list[tuple[float, list[Term]]] = [
            (v, [f"{number(abs(v), 7)}\u00a0", Symbol("X", str(j))]) for j, v in enumerate(row, 1) if v
        ]
        products += [(gap, [number(abs(gap), 7)])] if gap else []
        yield Formula([[*summed(products), "\u00a0=\u00a00"]], [f"Gap {i + 1}:"])
    line: list[Term] = []
    for j, (k, value) in enumerate(zip(record.redundants, X, strict=True), 1):
        line += [
            *([",   "] if line else []),
            Symbol("X", str(j)),
            f" = {measured(value, model, writer.quantity(k))}".replace(" ", "\u00a0"),
        ]
    yield Formula([line], ["⇒"])


def _only_stretches(comparison: Comparison, record: ForceWorking) -> Bools:
    """For each redundant: whether it strains nothing but beams that have no A."""
    model, equations = comparison.model, comparison.equations
    flexible = np.r_[
        np.isfinite(model.members.EA),
        np.ones(len(equations.moment_member), bool),
        np.isfinite(model.supports.stiffness),
    ]
    return np.array([not tidy(state)[flexible].any() for state in record.n.T])


def _sum(comparison: Comparison, result: CaseComparison, record: ForceWorking) -> Iterator[Block]:
    equations, model = comparison.equations, comparison.model
    rows = np.flatnonzero(np.r_[np.ones(equations.first_reaction, bool), ~model.supports.implied])
    parts, size = record.n * record.X, result.scales.force.size
    if model.is_straight_beam:
        rows = rows[tidy(np.abs(record.N) + np.abs(parts).sum(axis=1), size)[rows] != 0]
    symbols = map(Writer(equations, record.N, result.scales).symbol, rows.tolist())
    kinds = "force, end moment and reaction" if model.is_frame else "force and reaction"
    yield Paragraph(f"Each {kinds} is its value under the loads, plus n X for each redundant.")
    columns = [
        Column("unknown", [f"{symbol.name} {symbol.sub}" for symbol in symbols]),
        Column("under the loads", tidy(record.N, size)[rows]),
    ]
    columns += [Column(f"n{k} X{k}", tidy(part, size)[rows]) for k, part in enumerate(parts.T, 1)]
    yield Table("The structure as it is", [*columns, Column("sum", tidy(record.N + parts.sum(axis=1), size)[rows])])
