"""Telling the kinds of input apart, by their content alone."""

import os
import re
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from qrconform.errors import UnreadableError
from qrconform.files import MEGABYTE, decode_text, read_limited
from qrconform.loading import limits
from qrconform.loading.art import read_art
from qrconform.loading.digits import read_digit_lines
from qrconform.loading.images import decode_image, image_format, in_grey
from qrconform.loading.listings import read_listing
from qrconform.loading.loaded import Loaded
from qrconform.loading.matrices import has_legal_size, without_magnification, without_margin
from qrconform.loading.values import array_picture, as_digits, as_image, as_lists, check_rectangular

if TYPE_CHECKING:
    from PIL.Image import Image

_SVG_ROOT = re.compile(r"<(\w{1,20}:)?svg[\s>/]")
_OTHER_FORMATS = {
    b"%PDF": "PDF",
    b"%!PS": "PostScript",
    b"II*\0": "TIFF",
    b"MM\0*": "TIFF",
    b"\x1f\x8b": "gzip",
    b"PK\3\4": "ZIP",
}


def load(source: object) -> Loaded:
    """Rows, a NumPy array, a Pillow image, a file's bytes, SVG or matrix text, or a path."""
    if isinstance(source, str) and _is_content(source):
        return load_text(source)
    if isinstance(source, str | os.PathLike):
        return load_bytes(read_limited(Path(os.fsdecode(source)), limits.FILE_BYTES))
    if isinstance(source, bytes | bytearray) or (
        isinstance(source, memoryview) and source.ndim == 1
    ):
        return load_bytes(bytes(source))
    pillow = sys.modules.get("PIL.Image")
    # python-qrcode hands out its Pillow image in a wrapper.
    image = source.get_image() if hasattr(source, "get_image") else source
    if pillow and isinstance(image, pillow.Image):
        return _sample(in_grey(image))
    return load_rows(source)


def load_bytes(data: bytes) -> Loaded:
    """An image, an SVG or a text matrix."""
    if image_format(data):
        return _sample(decode_image(data))
    for signature, name in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise UnreadableError(f"{name} is not supported; save the symbol as PNG or SVG")
    _check_length(len(data), limits.SVG_CHARACTERS)
    try:
        text = decode_text(data)
    except UnreadableError as error:
        raise UnreadableError(f"it is not an image of a supported format, and {error}") from None
    return load_text(text)


def load_text(text: str) -> Loaded:
    """An SVG or a text matrix."""
    _check_length(len(text), limits.SVG_CHARACTERS)
    text = text.lstrip("\ufeff")
    if not text.strip():
        raise UnreadableError("it is empty")
    if _SVG_ROOT.search(text):
        from qrconform.loading.svg import load_svg

        return load_svg(text)
    _check_length(len(text), limits.MATRIX_CHARACTERS)
    if (listed := read_listing(text)) is not None:
        return load_rows(listed)
    return _load_lines(text.splitlines())


def load_rows(rows: Any) -> Loaded:
    """Strings, or sequences of truth values or of grey values. Anything else is unreadable."""
    if not isinstance(rows, list | tuple) and (image := array_picture(rows)):
        return _sample(image)
    lines = as_lists(rows)
    try:
        joined = "".join(lines)
    except TypeError:
        digits = as_digits(lines)
        return _sample(as_image(lines)) if digits is None else _load_digits(digits)
    if joined.isascii() and not joined.encode().translate(None, b"01"):
        return _load_digits(lines)
    _check_length(len(joined), limits.MATRIX_CHARACTERS)
    return _load_lines([line.rstrip("\r\n") for line in lines])


def _load_lines(lines: list[str]) -> Loaded:
    if len(lines) > limits.MATRIX_LINES:
        raise UnreadableError(f"the text has more than the limit of {limits.MATRIX_LINES} lines")
    digits = read_digit_lines(lines)
    return read_art(lines) if digits is None else _load_digits(digits)


def _load_digits(lines: Iterable[str]) -> Loaded:
    rows = tuple(lines)
    check_rectangular(rows)
    if not (has_legal_size(rows) and "0" in rows[0] and "1" in rows[0] and rows[0] != rows[1]):
        rows = without_magnification(without_margin(rows))
    return Loaded(rows)


def _sample(image: "Image") -> Loaded:
    from qrconform.loading.sampling import sample

    return sample(image)


def _is_content(text: str) -> bool:
    """A string is a path unless it cannot well be one."""
    if not text or "\n" in text or "\r" in text:
        return True
    return text.lstrip("\ufeff \t").startswith(("<", "[", "{", "(")) and not os.path.lexists(text)


def _check_length(length: int, limit: int) -> None:
    if length > limit:
        raise UnreadableError(f"the text is longer than the limit of {limit // MEGABYTE} MB")
