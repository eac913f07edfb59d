"""Units of measure, as they are typed."""

import math
import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from ..model.structure import Units
from ..model.typed import ShownUnit
from .words import listed, quoted

Dimension = tuple[int, int, int, int]  # powers of length, force, temperature and angle
NUMBER: Dimension = (0, 0, 0, 0)
LENGTH: Dimension = (1, 0, 0, 0)
AREA: Dimension = (2, 0, 0, 0)
VOLUME: Dimension = (3, 0, 0, 0)
INERTIA: Dimension = (4, 0, 0, 0)
FORCE: Dimension = (0, 1, 0, 0)
MOMENT: Dimension = (1, 1, 0, 0)
RIGIDITY: Dimension = (2, 1, 0, 0)
PER_LENGTH: Dimension = (-1, 1, 0, 0)
STRESS: Dimension = (-2, 1, 0, 0)
PER_VOLUME: Dimension = (-3, 1, 0, 0)
TEMPERATURE: Dimension = (0, 0, 1, 0)
EXPANSION: Dimension = (0, 0, -1, 0)
ANGLE: Dimension = (0, 0, 0, 1)
_EXAMPLES = {
    LENGTH: "m, cm, mm, ft or in",
    AREA: "m2, mm2 or in2",
    VOLUME: "m3, cm3, mm3 or in3",
    INERTIA: "m4, cm4 or in4",
    FORCE: "N, kN, MN, lbf or kip",
    MOMENT: "N*m, kN*m or lbf*ft",
    RIGIDITY: "N*m2, kN*m2 or kip*in2",
    PER_LENGTH: "N/m, kN/m or lbf/in",
    STRESS: "Pa, MPa, GPa, psi or ksi",
    PER_VOLUME: "kN/m3 or lbf/in3 (a weight, not a mass)",
    TEMPERATURE: "K, C or F",
    EXPANSION: "1/K, 1/C or 1/F",
    ANGLE: "deg or rad",
}

_INCH = 0.0254
_POUND = 4.4482216152605
_LENGTHS = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 1e-3, "µm": 1e-6, "km": 1e3, "in": _INCH, "ft": 0.3048, "yd": 0.9144}
_FORCES = {
    "N": 1.0,
    "daN": 10.0,
    "kN": 1e3,
    "MN": 1e6,
    "lbf": _POUND,
    "kip": 1e3 * _POUND,
    "kgf": 9.80665,
    "tf": 9806.65,
    "ozf": _POUND / 16,
}
_STRESSES = {"Pa": 1.0, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9, "psf": _POUND / 0.3048**2, "ksf": 1e3 * _POUND / 0.3048**2}
_STRESSES |= {name: factor * _POUND / _INCH**2 for name, factor in (("psi", 1), ("ksi", 1e3), ("Msi", 1e6))}
_TABLES = {
    LENGTH: _LENGTHS,
    FORCE: _FORCES | {"shortton": 2e3 * _POUND},
    STRESS: _STRESSES,
    PER_LENGTH: {"plf": _POUND / 0.3048, "klf": 1e3 * _POUND / 0.3048},
    PER_VOLUME: {"pcf": _POUND / 0.3048**3, "pci": _POUND / _INCH**3},
    MOMENT: {"Nm": 1.0, "kNm": 1e3, "Nmm": 1e-3},
    TEMPERATURE: {"K": 1.0, "C": 1.0, "F": 5 / 9},
    NUMBER: {"ppm": 1e-6},
    ANGLE: {"rad": 1.0, "deg": math.pi / 180},
}


class _Named(NamedTuple):
    name: str  # in its standard spelling
    size: float  # in SI
    dimension: Dimension


_KNOWN = {
    name.lower(): _Named(name, size, dimension) for dimension, table in _TABLES.items() for name, size in table.items()
}
_SPELLINGS = {
    "m": "meter meters metre metres",
    "mm": "millimeter millimeters millimetre millimetres",
    "cm": "centimeter centimeters centimetre centimetres",
    "µm": "um μm",
    "in": "inch inches",
    "ft": "foot feet",
    "n": "newton newtons",
    "kn": "kilonewton kilonewtons",
    "lbf": "lb lbs pound pounds",
    "kip": "kips",
    "ozf": "oz ounce ounces",
    "c": "°c degc ºc celsius centigrade",
    "f": "°f degf ºf fahrenheit",
    "deg": "° º degree degrees",
    "rad": "radian radians",
}
_KNOWN |= {other: _KNOWN[name] for name, others in _SPELLINGS.items() for other in others.split()}
_KNOWN["kelvin"] = _KNOWN["k"]
_POWERS = str.maketrans("¹²³⁴⁻−", "1234--")
_DEGREES = re.compile(r"(?:[°º]|\bdeg(?:rees?)?\.?) ?([CFK]|celsius|centigrade|fahrenheit|kelvin)\b", re.I)
_TONS = re.compile(r"\b(?:(tonne)s?[ -]force|short[ -]tons?)\b", re.I)
_SQUARE = re.compile(r"\bsq(?:uare)?\.? ?([a-z]+)")
_RIGIDITY = re.compile(r"\b(k?N)(mm?)(?=\^?2)", re.I)  # in kNm², only the length is squared
_TERM = re.compile(r"([^\d\s*·⋅×./^-]+)\^?(-?\d)?[\s*·⋅×.-]*")


class UnitError(ValueError):
    pass


@dataclass(frozen=True)
class Unit:
    """The size of a degree is kept apart, since a file may leave its temperature scale open."""

    size: float  # in SI, leaving out any degree
    dimension: Dimension
    degree: float = 1.0  # in kelvin


def _standard(name: str) -> str:
    """A small k is the kip, and a capital the kelvin."""
    return "kip" if name == "k" else name.lower()


def _in_one_word(text: str) -> str:
    return _TONS.sub(lambda match: "tf" if match[1] else "shortton", text)


@lru_cache(256)
def parse(text: str) -> Unit | None:
    if text in ("M0", "M1"):  # a couple in a book, and never metres to a power
        return None
    size = 1.0
    degree = 1.0
    powers = [0, 0, 0, 0]
    text = re.sub(r"[()]", "", text.translate(_POWERS).replace("**", "^"))
    text = _DEGREES.sub(r" \1", _in_one_word(text))
    text = _SQUARE.sub(r"\1^2", text)
    text = _RIGIDITY.sub(r"\1*\2", text)
    for slashes, part in enumerate(text.split("/")):
        part = part.strip()
        if slashes == 0 and part in ("", "1"):
            continue
        if len(part) > 20 or slashes > 3 or not part or _TERM.sub("", part):
            return None
        for name, digits in _TERM.findall(part):
            if _standard(name) not in _KNOWN or name in ("mN", "Mm"):  # these two would be misread as MN and mm
                return None
            _, factor, dimension = _KNOWN[_standard(name)]
            power = int(digits or 1)
            if slashes:
                power = -power
            if dimension == TEMPERATURE:
                degree = factor
            else:
                size *= factor**power
            powers = [p + power * d for p, d in zip(powers, dimension, strict=True)]
    return Unit(size, (powers[0], powers[1], powers[2], powers[3]), degree)


def parse_units_line(text: str, degrees: list[float] | None = None) -> Units:
    """It may also name a stress that follows from the other two, and a temperature scale, which joins `degrees`."""
    found: dict[Dimension, str] = {}
    for word in re.split(r"[\s,;/-]+", _in_one_word(text).strip()):
        name, size, dimension = _KNOWN.get(_standard(word), ("", 0, NUMBER))
        if dimension == TEMPERATURE and degrees is not None:
            degrees.append(size)
        elif dimension == STRESS and len(found) == 2:
            if not math.isclose(size, _FORCES[found[FORCE]] / _LENGTHS[found[LENGTH]] ** 2):
                line = f"units: {found[LENGTH]} {found[FORCE]}"
                raise UnitError(f"plain stresses are not in {name}; write '{line}', and put {name} after each value")
        elif dimension not in (LENGTH, FORCE) or dimension in found or word in ("mN", "Mm", "shortton"):
            raise UnitError(
                f"unit {quoted(word)} is unknown or out of place; name one length ({listed(list(_LENGTHS), 9, 'or')}) "
                f"and one force ({listed(list(_FORCES), 9, 'or')}), as in 'units: m kN'"
            )
        else:
            found[dimension] = name
    if len(found) < 2:
        raise UnitError("the units line needs a length and a force, as in 'units: m kN'")
    return Units(found[LENGTH], found[FORCE])


def remedy(wanted: Dimension) -> str:
    if wanted not in _EXAMPLES:
        return "it takes no unit"
    return f"use {_EXAMPLES[wanted]}"


def as_printed(text: str) -> str:
    """mm⁴, from mm4 or mm^4."""
    return re.sub(r"(?:\^|\*\*)?([234])", lambda match: "²³⁴"[int(match[1]) - 2], text).replace("*", "·")


def usual_stress(own: Units) -> ShownUnit | None:
    """The unit in which books give stresses, where the model's own is another."""
    name = {"N": "MPa", "daN": "MPa", "kN": "MPa", "MN": "MPa", "lbf": "psi", "kip": "ksi"}.get(own.force)
    if name is None or (size := Converter(own).factor(name, STRESS, "")) == 1:
        return None
    return ShownUnit(name, 1 / size)


def is_us(text: str) -> bool:
    """Whether a unit is, or begins with, a US customary one."""
    words = re.findall(r"[^\W\d_]+", text.translate(_POWERS))
    if not words or _standard(words[0]) not in _KNOWN:
        return False
    name = _KNOWN[_standard(words[0])].name
    return name in ("in", "ft", "yd", "lbf", "kip", "psi", "ksi", "Msi", "psf", "ksf", "plf", "klf", "pcf", "pci")


def named_in(text: str, dimension: Dimension) -> str | None:
    """The first unit of length, or of force, within a unit such as kN/m."""
    text = _in_one_word(text).replace("shortton", "kip")  # which no model has as its own
    known = (_KNOWN.get(_standard(word)) for word in re.findall(r"[^\W\d_]+", text.translate(_POWERS)))
    return next((entry.name for entry in known if entry and entry.dimension == dimension), None)


@dataclass
class Converter:
    """Turns named units into a model's own. Angles come out in radians."""

    units: Units | None
    degrees: list[float] = field(default_factory=list)  # each size of degree met; the first serves for all

    @property
    def degree_name(self) -> str:
        """Of the scale that temperatures come out in, where any was named."""
        if not self.degrees:
            return ""
        return "°C" if self.degrees[0] == 1 else "°F"

    def factor(self, text: str, wanted: Dimension, what: str) -> float:
        if wanted in (TEMPERATURE, EXPANSION):
            unit = parse(text.replace("k", "K"))  # no kip is meant here
        else:
            unit = parse(text)
        if unit and wanted == MOMENT and unit.dimension == (1, 1, 0, -1):  # a rotational spring, per radian or degree
            unit = Unit(unit.size, MOMENT)
        if unit is None:
            raise UnitError(f"unit {quoted(text)} is unknown, for {what}; {remedy(wanted)}")
        if unit.dimension != wanted:
            raise UnitError(f"unit {quoted(text)} does not suit {what}; {remedy(wanted)}")
        size = unit.size
        length, force, temperature, _ = unit.dimension
        if temperature:
            if unit.degree not in self.degrees:
                self.degrees.append(unit.degree)
            return size * (unit.degree / self.degrees[0]) ** temperature
        if not length and not force:
            return size
        if self.units is None:
            raise UnitError(f"{what} is in {text}, but the file names no units; add a line such as 'units: m kN'")
        ratio = size / (_LENGTHS[self.units.length] ** length * _FORCES[self.units.force] ** force)
        rounded = float(f"{ratio:.12g}")
        if abs(rounded - ratio) < 1e-15 * ratio:  # so that a foot is 12 inches exactly
            return rounded
        return ratio
