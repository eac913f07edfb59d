"""The pairings with the greatest total score, of which no two share a number."""

from collections import defaultdict
from collections.abc import Iterator

from ..readers.numbers import Number
from .pairing import Pairing

_MOST_BRANCHINGS = 8  # past this depth the highest score is simply taken, so that time stays in proportion


def best_assignment(pairings: list[Pairing], depth: int = 0) -> list[Pairing]:
    chosen = []
    for rivals in _overlapping(pairings):
        top = max(rivals, key=lambda pairing: pairing.score)
        taken = set(top.run.numbers)
        beside = [pairing for pairing in rivals if taken.isdisjoint(pairing.run.numbers)]
        choices = [[top, *best_assignment(beside, depth + 1)]]
        others = [pairing for pairing in rivals if pairing is not top]
        if depth < _MOST_BRANCHINGS and _total(others) > _total(choices[0]):
            choices.append(best_assignment(others, depth + 1))
        chosen += max(choices, key=_total)
    return chosen


def _total(pairings: list[Pairing]) -> float:
    return sum(pairing.score for pairing in pairings)


def _overlapping(pairings: list[Pairing]) -> Iterator[list[Pairing]]:
    """The sets of pairings that are linked by shared numbers. Each set can be decided by itself."""
    holding: dict[Number, list[Pairing]] = defaultdict(list)
    for pairing in pairings:
        for number in pairing.run.numbers:
            holding[number].append(pairing)
    order = {pairing: k for k, pairing in enumerate(pairings)}
    seen = set()
    for first in pairings:
        if first in seen:
            continue
        linked = [first]
        seen.add(first)
        for pairing in linked:
            for number in pairing.run.numbers:
                fresh = [other for other in holding.pop(number, ()) if other not in seen]
                seen.update(fresh)
                linked += fresh
        yield sorted(linked, key=order.__getitem__)
