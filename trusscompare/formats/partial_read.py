"""Reading a file that may be half typed: its model, or else its faults and whatever of it can be drawn."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..model import InputError, LoadCase, Members, Message, Model, Supports
from . import read_case, read_content
from .counted import is_counted
from .reading.log import Log, Outline
from .reading.text import read_text, split_lines

_ROUNDS = 4  # of leaving out faulty lines, since each may expose others
_MOST_CHARACTERS = 2_000_000


@dataclass(frozen=True)
class Problem:
    message: str
    line: str  # the text of the line that it names, if any


@dataclass(frozen=True, eq=False)
class Reading:
    files: list[str]  # every one that was looked for
    model: Model | None = None
    problems: tuple[Problem, ...] = ()
    sketch: Model | None = None  # to be drawn, and never solved: it is not what the file means


def read_or_sketch(path: Path, values: Mapping[str, str], case: str | None) -> Reading:
    log = Log(str(path))
    try:
        model = read_case(path, values, case, log)
    except InputError as error:
        texts = {name: _lines_of(name) for name in log.files}
        problems = tuple(Problem(str(message), _line_named(message, texts)) for message in error.messages)
        sketch = _sketch(texts[str(path)], error, log, values)
        return Reading([*log.files, *log.looked_for], problems=problems, sketch=sketch)
    return Reading(list(model.files), model)


def sketch_of(text: str, name: str) -> Model | None:
    """What can be drawn of a text that may have faults."""
    log = Log(name)
    try:
        return read_content(text, log, {}, None)
    except InputError as error:
        return _sketch(split_lines(text), error, log, {})


def _lines_of(name: str) -> list[str]:
    with suppress(InputError):
        return split_lines(read_text(Path(name), Log(name), room=_MOST_CHARACTERS))
    return []


def _line_named(message: Message, texts: dict[str, list[str]]) -> str:
    lines = texts.get(message.file, [])
    if 0 < message.line <= len(lines):
        return lines[message.line - 1].strip()[:200]
    return ""


def _sketch(lines: list[str], error: InputError, log: Log, values: Mapping[str, str]) -> Model | None:
    """The file without its faulty lines, or failing that its nodes and members alone."""
    outline = log.outline
    for _ in range(_ROUNDS):
        faulty = {fault.line for fault in error.messages if fault.line and fault.file == log.files[0]}
        if not faulty or not lines or is_counted(lines):  # a count would go wrong
            break
        lines = ["" if number in faulty else line for number, line in enumerate(lines, 1)]
        log = Log(log.files[0])
        try:
            return read_content("\n".join(lines), log, values, None)
        except InputError as further:
            error = further
        outline = log.outline or outline
    return _drawn(outline) if outline else None


def _drawn(outline: Outline) -> Model | None:
    placed = np.isfinite(outline.coords.sum(axis=1))
    if not placed.any():
        return None
    whole = np.flatnonzero(((outline.ends >= 0) & placed[outline.ends]).all(axis=1))
    members = Members.bars(
        [outline.member_ids[k] for k in whole.tolist()], (np.cumsum(placed) - 1)[outline.ends[whole]]
    )
    coords = outline.coords[placed]
    ids = [outline.node_ids[k] for k in np.flatnonzero(placed).tolist()]
    unheld = Supports(np.zeros(0, np.intp), coords[:0], np.zeros(0), np.zeros(0, bool))
    return Model("", None, ids, coords, members, unheld, (LoadCase.nodal("1", 0 * coords, np.zeros(0), len(whole)),))
