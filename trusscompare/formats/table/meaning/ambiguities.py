"""Rows that are read as their columns say, but may have been meant otherwise. Each warning shows both readings."""

import re

from ....text.words import quoted
from ...build.values import Tables
from ...document.expression import Expression, parse_text
from ...document.schema import COLUMNS
from ...document.tokens import Token, typed
from ...reading.log import Log
from ...reading.numbers import is_number, plain

_VECTORS = {"nodes": "", "loads": "F", "settlements": "u"}


def question_components(tokens: list[Token], values: list[Expression], place: int, log: Log) -> None:
    """`C 10 kN 30` and `C 1,500`, under Loads with no header row."""
    if len(values) != 2:
        return
    joint = typed(tokens).split()[0].rstrip(",:;")
    first, second = (value.text for value in values)
    reading = f"this row is read as Fx = {first} and Fy = {second}"
    if values[0].leaves("unit") and 0 < abs(plain(second) or 0) <= 360:
        unit = values[0].leaves("unit")[-1]
        components = f"{joint} {first} {second} {unit}"
        aimed = f"{joint} {first} at {second}°"
        log.warn(place, f"{reading}; write '{components}' for that, or '{aimed}' for an angle")
    elif re.fullmatch(rf"\S*[^\s,]\s+{re.escape(first)},{re.escape(second)}", typed(tokens)) and second[0].isdigit():
        if len(second) == 3:
            whole = first + second
        else:
            whole = f"{first}.{second}"
        components = f"{joint} {first} {second}"
        single = f"{joint} {whole.lstrip('-')} down"
        log.warn(place, f"{reading}; write '{components}' for that, or '{single}' for one number")


def question_last_units(tables: Tables) -> None:
    """In `C 3 -4 kips` the unit is only the last number's, and the others are in the model's."""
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
                    _question_unit(
                        tables, name, block.names[first], block.units[first], cells[first], cells[last], place
                    )


def _question_unit(tables: Tables, section: str, name: str, own_unit: str, first: str, last: str, place: int) -> None:
    dimension = COLUMNS[section][name]
    assert dimension is not None
    value = parse_text(last, tables.names, dimension)
    named = value.leaves("unit")
    if not tables.units or len(named) != 1 or not tables.suits(named[0], dimension) or last[-1] in "'\"":
        return
    default = own_unit or (tables.units.force if section == "loads" else tables.units.length)
    if tables.factor(named[0], dimension, name, place) != tables.factor(default, dimension, name, place):
        tables.log.warn(
            place,
            f"the unit in {quoted(last)} is that number's alone, so {name} is read as {first} {default}; write "
            f"{first} {default} for that, or {first} {named[0]}",
        )
