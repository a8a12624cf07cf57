"""A matrix that is given as text or as rows of values."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.text.art import is_like_art, read_art
from qrconform.loading.text.digits import is_like_digits, read_digit_lines
from qrconform.loading.text.listings import read_listing
from qrconform.loading.text.values import (
    array_picture,
    as_digits,
    as_image,
    as_lists,
    check_rectangular,
)
from qrconform.model.loaded import Loaded
from qrconform.model.matrices import has_legal_size, without_magnification, without_margin
from qrconform.system.files import MEGABYTE

if TYPE_CHECKING:
    from PIL.Image import Image


def read_text(text: str) -> "Loaded | Image":
    check_length(len(text), limits.MATRIX_CHARACTERS)
    if (listed := read_listing(text)) is not None:
        return read_rows(listed)
    return _read_lines(text.splitlines())


def read_rows(rows: Any) -> "Loaded | Image":
    """Strings, or sequences of truth values. Sequences of grey values are a picture."""
    if not isinstance(rows, list | tuple) and (image := array_picture(rows)):
        return image
    lines = as_lists(rows)
    try:
        joined = "".join(lines)
    except TypeError:
        digits = as_digits(lines)
        return as_image(lines) if digits is None else _read_digits(digits)
    if joined.isascii() and not joined.encode().translate(None, b"01"):
        return _read_digits(lines)
    check_length(len(joined), limits.MATRIX_CHARACTERS)
    return _read_lines([line.rstrip("\r\n") for line in lines])


def is_like_a_matrix(text: str) -> bool:
    """Whether the text was meant as one, though it may be too damaged to read."""
    return is_like_digits(text) or is_like_art(text.splitlines()[: limits.MATRIX_LINES])


def check_length(length: int, limit: int) -> None:
    if length > limit:
        raise UnreadableError(f"the text is longer than the limit of {limit // MEGABYTE} MB")


def _read_lines(lines: list[str]) -> Loaded:
    if len(lines) > limits.MATRIX_LINES:
        raise UnreadableError(f"the text has more than the limit of {limits.MATRIX_LINES} lines")
    digits = read_digit_lines(lines)
    return read_art(lines) if digits is None else _read_digits(digits)


def _read_digits(lines: Iterable[str]) -> Loaded:
    rows = tuple(lines)
    check_rectangular(rows)
    if not (has_legal_size(rows) and "0" in rows[0] and "1" in rows[0] and rows[0] != rows[1]):
        rows = without_magnification(without_margin(rows))
    return Loaded(rows)
