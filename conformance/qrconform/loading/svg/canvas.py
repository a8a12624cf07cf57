"""The size of an SVG, and the scales at which to draw it."""

import math
import re
from typing import NamedTuple
from xml.etree.ElementTree import Element

from qrconform.loading.raster.resolution import MM_PER_INCH
from qrconform.loading.svg.markup import remark
from qrconform.model.findings import Finding
from qrconform.wording import quote

PIXELS_PER_MM = 96 / MM_PER_INCH
"""In CSS."""
LARGEST_SIDE = 3000

_PHYSICAL_UNITS = {"pt": 4 / 3, "pc": 16, "mm": PIXELS_PER_MM, "cm": 10 * PIXELS_PER_MM, "in": 96}
_UNITS = {"": 1, "px": 1, "em": 16, "rem": 16, "ex": 8, "ch": 8, **_PHYSICAL_UNITS}
_LENGTH = re.compile(r"([-+]?\d{0,20}\.?\d{1,20}(?:e[-+]?\d{1,2})?)([a-z%]*)")
_SMALLEST_SIDE = 900
"""In pixels, for the longer side. It gives version 40 nearly five pixels a module."""
_PRINT_SCALE = 300 / 96
_MOST_MODULES = 200
"""A drawing with no more units than this may have one for each module."""


class Canvas(NamedTuple):
    """Sizes are in CSS pixels, and scales are our pixels to one of those."""

    width: float
    height: float
    unit: float = 1
    """The length of one unit of the drawing."""
    has_own_size: bool = False
    """If not, a browser fits it to the room that it is given."""
    is_physical: bool = False

    def size(self, scale: float) -> tuple[int, int]:
        return max(1, round(self.width * scale)), max(1, round(self.height * scale))

    @property
    def _longer(self) -> float:
        return max(self.width, self.height)

    @property
    def coarse_scale(self) -> float | None:
        """Enough for a drawing whose edges all lie on whole units."""
        units = self._longer / self.unit
        if not 7 <= units <= LARGEST_SIDE / 2:
            return None
        return (2 if units <= _MOST_MODULES else 1) / self.unit

    @property
    def fine_scale(self) -> float:
        own = self._longer * (_PRINT_SCALE if self.is_physical else 1)
        side, units = min(max(own, _SMALLEST_SIDE), LARGEST_SIDE), self._longer / self.unit
        if 1 <= units <= min(side, LARGEST_SIDE / 2):
            # A whole number of pixels to the unit keeps the modules even.
            side = units * math.ceil(side / units)
        return side / self._longer

    @property
    def shown_scale(self) -> float:
        """That of a screen, or of a printer if the SVG's size is physical."""
        return min(_PRINT_SCALE if self.is_physical else 1, LARGEST_SIDE / self._longer)


def canvas_of(root: Element) -> tuple[Canvas | None, list[Finding]]:
    """None if the SVG does not even state its proportions."""
    stated = {name: _length(root.get(name, "")) for name in ("width", "height")}
    remarks = [
        remark(
            "size",
            f"the SVG's {name} is {quote(root.attrib[name])}, so a browser shows nothing",
            "give the <svg> element a width and a height above 0",
        )
        for name, (number, _) in stated.items()
        if number is not None and number <= 0
    ]
    font_size, font_unit = _length(root.get("font-size", ""))
    units = _UNITS | {"em": (font_size or 0) * _UNITS.get(font_unit, 0) or _UNITS["em"]}
    width, height = (max(number or 0, 0) * units.get(unit, 0) for number, unit in stated.values())
    has_own_size = bool(width or height) and not remarks
    is_physical = has_own_size and all(
        unit in _PHYSICAL_UNITS for number, unit in stated.values() if number and unit in _UNITS
    )
    view = _view_of(root)
    if view and not min(view):
        message = "the SVG's viewBox has no area, so a browser shows nothing"
        view, remarks = None, [remark("size", message, "give it a width and a height above 0")]
    if view is None:
        is_whole = width and height
        return Canvas(width, height, 1, True, is_physical) if is_whole else None, remarks[:1]
    if not has_own_size:
        return Canvas(*view), remarks[:1]
    width, height = width or height * view[0] / view[1], height or width * view[1] / view[0]
    unit = min(width / view[0], height / view[1])
    return Canvas(width, height, unit, True, is_physical), []


def _view_of(root: Element) -> tuple[float, float] | None:
    numbers = [_length(each) for each in root.get("viewBox", "").replace(",", " ").split()]
    if len(numbers) != 4 or any(number is None or unit for number, unit in numbers):
        return None
    width, height = (number or 0 for number, _ in numbers[2:])
    return (width, height) if min(width, height) >= 0 else None


def _length(text: str) -> tuple[float | None, str]:
    match = _LENGTH.fullmatch(text.strip().lower())
    return (float(match[1]), match[2]) if match else (None, "")
