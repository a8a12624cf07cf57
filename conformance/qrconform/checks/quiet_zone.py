"""The quiet zone: whether it is wide enough, and whether what lies in it stops a reader."""

from bisect import bisect
from itertools import accumulate
from typing import TYPE_CHECKING

from msgspec.structs import replace

from qrconform.checks import scanning
from qrconform.geometry import Box
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import View
from qrconform.model.loaded import Margins, Picture
from qrconform.wording import listed
from qrconform.zxing import Scan
from qrreference.symbology import Symbology

if TYPE_CHECKING:
    from PIL.Image import Image

_SURROUNDINGS = 8
"""In modules. Both reads of the trial see this much of the page."""
_BLURRED_EDGE = 0.5
"""In modules. What lies nearer than this may be the symbol's own edge."""


def check_margins(margins: Margins, symbology: Symbology, tolerance: float = 0) -> Finding | None:
    needed = symbology.quiet_zone
    narrow = [
        side
        for side, margin in zip(Margins._fields, margins, strict=True)
        if margin < needed - tolerance
    ]
    if not narrow:
        return None
    where = "on every side" if len(narrow) == 4 else f"at the {listed(narrow)}"
    narrowest = round(2 * min(margins)) / 2
    return finding(
        "render.quiet-zone",
        f"the quiet zone is too narrow {where}",
        expected=f"{needed} modules or more",
        actual=f"{narrowest:g} module{'' if narrowest == 1 else 's'}",
        hint=f"set the border or margin to {needed} modules, unless the page provides that space",
    )


def check_quiet_zone(picture: Picture, view: View) -> Finding | None:
    """A margin that the file lacks is a warning, since the page may provide it."""
    symbology = view.version.symbology
    # Resizing and JPEG move an edge by a pixel or so, but a whole module must always count.
    tolerance = min(0.75, 0.25 + 1 / picture.lattice.pitch)
    narrow = check_margins(picture.margins, symbology, tolerance)
    if narrow is None or not _is_stopped_by_marks(picture, view):
        return narrow
    return replace(
        narrow,
        severity="error",
        message=f"{narrow.message}, and what lies in it keeps zxing-cpp from reading the symbol",
        hint=f"keep {symbology.quiet_zone} modules around the symbol in the colour of its "
        "background; zxing-cpp reads it then",
        cause="marks",
    )


def _is_stopped_by_marks(picture: Picture, view: View) -> bool:
    """Whether the symbol reads with its quiet zone wiped, and not without.

    In uneven light, a shadow cannot be told from a mark.
    """
    if picture.certainty and not picture.certainty.is_evenly_lit:
        return False
    if scanning.read_as_drawn(picture):
        return False
    page = picture.page
    shown = page.as_shown() if page and page.as_shown else picture.image
    scale = shown.width / picture.image.width
    around = picture.box_at(scale, _SURROUNDINGS).within(Box(0, 0, *shown.size))
    marked, box = shown.crop(around), picture.box_at(scale).shifted(-around.left, -around.top)

    def zone(inner: float) -> "Image":
        edges = (picture.corners_at(scale, by) for by in (view.version.symbology.quiet_zone, inner))
        return _ring(around, *edges)

    ink, paper = _extreme_greys(marked.crop(box))[:: -1 if view.reversed else 1]
    greys = [grey for grey, pixels in enumerate(marked.histogram(zone(_BLURRED_EDGE))) if pixels]
    if not any(abs(grey - ink) < abs(grey - paper) for grey in greys):
        return False
    wiped = marked.copy()
    wiped.paste(paper, mask=zone(0))
    return not Scan(marked).read_in(box) and bool(Scan(wiped).read_in(box))


def _ring(box: Box, outer: list[complex], inner: list[complex]) -> "Image":
    """A mask of the box, for the pixels between two outlines."""
    from PIL import Image, ImageDraw

    mask = Image.new("L", (box.width, box.height))
    for corners, fill in (outer, 255), (inner, 0):
        middle = sum(corners) / len(corners)
        # Pillow fills the pixels that an outline touches, the right and bottom ones too.
        xs = [round(at.real) - box.left - (at.real > middle.real) for at in corners]
        ys = [round(at.imag) - box.top - (at.imag > middle.imag) for at in corners]
        ImageDraw.Draw(mask).polygon(list(zip(xs, ys, strict=True)), fill)
    return mask


def _extreme_greys(image: "Image") -> tuple[int, int]:
    """The dark and the light, but for a fifth of the pixels at either end."""
    at_most = list(accumulate(image.histogram()))
    return bisect(at_most, at_most[-1] * 0.2), bisect(at_most, at_most[-1] * 0.8)
