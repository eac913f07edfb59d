"""What the writer of a method's working is given."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from ...comparison import CaseComparison, Comparison
from ...comparison.leads import Leads
from ...comparison.methods import Method
from ...statics import JointsWorking
from .blocks import Artist, Heading


@dataclass(frozen=True, eq=False)
class Worked:
    """One load case of one structure, with any slack counters left out."""

    comparison: Comparison
    result: CaseComparison
    artist: Artist | None
    suffix: str  # of a heading, where there are several cases
    _said: set[Hashable] = field(default_factory=set)

    @property
    def joints(self) -> JointsWorking:
        assert self.comparison.working is not None
        return self.comparison.working.joints[self.result.name]

    @property
    def leads(self) -> Leads:
        assert self.comparison.working is not None
        return self.comparison.working.leads[self.result.name]

    def record_of(self, method: Method) -> Any:
        return self.comparison.by_statics.by_hand[method.key].working[self.result.name]

    def heading(self, title: str) -> Heading:
        return Heading(f"{title}, worked{self.suffix}")

    def is_new(self, step: Hashable) -> bool:
        """True only the first time, so that a step that several methods need is written once."""
        if step in self._said:
            return False
        self._said.add(step)
        return True
