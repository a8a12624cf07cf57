"""A Pillow image as the page that a viewer shows."""

from functools import partial
from typing import Any

from PIL import Image
from PIL.ExifTags import Base as Tag
from PIL.Image import Transpose

from qrconform.errors import UnreadableError
from qrconform.loading.raster.colours import in_plain_mode, is_too_dark_for_its_depth
from qrconform.loading.raster.images import check_size, decoding, no_warnings
from qrconform.loading.raster.resolution import pixels_per_mm, stated_dpi
from qrconform.model.findings import finding
from qrconform.model.page import Page

_TURN_FOR_ORIENTATION = {
    2: Transpose.FLIP_LEFT_RIGHT,
    3: Transpose.ROTATE_180,
    4: Transpose.FLIP_TOP_BOTTOM,
    5: Transpose.TRANSPOSE,
    6: Transpose.ROTATE_270,
    7: Transpose.TRANSVERSE,
    8: Transpose.ROTATE_90,
}
_SIDEWAYS = {5, 6, 7, 8}
_DARKEST_LIGHT = 176
_MOST_DARK_IN_LIGHT_INK = 0.08
_ALL_BLACK = finding(
    "render.contrast",
    "its levels stay under 256 though it has more than 8 bits, so a viewer shows it black",
    hint="save it with 8 bits, or scale the levels so that white is the highest",
    cause="depth",
)


def page_of(image: Image.Image, paper: str | None = None, **fields: Any) -> Page:
    """It is whole as far as Pillow tells. `paper` is the colour behind it, if that is known."""
    with decoding(), no_warnings():
        resolution = pixels_per_mm(image)
        dpi = stated_dpi(image) if image.format == "TIFF" else None
        # Before it is loaded, when Pillow turns a TIFF and forgets that it did.
        if dpi and image.getexif().get(Tag.Orientation) in _SIDEWAYS:
            dpi = dpi[1], dpi[0]
    plain = upright(image)
    return page_showing(
        _with_square_pixels(plain, *dpi) if dpi else plain,
        paper,
        pixels_per_mm=resolution,
        findings=(_ALL_BLACK,) if is_too_dark_for_its_depth(image) else (),
        is_whole=True,
        **fields,
    )


def page_showing(plain: Image.Image, paper: str | None = None, **fields: Any) -> Page:
    """Of an image in L, RGB, LA or RGBA."""
    is_see_through = "A" in plain.mode and plain.getchannel("A").getextrema() != (255, 255)
    shown = flattened(plain, paper, in_colour=plain.mode.startswith("RGB"))
    return Page(
        flattened(shown),
        colour=None if is_grey(shown) else lambda: shown,
        opacity=partial(plain.getchannel, "A") if is_see_through and not paper else None,
        **fields,
    )


def upright(image: Image.Image) -> Image.Image:
    """In L, RGB, LA or RGBA. The image itself if a viewer would change nothing."""
    check_size(*image.size)
    if 0 in image.size:
        raise UnreadableError("the picture has no pixels")
    with decoding():
        plain = in_plain_mode(image)
        if "exif" not in image.info:
            return plain
        with no_warnings():
            turn = _TURN_FOR_ORIENTATION.get(image.getexif().get(Tag.Orientation, 1))
    return plain if turn is None else plain.transpose(turn)


def flattened(plain: Image.Image, paper: str | None = None, in_colour: bool = False) -> Image.Image:
    """In L or RGB, on the paper or else on `paper_for` it."""
    mode = "RGB" if in_colour else "L"
    if "A" not in plain.mode:
        return plain if plain.mode == mode else plain.convert(mode)
    page = Image.new(mode, plain.size, paper or paper_for(plain))
    page.paste(plain.convert(mode), mask=plain.getchannel("A"))
    return page


def paper_for(plain: Image.Image) -> str:
    """White, unless all that is drawn is light and so was meant for a dark page."""
    drawn = plain.convert("L").histogram(plain.getchannel("A"))
    is_light = sum(drawn[:_DARKEST_LIGHT]) < _MOST_DARK_IN_LIGHT_INK * sum(drawn)
    return "black" if is_light else "white"


def is_grey(shown: Image.Image) -> bool:
    if shown.mode == "L":
        return True
    colours: Any = shown.getcolors(256)
    return bool(colours) and all(red == green == blue for _, (red, green, blue) in colours)


def _with_square_pixels(image: Image.Image, across: float, down: float) -> Image.Image:
    """A fax has about twice as many pixels to the inch across as down."""
    finer = max(across, down)
    size = round(image.width * finer / across), round(image.height * finer / down)
    check_size(*size)
    return image.resize(size, Image.Resampling.NEAREST)
