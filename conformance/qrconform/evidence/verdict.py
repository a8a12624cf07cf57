"""The verdict on the modules of a picture. Only this function can prove or excuse one."""

from typing import NamedTuple

from qrconform.checks.repair import FULL_CAPACITY
from qrconform.evidence.regions import central_square, coverable
from qrconform.evidence.styles import corners
from qrconform.model.requirements import Requirements
from qrreference.grid import Modules
from qrreference.symbology import Version


class Established(NamedTuple):
    """What has been seen of the modules of one symbol."""

    version: Version
    damage: float
    """The share of its correction capacity, in percent, that the worst block uses."""
    clear: Modules
    """Plainly dark or plainly light."""
    right: Modules
    """Of the colour that they have in the corrected symbol."""
    covered: Modules
    """Under a logo, or under dirt, glare or blur."""
    rounded: Modules
    """Cut by the curve of a styled pattern."""


def proved_modules(seen: Established, requirements: Requirements) -> Modules:
    proved = seen.clear & seen.right
    covered = seen.covered & coverable(seen.version)
    if requirements.max_damage is not None and seen.damage <= requirements.max_damage:
        proved |= covered
    if requirements.central_cover is not None and seen.damage <= FULL_CAPACITY:
        proved |= covered & central_square(seen.version.grid, requirements.central_cover)
    if requirements.allow_styled:
        proved |= seen.rounded & corners(seen.version)
    return proved
