"""A number with its unit, as someone typed it. It can move to another row and still be written their way."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace

from ...text import units
from ...text.units import Dimension
from ...text.words import quoted
from ..document.expression import Expression, is_symbol, parse_text
from ..document.tokens import Unclear
from ..reading.numbers import has_thousands_commas, is_number
from .draft import Draft
from .splices import Span
from .statements import Statement, Value
from .work import Refused

_QUANTITIES = {units.LENGTH: "length", units.FORCE: "force", units.MOMENT: "moment", units.PER_LENGTH: "per length"}
_NUMBER_AND_UNIT = re.compile(r"([-+−]?[\d.,]+(?:[eE][-+]?\d+)?)\s*(\D.*)")
_DIGITS = 12  # enough for joints in line to stay in line


@dataclass(frozen=True)
class Amount:
    text: str
    unit: str  # that the text is in. Nothing, where it names its own or there are none
    value: float  # in the model's units; an angle is in degrees
    source: Value | None = None  # where it stands

    @property
    def in_words(self) -> str:
        if not self.unit:
            return self.text
        return f"{bracketed(self.text)}{'' if self.unit == '°' else ' '}{self.unit}"

    def in_cell(self, unit_in_force: str) -> str:
        """Where a plain number would be in this unit."""
        if not self.value and is_number(self.text):
            return "0"
        if self.unit and unit_in_force and units.parse(self.unit) == units.parse(unit_in_force):
            return self.text
        return self.in_words

    def negated(self) -> "Amount":
        if not self.value:
            return self
        text = f"-{bracketed(self.text)}"
        if self.text[0] in "-−–" and bracketed(self.text) == self.text:
            text = self.text[1:].lstrip()
        return replace(self, text=text, value=-self.value)


def bracketed(text: str) -> str:
    """So that a sign before it, or a unit after it, goes with all of it."""
    if is_number(text) or not re.search(r"[\w)] ?[-+−] ?[\w(]", re.sub(r"\([^()]*\)", "0", text)):
        return text
    return f"({text})"


def model_unit(draft: Draft, dimension: Dimension) -> str:
    """What a plain number is in."""
    own = draft.tables.units
    if dimension == units.ANGLE:
        return "°"
    if not own or dimension[2] or dimension == units.NUMBER:
        return ""
    length = own.length + (str(abs(dimension[0])) if abs(dimension[0]) > 1 else "")
    if not dimension[0]:
        return own.force
    if not dimension[1]:
        return length
    return f"{own.force}{'*' if dimension[0] > 0 else '/'}{length}"


def typed(draft: Draft, text: str, unit: str, name: str, dimension: Dimension) -> Amount:
    """What was typed in a field, where a plain number is in this unit. Raises `Refused`."""
    text = " ".join(text.split())
    if not text:
        raise Refused(f"Give a number for {name}.")
    if units.is_us(unit.partition("/")[0]) and has_thousands_commas(text) and not draft.tables.numbers.commas:
        text = text.replace(",", "")
    expression = parse_text(text, draft.tables.names, dimension)
    for word in expression.leaves("name"):
        if not is_symbol(word, draft.tables.names):
            raise Refused(f"{quoted(word)} is no number, unit or parameter.")
    try:
        amount = _amount(draft, expression, unit, name, dimension)
    except Unclear as error:
        raise Refused(f"{error}.") from None
    if expression.doubts:
        raise Refused(f"{name} is {quoted(text)}, {expression.doubts[0]}.")
    if not math.isfinite(amount.value):
        raise Refused(f"{name} is {quoted(text)}, which is not a number.")
    return amount


def _amount(draft: Draft, expression: Expression, unit: str, name: str, dimension: Dimension) -> Amount:
    tables = draft.tables
    if dimension == units.ANGLE:
        name = "angle"  # which the reader gives in degrees
    quantity = tables.quantity(expression, name, dimension)
    if quantity.has_unit or quantity.symbols:
        unit = ""
    elif not tables.suits(unit, dimension):
        unit = model_unit(draft, dimension)
    value = tables.number(replace(expression, unit=unit), name, dimension, 0)
    number, own_unit = number_and_unit(expression)
    if tables.suits(own_unit, dimension):
        return Amount(number, own_unit, value)
    return Amount(expression.text, unit, value)


def number_and_unit(expression: Expression) -> tuple[str, str]:
    """The two halves of `10 kN`. Anything else is left whole."""
    match = _NUMBER_AND_UNIT.fullmatch(expression.text)
    if match and not expression.leaves("name") and units.parse(match[2]):
        return match[1], match[2]
    return expression.text, ""


def amount_of(draft: Draft, value: Value, dimension: Dimension) -> Amount | None:
    """One that stands in the text. None, if it is no measure of this kind."""
    with suppress(Unclear):
        amount = _amount(draft, value.expression, value.expression.unit, value.column or "it", dimension)
        return replace(amount, source=value)
    return None


def worked_out(draft: Draft, number: float, dimension: Dimension, unit: str = "") -> Amount:
    """One that nobody typed, from a number in the model's units."""
    refuse_several_symbols(draft, dimension)
    symbol = symbol_for(draft, dimension)
    if symbol and number:
        digits = digits_of(draft, number)
        return Amount({"1": "", "-1": "-"}.get(digits, digits) + symbol, "", number)
    if not draft.tables.suits(unit, dimension):
        unit = model_unit(draft, dimension)
    return Amount(digits_of(draft, number / size_of(draft, unit, dimension)), unit, number)


def refuse_several_symbols(draft: Draft, dimension: Dimension) -> None:
    """P and wL are both 1 in the facts, so nothing there would show one written for the other."""
    if dimension[1] and draft.has_several_load_symbols:
        raise Refused("The loads have several symbols. Change them in the text.")


def size_of(draft: Draft, unit: str, dimension: Dimension) -> float:
    """In the model's units."""
    return draft.tables.factor(unit, dimension, "angle" if dimension == units.ANGLE else "it", 0) if unit else 1.0


def symbol_for(draft: Draft, dimension: Dimension) -> str:
    """What every measure of this kind is a multiple of, in a file whose answers are in symbols."""
    symbols = draft.symbols
    if not symbols or dimension not in _QUANTITIES:
        return ""
    uses_length = dimension[0] and "length" in symbols.names
    uses_force = dimension[1] and "force" in symbols.names
    if uses_length or uses_force:
        return symbols.units[_QUANTITIES[dimension]]
    return ""


def digits_of(draft: Draft, number: float) -> str:
    text = f"{number + 0.0:.{_DIGITS}g}".replace("e+", "e")
    if draft.tables.numbers.commas:
        return text.replace(".", ",")
    return text


def as_typed(draft: Draft, statement: Statement, number: float, dimension: Dimension, *columns: str) -> Amount:
    """A number that a statement gives, in the statement's own words if it has any for it, give or take the sign."""
    for value in statement.values:
        symbols = set(value.expression.leaves("name")) - draft.tables.names
        suits = all(symbol in symbol_for(draft, dimension) for symbol in symbols)  # P is no distance, though both are 1
        if suits and (statement.clause or value.column in columns):
            amount = amount_of(draft, value, dimension)
            if amount and math.isclose(abs(amount.value), abs(number), rel_tol=1e-9):
                return amount if amount.value * number >= 0 else amount.negated()
    return worked_out(draft, number, dimension)


def is_arithmetic(expression: Expression) -> bool:
    """Whether it is more than a number and its unit."""
    tree = expression.tree
    if tree[0] == "*" and tree[2][0] == "unit":
        tree = tree[1]
    if tree[0] == "negative":
        tree = tree[1]
    return tree[0] != "number"


def rewritten(draft: Draft, source: Value, amount: Amount, dimension: Dimension) -> tuple[Span, str]:
    """An amount in the place of another, naming its unit if that one did."""
    names_unit = bool(source.expression.leaves("unit"))
    if names_unit and is_number(amount.text):
        return source.span, amount.in_words
    unit = source.expression.unit
    if not draft.tables.suits(unit, dimension):
        unit = model_unit(draft, dimension)
    return source.span, amount.in_cell(unit)
