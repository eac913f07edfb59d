"""Running one command, with no shell, until it ends or must be stopped. Its children are ended with it."""

import errno
import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from threading import Event
from typing import Literal, NamedTuple

from ...model import InputError
from .windows_job import SUSPENDED_IN_NEW_GROUP, Job

MOST_OUTPUT = 2_000_000  # bytes
# No window may wait to be closed, and what Python printed before a hang should not be lost in its buffer.
_SETTINGS = {"MPLBACKEND": "Agg", "PYTHONUNBUFFERED": "1", "PYTHONIOENCODING": "utf-8"}
_SECONDS_TO_END = 5
_ON_WINDOWS = sys.platform == "win32"
_START_FLAGS = SUSPENDED_IN_NEW_GROUP if _ON_WINDOWS else 0


class Streams(NamedTuple):
    """Files, and not pipes, so that a child that keeps one open cannot hold us up."""

    input: Path
    output: Path
    errors: Path


class Ending(NamedTuple):
    exit_code: int
    stopped: Literal["", "timed out", "flooded"] = ""


def run_process(
    command: Sequence[str], folder: Path, streams: Streams, watched: Sequence[Path], seconds: float, stop: Event
) -> Ending:
    """`watched` are the files whose size is capped.

    Raises `OSError` where the command cannot be started, and `InputError` where it cannot be stopped.
    """
    with streams.input.open("rb") as stdin, streams.output.open("wb") as stdout, streams.errors.open("wb") as stderr:
        process = subprocess.Popen(
            command,
            cwd=folder,
            env=_SETTINGS | dict(os.environ) | {"PWD": str(folder)},
            stdin=stdin,
            stdout=stdout,
            stderr=stderr,
            start_new_session=True,
            creationflags=_START_FLAGS,
        )
    with _ended_with_children(process):
        deadline = time.monotonic() + seconds
        while True:
            exit_code = process.poll()
            if sum(path.stat().st_size for path in watched if path.is_file()) > MOST_OUTPUT:
                return Ending(0, "flooded")
            if exit_code is not None:
                return Ending(exit_code)
            if stop.wait(0.004) or time.monotonic() > deadline:
                return Ending(0, "timed out")


@contextmanager
def _ended_with_children(process: subprocess.Popen[bytes]) -> Iterator[None]:
    with ExitStack() as ending:
        ending.callback(_end_alone, process)
        if _ON_WINDOWS:
            job = Job(process.pid)
            ending.callback(job.end, _SECONDS_TO_END)
            if not job.resumed:
                raise PermissionError(errno.EACCES, "Windows would not let us control it")
        else:
            ending.callback(_end_group, process.pid)
        yield


def _end_group(leader: int) -> None:
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):  # the group is empty already
            os.killpg(leader, signal.SIGKILL)


def _end_alone(process: subprocess.Popen[bytes]) -> None:
    """In case its group or job could not be ended. One that outlives this too is not waited for."""
    with suppress(OSError):
        process.kill()
    try:
        process.wait(_SECONDS_TO_END)
    except subprocess.TimeoutExpired:
        raise InputError(
            f"the program could not be stopped, and may still be writing to the disk; end process {process.pid} "
            "yourself, with Task Manager or kill"
        ) from None
