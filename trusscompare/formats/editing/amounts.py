"""A value as a field shows it: its text, and apart from that its `unit`. It can move to any row and stay the same."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ...text import units
from ...text.units import Dimension
from ...text.words import quoted
from ..document.expression import is_symbol, letters_of, parse_text, with_unit
from ..document.tokens import Unclear
from ..grammar.statements import Option, Value
from ..reading.numbers import has_thousands_commas, is_number
from ..spell import spell
from .document import with_values
from .draft import Draft

_QUANTITIES = {units.LENGTH: "length", units.FORCE: "force", units.MOMENT: "moment", units.PER_LENGTH: "per length"}
_NUMBER_AND_UNIT = re.compile(r"((?:[-+−] ?)?[\d.,]+(?:[eE][-+]?\d+|(?: \d+)?/\d+)?)\s*(\D.*)")
_MULTIPLE = re.compile(r"[-+−]?[\d.]* *\*? *([^\W\d]\w*)(?: */ *[\d.]+)?")
_DIGITS = 12  # enough for joints in line to stay in line


class Refused(ValueError):
    """The edit was not made. The message says why."""


def apart(value: Value) -> Value:
    """`10 kN` as 10, in kN. Anything else is left whole."""
    match = _NUMBER_AND_UNIT.fullmatch(value.text)
    if match and not value.leaves("name") and units.parse(match[2]):
        return replace(parse_text(match[1], ()), unit=match[2])
    return value


def in_words(value: Value) -> Value:
    if value.unit and not value.leaves("unit"):
        return replace(with_unit(value, value.unit), unit="")
    return value


def spelt(option: Option) -> str:
    return spell(with_values(option, in_words))


def in_cell(draft: Draft, value: Value, unit_in_force: str) -> str:
    """Where a plain number is in this unit, or with none, in the model's."""
    own = units.parse(value.unit) if value.unit else None
    if value.text == "0" or (own and own == units.parse(unit_in_force or model_unit(draft, own.dimension) or "1")):
        return value.text
    return in_words(value).text


def model_unit(draft: Draft, dimension: Dimension) -> str:
    own = draft.tables.units
    if dimension == units.ANGLE:
        return "°"
    if not own or dimension[2] or dimension == units.NUMBER:
        return ""
    length = own.length + (str(abs(dimension[0])) if abs(dimension[0]) > 1 else "")
    if not (dimension[0] and dimension[1]):
        return own.force if dimension[1] else length
    return f"{own.force}{'*' if dimension[0] > 0 else '/'}{length}"


def amount(draft: Draft, value: Value, dimension: Dimension, heading_unit: str = "") -> Value:
    """One that stands in the text."""
    quantity = draft.tables.quantity(value, "it", dimension)
    if quantity.has_unit or quantity.symbols:
        return apart(replace(value, unit=""))
    suited = (unit for unit in (value.unit, heading_unit) if draft.tables.suits(unit, dimension))
    return replace(value, unit=next(suited, model_unit(draft, dimension)))


def typed(draft: Draft, text: str, unit: str, name: str, dimension: Dimension) -> Value:
    """What was typed in a field, where a plain number is in this unit. Raises `Refused`."""
    text = " ".join(text.split())
    if not text:
        raise Refused(f"Give a number for {name}.")
    if units.is_us(unit.partition("/")[0]) and has_thousands_commas(text) and not draft.tables.numbers.commas:
        text = text.replace(",", "")
    value = parse_text(text, draft.tables.names, dimension)
    for word in value.leaves("name"):
        if not is_symbol(word, draft.tables.names):
            raise Refused(f"{quoted(word)} is no number, unit or parameter.")
    try:
        if not math.isfinite(draft.number(value, dimension, name)):
            raise Refused(f"{name} is {quoted(text)}, which is not a number.")
    except Unclear as error:
        raise Refused(f"{error}.") from None
    return amount(draft, value, dimension, unit)


def worked_out(draft: Draft, number: float, dimension: Dimension, unit: str = "") -> Value:
    """One that nobody typed, from a number in the model's units."""
    symbol = symbol_for(draft, dimension) if number else ""
    if symbol:
        unit = ""
    elif not draft.tables.suits(unit, dimension):
        unit = model_unit(draft, dimension)
    text = f"{number / size_of(draft, unit, dimension) + 0.0:.{_DIGITS}g}".replace("e+", "e")
    if draft.tables.numbers.commas:
        text = text.replace(".", ",")
    if symbol:
        text = {"1": "", "-1": "-"}.get(text, text) + symbol
    return replace(parse_text(text, draft.tables.names, dimension), unit=unit)


def as_multiple(draft: Draft, number: float, dimension: Dimension, sizes: Sequence[Value]) -> Value | None:
    """Such as `2*w/3`, where each of these sizes is zero or a multiple of the one parameter."""
    given = [size for size in sizes if draft.number(size, dimension)]
    names = {match[1] if (match := _MULTIPLE.fullmatch(size.text)) else "" for size in given}
    if len(names) != 1 or not names <= draft.tables.named.parameters.keys() or draft.symbols:
        return None
    parameter = replace(parse_text(names.pop(), draft.tables.names, dimension), unit=given[0].unit)
    factor = number / draft.number(parameter, dimension)
    ratio = Fraction(abs(factor)).limit_denominator(1000)
    if not ratio or not math.isclose(ratio, abs(factor), rel_tol=1e-10):
        return None
    text = f"{ratio.numerator}*{parameter.text}".removeprefix("1*") + f"/{ratio.denominator}" * (ratio.denominator > 1)
    return replace(parse_text("-" * (factor < 0) + text, draft.tables.names, dimension), unit=parameter.unit)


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
    return symbols.units[_QUANTITIES[dimension]] if uses_length or uses_force else ""


def parameters_in(draft: Draft, value: Value) -> set[str]:
    parameters = draft.tables.named.parameters
    return {name for word in value.leaves("name") for name in letters_of(word, parameters) if name in parameters}


def is_arithmetic(value: Value) -> bool:
    """Whether it is more than a number and its unit."""
    return not is_number(apart(value).text)
