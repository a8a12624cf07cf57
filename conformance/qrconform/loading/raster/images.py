"""Opening picture files, within the limits."""

import importlib
import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.system.files import MEGABYTE
from qrconform.wording import printable, shorten

if TYPE_CHECKING:
    from PIL.Image import Image

_ANOTHER_PICTURE = {
    "Png": re.compile(rb"IEND.{4}[\0\s]{0,9}\x89PNG", re.DOTALL),
    "Gif": re.compile(rb"\0;\s{0,9}GIF8[79]a"),
    "WebP": re.compile(rb"RIFF.{4}WEBP", re.DOTALL),
    "Bmp": re.compile(rb"BM.{4}\0{4}..\0\0[\x0c\x28\x6c\x7c]\0{3}..\0\0", re.DOTALL),
    "Pam": re.compile(rb"P7\nWIDTH "),
    "Ppm": re.compile(rb"P[1-6]\n(#[^\n]{0,200}\n)?\d{1,5} \d{1,5}\n"),
}
"""Pillow reads the first of several files that were written to one stream, and says nothing."""
_WARNING_FILTERS = threading.Lock()


def check_size(width: int, height: int) -> None:
    if width * height > limits.PIXELS or max(width, height) > limits.PICTURE_SIDE:
        raise UnreadableError(
            f"the picture has {width} x {height} pixels; the limits are "
            f"{limits.PIXELS // 1_000_000} million in all and {limits.PICTURE_SIDE} on a side"
        )


def check_is_alone(data: bytes, name: str) -> None:
    if name in _ANOTHER_PICTURE and _ANOTHER_PICTURE[name].search(data, 1):
        raise UnreadableError("it holds several pictures in a row; give one in each file")


def open_image(file: IO[bytes], name: str) -> "Image":
    """Reads only the header. `name` is that of Pillow's plugin for the format."""
    with decoding(), no_warnings():
        try:
            plugin = importlib.import_module(f"PIL.{name}ImagePlugin")
        except ImportError:
            raise UnreadableError(f"reading {name.upper()} needs a newer Pillow") from None
        image: Image = getattr(plugin, f"{name}ImageFile")(file)
    check_size(*image.size)
    return image


def still_image(data: bytes, name: str) -> "Image | None":
    """None if the file is an animation."""
    if data.startswith((b"P1", b"P2", b"P3")) and len(data) > limits.PLAIN_IMAGE_BYTES:
        limit = limits.PLAIN_IMAGE_BYTES // MEGABYTE
        raise UnreadableError(f"the ASCII image is larger than the limit of {limit} MB")
    image = open_image(io.BytesIO(data), name)
    with decoding(), no_warnings():
        return None if getattr(image, "is_animated", False) else image


@contextmanager
def decoding() -> Iterator[None]:
    try:
        yield
    except (UnreadableError, MemoryError):
        raise
    except Exception as error:  # Pillow's decoders raise many kinds of error on damaged files.
        detail = printable(shorten(str(error) or type(error).__name__, 100))
        raise UnreadableError(f"the image is damaged or cut off ({detail})") from None


@contextmanager
def no_warnings() -> Iterator[None]:
    """Pillow warns of odd metadata. The filters belong to the whole process, hence the lock."""
    with _WARNING_FILTERS, warnings.catch_warnings(action="ignore"):
        yield
