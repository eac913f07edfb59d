"""Files are replaced together, and stay the files that they were."""

import os
import subprocess
import sys

import pytest

from tests.helpers import ROOT, path_of
from trusscompare import InputError
from trusscompare.text.files import write_files

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and signals")


@pytest.mark.parametrize("locked", ["a", "b", "c"])
def test_a_locked_file_leaves_every_file_as_it_was(write, tmp_path, monkeypatch, locked):
    def replace(source, target, replace=os.replace):
        if target.name == locked:
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    write("old a", "a"), write("old c", "c")
    monkeypatch.setattr(os, "replace", replace)
    with pytest.raises(InputError, match=f"{locked}: cannot be written .* close any program"):
        write_files([(tmp_path / name, b"new") for name in "abc"], force=True)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old a", "c": "old c"}


@posix
def test_links_and_modes_are_kept(write, tmp_path):
    real, twin, link = write("old", "real"), tmp_path / "twin", tmp_path / "link"
    real.chmod(0o640)
    link.symlink_to(real)
    write_files([(link, b"new")], force=True)
    assert link.is_symlink() and real.read_text() == "new" and real.stat().st_mode & 0o777 == 0o640
    twin.hardlink_to(real)
    write_files([(twin, b"newer")], force=True)
    assert real.read_text() == "newer" and len(list(tmp_path.iterdir())) == 3


TERMINATED_WHILE_WRITING = """
import os, signal
from trusscompare.cli import main
from trusscompare.report.render import text
text.text_report = lambda *_: (os.kill(os.getpid(), signal.SIGTERM) or "" for _ in range(9))
main()
"""


@posix
def test_sigterm_leaves_nothing_behind(tmp_path):
    command = [sys.executable, "-c", TERMINATED_WHILE_WRITING, "run", path_of("hanging-bar"), "-o", tmp_path]
    assert subprocess.run(command, cwd=ROOT, capture_output=True).returncode == 143
    assert not list(tmp_path.iterdir())
