"""A process and its descendants on Linux and macOS, held together by a process group.

This file also runs alone, so it imports only the standard library.
"""

import contextlib
import os
import signal
import subprocess
import sys
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

# One that is being swept up may start another meanwhile.
_MOST_SWEEPS = 5


class Family:
    def __init__(self, arguments: Sequence[str | bytes], environment: Mapping[str, str]) -> None:
        self.parent = subprocess.Popen(
            arguments,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            bufsize=0,
            env=environment,
            start_new_session=True,
        )

    def end(self) -> None:
        with contextlib.suppress(OSError):
            os.killpg(self.parent.pid, signal.SIGKILL)


class Sweeper:
    """Ends the marked processes when it is closed, or when we die, even of SIGKILL."""

    def __init__(self, marker: str) -> None:
        self._marker, self._watcher = marker, None
        sweep = [sys.executable, "-I", "-S", __file__, marker]
        # The shell's input ends only with us. It waits at a fraction of the cost of a Python.
        with contextlib.suppress(OSError):
            self._watcher = subprocess.Popen(
                ["/bin/sh", "-c", 'read -r line; exec "$@"', "sh", *sweep],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )

    def close(self) -> None:
        _end_marked(self._marker)
        if self._watcher:
            with self._watcher:
                self._watcher.kill()


def _end_marked(marker: str) -> None:
    """End the processes that have `marker` in their environment, whatever group they moved to."""
    find = _marked_in_proc if Path("/proc/self/environ").exists() else _marked_in_ps
    for _ in range(_MOST_SWEEPS):
        found = list(find(marker.encode()))
        if not found:
            return
        for pid in found:
            with contextlib.suppress(OSError):
                os.kill(pid, signal.SIGKILL)


def _marked_in_proc(marker: bytes) -> Iterator[int]:
    for folder in Path("/proc").iterdir():
        with contextlib.suppress(OSError):
            if folder.name.isdigit() and marker in (folder / "environ").read_bytes():
                yield int(folder.name)


def _marked_in_ps(marker: bytes) -> Iterator[int]:
    """With -E, the ps of macOS shows the environment after the command."""
    command = ["ps", "-A", "-E", "-ww", "-o", "pid=", "-o", "command="]
    with contextlib.suppress(OSError, ValueError, subprocess.TimeoutExpired):
        listing = subprocess.run(command, capture_output=True, timeout=5, check=False).stdout
        yield from (int(line.split()[0]) for line in listing.splitlines() if marker in line)


if __name__ == "__main__":
    _end_marked(sys.argv[1])
