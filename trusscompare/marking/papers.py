"""One file that is handed in, and its text."""

import os
import re
import sys
import zipfile
import zlib
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import IO, NoReturn

from ..formats.reading.decoding import NotText, decoded
from ..formats.reading.text import visible
from ..model import InputError, Model
from ..text.documents import Document, Unreadable, kind_of, read_document
from ..text.from_html import is_html, text_of_html

UNPACKING_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


def size_limit(model: Model) -> int:
    """In bytes. It grows with the model, since a large one has long tables."""
    return (8 << 20) + 1024 * (len(model.coords) + len(model.lengths)) * len(model.cases)


def past_the_limit(limit: int) -> str:
    return f"this is past the limit of {limit >> 20:,} MiB of results for this model; print less beside the results"


@dataclass(frozen=True)
class Paper:
    """One file to be marked."""

    name: str
    open: Callable[[], AbstractContextManager[IO[bytes]]]
    size: int = 0  # where it is known beforehand
    path: Path | None = None  # of the file on disk that holds it
    parts: tuple[str, ...] = ()  # of its name in a class's folder or zip, and in any zip inside that

    def document(self, limit: int) -> Document:
        """Raises `InputError`."""
        data = self.read(limit)
        try:
            found = read_document(data, limit) if kind_of(data) else Document(decoded(data).text.rstrip("\x00"))
        except Unreadable as cause:
            self._refuse(str(cause))
        except NotText as kind:
            self._refuse(f"this is {kind}; give the results as text, or as a PDF, Word file or workbook")
        if is_html(found.text):
            found = Document(text_of_html(found.text), has_unread="<img" in found.text.lower())
        if not found.text.strip():
            self._refuse("it has only pictures, and no text" if found.has_unread else "this file is empty")
        return found

    def read(self, limit: int) -> bytes:
        if self.size > limit:
            self._refuse(past_the_limit(limit))
        try:
            with self.open() as stream:
                data = stream.read(limit + 1)
        except InputError:
            raise
        except FileNotFoundError:
            self._refuse("no such file; check its name")
        except OSError as error:
            self._refuse(f"cannot be read: {error.strerror or error}")
        except UNPACKING_ERRORS:
            self._refuse("cannot be unpacked, since it is damaged or locked; ask for it again")
        if len(data) > limit:
            self._refuse(past_the_limit(limit))
        return data

    def _refuse(self, cause: str) -> NoReturn:
        raise InputError(cause, file=self.name)


def paper_at(path: Path) -> Paper:
    if str(path) == "-":
        return Paper("standard input", lambda: nullcontext(sys.stdin.buffer))
    size = path.stat().st_size if os.path.isfile(path) else 0
    return Paper(on_one_line(str(path)), lambda: path.open("rb"), size, path, path.parts[-2:])


def on_one_line(name: str) -> str:
    return visible(re.sub(r"[^\S ]", " ", name))
