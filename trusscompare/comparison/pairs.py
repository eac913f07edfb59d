"""The two methods' results side by side, in the one shape that the verdict and every report use."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..assessment.scales import Scales
from ..model import END_FORCES, Bools, Floats, Ints, Model, Solution, constant


@dataclass(frozen=True, eq=False)
class Pairs:
    """One kind of result, with a row for each member or node and a column for each component."""

    name: str  # the attribute of a Solution, and the JSON key
    noun: str
    ids: Sequence[str]
    rows: Ints  # indices into ids
    components: tuple[str, ...]
    quantities: tuple[str, ...]  # the attribute of Scales that each component is measured against
    present: Bools
    statics: Floats  # NaN where the method gives nothing
    fea: Floats
    scales: Scales
    completed: Floats | None = None  # by the method that completes statics

    @property
    def second_opinion(self) -> Floats:
        """What the FEA is compared with."""
        if self.completed is None:
            return self.statics
        return self.completed

    @property
    def label(self) -> str:
        return {"forces": "member forces", "end_forces": "end forces"}.get(self.name, self.name)

    @property
    def difference(self) -> Floats:
        return np.abs(self.second_opinion - self.fea)

    @cached_property
    def relative(self) -> Floats:
        """The difference over the size of the problem."""
        return self.difference / [getattr(self.scales, quantity).size for quantity in self.quantities]

    def unless_both_zero(self, differences: Floats) -> Floats:
        """For showing: what two results that print as 0 differ by is only round-off."""
        both_zero = (self.cleaned(self.second_opinion) == 0) & (self.cleaned(self.fea) == 0)
        return np.where(both_zero, 0.0, differences)

    def cleaned(self, values: Floats) -> Floats:
        """Values with round-off set to zero."""
        zeros = [getattr(self.scales, quantity).zero for quantity in self.quantities]
        return np.where(np.abs(values) <= zeros, 0.0, values)


def pairs_of(
    model: Model, statics: Solution | None, fea: Solution | None, scales: Scales, completed: Solution | None = None
) -> list[Pairs]:
    found = []

    def add(name: str, noun: str, rows: Ints, components: tuple[str, ...], quantities: tuple[str, ...]) -> None:
        sides = [getattr(solution, name, None) for solution in (statics, fea, completed)]
        if not len(rows) or all(side is None for side in sides):
            return
        shape = (len(rows), len(components))
        if noun == "node":
            ids = model.node_ids
            present = model.active[rows]
        else:
            ids = model.member_ids
            present = np.ones(shape, bool)

        def rows_of(side: Floats | None) -> Floats:
            if side is None:
                return constant(np.nan, *shape)
            return side.reshape(len(ids), -1).take(rows, 0)

        first, second, third = map(rows_of, sides)
        pairs = Pairs(name, noun, ids, rows, components, quantities, present, first, second, scales, None)
        if completed:
            pairs = replace(pairs, completed=third)
        found.append(pairs)

    beam = model.members.beam
    turns = model.width - model.dim
    add("forces", "member", np.flatnonzero(~beam), ("N",), ("force",))
    add("end_forces", "member", np.flatnonzero(beam), END_FORCES, ("force", "force", "moment") * 2)
    add("reactions", "node", model.supported, model.axes, ("force",) * model.dim + ("moment",) * turns)
    add(
        "displacements",
        "node",
        np.arange(len(model.coords)),
        model.axes,
        ("displacement",) * model.dim + ("rotation",) * turns,
    )
    return found
