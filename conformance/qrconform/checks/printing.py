"""An application's demands on the printed symbol: its size, its margin and the Swiss cross."""

from collections.abc import Iterator
from itertools import product
from math import ceil

from qrconform.geometry import Box
from qrconform.model.findings import Finding, finding
from qrconform.model.loaded import Picture
from qrconform.profiles.profile import Printing

_SIZE_TOLERANCE = 0.005
"""A size is measured from pixels, and is right to within about this share."""
_TOLERANCE_MM = 0.5
_SCISSORS_MM, _REACH_OF_SCISSORS_MM = 7, 1.5
_QUIET_ZONE = 4
_PIXELS_A_MODULE = 8
_FAINTEST_MARK = 64
"""In shades of grey from the paper."""

# The logo is a white cross on a dark square with a white rim. Its makers differ on whether the rim
# counts towards its size, so the square is 6 or 7 mm. All of these are in units of that 7 mm.
_RIGHT_SQUARES = (0.8, 1.05)
_SOUGHT_SQUARES = [step / 50 for step in range(25, 71)]
_SIDE_WITH_RIM = 1.2
_EDGE = 0.46
# Points in one quadrant, in sides of the dark square from its middle.
_ON_THE_CROSS = ((0, 0), (0, 0.12), (0.12, 0), (0, 0.22), (0.22, 0))
_ON_THE_SQUARE = (
    *((0.2, 0.2), (0.3, 0.3), (0.2, 0.32), (0.32, 0.2)),
    *((_EDGE, along) for along in (0, 0.15, 0.3, _EDGE)),
    *((along, _EDGE) for along in (0, 0.15, 0.3)),
)
_LEAST_CROSS_CONTRAST = 20


def sides_mm(picture: Picture) -> tuple[float, float] | None:
    """The width and height of the symbol as it lies, without its quiet zone."""
    if picture.module_mm is None:
        return None
    lattice = picture.lattice
    scale = picture.module_mm / lattice.pitch
    return abs(lattice.across) * picture.columns * scale, abs(lattice.down) * picture.rows * scale


def check_module_range(
    picture: Picture | None, least: float, most: float, not_judged: list[str]
) -> Iterator[Finding]:
    size = picture.module_mm if picture else None
    if size is None:
        not_judged.append("printed size")
    elif not least * (1 - _SIZE_TOLERANCE) <= size <= most * (1 + _SIZE_TOLERANCE):
        yield _warning(
            "size",
            f"the modules are {size:.3g} mm wide, but should be {least:g} to {most:g} mm at a "
            "retail checkout",
            "change the symbol's size, unless it is for another use",
        )


def check_printing(
    picture: Picture | None, printing: Printing, not_judged: list[str]
) -> Iterator[Finding]:
    """The resolution that a bitmap claims is often not the one at which it is printed."""
    if picture is None:
        not_judged += ["printed size", "Swiss cross"]
        return
    is_document = picture.page is not None and picture.page.is_document
    width = printing.width
    if is_document and (sides := sides_mm(picture)):
        width, height = sides
        if max(abs(side - printing.width) for side in (width, height)) > printing.tolerance:
            is_square = abs(width - height) < printing.tolerance
            size = f"{width:.3g} mm wide" if is_square else f"{width:.3g} x {height:.3g} mm"
            yield _warning(
                "size",
                f"the symbol is {size}, but should be {printing.width:g} mm",
                f"draw it {printing.width:g} x {printing.width:g} mm without its margin, and do "
                "not scale the page",
            )
        yield from _check_margin(picture, width / picture.columns, printing.margin)
    else:
        not_judged.append("printed size")
    yield from _check_cross(picture, printing, width)


def _check_margin(picture: Picture, module_mm: float, margin_mm: float) -> Iterator[Finding]:
    """The quiet zone has its own rule. A file may end after it, if it is not the whole slip."""
    if min(picture.margins) < _QUIET_ZONE - 1:
        return
    marks = _marks_within(picture, (margin_mm - _TOLERANCE_MM) / module_mm)
    if marks is None:
        return
    # The line to cut along lies at the margin's edge, and has a pair of scissors on it.
    is_small = max(marks.width, marks.height) * module_mm / _PIXELS_A_MODULE <= _SCISSORS_MM
    if not is_small or _marks_within(picture, (margin_mm - _REACH_OF_SCISSORS_MM) / module_mm):
        message = f"something is printed within {margin_mm:g} mm of the symbol"
        yield _warning("margin", message, f"keep {margin_mm:g} mm clear on every side")


def _marks_within(picture: Picture, reach: float) -> Box | None:
    """The bounds of what lies beyond the quiet zone, up to so many modules from the symbol."""
    scale, symbol, outer = _PIXELS_A_MODULE, Box(0, 0, picture.columns, picture.rows), ceil(reach)
    corner = picture.lattice.straighten(picture.image, Box(-1, -1, 0, 0), 1, 255)
    paper = corner.tobytes()[0]
    around = picture.lattice.straighten(picture.image, symbol.grown(outer), scale, paper)
    whole = Box(0, 0, *around.size)
    around.paste(paper, whole.grown((_QUIET_ZONE - outer) * scale))
    ring = around.crop(whole.grown(round((reach - outer) * scale)))
    marks = ring.point([abs(shade - paper) >= _FAINTEST_MARK for shade in range(256)]).getbbox()
    return Box(*marks) if marks else None


def _check_cross(picture: Picture, printing: Printing, width_mm: float) -> Iterator[Finding]:
    """A cross that was scaled with the symbol has no fault of its own."""
    square, size = _dark_square(picture, printing), f"{printing.cross:g} x {printing.cross:g} mm"
    if square is None:
        if picture.is_rendering:
            hint = f"print the cross of {size} over its middle"
            yield _warning("cross", "the symbol has no Swiss cross", hint)
        return
    least, most = _RIGHT_SQUARES
    printed = square * width_mm / printing.width
    if picture.is_rendering and not any(least <= each <= most for each in (square, printed)):
        message = f"the Swiss cross is too {'small' if printed < least else 'large'}"
        yield _warning("cross", message, f"draw it {size}, with its white rim")


def cover_of(picture: Picture, printing: Printing) -> float:
    """The share of the symbol's width that its cross may hide. A wrong size is only a warning."""
    square = _dark_square(picture, printing) or (0 if picture.is_rendering else 1)
    side = max(square * _SIDE_WITH_RIM, 1) * printing.cross + _TOLERANCE_MM
    return side / printing.width


def _dark_square(picture: Picture, printing: Printing) -> float | None:
    """The side of the dark square with a light cross in the symbol's middle, if there is one."""
    for square in reversed(_SOUGHT_SQUARES):
        side = square * printing.cross / printing.width
        cross, ground = (_shades(picture, side, each) for each in (_ON_THE_CROSS, _ON_THE_SQUARE))
        if min(cross) - max(ground) >= _LEAST_CROSS_CONTRAST:
            return 2 * _EDGE * square
    return None


def _shades(picture: Picture, side: float, points: tuple[tuple[float, float], ...]) -> list[int]:
    shades, point_at = [], picture.warped or picture.lattice.point
    for (x, y), across, down in product(points, (-side, side), (-side, side)):
        point = point_at((0.5 + x * across) * picture.columns, (0.5 + y * down) * picture.rows)
        is_inside = Box(0, 0, *picture.image.size).holds(point)
        shade = picture.image.getpixel((int(point.real), int(point.imag))) if is_inside else 0
        assert isinstance(shade, int)
        shades.append(shade)
    return shades


def _warning(cause: str, message: str, hint: str) -> Finding:
    return finding("profile.symbol", message, severity="warning", hint=hint, cause=cause)
