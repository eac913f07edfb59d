"""The outcome for one text of results."""

from dataclasses import dataclass, field

from .entries import Reading, Spot
from .groups import Group
from .tally import Count


@dataclass
class Mark:
    file: str
    error: str = ""  # why the file could not be read at all
    is_source: bool = False  # of a program, which is why
    has_unread: bool = False  # it holds pictures or the like, beside its text
    text: str = ""  # what was read
    required: tuple[str, ...] = ()
    groups: list[tuple[str, Group]] = field(default_factory=list)  # each after "case NAME: ", where there are several
    readings: list[Reading] = field(default_factory=list)
    remarks: dict[Spot, str] = field(default_factory=dict)  # what the numbers that are not results were taken for
    counts: dict[str, Count] = field(default_factory=dict)
    telling: bool = False  # whether anything was checked but the zeros at supports
    diagnoses: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def passed(self) -> bool:
        return self.exit_code == 0

    @property
    def exit_code(self) -> int:
        """A claim that is not placed may be the kind that seems to be missing, so it comes first."""
        if self.wrong and not self.error:
            return 1
        if self.error or not self.telling or self.unplaced:
            return 2
        return 1 if self.missing else 0

    @property
    def kinds(self) -> list[str]:
        """The kinds of result that were found."""
        return list(dict.fromkeys(entry.key[0] for _, group in self.groups for entry in group.entries))

    def values(self, kind: str, case: str | None = None) -> dict[tuple[str, str], float]:
        """What was printed, right or wrong, in the model's units and signs, by id and component.

        A member's component is "". A vector that is KQ, and so has the loads too, is of the kind "nodal forces".
        """
        return {
            (entry.id, entry.key[1]): entry.value
            for _, group in self.groups
            for entry in group.entries
            if entry.key[0] == kind and case in (None, group.case)
        }

    @property
    def checked(self) -> int:
        return sum(int((~group.coarse).sum()) for _, group in self.groups)

    @property
    def wrong(self) -> int:
        return sum(int((~group.right).sum()) for _, group in self.groups)

    @property
    def unplaced(self) -> list[Reading]:
        return [reading for reading in self.readings if reading.outcome == "unplaced"]

    @property
    def missing(self) -> list[str]:
        """The required kinds that are not all there."""
        return [kind for kind in self.required if not self._is_whole(kind)]

    @property
    def score(self) -> float:
        """The share of the required numbers that are right. With none required, the share of those checked."""
        parts = [part for kind in self.required for part in self._of(kind)]
        if self.error or not self.telling:
            return 0.0
        if not self.required:
            return 1 - self.wrong / self.checked
        return sum(part.right for part in parts) / (sum(part.needed for part in parts) or 1)

    def _is_whole(self, kind: str) -> bool:
        parts = self._of(kind)
        return any(part.existing for part in parts) and not any(part.lacking for part in parts)

    def _of(self, kind: str) -> list[Count]:
        names = [kind, "end forces"] if kind == "forces" else [kind]
        return [self.counts[name] for name in names if name in self.counts]
