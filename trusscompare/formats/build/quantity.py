"""A value in a table file: a number, with its unit and any symbols. It remembers how it was made."""

import math
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ...model import Form
from ...text.units import ANGLE, NUMBER
from ..document.expression import QuantityError
from ..reading import limits

Powers = dict[str, Fraction]


def product(first: Powers, second: Powers, power: Fraction | int = 1) -> Powers:
    """`first` times `second` to a power."""
    total = {name: first.get(name, 0) + power * second.get(name, Fraction(0)) for name in first | second}
    return {name: exponent for name, exponent in total.items() if exponent}


@dataclass(frozen=True)
class Quantity:
    number: float  # in the model's units, and in degrees for an angle
    form: Form
    dimension: tuple[float, ...] = NUMBER  # of the units that were named
    has_unit: bool = False
    loose: bool = False  # a part has no unit but may stand for a size, so `dimension` may not be the whole of it
    symbols: Powers = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not abs(self.number) <= limits.LARGEST:
            raise QuantityError(f"past the limit of {limits.LARGEST:g}; check its exponent")

    def __neg__(self) -> "Quantity":
        return replace(self, number=0.0 - self.number, form=("-", ("number", 0.0), self.form))

    def __add__(self, other: "Quantity") -> "Quantity":
        if self.symbols != other.symbols:
            name = next(iter(product(self.symbols, other.symbols, -1)))
            raise QuantityError(f"which adds unlike things, since {name} has no value; give it one, as in '{name} = 2'")
        if self.has_unit and other.has_unit and self.dimension != other.dimension and not (self.loose or other.loose):
            raise QuantityError("which adds values whose units do not match; check them")
        leader = self if self.has_unit else other
        loose = self.loose or other.loose or self.has_unit != other.has_unit
        return replace(leader, number=self.number + other.number, form=("+", self.form, other.form), loose=loose)

    def __sub__(self, other: "Quantity") -> "Quantity":
        return self + -other

    def __mul__(self, other: "Quantity") -> "Quantity":
        return self._combined(other, self.number * other.number, "*", 1)

    def __truediv__(self, other: "Quantity") -> "Quantity":
        if not other.number:
            raise QuantityError("which divides by zero; check it")
        return self._combined(other, self.number / other.number, "/", -1)

    def _combined(self, other: "Quantity", number: float, operator: str, power: int) -> "Quantity":
        return Quantity(
            number,
            form=(operator, self.form, other.form),
            dimension=tuple(a + power * b for a, b in zip(self.dimension, other.dimension, strict=True)),
            has_unit=self.has_unit or other.has_unit,
            loose=self.loose or other.loose,
            symbols=product(self.symbols, other.symbols, power),
        )

    def __pow__(self, other: "Quantity") -> "Quantity":
        power = _pure(other, "an exponent")
        highest = 12 if self.symbols or self.has_unit else 400
        if abs(power) > highest:
            raise QuantityError("whose exponent is past the limit; check it")
        try:
            number = math.pow(self.number, power)
        except ValueError:
            raise QuantityError("which is not a real number; check the signs") from None
        except OverflowError:
            number = math.inf
        symbols = product({}, self.symbols, Fraction(power).limit_denominator(1000))
        dimension = tuple(power * part for part in self.dimension)
        return replace(self, number=number, form=("^", self.form, other.form), dimension=dimension, symbols=symbols)


def plain(number: float) -> Quantity:
    return Quantity(number, ("number", number))


def _pure(value: Quantity, role: str, *allowed: tuple[float, ...]) -> float:
    if value.symbols:
        name = next(iter(value.symbols))
        raise QuantityError(f"where {role} must be a number; give {name} a value, as in '{name} = 30'")
    if value.dimension not in (NUMBER, *allowed) and not value.loose:
        raise QuantityError(f"where {role} has a unit that does not suit it; remove the unit")
    return value.number


def _sine(degrees: float) -> float:
    """Exact where the sine is 0, ½ or 1, so that a right angle leaves no speck of a component."""
    sine = math.sin(math.radians(degrees % 360))
    if degrees % 30 == 0 and degrees % 180 not in (60, 120):
        return round(2 * sine) / 2
    return sine


def _tangent(degrees: float) -> float:
    if not _sine(degrees + 90):
        raise ValueError
    return _sine(degrees) / _sine(degrees + 90)


OF_ANGLES = {"sin": _sine, "cos": lambda degrees: _sine(degrees + 90), "tan": _tangent}
INVERSES = {"asin": math.asin, "acos": math.acos, "atan": math.atan}


def apply(function: str, value: Quantity) -> Quantity:
    if function == "sqrt":
        return value ** plain(0.5)
    number = _pure(value, f"the argument of {function}", ANGLE if function in OF_ANGLES else NUMBER)
    try:
        if function in OF_ANGLES:
            return Quantity(OF_ANGLES[function](number), (function, value.form))
        return Quantity(math.degrees(INVERSES[function](number)), (function, value.form), ANGLE, has_unit=True)
    except ValueError:
        raise QuantityError(f"but {function} has no value at {number:g}; check it") from None
