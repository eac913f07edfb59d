"""How numbers and units are written, in figures and reports alike."""

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from operator import index
from typing import NamedTuple, SupportsIndex

from ..model import SHAPES, InputError, Model, Shape

_STRESS_NAMES = {("m", "N"): "Pa", ("m", "kN"): "kPa", ("mm", "N"): "MPa", ("m", "MN"): "MPa", ("mm", "kN"): "GPa"}
_STRESS_NAMES |= {("in", "lbf"): "psi", ("in", "kip"): "ksi"}

USUAL_DIGITS = 6
MOST_DIGITS = 15  # that a float holds
_CHOSEN = ContextVar[int | None]("digits", default=None)


@contextmanager
def showing(digits: int | None) -> Iterator[None]:
    """Within it, numbers are written with so many significant figures. None leaves each place its usual number."""
    if digits is not None and digits not in range(1, MOST_DIGITS + 1):
        raise InputError(f"digits is {digits!r}; give a whole number from 1 to {MOST_DIGITS}")
    before = _CHOSEN.set(None if digits is None else int(digits))
    try:
        yield
    finally:
        _CHOSEN.reset(before)


@contextmanager
def unrounded() -> Iterator[None]:
    """For the user's own data. With fewer digits than usual, it would be another problem."""
    with showing(significant() if significant() > USUAL_DIGITS else None):
        yield


def significant(usual: int = USUAL_DIGITS) -> int:
    """The number of figures that the user chose, or else the usual one."""
    return _CHOSEN.get() or usual


def number(value: float, digits: int | None = None) -> str:
    """`digits` significant figures, with no exponent between 0.001 and ten million. NaN is a dash."""
    digits = digits or significant()
    if math.isnan(value):
        return "-"
    if math.isinf(value):
        return "infinite"
    if digits <= 7:  # 143.75 rounds up, as by hand, whichever side of it round-off has left the value
        value *= 1 + 1e-10
    text = f"{value + 0.0:.{digits}g}"
    if "e" not in text:
        if not 0 < abs(value) < 1e-3:
            return text
        text = f"{value:.{digits - 1}e}"
    if 1 < abs(value) < 1e7:
        if _CHOSEN.get():  # otherwise every figure before the point is kept
            value = float(text)
        return f"{value:.0f}"
    mantissa, exponent = text.split("e")
    if "." in mantissa:
        mantissa = mantissa.rstrip("0").rstrip(".")
    return f"{mantissa}e{int(exponent)}"


def short(value: float, digits: int | None = None) -> str:
    """A number for a figure, with a true minus sign. A label has no room for more than four digits."""
    return number(value, digits or min(4, significant())).replace("-", "\u2212")


def coordinate_digits(model: Model) -> int:
    """How many more digits coordinates need where they are far larger than the members, as in a survey."""
    extra = int(math.log10(max(1, abs(model.coords).max() / model.lengths.min())))
    if extra < 2:
        return 0
    return min(extra + 1, 9)


def sense(force: float) -> str:
    """T, C, zero, or a dash for NaN."""
    if math.isnan(force):
        return "-"
    if force == 0:
        return "zero"
    return "T" if force > 0 else "C"


def unit(model: Model, quantity: str) -> str:
    """The name of a quantity's unit, or nothing where the model has no units."""
    if model.symbols:
        return model.symbols.units[quantity]
    if model.units is None:
        return "rad" if quantity == "rotation" else ""
    length = model.units.length
    force = model.units.force
    return {
        "length": length,
        "displacement": length,
        "force": force,
        "axial rigidity": force,
        "energy": f"{force}·{length}",
        "stiffness": f"{force}/{length}",
        "strain": "",
        "moment": f"{force}·{length}",
        **dict.fromkeys(("stress", "modulus"), _STRESS_NAMES.get((length, force), f"{force}/{length}²")),
        "area": f"{length}²",
        "section modulus": f"{length}³",
        "inertia": f"{length}⁴",
        "per length": f"{force}/{length}",
        "rigidity": f"{force}·{length}²",
        "rotation": "rad",
    }[quantity]


def titled(name: str, model: Model, quantity: str) -> str:
    """`force (kN)`."""
    if text := unit(model, quantity):
        return f"{name} ({text})"
    return name


def units_of(model: Model, *quantities: str) -> str:
    """` (kN, kN·m)`, or nothing where the model has no units."""
    names = ", ".join(filter(None, dict.fromkeys(unit(model, quantity) for quantity in quantities)))
    if names and (model.units or model.symbols):
        return f" ({names})"
    return ""


def measured(value: float, model: Model, quantity: str, digits: int | None = None) -> str:
    """`12.5 kN`."""
    return f"{number(value, digits)} {unit(model, quantity)}".strip()


def shape_in_words(shape: Shape, model: Model) -> str:
    """`rect 0.15 m wide x 0.3 m deep`, which could be typed back. A size is never a symbol."""
    length = model.units.length if model.units else ""
    roles = SHAPES[shape.kind].sizes.values()
    sizes = [f"{number(size)} {length}".strip() + f" {role}" for size, role in zip(shape.sizes, roles, strict=True)]
    return f"{shape.kind} {' x '.join(sizes)}"


def face_names(model: Model, member: int) -> tuple[str, str]:
    """A beam's local +y and -y faces, as they lie."""
    x, y = model.spans[member]
    if abs(x) < 1e-5 * abs(y):
        return ("left", "right") if y > 0 else ("right", "left")
    return ("top", "bottom") if x > 0 else ("bottom", "top")


class Shown(NamedTuple):
    """How people see a kind of result: in the unit that `show:` names, or else in the model's own."""

    unit: str
    factor: float

    def titled(self, name: str) -> str:
        return f"{name} ({self.unit})" if self.unit else name

    def measured(self, value: float, digits: int | None = None) -> str:
        return f"{number(value * self.factor, digits)} {self.unit}".strip()


def shown(model: Model, quantity: str) -> Shown:
    return Shown(*model.show.get(quantity, (unit(model, quantity), 1.0)))


def restraint_axis(model: Model, row: SupportsIndex) -> str:
    """The axis along which a restraint acts, or `n` for any other direction."""
    direction = model.supports.direction[index(row)].tolist()
    if 1 not in direction:
        return "n"
    return model.axes[direction.index(1)]


def with_minus_signs(text: str) -> str:
    """A true minus before each negative number or exponent. The hyphen in a name such as 1-2 stays."""
    return re.sub(r"(?<![^\s(e])-(?=\d)", "\u2212", text)
