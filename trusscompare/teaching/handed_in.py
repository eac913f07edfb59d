"""Each student's files, gathered from a download."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PurePath

from ..formats.reading.log import Log
from ..formats.reading.text import split_lines, visible
from ..marking.papers import Paper
from ..marking.readers.outputs import is_notebook, printed_part
from ..model import InputError
from ..text.documents import Document
from .roster import Student, letters
from .senders import Sender, is_replaced, sender_of


@dataclass(frozen=True, eq=False)
class File:
    name: str
    sender: Sender
    parts: tuple[str, ...]
    path: Path | None  # of the file on disk that holds it
    content: Document | InputError

    @property
    def short_name(self) -> str:
        return self.sender.file if self.parts[-1].endswith(f"_{self.sender.file}") else self.parts[-1]

    @cached_property
    def printed(self) -> Document | InputError:
        """Without source code. A notebook's Markdown may hold answers, but is not read."""
        if isinstance(self.content, InputError):
            return self.content
        try:
            text = visible(printed_part(self.content.text, Log(self.short_name)))
        except InputError as error:
            return error
        has_markdown = is_notebook(self.content.text) and '"markdown"' in self.content.text
        return Document("\n".join(split_lines(text)), self.content.has_unread or has_markdown)

    @property
    def text(self) -> str:
        return self.printed.text if isinstance(self.printed, Document) else ""


@dataclass
class HandedIn:
    student: Student
    is_listed: bool = True  # in the roster, where there is one
    files: list[File] = field(default_factory=list)

    @property
    def latest(self) -> list[File]:
        senders = list({file.sender for file in self.files})
        return [file for file in self.files if not is_replaced(file.sender, senders)]

    @property
    def is_late(self) -> bool:
        return self.student.is_late or any(file.sender.is_late for file in self.latest)


def read_file(paper: Paper, limit: int) -> File:
    content: Document | InputError
    try:
        content = paper.document(limit)
    except InputError as error:
        content = error
    return File(paper.name, sender_of(paper.parts), paper.parts or (paper.name,), paper.path, content)


def by_student(files: Iterable[File], roster: Sequence[Student]) -> list[HandedIn]:
    """All of the roster in its order, and then anyone else. A group's files are those of each of its members."""
    listed = {student.id: HandedIn(student) for student in roster}
    others: dict[tuple[str, str], HandedIn] = {}
    finder = _Finder(roster)
    for file in files:
        owners = [listed[student.id] for student in finder.owners(file)]
        if not owners:
            name = file.sender.name or ("" if file.sender.id else file.name)
            stranger = HandedIn(Student(file.sender.id, name), is_listed=not roster)
            owners = [others.setdefault((file.sender.id, "" if file.sender.id else name), stranger)]
        for owner in owners:
            owner.files.append(file)
    return [*listed.values(), *others.values()]


class _Finder:
    def __init__(self, roster: Sequence[Student]) -> None:
        self._by_id = {student.id: student for student in roster}
        self._by_name: dict[str, list[Student]] = defaultdict(list)
        self._by_group: dict[str, list[Student]] = defaultdict(list)
        for student in roster:
            self._by_name[letters(student.name)].append(student)
            self._by_group[_plain(student.group)].append(student)

    def owners(self, file: File) -> list[Student]:
        """Nobody, where the file's name could be that of two students."""
        sender = file.sender
        if _plain(sender.name) and (group := self._by_group.get(_plain(sender.name))):
            return group
        if sender.id or sender.name:
            return [
                mate
                for one in self._sent_by(sender)
                for mate in (self._by_group[_plain(one.group)] if one.group else [one])
            ]
        for part in file.parts[1:] or file.parts:
            words = re.split(r"[\W_]+", part)
            by_id = [
                self._by_id[word]
                for word in {PurePath(part).stem, part, *words}
                if word in self._by_id and (len(word) > 2 or word == PurePath(part).stem)
            ]
            found = by_id or self._named(PurePath(part).stem)
            if len(found) == 1:
                return found
        return []

    def _sent_by(self, sender: Sender) -> list[Student]:
        """By id. A roster may have the school's own ids, and then the name decides."""
        named = self._named(sender.name)
        student = self._by_id.get(sender.id)
        if student and (not named or student in named):
            return [student]
        return named if len(named) == 1 and not student else []

    def _named(self, name: str) -> list[Student]:
        return self._by_name.get(letters(name), []) if letters(name) else []


def _plain(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()
