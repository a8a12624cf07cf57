"""Image files, and Pillow images of any mode, to plain grey."""

import importlib
import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from qrconform.errors import UnreadableError
from qrconform.files import MEGABYTE
from qrconform.loading import limits
from qrconform.wording import printable, shorten

if TYPE_CHECKING:
    from PIL.Image import Image

# Each group is named after Pillow's plugin. Going straight to it spares importing the others.
_SIGNATURES = re.compile(
    rb"(?P<Png>\x89PNG)|(?P<Jpeg>\xff\xd8\xff)|(?P<Gif>GIF8[79]a)|(?P<Bmp>BM.{12}.\0\0\0)"
    rb"|(?P<WebP>RIFF.{4}WEBP)|(?P<Ppm>P[1-6]\s+[#\d])",
    re.DOTALL,
)
_EXIF_ORIENTATION = 0x0112
_TURN_FOR_ORIENTATION = {
    2: "FLIP_LEFT_RIGHT",
    3: "ROTATE_180",
    4: "FLIP_TOP_BOTTOM",
    5: "TRANSPOSE",
    6: "ROTATE_270",
    7: "TRANSVERSE",
    8: "ROTATE_90",
}
_WARNING_FILTERS = threading.Lock()


def image_format(data: bytes) -> str | None:
    match = _SIGNATURES.match(data[:64])
    return match.lastgroup if match else None


def check_size(width: int, height: int) -> None:
    if width * height > limits.PIXELS or max(width, height) > limits.PICTURE_SIDE:
        raise UnreadableError(
            f"the picture has {width} x {height} pixels; the limits are "
            f"{limits.PIXELS // 1_000_000} million in all and {limits.PICTURE_SIDE} on a side"
        )


def decode_image(data: bytes) -> "Image":
    """`data` must have an `image_format`."""
    name = image_format(data)
    if data.startswith((b"P1", b"P2", b"P3")) and len(data) > limits.PLAIN_IMAGE_BYTES:
        limit = limits.PLAIN_IMAGE_BYTES // MEGABYTE
        raise UnreadableError(f"the ASCII image is larger than the limit of {limit} MB")
    plugin = importlib.import_module(f"PIL.{name}ImagePlugin")
    with _decoding(), _no_warnings():
        image = getattr(plugin, f"{name}ImageFile")(io.BytesIO(data))
        check_size(*image.size)
        if getattr(image, "is_animated", False):
            raise UnreadableError("the image is animated; give one frame")
    return in_grey(image)


def in_grey(image: "Image") -> "Image":
    """The picture as a viewer shows it."""
    from PIL.Image import Transpose

    check_size(*image.size)
    if 0 in image.size:
        raise UnreadableError("the picture has no pixels")
    with _decoding():
        image.load()
        grey = _flattened(image) if image.has_transparency_data else _opaque(image)
        if "exif" not in image.info:
            return grey
        with _no_warnings():
            turn = _TURN_FOR_ORIENTATION.get(image.getexif().get(_EXIF_ORIENTATION, 1))
    return grey.transpose(Transpose[turn]) if turn else grey


def _opaque(image: "Image") -> "Image":
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.mode != "F" and not image.mode.startswith("I"):
        return image.convert("L")
    deep = image if image.mode == "F" else image.convert("I")
    brightest = deep.getextrema()[1]
    assert not isinstance(brightest, tuple)
    white = 1 if brightest <= 1 else 255 if brightest <= 255 else 65535
    return deep.point(lambda value: value * (255 / white)).convert("L")


def _flattened(image: "Image") -> "Image":
    """On white, unless all that is drawn is light and so was meant for a dark page."""
    from PIL import Image

    if image.mode.startswith("I"):
        grey = _opaque(image)
        clear = round(image.info["transparency"] / 257)
        alpha = grey.point([0 if abs(level - clear) <= 1 else 255 for level in range(256)])
    else:
        coloured = image if image.mode in ("RGBA", "LA") else image.convert("RGBA")
        grey, alpha = coloured.convert("L"), coloured.getchannel("A")
    drawn = grey.histogram(alpha)
    page = Image.new("L", image.size, 0 if sum(drawn[:176]) < 0.08 * sum(drawn) else 255)
    page.paste(grey, mask=alpha)
    return page


@contextmanager
def _decoding() -> Iterator[None]:
    try:
        yield
    except UnreadableError:
        raise
    except Exception as error:  # Pillow's decoders raise many kinds of error on damaged files.
        detail = printable(shorten(str(error) or type(error).__name__, 100))
        raise UnreadableError(f"the image is damaged or cut off ({detail})") from None


@contextmanager
def _no_warnings() -> Iterator[None]:
    """Pillow warns of odd metadata. The filters belong to the whole process, hence the lock."""
    with _WARNING_FILTERS, warnings.catch_warnings(action="ignore"):
        yield
