"""Adding up the rows of a load case."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ...model import Floats, LoadCase, SpanLoads, constant
from .columns import Section
from .forms import Forms


@dataclass
class Sums:
    """The parts of one load case. A part takes memory only once something is added to it."""

    shapes: dict[str, tuple[int, ...]]
    forms: Forms
    parts: dict[str, Floats] = field(default_factory=dict)
    gravity: float = 0.0
    inside: list[SpanLoads] = field(default_factory=list)
    aimed: list[tuple[int, float, float]] = field(default_factory=list)

    def add(self, name: str, where: Any, values: Floats | float) -> None:
        if np.any(values):
            if name not in self.parts:
                self.parts[name] = np.zeros(self.shapes[name])
            before = self.parts[name][where]
            if before.any():
                self.parts[name][where] = self.forms.add(before, values)
            else:
                self.parts[name][where] = values

    def add_times(self, other: "Sums", factor: float) -> None:
        """Add a multiple of another case."""
        forms = self.forms
        self.gravity = forms.add(self.gravity, forms.multiply(factor, other.gravity))
        self.aimed += [(node, factor * x, factor * y) for node, x, y in other.aimed if factor]
        for part, values in other.parts.items():
            self.add(part, ..., forms.multiply(factor, values))
        if loads := SpanLoads.joined(other.inside):
            for values in (loads.force, loads.couple, loads.w_start, loads.w_end):
                forms.note_all(factor * values, "*", factor, values)
            self.inside.append(loads.times(factor))

    def case(self, name: str, terms: tuple[tuple[str, float], ...] = ()) -> LoadCase:
        arrays: dict[str, Any] = {
            part: self.parts.get(part, constant(0, *shape)) for part, shape in self.shapes.items()
        }
        for part in ("dT_across", "dT_unapplied"):
            if not arrays[part].any():
                del arrays[part]
        return LoadCase(
            name,
            gravity=self.gravity,
            terms=terms,
            inside=SpanLoads.joined(self.inside),
            aimed=tuple(self.aimed),
            **arrays,
        )


def vectors(section: Section, prefix: str, dim: int, suffix: str = "") -> Floats:
    """(rows, dim) from the columns of a vector, refusing any part along an axis that the nodes lack."""
    values = np.column_stack([section.values(prefix + axis + suffix) for axis in "xyz"])
    for k in range(dim, 3):
        axis = "xyz"[k]
        message = (
            f"{prefix}{axis}{suffix} is given, but the nodes have no {axis}; remove it, or add that column to [nodes]"
        )
        if axis == "y":
            message += ", or for a beam add the line 'type: beam'"
        section.refuse(np.nan_to_num(values[:, k]) != 0, message)
    return values[:, :dim]
