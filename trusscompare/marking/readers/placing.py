"""What the readers of arrays, tables and sentences share: numbers turned into entries, and a choice among readings."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

from ...model import Model
from ...text import units
from ..answers import TURNING
from ..entries import Entry
from .names import Names
from .tokens import Token
from .vocabulary import OF_MEMBERS, Meaning

Fit = Callable[[list[Entry]], tuple[int, int]]  # how many entries are wrong, and how many right that are not zero
_DIMENSIONS = {
    "stresses": units.STRESS,
    "displacements": units.LENGTH,
    "elongations": units.LENGTH,
    "strains": units.NUMBER,
}


@dataclass(frozen=True)
class Value:
    """A number that has found its place, as it was printed."""

    kind: str
    axis: str
    id: str
    token: Token
    meaning: Meaning  # gives its units, common factor and sign convention
    sense: int = 0  # 1 after a T, and -1 after a C
    factor: float = 1


@dataclass
class Option:
    """One way to read a block. With no values, it holds no result."""

    text: str
    values: list[Value] = field(default_factory=list)


@dataclass
class Placer:
    model: Model
    names: Names
    fit: Fit

    def unit_of(self, value: Value) -> tuple[str, float]:
        """The first of the units named that suits a value, and its size in the model's."""
        wanted = _DIMENSIONS.get(value.kind, units.FORCE)
        if value.axis in TURNING:
            wanted = units.ANGLE if value.kind == "displacements" else units.MOMENT
        for text in value.meaning.units:
            if text == "%" and wanted == units.NUMBER:
                return text, 0.01
            unit = units.parse(text)
            if unit and unit.dimension == wanted and (self.model.units or wanted in (units.ANGLE, units.NUMBER)):
                return text, units.Converter(self.model.units).factor(text, wanted, "")
        return "", 1.0

    def entries(self, values: list[Value]) -> list[Entry]:
        """T and C give the sign where a kind has no negative number. Where it has, they must agree with the sign."""
        signed, entries = {value.kind for value in values if value.token.value < 0}, []
        for value in values:
            factor = value.factor * self.unit_of(value)[1] * (value.meaning.scale or 1)
            number = value.token.value
            if value.kind in OF_MEMBERS and value.axis == "":
                if value.sense and value.kind not in signed:
                    number *= value.sense
                elif value.meaning.sign < 0:
                    number = -number
                if value.sense * number < 0:
                    number = math.nan if value.sense > 0 else number
            entries.append(Entry((value.kind, value.axis), value.id, number * factor, value.token.step * abs(factor)))
        return entries

    def described(self, option: Option) -> str:
        named = dict.fromkeys(self.unit_of(value)[0] for value in option.values[:50] + option.values[-50:])
        text = option.text + (f", in {' and '.join(filter(None, named))}" if any(named) else "")
        reverse = any(value.meaning.sign < 0 and value.kind in OF_MEMBERS for value in option.values[:50])
        return f"{text}, with compression positive" if reverse else text

    def choose(self, options: list[Option], labelled: bool) -> Option | None:
        """The reading with the fewest wrong numbers, which a wrong number still fails.

        Where no label says that a block is a result, most of it must match.
        """
        scored = [(self.fit(self.entries(option.values)), k) for k, option in enumerate(options)]
        if not labelled:
            scored = [((wrong, right), k) for (wrong, right), k in scored if right > wrong or right and right == wrong]
        if not scored:
            return None
        chosen = options[min(scored, key=lambda score: (score[0][0], score[1]))[1]]
        if not labelled:
            return Option(f"{chosen.text} (it has no label, and fits that best)", chosen.values)
        return (
            Option(f"{chosen.text} (the best fit of {len(options)} readings)", chosen.values)
            if len(options) > 1
            else chosen
        )
