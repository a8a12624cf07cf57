"""Drawing the pictures that a reader is shown."""

import math
from collections.abc import Sequence

from PIL import Image, ImageOps

from qrconform.cases.damage import noise
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.reader_picture import BLACK, USUAL, WHITE, NoSymbol, Picture
from qrconform.model.shown import Pixels, pixels_of

PRESENTATIONS = (USUAL, Picture(scale=3, margin=6), Picture(scale=6, margin=8), Picture(scale=8))
"""For a case with no picture of its own. Those after the first are for a symbol that is refused."""

_OVERSAMPLING = 2
_FINDER = ("1111111", "1000001", "1011101", "1011101", "1011101", "1000001", "1111111")


def picture_of(symbol: ReaderSymbol, presentation: Picture = USUAL) -> Pixels:
    picture = symbol.picture or presentation
    image = _scaled(_canvas(symbol, picture), picture)
    if picture.odd:
        image = ImageOps.expand(image, (0, 0, 1 - image.width % 2, 1 - image.height % 2), WHITE)
    ink, paper = (picture.light, picture.dark) if symbol.reversed else (picture.dark, picture.light)
    grey = image.tobytes()
    if picture.transparent:
        return Pixels(*image.size, bytes([ink]) * len(grey), alpha=_shaded(grey, WHITE, BLACK))
    return Pixels(
        *image.size, grey if (ink, paper) == (BLACK, WHITE) else _shaded(grey, ink, paper)
    )


def _canvas(symbol: ReaderSymbol, picture: Picture) -> Image.Image:
    """A pixel a module, in black on white."""
    canvas = Image.new("L", symbol.canvas_size(picture), WHITE)
    top, _, _, left = picture.margins
    for each, x in symbol.places_in_picture():
        canvas.paste(_image_of(_as_it_lies(each)), (left + x, top))
    return canvas


def _as_it_lies(symbol: ReaderSymbol) -> tuple[str, ...]:
    rows = _transposed(symbol.rows) if symbol.mirrored else symbol.rows
    for _ in range(symbol.turn // 90):
        rows = _transposed(rows[::-1])
    return rows


def _transposed(rows: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map("".join, zip(*rows, strict=True)))


def _image_of(rows: Sequence[str], scale: int = 1, quiet_zone: int = 0) -> Image.Image:
    pixels = pixels_of(rows, scale, quiet_zone)
    return Image.frombytes("L", (pixels.width, pixels.height), pixels.grey)


def _scaled(canvas: Image.Image, picture: Picture) -> Image.Image:
    """A pixel that lies across an edge gets the mean of what it covers."""
    if not (picture.scale % 1 or picture.tilt):
        return _resized(canvas, picture.scale, Image.Resampling.NEAREST)
    fine_scale = _OVERSAMPLING * math.ceil(picture.scale)
    fine = _resized(canvas, fine_scale, Image.Resampling.NEAREST)
    tilted = fine.rotate(-picture.tilt, expand=True, fillcolor=WHITE)
    return _resized(tilted, picture.scale / fine_scale, Image.Resampling.BOX)


def _resized(image: Image.Image, factor: float, method: Image.Resampling) -> Image.Image:
    return image.resize((round(image.width * factor), round(image.height * factor)), method)


def _shaded(grey: bytes, black: int, white: int) -> bytes:
    """With other values for black and white, and the greys in proportion."""
    return grey.translate(bytes(round(black + (white - black) * v / WHITE) for v in range(256)))


def picture_without_symbol(spec: NoSymbol) -> Pixels:
    image = Image.new("L", (spec.width, spec.height), spec.grey)
    if spec.noise is not None:
        across, down = math.ceil(spec.width / spec.scale), math.ceil(spec.height / spec.scale)
        grains = Image.frombytes("L", (across, down), noise(across * down, "picture", spec.noise))
        if spec.scale > 1:
            grains = grains.convert("1", dither=Image.Dither.NONE)
        image.paste(_resized(grains, spec.scale, Image.Resampling.NEAREST))
    with_separator = _image_of(_FINDER, spec.scale, quiet_zone=1)
    for x, y in spec.finders:
        image.paste(with_separator, (x - spec.scale, y - spec.scale))
    return Pixels(*image.size, image.tobytes())
