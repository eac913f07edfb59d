"""Every pairing of a run that its claim allows, and the best of them."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import compress, product

import numpy as np

from ..readers.claims import Strength
from ..readers.numbers import Number
from ..readers.runs import Run
from . import described
from .key import Key, Shelf
from .layouts import Layouts
from .orders import SIZE, Layout
from .pairing import Pairing
from .quantities import MAIN_KINDS, Quantity
from .scales import Scale, Scales

_WELL_PROVED = 3  # distinct values
_SAMPLE = 8  # values that are tried, to see whether a quantity is worth laying out


class Options:
    def __init__(self, keys: list[Key], layouts: Layouts, scales: Scales, runs: list[Run]) -> None:
        self.layouts = layouts
        self.scales = scales
        self._keys = keys
        self._is_reversed = any(run.has_compression_positive for run in runs)
        self._has_least = any(run.words.summary == "least" for run in runs)

    def keys_for(self, run: Run) -> list[Key]:
        return [key for key in self._keys if key.name == run.numbers[0].case] or self._keys

    def best_of_each(self, runs: list[Run]) -> list[Pairing]:
        """The best pairing of each run that has one.

        A run within the right numbers of a well-proved longer one could not score more, and is not tried. Nor may a
        part of a plain run be the same kind in some other layout, which would be a way round its wrong numbers.
        """
        pairings = []
        settled: set[Number] = set()
        in_longer: dict[str, set[Number]] = defaultdict(set)
        for run in sorted(runs, key=lambda run: -len(run.numbers)):
            if len(run.numbers) > self.layouts.orders.longest or settled.issuperset(run.numbers):
                continue
            best = _best([each for each in self._pairings(run) if not _is_a_part(each, in_longer[each.kind])])
            if best is None:
                continue
            pairings.append(best)
            if run.is_plain and best.layout.whole:
                in_longer[best.kind].update(run.numbers)
            if run.is_plain and best.is_borne_out and best.hits >= _WELL_PROVED and (best.is_named or not best.wrong):
                settled.update(compress(run.numbers, best.right))
        return pairings

    def _pairings(self, run: Run) -> Iterator[Pairing]:
        has_ids = all(number.ids or number.subject for number in run.numbers)
        for key in self.keys_for(run):
            for shelf in key.shelves:
                quantity = shelf.quantity
                could_have_a_place = (
                    has_ids or len(run.numbers) == 1 or self.layouts.orders.of(quantity, len(run.numbers))
                )
                if not (could_have_a_place and run.allows(quantity.kind)):
                    continue
                if scales := [
                    scale for scale in self.scales.of(run, quantity) if self._is_worth_trying(run, shelf, scale)
                ]:
                    yield from self._as(run, key, shelf, scales)

    def _is_worth_trying(self, run: Run, shelf: Shelf, scale: Scale) -> bool:
        """A quick test, which passes every pairing that could score."""
        quantity = shelf.quantity
        if run.words.summary and len(run.numbers) == 1:
            return True
        sample = run.distinct[:: 1 + len(run.distinct) // _SAMPLE]
        if quantity.step:
            could_be_step = run.is_plain and len(run.numbers) > 1 and run.strength > Strength.OTHER
            is_printed_once = quantity.noun == "member" or not run.is_repeated
            return could_be_step and is_printed_once and bool(sample) and all(has(run, k, shelf, scale) for k in sample)
        if run.is_plain and (run.names(quantity.kind) or self._could_be_in_proportion(run, quantity)):
            return True
        return 4 * sum(has(run, k, shelf, scale) for k in sample) > len(sample)

    def _could_be_in_proportion(self, run: Run, quantity: Quantity) -> bool:
        is_presented = run.strength > Strength.OTHER and not run.could_be_ids
        return is_presented and len(run.sizes) > 2 and quantity.kind in MAIN_KINDS

    def _as(self, run: Run, key: Key, shelf: Shelf, scales: list[Scale]) -> Iterator[Pairing]:
        for layout, any_sign in self._layouts(run, key, shelf):
            places = self._places(run, key, shelf, layout)
            for scale, convention in product(scales, self._conventions(run, shelf)):
                yield Pairing(run, key, shelf, layout, places, scale, convention, any_sign)

    def _layouts(self, run: Run, key: Key, shelf: Shelf) -> Iterator[tuple[Layout, bool]]:
        """Each with whether a size will do. What is called the greatest must be that, and not just some result."""
        quantity = shelf.quantity
        is_summary = bool(run.own.summary)
        is_lone_step = len(run.numbers) == 1 and bool(quantity.step)  # which may be anywhere, so is left over
        for layout in [] if is_lone_step else self.layouts.of(run, quantity):
            is_component = quantity.kind == "components" or (quantity.is_vector and layout.width == 1)
            if is_component and quantity.step and run.words.noun != "member":
                continue
            if quantity.kind == "nodal forces" and not np.isin(layout.rows, key.model.supported).any():
                continue  # away from the supports, KQ is just the loads
            if (layout.whole or not is_summary) and not _hides_signs(run, shelf, layout):
                yield layout, False
        if len(run.numbers) > 1 or (quantity.step and quantity.kind != "loads"):
            return
        if run.words.summary:
            for layout in described.extremes(run, quantity, self.layouts, self._has_least):
                yield layout, not run.own.directed and (run.words.summary != "least" or bool(run.senses[0]))
        elif not run.in_table:
            for layout in described.without_ids(run.numbers[0], run.words, shelf, key, self.layouts):
                yield layout, quantity.kind == "displacements" and not run.words.directed

    def _places(self, run: Run, key: Key, shelf: Shelf, layout: Layout) -> np.ndarray:
        """KQ that is called the reactions must be them at the supports, even where a load stands on one."""
        places = shelf.places(layout.rows, layout.columns)
        are_reactions = layout.reactions
        if shelf.quantity.kind == "nodal forces" and run.words.kinds == {"reactions"}:
            held = self.layouts.orders.held
            are_reactions = np.isin(places, shelf.places(held[:, 0], held[:, 1]))
        if are_reactions is None:
            return places
        return np.where(are_reactions, key.by_kind["reactions"].places(layout.rows, layout.columns), places)

    def _conventions(self, run: Run, shelf: Shelf) -> tuple[int, ...]:
        """A vector that states none may follow the one that the file shows elsewhere."""
        if shelf.quantity.noun != "member" or shelf.quantity.step:
            return (1,)
        if run.has_compression_positive:
            return (-1,)
        states_none = not run.words.sign and not any(run.senses)
        return (1, -1) if self._is_reversed and states_none and len(run.sizes) > 1 else (1,)


def _is_a_part(pairing: Pairing, longer: set[Number]) -> bool:
    return not (pairing.layout.whole or pairing.layout.is_described) and longer.issuperset(pairing.run.numbers)


def _best(pairings: list[Pairing]) -> Pairing | None:
    """Of equals, the first is the likeliest. What has all the sizes of a result is that, and no step by chance."""
    credible = [pairing for pairing in pairings if pairing.score]
    if any(each.kind in MAIN_KINDS and each.layout.whole and each.hits and not each.misses for each in credible):
        credible = [pairing for pairing in credible if pairing.is_result or pairing.kind == "loads"]
    return max(credible, key=lambda pairing: pairing.score, default=None)


def has(run: Run, k: int, shelf: Shelf, scale: Scale) -> bool:
    """Whether a quantity has the size of one of a run's numbers, anywhere."""
    size = abs(run.values[k])
    step = run.numbers[k].step
    if len(run.sizes) < 3:  # few digits are no licence to be far off
        step = min(step, 0.04 * size)
    unit = scale.sizes[run.wording_of[k]]
    return shelf.has(size * unit, step * unit)


def _hides_signs(run: Run, shelf: Shelf, layout: Layout) -> bool:
    """Whether a run is read as sizes with no word for that, or where those are just components without signs."""
    if shelf.quantity.noun != "node" or layout.columns[0] != SIZE or run.numbers[0].axis == "size":
        return False
    if shelf.quantity.kind not in run.words.kinds:
        return True
    components = shelf.quantity.table[layout.rows, :3]
    return bool((np.count_nonzero(components, axis=1) <= 1).all())
