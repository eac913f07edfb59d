"""The one file that is drawn on: saving it whole, its history, and changes that another program makes."""

import os
import time
from collections.abc import Iterator
from pathlib import Path

from ...model import InputError
from ...text.files import write_files

MOST_BYTES = 1 << 18
_SETTLING = 0.05  # seconds: an editor may empty a file, or take it away, before it writes the new one
_LOOKS_FOR_A_MISSING_FILE = 6


class _Overtaken(Exception):
    """Another program wrote the file while our version was being made ready."""


class Keeper:
    """`data` is the file as the page has it. It differs from the disk's only while it cannot be saved."""

    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self._on_disk = self._read()  # None where there is no file
        except OSError as error:
            raise InputError(f"cannot be read ({error.strerror}); choose another name", file=path) from None
        self.data = self._on_disk or b""
        self.past: list[bytes] = []
        self.future: list[bytes] = []
        self.displaced: bytes | None = None  # the version that last gave way to another
        self.failure = ""  # why `data` is not saved
        self._step = ""

    def _read(self) -> bytes | None:
        """No more than shows that it is past the limit."""
        try:
            with self.path.open("rb") as stream:
                return stream.read(MOST_BYTES + 1)
        except FileNotFoundError:
            return None

    @property
    def is_missing(self) -> bool:
        return self._on_disk is None and bool(self.data) and not self.failure

    @property
    def is_read_only(self) -> bool:
        """Its mode counts even for a user who could write it regardless."""
        try:
            return not (self.path.stat().st_mode & 0o222 and os.access(self.path, os.W_OK))
        except OSError:
            return False

    def take_up(self) -> bool:
        """Whether another program has changed the file. Its version then stands, and no undo can reach past it."""
        try:
            found = self._settled()
        except OSError:  # it is locked for now, and a save would say so
            return False
        if found == self._on_disk:
            return False
        self._on_disk = found
        if found is None:
            return False
        self.failure = ""
        if found == self.data:
            return False
        self.displaced = self.data or None
        self.data = found
        self.past = []
        self.future = []
        self._step = ""
        return True

    def _settled(self) -> bytes | None:
        found = self._read()
        steady = 0
        while found != self._on_disk and steady < (1 if found else _LOOKS_FOR_A_MISSING_FILE):
            time.sleep(_SETTLING)
            later = self._read()
            steady = steady + 1 if later == found else 0
            found = later
        return found

    def before(self, step: str) -> bytes:
        """The file as it was before a step, where that is the last. A gesture can then be made again, differently."""
        return self.past[-1] if step and step == self._step else self.data

    def change(self, data: bytes, step: str = "") -> None:
        """Changes that follow each other with the same `step` are undone as one."""
        if data == self.data:
            return
        if not step or step != self._step:
            self.past.append(self.data)
        self._step = step
        self.future = []
        self.data = data
        self.save()

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def _travel(self, toward: list[bytes], behind: list[bytes]) -> None:
        if toward:
            behind.append(self.data)
            self.data = toward.pop()
            self._step = ""
            self.save()

    def save(self) -> None:
        self.failure = ""
        if self.data == self._on_disk:
            return
        if self.is_read_only:
            self.failure = "it is read-only"
            return
        try:
            write_files(self._staged(), force=True)
        except _Overtaken:
            self.failure = "another program has changed it"
        except InputError as error:
            self.failure = (
                getattr(error.__cause__, "strerror", None) or "it is not an ordinary file that may be written"
            )
        else:
            self._on_disk = self.data

    def _staged(self) -> Iterator[tuple[Path, bytes]]:
        """The last look comes after our version is written beside the file, just before it takes its place."""
        yield self.path, self.data
        if self._read() != self._on_disk:
            raise _Overtaken
