"""Child processes that cannot block the harness, flood it or outlive it."""

import contextlib
import os
import select
import signal
import socket
import subprocess
import sys
import threading
import time
import weakref
from collections.abc import Sequence
from pathlib import Path
from typing import IO, cast

from qrconform.wording import printable

_MARKER = "QRCONFORM_RUN"
_STDERR_KEPT = 4096
_PIPE_SURELY_HOLDS = 4096
_POLL_SECONDS = 0.05
_CHUNK = 1 << 16
_CAN_SELECT_PIPES = sys.platform != "win32"


class CancelledError(Exception):
    """The run is over, so no process may start."""


class Nursery:
    """Starts the processes of one run, and ends every one that is left when the run does."""

    def __init__(self) -> None:
        self._token = os.urandom(8).hex()
        self._running: set[Process] = set()
        self._lock = threading.Lock()
        self._is_closed = False

    def start(self, arguments: Sequence[str | bytes]) -> "Process":
        with self._lock:
            if self._is_closed:
                raise CancelledError
            self._running = {each for each in self._running if not each.is_stopped}
            process = Process(arguments, {**os.environ, _MARKER: self._token})
            self._running.add(process)
            return process

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
        for process in self._running:
            process.stop()
        # A child that left its process group still has the marker in its environment.
        marker = f"{_MARKER}={self._token}".encode()
        for environment in Path("/proc").glob("[0-9]*/environ") if self._running else ():
            with contextlib.suppress(OSError):
                if marker in environment.read_bytes():
                    os.kill(int(environment.parent.name), signal.SIGKILL)


class Process:
    def __init__(self, arguments: Sequence[str | bytes], environment: dict[str, str]) -> None:
        self._child = subprocess.Popen(
            arguments,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
            env=environment,
            start_new_session=True,
        )
        self.is_stopped = False
        self._stderr = b""
        self._stdout = _Output(_pipe(self._child.stdout))
        self._stderr_pump = threading.Thread(target=self._pump_stderr, daemon=True)
        self._stderr_pump.start()

    def _pump_stderr(self) -> None:
        with _pipe(self._child.stderr) as pipe:
            while chunk := pipe.read(_CHUNK):
                self._stderr = (self._stderr + chunk)[-_STDERR_KEPT:]

    def send(self, data: bytes, then_close: bool = False) -> None:
        """Never blocks, even if the child does not read."""
        if len(data) <= _PIPE_SURELY_HOLDS:
            self._write(data, then_close)
        else:
            threading.Thread(target=self._write, args=(data, then_close), daemon=True).start()

    def _write(self, data: bytes, then_close: bool) -> None:
        pipe = _pipe(self._child.stdin)
        with contextlib.suppress(OSError, ValueError):  # A dead child shows when we next read.
            while data:
                data = data[pipe.write(data) :]
        if then_close:
            pipe.close()

    def receive(self, deadline: float) -> bytes:
        """Some standard output, or b"" at its end. Raises TimeoutError."""
        has_exited = False
        while (left := deadline - time.monotonic()) > 0:
            if (chunk := self._stdout.read(min(left, _POLL_SECONDS))) is not None:
                return chunk
            if has_exited:
                return b""  # Something outside its group holds the pipe open.
            has_exited = self._child.poll() is not None
            if has_exited:
                self._kill_group()
        raise TimeoutError

    def exit_status(self, deadline: float) -> int:
        """Negative for a signal. Raises TimeoutError."""
        try:
            return self._child.wait(max(deadline - time.monotonic(), 0))
        except subprocess.TimeoutExpired:
            raise TimeoutError from None

    def forget_stderr(self) -> None:
        self._stderr = b""

    def stop(self) -> str:
        """End the process and its children. Gives the last lines of its standard error."""
        if not self.is_stopped:
            self._kill_group()
            self._child.wait()
            self.is_stopped = True
            _pipe(self._child.stdin).close()
            self._stderr_pump.join(0.5)
        return self.stderr

    @property
    def stderr(self) -> str:
        lines = self._stderr.decode("utf-8", "replace").strip().splitlines()[-12:]
        return "\n".join(printable(line.expandtabs())[:300] for line in lines)

    def _kill_group(self) -> None:
        if sys.platform == "win32":
            command = ["taskkill", "/F", "/T", "/PID", str(self._child.pid)]
            subprocess.run(command, capture_output=True, check=False)
        else:
            with contextlib.suppress(OSError):
                os.killpg(self._child.pid, signal.SIGKILL)


class _Output:
    """A pipe that is read with a time limit, and closed when it is no longer referred to."""

    def __init__(self, pipe: IO[bytes]) -> None:
        self._source: IO[bytes] = pipe
        if not _CAN_SELECT_PIPES:
            ours, theirs = socket.socketpair()
            threading.Thread(target=self._forward, args=(pipe, theirs), daemon=True).start()
            with ours:
                self._source = cast(IO[bytes], ours.makefile("rb", buffering=0))
        # Another thread may end the process while this one reads, so `stop` cannot close it.
        weakref.finalize(self, self._source.close)

    @staticmethod
    def _forward(pipe: IO[bytes], to: socket.socket) -> None:
        with pipe, to, contextlib.suppress(OSError):
            while chunk := pipe.read(_CHUNK):
                to.sendall(chunk)

    def read(self, seconds: float) -> bytes | None:
        is_ready = select.select([self._source], [], [], seconds)[0]
        return self._source.read(_CHUNK) if is_ready else None


def _pipe(pipe: IO[bytes] | None) -> IO[bytes]:
    assert pipe is not None
    return pipe


def describe_exit(status: int) -> str:
    if status >= 0:
        return f"exited with status {status}"
    try:
        return f"was killed by {signal.Signals(-status).name}"
    except ValueError:
        return f"was killed by signal {-status}"
