"""The sums of virtual work as the books tabulate them: a row for each member, a column for each product, and totals."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....comparison import CaseComparison
from ....model import Bools, Floats, Ints, Model
from ....statics import Deformed, Forces, Work, loadings
from ....text.notation import number, restraint_axis, significant, titled, units_of
from ..blocks import Block, Column, Formula, Fraction, Paragraph, Symbol, Table, Term, tidy
from ..span_formulas import END_TURNS, LETTERS, at_ends, curvature_line, loads_across
from ..worked import Worked
from .equations import summed

_WIDEST = 10  # columns of numbers
_MOST_PRODUCTS = 6
_MOST_SPANS = 12  # whose φ is worked
_L = Symbol("L")
_EI = Symbol("EI")
_BENDING = (
    "Moments have the signs of their diagrams. M(0) and M(L) are at a beam's first and second end. Since m is a "
    "straight line along each beam, its integral follows from the values there:"
)
_TURNS = (
    "φ is how far an end would turn if the beam were a simple span under its own loads, and is positive in sagging."
)


class Sum(NamedTuple):
    """The work of one unit load's forces. Each mark is the subscript that tells a unit load from the others."""

    name: Symbol
    mark: str
    other: str | None  # of the unit load that deforms the structure, or None for the real loads
    work: Work

    def product(self, letter: str) -> str:
        """`n₁N`, `n₁²` or `n₁n₂`."""
        if self.other is None:
            return f"{letter}{self.mark}{letter.upper()}"
        if self.other == self.mark:
            return f"{letter}{self.mark}²"
        return f"{letter}{self.mark}{letter}{self.other}"


def total_of(work: Work) -> float:
    return _total(np.concatenate(work))


def _total(values: Floats) -> float:
    return float(tidy(np.array(values.sum()), np.abs(values).sum()))


def from_end_moments(letter: str, with_turns: bool = True) -> list[Term]:
    """`letter` names the moment that multiplies M."""
    first, second = ([Symbol(letter), end] for end in ("(0)", "(L)"))
    M = Symbol("M")
    at_first: list[Term] = [*first, " [2", M, "(0) + ", M, "(L)]"]
    at_second: list[Term] = [*second, " [", M, "(0) + 2", M, "(L)]"]
    line: list[Term] = [Fraction([_L], ["6", _EI]), " (", *at_first, " + ", *at_second, ")"]
    if with_turns:
        line += [" + ", *first, " ", Symbol("φ"), "(0) + ", *second, " ", Symbol("φ"), "(L)"]
    return line


@dataclass(frozen=True, eq=False)
class WorkTables:
    work: Worked
    real: Deformed
    units: dict[str, Forces]  # by mark
    sums: list[Sum]
    extra_digits: int = 0  # of the products and their totals

    @property
    def result(self) -> CaseComparison:
        return self.work.result

    @property
    def model(self) -> Model:
        return self.result.model

    @property
    def _stretches(self) -> Bools:
        return ~self.model.axially_rigid[self.real.pieces.member] & (not self.model.is_straight_beam)

    @property
    def _bends(self) -> Bools:
        return self.model.members.bends[self.real.pieces.member]

    @property
    def _moves(self) -> Bools:
        """For each restraint."""
        return np.isfinite(self.model.supports.stiffness) | (self.result.case.settlement != 0)

    def blocks(self, where: str) -> Iterator[Block]:
        """`where` ends each caption."""
        if self.model.is_frame:
            yield from self._reactions(where)
        if self.model.members.rigid_body.any():
            yield Paragraph("A rigid member neither stretches nor bends, so its forces do no work.")
        yield from self._axial(where)
        yield from self._bending(where)
        yield from self._supports(where)

    def added_up(self, each: Sum) -> list[Term]:
        """The sum in symbols, and where it has several parts, each part's total."""
        parts: list[tuple[list[Term], Floats]] = []
        if self._stretches.any():
            parts.append((["Σ ", Fraction([Symbol(each.product("n") + "L")], [Symbol("EA")])], each.work.stretching))
        if each.work.imposed.any():
            parts.append((["Σ ", Symbol(f"n{each.mark}e")], each.work.imposed))
        if self._bends.any():
            parts.append((["Σ ∫", Fraction([Symbol(each.product("m"))], [_EI]), " d", Symbol("x")], each.work.bending))
        if self._moves.any():
            parts.append((["Σ ", Symbol(_at_supports(each))], each.work.supports))
        line: list[Term] = [each.name, " = ", *summed([(1, symbols) for symbols, _ in parts])]
        if len(parts) > 1:
            totals = [_total(values) for _, values in parts]
            line += [
                " = ",
                *summed([(total, [number(abs(total), significant() + self.extra_digits)]) for total in totals]),
            ]
        return line

    def _names(self, rows: Ints) -> list[str]:
        model = self.model
        pieces = self.real.pieces
        names = []
        for k in rows.tolist():
            name = model.member_ids[pieces.member[k]]
            if pieces.length[k] < model.lengths[pieces.member[k]]:
                name += f", {number(pieces.start[k])} to {number(pieces.end[k])}"
            names.append(name)
        return names

    def _reactions(self, where: str) -> Iterator[Table]:
        """A frame's figures have no room for them."""
        supports = self.model.supports
        found = {"R": self.result.scales.force.clean(self.real.forces.R)}
        found |= {f"r{mark}": unit.R for mark, unit in self.units.items()}
        rows = np.flatnonzero(~supports.implied & np.any(list(found.values()), axis=0))
        if len(rows):
            columns = [Column(name, values[rows]) for name, values in found.items()]
            yield from self._tables(f"The reactions {where}", "support", self._support_names(rows), columns, [])

    def _support_names(self, rows: Ints) -> list[str]:
        model = self.model
        return [f"{model.node_ids[model.supports.node[row]]} {restraint_axis(model, row)}" for row in rows]

    def _axial(self, where: str) -> Iterator[Block]:
        model = self.model
        real = self.real
        rows = np.flatnonzero(self._stretches | (real.free != 0))
        if not len(rows):
            return
        given = [Column(titled("N", model, "force"), self.result.scales.force.clean(real.forces.N[rows]))]
        given += [Column(f"n{mark}", unit.N[rows]) for mark, unit in self.units.items()]
        products = []
        if self._stretches.any():
            rigidity = "EA or kL" if model.members.spring.any() else "EA"
            given.append(Column(titled("L", model, "length"), real.pieces.length[rows]))
            given.append(Column(titled(rigidity, model, "axial rigidity"), model.EA[real.pieces.member[rows]]))
            products += [Column(each.product("n") + "L/EA", each.work.stretching[rows]) for each in self.sums]
        if real.free.any():
            yield Paragraph("e = αΔT L + misfit is the stretch that a member would have with no force in it.")
            given.append(Column(titled("e", model, "length"), real.free[rows]))
            products += [Column(f"n{s.mark}e", s.work.imposed[rows]) for s in self.sums if s.work.imposed.any()]
        yield from self._tables(f"Axial forces {where}", "member", self._names(rows), given, products)

    def _bending(self, where: str) -> Iterator[Block]:
        model = self.model
        real = self.real
        rows = np.flatnonzero(self._bends)
        if not len(rows):
            return
        turns = tidy(real.turns[rows])
        if self.work.is_new(("integral", turns.any())):
            yield Paragraph(_BENDING)
            integral: list[Term] = ["∫", Fraction([Symbol("mM")], [_EI]), " d", Symbol("x")]
            yield Formula([[*integral, " = ", *from_end_moments("m", bool(turns.any()))]])
        given = [Column("L", real.pieces.length[rows]), Column("EI", model.EI[real.pieces.member[rows]])]
        given += _at_ends("M", self.result.scales.moment.clean(real.forces.M[rows]))
        if turns.any():
            text = f"{_TURNS} {LETTERS}"
            if any(each.other is not None for each in self.sums):
                text += " In f, the second m takes the place of M, and there is no φ."
            if self.work.is_new("turns"):
                yield Paragraph(text)
            yield from self._turns(rows[turns.any(axis=1)])
            given += _at_ends("φ", turns)
        for mark, unit in self.units.items():
            given += _at_ends(f"m{mark}", unit.M[rows])
        products = [Column(f"∫{each.product('m')}/EI dx", each.work.bending[rows]) for each in self.sums]
        caption = f"Moments {where}{units_of(model, 'length', 'rigidity', 'moment')}"
        yield from self._tables(caption, "member", self._names(rows), given, products)

    def _turns(self, rows: Ints) -> Iterator[Block]:
        model = self.model
        case = self.result.case
        pieces = self.real.pieces
        on_pieces = loadings(pieces, self.real.solution)
        names: list[list[Term]] = [[Symbol("φ"), "(0)"], [Symbol("φ"), "(L)"]]
        for k, name in zip(rows[:_MOST_SPANS], self._names(rows), strict=False):
            if not self.work.is_new(("turns", name)):
                continue
            member = pieces.member[k]
            along = model.spans[member] / model.lengths[member]
            curvature = -model.strain_gradient(case)[member]
            lines: list[Block] = []
            if curvature and case.dT_across is not None:
                lines.append(
                    curvature_line(model.members.alpha[member], -case.dT_across[member], model.members.h[member])
                )
            if loads := loads_across(on_pieces[k], along, pieces.length[k], model.EI[member], curvature):
                yield Paragraph(f"Member {name}, as a simple span:")
                yield from (*lines, *at_ends(loads, END_TURNS, names)[0])
        if len(rows) > _MOST_SPANS:
            yield Paragraph(f"The other {len(rows) - _MOST_SPANS} spans are worked in the same way.", "aside")

    def _supports(self, where: str) -> Iterator[Table]:
        rows = np.flatnonzero(self._moves)
        if not len(rows):
            return
        given = [
            Column("1/k", 1 / self.model.supports.stiffness[rows]),
            Column("settlement s", self.result.case.settlement[rows]),
            Column("R", self.result.scales.force.clean(self.real.forces.R[rows])),
        ]
        given += [Column(f"r{mark}", unit.R[rows]) for mark, unit in self.units.items()]
        products = [Column(_at_supports(each), each.work.supports[rows]) for each in self.sums]
        caption = f"Springs and settling supports {where}"
        yield from self._tables(caption, "support", self._support_names(rows), given, products)

    def _tables(
        self, caption: str, noun: str, names: list[str], given: list[Column], products: list[Column]
    ) -> Iterator[Table]:
        """One table if the columns fit. Otherwise the products, with their totals, stand apart from what is given."""
        totalled = [
            Column(c.header, np.append(c.values, _total(np.asarray(c.values))), extra_digits=self.extra_digits)
            for c in products
        ]
        if products and len(given) + 2 * len(products) <= _WIDEST + 1:
            padded = [Column(column.header, np.append(column.values, np.nan)) for column in given]
            yield Table(caption, [Column(noun, [*names, "total"]), *padded, *totalled])
            return
        for share in _shared_out(given, _WIDEST):
            yield Table(caption, [Column(noun, names), *share])
        for share in _shared_out(totalled, _MOST_PRODUCTS):
            yield Table("Their products", [Column(noun, [*names, "total"]), *share])


def _shared_out(columns: list[Column], most: int) -> Iterator[list[Column]]:
    """Evenly, so that no column is left alone in a table."""
    tables = math.ceil(len(columns) / most)
    for k in range(tables):
        yield columns[k * len(columns) // tables : (k + 1) * len(columns) // tables]


def _at_supports(each: Sum) -> str:
    if each.other is None:
        return f"r{each.mark}(R/k − s)"
    return each.product("r") + "/k"


def _at_ends(name: str, values: Floats) -> list[Column]:
    return [Column(f"{name}(0)", values[:, 0]), Column(f"{name}(L)", values[:, 1])]
