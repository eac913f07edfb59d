"""The scales at which results may be printed. A unit that is stated outranks any that would fit better."""

import math
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from ...model import Units
from ...text import units
from ...text.units import Dimension
from ..readers.runs import Run
from ..readers.words import Words
from .quantities import Quantity

_METRIC = [Units(length, force) for length in ("m", "mm", "cm") for force in ("N", "kN")]
_US = [Units(length, force) for length in ("in", "ft") for force in ("lbf", "kip")]


Wordings = tuple[tuple[Words, Words], ...]


class Scale(NamedTuple):
    unit: str
    sizes: tuple[float, ...]  # of the unit in the model's, for each of a run's wordings
    if_turning: tuple[float, ...]  # the same, were the number a moment or a rotation


class Scales:
    def __init__(self, named: list[str], own: Units | None) -> None:
        """`named` are the units that the file names anywhere."""
        self._named = named
        self._own = own
        self._known = lru_cache(None)(self._for_wordings)

    def of(self, run: Run, quantity: Quantity) -> list[Scale]:
        return self._known(run.wordings, quantity.dimension, quantity.scales)

    def _for_wordings(self, wordings: Wordings, dimension: Dimension | None, unnamed: tuple[float, ...]) -> list[Scale]:
        """None where a number's own unit is of another dimension: a force is not in MPa."""
        turning = units.ANGLE if dimension == units.LENGTH else units.MOMENT
        if dimension and not all(_suits(own, dimension, turning) for own, _ in wordings):
            return []
        stated = [self._stated(own, around, dimension) for own, around in wordings]
        if_turning = tuple(self._stated(own, around, turning)[1] or 1 for own, around in wordings)
        factors = [own.scale or around.scale or 1 for own, around in wordings]
        otherwise = {1 / scale: "" for scale in unnamed}
        for name in self._named:
            for size in _sizes(name, dimension, self._own):
                otherwise.setdefault(size, name)
        found: dict[tuple[float, ...], str] = {}
        for (size, name), power in product(otherwise.items(), (1, -1)):  # "u × 10³" is written for either power
            sizes = tuple((own or size) * factor**power for (_, own), factor in zip(stated, factors, strict=True))
            found.setdefault(sizes, stated[0][0] or name)
        return [Scale(name, sizes, if_turning) for sizes, name in found.items()]

    def _stated(self, own: Words, around: Words, dimension: Dimension | None) -> tuple[str, float]:
        """The unit beside a number or in its heading, and its size. The size is 0 where there is none."""
        names = own.units + around.units[:1]
        if around.kinds:
            names = own.units + around.units
        elif around.other:  # as in "Lengths (ft)"
            names = own.units
        for name in names:
            sizes = _sizes(name, dimension, self._own)
            if len(sizes) == 1:
                return name, sizes[0]
        return "", 0


def dimension_of(name: str) -> Dimension | None:
    unit = units.parse(name)
    return unit.dimension if unit else None


def _suits(own: Words, *dimensions: Dimension) -> bool:
    stated = {dimension_of(name) for name in own.units} - {None}
    return not stated or not stated.isdisjoint(dimensions)


@lru_cache(1024)
def _sizes(name: str, dimension: Dimension | None, own: Units | None) -> tuple[float, ...]:
    """The size of a unit in the model's, or nothing if it does not suit. A model with no units may be in any."""
    if name == "%":
        return (0.01,) if dimension == units.NUMBER else ()
    unit = units.parse(name) if name else None
    if unit is None or unit.dimension != dimension:
        return ()
    if own is not None:
        return (units.Converter(own).factor(name, unit.dimension, ""),)
    power = math.log10(unit.size)
    systems = _METRIC if math.isclose(power, round(power), abs_tol=1e-9) else _US
    return tuple(dict.fromkeys([1.0, *(units.Converter(each).factor(name, unit.dimension, "") for each in systems)]))
