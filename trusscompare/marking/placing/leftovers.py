"""Numbers that no pairing explains. A claim blocks, and so does an unlabelled number that is like a result."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ...text import units
from ...text.words import listed
from ..groups import NAMES
from ..readers.claims import Strength, claim_of
from ..readers.numbers import Number
from ..readers.runs import Run
from .key import Shelf
from .options import Options, has
from .pairing import Pairing
from .quantities import MAIN_KINDS
from .scales import Scale, dimension_of

STRAY = "stray"
CALLED_OTHER = "called something else"
_NEAR = 30  # a number is of a kind's size if it is within this factor below the largest, or 3 above
_ID = re.compile(r"\d+|\b[A-Z]{1,2}\b")


class Leftover(NamedTuple):
    numbers: list[Number]
    text: str
    blocks: bool


def leftovers(rows: list[list[Number]], runs: list[Run], chosen: list[Pairing], options: Options) -> Iterator[Leftover]:
    """Each number that is in no chosen pairing is in one leftover, unless it is an id."""
    placed = {number for pairing in chosen for number in pairing.run.numbers}
    results = {number for pairing in chosen if pairing.is_result for number in pairing.run.numbers}
    names = {(n.line, name) for each in chosen for n, name in zip(each.run.numbers, each.layout.names, strict=False)}
    numbers = []
    beside_results: set[Number] = set()
    for row in rows:
        follows_results = False
        is_blank = not any(number.value for number in row)
        for number in row:
            follows_results |= number in results
            if number not in placed and not _is_id(number, follows_results, is_blank, names):
                numbers.append(number)
        if follows_results:
            beside_results.update(row)
    left = set(numbers)
    given = {pairing.kind for pairing in chosen if pairing.layout.whole and not pairing.layout.is_one_axis}
    runs = [run for run in runs if not left.isdisjoint(run.numbers) and not run.numbers[0].said]
    for run in runs:
        if run.is_plain and not results.isdisjoint(run.numbers):
            beside_results.update(run.numbers)

    def take(numbers: list[Number], text: str, blocks: bool = False) -> Leftover:
        left.difference_update(numbers)
        return Leftover(numbers, text, blocks)

    if others := [number for number in numbers if number in left and claim_of(number).strength == Strength.OTHER]:
        yield take(others, CALLED_OTHER)
    runs.sort(key=lambda run: -len(run.numbers))
    for run in runs:
        if run.is_matrix and not run.words.kinds and results.isdisjoint(run.numbers):
            yield take([number for number in run.numbers if number in left], "a matrix")
    runs = [run for run in runs if len(run.numbers) > 1 and left.issuperset(run.numbers)]
    shapes = {run: _shapes_of(run, options) for run in runs if run.is_plain}
    could_be_missing = {number for run in shapes if not given.issuperset(shapes[run]) for number in run.numbers}
    for run in runs:
        could_be_chance = not (run.is_plain and could_be_missing.isdisjoint(run.numbers))
        if left.issuperset(run.numbers) and (text := _as_step(run, options, could_be_chance)):
            yield take(run.numbers, text)
    for run in shapes:
        if left.issuperset(run.numbers) and (shapes[run] or any(claim.is_made for claim in run.claims)):
            yield take(run.numbers, _why_not_placed(run, options), blocks=True)
    by_text: dict[tuple[str, bool], list[Number]] = defaultdict(list)
    for number in numbers:
        if number in left:
            by_text[_alone(number, number in beside_results, options)].append(number)
    for (text, blocks), alike in by_text.items():
        yield Leftover(alike, text, blocks)


def _is_id(number: Number, follows_results: bool, is_blank: bool, names: set[tuple[int, str]]) -> bool:
    """A small whole number is an id, unless its own label names a result, or it follows results in its row."""
    if not number.could_be_id:
        return False
    if not follows_results and (number.line, number.as_id) in names:
        return True
    claim = claim_of(number)
    has_own_claim = claim.is_made and not claim.shared
    if has_own_claim and (claim.strength == Strength.NAMED or number.own.method):
        return False
    if number.value == 0 and (has_own_claim or is_blank or number.step < 1):
        return False
    return not follows_results or bool(number.own.noun) or (number.alone and number.value > 0)


def _shapes_of(run: Run, options: Options) -> set[str]:
    """The kinds of result that have a place for each of its numbers."""
    shelves = options.keys_for(run)[0].by_kind
    return {
        kind
        for kind in shelves.keys() & MAIN_KINDS
        if any(not layout.is_one_axis for layout in options.layouts.of(run, shelves[kind].quantity))
    }


def _as_step(run: Run, options: Options, could_be_chance: bool) -> str:
    """What it is, where all its values are the input's or one step's, in any order."""
    if run.sizes == {1} and not run.own.kinds and len(run.numbers) > 1:
        return "flags or directions"
    if not run.sizes and not run.numbers[0].said and all(map(_may_be_zero, run.numbers)):
        return "zeros on the way"
    if not run.sizes or (could_be_chance and len(run.sizes) < 3):
        return ""
    for key in options.keys_for(run):
        pools: dict[str, list[tuple[Shelf, Scale]]] = defaultdict(list)
        for shelf in key.shelves:
            if shelf.quantity.is_unordered and run.allows(shelf.quantity.kind):
                pools[shelf.quantity.step] += [(shelf, scale) for scale in options.scales.of(run, shelf.quantity)]
        for text, pool in pools.items():
            if all(any(has(run, k, shelf, scale) for shelf, scale in pool) for k in run.distinct):
                return text
    return ""


def _may_be_zero(number: Number) -> bool:
    """As Fx = 0 is in a check of equilibrium, and s = 0 for a sine."""
    return number.alone and number.own.hint in ("f", "s") and not (number.ids or number.own.kinds or number.sense)


def _why_not_placed(run: Run, options: Options) -> str:
    named = sorted({kind for claim in run.claims for kind in claim.named})
    given = listed([NAMES.get(kind, kind) for kind in named], word="or")
    if named and not any(kind in options.keys_for(run)[0].by_kind for kind in named):
        return f"given as {given}, which the model has too little data to give"
    if named:
        return f"given as {given}, but with no place among the model's"
    if run.strength == Strength.UNLABELLED:
        return "as many as some kind of result has, but not the model's values"
    return "given as a result, but not known as one"


def _alone(number: Number, is_beside_results: bool, options: Options) -> tuple[str, bool]:
    """What to say of a number that is in no run of its own, and whether it blocks."""
    run = Run([number])
    if number.said == "none":
        forces = options.keys_for(run)[0].by_kind["senses"].quantity.table
        return (
            ("it rightly says that no member has zero force", False)
            if forces.all()
            else ("some member has zero force", True)
        )
    if number.said:
        return "a result in words, which could not be read", True
    if not math.isfinite(number.value):
        return "not a finite number", True
    words = " ".join(number.remarks)
    is_in_prose = len(words.split()) > 4 and bool(number.own.units) and not re.search("load|force", words)
    if not is_in_prose and (text := _as_step(run, options, could_be_chance=False)):
        return text, False
    if claim_of(number).is_made:
        return _why_not_placed(run, options), True
    if is_beside_results:
        return "beside results, and not known as anything", True
    if _is_like_a_result(run, options):
        return "of the size of a result, and not known as anything", True
    return STRAY, False


def _is_like_a_result(run: Run, options: Options) -> bool:
    """Whether it has the unit or the size of a result."""
    key = options.keys_for(run)[0]
    has_size = False
    for shelf in key.shelves:
        if shelf.quantity.step or not shelf.sizes or shelf.quantity.kind == "senses":
            continue
        for scale in options.scales.of(run, shelf.quantity):
            size = abs(run.values[0]) * scale.sizes[0]
            has_size |= shelf.quantity.kind in MAIN_KINDS and 1 / _NEAR < size / shelf.sizes[-1] < 3
    has_unit = any(dimension_of(name) in (units.FORCE, units.LENGTH, units.STRESS) for name in run.own.units)
    is_whole = run.numbers[0].step >= 1 and not run.words.noun  # as a year or a count is
    return bool(run.sizes) and (has_unit or (has_size and not is_whole))


def gaps(lines: list[str], chosen: list[Pairing]) -> Iterator[int]:
    """Lines among a list of results that begin as its rows do, and have no number, as "Member 6: ******" has none."""
    answered = {number.line for pairing in chosen for number in pairing.run.numbers}
    for pairing in chosen:
        numbers = pairing.run.numbers
        if (
            not pairing.is_result
            or not pairing.layout.by_ids
            or pairing.layout.whole
            or numbers[0].said
            or not numbers[0].ids
        ):
            continue
        start = _form(lines[numbers[0].line - 1][: numbers[0].start]).partition("0")
        prefix = start[0] + start[1] + start[2][:1]
        for line in range(max(1, numbers[0].line - 1), min(len(lines), numbers[-1].line + 1) + 1):
            if line not in answered and start[1] and _form(lines[line - 1]).startswith(prefix):
                yield line


def _form(text: str) -> str:
    return "".join(_ID.sub("0", text).split())
