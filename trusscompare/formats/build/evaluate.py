"""Working out a parsed expression."""

import math
import operator
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache

from ...text import units
from ..document.expression import Expression, QuantityError, Tree, nodes_of
from ..document.keywords import Keywords
from ..document.schema import COLUMNS
from ..reading.numbers import plain as plain_number
from .quantity import OF_ANGLES, Quantity, apply, plain

_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": operator.pow}


@dataclass(frozen=True)
class Scope:
    """What an expression needs from the rest of its file."""

    parameters: Mapping[str, Quantity]
    number: Callable[[str], float]  # the value of digits, whose commas the file's other numbers decide
    unit_size: Callable[[str, units.Dimension], float]  # in the model's units

    def evaluate(self, tree: Tree, wanted: units.Dimension | None = None) -> Quantity:
        """Raises `QuantityError` or `UnitError`."""
        kind, *operands = tree
        if kind == "fault":
            raise QuantityError(operands[0])
        if kind == "number":
            return plain(self.number(operands[0]))
        if kind == "exact":
            return plain(operands[0])
        if kind == "pi":
            return Quantity(math.pi, ("pi",))
        if kind == "name":
            return self._named(operands[0])
        if kind == "unit":
            return self._sized(operands[0])
        values = [self.evaluate(operand, wanted) for operand in operands]
        if kind == "negative":
            return -values[0]
        if kind == "/ unit":
            return _quotient(values[0], values[1], values[2], wanted)
        if kind in _OPERATORS:
            return _OPERATORS[kind](*values)
        if kind in OF_ANGLES and ("pi",) in nodes_of(operands[0]) and not values[0].has_unit:
            raise QuantityError("but angles are in degrees, and one with pi looks like radians; put rad or ° after it")
        return apply(kind, values[0])

    def _named(self, name: str) -> Quantity:
        if name not in self.parameters:
            return replace(plain(1.0), symbols={name: Fraction(1)})
        value = self.parameters[name]
        if value.has_unit:
            return value
        return replace(value, loose=True)

    def _sized(self, text: str) -> Quantity:
        unit = units.parse(text)
        assert unit is not None
        size = self.unit_size(text, unit.dimension) * math.degrees(1) ** unit.dimension[3]
        return Quantity(size, ("unit", size), unit.dimension, has_unit=True)


def _quotient(top: Quantity, bottom: Quantity, unit: Quantity, wanted: units.Dimension | None) -> Quantity:
    """In `1/2 kN` the unit is the whole value's. In `P/2 m`, where that would not suit, it is the divisor's."""
    whole = top / bottom * unit
    is_plain = not (top.has_unit or top.loose or top.symbols)
    if is_plain or wanted in (None, whole.dimension):
        return whole
    return top / (bottom * unit)


def measurer(keywords: Keywords) -> Callable[[Expression], tuple[float, ...] | None]:
    """What a value's units say that it is, if they do. It is needed before the file's units and commas are known."""
    parameters: dict[str, Quantity] = {}
    scope = Scope(parameters, lambda digits: plain_number(digits) or 0.7, lambda unit, dimension: 1.0)
    for name, keyword in keywords.in_arithmetic():
        with suppress(QuantityError):
            value = keyword.expression(keywords, None if name in keywords.parameters else COLUMNS["members"][name])
            has_column_unit = units.parse(value.unit or "?") and not value.leaves("unit")
            parameters[name] = scope.evaluate(
                ("*", value.tree, ("unit", value.unit)) if has_column_unit else value.tree
            )

    @lru_cache(1024)
    def measure(tree: Tree) -> tuple[float, ...] | None:
        if tree[0] not in ("section", "number"):
            with suppress(QuantityError):
                quantity = scope.evaluate(tree)
                if quantity.has_unit and not (quantity.loose or quantity.symbols):
                    return quantity.dimension
        return None

    def of_value(value: Expression) -> tuple[float, ...] | None:
        tree = value.tree
        if tree[0] == "*" and tree[1][0] == "number":  # as most are, and whose digits do not matter
            tree = tree[2]
        return measure(tree)

    return of_value
