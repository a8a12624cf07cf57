"""zxing-cpp's reader: what it reads in a picture, and where."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from qrconform.geometry import Box

if TYPE_CHECKING:
    from PIL.Image import Image


class Read:
    """One of zxing-cpp's results."""

    def __init__(self, barcode: Any) -> None:
        self.barcode = barcode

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
        return [complex(point.x, point.y) for point in points]

    @property
    def matrix(self) -> memoryview:
        """The modules as zxing-cpp sampled them, errors included: 0 is dark and 255 light."""
        return memoryview(self.barcode.to_image(add_quiet_zones=False))

    def fills(self, box: Box) -> bool:
        """Whether this is the symbol in the box, and not its neighbour or one inside it."""
        slack = max(box.width, box.height) / 5
        return box.holds(sum(self.corners) / 4) and all(
            abs(one - other) <= slack
            for one, other in zip(Box.around(self.corners), box, strict=True)
        )


def read_symbols(image: "Image", **settings: Any) -> list[Read]:
    """With zxing-cpp's default settings, unless others are given. Only its QR reader runs."""
    return _read(image, "QRCode", **settings)


def aztec_codes(image: "Image") -> list[Box]:
    """Their bull's eye is like a finder pattern, and tickets often carry both kinds of symbol."""
    return [Box.around(read.corners) for read in _read(image, "Aztec")]


def _read(image: "Image", kind: str, **settings: Any) -> list[Read]:
    import zxingcpp

    found = zxingcpp.read_barcodes(
        memoryview(image.tobytes()).cast("B", (image.height, image.width)),
        formats=zxingcpp.BarcodeFormats(getattr(zxingcpp.BarcodeFormat, kind)),
        text_mode=zxingcpp.TextMode.Plain,
        **settings,
    )
    return [Read(barcode) for barcode in found]


class Scan:
    """A picture, and the one default read of it that all its symbols share."""

    def __init__(self, image: "Image") -> None:
        self.image = image

    @cached_property
    def reads(self) -> list[Read]:
        return read_symbols(self.image)

    def read_in(self, box: Box) -> Read | None:
        return next((read for read in self.reads if read.fills(box)), None)
