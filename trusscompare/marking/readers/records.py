"""Text as records: a line of numbers with their words and ids. Lines of words alone are headings for what follows."""

import math
import re
from dataclasses import dataclass

import numpy as np

from ...model import Model
from .headers import Header
from .headings import MOST_IDS, Headings
from .numbers import Number
from .said import said_in
from .statements import Splitter, Statement
from .words import COMMON_FACTOR, MEMBERS_NAME, NO_WORDS, Words, merged, words_of

_MATLAB_FACTOR = re.compile(r"\s*(?:Common factor\s*)?(1\.0+e[-+]\d{1,2})\s*\*\s*$", re.I)
_MATLAB_COLUMNS = re.compile(r"\s*Columns? (\d+)(?: (?:through|and|to) \d+)?:?\s*$")
_UPRIGHT = re.compile(r"vertical|horizontal", re.I)
_CASE = re.compile(r"\b(?:case|combination|lc)\b[\s:#=\"']*(.*)", re.I)
_INTRODUCES_A_LIST = re.compile(r":\W*$|[^s]s\b")  # a colon or a plural


@dataclass(eq=False)
class Record:
    numbers: list[Number]  # without those that are plainly ids
    pattern: tuple[str, ...]  # the same for all the records that one print statement made
    heading: tuple[str, ...]  # the pattern of the last line of words
    label: Words  # of that line, where it stands just above
    paragraph: int  # counts headings and blank lines
    closes: bool  # it ends an array in brackets
    continues: bool  # it begins more columns of the rows above
    wraps: bool  # it goes on with the row above, inside one pair of brackets

    @property
    def is_bare(self) -> bool:
        return not any(self.pattern)


class Scanner:
    """Goes down the text once, and fills `records`, `said` and `units`."""

    def __init__(self, model: Model, text: str) -> None:
        self.records: list[Record] = []
        self.said: list[Number] = []  # results in words
        self.units: dict[str, None] = {}  # all that the text names, in order
        self._splitter = Splitter(model, text)
        self._cases = sorted((case.name for case in model.cases), key=len, reverse=True)
        self._supports = _supports_by_type(model)
        self._headings = Headings()
        self._case: str | None = None
        self._paragraph = 0
        self._depth = 0  # of open square brackets
        self._continues = False
        self._factor = 1.0
        self._next_factor = 1.0
        if model.dim == 3:  # where y or z may be up
            text = _UPRIGHT.sub(lambda word: "o" * len(word[0]), text)
        for place, line in enumerate(text.split("\n"), 1):
            self._read_line(place, line)

    def _read_line(self, place: int, line: str) -> None:
        if not line.strip():
            if self._depth == 0:
                self._paragraph += 1
        elif factor := _MATLAB_FACTOR.match(line):
            self._next_factor = float(factor[1])
            self._paragraph += 1
        elif columns := _MATLAB_COLUMNS.match(line):
            self._continues = columns[1] != "1"
            self._paragraph += 1
        else:
            self._case = self._case_in(line) or self._case
            for statement in self._splitter.statements(place, line):
                self._read_statement(place, line, statement)
            if line.startswith("{") and line.rstrip().endswith("}"):
                self._paragraph += 1

    def _case_in(self, line: str) -> str | None:
        if len(self._cases) == 1:
            return None
        if match := _CASE.search(line):
            return next((name for name in self._cases if re.match(rf"{re.escape(name)}(?!\w)", match[1], re.I)), None)
        named = [
            name
            for name in self._cases
            if name[1:] and not name.isdigit() and name.lower() in re.split(r"\W+", line.lower())
        ]
        return named[0] if len(named) == 1 else None

    def _read_statement(self, place: int, line: str, statement: Statement) -> None:
        for label in statement.labels:
            self.units.update(dict.fromkeys((*label.words.units, label.unit)))
        is_remark = not statement.values and self._is_remark_on_sense(statement)
        if said := [] if is_remark else said_in(statement, place, self._headings, self._splitter.labels):
            for number in said:
                number.case = self._case
                number.ids = number.ids or self._headings.subject
            self.said += said
            if statement.values or self._headings.used or self._headings.sense:
                return  # it is no heading for what follows
        is_only_a_factor = len(statement.values) == 1 and _is_factor(statement)
        if statement.values and not is_only_a_factor:
            self._add_record(line, statement)
        elif is_remark:
            self._give_sense_backwards(statement.sense)
        elif statement.numbers or statement.labels[0].says_something or statement.sense:
            self._add_heading(line, statement)
        elif "]" in statement.text:
            self._depth = 0
            self._paragraph += 1

    def _is_remark_on_sense(self, statement: Statement) -> bool:
        """A line such as "State: tension" speaks of the numbers above it."""
        if statement.ids or _INTRODUCES_A_LIST.search(statement.text):
            return False
        follows_numbers = self._headings.used and bool(self.records)
        is_about_one = follows_numbers and (len(self.records[-1].numbers) == 1 or bool(self._headings.subject))
        return bool(statement.sense) and is_about_one and not self.records[-1].numbers[-1].sense

    def _give_sense_backwards(self, sense: int) -> None:
        """To the last record, or to the whole paragraph where that is about one member."""
        for record in reversed(self.records[-8:]):
            if record.paragraph != self.records[-1].paragraph:
                return
            for number in record.numbers:
                number.sense = number.sense or sense
            if not record.numbers[0].subject:
                return

    def _add_heading(self, line: str, statement: Statement) -> None:
        self._paragraph += 1
        self._depth = 0
        self._continues = False
        uses_v = self._splitter.uses_v
        header = None
        if statement.text == line and not self._case_in(line):
            header = Header(line, uses_v, self._cases)
        self._headings.add(statement, words_of(statement.text, uses_v), header)

    def _add_record(self, line: str, statement: Statement) -> None:
        headings = self._headings
        pattern = statement.pattern[:-1]
        opens_paragraph = not self.records or self.records[-1].paragraph != self._paragraph
        if opens_paragraph and not self._continues:
            self._factor = self._next_factor
            self._next_factor = 1.0
            headings.skip_blank_line(statement)
        if not any(pattern):
            self._read_as_array(statement)
        self._give_words(statement)
        self._give_senses(statement)
        self._give_ids(statement)
        values = statement.values
        has_own_labels = any(
            label.words.other
            or (label.states and label.words.hint)
            or (label.words.kinds and (label.states or label.words.noun or statement.ids))
            for label in statement.labels[:-1]
        )
        if not has_own_labels:
            for header in headings.headers:
                values = header.label(line, values)

        text = statement.text
        wraps = self._depth > 0 and not opens_paragraph and not text.lstrip().startswith(("[", "("))
        self._depth = max(0, self._depth + text.count("[") - text.count("]"))
        closes = self._depth == 0 and "]" in text and not statement.ids
        if values:
            self.records.append(
                Record(
                    values, pattern, headings.pattern, headings.last, self._paragraph, closes, self._continues, wraps
                )
            )
        headings.use_for(values[0].own if values and any(pattern) else NO_WORDS, pattern)
        self._continues = False

    def _read_as_array(self, statement: Statement) -> None:
        """Apply Matlab's common factor. In an array of reals, the first columns may be ids, printed as reals too."""
        for number in statement.numbers:
            number.value *= self._factor
            number.step *= self._factor
        if statement.labels[0].ids:
            return
        for number in statement.numbers[:-1][:3]:
            if 0 <= number.value <= self._splitter.largest_id:
                number.could_be_id = math.isclose(number.value, round(number.value))

    def _give_words(self, statement: Statement) -> None:
        pattern = statement.pattern
        own = NO_WORDS
        around = self._headings.words
        is_first_label = True
        follows_value = False
        for before, number, after in statement.slots():
            if before.says_something and not follows_value:
                own = merged(before.words, own)
            elif before.says_something:
                if is_first_label:  # which speaks for all of the line
                    of_line = own._replace(
                        axis="", hint="", units=own.units * bool(own.kinds), other=False, method=False, down=False
                    )
                    around = merged(of_line, around)
                    is_first_label = False
                own = before.words
            number.own = own._replace(units=(after.unit, *own.units)) if after.unit else own
            if number is statement.numbers[-1] and not own.names_something:  # as in "3.1 mm is the deflection"
                number.own = number.own._replace(kinds=after.words.kinds, other=after.words.other and not own.hint)
            number.around = around
            number.case = self._case
            number.section = self._headings.section
            number.remarks = pattern
            if not number.is_id:
                _turn(number, after.direction)
            opens_label = before.states or before.says_something or not follows_value
            closes_label = after.says_something or number is statement.numbers[-1]
            number.alone = opens_label and closes_label
            follows_value = not number.is_id

    def _give_senses(self, statement: Statement) -> None:
        """One T or C speaks for its whole line. Where there are both, each speaks for the number beside it."""
        of_line = statement.sense
        for before, number, after in statement.slots():
            number.sense = number.sense or of_line or after.sense or before.sense or self._headings.sense

    def _give_ids(self, statement: Statement) -> None:
        if "respectively" in statement.text and len(statement.ids) == len(statement.values):
            for number, name in zip(statement.values, statement.ids, strict=True):
                number.ids = (name,)
                number.alone = True
            return
        last = statement.labels[-1]
        is_named_after = last.words.hint == MEMBERS_NAME and len(last.ids) == 1 and not statement.labels[0].ids
        if (
            is_named_after
            and statement.numbers[-1] is statement.values[-1]
            and sum(not each.could_be_id for each in statement.values) == 1
        ):
            statement.values[-1].ids = last.ids  # as in "4) 42 kN (AD)"
            statement.values[-1].alone = True
            return
        ids: tuple[str, ...] = ()
        later = tuple(number.as_id for number in statement.numbers if number.is_id and not number.is_count)[
            :MOST_IDS
        ]  # "8333 in member 1"
        of_symbol = 0  # how many of them came with the last symbol, as A does in "R_A = 3, R_C = 3"
        for before, number, _ in statement.slots():
            if before.states and before.ids:
                ids = ids[: len(ids) - of_symbol]
                of_symbol = 1
            ids += before.ids
            if len(ids) > MOST_IDS:
                ids = ids[: MOST_IDS - 2] + ids[-2:]
            number.ids = ids or later or self._support_named(merged(number.own, number.around))
            number.subject = self._headings.subject
            if not number.is_count and (number.is_id or (number.could_be_id and not before.states)):
                ids += (number.as_id,)

    def _support_named(self, words: Words) -> tuple[str, ...]:
        is_of_supports = words.noun == "support" or "reactions" in words.kinds or words.hint == "r"
        if words.where in ("left", "right") and not is_of_supports:
            return ()
        return self._supports.get(words.where, ())


def _is_factor(statement: Statement) -> bool:
    """Whether a line's one value is a common factor, as in the heading "Displacements in m * 10^4"."""
    factor = COMMON_FACTOR.search(statement.text)
    return factor is not None and factor.start() <= statement.values[0].start - statement.start < factor.end()


def _turn(number: Number, direction: str) -> None:
    """Give a number the direction that is written after it, or before it as in "downward deflection"."""
    if direction.startswith("-") or number.own.down:
        number.value = -abs(number.value)
    if direction:
        number.own = number.own._replace(axis=number.own.axis or direction[1], directed=True)


def _supports_by_type(model: Model) -> dict[str, tuple[str, ...]]:
    """The nodes that "the pin", "the roller", "the left support" and "the right" name, where each is just one."""
    restraints = np.bincount(model.supports.node[~model.supports.implied], minlength=len(model.coords))
    x = np.where(restraints > 0, model.coords[:, 0], np.nan)
    chosen = {"pin": restraints > 1, "roller": restraints == 1, "left": x == np.nanmin(x), "right": x == np.nanmax(x)}
    return {name: (model.node_ids[nodes.argmax()],) for name, nodes in chosen.items() if nodes.sum() == 1}
