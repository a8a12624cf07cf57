"""Standard output and error that no locale, closed pipe or full disk can turn into a verdict."""

import errno
import io
import sys
import time
from typing import Any, TextIO

from qrconform.wording import inert

# Whoever closed the other end wants no more. Windows calls that an invalid argument.
_UNWANTED = (errno.EPIPE, errno.EINVAL, errno.EBADF, errno.ECONNRESET)


class _ForgivingFile(io.FileIO):
    """After a write has failed, it keeps the error and drops the rest."""

    error: OSError | None = None

    def write(self, data: Any) -> int:
        try:
            while self.error is None:
                if (written := super().write(data)) is not None:
                    return written
                time.sleep(0.01)  # The pipe is full, and our parent made it non-blocking.
        except OSError as error:
            self.error = error
        return len(data)


class _Log(io.TextIOWrapper):
    """A file or a pipe, which may be the log of a CI job. It gets UTF-8 whatever the locale."""

    def __init__(self, descriptor: int) -> None:
        self.file = _ForgivingFile(descriptor, "w", closefd=False)
        buffer = io.BufferedWriter(self.file)
        super().__init__(buffer, "utf-8", "backslashreplace", line_buffering=True)

    def write(self, text: str) -> int:
        super().write(inert(text))
        return len(text)


def take_over() -> None:
    sys.stdout, sys.stderr = _guarded(sys.stdout), _guarded(sys.stderr)


def _guarded(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    if stream.isatty():
        stream.reconfigure(errors="backslashreplace")  # A terminal gets what it can show.
        return stream
    try:
        return _Log(stream.fileno())
    except OSError:
        return stream


def lost_output() -> str | None:
    """Why standard output did not take what somebody was waiting for."""
    if not isinstance(sys.stdout, _Log):
        return None
    sys.stdout.flush()
    error = sys.stdout.file.error
    return None if error is None or error.errno in _UNWANTED else str(error.strerror).lower()
