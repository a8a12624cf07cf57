"""zxing-cpp's reader: what it reads in a picture, and where."""

import atexit
import math
from bisect import bisect_left
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from qrconform.geometry import Box

if TYPE_CHECKING:
    from PIL.Image import Image

_MOST_READS = 255
"""What zxing-cpp returns from one picture."""
_QR_CODES = ("QRCode",)
_OTHER_CODES = ("Aztec", "DataMatrix", "PDF417", "MicroPDF417", "MaxiCode")


class Read:
    """One of zxing-cpp's results."""

    def __init__(self, barcode: Any, origin: complex = 0) -> None:
        """`origin` is where the part that was read lies in the picture."""
        self.barcode, self._origin = barcode, origin

    @property
    def is_valid(self) -> bool:
        return bool(self.barcode.valid)

    @property
    def data(self) -> bytes:
        return bytes(self.barcode.bytes)

    @property
    def text(self) -> str:
        return str(self.barcode.text)

    @property
    def has_three_finders(self) -> bool:
        return str(self.barcode.format.name).startswith("QRCode")

    @cached_property
    def corners(self) -> list[complex]:
        """Top left, top right, bottom right and bottom left of the upright symbol."""
        at = self.barcode.position
        points = at.top_left, at.top_right, at.bottom_right, at.bottom_left
        return [self._origin + complex(point.x, point.y) for point in points]

    @property
    def centre(self) -> complex:
        return sum(self.corners) / 4

    @property
    def matrix(self) -> memoryview:
        """The modules as zxing-cpp sampled them, errors included: 0 is dark and 255 light."""
        return memoryview(self.barcode.to_image(add_quiet_zones=False))

    def fills(self, box: Box) -> bool:
        """Whether this is the symbol in the box, and not its neighbour or one inside it."""
        slack = max(box.width, box.height) / 5
        return box.holds(self.centre) and all(
            abs(one - other) <= slack
            for one, other in zip(Box.around(self.corners), box, strict=True)
        )


def read_symbols(image: "Image", **settings: Any) -> list[Read]:
    """With zxing-cpp's default settings, unless others are given. Only its QR reader runs."""
    return _read_in_parts(image, Box(0, 0, *image.size), settings)


def read_pixels(pixels: bytes, width: int, **settings: Any) -> list[Read]:
    """The same for one symbol in bare greys, row after row."""
    return [Read(each) for each in _barcodes(pixels, width, _QR_CODES, settings)]


def other_codes(image: "Image") -> list[Read]:
    """The two-dimensional codes of other kinds."""
    return _read(image, Box(0, 0, *image.size), _OTHER_CODES, {})


def _read_in_parts(image: "Image", box: Box, settings: dict[str, Any]) -> list[Read]:
    """A box with too many symbols is cut in two, with an overlap that the usual symbol fits in."""
    reads = _read(image, box, _QR_CODES, settings)
    if len(reads) < _MOST_READS:
        return reads
    overlap = 2 * sorted(map(_diagonal, reads))[len(reads) // 2]
    if max(box.width, box.height) < 4 * overlap:
        return reads
    if box.width > box.height:
        middle = box.left + box.width // 2
        halves = box._replace(right=middle), box._replace(left=middle)
    else:
        middle = box.top + box.height // 2
        halves = box._replace(bottom=middle), box._replace(top=middle)
    return [read for read in reads if _diagonal(read) > overlap] + [
        read
        for half in halves
        for read in _read_in_parts(image, half.grown(overlap).within(box), settings)
        if half.holds(read.centre) and _diagonal(read) <= overlap
    ]


def _diagonal(read: Read) -> int:
    return round(abs(read.corners[2] - read.corners[0]))


def _read(image: "Image", box: Box, kinds: tuple[str, ...], settings: dict[str, Any]) -> list[Read]:
    part = image if box == (0, 0, *image.size) else image.crop(box)
    found = _barcodes(part.tobytes(), part.width, kinds, settings)
    return [Read(barcode, complex(box.left, box.top)) for barcode in found]


def _barcodes(pixels: bytes, width: int, kinds: tuple[str, ...], settings: dict[str, Any]) -> Any:
    zxingcpp, defaults = _prepared(kinds)
    view = memoryview(pixels).cast("B", (len(pixels) // width, width))
    return zxingcpp.read_barcodes(view, **defaults, **settings)


@cache
def _prepared(kinds: tuple[str, ...]) -> tuple[Any, dict[str, Any]]:
    """The module, which is imported late, and the arguments of every call."""
    import zxingcpp

    formats = zxingcpp.BarcodeFormats([getattr(zxingcpp.BarcodeFormat, kind) for kind in kinds])
    return zxingcpp, {"formats": formats, "text_mode": zxingcpp.TextMode.Plain}


# Otherwise zxing-cpp's bindings report the cached formats as a leak when Python ends.
atexit.register(_prepared.cache_clear)


class Scan:
    """A picture, and the one default read of it that all its symbols share."""

    def __init__(self, image: "Image") -> None:
        self.image = image

    @cached_property
    def reads(self) -> list[Read]:
        return read_symbols(self.image)

    def read_in(self, box: Box) -> Read | None:
        reads = self._from_the_top
        first, last = (bisect_left(reads, y, key=_line_of) for y in (box.top, box.bottom))
        return next((read for read in reads[first:last] if read.fills(box)), None)

    @cached_property
    def _from_the_top(self) -> list[Read]:
        return sorted(self.reads, key=_line_of)


def _line_of(read: Read) -> int:
    return math.floor(read.centre.imag)
