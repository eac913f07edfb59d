"""The members' cross-sections, from their sizes to A and I."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...model import SHAPES, Ints, Shape
from ...text import units
from ...text.words import quoted
from ..document.expression import Expression, QuantityError, parse_text
from ..document.shapes import shape_in_cell
from ..document.tokens import Unclear
from .evaluate import Scope
from .quantity import Quantity
from .values import Tables

_STATED = ("A", "d", "I", "EA", "EI", "k", "h", "S")  # a row that gives one of these takes no default section


class Sections(NamedTuple):
    shapes: tuple[Shape, ...]
    of_member: Ints  # (m,): a place in `shapes`, or -1


def read_sections(tables: Tables) -> Sections:
    section = tables["members"]
    of_member = np.full(len(section), -1)
    if not tables.gives("section"):
        return Sections((), of_member)
    known: dict[Expression, int] = {}
    shapes: dict[Shape, int] = {}

    def place_of(typed: Expression, line: int) -> int:
        if typed not in known:
            try:
                known[typed] = shapes.setdefault(_shape(typed, line, tables), len(shapes))
            except Unclear as error:
                tables.log.error(line, str(error))
                known[typed] = -1
        return known[typed]

    for row, typed in _in_rows(tables).items():
        of_member[row] = place_of(typed, section.places[row])
    for name in ("A", "d", "I", "h", "S"):
        both = section.given("section") & section.given(name)
        section.refuse(both, f"this member has both a section and {name}, which the section gives; remove one")
    if default := tables.keywords.get("section"):
        implied = ["A", "d", "I"]
        if not np.any([section.given(name) for name in _STATED]):
            implied += ["h", "S"]
        if "E" in tables.keywords:
            implied += ["EA", "EI"]
        for name in (name for name in implied if name in tables.keywords):
            tables.log.error(default.place, f"there are defaults for both section and {name}; remove one")
        typed = default.value or replace(shape_in_cell(default.text, tables.names), unit=default.unit)
        takes_default = ~np.any([section.given(name) for name in ("section", *_STATED)], axis=0)
        of_member[takes_default] = place_of(typed, default.place)
    tables.log.check()
    return Sections(tuple(shapes), of_member)


def _in_rows(tables: Tables) -> dict[int, Expression]:
    section = tables["members"]
    found: dict[int, Expression] = {}
    for block in (block for block in section.blocks if "section" in block.names):
        unit = block.units[block.names.index("section")]
        cells = block.cells("section")
        typed = {cell: replace(shape_in_cell(cell, tables.names), unit=unit) for cell in set(cells)}
        found |= {block.first + row: typed[cell] for row, cell in enumerate(cells) if cell}
    return found | {row: cell for row, cell in section.said.get("section", {}).items() if isinstance(cell, Expression)}


def _shape(typed: Expression, place: int, tables: Tables) -> Shape:
    """Raises `Unclear`."""
    start = f"section is {quoted(typed.text)}"
    if typed.tree[0] == "fault":
        raise Unclear(f"{start}, {typed.tree[1]}")
    _, name, *trees = typed.tree
    kind = SHAPES[name]
    values = [tables.number(replace(typed, tree=tree), "section", units.LENGTH, place) for tree in trees]
    sizes = dict(zip(kind.sizes, values, strict=True))
    if min(values) <= 0:
        raise Unclear(f"{start}; each size must be above zero")
    if not _walls_fit(name, sizes):
        form = " x ".join(f"{letter} {role}" for letter, role in kind.sizes.items())
        raise Unclear(f"{start}, whose walls are too thick to fit in it; the order is {form}")
    try:
        A, I, sideways = (_worked_out(formula, sizes, tables) for formula in (kind.A, kind.I, kind.I_sideways))
    except QuantityError as error:
        raise Unclear(f"{start}, whose I is {error}") from None
    tables.symbols.see("A", units.AREA, None, typed.text, place)
    tables.symbols.see("I", units.INERTIA, None, typed.text, place)
    return Shape(name, tuple(values), sizes[kind.depth], A, I, sideways)


def _walls_fit(name: str, sizes: dict[str, float]) -> bool:
    if name == "tube":
        return 2 * sizes["T"] <= sizes["D"]
    if name == "box":
        return 2 * sizes["T"] <= min(sizes["B"], sizes["H"])
    if name == "I":
        return 2 * sizes["T"] <= sizes["H"] and sizes["W"] <= sizes["B"]
    return True


def _worked_out(formula: str, sizes: dict[str, float], tables: Tables) -> float:
    """As if it had been typed, so that it keeps its exact form."""
    letters = {letter: Quantity(size, tables.forms.of(size)) for letter, size in sizes.items()}
    found = Scope(letters, float, lambda unit, dimension: 1.0).evaluate(parse_text(formula, letters).tree)
    tables.forms.note(found.number, found.form)
    return found.number
