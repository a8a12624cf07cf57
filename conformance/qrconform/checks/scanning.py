"""zxing-cpp as an independent witness: what it reads from a matrix or from a picture."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from qrconform.geometry import Box
from qrconform.model.loaded import Picture
from qrconform.zxing import Read, Scan, read_pixels, read_symbols

if TYPE_CHECKING:
    from PIL.Image import Image

_QUIET_ZONE = 4
_SCALE = 4
_GREY_OF_DIGIT = bytes.maketrans(b"01", b"\xff\x00")


def read_matrix(rows: Sequence[str]) -> Read | None:
    """Read an upright matrix."""
    from zxingcpp import Binarizer

    width, height = len(rows[0]) + 2 * _QUIET_ZONE, len(rows) + 2 * _QUIET_ZONE
    edge = "0" * (_QUIET_ZONE * width + _QUIET_ZONE)
    pixels = (edge + ("0" * 2 * _QUIET_ZONE).join(rows) + edge).encode().translate(_GREY_OF_DIGIT)
    reads = read_pixels(pixels, width, is_pure=True, binarizer=Binarizer.BoolCast)
    if not reads:
        from PIL import Image

        image = Image.frombytes("L", (width, height), pixels)
        enlarged = image.resize((3 * width, 3 * height), Image.Resampling.NEAREST)
        reads = read_symbols(enlarged, binarizer=Binarizer.BoolCast)
    return reads[0] if reads else None


def read_as_drawn(picture: Picture) -> Read | None:
    """With the default settings, and in the picture that a viewer shows."""
    page = picture.page
    scan = Scan(page.as_shown()) if page and page.as_shown else picture.scan or Scan(picture.image)
    scale = scan.image.width / picture.image.width
    return scan.read_in(picture.box_at(scale))


def read_alone(picture: Picture) -> Read | None:
    """The same, with all but the symbol and its quiet zone cut away."""
    page = picture.page
    return _read_alone(picture, page.as_shown() if page and page.as_shown else _in_grey(picture))


def remedies(picture: Picture, is_reversed: bool = False) -> Iterator[tuple[str, Read]]:
    """Each change that makes the picture read, the slightest first."""
    from PIL import Image

    grey = _in_grey(picture)
    if picture.page and picture.page.as_shown and (read := _read_alone(picture, grey)):
        yield "when it is drawn at another size, with sharp edges", read
    around = picture.box_at(1, _QUIET_ZONE).within(Box(0, 0, *picture.image.size))
    if around != (0, 0, *picture.image.size) and (read := _read_alone(picture, grey)):
        yield "when the rest of the page is cut away", read
    for remedy, image in _retouched(picture, is_reversed):
        # zxing-cpp reads some kinds of symbol in only some orientations.
        for shown in image, *map(image.transpose, Image.Transpose):
            if reads := read_symbols(shown) or read_symbols(shown, is_pure=True):
                yield remedy + ("" if shown is image else ", and is turned or mirrored"), reads[0]
                break


def _in_grey(picture: Picture) -> "Image":
    """What a reader sees, even if the symbol was sampled in one colour channel."""
    return picture.page.image if picture.page else picture.image


def _read_alone(picture: Picture, image: "Image") -> Read | None:
    scale = image.width / picture.image.width
    around = picture.box_at(scale, _QUIET_ZONE).within(Box(0, 0, *image.size))
    return Scan(image.crop(around)).read_in(
        picture.box_at(scale).shifted(-around.left, -around.top)
    )


def _retouched(picture: Picture, invert: bool) -> Iterator[tuple[str, "Image"]]:
    """The symbol alone, level and dark on light; then with its dots joined or its ink darkened."""
    from PIL import ImageFilter, ImageOps

    symbol = Box(0, 0, picture.columns, picture.rows)

    def framed(smooth: bool) -> "Image":
        level = picture.lattice.straighten(picture.image, symbol, _SCALE, 255, smooth)
        level = ImageOps.autocontrast(level, cutoff=2)
        return ImageOps.expand(
            ImageOps.invert(level) if invert else level, _QUIET_ZONE * _SCALE, 255
        )

    plain, redrawn = (
        framed(True),
        f"at {_SCALE} pixels a module, in full contrast and a full margin",
    )
    yield f"when it is shown dark on light {redrawn}", plain
    yield f"when it is shown with sharp edges {redrawn}", framed(False)
    yield "when it is blurred, which joins dots", plain.filter(ImageFilter.BoxBlur(1))
    thickened, thinned = (
        plain.filter(each(3)) for each in (ImageFilter.MinFilter, ImageFilter.MaxFilter)
    )
    yield "when its dark modules are thickened", _in_two_tones(thickened, 176)
    yield "when its dark modules are thinned", _in_two_tones(thinned, 80)
    yield "when its pale inks are made black", _in_two_tones(plain, 224)
    yield "when its paper is made white", _in_two_tones(plain, 32)


def _in_two_tones(image: "Image", threshold: int) -> "Image":
    return image.point([255 * (grey > threshold) for grey in range(256)])
