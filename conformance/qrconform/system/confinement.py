"""The limits that the renderer puts on itself. The system enforces them, by ending it."""

import faulthandler
import os
import signal
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

STUCK = "Timeout ("
"""What `faulthandler` writes as it ends a process."""
PATIENCE = 30
"""So many times the limit, by the clock, ends a renderer that hangs and uses no processor."""
_SIGNAL_ON_DEATH_OF_PARENT = 1

if sys.platform == "win32":
    from qrconform.system.job_object import OUT_OF_TIME as OUT_OF_TIME
    from qrconform.system.job_object import THIS_PROCESS, JobObject

    class _System:
        def __init__(self, memory: int) -> None:
            self._memory, self._job = memory, JobObject()
            self._job.close.atexit = False  # Closing it would end us before we have left.
            self._job.add(THIS_PROCESS)

        def allow(self, seconds: float) -> None:
            """0 lifts the limit."""
            self._job.limit(seconds and os.times().user + seconds, self._memory)

        def watch(self, pipe: int, is_on: bool) -> None:
            """Windows has no signal for a closed pipe. An orphan ends when it next uses it."""

else:
    import fcntl
    import resource

    OUT_OF_TIME = -signal.SIGPROF

    def _addresses_in_use() -> int:
        """In bytes. Free-threaded CPython reserves over 1,000 MB of them as it starts."""
        try:
            return int(Path("/proc/self/statm").read_bytes().split()[0]) * resource.getpagesize()
        except OSError:
            return 0

    def _lower_limit(kind: int, most: int) -> None:
        ceiling = resource.getrlimit(kind)[0]
        if ceiling == resource.RLIM_INFINITY or ceiling > most:
            resource.setrlimit(kind, (most, most))

    class _System:
        def __init__(self, memory: int) -> None:
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            if sys.platform == "linux":
                _lower_limit(resource.RLIMIT_AS, _addresses_in_use() + memory)
            for fatal in signal.SIGPROF, signal.SIGIO:
                signal.signal(fatal, signal.SIG_DFL)

        def allow(self, seconds: float) -> None:
            """0 lifts the limit."""
            signal.setitimer(signal.ITIMER_PROF, seconds)

        def watch(self, pipe: int, is_on: bool) -> None:
            """Linux sends SIGIO, which ends us, if the reader of a watched pipe goes away."""
            if sys.platform == "linux":
                fcntl.fcntl(pipe, fcntl.F_SETOWN, os.getpid())
                fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC if is_on else 0)


class Confinement:
    """`memory` is in bytes, on top of what the process has now."""

    def __init__(self, memory: int) -> None:
        self._system = _System(memory)

    @contextmanager
    def at_work(self, seconds: float, replies: int) -> Iterator[None]:
        """None of this needs the interpreter, which a library may hold for as long as it likes."""
        faulthandler.dump_traceback_later(PATIENCE * seconds, exit=True)
        self._system.watch(replies, True)
        self._system.allow(seconds)
        try:
            yield
        finally:
            self._system.allow(0)
            self._system.watch(replies, False)
            faulthandler.cancel_dump_traceback_later()


def bind_child(seconds: float, file_bytes: int) -> Callable[[], None] | None:
    """The `preexec_fn` that limits a program which the renderer starts. On Windows its job does."""
    if sys.platform == "win32":
        return None
    import ctypes

    library = ctypes.CDLL(None)

    def bind() -> None:
        signal.setitimer(signal.ITIMER_PROF, seconds)
        _lower_limit(resource.RLIMIT_FSIZE, file_bytes)
        if sys.platform == "linux":
            library.prctl(_SIGNAL_ON_DEATH_OF_PARENT, signal.SIGKILL)

    return bind
