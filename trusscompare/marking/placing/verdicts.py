"""What the chosen pairings amount to. Right work is never called wrong on a guess: that is doubt."""

import math
from collections import defaultdict
from itertools import compress

import numpy as np

from ...text.notation import number
from ..groups import NAMES
from ..readers.claims import Strength
from ..readers.numbers import Number
from .id_columns import id_columns, only_counts
from .pairing import Pairing


def without_unearned(chosen: list[Pairing]) -> list[Pairing]:
    """Under the heading "Member forces" a column may be something else, but only if the forces are there too."""
    found: dict[int, set[str]] = defaultdict(set)
    for pairing in chosen:
        if pairing.is_named:
            for claim in pairing.run.claims:
                found[pairing.run.numbers[0].section] |= claim.named

    def is_earned(pairing: Pairing) -> bool:
        there = found[pairing.run.numbers[0].section]
        return all(claim.allows(pairing.kind) or not claim.named.isdisjoint(there) for claim in pairing.run.claims)

    return list(filter(is_earned, chosen))


class Doubts:
    def __init__(self, chosen: list[Pairing]) -> None:
        self._right: dict[str, set[int]] = defaultdict(set)  # the places that are rightly given, in each load case
        for pairing in chosen:
            self._right[pairing.key.name].update(pairing.places[pairing.right & pairing.clear].tolist())

    def of(self, pairing: Pairing) -> str:
        """Why a pairing that has wrong numbers cannot be called wrong, or nothing where it can."""
        if not pairing.wrong:
            return ""
        kind = NAMES.get(pairing.kind, pairing.kind)
        if factor := factor_of_a_unit(pairing):
            return f"{number(factor, 1)} times the {kind}, as if in another unit; if so, print its name"
        if math.isclose(pairing.factor, 1e3, rel_tol=0.01) and any(map(_has_a_comma, pairing.run.numbers)):
            return f"the {kind} if each comma is a decimal mark, and 1000 times them if not; print points"
        if self._is_sure(pairing):
            return ""
        if pairing.is_shuffled:
            return f"the sizes of the {kind}, but in an order that is not known; print an id beside each"
        first = int(np.argmin(pairing.right))
        theirs = pairing.run.values[first]
        ours = float(pairing.ours[first] / pairing.sizes[first])
        read = f"read as {kind} ({pairing.layout.text})"
        if pairing.run.numbers[0].said or not math.isfinite(ours + theirs):
            return f"wrong if {read}"
        return f"wrong if {read}: ours is {number(ours, 6)} where it has {number(theirs, 6)}"

    def _is_sure(self, pairing: Pairing) -> bool:
        run = pairing.run
        layout = pairing.layout
        if pairing.kind == "senses":
            return layout.by_ids
        if run.strength == Strength.OTHER or (layout.is_described and run.words.summary):
            return False
        if _may_be_read_amiss(pairing) or any(
            each.own.summary == "total" for each in compress(run.numbers, ~pairing.right)
        ):
            return False
        if not self._right[pairing.key.name].isdisjoint(pairing.places[~pairing.right].tolist()):
            return _is_a_slip_in_a_copy(pairing)
        if pairing.is_borne_out and len(run.numbers) > 1:
            if pairing.hits > 2 * max(1, pairing.misses):
                return True
            return (run.is_plain and pairing.is_named) or (layout.whole and (pairing.hits > 1 or layout.by_ids))
        if pairing.is_shuffled:
            return layout.by_ids
        if run.is_shared and len(run.numbers) == 1 and len(run.numbers[0].remarks) > 2:
            return False  # the heading may be meant for another number of its row
        is_named = (run.strength == Strength.NAMED and pairing.is_named) or _is_symbol_with_id(pairing)
        return pairing.is_in_proportion or (is_named and (layout.by_ids or layout.whole or layout.is_described))


def factor_of_a_unit(pairing: Pairing) -> float:
    """As between m and mm, or Pa and MPa, where the run states no unit."""
    if pairing.scale.unit or pairing.run.words.units or pairing.kind in ("strains", "senses"):
        return 0
    factors = (1e3, 1e-3, 1e6, 1e-6) if pairing.kind == "stresses" else (1e3, 1e-3)
    return next((factor for factor in factors if math.isclose(pairing.factor, factor, rel_tol=0.01)), 0)


def _has_a_comma(printed: Number) -> bool:
    return (
        abs(printed.value) >= 1000 and printed.step == 1 and printed.end - printed.start == len(f"{printed.value:,.0f}")
    )


def _is_a_slip_in_a_copy(pairing: Pairing) -> bool:
    """Where the file has them right elsewhere, others may be only sizes, or the state before the solution."""
    right_sizes = set(np.abs(pairing.theirs[pairing.clear & pairing.right]).tolist())
    has_signs = pairing.misses > 0 or min(pairing.run.values) < 0
    is_mostly_right = len(right_sizes) >= 2 and 2 * pairing.wrong <= len(pairing.right)
    return is_mostly_right and has_signs and bool(np.isfinite(pairing.theirs).all())


def _may_be_read_amiss(pairing: Pairing) -> bool:
    """Whether it may give its order or its signs in some way that was not read."""
    run = pairing.run
    if not pairing.layout.by_ids and any(len(set(ids)) > 1 and not only_counts(ids) for ids in id_columns(run)[:2]):
        return not pairing.hits > 2 * pairing.misses  # it has ids of its own, which were not understood
    if pairing.is_shuffled and pairing.shelf.quantity.noun == "node":
        return not (pairing.layout.by_ids and all(number.axis for number in run.numbers))
    if pairing.misses or min(run.values) < 0 or any(run.senses) or run.own.directed:
        return False
    is_in_prose = len(run.numbers) == 1 and len(" ".join(run.numbers[0].remarks).split()) > 1
    return is_in_prose or run.words.has_sense or len({number.remarks for number in run.numbers}) > 1


def _is_symbol_with_id(pairing: Pairing) -> bool:
    """A lone d2 or s1 could be anything. R1x, "node 2: ux" and F_AB could not."""
    first = pairing.run.numbers[0]
    if not pairing.is_named:
        return False
    if pairing.shelf.quantity.noun == "node":
        return first.own.hint in ("u", "v", "r") and bool(first.axis)
    return pairing.layout.by_ids and first.own.noun == "member" and not first.axis
