"""The physical size of a picture, where its file really states one."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

MM_PER_INCH = 25.4

_X_RESOLUTION, _Y_RESOLUTION, _RESOLUTION_UNIT = 282, 283, 296
_INCH, _CENTIMETRE = 2, 3
_MM_PER_UNIT = {_INCH: MM_PER_INCH, _CENTIMETRE: 10}
_UNKNOWN_DPI = 72
"""What EXIF prescribes where the resolution is not known."""
_BELIEVABLE_DPI = 10, 20_000


def pixels_per_mm(image: "Image") -> float | None:
    """Of unequal resolutions the higher one, which makes no module seem larger than it is."""
    stated = stated_dpi(image)
    return max(stated) / MM_PER_INCH if stated else None


def stated_dpi(image: "Image") -> tuple[float, float] | None:
    """Across and down. For JPEG and TIFF, Pillow's own `dpi` is made up if the file has none."""
    if image.format == "TIFF":
        dpi = _from_tags(image)
    elif image.format in ("JPEG", "MPO"):
        dpi = _of_jpeg(image)
    else:
        dpi = image.info.get("dpi")
    least, most = _BELIEVABLE_DPI
    if isinstance(dpi, tuple) and all(least <= each <= most for each in dpi):
        return float(dpi[0]), float(dpi[1])
    return None


def _of_jpeg(image: "Image") -> tuple[float, ...] | None:
    dpi = image.info["dpi"] if image.info.get("jfif_unit") in (1, 2) else None
    if "exif" not in image.info:
        return dpi
    dpi = dpi or _from_tags(image)
    is_unknown = dpi is None or round(dpi[0]) == _UNKNOWN_DPI
    return None if is_unknown or _is_photograph(image) else dpi


def _is_photograph(image: "Image") -> bool:
    """A camera states a resolution too, but cannot know how far away the symbol was."""
    from PIL.ExifTags import IFD, Base

    return Base.ExposureTime in image.getexif().get_ifd(IFD.Exif)


def _from_tags(image: "Image") -> tuple[float, ...] | None:
    tags = image.getexif()
    unit = _MM_PER_UNIT.get(tags.get(_RESOLUTION_UNIT, _INCH))
    try:
        per_unit = [float(tags[tag]) for tag in (_X_RESOLUTION, _Y_RESOLUTION)]
    except (KeyError, TypeError, ValueError, ZeroDivisionError):
        return None
    return tuple(each * MM_PER_INCH / unit for each in per_unit) if unit else None
