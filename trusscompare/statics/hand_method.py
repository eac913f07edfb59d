"""What a hand method gives, where it has a solution of its own."""

from dataclasses import dataclass, field
from typing import Any

from ..model import Solution


@dataclass(frozen=True, eq=False)
class HandResult:
    """A method that idealises the structure solves another model, and is compared with the FEA of that one."""

    solutions: list[Solution]  # one for each case, or none
    working: dict[str, Any] = field(default_factory=dict)  # by case: the record from which its steps are written
    facts: dict[str, Any] = field(default_factory=dict)  # to stand beside each solution in the JSON
    why_not: str = ""  # where there is no solution
