"""Child processes that cannot block the harness, flood it or outlive it."""

import contextlib
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from typing import IO

from qrconform.system import pipes
from qrconform.wording import printable

if sys.platform == "win32":
    from qrconform.system.family_windows import Family, Sweeper
else:
    from qrconform.system.family_posix import Family, Sweeper

_MARKER = "QRCONFORM_RUN"
# Python says what went wrong at the end of a trace, and Node.js and Java at its start.
_STDERR_BYTES_AT_EACH_END = 4096
_STDERR_LINES_AT_EACH_END = 8
# No single wait is longer, since on Windows Ctrl-C is noticed only between two of them.
_POLL_SECONDS = 0.05
_SECONDS_TO_DIE = 5

# A shell reports a child's death as 128 plus the signal. Node.js does so on Windows too.
_FATAL_SIGNALS = {
    1: "SIGHUP",
    2: "SIGINT",
    3: "SIGQUIT",
    4: "SIGILL",
    5: "SIGTRAP",
    6: "SIGABRT",
    8: "SIGFPE",
    9: "SIGKILL",
    11: "SIGSEGV",
    13: "SIGPIPE",
    14: "SIGALRM",
    15: "SIGTERM",
    24: "SIGXCPU",
    25: "SIGXFSZ",
    getattr(signal, "SIGBUS", 7): "SIGBUS",
    getattr(signal, "SIGSYS", 31): "SIGSYS",
}
_WINDOWS_ERRORS = range(0xC000_0000, 0xD000_0000)
_WINDOWS_EXCEPTIONS = {
    0x4000_0015: "abort",
    0x8000_0001: "guard page violation",
    0x8000_0002: "misaligned data",
    0x8000_0003: "breakpoint",
    0xC000_0005: "access violation",
    0xC000_001D: "illegal instruction",
    0xC000_0094: "division by zero",
    0xC000_00FD: "stack overflow",
    0xC000_0135: "a DLL is missing",
    0xC000_0374: "heap corruption",
    0xC000_0409: "abort or buffer overrun",
    0xE043_4352: "unhandled in .NET",
    0xE06D_7363: "unhandled in C++",
}


class CancelledError(Exception):
    """The run is over, so no process may start."""


class Nursery:
    """Starts the processes of one run, and ends every one that is left when the run does.

    A job in a process of its own makes its nursery from the `token` of the run's. Closing the job's
    ends what the job started. Closing the run's also ends what any job left, even a killed one.
    """

    def __init__(self, token: str | None = None) -> None:
        self.token = token or os.urandom(8).hex()
        self._sweeper = None if token else Sweeper(f"{_MARKER}={self.token}")
        self._environment = {**os.environ, _MARKER: self.token}
        self._running: set[Process] = set()
        self._lock = threading.Lock()
        self._is_closed = False

    def start(self, arguments: Sequence[str | bytes]) -> "Process":
        with self._lock:
            if self._is_closed:
                raise CancelledError
            self._running = {each for each in self._running if not each.is_stopped}
            process = Process(arguments, self._environment)
            self._running.add(process)
            return process

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
        for process in self._running:
            process.stop()
        if self._sweeper:
            self._sweeper.close()


class Process:
    def __init__(self, arguments: Sequence[str | bytes], environment: Mapping[str, str]) -> None:
        self._family = Family(arguments, environment)
        self._child = self._family.parent
        self.is_stopped = False
        self._stderr = b""
        self._stdout = pipes.reader(_pipe(self._child.stdout))
        self._stderr_pump = threading.Thread(target=self._pump_stderr, daemon=True)
        self._stderr_pump.start()

    def _pump_stderr(self) -> None:
        with _pipe(self._child.stderr) as pipe:
            while chunk := pipe.read(pipes.CHUNK):
                whole, kept = self._stderr + chunk, _STDERR_BYTES_AT_EACH_END
                self._stderr = whole[:kept] + whole[kept:][-kept:]

    def send(self, data: bytes, then_close: bool = False) -> None:
        """Never blocks, even if the child does not read."""
        pipes.write(_pipe(self._child.stdin), data, then_close)

    def receive(self, deadline: float) -> bytes:
        """Some standard output, or b"" at its end. Raises TimeoutError."""
        has_exited = False
        while (left := deadline - time.monotonic()) > 0:
            if (chunk := self._stdout.read(min(left, _POLL_SECONDS))) is not None:
                return chunk
            if has_exited:
                return b""  # Something outside its family holds the pipe open.
            has_exited = self._child.poll() is not None
            if has_exited:
                self._family.end()
        raise TimeoutError

    def exit_status(self, deadline: float) -> int:
        """Negative for a signal. Raises TimeoutError."""
        while True:
            left = max(deadline - time.monotonic(), 0)
            with contextlib.suppress(subprocess.TimeoutExpired):
                return self._child.wait(min(left, _POLL_SECONDS))
            if not left:
                raise TimeoutError

    def forget_stderr(self) -> None:
        self._stderr = b""

    def stop(self) -> str:
        """End the process and its children. Gives both ends of its standard error."""
        if not self.is_stopped:
            self._family.end()
            with contextlib.suppress(subprocess.TimeoutExpired):
                self._child.wait(_SECONDS_TO_DIE)
            self.is_stopped = True
            _pipe(self._child.stdin).close()
            self._stderr_pump.join(0.5)
        return self.stderr

    @property
    def stderr(self) -> str:
        lines = self._stderr.decode("utf-8", "replace").strip().splitlines()
        shown = _STDERR_LINES_AT_EACH_END
        if len(lines) > 2 * shown + 1:
            lines[shown:-shown] = ["..."]
        return "\n".join(printable(line.expandtabs())[:300] for line in lines)


def _pipe(pipe: IO[bytes] | None) -> IO[bytes]:
    assert pipe is not None
    return pipe


def is_death(status: int) -> bool:
    """Whether the program died, where any other status is one that it chose."""
    return status < 0 or status - 128 in _FATAL_SIGNALS or _is_windows_exception(status)


def _is_windows_exception(status: int) -> bool:
    return status in _WINDOWS_ERRORS or status in _WINDOWS_EXCEPTIONS


def describe_exit(status: int) -> str:
    if _is_windows_exception(status):
        name = _WINDOWS_EXCEPTIONS.get(status)
        return f"died of the Windows exception 0x{status:08X}" + (f" ({name})" if name else "")
    if status - 128 in _FATAL_SIGNALS:
        return f"exited with status {status}, which reports a {_FATAL_SIGNALS[status - 128]}"
    if status >= 0:
        return f"exited with status {status}"
    try:
        return f"was killed by {signal.Signals(-status).name}"
    except ValueError:
        return f"was killed by signal {-status}"
