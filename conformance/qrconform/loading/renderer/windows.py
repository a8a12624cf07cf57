"""Limits of memory and processor time on Windows, where a job object holds them."""

import ctypes
import os
import sys
from ctypes import wintypes

assert sys.platform == "win32"

OUT_OF_TIME = 0xC0000044
"""STATUS_QUOTA_EXCEEDED, the exit status of a process that used up its job's time."""

_EXTENDED_LIMIT_INFORMATION = 9
_PROCESS_TIME = 0x2
_PROCESS_MEMORY = 0x100
_DIE_ON_UNHANDLED_EXCEPTION = 0x400
_KILL_ON_JOB_CLOSE = 0x2000
_TICKS_A_SECOND = 10_000_000


class _Limits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION."""

    _fields_ = (
        ("process_time", ctypes.c_int64),
        ("job_time", ctypes.c_int64),
        ("flags", wintypes.DWORD),
        ("working_sets_processes_affinity", ctypes.c_size_t * 4),
        ("priorities", wintypes.DWORD * 2),
        ("io_counters", ctypes.c_uint64 * 6),
        ("process_memory", ctypes.c_size_t),
        ("other_memory", ctypes.c_size_t * 3),
    )


class Job:
    """This process and its children."""

    def __init__(self, memory: int) -> None:
        self._memory = memory
        self._kernel = ctypes.WinDLL("kernel32")
        self._kernel.CreateJobObjectW.restype = wintypes.HANDLE
        self._job = wintypes.HANDLE(self._kernel.CreateJobObjectW(None, None))
        this_process = wintypes.HANDLE(-1)
        self._kernel.AssignProcessToJobObject(self._job, this_process)

    def allow(self, seconds: float) -> None:
        """0 lifts the limit of time."""
        flags = _PROCESS_MEMORY | _DIE_ON_UNHANDLED_EXCEPTION | _KILL_ON_JOB_CLOSE
        limits = _Limits(
            process_time=round((os.times().user + seconds) * _TICKS_A_SECOND),
            flags=flags | _PROCESS_TIME if seconds else flags,
            process_memory=self._memory,
        )
        self._kernel.SetInformationJobObject(
            self._job, _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        )

    def watch(self, pipe: int, is_on: bool) -> None:
        """Windows has no signal for a closed pipe. An orphan ends when it next writes or reads."""
