"""The job object of Windows, which holds processes together and limits what they use.

Windows ends the members of a job when its last handle closes, and so also when we are killed.
"""

import ctypes
import sys
import weakref
from ctypes import wintypes

assert sys.platform == "win32"

THIS_PROCESS = -1
OUT_OF_TIME = 0xC0000044
"""STATUS_QUOTA_EXCEEDED, the exit status of a process that used up its job's time."""

_EXTENDED_LIMIT_INFORMATION = 9
_PROCESS_TIME = 0x2
_PROCESS_MEMORY = 0x100
_DIE_ON_UNHANDLED_EXCEPTION = 0x400  # Without it, a crash waits behind a dialogue box.
_KILL_ON_JOB_CLOSE = 0x2000
_TICKS_A_SECOND = 10_000_000

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateJobObjectW.restype = wintypes.HANDLE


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


class JobObject:
    def __init__(self) -> None:
        self._handle = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
        if not self._handle:
            raise ctypes.WinError(ctypes.get_last_error())
        self.close = weakref.finalize(self, _kernel.CloseHandle, self._handle)
        self.limit()

    def add(self, process: int) -> None:
        """By its handle. The children that it starts later are members too."""
        _kernel.AssignProcessToJobObject(self._handle, wintypes.HANDLE(process))

    def limit(self, seconds: float = 0, memory: int = 0) -> None:
        """For each member: its processor time since it started, and its bytes. 0 is no limit."""
        flags = _DIE_ON_UNHANDLED_EXCEPTION | _KILL_ON_JOB_CLOSE
        flags |= (_PROCESS_TIME if seconds else 0) | (_PROCESS_MEMORY if memory else 0)
        ticks = round(seconds * _TICKS_A_SECOND)
        limits = _Limits(process_time=ticks, flags=flags, process_memory=memory)
        arguments = _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
        if not _kernel.SetInformationJobObject(self._handle, *arguments):
            raise ctypes.WinError(ctypes.get_last_error())
