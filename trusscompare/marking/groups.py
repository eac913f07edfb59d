"""Someone's numbers of one kind, lined up with ours, and the rule for whether they match."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..comparison import CaseComparison, Comparison
from ..model import Bools, Floats, Ints, largest
from .answers import TURNING, answers, beam_envelope
from .entries import Entry

HAND_ROUNDING = 2e-3  # of each value
FLOOR = 1e-4  # of the largest value of its kind, for small differences of large numbers
COARSE = 0.5  # a last digit worth more than this share of the largest value says nothing
NAMES = {"forces": "member forces", "end_forces": "end forces", "senses": "T or C"}


@dataclass(frozen=True, eq=False)
class Group:
    name: str  # the kind of result, or rotations or moments
    noun: str
    ids: Sequence[str]  # the model's
    entries: list[Entry]
    rows: Ints  # -1 for an id that the model lacks
    columns: Ints
    table: Floats  # ours, for every node or member
    zero: float
    tolerance: float | None
    case: str

    @property
    def label(self) -> str:
        return NAMES.get(self.name, self.name)

    @cached_property
    def theirs(self) -> Floats:
        values = np.array([entry.value for entry in self.entries])
        return np.where(np.isfinite(values), values, np.nan)

    @cached_property
    def steps(self) -> Floats:
        """A bare 0 is as exact as the finest number beside it."""
        steps = np.array([entry.step for entry in self.entries], float)
        return np.where(self.theirs == 0, np.minimum(steps, steps[self.theirs != 0].min(initial=np.inf)), steps)

    @cached_property
    def ours(self) -> Floats:
        return np.where(self.rows >= 0, self.table[self.rows, self.columns], np.nan)

    @cached_property
    def allowance(self) -> Floats:
        peak = largest(self.table)
        if self.name == "senses":
            return np.where(self.ours == 0, 1.0, 0.0)  # a member with no force may be given either letter
        if self.tolerance is not None:
            return np.full(len(self.rows), self.tolerance * peak + self.zero)
        return self.steps / 2 * (1 + 1e-9) + HAND_ROUNDING * np.abs(np.nan_to_num(self.ours)) + FLOOR * peak + self.zero

    @cached_property
    def right(self) -> Bools:
        consistent = np.array([not entry.contradicts for entry in self.entries])
        return consistent & (np.abs(self.theirs - self.ours) <= self.allowance)

    @cached_property
    def coarse(self) -> Bools:
        """Numbers that match only because they are printed to too few digits to do otherwise."""
        peak = largest(self.table)
        return (
            self.right
            & (self.steps > COARSE * peak)
            & (peak > 0)
            & (np.abs(self.theirs - self.ours) > HAND_ROUNDING * peak)
        )

    def fits(self, table: Floats) -> bool:
        """Whether every number would match if ours were `table`, and there is enough here to mean it."""
        other = replace(self, table=table, zero=self.zero * largest(table) / (largest(self.table) or 1))
        return bool(other.right.all() and np.count_nonzero(np.abs(other.ours) > 5 * other.allowance) >= 2)


def groups_of(
    comparison: Comparison, result: CaseComparison, entries: list[Entry], tolerance: float | None
) -> tuple[list[Group], list[str]]:
    """The entries by kind, and the kinds for which the model gives no answer."""
    model = result.model
    kinds: dict[tuple[str, bool], list[Entry]] = {}
    groups = []
    unknown = []
    for entry in entries:
        kinds.setdefault((entry.key[0], entry.key[1] in TURNING), []).append(entry)
    for (kind, turning), own in kinds.items():
        name = kind
        if turning:
            name = "rotations" if kind == "displacements" else "moments"
        ours = answers(comparison, result, kind, turning)
        if ours is None or any(entry.key[1] not in ours.components for entry in own):
            unknown += [kind] if any(entry.value for entry in own) else []
            continue
        ids = model.node_ids if ours.noun == "node" else model.member_ids
        index = {label.casefold(): k for k, label in enumerate(ids)} | {label: k for k, label in enumerate(ids)}
        rows = np.array([_row(index, entry.id) for entry in own], np.intp)
        columns = np.array([ours.components.index(entry.key[1]) for entry in own], np.intp)
        zero = 1e-8 * ours.scale.size if tolerance is None or not ours.table.any() else ours.scale.zero
        group = Group(name, ours.noun, ids, own, rows, columns, ours.table, zero, tolerance, result.name)
        if kind in ("strains", "elongations") and result.case.imposed:  # many programs print the total
            free = model.free_stretch(result.case) / (model.lengths if kind == "strains" else 1)
            total = replace(group, table=ours.table + free[:, None])
            group = total if total.right.sum() > group.right.sum() else group
        if kind == "beam envelope" and (moments := beam_envelope(comparison, "moment")):  # headed as the shear's is
            of_moments = replace(group, table=moments.table, zero=1e-8 * moments.scale.size)
            group = of_moments if of_moments.right.sum() > group.right.sum() else group
        groups.append(group)
    return groups, unknown


def _row(index: dict[str, int], name: str) -> int:
    """Abaqus writes an instance's name in capitals, and also where there is only one."""
    return next((index[form] for form in (name, name.casefold(), name.rpartition(".")[2]) if form in index), -1)
