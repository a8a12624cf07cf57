"""Reading users' files within limits, and writing them whole or not at all."""

import codecs
import os
import stat
from pathlib import Path

from qrconform.errors import CannotJudgeError, UnreadableError

MEGABYTE = 1 << 20


def read_limited(path: Path, limit: int) -> bytes:
    """Raises UnreadableError, whose message leaves it to the caller to name the file."""
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except FileNotFoundError:
        raise UnreadableError("no such file") from None
    except (OSError, ValueError) as error:
        raise UnreadableError(_reason(error)) from None
    if len(content) > limit:
        raise UnreadableError(f"the file is larger than the limit of {limit // MEGABYTE} MB")
    return content


def decode_text(content: bytes) -> str:
    """UTF-8, or the UTF-16 and UTF-32 that Windows tools write. Raises UnreadableError."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        codec = "utf-32"
    elif content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        codec = "utf-16"
    elif content[1:4:2] == b"\0\0" != content[0:4:2]:
        codec = "utf-16-le"
    elif content[0:4:2] == b"\0\0" != content[1:4:2]:
        codec = "utf-16-be"
    else:
        codec = "utf-8-sig"
    try:
        return content.decode(codec)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise UnreadableError(f"line {line} is neither UTF-8 nor UTF-16 text") from None


def read_text(path: Path, limit: int) -> str:
    try:
        return decode_text(read_limited(path, limit))
    except UnreadableError as error:
        raise CannotJudgeError(f"{path}: {error}") from None


def check_writable(path: Path) -> None:
    """Fail before a long run, not after it."""
    folder = next((parent for parent in path.absolute().parents if parent.exists()), Path())
    if path.is_dir():
        raise CannotJudgeError(f"{path}: cannot write it: it is a folder")
    if not folder.is_dir() or not os.access(path if path.exists() else folder, os.W_OK):
        raise CannotJudgeError(f"{path}: cannot write it: {folder} is no folder open to writing")


def write_whole(path: Path, content: str | bytes) -> None:
    """Write beside the file and then rename, so that a failure leaves the old file as it was."""
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A device or a pipe must not be replaced.
            return
        target = path.resolve()
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{target.name}.{os.getpid()}.tmp")
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise CannotJudgeError(f"{path}: cannot write it: {_reason(error)}") from None


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
