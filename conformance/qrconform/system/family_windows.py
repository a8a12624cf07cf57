"""A process and its descendants on Windows, held together by a job object."""

import ctypes
import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from ctypes import wintypes

from qrconform.system import job_object
from qrconform.system.shell import find_program

assert sys.platform == "win32"

_CREATE_SUSPENDED = 0x4

_native = ctypes.WinDLL("ntdll")


class Family:
    def __init__(self, arguments: Sequence[str | bytes], environment: Mapping[str, str]) -> None:
        program, *rest = map(os.fsdecode, arguments)
        self._job = job_object.JobObject()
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
        process = self.parent._handle  # type: ignore[attr-defined]
        self._job.add(process)
        _native.NtResumeProcess(wintypes.HANDLE(process))

    def end(self) -> None:
        self.parent.kill()  # Even if Windows did not let it join the job.
        self._job.close()


class Sweeper:
    """There is nothing to sweep up, since no process can leave a job."""

    def __init__(self, marker: str) -> None:
        pass

    def close(self) -> None:
        pass
