"""One way to read a run: as a quantity, in a layout and at a scale. How well that fits is its score."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...model import Bools, Floats, Ints
from ..readers.claims import Strength
from ..readers.runs import ROUND_OFF, Run
from .key import FILLER, Key, Shelf
from .orders import Layout
from .scales import Scale

_CLEAR = 4  # times the allowance, for a value that is clearly not zero

# What each number adds to the score. One explanation with a few slips should beat many explanations with none, so each
# pairing has a price, and a wrong number is worth more in its run than it would be as something else by itself.
_RESULT = 4.0
_STEP = 3.9
_ZERO = 1.5
_WRONG = 1.0
_NAMED = 0.25
_PRICE = 3.5


@dataclass(eq=False)
class Pairing:
    run: Run
    key: Key
    shelf: Shelf
    layout: Layout
    places: Ints
    scale: Scale
    convention: int = 1  # -1 where compression is positive
    any_sign: bool = False  # a size will do, as for "the greatest deflection"

    def __post_init__(self) -> None:
        run = self.run
        values = run.array
        self.contradicts = np.zeros(len(values), bool)
        if self.shelf.quantity.noun == "member" and self.is_result and self.kind != "senses":
            signed, self.contradicts = run.with_senses(self.convention)
            values = signed if self.layout.reactions is None else np.where(self.layout.reactions, values, signed)
        both_scales = np.array([self.scale.sizes, self.scale.if_turning])
        sizes = self.sizes = both_scales[self.key.turning[self.places].astype(int), run.wording_of]
        self.ours: Floats = self.key.values[self.places]
        self.theirs: Floats = values * sizes * (1 if self.layout.signs is None else self.layout.signs)
        if self.any_sign and (run.array[0] > 0 or self.kind == "forces" and run.senses[0]):
            self.theirs = np.copysign(self.theirs, self.ours)
        self.steps: Floats = run.steps * sizes
        self.slack = np.where(self.places == FILLER, ROUND_OFF * run.peak * sizes, self.key.slack[self.places])
        self.allowed = self.slack + self.steps / 2 * (1 + 1e-9)
        self.is_empty = self._empty_cells()
        self.right: Bools = (np.abs(self.theirs - self.ours) <= self.allowed) & ~self.contradicts | self.is_empty

    @property
    def kind(self) -> str:
        return self.shelf.quantity.kind

    @property
    def is_result(self) -> bool:
        return not self.shelf.quantity.step

    @cached_property
    def is_named(self) -> bool:
        return self.run.names(self.kind)

    def _empty_cells(self) -> Bools:
        """pandas prints NaN for the reaction where nothing is held."""
        empty = np.isnan(self.run.array)
        if self.kind != "reactions" or empty.all() or not (self.run.in_table or self.run.width > 1):
            return np.zeros(len(empty), bool)
        return empty & ~np.isin(self.places, self.key.held)

    @cached_property
    def wrong(self) -> int:
        """Numbers that differ, in size or in sign."""
        return int(np.count_nonzero(~self.right))

    @cached_property
    def _error(self) -> Floats:
        return np.abs(np.abs(self.theirs) - np.abs(self.ours))

    @cached_property
    def clear(self) -> Bools:
        """Numbers that have the size of ours, which could not be so by chance or by rounding."""
        is_exact = self._error <= self.slack  # however few digits it has
        is_clear = np.abs(self.ours) > _CLEAR * np.where(is_exact, self.slack, self.allowed)
        return is_clear & (self._error <= self.allowed) & (is_exact | ~self.run.are_small_and_whole)

    @cached_property
    def hits(self) -> int:
        """Distinct sizes that are clearly ours at their place."""
        return len(set(np.abs(self.theirs[self.clear]).tolist()))

    @cached_property
    def misses(self) -> int:
        """Distinct sizes that are not ours."""
        missed = ~(self._error <= self.allowed) & ~self.is_empty
        return len(set(np.nan_to_num(np.abs(self.theirs[missed]), nan=-1).tolist()))

    @cached_property
    def is_shuffled(self) -> bool:
        """Whether it has the sizes that its places should have, in another order."""
        theirs = np.argsort(np.abs(self.theirs))
        ours = np.argsort(np.abs(self.ours))
        errors = np.abs(np.abs(self.theirs[theirs]) - np.abs(self.ours[ours]))
        return self.misses > 0 and bool((errors <= self.steps[theirs] / 2 + self.slack[ours]).all())

    @property
    def is_in_proportion(self) -> bool:
        """Whether it is ours times some constant, with values of several sizes to show that."""
        return len(self.run.sizes) >= 3 and bool(self.factor)

    @cached_property
    def factor(self) -> float:
        """The constant by which every number differs from ours, or 0 where there is none."""
        top = np.argmax(np.abs(np.nan_to_num(self.theirs)))
        if not (self.ours[top] and self.theirs[top] and np.isfinite(self.theirs).all()):
            return 0
        factor = self.theirs[top] / self.ours[top]
        rounding = self.steps + self.steps[top] * np.abs(self.theirs / self.theirs[top])
        allowed = np.minimum(rounding + abs(factor) * self.slack, 0.05 * abs(self.theirs[top]))
        return float(factor) if (np.abs(self.theirs - factor * self.ours) <= allowed).all() else 0

    @cached_property
    def is_borne_out(self) -> bool:
        """By its values, whatever its words say. Signs are left out, so that one which is turned is found too."""
        run = self.run
        if not run.is_plain or run.could_be_ids:
            return self.hits > max(self.misses, 0 if self.is_named and run.is_plain else 1 + run.could_be_ids)
        if self.hits >= max(2 - self.is_named, self.misses):
            return True
        has_its_place = self.layout.by_ids or (self.layout.whole and not self.layout.is_one_axis)
        if not has_its_place or self.misses > 1 or run.strength == Strength.OTHER:
            return False
        return bool((np.abs(self.ours) >= 10 ** (1 + self.misses) * self.allowed)[self.clear].any())  # enough digits

    @cached_property
    def score(self) -> float:
        """0 where neither values nor words speak for it."""
        if not self._is_credible():
            return 0
        worth = np.where(self.clear, _RESULT if self.is_result else _STEP, _ZERO)
        total = float(np.where(self.right, worth, _WRONG + self.clear).sum())
        if all(self.kind in (claim.allowed or ()) for claim in self.run.claims) or self.is_named:
            total += _NAMED * len(worth)
        return max(total - _PRICE, total / 100)

    def _is_credible(self) -> bool:
        run = self.run
        if not self.right[self.places == FILLER].all() or (self.places == FILLER).all():
            return False
        if not self.is_result:
            return not self.wrong and (self.hits > 0 or self.layout.is_described)
        if (
            self.kind == "nodal forces" and self.wrong and "reactions" not in run.words.kinds
        ):  # or it is as like the loads
            as_reactions = self.key.by_kind["reactions"].places(self.layout.rows, self.layout.columns)
            return self.is_borne_out and bool(self.clear[np.isin(as_reactions, self.key.held)].any())
        if self.is_borne_out or (self.layout.is_described and not self.wrong):
            return True
        if (
            not run.is_plain
            or (run.could_be_ids and (run.is_shared or run.strength < Strength.NAMED))
            or (run.own.summary and len(run.numbers) > 1)
        ):
            return False
        if self.layout.whole and not run.could_be_ids and (self.is_shuffled or self.is_in_proportion):
            return run.strength > Strength.OTHER
        return self.is_named and (run.words.axis != "" or not self.layout.is_one_axis)
