"""zxing-cpp as an independent witness: the bytes that it reads from a symbol, or None."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.loaded import Picture

if TYPE_CHECKING:
    from PIL.Image import Image

_QUIET_ZONE = 4
_SCALE = 4
_GREY_OF_DIGIT = bytes.maketrans(b"01", b"\xff\x00")


def scan_rows(rows: Sequence[str]) -> bytes | None:
    """Read an upright matrix."""
    from PIL import Image

    width, height = len(rows[0]) + 2 * _QUIET_ZONE, len(rows) + 2 * _QUIET_ZONE
    edge = "0" * (_QUIET_ZONE * width + _QUIET_ZONE)
    pixels = (edge + ("0" * 2 * _QUIET_ZONE).join(rows) + edge).encode().translate(_GREY_OF_DIGIT)
    image = Image.frombytes("L", (width, height), pixels)
    data = _read(image, pure=True, binarizer="BoolCast")
    if data is None:
        enlarged = image.resize((3 * width, 3 * height), Image.Resampling.NEAREST)
        return _read(enlarged, pure=False, binarizer="BoolCast")
    return data


def scan_picture(picture: Picture) -> bytes | None:
    """Read the encoder's own pixels, in any presentation that a user with a scanner could give."""
    for image in _presentations(picture):
        for binarizer in "LocalAverage", "FixedThreshold":
            for pure in True, False:
                if (data := _read(image, pure, binarizer)) is not None:
                    return data
    return None


def _presentations(picture: Picture) -> Iterator["Image"]:
    from PIL import Image, ImageOps

    image, lattice = picture.image, picture.lattice
    symbol = Box(0, 0, picture.columns, picture.rows)
    # So close a crop cannot hold another symbol, unless this one is slanted.
    if abs(lattice.across.imag) * picture.columns < lattice.pitch:
        yield image.crop(
            lattice.pixels_of(symbol.grown(_QUIET_ZONE)).within(Box(0, 0, *image.size))
        )

    if (factor := int(lattice.pitch / _SCALE)) > 1:
        image, lattice = image.reduce(factor), lattice.scaled(1 / factor)
    for upright in _retouched(image, lattice, symbol):
        for shown in upright, ImageOps.invert(upright):
            framed = ImageOps.expand(shown, _QUIET_ZONE * _SCALE, 255)
            # zxing-cpp reads some kinds of symbol in only some orientations.
            yield framed
            yield from map(framed.transpose, Image.Transpose)


def _retouched(image: "Image", lattice: Lattice, symbol: Box) -> Iterator["Image"]:
    """The symbol alone, level and enlarged; then with its dots joined or its pale ink darkened."""
    from PIL import ImageFilter, ImageOps

    plain = ImageOps.autocontrast(lattice.straighten(image, symbol, _SCALE, 255), cutoff=2)
    yield plain
    yield ImageOps.autocontrast(lattice.straighten(image, symbol, _SCALE, 255, smooth=False))
    yield plain.filter(ImageFilter.BoxBlur(1))
    for spread, threshold in (ImageFilter.MinFilter(3), 176), (ImageFilter.MaxFilter(3), 80):
        yield plain.filter(spread).point([255 * (grey > threshold) for grey in range(256)])
    for threshold in 224, 32:
        yield plain.point([255 * (grey > threshold) for grey in range(256)])


def _read(image: "Image", pure: bool, binarizer: str) -> bytes | None:
    import zxingcpp

    found = zxingcpp.read_barcode(
        memoryview(image.tobytes()).cast("B", (image.height, image.width)),
        formats=_formats(),
        text_mode=zxingcpp.TextMode.Hex,
        binarizer=getattr(zxingcpp.Binarizer, binarizer),
        is_pure=pure,
    )
    return None if found is None else bytes(found.bytes)


@cache
def _formats() -> Any:
    import zxingcpp

    return zxingcpp.BarcodeFormats(zxingcpp.BarcodeFormat.QRCode)
