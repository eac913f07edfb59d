"""The account of a file: an entry for each result, and what was made of every other number."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from ...text.words import listed
from ..entries import Entry, Key, Reading, Submission, ranges
from ..groups import NAMES
from ..readers.claims import claim_of
from ..readers.numbers import Number
from .given import suggested
from .key import FILLER, NOWHERE
from .leftovers import CALLED_OTHER, STRAY, Leftover
from .pairing import Pairing

_SURE_EVIDENCE = 3


class Account:
    def __init__(self, rows: list[list[Number]], several_cases: bool) -> None:
        self.found = Submission()
        self._several_cases = several_cases
        self._unnamed: dict[str, list[int]] = defaultdict(list)  # the lines that were taken to be of each case
        self._keys: dict[Number, Key] = {}  # what each number is, or is guessed to be
        self._blocked: list[tuple[Leftover, float]] = []
        self._rows: dict[int, list[Number]] = defaultdict(list)
        for number in chain(*rows):
            self._rows[number.line].append(number)

    def place(self, pairing: Pairing) -> None:
        numbers = pairing.run.numbers
        if not pairing.is_result:
            self.leave(Leftover(numbers, pairing.shelf.quantity.step, blocks=False))
            return
        if self._several_cases and numbers[0].case is None:
            self._unnamed[pairing.key.name] += [number.line for number in numbers]
        for number, entry in _entries(pairing):
            self.found.add(pairing.key.name, entry)
            self._keys[number] = entry.key
        parts = [NAMES.get(pairing.kind, pairing.kind).removeprefix("member "), pairing.layout.text]
        if pairing.scale.unit:
            parts.append(f"in {pairing.scale.unit}")
        if pairing.convention < 0:
            parts.append("with compression positive")
        self.found.readings.append(Reading(_lines(numbers), "result", ", ".join(parts), frozenset({pairing.kind})))

    def doubt(self, pairing: Pairing, text: str, factor: float) -> None:
        """`factor` is that of a unit which would make it right, or 0."""
        self._keys.update((number, entry.key) for number, entry in _entries(pairing))
        self.leave(Leftover(pairing.run.numbers, text, blocks=True), factor)

    def leave(self, leftover: Leftover, factor: float = 0) -> None:
        for number in leftover.numbers:
            self.found.remarks[number.line, number.end] = "NOT PLACED" if leftover.blocks else leftover.text
        lines = _lines(leftover.numbers)
        if leftover.blocks:
            self._blocked.append((leftover, factor))
        elif lines and leftover.text in (STRAY, CALLED_OTHER):
            noun = "line" if len(lines) == 1 else "lines"
            self.found.skipped.append(f"numbers that are {leftover.text}, on {noun} {listed(ranges(lines))}")
        elif lines:
            self.found.readings.append(Reading(lines, "other", leftover.text))

    def close(self) -> Submission:
        """A layout is suggested last, since it must name the other results on its lines too."""
        for leftover, factor in self._blocked:
            kinds = frozenset(kind for number in leftover.numbers for kind in claim_of(number).named)
            layout = suggested(leftover.numbers, self._rows, self._keys, factor) if factor else ""
            self.found.readings.append(Reading(_lines(leftover.numbers), "unplaced", leftover.text, kinds, layout))
        for case, lines in self._unnamed.items():
            where = Reading(tuple(lines), "result", "").where
            self.found.notes.append(f"Taken as case {case}, which fits best: {where}. --case chooses another.")
        return self.found


def _lines(numbers: list[Number]) -> tuple[int, ...]:
    return tuple(sorted({number.line for number in numbers}))


def _entries(pairing: Pairing) -> Iterator[tuple[Number, Entry]]:
    model = pairing.key.model
    is_sure = pairing.is_named or pairing.hits + pairing.layout.by_ids >= _SURE_EVIDENCE  # of which kind it is
    columns = (pairing.places, pairing.theirs, pairing.steps, pairing.contradicts, pairing.is_empty)
    rows = zip(pairing.run.numbers, *(column.tolist() for column in columns), strict=True)
    for k, (number, place, value, step, contradicts, is_empty) in enumerate(rows):
        if place == FILLER or is_empty or number.said == "place":
            continue
        quantity = pairing.shelf.quantity
        ids = model.node_ids if quantity.noun == "node" else model.member_ids
        if place == NOWHERE:
            name = pairing.layout.names[k] + " " * (pairing.layout.names[k] in ids)  # so that it names no other
            column = int(pairing.layout.columns[k])
        else:
            quantity, row, column = pairing.key.at(place)
            ids = model.node_ids if quantity.noun == "node" else model.member_ids
            if row == len(ids):  # a sum
                continue
            name = ids[row]
        kind = "forces" if quantity.kind == "senses" and value == 0 else quantity.kind
        spot = (number.line, number.end)
        yield number, Entry((kind, quantity.components[column]), name, value, step, contradicts, is_sure, spot)
