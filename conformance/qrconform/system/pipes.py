"""Reading a pipe with a time limit, and writing to one without waiting."""

import contextlib
import os
import queue
import select
import sys
import threading
import weakref
from typing import IO

CHUNK = 1 << 16

# Not `select.select`, which fails on a descriptor above 1,023. Windows has neither for pipes.
_CAN_POLL = hasattr(select, "poll")
_WINDOWS_PIPE_HOLDS = 4096
_MOST_CHUNKS_AHEAD = 16


class _PolledReader:
    def __init__(self, pipe: IO[bytes]) -> None:
        self._pipe = pipe
        self._poll = select.poll()
        self._poll.register(pipe, select.POLLIN)
        # Another thread may end the process while this one reads, so that cannot close the pipe.
        weakref.finalize(self, pipe.close)

    def read(self, seconds: float) -> bytes | None:
        return self._pipe.read(CHUNK) if self._poll.poll(seconds * 1000) else None


class _ThreadedReader:
    def __init__(self, pipe: IO[bytes]) -> None:
        self._chunks: queue.Queue[bytes] = queue.Queue(_MOST_CHUNKS_AHEAD)
        self._has_ended = False
        is_unwanted = threading.Event()
        weakref.finalize(self, is_unwanted.set)
        arguments = pipe, self._chunks, is_unwanted
        threading.Thread(target=self._forward, args=arguments, daemon=True).start()

    @staticmethod
    def _forward(pipe: IO[bytes], to: queue.Queue[bytes], is_unwanted: threading.Event) -> None:
        with pipe:
            chunk = pipe.read(CHUNK)
            while not is_unwanted.is_set():
                with contextlib.suppress(queue.Full):
                    to.put(chunk, timeout=1)
                    if not chunk:
                        return
                    chunk = pipe.read(CHUNK)

    def read(self, seconds: float) -> bytes | None:
        try:
            chunk = b"" if self._has_ended else self._chunks.get(timeout=seconds)
        except queue.Empty:
            return None
        self._has_ended = not chunk
        return chunk


def reader(pipe: IO[bytes]) -> _PolledReader | _ThreadedReader:
    """Its `read(seconds)` gives some bytes, b"" at the end, or None if the time runs out.

    The pipe is closed when the reader is no longer referred to.
    """
    return _PolledReader(pipe) if _CAN_POLL else _ThreadedReader(pipe)


def write(pipe: IO[bytes], data: bytes, then_close: bool) -> None:
    """What the pipe does not take at once is left to a thread."""
    if rest := _write_what_fits(pipe, data):
        threading.Thread(target=_write_all, args=(pipe, rest, then_close), daemon=True).start()
    elif then_close:
        pipe.close()


def _write_what_fits(pipe: IO[bytes], data: bytes) -> bytes:
    try:
        if sys.platform != "win32":
            os.set_blocking(pipe.fileno(), False)
        elif len(data) > _WINDOWS_PIPE_HOLDS:
            return data
        return data[pipe.write(data) or 0 :]
    except (OSError, ValueError):
        return b""  # A dead child shows when we next read.


def _write_all(pipe: IO[bytes], data: bytes, then_close: bool) -> None:
    with contextlib.suppress(OSError, ValueError):
        while data:
            if sys.platform != "win32":
                os.set_blocking(pipe.fileno(), True)
            data = data[pipe.write(data) or 0 :]
    if then_close:
        pipe.close()
