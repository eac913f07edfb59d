"""The sections of a table file as columns of numbers in the model's units."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from ...model import Bools, Floats, Ints, Units
from ...text import units
from ...text.units import ANGLE, EXPANSION, MOMENT, TEMPERATURE, Dimension, UnitError
from ...text.words import quoted
from ..document.expression import Expression, QuantityError, parse_text
from ..document.keywords import Keywords
from ..document.schema import COLUMNS, FACES
from ..document.section import LONG, Block, Cells
from ..document.tokens import Unclear
from ..reading import limits
from ..reading.numbers import Numbers, has_thousands_commas, is_number
from .evaluate import Scope
from .forms import Forms
from .inferred_units import infer_units, units_named
from .parameters import settle_defaults, work_out
from .quantity import Quantity
from .symbols import SymbolUses

_WITH_FORMS = 2000  # rows, up to which numbers keep their exact forms


class Tables:
    """`worded` has the values in each section's rows of words, which are not yet in its cells."""

    def __init__(self, cells: Mapping[str, Cells], keywords: Keywords, worded: Mapping[str, list[Expression]]) -> None:
        self.log = keywords.log
        self.named = keywords
        self.keywords = keywords.given
        self.names = keywords.names
        self.title = ""
        if "title" in self.keywords:
            self.title = self.keywords["title"].text
        self.hinges: dict[int, int] = {}  # the place that puts an internal hinge at a node
        self.forms = Forms()
        self.symbols = SymbolUses(self.log, list(keywords.parameters))
        self._sections = {name: Section(**vars(section), tables=self) for name, section in cells.items()}
        self._worded = worded
        self._plain_temperatures: dict[str, int] = {}
        others = [name for name in COLUMNS if name != "members"]
        self.undecided = settle_defaults(keywords, self._values_in("members", "properties"), self._values_in(*others))
        self.converter = units.Converter(None)
        self.units = self.converter.units = self._units()
        self.numbers = Numbers(self.log, self._digits() if self._has_commas() else ())
        self.log.check()
        self.parameters: dict[str, Quantity] = {}
        self._scope = Scope(self.parameters, self._number, lambda text, kind: self.converter.factor(text, kind, "it"))
        work_out(keywords, self._scope, self.parameters)

    def __getitem__(self, name: str) -> "Section":
        return self._sections[name]

    @property
    def said_beam(self) -> bool:
        return "type" in self.keywords and self.keywords["type"].text.lower() in ("beam", "frame")

    def gives(self, column: str) -> bool:
        """Whether a default or any member's row does."""
        return column in self.keywords or bool(self["members"].given(column).any())

    def is_imposed(self) -> bool:
        """Whether any row has heat, misfit or a settlement."""
        return bool(len(self["settlements"]) or self.has_heat() or self["member loads"].has("misfit"))

    def has_heat(self) -> bool:
        return self["member loads"].has("dT") or self.has_heat_on_faces()

    def has_heat_on_faces(self) -> bool:
        return any(map(self["member loads"].has, FACES))

    def _values_in(self, *sections: str) -> Iterator[Expression]:
        for name in sections:
            if name in COLUMNS:
                yield from self[name].expressions(self.names)
            yield from self._worded.get(name, ())

    def _units(self) -> Units | None:
        def named_in(*sections: str) -> Iterator[str]:
            yield from (unit for name in sections for block in self[name].blocks for unit in block.units)
            yield from units_named(self._values_in(*sections), self.named)

        if "units" not in self.keywords:
            lengths = named_in("members" if self["nodes"].made_up else "nodes")
            return infer_units(lengths, named_in("loads", "member loads"), self.log)
        try:
            return units.parse_units_line(self.keywords["units"].text, self.converter.degrees)
        except UnitError as error:
            self.log.fail(self.keywords["units"].place, str(error))

    def _has_commas(self) -> bool:
        typed = [value.text for value in chain(self.named.values(), *self._worded.values())]
        for section in self._sections.values():
            typed += [block.rows.joined(k) for block, k in section.numeric_columns()]
            typed += [
                cell.text
                for column in section.said.values()
                for cell in column.values()
                if isinstance(cell, Expression)
            ]
        return any("," in text for text in typed)

    def _digits(self) -> Iterator[str]:
        """Every number as typed, for what they show of the decimal mark. 10,000 lb shows that it is a point."""
        digits = [
            cell
            for section in self._sections.values()
            for block, k in section.numeric_columns()
            for cell in block.rows.column(k)
        ]
        values = [*self.named.values(), *self._values_in(*COLUMNS, "properties")]
        digits = [*filter(is_number, digits), *(text for value in values for text in value.leaves("number"))]
        yield from digits
        if not Numbers(self.log, digits).commas and any(map(_groups_thousands, values)):
            yield "0.5"

    def _number(self, digits: str) -> float:
        value, doubt = self.numbers.reading(digits)
        if doubt:
            raise QuantityError(doubt)
        return value

    def suits(self, text: str, dimension: Dimension | None) -> bool:
        unit = units.parse(text) if text else None
        return unit is not None and unit.dimension == dimension

    def factor(self, unit: str, dimension: Dimension, name: str, place: int) -> float:
        """From a column's unit to the model's. The column `angle` is in degrees, and other angles in radians."""
        if dimension in (TEMPERATURE, EXPANSION) and not unit:
            self._plain_temperatures.setdefault(name, place)
        try:
            factor = 1.0
            if unit:
                factor = self.converter.factor(unit, dimension, name)
        except UnitError as error:
            self.log.error(place, str(error))
            return 1.0
        if unit and name == "angle":
            return math.degrees(factor)
        return factor

    def check_temperature_scales(self) -> None:
        """A plain alpha or dT is taken to match the others, which it cannot do where they differ."""
        if len(self.converter.degrees) > 1:
            for name, place in self._plain_temperatures.items():
                if name == "alpha":
                    celsius = "1/C"
                    fahrenheit = "1/F"
                else:
                    celsius = "C"
                    fahrenheit = "F"
                self.log.error(
                    place,
                    f"{name} has no unit, and the file uses both Celsius and Fahrenheit degrees, so it could mean "
                    f"either; write {name}({celsius}) or {name}({fahrenheit})",
                )

    def default(self, name: str) -> float:
        """A member column's default, or NaN."""
        keyword = self.keywords.get(name)
        dimension = COLUMNS["members"][name]
        if keyword is None or dimension is None:
            return np.nan
        value = self.logged(keyword.expression(self.named, dimension), name, dimension, keyword.place)
        if value <= 0 and name not in ("alpha", "weight"):
            self.log.error(keyword.place, f"{name} is {value:g}; it must be above zero")
        return value

    def quantity(self, value: Expression, name: str, wanted: Dimension | None) -> Quantity:
        try:
            return self._scope.evaluate(value.tree, wanted)
        except QuantityError as error:
            raise Unclear(f"{name} is {quoted(value.text)}, {error}") from None
        except UnitError as error:
            raise Unclear(f"{name} is {quoted(value.text)}: {error}") from None

    def number(self, value: Expression, name: str, dimension: Dimension, place: int) -> float:
        """In the model's units. Raises `Unclear`."""
        quantity = self.quantity(value, name, dimension)
        start = f"{name} is {quoted(value.text)}"
        if quantity.symbols and value.unit:
            raise Unclear(f"{start}, which is not a number, in a column of {value.unit}; give a number")
        if quantity.has_unit:
            factor = _own_unit_factor(quantity, dimension, name, value.unit, start)
        else:
            factor = self.factor(value.unit, dimension, name, place)
        if self.numbers.commas and _groups_thousands(value):
            self._question_comma(value, start, place)
        for doubt in value.doubts:
            self.log.warn(place, f"{start}, {doubt}")
        if self.symbols.leaves_out(name, dimension, quantity):
            return 0.0
        if quantity.number:
            self.symbols.see(name, dimension, quantity, value.text, place)
        self.forms.note(quantity.number * factor, ("*", quantity.form, ("unit", factor)))
        return quantity.number * factor

    def _question_comma(self, value: Expression, start: str, place: int) -> None:
        for digits in filter(has_thousands_commas, value.leaves("number")):
            if "." not in digits and digits.count(",") == 1:
                self.log.warn(
                    place,
                    f"{start}, where the comma is read as a decimal mark, as in the file's other numbers; write "
                    f"{digits.replace(',', '')} if it parts thousands, or {digits}0 if not",
                )

    def logged(self, value: Expression, name: str, dimension: Dimension, place: int) -> float:
        """The same, or NaN after logging why not."""
        try:
            return self.number(value, name, dimension, place)
        except Unclear as error:
            self.log.error(place, str(error))
            return np.nan


def _groups_thousands(value: Expression) -> bool:
    """Whether it has a number such as 10,000 beside a US unit, where a comma is never the decimal mark."""
    is_us = any(units.is_us(unit) for unit in [*value.leaves("unit"), value.unit])
    return is_us and any(map(has_thousands_commas, value.leaves("number")))


def _own_unit_factor(value: Quantity, wanted: Dimension, name: str, column_unit: str, start: str) -> float:
    """For a value that names units, and so is in the model's already, but for angles."""
    if value.loose and column_unit:
        raise Unclear(f"{start}, where a part with no unit could be in {column_unit} or in the model's; give it a unit")
    if wanted == MOMENT and value.dimension == (1, 1, 0, -1):  # a rotational spring, so far per degree
        return math.degrees(1)
    if value.dimension != wanted and not (value.loose or value.symbols):
        raise Unclear(f"{start}, whose unit does not suit {name}; {units.remedy(wanted)}")
    if wanted == ANGLE and name != "angle":
        return math.radians(1)
    return 1.0


@dataclass(kw_only=True)
class Section(Cells):
    """The cells of a section, with their values."""

    tables: Tables

    def __post_init__(self) -> None:
        for block in (block for block in self.blocks if "" in block.names):
            for row, cell in enumerate(block.cells("")):
                if cell:
                    place = self.places[block.first + row]
                    self.log.error(place, f"{quoted(cell)} is in a column with no name; name the column")

    def values(self, name: str, moments: Bools | None = None) -> Floats:
        """A column in the model's units, with NaN where not given. `moments` marks the rows where k is rotational."""
        dimension = COLUMNS[self.name][name]
        assert dimension is not None
        values = np.full(len(self), np.nan)
        if moments is None:
            turning = np.zeros(len(self), bool)
        else:
            turning = moments
        for block in (block for block in self.blocks if name in block.names):
            own = slice(block.first, block.first + len(block.rows))
            for rows, kind in ((~turning[own], dimension), (turning[own], MOMENT)):
                values[own][rows] = self._parse(block, name, np.flatnonzero(rows), kind)
        for row, cell in self.said.get(name, {}).items():
            if isinstance(cell, Expression):
                cell = self.tables.logged(cell, name, MOMENT if turning[row] else dimension, self.places[row])
            values[row] = cell
        return values

    def _parse(self, block: Block, name: str, rows: Ints, dimension: Dimension) -> Floats:
        tables = self.tables
        unit = block.units[block.names.index(name)]
        cells = block.cells(name) if len(rows) else []
        if len(rows) < len(cells):
            cells = [cells[row] for row in rows]
        letters = tables.names & {"d", "D", "e"}  # with these as parameters, 2d+1 and 3e-1 need more thought
        values = None if letters else self._bare_numbers(cells)
        worked = {}
        if values is None:
            values = np.full(len(cells), np.nan)
            for k, cell in enumerate(cells):
                place = self.place_of(block, name, rows[k])
                if is_number(cell) and letters.isdisjoint(cell):
                    values[k] = tables.numbers.value(cell, place, name)
                elif cell:
                    value = replace(parse_text(cell, tables.names, dimension), unit=unit)
                    worked[k] = tables.logged(value, name, dimension, place)
        if not np.isnan(values).all():
            factor = tables.factor(unit, dimension, name, block.header or self.places[block.first])
            if len(sized := np.flatnonzero(np.nan_to_num(values))):
                tables.symbols.see(name, dimension, None, cells[sized[0]], self.place_of(block, name, rows[sized[0]]))
            if len(values) <= _WITH_FORMS and factor != 1:
                for number in values[sized]:
                    tables.forms.note(number * factor, ("*", ("number", float(number)), ("unit", factor)))
            values *= factor
        values[list(worked)] = list(worked.values())
        return values

    def _bare_numbers(self, cells: list[str]) -> Floats | None:
        """A long column at the speed of C, unless it has anything unusual."""
        is_unusual = self.tables.numbers.commas or "".join(cells).encode().translate(None, b"0123456789.eE+-")
        if len(cells) <= LONG or is_unusual:
            return None
        try:
            values = np.fromiter(
                map(float, cells if all(cells) else [cell or "nan" for cell in cells]), float, len(cells)
            )
        except ValueError:
            return None
        if (np.abs(values) > limits.LARGEST).any():
            return None
        return values
