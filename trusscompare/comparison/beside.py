"""Someone else's results, set beside ours."""

from typing import NamedTuple

KINDS = ("forces", "stresses", "strains", "elongations", "end_forces", "reactions", "displacements")


class Theirs(NamedTuple):
    """One number, in the model's units and with our signs."""

    value: float
    ours: float
    matches: bool

    @property
    def percent(self) -> float:
        """The difference as a share of ours. It has none where ours is zero, unless theirs is as good as zero."""
        if self.ours:
            return 100 * (self.value - self.ours) / self.ours
        return 0.0 if self.matches else float("nan")


Place = tuple[str, str]  # an id, and a component or ""


class Beside(NamedTuple):
    name: str
    outcome: str  # what `check` says of it
    exit_code: int
    found: dict[str, dict[str, dict[Place, Theirs]]]  # by load case, and then by kind
