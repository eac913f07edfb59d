"""Ending a program where that is hard. Windows is played by a mock, so these run on any system."""

import ctypes
import subprocess
import sys
from threading import Event
from unittest.mock import Mock

import pytest

from trusscompare import InputError
from trusscompare.marking.trials import process, windows_job


@pytest.fixture
def windows(monkeypatch):
    """Its libraries, whose every call seems to succeed and does nothing. So the job ends no process."""
    libraries = Mock(**{"CreateJobObjectW.return_value": 1, "OpenProcess.return_value": 2})
    libraries.NtResumeProcess.return_value = 0
    monkeypatch.setattr(ctypes, "WinDLL", lambda name: libraries, raising=False)
    monkeypatch.setattr(process, "_ON_WINDOWS", True)
    monkeypatch.setattr(process, "_START_FLAGS", 0)
    return libraries


@pytest.fixture
def run(tmp_path):
    def run(source, seconds=60):
        streams = process.Streams(tmp_path / "input", tmp_path / "output", tmp_path / "errors")
        streams.input.touch()
        return process.run_process([sys.executable, "-S", "-c", source], tmp_path, streams, streams, seconds, Event())

    return run


def test_a_program_is_in_its_job_before_it_runs_and_the_job_is_ended_after_it(windows, run):
    assert run("raise SystemExit(3)").exit_code == 3
    calls = [name for name, _, _ in windows.mock_calls]
    assert calls.index("AssignProcessToJobObject") < calls.index("NtResumeProcess") < calls.index("TerminateJobObject")
    assert calls.count("CloseHandle") == 2


def test_a_flood_is_stopped_even_where_the_job_cannot_be_ended(windows, run):
    assert run("print('x' * 3_000_000); import time; time.sleep(600)").stopped == "flooded"


def test_a_program_that_cannot_be_resumed_is_not_blamed_for_a_time_out(windows, run):
    windows.NtResumeProcess.return_value = -1
    with pytest.raises(PermissionError, match="would not let us"):
        run("pass")


def test_a_program_that_nothing_can_end_is_named_and_not_waited_for(windows, run, monkeypatch):
    spared = []
    monkeypatch.setattr(subprocess.Popen, "kill", lambda self: spared.append(self))
    monkeypatch.setattr(process, "_SECONDS_TO_END", 0.1)
    with pytest.raises(InputError, match="could not be stopped") as caught:
        run("import time; time.sleep(60)", seconds=0.1)
    spared[0].terminate()
    spared[0].wait()
    assert f"end process {spared[0].pid} yourself" in str(caught.value)


@pytest.mark.skipif(ctypes.sizeof(ctypes.c_void_p) != 8, reason="these are the sizes on a 64-bit system")
def test_the_structures_have_the_sizes_that_windows_expects():
    assert ctypes.sizeof(windows_job._Limits) == 144
    assert ctypes.sizeof(windows_job._Accounts) == 48
