"""From what any program printed to entries: find the claims, make one assignment, and report what is left."""

from collections.abc import Sequence
from itertools import groupby

from ...formats.reading.log import Log
from ...model import Model
from ...text.words import counted
from ..choices import GivenLayout
from ..entries import Reading, Submission
from ..readers.grouping import runs_of
from ..readers.logs import thinned
from ..readers.numbers import Number, tidied
from ..readers.records import Record, Scanner
from ..readers.runs import Run
from ..readers.words import words_of
from .account import Account
from .assignment import best_assignment
from .given import runs_in
from .ids import Ids
from .key import Key
from .layouts import Layouts
from .leftovers import gaps, leftovers
from .options import Options
from .orders import Orders
from .scales import Scales
from .verdicts import Doubts, factor_of_a_unit, without_unearned

MOST_VARIED = 500_000  # characters of a log that are left, once it is thinned


def place_printed(
    lines: list[str], keys: list[Key], orders: Orders, given: Sequence[GivenLayout], log: Log
) -> Submission:
    """`keys` are those of the load cases that the text may be for, and `given` the user's layouts."""
    kept = _without_repetition(lines, orders.model, log)
    scanner = Scanner(orders.model, tidied("\n".join(kept)))
    records = _of_cases(scanner.records, [key.name for key in keys])
    counts_from_zero = _counts_from_zero([*(record.numbers[-1] for record in records), *scanner.said])
    given_runs, records = _laid_out(records, given, log)
    runs = given_runs + runs_of(records, orders.longest, orders.usual_sizes) + _runs_in_words(scanner.said)

    layouts = Layouts(orders, Ids(orders, counts_from_zero))
    options = Options(keys, layouts, Scales(list(scanner.units), orders.model.units), runs)
    chosen = without_unearned(best_assignment(options.best_of_each(runs)))

    account = Account([record.numbers for record in scanner.records], several_cases=len(keys) > 1)
    doubts = Doubts(chosen)
    for pairing in chosen:
        if pairing.run not in given_runs and (doubt := doubts.of(pairing)):
            account.doubt(pairing, doubt, factor_of_a_unit(pairing))
        else:
            account.place(pairing)
    rows = [*(record.numbers for record in records), *(run.numbers for run in given_runs), scanner.said]
    for leftover in leftovers(rows, runs, chosen, options):
        account.leave(leftover)
    found = account.close()
    with_numbers = {number.line for row in rows for number in row if not number.could_be_id}
    if empty := sorted(set(gaps(kept, chosen)) - with_numbers):
        found.readings.append(Reading(tuple(empty), "unplaced", "a row among results, with no number"))
    _tell_of_thinning(found, lines, kept)
    return found


def _laid_out(records: list[Record], given: Sequence[GivenLayout], log: Log) -> tuple[list[Run], list[Record]]:
    """The runs of the user's layouts, and the records that are on none of their lines."""
    runs: list[Run] = []
    for layout in given:
        runs += runs_in(layout, [each.numbers for each in records if layout.lines.has(each.numbers[0].line)], log)
        records = [each for each in records if not layout.lines.has(each.numbers[0].line)]
    return runs, records


def _runs_in_words(said: list[Number]) -> list[Run]:
    """T and C that have the same number of ids make one run, so that one way of counting serves for all."""
    runs = [Run([number]) for number in said if number.said == "place"]
    senses = sorted((number for number in said if number.said == "sense"), key=_form_of_sense)
    return runs + [Run(list(alike)) for _, alike in groupby(senses, _form_of_sense)]


def _form_of_sense(number: Number) -> tuple[int, str]:
    return len(number.ids), number.case or ""


def _without_repetition(lines: list[str], model: Model, log: Log) -> list[str]:
    """Keeps room for the results several times over, or failing that for once."""
    results = len(model.cases) * (model.active.size + len(model.lengths))
    limit = MOST_VARIED + 2000 * results
    kept = thinned(lines, 60 + 3 * results)
    if sum(map(len, kept)) > limit / 4:
        kept = thinned(kept, results)
    if sum(map(len, kept)) > limit:
        log.fail(0, f"its lines that do not repeat are past the limit of {limit:,} characters; print less")
    return kept


def _tell_of_thinning(found: Submission, lines: list[str], kept: list[str]) -> None:
    """Lines that were not read block, where they name a kind of result."""
    left_out = [k for k, (line, short) in enumerate(zip(lines, kept, strict=True)) if line != short]
    if not left_out:
        return
    found.text = "\n".join(kept)
    found.skipped.append(f"{counted(len(left_out), 'line')} in the middle of a log that repeats itself")
    without_digits = str.maketrans("", "", "0123456789+-")
    if claimed := tuple(k + 1 for k in left_out if words_of(lines[k][:200].translate(without_digits)).kinds):
        found.readings.append(Reading(claimed, "unplaced", "results that are printed too often to be read"))


def _of_cases(records: list[Record], wanted: list[str]) -> list[Record]:
    """Without the load cases that are not wanted, unless the file has only one."""
    named = {record.numbers[0].case for record in records} - {None}
    if len(named) < 2:
        return records
    return [record for record in records if record.numbers[0].case in (None, *wanted)]


def _counts_from_zero(numbers: list[Number]) -> bool:
    return any((number.ids or number.subject)[:1] == ("0",) for number in numbers)
