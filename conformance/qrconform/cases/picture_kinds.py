"""The ways in which a picture differs from the usual one, and which of them a reader must bear.

A kind is required only as far as zxing-cpp and another outside reader read it; the tests hold that.
"""

from collections.abc import Iterator

from qrconform.model.reader_picture import BLACK, QUIET_ZONE, USUAL, WHITE, Picture
from qrconform.model.settings import Feature

SMALLEST_SCALE, LARGEST_SCALE = 3, 20
LIGHTEST_DARK, DARKEST_LIGHT = 80, 176


def optional_kinds(picture: Picture) -> list[Feature]:
    applies: dict[Feature, object] = {
        "small-margin": min(picture.margins) < QUIET_ZONE,
        "resampled": picture.scale % 1,
        "tilted": picture.tilt,
        "several": picture.others,
        "transparent": picture.transparent,
    }
    return [feature for feature in applies if applies[feature]]


def ordinary_kinds(picture: Picture) -> Iterator[tuple[str, Picture]]:
    """Each by its name, with a picture that is of that kind alone."""
    # Every symbol has an odd number of modules, so an odd scale makes an odd size too.
    if picture.odd or picture.scale % 2 == 1:
        yield "odd-size", Picture(odd=True)
    if (picture.dark, picture.light) != (BLACK, WHITE):
        yield "grey", Picture(dark=picture.dark, light=picture.light)
    top, right, bottom, left = (max(margin, QUIET_ZONE) for margin in picture.margins)
    if (top, right, bottom, left) != USUAL.margins:
        yield _name_of_canvas(top, right, bottom, left), Picture(margin=(top, right, bottom, left))
    if picture.scale != USUAL.scale and not picture.scale % 1:
        name = "small-modules" if picture.scale < USUAL.scale else "large-modules"
        yield name, Picture(scale=picture.scale)


def _name_of_canvas(top: int, right: int, bottom: int, left: int) -> str:
    if left + right != top + bottom:
        return "wide" if left + right > top + bottom else "tall"
    return "large-margin" if (top, left) == (bottom, right) else "off-centre"


def doubts_about(picture: Picture) -> Iterator[str]:
    if not SMALLEST_SCALE <= picture.scale <= LARGEST_SCALE:
        yield f"a picture at {picture.describe_scale()}"
    if picture.dark > LIGHTEST_DARK or picture.light < DARKEST_LIGHT:
        yield f"a picture in grey {picture.dark} on {picture.light}"
