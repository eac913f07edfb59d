"""The one file that is drawn on: saving it whole, and seeing when another program has."""

import os
import time
from collections.abc import Iterator
from pathlib import Path

from ...model import InputError
from ...text.files import write_files
from .versions import MOST_BYTES

_SETTLING = 0.05  # seconds: an editor may empty a file, or take it away, before it writes the new one
_LOOKS_FOR_A_MISSING_FILE = 6


class _Overtaken(Exception):
    """Another program wrote the file while our version was being made ready."""


class Keeper:
    def __init__(self, path: Path) -> None:
        self.path = path
        try:
            self.on_disk = self._read()  # None where there is no file
        except OSError as error:
            raise InputError(f"cannot be read ({error.strerror}); choose another name", file=path) from None
        self.failure = ""  # why the last version is not saved
        self._last = self.on_disk or b""  # that the file held

    def _read(self) -> bytes | None:
        """No more than shows that it is past the limit."""
        try:
            with self.path.open("rb") as stream:
                return stream.read(MOST_BYTES + 1)
        except FileNotFoundError:
            return None

    def trouble(self) -> str:
        name = self.path.name
        if self.failure:
            return f"Not saved, since {name} cannot be written ({self.failure}). It will be as soon as it can."
        if self.on_disk is None and self._last:
            return f"{name} has been deleted or moved. Your next change will save it again."
        if self._is_read_only():
            return f"{name} is read-only, so changes cannot be saved until it is made writable."
        return ""

    def _is_read_only(self) -> bool:
        """Its mode counts even for a user who could write it regardless."""
        try:
            return not (self.path.stat().st_mode & 0o222 and os.access(self.path, os.W_OK))
        except OSError:
            return False

    def take_up(self) -> bytes | None:
        """What another program has saved, if one has."""
        try:
            found = self._settled()
        except OSError:  # it is locked for now, and a save would say so
            return None
        self.on_disk = found
        if found is None or found == self._last:
            return None
        self.failure = ""
        self._last = found
        return found

    def _settled(self) -> bytes | None:
        found = self._read()
        steady = 0
        while found != self.on_disk and steady < (1 if found else _LOOKS_FOR_A_MISSING_FILE):
            time.sleep(_SETTLING)
            later = self._read()
            steady = steady + 1 if later == found else 0
            found = later
        return found

    def keep(self, data: bytes) -> None:
        """Save it, if it is new. It never takes the place of a version that has not been taken up."""
        self.failure = ""
        if data == self._last:
            return
        if self._is_read_only():
            self.failure = "it is read-only"
            return
        try:
            write_files(self._staged(data), force=True)
        except _Overtaken:
            self.failure = "another program has changed it"
        except InputError as error:
            self.failure = (
                getattr(error.__cause__, "strerror", None) or "it is not an ordinary file that may be written"
            )
        else:
            self.on_disk = data
            self._last = data

    def _staged(self, data: bytes) -> Iterator[tuple[Path, bytes]]:
        """The last look comes after our version is written beside the file, just before it takes its place."""
        yield self.path, data
        if self._read() != self.on_disk:
            raise _Overtaken
