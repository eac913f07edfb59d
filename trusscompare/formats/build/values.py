"""The sections of a table file, with all that gives their values: units, parameters and the decimal mark."""

import math
from collections.abc import Container, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from itertools import chain

import numpy as np

from ...model import ShownUnit, Units
from ...text import units
from ...text.units import ANGLE, EXPANSION, MOMENT, TEMPERATURE, Dimension, UnitError
from ...text.words import quoted
from ..document.expression import Expression, QuantityError
from ..document.keywords import Keywords
from ..document.schema import COLUMNS, FACES
from ..document.section import Cells
from ..document.tokens import Unclear
from ..reading.log import Log
from ..reading.numbers import Numbers, has_thousands_commas, is_number, plain
from .columns import Section
from .evaluate import Scope
from .forms import Forms
from .inferred_units import infer_units, units_named
from .parameters import settle_defaults, work_out
from .quantity import Quantity
from .symbols import SymbolUses

_PROPERTIES = ("E", "A", "I", "EA", "EI", "S", "fy", "allowable")


class Tables:
    """`worded` has the values in each section's rows of words, which are not yet in its cells."""

    def __init__(
        self,
        cells: Mapping[str, Cells],
        keywords: Keywords,
        worded: Mapping[str, list[Expression]],
        stored: Container[str],
    ) -> None:
        self.log = keywords.log
        self.named = keywords
        self.keywords = keywords.given
        self.names = keywords.names
        self.title = ""
        if "title" in self.keywords:
            self.title = self.keywords["title"].text
        self.hinges: dict[int, int] = {}  # the place that puts an internal hinge at a node
        self.typed_units: dict[str, ShownUnit] = {}  # the first that each property is given in
        self.forms = Forms()
        self.symbols = SymbolUses(self.log, list(keywords.parameters))
        self._sections = {name: Section(**vars(section), tables=self) for name, section in cells.items()}
        self._worded = worded
        self._plain_temperatures: dict[str, int] = {}
        self._beside: dict[tuple[int, str, bool], str] = {}  # by row and kind: a bare number, or a foreign unit
        others = [name for name in COLUMNS if name != "members"]
        settle_defaults(keywords, self._values_in("members", "properties"), self._values_in(*others))
        self.converter = units.Converter(None)
        self.units = self.converter.units = self._units()
        self.numbers = Numbers(self.log, self._digits(stored) if self._has_commas() else (), stored)
        self.log.check()
        self.parameters: dict[str, Quantity] = {}
        self._scope = Scope(self.parameters, self._number, lambda text, kind: self.converter.factor(text, kind, "it"))
        work_out(keywords, self._scope, self.parameters)

    def __getitem__(self, name: str) -> Section:
        return self._sections[name]

    @property
    def said_beam(self) -> bool:
        return "type" in self.keywords and self.keywords["type"].text.lower() in ("beam", "frame")

    @contextmanager
    def on_trial(self) -> Iterator[None]:
        """Values are worked out as usual, but nothing is logged or remembered of them."""
        kept = self.log, self.symbols, self.forms, self._plain_temperatures, self.converter.degrees, self._beside
        self._beside = {}
        self.log = Log("")
        self.symbols = SymbolUses(self.log, [])
        self.forms = Forms()
        self._plain_temperatures = {}
        self.converter.degrees = copy(self.converter.degrees)
        try:
            yield
        finally:
            self.log, self.symbols, self.forms, self._plain_temperatures, self.converter.degrees, self._beside = kept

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

    def _digits(self, stored: Container[str]) -> Iterator[str]:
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
        if not Numbers(self.log, digits, stored).commas and any(map(_groups_thousands, values)):
            yield "0.50"  # spelt as no stored number is, since those say nothing of the mark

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
        self._note_unit(unit, dimension, name)
        return factor

    def _note_unit(self, unit: str, dimension: Dimension, name: str) -> None:
        if name in _PROPERTIES and name not in self.typed_units and self.units and self.suits(unit, dimension):
            size = self.converter.factor(unit, dimension, name)
            self.typed_units[name] = ShownUnit(units.as_printed(unit), 1 / size)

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
            for unit in units_named([value], self.named):
                self._note_unit(unit, dimension, name)
        else:
            factor = self.factor(value.unit, dimension, name, place)
        if self.numbers.commas and _groups_thousands(value):
            _refuse_doubtful_comma(value, start)
        self._refuse_unit_named_once(value, name, dimension, place)
        if self.symbols.leaves_out(name, dimension, quantity):
            return 0.0
        if quantity.number:
            self.symbols.see(name, dimension, quantity, value.text, place)
        self.forms.note(quantity.number * factor, ("*", quantity.form, ("unit", factor)))
        return quantity.number * factor

    def _refuse_unit_named_once(self, value: Expression, name: str, dimension: Dimension, place: int) -> None:
        """In `300 right and 400 N down`, the 300 could be in newtons, or in the file's unit."""
        kind = name.rstrip("xyz")
        named = value.leaves("unit")
        if self.log.has_sheets or value.unit or dimension in (ANGLE, TEMPERATURE, EXPANSION):
            return
        if is_number(value.text) and plain(value.text) != 0:
            self._beside[place, kind, True] = value.text
        elif len(named) == 1 and self.suits(named[0], dimension) and self.factor(named[0], dimension, name, place) != 1:
            self._beside[place, kind, False] = named[0]
        bare, unit = (self._beside.get((place, kind, is_bare)) for is_bare in (True, False))
        if bare and unit:
            self.log.error(place, f"{bare} could be in {unit} too, or in the file's own unit; give it its unit")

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


def _refuse_doubtful_comma(value: Expression, start: str) -> None:
    for digits in filter(has_thousands_commas, value.leaves("number")):
        if "." not in digits and digits.count(",") == 1:
            raise Unclear(
                f"{start}, where the comma could part thousands, as it does with US units, or be a decimal mark, "
                f"as in the file's other numbers; write {digits.replace(',', '')} or {digits}0"
            )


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
