"""Rows that arrive as Python values: lists, bytes or arrays, of truth values or grey values."""

from collections.abc import Mapping, Sequence, Sized
from itertools import islice
from typing import TYPE_CHECKING, Any, cast

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.raster.images import check_size

if TYPE_CHECKING:
    from PIL.Image import Image

_DIGIT_OF = {0: "0", 1: "1", "0": "0", "1": "1"}
_DIGITS = bytes.maketrans(b"\0\1", b"01")
_MODE_OF_CHANNELS = {1: "L", 2: "LA", 3: "RGB", 4: "RGBA"}
_LOW_VALUES = bytes(range(32))
"""If there are no others, these are an encoder's marks for kinds of module, not shades of black."""


def array_picture(array: Any) -> "Image | None":
    """The picture in an array of grey or colour bytes, which may be too large to make lists of."""
    try:
        view = memoryview(array)
    except (TypeError, ValueError, BufferError):
        return None
    if view.shape is None or view.ndim not in (2, 3):
        return None
    height, width, channels = (*view.shape, 1)[:3]
    check_size(width, height)
    if view.format != "B" or channels not in _MODE_OF_CHANNELS:
        return None
    pixels = view.tobytes()
    if not pixels.translate(None, _LOW_VALUES) and view.ndim == 2:
        return None
    from PIL import Image

    return Image.frombytes(_MODE_OF_CHANNELS[channels], (width, height), pixels)


def as_lists(rows: Any) -> Sequence[Any]:
    """The rows in a sequence, whatever they came in."""
    if not isinstance(rows, list | tuple):
        if isinstance(rows, str | bytes | Mapping | set):
            raise _no_matrix(rows)
        try:
            rows = rows.tolist() if isinstance(rows, memoryview) else rows
            rows = list(islice(rows, limits.MATRIX_LINES + 1))
        except (TypeError, NotImplementedError):
            raise _no_matrix(rows) from None
    if not rows:
        raise UnreadableError("the matrix is empty")
    if len(rows) > limits.MATRIX_LINES:
        raise UnreadableError(f"the matrix has more than the limit of {limits.MATRIX_LINES} rows")
    return cast("Sequence[Any]", rows)


def check_rectangular(
    rows: Sequence[Sized], numbers: Sequence[int] = (), noun: str = "row"
) -> None:
    """`numbers` are what the user calls the rows, if not 1, 2, 3 and so on."""
    lengths = list(map(len, rows))
    if lengths.count(usual := lengths[0]) != len(lengths):
        usual = max(set(lengths), key=lengths.count)
        odd = next(place for place, length in enumerate(lengths) if length != usual)
        raise UnreadableError(
            f"{noun} {numbers[odd] if numbers else odd + 1} has {lengths[odd]} modules, "
            f"where others have {usual}"
        )
    if not usual:
        raise UnreadableError("the matrix is empty")
    if usual > limits.MATRIX_LINES:
        raise UnreadableError(f"the rows are longer than the limit of {limits.MATRIX_LINES}")


def as_digits(rows: Sequence[Any]) -> list[str] | None:
    """None if any value is no truth value."""
    for number, row in enumerate(rows, 1):
        if isinstance(row, Mapping | set) or not isinstance(row, Sized) or _is_scalar_array(row):
            raise UnreadableError(f"row {number} is {_kind(row)}, not a sequence of modules")
    check_rectangular(rows)
    try:
        return [_digits(row) for row in rows]
    except (KeyError, TypeError, ValueError):
        return None


def as_image(rows: Sequence[Any]) -> "Image":
    """Grey values from 0, which is dark, to 255."""
    from PIL import Image

    pixels = bytearray()
    for number, row in enumerate(rows, 1):
        try:
            values = _plain(row)
            greys = bytes(map(int, values))
        except (TypeError, ValueError, OverflowError):
            greys = None
        if greys is None or list(greys) != list(values):
            raise UnreadableError(
                f"row {number} holds a value that is not 0 or 1, true or false, or a grey value"
            )
        pixels += greys
    if not pixels.translate(None, _LOW_VALUES):
        raise UnreadableError(f"the matrix holds the value {max(pixels)}, where 0 or 1 belongs")
    return Image.frombytes("L", (len(rows[0]), len(rows)), bytes(pixels))


def _digits(row: Any) -> str:
    if isinstance(row, bytes | bytearray) and not row.translate(None, b"\0\1" + b"01"):
        return row.translate(_DIGITS).decode()
    return "".join(map(_DIGIT_OF.__getitem__, _plain(row)))


def _plain(row: Any) -> Any:
    return row.tolist() if hasattr(row, "tolist") else row


def _is_scalar_array(value: object) -> bool:
    return getattr(value, "ndim", 1) == 0


def _kind(value: object) -> str:
    return "None" if value is None else f"of type {type(value).__name__}"


def _no_matrix(value: object) -> UnreadableError:
    return UnreadableError(f"a value that is {_kind(value)} is not a matrix, an image or a path")
