"""The list of students: Canvas's gradebook, Moodle's grading worksheet, or any CSV with a name and an id."""

import csv
import hashlib
import io
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, NoReturn

from ..formats.reading.log import Log
from ..formats.reading.text import read_text
from ..marking.papers import on_one_line
from ..model import InputError
from ..report.render.csv_tables import would_run
from ..text.words import listed, quoted, suggestion

MOST_STUDENTS = 2000
_IDS = ("id", "identifier", "studentid", "userid", "idnumber", "studentnumber", "sisuserid", "number", "username")
_NAMES = ("student", "fullname", "name", "studentname")
_NO_STUDENT = re.compile(r"\s*(?:Points Possible|Student, Test|Test Student)\s*")
_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d", re.I)  # names of devices on Windows
_OF_AN_ASSIGNMENT = re.compile(r".* \(\d+\)")


class Student(NamedTuple):
    id: str
    name: str
    group: str = ""
    is_late: bool = False  # as Moodle's worksheet says
    has_sent: bool = False  # likewise


def file_stem(name: str) -> str:
    """An id as a file's name. One that could steer a path keeps only its plain letters, and gets a checksum."""
    if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_-]{0,60}", name) and not _RESERVED.fullmatch(name):
        return name
    plain = "-".join(re.findall(r"[A-Za-z0-9]+", name))[:40] or "id"
    return f"{plain}-{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:8]}"


def letters(name: str) -> str:
    """What stays of a name in a file's: "Doé, Jane", "jane_doe" and "doejane" have the same."""
    return "".join(sorted(filter(str.isalpha, unicodedata.normalize("NFKD", name).casefold())))


@dataclass(frozen=True)
class Roster:
    path: Path
    rows: list[list[str]]  # as they are in the file, with the header first
    delimiter: str
    students: dict[int, Student]  # by row

    def points_column(self, title: str | None) -> int:
        """Moodle's is Grade. Canvas has one for each assignment, so `title` chooses where there are several."""
        header = self.rows[0]
        choices = [name for name in header if _OF_AN_ASSIGNMENT.fullmatch(name) or name == "Grade"]
        if title:
            fitting = [name for name in header if title in (name, name.rpartition(" (")[0])]
            if len(fitting) != 1:
                self._refuse(f"there is no one column {quoted(title)}; {suggestion(title, choices or header)}")
            return header.index(fitting[0])
        if len(choices) > 1:
            self._refuse(
                f"it has several assignments; choose with --column: {listed(list(map(quoted, choices)), word='or')}"
            )
        return header.index(choices[0]) if choices else len(header)

    def full_marks(self, column: int) -> float | None:
        """As Canvas's row of points possible gives them, or Moodle's column."""
        header = self.rows[0]
        cells = [row[column] for row in self.rows if "Points Possible" in row[0] and column < len(row)]
        if "Maximum Grade" in header:
            cells = [self.rows[row][header.index("Maximum Grade")] for row in self.students]
        if cells and re.fullmatch(r"\d+([.,]\d+)?", cells[0].strip()):
            return float(cells[0].replace(",", ".")) or None
        return None

    def with_points(self, column: int, points: Mapping[str, float]) -> str:
        """The file, with points by id. Any other cell stays as it is, since Canvas takes a blank to erase a grade."""
        rows = [list(row) for row in self.rows]
        if column == len(rows[0]):
            rows = [[*rows[0], "Points"], *([*row, ""] for row in rows[1:])]
        for row, student in self.students.items():
            if student.id in points:
                rows[row][column] = f"{round(points[student.id], 2):g}"
        return inert_csv(rows, self.delimiter)

    def _refuse(self, cause: str) -> NoReturn:
        raise InputError(cause, file=self.path)


def inert_csv(rows: Sequence[Sequence[str]], delimiter: str = ",") -> str:
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows([list(map(_inert, row)) for row in rows])
    return "\ufeff" + output.getvalue()


def _inert(cell: str) -> str:
    """A spreadsheet would run some text as a formula. A number, or the dash of an empty cell, is safe."""
    if would_run(cell) and not re.fullmatch(r"[-+]?[\d.,%]*(?:e[-+]?\d+)?", cell.strip()):
        return f"'{cell}"
    return cell


def read_roster(path: Path) -> Roster:
    log = Log(str(path))
    lines = read_text(path, log).splitlines(keepends=True)
    top = next((k for k, line in enumerate(lines) if _is_header(line)), None)  # under any title
    if top is None:
        log.fail(0, "no row names the columns; add one with the name and the id, as in 'name,id'")
    delimiter = max(",;\t", key=lines[top].count)
    try:
        rows = [row for row in csv.reader(lines[top:], delimiter=delimiter) if row]
    except csv.Error as error:
        log.fail(0, f"it cannot be split into cells ({error}); save it again as CSV")
    rows = [row + [""] * (len(rows[0]) - len(row)) for row in rows]
    header = list(map(_plain, rows[0]))
    students: dict[int, Student] = {}
    seen = set()
    for k, row in enumerate(rows[1:], 1):
        student = _student(dict(zip(header, (on_one_line(cell).strip() for cell in row), strict=False)))
        if _NO_STUDENT.fullmatch(student.name) or not (student.id or student.name):
            continue
        if not student.id or student.id.casefold() in seen:
            cause = "has no id" if not student.id else f"has the id {quoted(student.id)} of an earlier row"
            log.error(top + k + 1, f"{quoted(student.name)} {cause}; give each student an id of their own")
        seen.add(student.id.casefold())
        students[k] = student
    log.check()
    if not 0 < len(students) <= MOST_STUDENTS:
        log.fail(0, f"it has {len(students):,} students; give from 1 to {MOST_STUDENTS:,}")
    return Roster(path, rows, delimiter, students)


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


def _is_header(line: str) -> bool:
    names = set(map(_plain, re.split(r"[,;\t]", line)))
    return not names.isdisjoint(_IDS) and not names.isdisjoint({*_NAMES, "lastname", "surname", "identifier"})


def _student(row: dict[str, str]) -> Student:
    def first(names: Sequence[str]) -> str:
        return next((row[name] for name in names if name in row), "")

    identity = re.sub(r"^Participant ?(?=\d+$)|(?<=\d)\.0$", "", first(_IDS))
    name = first(_NAMES) or f"{first(('firstname', 'givenname'))} {first(('lastname', 'surname'))}".strip()
    group = row.get("group", "") if "identifier" in row else ""  # Moodle has it only where groups hand in
    if group == "Default group":
        group = ""
    status = row.get("status", "") if "identifier" in row else ""
    return Student(identity, name, group, bool(re.search(r"\blate\b", status)), status.startswith("Submitted"))
