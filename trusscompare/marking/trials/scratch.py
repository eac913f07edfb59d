"""Copies of the user's folder, so that what a program writes there is thrown away."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from ...model import InputError

MOST_BYTES = 50_000_000
MOST_FILES = 2_000
_LEFT_OUT = {
    ".git", ".hg", ".svn", ".vs", "__pycache__", ".mypy_cache", ".pytest_cache", ".ruff_cache", "node_modules",
}  # fmt: skip


class Folder:
    """Raises `InputError` as soon as it proves too large to copy for every run."""

    def __init__(self, root: Path) -> None:
        self.root = root
        self._folders: list[Path] = []
        self._files: list[Path] = []
        size = 0
        for parent, folders, files in os.walk(root):  # which does not follow a link to a folder
            here = Path(parent)
            folders[:] = [name for name in folders if not _is_left_out(here / name)]
            self._folders += [(here / name).relative_to(root) for name in folders]
            for path in (here / name for name in files):
                if path.is_file() and os.access(path, os.R_OK):  # and so no pipe or broken link
                    self._files.append(path.relative_to(root))
                    size += path.stat().st_size
                self._refuse_past_limits(size)
            self._refuse_past_limits(size)

    def copy_to(self, target: Path) -> None:
        """A link to a file becomes a copy, so that nothing is written through it."""
        target.mkdir()
        for folder in self._folders:
            (target / folder).mkdir()
        for file in self._files:
            with suppress(PermissionError):  # on Windows, a program such as Excel may have it locked
                shutil.copy2(self.root / file, target / file)

    def _refuse_past_limits(self, size: int) -> None:
        if size > MOST_BYTES or len(self._files) + len(self._folders) > MOST_FILES:
            raise InputError(
                f"{self.root}: this folder is copied for every run, and holds more than {MOST_BYTES // 10**6} MB or "
                f"{MOST_FILES:,} files; put the program in a folder of its own, and run the test from there"
            )


def _is_left_out(folder: Path) -> bool:
    is_environment = (folder / "pyvenv.cfg").is_file() or (folder / "conda-meta").is_dir()
    return folder.name in _LEFT_OUT or is_environment or folder.is_symlink()
