"""From a text of results to its mark."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from ..comparison import CaseComparison, Comparison
from ..formats.reading.log import Log
from ..formats.reading.text import split_lines, visible
from ..model import InputError
from ..text.documents import Document
from ..text.words import listed
from .arrays import read_arrays
from .choices import UNPLACED, Choices
from .diagnose import diagnose
from .entries import Entry, Reading, Submission, joined
from .groups import NAMES, Group, groups_of
from .marks import Mark
from .papers import Paper, paper_at, past_the_limit, size_limit
from .placing import Key, Orders, place_printed
from .readers import own, programs
from .readers.outputs import SourceCode, is_notebook, printed_part
from .tally import Count, tally, tells_anything


def mark_text(
    comparison: Comparison,
    text: str,
    case: str | None = None,
    tolerance: float | None = None,
    require: Sequence[str] = (),
) -> Mark:
    """Check what a program printed against a sound comparison. A text that cannot be read gets a mark that says so."""
    return Marker(comparison, case, tolerance, require).mark_text(text)


def mark(
    comparison: Comparison,
    path: Path,
    case: str | None = None,
    tolerance: float | None = None,
    require: Sequence[str] = (),
) -> Mark:
    """The same for a file, or for standard input with `-`."""
    return Marker(comparison, case, tolerance, require).mark_paper(paper_at(path))


class Marker:
    """Marks any number of texts against one comparison, whose answers it prepares once."""

    def __init__(
        self,
        comparison: Comparison,
        case: str | None = None,
        tolerance: float | None = None,
        require: Sequence[str] = (),
        choices: Choices | None = None,
    ) -> None:
        self._choices = choices or Choices()
        self.limit = size_limit(comparison.model)
        self._comparison = comparison
        self._wanted = None if case is None else comparison.case(case)
        self._tolerance = tolerance
        self._required = tuple(dict.fromkeys(map(str, require)))

    def mark_paper(self, paper: Paper) -> Mark:
        try:
            return self.mark_document(paper.document(self.limit), paper.name)
        except InputError as error:
            return self._refused(paper.name, error)

    def mark_document(self, document: Document | InputError, name: str) -> Mark:
        if isinstance(document, InputError):
            return self._refused(name, document)
        found = self.mark_text(document.text, name)
        if document.has_unread:
            found.has_unread = True
            found.unchecked.append("its pictures, comments or formulas with no value")
        return found

    def together(self, name: str, marks: Sequence[Mark]) -> Mark:
        """One mark for several files. Their readings keep each file's own line numbers."""
        found = Mark(name, required=self._required, telling=any(mark.telling for mark in marks))
        by_case: dict[str, list[Group]] = {}
        for mark in marks:
            found.readings += mark.readings
            for _, group in mark.groups:
                by_case.setdefault(group.case, []).append(group)
        for case, groups in (by_case or {self._comparison.cases[0].name: []}).items():
            self._add_case(found, self._comparison.case(case), groups)
        return found

    def mark_text(self, text: str, name: str = "results") -> Mark:
        log = Log(name)
        try:
            if len(text) > self.limit:
                log.fail(0, past_the_limit(self.limit))
            is_a_notebook = is_notebook(text)
            text = visible(printed_part(text, log))
            submission = self._read(text, log)
            if is_a_notebook:
                submission.skipped.append("the notebook's code and Markdown cells")
            found = self._judge(submission, name, log)
        except InputError as error:
            return self._refused(name, error)
        found.text = submission.text or text
        return found

    def mark_arrays(self, arrays: Mapping[str, ArrayLike], name: str = "results") -> Mark:
        log = Log(name)
        try:
            return self._judge(read_arrays(self._comparison.model, arrays, log), name, log)
        except InputError as error:
            return self._refused(name, error)

    def _refused(self, name: str, error: InputError) -> Mark:
        return Mark(name, str(error), required=self._required, is_source=isinstance(error, SourceCode))

    def _read(self, text: str, log: Log) -> Submission:
        model = self._comparison.model
        lines = split_lines(text)
        if self._choices.layouts:
            return place_printed(lines, self._keys, self._orders, self._choices.layouts, log)
        if own.is_text(lines):
            return own.read_text(lines, log)
        if own.is_csv(lines):
            return own.read_csv(lines, model, log)
        if own.is_json(text):
            return own.read_json(text, log)
        if programs.is_abaqus(lines):
            return programs.read_abaqus(lines, model)
        if programs.is_calculix(lines):
            return programs.read_calculix(lines, model)
        return place_printed(lines, self._keys, self._orders, (), log)

    @cached_property
    def _keys(self) -> list[Key]:
        results = [self._wanted] if self._wanted else self._comparison.cases
        return [Key(self._comparison, result, self._tolerance) for result in results]

    @cached_property
    def _orders(self) -> Orders:
        return Orders(self._comparison.model)

    def _cases_for(self, label: str | int | None, alone: bool, log: Log) -> list[CaseComparison]:
        """The cases that some entries could be for: none where they are for another than the one wanted."""
        cases = self._comparison.cases
        named = _cases_named(cases, label)
        if self._wanted is not None:
            is_meant = alone or label is None or self._wanted in named
            return [self._wanted] if is_meant else []
        if not named and not (label is None or alone):
            what = f"step {label}" if isinstance(label, int) else f"case {label}"
            names = listed([case.name for case in cases])
            log.fail(0, f"it has results for {what}, but the model's cases are {names}; choose one with --case")
        return named or list(cases)

    def _judge(self, submission: Submission, name: str, log: Log) -> Mark:
        comparison = self._comparison
        self._choices.set_aside(submission)
        found = Mark(name, required=self._required, remarks=submission.remarks, notes=submission.notes)
        by_case: dict[CaseComparison, list[Group]] = {}
        for label, entries in submission.cases.items():
            results = self._cases_for(label, len(submission.cases) == 1, log)
            trials = [(result, *groups_of(comparison, result, entries, self._tolerance)) for result in results]
            if not trials:
                continue
            result, groups, unknown = min(trials, key=lambda trial: sum((~group.right).sum() for group in trial[1]))
            if len(trials) > 1:
                found.notes.append(f"Taken as case {result.name}, which they fit best; --case chooses another.")
            by_case.setdefault(result, []).extend(groups)
            if UNPLACED not in self._choices.kinds:
                submission.readings += [_past_the_model(kind, entries) for kind in unknown]
        for result, groups in (by_case or {comparison.cases[0]: []}).items():
            self._add_case(found, result, groups)
        others = [result.name for result in comparison.cases if result not in by_case]
        if self._wanted is None and by_case and others:
            found.unchecked.append(f"case{'s' if len(others) > 1 else ''} {listed(others)}")
        found.readings = joined(submission.readings)
        found.unchecked = list(dict.fromkeys(found.unchecked + submission.skipped))
        found.telling = any(submission.ours or tells_anything(comparison.model, group) for _, group in found.groups)
        return found

    def _add_case(self, found: Mark, result: CaseComparison, groups: list[Group]) -> None:
        prefix = f"case {result.name}: " if len(self._comparison.cases) > 1 else ""
        found.groups += [(prefix, group) for group in groups]
        found.diagnoses += [prefix + text for text in diagnose(self._comparison, result, groups)]
        for group in groups:
            if count := np.count_nonzero(group.coarse):
                found.unchecked.append(f"{prefix}{count} of your {group.label}, printed to too few digits")
        for kind, tallied in tally(result.model, result.case, groups, self._required).items():
            found.counts[kind] = found.counts.get(kind, Count()) + tallied


def _past_the_model(kind: str, entries: list[Entry]) -> Reading:
    lines = tuple({entry.spot[0] for entry in entries if entry.key[0] == kind} - {0})
    text = f"given as {NAMES.get(kind, kind)}, which the model has too little data to give"
    return Reading(lines, "unplaced", text, frozenset({kind}))


def _cases_named(cases: Sequence[CaseComparison], label: str | int | None) -> list[CaseComparison]:
    """By the number of a step; or by name, in any capitals, and failing that by place."""
    if isinstance(label, int):
        return [case for k, case in enumerate(cases, 1) if (case.case.step or k) == label]
    exactly = [case for case in cases if case.name == label]
    loosely = [case for case in cases if case.name.casefold() == str(label).casefold()]
    by_place = [case for k, case in enumerate(cases, 1) if str(k) == label]
    return exactly or loosely or by_place
