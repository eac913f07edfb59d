"""What a model keeps of the way in which it was typed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

# How a number was made: ("number", 4.0), ("unit", 0.001), ("pi",), or an operator or function with its operands.
Form = tuple[Any, ...]


class Asked(NamedTuple):
    """A question under `Find:`, or a row under `Vary:`, as it was typed."""

    label: str
    text: str
    line: int


class ShownUnit(NamedTuple):
    """The unit in which people are to see a kind of result."""

    name: str
    factor: float  # multiplies a value in the model's units


@dataclass(frozen=True, eq=False)
class Symbols:
    """Names with no value, of which the model's numbers are multiples."""

    names: Mapping[str, str]  # of the length, force and stiffness, for those that are symbols
    units: Mapping[str, str]  # what each kind of quantity is then a multiple of, such as PL/EA
    # Where loads have several symbols, the force above stands for each in turn. These are the units with each.
    parts: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    counts: Mapping[str, int] = field(default_factory=dict)  # of the parts of each of the file's cases
