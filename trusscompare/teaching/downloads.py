"""The files in a class's folder or zip. A zip is read in place, and so is any zip inside it."""

import io
import os
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NoReturn

from ..marking.papers import UNPACKING_ERRORS, Paper, on_one_line, paper_at
from ..model import InputError

MOST_FILES = 10_000
MOST_UNPACKED = 1 << 30
DEEPEST = 3  # zips, one inside another


def is_collection(path: Path) -> bool:
    return os.path.isdir(path) or path.suffix.lower() == ".zip"


def papers_in(path: Path, limit: int) -> Iterator[Paper]:
    """Each file of a folder or a zip, or the one file. A collection that cannot be read is one unreadable paper.

    A paper in a zip can be opened only until the next is asked for.
    """
    unpacker = _Unpacker(limit)
    try:
        if path.is_dir():
            for paper in _in_folder(path):
                yield from unpacker.opened(paper, 1)
        elif is_collection(path):
            yield from unpacker.in_zip(replace(paper_at(path), parts=(path.name,)), path, 1)
        else:
            yield paper_at(path)
    except _Refusal as refusal:
        yield _unreadable(paper_at(path), str(refusal))


class _Refusal(Exception):
    """Of a whole folder or zip."""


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
        paper = replace(paper_at(path), parts=(folder.name, *path.relative_to(folder).parts))
        if os.path.islink(path):  # which could lead to anything on the marker's machine
            paper = _unreadable(paper, "this is a link; put the file itself there")
        elif not os.path.isfile(path):
            paper = _unreadable(paper, "this cannot be opened as an ordinary file; check its permissions")
        yield paper


@dataclass
class _Unpacker:
    """The limits are for all the zips together."""

    limit: int
    files: int = 0
    unpacked: int = 0

    def opened(self, paper: Paper, depth: int) -> Iterator[Paper]:
        """The paper itself, or those in it where it is a zip."""
        if not paper.name.lower().endswith(".zip"):
            yield paper
            return
        try:
            if depth > DEEPEST:
                raise _Refusal(f"it lies inside {DEEPEST} other zips; unpack it first")
            yield from self.in_zip(paper, io.BytesIO(paper.read(self.limit)), depth)
        except _Refusal as refusal:
            yield _unreadable(paper, str(refusal))
        except InputError as error:
            yield _unreadable(paper, error.messages[0].text)

    def in_zip(self, outer: Paper, source: Path | io.BytesIO, depth: int) -> Iterator[Paper]:
        try:
            archive = zipfile.ZipFile(source)
        except OSError as error:
            raise _Refusal(f"cannot be read: {error.strerror or error}") from None
        except UNPACKING_ERRORS:
            raise _Refusal("this is not a zip, or is damaged; download it again") from None
        with archive:
            entries = [entry for entry in archive.infolist() if _is_handed_in(entry)]
            self._count(entries)
            for entry in sorted(entries, key=lambda entry: entry.filename):
                name = on_one_line(f"{outer.name}/{entry.filename}")
                paper = Paper(
                    name, partial(archive.open, entry), entry.file_size, outer.path, outer.parts + _parts(entry)
                )
                # Python unpacks the other methods without a bound on memory.
                if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    paper = _unreadable(paper, "it is packed in a rare way; unpack the zip first")
                yield from self.opened(paper, depth + 1)

    def _count(self, entries: list[zipfile.ZipInfo]) -> None:
        """A zip that is refused uses up nothing, so that it spoils no other."""
        _check_count(len(entries))
        _check_count(self.files + len(entries))
        unpacked = self.unpacked + sum(entry.file_size for entry in entries if entry.file_size <= self.limit)
        if unpacked > MOST_UNPACKED:  # larger entries stay packed
            raise _Refusal(f"it unpacks to more than {MOST_UNPACKED >> 30} GiB; give only the results")
        self.files += len(entries)
        self.unpacked = unpacked


def _parts(entry: zipfile.ZipInfo) -> tuple[str, ...]:
    return PurePosixPath(entry.filename.replace("\\", "/")).parts


def _is_handed_in(entry: zipfile.ZipInfo) -> bool:
    parts = _parts(entry)
    return bool(parts) and not entry.filename.endswith(("/", "\\")) and not any(map(_is_clutter, parts))


def _is_clutter(name: str) -> bool:
    is_hidden = name.startswith(".") and name != ".."
    return is_hidden or name in ("__MACOSX", "__pycache__", "Thumbs.db", "desktop.ini") or name.startswith("~$")


def _check_count(count: int) -> None:
    if not count:
        raise _Refusal("there are no files in it")
    if count > MOST_FILES:
        raise _Refusal(f"it holds more than {MOST_FILES:,} files; give a part of it at a time")


def _unreadable(paper: Paper, cause: str) -> Paper:
    def refuse() -> NoReturn:
        raise InputError(cause, file=paper.name)

    return replace(paper, open=refuse, size=0)
