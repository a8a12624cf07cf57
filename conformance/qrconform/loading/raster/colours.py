"""Pixels of any depth and colour space, as the 8-bit levels that a viewer shows."""

import io
from functools import lru_cache
from itertools import product
from typing import Any

from PIL import Image, ImageChops
from PIL.ExifTags import Base as Tag

_WHITE_IS_ZERO = 0
_SIGNED = 2
_KEY_FACTORS = {"L;2": 85, "L;4": 17}
"""Pillow widens such pixels to 8 bits, and not the value that stands for a transparent one."""
_SCREEN_GAMMA = 2.2
_ORDINARY_GAMMAS = 0.4, 0.5
_SLIGHT_CHANGE = 16
"""In grey levels. A profile that changes no colour by more is not worth a photograph's time."""


def in_plain_mode(image: Image.Image) -> Image.Image:
    """L, RGB, LA or RGBA, in sRGB. The image itself if it is that already."""
    _widen_key(image)
    image.load()
    alpha = None
    if image.mode == "F" or image.mode.startswith("I"):
        plain, alpha = _from_deep(image)
    elif image.has_transparency_data:
        plain = _converted(image, "LA" if image.mode in ("1", "L", "LA", "La") else "RGBA")
    else:
        plain = _converted(image, {"1": "L", "L": "L", "CMYK": "CMYK"}.get(image.mode, "RGB"))
    if (corrected := _corrected(plain, image.info)) is not plain and "A" in plain.mode:
        alpha = plain.getchannel("A")
    if alpha:
        corrected.putalpha(alpha)
    return corrected.convert("RGB") if corrected.mode == "CMYK" else corrected


def is_too_dark_for_its_depth(image: Image.Image) -> bool:
    """Whether levels of 8 bits were saved as 16, and so all look black."""
    if not (image.format and image.mode.startswith("I") and _white_of(image) > 255):
        return False
    darkest, brightest = _as_numbers(image).getextrema()
    return darkest != brightest and brightest in range(256)


def _converted(image: Image.Image, mode: str) -> Image.Image:
    return image if image.mode == mode else image.convert(mode)


def _widen_key(image: Image.Image) -> None:
    """Only until a PNG is loaded does Pillow know its depth."""
    tiles = getattr(image, "tile", None)
    if image.format == "PNG" and tiles and (key := image.info.get("transparency")) is not None:
        raw_mode = tiles[0].args
        if raw_mode == "RGB;16B" and max(key) > 255:
            image.info["transparency"] = tuple(level >> 8 for level in key)
        elif raw_mode in _KEY_FACTORS and key * _KEY_FACTORS[raw_mode] <= 255:
            image.info["transparency"] = key * _KEY_FACTORS[raw_mode]


def _from_deep(image: Image.Image) -> tuple[Image.Image, Image.Image | None]:
    """The grey, and the opacity if it has any."""
    deep, white = _as_numbers(image), _white_of(image)
    grey = deep.point(lambda value: value * (255 / white)).convert("L")
    if image.format == "TIFF" and _tag(image, Tag.PhotometricInterpretation) == _WHITE_IS_ZERO:
        grey = ImageChops.invert(grey)
    if (key := image.info.get("transparency")) is None:
        return grey, None
    # Converting clips, so these are 255 above the key and below it, and both are 0 at it.
    above, below = deep.point(lambda v: (v - key) * 255), deep.point(lambda v: (key - v) * 255)
    return grey, ImageChops.lighter(above.convert("L"), below.convert("L"))


def _white_of(image: Image.Image) -> int:
    """A file's depth fixes it. An array of numbers shows it only by how far they go."""
    if image.format is None or image.mode == "F":
        brightest: Any = _as_numbers(image).getextrema()[1]
        return 1 if brightest <= 1 else 255 if brightest <= 255 else 65535
    if image.format != "TIFF":
        return 65535
    bits = _tag(image, Tag.BitsPerSample) - (_tag(image, Tag.SampleFormat) == _SIGNED)
    return (1 << bits) - 1


def _tag(image: Image.Image, tag: int) -> int:
    value = image.getexif().get(tag, 1)
    return int(value[0] if isinstance(value, tuple) else value)


def _as_numbers(image: Image.Image) -> Image.Image:
    """Pillow converts 16 bits in the machine's own order only by way of their bytes."""
    if image.mode == "I;16N":
        return Image.frombytes("I", image.size, image.tobytes(), "raw", "I;16N")
    if image.format == "TIFF" and image.mode == "I" and _white_of(image) >> 31:
        # Pillow holds 32 bits with a sign, so the lighter half would be darker than black.
        return Image.frombytes("F", image.size, image.tobytes(), "raw", "F;32N")
    return image if image.mode in ("I", "F") else image.convert("I")


def _corrected(plain: Image.Image, info: dict[Any, Any]) -> Image.Image:
    """By its ICC profile or a PNG's gamma, without its alpha. The image itself if neither tells."""
    mode = plain.mode.removesuffix("A")
    if profile := info.get("icc_profile"):
        transform = _transform_for(profile, mode)
        return transform.apply(_converted(plain, mode)) if transform else plain
    gamma = None if "srgb" in info else info.get("gamma")
    if not gamma or _ORDINARY_GAMMAS[0] <= gamma <= _ORDINARY_GAMMAS[1]:
        return plain
    levels = [round(255 * (level / 255) ** (1 / (gamma * _SCREEN_GAMMA))) for level in range(256)]
    return _converted(plain, mode).point(levels * len(mode))


@lru_cache(4)
def _transform_for(profile: bytes, mode: str) -> Any:
    """None for a profile that is close to sRGB, and for one that viewers would pass over."""
    from PIL import ImageCms

    try:
        given, screen = ImageCms.getOpenProfile(io.BytesIO(profile)), ImageCms.createProfile("sRGB")
        transform = ImageCms.buildTransform(given, screen, mode, "RGB")
    except ImageCms.PyCMSError:
        return None
    colours = list(product(range(0, 256, 51), repeat=len(mode)))
    probe = Image.frombytes(mode, (len(colours), 1), b"".join(map(bytes, colours)))
    change = ImageChops.difference(transform.apply(probe).convert("L"), probe.convert("L"))
    return transform if max(change.tobytes()) > _SLIGHT_CHANGE else None
