"""A run is some numbers that may belong together: an array, a column, or the same slot of a repeated record."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model import Bools, Floats
from .claims import Claim, Strength, claim_of
from .numbers import Number
from .words import Words, merged

ROUND_OFF = 1e-9  # of the largest value


@dataclass(eq=False)
class Run:
    numbers: list[Number]
    width: int = 1  # how many are side by side
    is_plain: bool = True  # plainly printed as one thing. Otherwise only its values can show that it is one
    in_table: bool = False  # other columns of values stand beside it
    is_matrix: bool = False  # square or wide, as no table of results is
    is_repeated: bool = False  # other arrays have its size and the same form of heading

    @cached_property
    def values(self) -> list[float]:
        """With brackets as a minus, where the run has no other."""
        if any(number.value < 0 for number in self.numbers):
            return [number.value for number in self.numbers]
        return [-number.value if number.bracketed and not number.sense else number.value for number in self.numbers]

    @cached_property
    def array(self) -> Floats:
        """With NaN for any that is not finite."""
        values = np.array(self.values, float)
        return np.where(np.isfinite(values), values, np.nan)

    @cached_property
    def steps(self) -> Floats:
        """The worth of each last digit. A bare 0 is as exact as the finest number beside it, or else is exact."""
        steps = np.array([number.step for number in self.numbers], float)
        if self.sizes:
            of_zero = steps[self.array != 0].min()
        else:
            of_zero = 0 if steps.min() == 1 else math.inf
        return np.where(self.array == 0, np.minimum(steps, of_zero), steps)

    @cached_property
    def peak(self) -> float:
        return max((abs(value) for value in self.values if math.isfinite(value)), default=0)

    @cached_property
    def sizes(self) -> set[float]:
        """The distinct sizes, without zero and round-off."""
        return {abs(value) for value in self.values if not abs(value) <= ROUND_OFF * self.peak}

    @cached_property
    def distinct(self) -> list[int]:
        """The position of a number of each of the sizes."""
        by_size = {abs(value): k for k, value in enumerate(self.values)}
        return [k for size, k in by_size.items() if not size <= ROUND_OFF * self.peak]

    @cached_property
    def senses(self) -> list[int]:
        """1 beside a T and -1 beside a C. A zero has neither."""
        return [number.sense if abs(number.value) in self.sizes or number.said else 0 for number in self.numbers]

    @cached_property
    def has_compression_positive(self) -> bool:
        """As its words say, or as every T and C shows. There must be several of each, so that no one slip does it."""
        if self.words.sign < 0:
            return True
        if self.senses.count(1) < 2 or self.senses.count(-1) < 2:
            return False
        return all(value * sense < 0 for value, sense in zip(self.values, self.senses, strict=True) if sense)

    def with_senses(self, convention: int) -> tuple[Floats, Bools]:
        """The values with tension positive, and which contradict their T or C.

        T and C give the sign where the run has no minus. Where it has, they must all agree with the convention.
        """
        senses = np.array(self.senses)
        values = convention * self.array
        if (self.array[senses != 0] < 0).any():
            return values, values * senses < 0
        return np.where(senses != 0, senses * self.array, values), np.zeros(len(values), bool)

    @cached_property
    def are_small_and_whole(self) -> Bools:
        return np.array([number.could_be_id for number in self.numbers])

    @cached_property
    def could_be_ids(self) -> bool:
        return all(number.could_be_id for number in self.numbers) and bool(self.sizes)

    @cached_property
    def wordings(self) -> tuple[tuple[Words, Words], ...]:
        """Each different pair of own and farther words."""
        return tuple(dict.fromkeys((number.own, number.around) for number in self.numbers))

    @cached_property
    def wording_of(self) -> list[int]:
        """Which of the wordings each number has."""
        known = {wording: k for k, wording in enumerate(self.wordings)}
        return [known[number.own, number.around] for number in self.numbers]

    @cached_property
    def claims(self) -> set[Claim]:
        return set(map(claim_of, self.numbers))

    @cached_property
    def strength(self) -> Strength:
        return min(claim.strength for claim in self.claims)

    @property
    def is_shared(self) -> bool:
        return any(claim.shared for claim in self.claims)

    def names(self, kind: str) -> bool:
        """Whether its words point to a kind. The word "force" points to any kind of force that it allows."""
        names = {kind}
        if kind in ("reactions", "nodal forces", "end_forces", "loads"):
            names = {kind, "reactions", "forces"}
        return all(claim.allows(kind) and not claim.named.isdisjoint(names) for claim in self.claims)

    def allows(self, kind: str) -> bool:
        """Whether its claims do. One that is shared with other numbers allows anything, if those bear it out."""
        if (kind == "senses") != (self.numbers[0].said == "sense"):
            return False
        return all(claim.allows(kind) or claim.shared for claim in self.claims)

    @cached_property
    def own(self) -> Words:
        """Those of its labels or headers."""
        return _shared([number.own for number in self.numbers])

    @cached_property
    def words(self) -> Words:
        """With those of the rest of the line, and of the headings."""
        return merged(self.own, _shared([number.around for number in self.numbers]))


def _shared(each: list[Words]) -> Words:
    """The first number's words, with any kind that the others name."""
    different = list(dict.fromkeys(each))
    first = different[0]
    if len(different) == 1:
        return first
    return first._replace(
        kinds=frozenset().union(*(words.kinds for words in different)),
        axis=first.axis if all(words.axis == first.axis for words in different) else "",
        summary=first.summary if all(words.summary for words in different) else "",
    )
