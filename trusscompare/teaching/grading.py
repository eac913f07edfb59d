"""From a class's files to its marks, feedback and gradebook."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from ..comparison import compare
from ..marking.readers.numbers import NUMBER, value_and_step
from ..report.content.blocks import Column, Table
from ..report.render.csv_tables import csv_text
from ..text.authorship import Content
from ..text.documents import Document
from ..text.notation import shown
from ..text.words import listed
from .feedback import feedback
from .handed_in import HandedIn
from .homework import Homework, Marked, Rules
from .judging import Outcome
from .roster import Student, file_stem

LOOK = "look at this"
NOTHING = "nothing handed in"


@dataclass
class Row:
    student: Student
    result: str  # right, partly right, wrong, LOOK or NOTHING
    is_late: bool = False
    notes: list[str] = field(default_factory=list)  # for the teacher only
    marked: Marked | None = None
    homework: Homework | None = None

    @property
    def score(self) -> float | None:
        return self.marked.score if self.marked and self.result != LOOK else None


class Problems:
    """Each student's homework: one for all, or their own from the folder that `assign` wrote."""

    def __init__(self, rules: Rules, for_all: Homework | None, models: Mapping[Student, Path]) -> None:
        self.models = models
        self._for_all = for_all
        self._of_model = cache(lambda path: Homework(compare(path, working=False), rules))

    def of(self, student: Student) -> Homework | None:
        if self._for_all or student not in self.models:
            return self._for_all
        return self._of_model(self.models[student])


def marked_rows(handed: Sequence[HandedIn], problems: Problems, progress: Callable[[], None]) -> Iterator[Row]:
    for one in handed:
        yield _row(one, problems)
        progress()


def _row(handed: HandedIn, problems: Problems) -> Row:
    student = handed.student
    files = handed.latest
    if not files and student.has_sent:
        return Row(
            student, LOOK, student.is_late, ["the worksheet says that work was handed in, but no file is theirs"]
        )
    if not files:
        return Row(student, NOTHING)
    homework = problems.of(student)
    row = Row(student, LOOK, handed.is_late, homework=homework)
    if not handed.is_listed:
        row.notes.append(f"{listed([file.name for file in files], 3)}: it is not known whose this is")
    elif homework is None:
        row.notes.append("no problem was assigned to this student")
    if homework:
        row.marked = homework.mark(files)
        row.notes += row.marked.look
        if row.marked.lacks_some and len(files) < len(handed.files):
            row.notes.append("the latest upload lacks some answers, which an earlier one may hold")
    if row.marked and not row.notes:
        row.result = {1.0: "right", 0.0: "wrong"}.get(row.marked.score, "partly right")
    if row.result != "right":
        row.notes += _fits_a_classmate(handed, row.marked, problems)
    return row


def _fits_a_classmate(handed: HandedIn, own: Marked | None, problems: Problems) -> list[str]:
    """A fact, with no word on how it came about. It takes two right answers, and more than their own problem gives."""
    texts = [file.content.text for file in handed.latest if isinstance(file.content, Document)]
    digits = {
        _three_figures(value_and_step(match[0])[0]) for text in texts for match in NUMBER.finditer(text[:100_000])
    }
    rights = {}
    for student in problems.models:
        homework = problems.of(student)
        if student != handed.student and homework and not digits.isdisjoint(_digits_of(homework)):
            rights[student] = homework.mark(handed.latest).right
    best = max(rights.values(), default=0)
    if best <= max(1, own.right if own else 0):
        return []
    fitting = [student for student, right in rights.items() if right == best]
    whose = listed([f"{student.name} ({student.id})" for student in fitting], 3)
    against = f", and {own.right} for their own" if own else ""
    return [f"{best} of these answers are right for the problem of {whose}{against}"]


def _digits_of(homework: Homework) -> set[str]:
    model = homework.comparison.model
    values = [(answer.value, answer.quantity) for each in homework.questions for answer in each.answers if answer.value]
    return {
        _three_figures(value * factor)
        for value, kind in values
        for factor in (1, shown(model, kind or "strain").factor)
    }


def _three_figures(value: float) -> str:
    return re.sub(r"e.*", "", f"{abs(value):.2e}") if math.isfinite(value) else ""


def marks_table(rows: Sequence[Row]) -> Table:
    """Under each question is its share that is right, or a question mark."""
    columns = {
        "student": [row.student.name for row in rows],
        "student_id": [row.student.id for row in rows],
        "result": [row.result for row in rows],
        "score": ["" if row.score is None else f"{row.score:.4g}" for row in rows],
        "late": ["yes" if row.is_late else "" for row in rows],
    }
    labels = dict.fromkeys(label for row in rows if row.marked for label in row.marked.parts)
    columns |= {label: [_share(row, label) for row in rows] for label in labels}
    columns["note"] = ["; ".join(row.notes) for row in rows]
    return Table("", [Column(name, values) for name, values in columns.items()])


def _share(row: Row, label: str) -> str:
    outcomes = [one.outcome for _, one in row.marked.parts.get(label, [])] if row.marked else []
    if Outcome.DOUBT in outcomes or (Outcome.MISSING in outcomes and row.result == LOOK):
        return "?"
    return f"{outcomes.count(Outcome.RIGHT) / len(outcomes):.3g}" if outcomes else ""


def files_of(rows: Sequence[Row], folder: Path) -> Iterator[tuple[Path, Content]]:
    yield folder / "marks.csv", csv_text([marks_table(rows)])
    names = set()
    for row in rows:
        name = file_stem(row.student.id or Path(row.student.name).name)
        if name.casefold() in names:
            name = file_stem(f"{name} {row.student.id} {row.student.name}")
        names.add(name.casefold())
        if row.marked and row.homework:
            marked = row.marked
            if row.result == LOOK and not marked.look:
                marked = Marked(0, row.notes, marked.parts, marked.mark)
            yield folder / "feedback" / f"{name}.txt", [feedback(row.student, row.homework.result, marked)]
