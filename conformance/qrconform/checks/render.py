"""The rules about a picture, as opposed to its matrix. All are warnings."""

from qrconform.loading.loaded import Margins, Picture
from qrconform.model.findings import Finding, finding
from qrconform.wording import listed
from qrreference.symbology import Symbology

LOWEST_CONTRAST = 0.4
MOST_UNEVENNESS = 0.25
"""As a share of a module. One pixel is mere rounding, unless it doubles a module."""
MOST_STRETCH = 0.1


def check_picture(picture: Picture, symbology: Symbology) -> list[Finding]:
    found = _quiet_zone(picture, symbology), _contrast(picture), _module_size(picture)
    return [each for each in found if each]


def _quiet_zone(picture: Picture, symbology: Symbology) -> Finding | None:
    needed = symbology.quiet_zone
    # Resizing and JPEG move an edge by a pixel or so, but a whole module must always count.
    tolerance = min(0.75, 0.25 + 1 / picture.lattice.pitch)
    narrow = [
        side
        for side, margin in zip(Margins._fields, picture.margins, strict=True)
        if margin < needed - tolerance
    ]
    if not narrow:
        return None
    where = "on every side" if len(narrow) == 4 else f"at the {listed(narrow)}"
    narrowest = round(2 * min(picture.margins)) / 2
    return finding(
        "render.quiet-zone",
        f"the quiet zone is too narrow {where}",
        expected=f"{needed} modules or more",
        actual=f"{narrowest:g} module{'' if narrowest == 1 else 's'}",
        hint=f"set the border or margin to {needed} modules, unless the page provides that space",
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
