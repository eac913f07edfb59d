"""Who handed in a file, by the name that Canvas or Moodle gave it, and which of a student's files are the latest."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..marking.papers import on_one_line

_CANVAS = re.compile(
    r"(?:(?P<name>[^\W\d]\w*?)_)??(?P<late>LATE_)?(?P<id>\d+|anon_[A-Za-z0-9]+)_(?:(?P<upload>\d+)_(?P<file>.+)|(?:text|link)\.html)",
    re.I,
)
_MOODLE = re.compile(r"(?P<name>.+?)(?:_(?P<id>\d+))?_assignsubmission_")
_COPY = re.compile(r"-\d{1,2}(?=\.\w+$)")  # as Canvas marks a file whose name was used before


class Sender(NamedTuple):
    name: str = ""
    id: str = ""  # Moodle's is that of the group, where a group hands in
    is_late: bool = False
    upload: int = 0  # Canvas numbers its files as they come
    file: str = ""  # as the student named it


def sender_of(parts: Sequence[str]) -> Sender:
    """The outermost name counts, since a student chooses those inside it."""
    for part in parts:
        if match := _MOODLE.match(part):
            return Sender(on_one_line(match["name"]), match["id"] or "")
        if (match := _CANVAS.fullmatch(part)) and (match["name"] or not match["id"].isdigit()):
            upload = int((match["upload"] or "0")[:18])
            return Sender(
                on_one_line(match["name"] or ""), match["id"], bool(match["late"]), upload, match["file"] or ""
            )
    return Sender()


def is_replaced(sender: Sender, all_theirs: Sequence[Sender]) -> bool:
    """By a later upload of the same file. `part-1` and `part-2` may be two files, unless there is a `part` too."""
    name = _COPY.sub("", sender.file).casefold()
    alike = [other for other in all_theirs if other.file and _COPY.sub("", other.file).casefold() == name]
    if not any(other.file.casefold() == name for other in alike):
        alike = [other for other in alike if other.file == sender.file]
    return any(other.upload > sender.upload for other in alike)
