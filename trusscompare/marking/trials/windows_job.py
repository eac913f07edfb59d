"""A job object, which is how Windows keeps hold of a process and all that it starts, even once the first has ended."""

import ctypes
import time
from ctypes import byref, c_int64, c_size_t, c_uint32, c_void_p, sizeof
from typing import Any

# The flags to start a process with. It waits to be put in its job, and Ctrl-C comes to us alone.
SUSPENDED_IN_NEW_GROUP = 0x4 | 0x200

_SET_QUOTA_TERMINATE_AND_RESUME = 0x100 | 0x1 | 0x800
_KILL_ON_JOB_CLOSE = 0x2000
_ACCOUNTS_CLASS = 1
_LIMITS_CLASS = 9


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = [
        ("times", c_int64 * 2),
        ("flags", c_uint32),
        ("working_sets", c_size_t * 2),
        ("most_processes", c_uint32),
        ("affinity", c_size_t),
        ("priorities", c_uint32 * 2),
        ("traffic", c_int64 * 6),
        ("memory", c_size_t * 4),
    ]


class _Accounts(ctypes.Structure):
    """JOBOBJECT_BASIC_ACCOUNTING_INFORMATION."""

    _fields_ = [
        ("times", c_int64 * 4),
        ("page_faults", c_uint32),
        ("started", c_uint32),
        ("running", c_uint32),
        ("terminated", c_uint32),
    ]


class Job:
    """Its processes are ended by `end`, or by Windows if we are killed first.

    Where Windows refuses to put the process in it, the job is empty, and the process runs all the same.
    """

    def __init__(self, suspended_pid: int) -> None:
        self._kernel = _library("kernel32")
        self._kernel.CreateJobObjectW.restype = c_void_p
        self._kernel.OpenProcess.restype = c_void_p
        self._job = c_void_p(self._kernel.CreateJobObjectW(None, None))
        limits = _Limits(flags=_KILL_ON_JOB_CLOSE)
        self._kernel.SetInformationJobObject(self._job, _LIMITS_CLASS, byref(limits), sizeof(limits))

        process = c_void_p(self._kernel.OpenProcess(_SET_QUOTA_TERMINATE_AND_RESUME, False, suspended_pid))
        self._kernel.AssignProcessToJobObject(self._job, process)
        self.resumed = _library("ntdll").NtResumeProcess(process) == 0
        self._kernel.CloseHandle(process)

    def end(self, seconds: float) -> None:
        """It waits that long for them to go, since until then their files cannot be removed."""
        self._kernel.TerminateJobObject(self._job, 1)
        deadline = time.monotonic() + seconds
        while self._running() and time.monotonic() < deadline:
            time.sleep(0.004)
        self._kernel.CloseHandle(self._job)

    def _running(self) -> int:
        accounts = _Accounts()
        if self._job:  # or Windows would answer for the job that we ourselves are in
            self._kernel.QueryInformationJobObject(self._job, _ACCOUNTS_CLASS, byref(accounts), sizeof(accounts), None)
        return accounts.running


def _library(name: str) -> Any:
    return getattr(ctypes, "WinDLL")(name)  # noqa: B009, since only Windows has it
