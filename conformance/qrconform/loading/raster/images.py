"""Image files, and Pillow images of any mode, to plain grey."""

import importlib
import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO, TYPE_CHECKING, Any

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.raster.resolution import pixels_per_mm
from qrconform.model.page import Page
from qrconform.system.files import MEGABYTE
from qrconform.wording import printable, shorten

if TYPE_CHECKING:
    from PIL.Image import Image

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
_ANOTHER_PICTURE = {
    "Png": re.compile(rb"IEND.{4}[\0\s]{0,9}\x89PNG", re.DOTALL),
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


def open_image(file: IO[bytes], name: str) -> "Image":
    """Reads only the header. `name` is that of Pillow's plugin for the format."""
    with decoding(), _no_warnings():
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
    if name in _ANOTHER_PICTURE and _ANOTHER_PICTURE[name].search(data, 1):
        raise UnreadableError("it holds several pictures in a row; give one in each file")
    image = open_image(io.BytesIO(data), name)
    with decoding(), _no_warnings():
        return None if getattr(image, "is_animated", False) else image


def page_of(image: "Image", number: int = 1) -> Page:
    with decoding(), _no_warnings():
        resolution = pixels_per_mm(image)
    return page_showing(as_viewed(image), number=number, pixels_per_mm=resolution, is_whole=True)


def page_showing(viewed: "Image", **fields: Any) -> Page:
    """Of an opaque image in grey or RGB."""
    colour = None if _is_grey(viewed) else lambda: viewed
    return Page(in_mode(viewed, in_colour=False), colour=colour, **fields)


def in_mode(viewed: "Image", in_colour: bool) -> "Image":
    mode = "RGB" if in_colour else "L"
    return viewed if viewed.mode == mode else viewed.convert(mode)


def in_grey(image: "Image") -> "Image":
    return in_mode(as_viewed(image), in_colour=False)


def _is_grey(image: "Image") -> bool:
    if image.mode == "L":
        return True
    colours: Any = image.getcolors(256)
    return bool(colours) and all(red == green == blue for _, (red, green, blue) in colours)


def as_viewed(image: "Image") -> "Image":
    """The picture as a viewer shows it, in grey or RGB."""
    from PIL.Image import Transpose

    check_size(*image.size)
    if 0 in image.size:
        raise UnreadableError("the picture has no pixels")
    with decoding():
        image.load()
        viewed = _flattened(image) if image.has_transparency_data else _opaque(image)
        if "exif" not in image.info:
            return viewed
        with _no_warnings():
            turn = _TURN_FOR_ORIENTATION.get(image.getexif().get(_EXIF_ORIENTATION, 1))
    return viewed.transpose(Transpose[turn]) if turn else viewed


def _opaque(image: "Image") -> "Image":
    if image.mode == "LAB":
        return image.getchannel("L")
    if image.mode != "F" and not image.mode.startswith("I"):
        return image.convert("L" if image.mode in ("1", "L") else "RGB")
    deep = image if image.mode == "F" else _as_integers(image)
    brightest = deep.getextrema()[1]
    assert not isinstance(brightest, tuple)
    white = 1 if brightest <= 1 else 255 if brightest <= 255 else 65535
    return deep.point(lambda value: value * (255 / white)).convert("L")


def _as_integers(image: "Image") -> "Image":
    """Pillow converts 16 bits in the machine's own order only by way of their bytes."""
    from PIL import Image

    if image.mode == "I;16N":
        return Image.frombytes("I", image.size, image.tobytes(), "raw", "I;16N")
    return image.convert("I")


def _flattened(image: "Image") -> "Image":
    """On white, unless all that is drawn is light and so was meant for a dark page."""
    from PIL import Image

    if image.mode.startswith("I"):
        ink = grey = _opaque(image)
        clear = round(image.info["transparency"] / 257)
        alpha = grey.point([0 if abs(level - clear) <= 1 else 255 for level in range(256)])
    else:
        ink = image if image.mode in ("RGBA", "LA") else image.convert("RGBA")
        grey, alpha = ink.convert("L"), ink.getchannel("A")
    drawn = grey.histogram(alpha)
    paper = "black" if sum(drawn[:176]) < 0.08 * sum(drawn) else "white"
    page = Image.new("RGB" if ink.mode == "RGBA" else "L", image.size, paper)
    page.paste(ink if ink.mode == "RGBA" else grey, mask=alpha)
    return page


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
def _no_warnings() -> Iterator[None]:
    """Pillow warns of odd metadata. The filters belong to the whole process, hence the lock."""
    with _WARNING_FILTERS, warnings.catch_warnings(action="ignore"):
        yield
