"""A process and its descendants on Windows, held together by a job object.

Windows ends the members of the job when its last handle closes, and so also when we are killed.
"""

import ctypes
import os
import subprocess
import sys
import weakref
from collections.abc import Mapping, Sequence
from ctypes import wintypes

from qrconform.shell import find_program

assert sys.platform == "win32"

_CREATE_SUSPENDED = 0x4
_EXTENDED_LIMIT_INFORMATION = 9
_DIE_ON_UNHANDLED_EXCEPTION = 0x400  # Without it, a crash waits behind a dialogue box.
_KILL_ON_JOB_CLOSE = 0x2000

_kernel = ctypes.WinDLL("kernel32", use_last_error=True)
_kernel.CreateJobObjectW.restype = wintypes.HANDLE
_native = ctypes.WinDLL("ntdll")


class _BasicLimits(ctypes.Structure):
    _fields_ = (
        ("time_limits", ctypes.c_int64 * 2),
        ("flags", wintypes.DWORD),
        ("working_set_sizes", ctypes.c_size_t * 2),
        ("most_processes", wintypes.DWORD),
        ("affinity", ctypes.c_size_t),
        ("priorities", wintypes.DWORD * 2),
    )


class _ExtendedLimits(ctypes.Structure):
    _fields_ = (
        ("basic", _BasicLimits),
        ("io_counters", ctypes.c_uint64 * 6),
        ("memory_sizes", ctypes.c_size_t * 4),
    )


class Family:
    def __init__(self, arguments: Sequence[str | bytes], environment: Mapping[str, str]) -> None:
        program, *rest = map(os.fsdecode, arguments)
        job = _new_job()
        self._close_job = weakref.finalize(self, _kernel.CloseHandle, job)
        try:
            # It starts suspended, so that it can have no child before it is in the job.
            self.parent = subprocess.Popen(
                [find_program(program), *rest],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                bufsize=0,
                env=environment,
                creationflags=_CREATE_SUSPENDED | subprocess.CREATE_NEW_PROCESS_GROUP,
            )
        except OSError as error:
            error.filename = program  # As on other systems.
            raise
        process = wintypes.HANDLE(self.parent._handle)  # type: ignore[attr-defined]
        _kernel.AssignProcessToJobObject(job, process)
        _native.NtResumeProcess(process)

    def end(self) -> None:
        self.parent.kill()  # Even if Windows did not let it join the job.
        self._close_job()


def _new_job() -> wintypes.HANDLE:
    job = wintypes.HANDLE(_kernel.CreateJobObjectW(None, None))
    limits = _ExtendedLimits(_BasicLimits(flags=_KILL_ON_JOB_CLOSE | _DIE_ON_UNHANDLED_EXCEPTION))
    arguments = _EXTENDED_LIMIT_INFORMATION, ctypes.byref(limits), ctypes.sizeof(limits)
    if not job or not _kernel.SetInformationJobObject(job, *arguments):
        raise ctypes.WinError(ctypes.get_last_error())
    return job


def end_marked(marker: str) -> None:
    """There is nothing to sweep up, since no process can leave a job."""
