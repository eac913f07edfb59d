"""In `C 3 -4 kips` the unit could be the last number's alone, or that of both."""

import re

from ...text.words import quoted
from ..document.expression import parse_text
from ..document.schema import COLUMNS
from ..reading.numbers import is_number
from .values import Tables

_VECTORS = {"nodes": "", "loads": "F", "settlements": "u"}


def refuse_last_units(tables: Tables) -> None:
    if tables.log.has_sheets:  # where a unit is plainly its own cell's
        return
    for name, prefix in _VECTORS.items():
        section = tables[name]
        for block in section.blocks:
            columns = [k for k, column in enumerate(block.names) if column in [prefix + axis for axis in "xyz"]]
            if len(columns) < 2 or not re.search("[a-df-zA-DF-Z'\"]", "".join(map(block.rows.joined, columns[1:]))):
                continue
            for row, cells in enumerate(block.rows):
                sized = [k for k in columns if cells[k].strip("+-−0. ")]
                if len(sized) > 1 and all(is_number(cells[k]) for k in sized[:-1]):
                    first = sized[0]
                    last = sized[-1]
                    place = section.places[block.first + row]
                    _refuse_unit(tables, name, block.names[first], block.units[first], cells[first], cells[last], place)


def _refuse_unit(tables: Tables, section: str, name: str, own_unit: str, first: str, last: str, place: int) -> None:
    dimension = COLUMNS[section][name]
    assert dimension is not None
    value = parse_text(last, tables.names, dimension)
    named = value.leaves("unit")
    if not tables.units or len(named) != 1 or not tables.suits(named[0], dimension) or last[-1] in "'\"":
        return
    default = own_unit or (tables.units.force if section == "loads" else tables.units.length)
    if tables.factor(named[0], dimension, name, place) != tables.factor(default, dimension, name, place):
        tables.log.error(
            place,
            f"the unit in {quoted(last)} could be that number's alone, or that of {name} too; write {first} {default} "
            f"or {first} {named[0]}",
        )
