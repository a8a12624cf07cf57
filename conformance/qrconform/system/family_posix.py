"""A process and its descendants on Linux and macOS, held together by a process group."""

import contextlib
import os
import signal
import subprocess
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


def end_marked(marker: str) -> None:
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
