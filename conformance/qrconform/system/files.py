"""Reading users' files within limits, and writing them whole or not at all."""

import codecs
import contextlib
import os
import stat
import time
from pathlib import Path

from qrconform.errors import CannotJudgeError, UnreadableError

MEGABYTE = 1 << 20

# On Windows a virus scanner holds a new file for a moment.
_PAUSES_FOR_A_HELD_FILE = (0.05, 0.1, 0.2)
_modes_of_removed: dict[Path, int] = {}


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


def same_file(one: Path, other: Path) -> bool:
    """By identity, since links and a file system that ignores case give a file several names."""
    try:
        return one.samefile(other)
    except (OSError, ValueError):
        return _is_same_place(one, other)


def _is_same_place(one: Path, other: Path) -> bool:
    """For a file that is not there yet, the names are all that there is to go by."""
    try:
        if one.exists() or other.exists():
            return False
        return os.path.realpath(one).casefold() == os.path.realpath(other).casefold()
    except (OSError, ValueError):
        return False


def remove(path: Path) -> None:
    """A file that is mounted, or held open on Windows, cannot be removed, and is emptied.

    What `write_whole` later puts in its place gets the same permissions.
    """
    try:
        target = path.resolve()
        _modes_of_removed[target] = stat.S_IMODE(target.stat().st_mode)
        with contextlib.suppress(OSError):
            target.unlink()
            return
        target.write_bytes(b"")
    except OSError as error:
        raise _unwritable(path, error) from None


def check_writable(path: Path) -> None:
    """Fail before a long run, not after it."""
    folder = next((parent for parent in path.absolute().parents if parent.exists()), Path())
    if path.is_dir():
        raise CannotJudgeError(f"{path}: cannot write it: it is a folder")
    if not folder.is_dir() or not os.access(path if path.exists() else folder, os.W_OK):
        raise CannotJudgeError(f"{path}: cannot write it: {folder} is no folder open to writing")
    try:
        if path.is_file():
            path.open("ab").close()
    except OSError as error:
        raise _unwritable(path, error) from None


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
            mode = target.stat().st_mode if target.exists() else _modes_of_removed.get(target)
            if mode is not None:
                draft.chmod(stat.S_IMODE(mode))
            if not _renamed(draft, target):
                target.write_bytes(data)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise _unwritable(path, error) from None


def _renamed(draft: Path, target: Path) -> bool:
    """A file that is mounted, or held open on Windows, may be written to but not replaced."""
    for pause in _PAUSES_FOR_A_HELD_FILE:
        with contextlib.suppress(OSError):
            draft.replace(target)
            return True
        time.sleep(pause)
    return False


def _unwritable(path: Path, error: OSError) -> CannotJudgeError:
    may_be_held = os.name == "nt" and isinstance(error, PermissionError)
    hint = "\nhint: if another program has it open, close it there" if may_be_held else ""
    return CannotJudgeError(f"{path}: cannot write it: {_reason(error)}{hint}")


def _reason(error: Exception) -> str:
    return str(getattr(error, "strerror", None) or error).lower()
