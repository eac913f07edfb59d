"""How many of the model's results were checked, kind by kind."""

from dataclasses import dataclass

import numpy as np

from ..model import END_FORCES, Bools, Model
from .answers import NODE_COMPONENTS
from .groups import Group

REQUIRABLE = ("forces", "reactions", "displacements", "stresses")


@dataclass(frozen=True)
class Count:
    checked: int
    existing: int
    lacking: int  # of those that a full answer has. The zeros at supports go without saying

    def __add__(self, other: "Count") -> "Count":
        return Count(self.checked + other.checked, self.existing + other.existing, self.lacking + other.lacking)


def held_components(model: Model, rigid_only: bool = False) -> Bools:
    """(n, width): the components that a support acts along; or, of those, the ones that it fixes by itself."""
    supports, held = model.supports, np.zeros(model.active.shape, bool)
    along_axis = np.isinf(supports.stiffness) & (np.count_nonzero(supports.direction, axis=1) == 1)
    rows, axes = np.nonzero(supports.direction * (along_axis if rigid_only else ~supports.implied)[:, None])
    held[supports.node[rows], axes] = True
    return held


def _given(groups: list[Group], kinds: tuple[str, ...], rows: int, components: tuple[str, ...]) -> Bools:
    given = np.zeros((rows, len(components)), bool)
    for group in groups:
        for entry, row, coarse in zip(group.entries, group.rows, group.coarse, strict=True):
            if entry.key[0] in kinds and entry.key[1] in components and row >= 0 and not coarse:
                given[row, components.index(entry.key[1])] = True
    return given


def tally(model: Model, groups: list[Group]) -> dict[str, Count]:
    """Forces, reactions and displacements where the model has them, and other kinds where the file has them."""
    nodes, members, beam = len(model.coords), len(model.lengths), model.members.beam[:, None]
    kinds = {entry.key[0] for group in groups for entry in group.entries[:1]}
    counts = {}

    def count(name: str, given: Bools, exists: Bools, needed: Bools | None = None) -> None:
        lacking = (exists if needed is None else needed) & ~given
        counts[name] = Count(int((given & exists).sum()), int(exists.sum()), int(lacking.sum()))

    if not beam.all() or "forces" in kinds:
        count(
            "forces",
            _given(groups, ("forces",), members, ("",)),
            ~beam | ("end_forces" not in kinds and "forces" in kinds),
        )
    if model.is_frame:
        count("end forces", _given(groups, ("end_forces",), members, END_FORCES), beam.repeat(6, axis=1))
    reactions = _given(groups, ("reactions", "nodal forces"), nodes, (*model.axes, NODE_COMPONENTS[-1]))
    count("reactions", reactions[:, :-1] | reactions[:, -1:], held_components(model))
    if model.elastic:
        moved = _given(groups, ("displacements",), nodes, model.axes)
        count("displacements", moved, model.active, model.active & ~held_components(model, rigid_only=True))
    known = {"stresses": model.members.A, "strains": model.members.strain_stiffness, "elongations": model.members.EA}
    for kind in (kind for kind in known if kind in kinds):
        count(kind, _given(groups, (kind,), members, ("",)), np.isfinite(known[kind])[:, None])
    return counts


def tells_anything(model: Model, group: Group) -> bool:
    """Whether a group has a number that was checked, other than the zeros that supports make plain."""
    if group.noun == "member":
        return bool((~group.coarse).any())
    is_displacement = group.entries[0].key[0] == "displacements"
    could_be_zero = (
        model.active & ~held_components(model, rigid_only=True) if is_displacement else held_components(model)
    )
    open_ = [
        e.key[1] in model.axes and could_be_zero[row, model.axes.index(e.key[1])]
        for e, row in zip(group.entries, group.rows, strict=True)
    ]
    return bool((~group.coarse & (np.array(open_) | (group.ours != 0))).any())
