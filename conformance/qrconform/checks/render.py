"""The rules about how a symbol is drawn, as opposed to its matrix."""

from collections.abc import Iterator

from qrconform.checks.quiet_zone import check_margins, check_quiet_zone
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import View
from qrconform.model.loaded import Loaded, Picture

LOWEST_CONTRAST = 0.4
MOST_UNEVENNESS = 0.25
"""As a share of a module. One pixel is mere rounding, unless it doubles a module."""
MOST_STRETCH = 0.1
_SIZE_TOLERANCE = 0.005
"""A module's size is measured from pixels, and is right to within about this share."""
_MIRROR_HINTS = (
    "rows and columns may be exchanged: a matrix is indexed [row][column], or [y][x]",
    "left and right are exchanged, as when each row is written from its last module, or a "
    "byte from its lowest bit",
    "rows and columns may be exchanged, with both counted from the far end",
    "it is upside down, as from the y axis of PDF and EPS, which points up",
)
"""By the quarter turns that set the symbol upright."""


def check_appearance(loaded: Loaded, view: View) -> Iterator[Finding]:
    if view.mirrored:
        hint = _MIRROR_HINTS[view.quarter_turns]
        if loaded.picture and not loaded.picture.is_rendering:
            hint = "if the camera did not mirror it, look at how it was drawn or printed"
        yield finding("render.mirrored", "the symbol is mirrored", hint=hint)
    if view.reversed and loaded.polarity_is_known:
        advice = None if loaded.picture or loaded.margins else "in a matrix, 1 is dark"
        yield finding("render.reversed", "the symbol is light on dark", hint=advice)
    if loaded.picture:
        yield from check_picture(loaded.picture, view)
    elif loaded.margins and (narrow := check_margins(loaded.margins, view.version.symbology)):
        yield narrow


def check_picture(picture: Picture, view: View) -> list[Finding]:
    found = [check_quiet_zone(picture, view)]
    if shows_its_looks(picture):
        found += [_contrast(picture), _module_size(picture) or _shown_size(picture)]
    return [each for each in found if each]


def shows_its_looks(picture: Picture) -> bool:
    """Seen at a slant, a symbol owes its contrast and its shape to the camera too."""
    return picture.warped is None or (picture.page is not None and picture.page.is_vector)


def check_physical_size(picture: Picture | None, least_mm: float) -> Iterator[Finding]:
    size, expected = picture.module_mm if picture else None, f"{least_mm:g} mm or more"
    if size is None:
        message = "the file has no physical size, so its modules may be printed at any"
        hint = "verify the PDF that is printed, an SVG sized in mm, or an image with a resolution"
        yield finding("request.size", message, expected=expected, hint=hint, cause="no-size")
    elif size < least_mm * (1 - _SIZE_TOLERANCE):
        yield finding(
            "request.size",
            "the modules are too small",
            expected=expected,
            actual=f"{size:.3g} mm",
            hint="draw the symbol larger, or shorten the data so that a smaller version holds it",
        )


def _contrast(picture: Picture) -> Finding | None:
    if picture.contrast >= LOWEST_CONTRAST:
        return None
    return finding(
        "render.contrast",
        "dark and light modules are close in brightness",
        expected=f"a difference of {LOWEST_CONTRAST:.0%} or more",
        actual=f"{int(100 * picture.contrast)}%",
        hint="readers see brightness, not hue: darken the one colour or lighten the other",
    )


def _module_size(picture: Picture) -> Finding | None:
    width, height = abs(picture.lattice.across), abs(picture.lattice.down)
    pitch = picture.lattice.pitch
    # Rounding the size of the picture may add a pixel to the symbol's shorter side.
    if abs(width - height) > MOST_STRETCH * pitch + 1 / min(picture.rows, picture.columns):
        return finding(
            "render.module-size",
            "the modules are not square",
            expected="equal width and height",
            actual=f"{width:.3g} x {height:.3g} pixels",
            hint="scale the width and the height by the same factor",
        )
    if picture.unevenness > max(1, MOST_UNEVENNESS * pitch) or (picture.unevenness and pitch < 2):
        return finding(
            "render.module-size",
            "the modules are uneven in size",
            expected="modules of one size",
            actual=f"{pitch:.3g} pixels on average, differing by {picture.unevenness:.2g}",
            hint="draw each module with the same whole number of pixels",
        )
    return None


def _shown_size(picture: Picture) -> Finding | None:
    if picture.page is None or picture.page.as_shown is None:
        return None
    pitch = picture.lattice.pitch * picture.page.as_shown().width / picture.image.width
    if pitch >= 1 - _SIZE_TOLERANCE:
        return None
    return finding(
        "render.module-size",
        "at the file's own size, a module is less than a pixel wide",
        expected="1 pixel or more",
        actual=f"{pitch:.2g} pixels",
        hint="set a larger width and height, or leave them to the page",
    )
