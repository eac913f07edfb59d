"""A class's folder or zip, as Canvas and Moodle hand it over. A zip is read in place."""

import os
import re
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NoReturn

from ..model import InputError
from .papers import UNPACKING_ERRORS, Paper, on_one_line, paper_at

MOST_FILES = 10_000
MOST_UNPACKED = 1 << 30
_CANVAS = re.compile(r"([^_]+?)(?:_LATE)?_(\d+)_(?:\d+_.+|text\.html)", re.I)
_MOODLE = re.compile(r"(.+?)_(\d+)_assignsubmission_")


def is_collection(path: Path) -> bool:
    return os.path.isdir(path) or path.suffix.lower() == ".zip"


def papers_in(path: Path, limit: int) -> Iterator[Paper]:
    """Each file of a folder or a zip, or the one file. A collection that cannot be read is one unreadable paper."""
    try:
        if not is_collection(path):
            yield _with_student(paper_at(path), path.parts[-2:])
        elif path.is_dir():
            yield from _in_folder(path)
        else:
            yield from _in_zip(path, limit)
    except _Refusal as refusal:
        yield _unreadable(str(path), path, str(refusal))


class _Refusal(Exception):
    """Of a whole folder or zip."""


def _with_student(paper: Paper, parts: tuple[str, ...]) -> Paper:
    """Moodle puts a name and an id on a folder or a file, and Canvas on a file."""
    for match in (*map(_MOODLE.match, parts), _CANVAS.match(parts[-1])):
        if match:
            return replace(paper, student=on_one_line(match[1]), student_id=match[2])
    return paper


def _in_folder(folder: Path) -> Iterator[Paper]:
    paths: list[Path] = []
    walk = os.walk(folder, onerror=lambda error: paths.append(Path(error.filename)))
    for parent, folders, names in walk:
        folders[:] = [name for name in folders if not _is_clutter(name)]
        names += [name for name in folders if os.path.islink(Path(parent, name))]
        paths += [Path(parent, name) for name in names if not _is_clutter(name)]
        if len(paths) > MOST_FILES:
            break
    _check_count(len(paths))
    for path in sorted(paths):
        if os.path.islink(path):  # which could lead to anything on the marker's machine
            paper = _unreadable(str(path), path, "this is a link; put the file itself there")
        elif not os.path.isfile(path):
            paper = _unreadable(str(path), path, "this cannot be opened as an ordinary file; check its permissions")
        else:
            paper = paper_at(path)
        yield _with_student(paper, (folder.name, *path.relative_to(folder).parts))


def _in_zip(path: Path, limit: int) -> Iterator[Paper]:
    try:
        archive = zipfile.ZipFile(path)
    except OSError as error:
        raise _Refusal(f"cannot be read: {error.strerror or error}") from None
    except UNPACKING_ERRORS:
        raise _Refusal("this is not a zip, or is damaged; download it again") from None
    with archive:
        entries = [entry for entry in archive.infolist() if _is_handed_in(entry)]
        _check_count(len(entries))
        unpacked = sum(entry.file_size for entry in entries if entry.file_size <= limit)  # the rest stay packed
        if unpacked > MOST_UNPACKED:
            raise _Refusal(f"it unpacks to more than {MOST_UNPACKED >> 30} GiB; give only the results")
        for entry in sorted(entries, key=lambda entry: entry.filename):
            name = f"{path}/{entry.filename}"
            if entry.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                paper = Paper(on_one_line(name), partial(archive.open, entry), entry.file_size, path)
            else:  # Python unpacks the other methods without a bound on memory
                paper = _unreadable(name, path, "it is packed in a rare way; unpack the zip first")
            yield _with_student(paper, _parts(entry))


def _parts(entry: zipfile.ZipInfo) -> tuple[str, ...]:
    return PurePosixPath(entry.filename.replace("\\", "/")).parts


def _is_handed_in(entry: zipfile.ZipInfo) -> bool:
    parts = _parts(entry)
    return bool(parts) and not entry.filename.endswith(("/", "\\")) and not any(map(_is_clutter, parts))


def _is_clutter(name: str) -> bool:
    is_hidden = name.startswith(".") and name != ".."
    return is_hidden or name in ("__MACOSX", "Thumbs.db", "desktop.ini")


def _check_count(count: int) -> None:
    if not count:
        raise _Refusal("there are no files in it")
    if count > MOST_FILES:
        raise _Refusal(f"it holds more than {MOST_FILES:,} files; give a part of it at a time")


def _unreadable(name: str, path: Path, cause: str) -> Paper:
    name = on_one_line(name)

    def refuse() -> NoReturn:
        raise InputError(cause, file=name)

    return Paper(name, refuse, path=path)
