"""The end of a PDF, where libraries pass over a loss, and stumble over what does no harm."""

import re
import shutil
import tempfile
from typing import Any, BinaryIO, NamedTuple

from qrconform.system.files import MEGABYTE

_TAIL_BYTES = 4 * MEGABYTE
"""Room for a web page that a server sent after the PDF."""
_BYTES_THAT_READERS_SKIP = 990
"""They look for `startxref` in the last 1,024."""
_END = re.compile(rb"\s*(\d{0,20})\s*(%%EOF)?")
_START_OF_OBJECT = re.compile(rb"\d \d+ obj\b")


class Ending(NamedTuple):
    last_table: int | None
    """Where it is said to start. None if the file is cut off, even if only in an update."""
    surplus: int = 0
    """How many bytes follow the end, if that is enough to hide it."""


def ending_of(file: BinaryIO) -> Ending:
    file.seek(max(0, file.seek(0, 2) - _TAIL_BYTES))
    _, keyword, rest = file.read().rpartition(b"startxref")
    file.seek(0)
    end = _END.match(rest)
    if not keyword or not end or _START_OF_OBJECT.search(rest):
        return Ending(None)
    surplus = len(rest) - end.end()
    return Ending(int(end[1] or 0), surplus if surplus > _BYTES_THAT_READERS_SKIP else 0)


def without_surplus(file: BinaryIO, ending: Ending) -> Any:
    copy = tempfile.TemporaryFile()  # noqa: SIM115
    shutil.copyfileobj(file, copy)
    copy.truncate(copy.tell() - ending.surplus)
    copy.seek(0)
    return copy
