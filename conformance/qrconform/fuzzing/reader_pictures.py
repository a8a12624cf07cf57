"""The pictures of `fuzz --reader`, within the ranges that the suite requires or offers."""

from qrconform.cases.picture_kinds import (
    DARKEST_LIGHT,
    LARGEST_SCALE,
    LIGHTEST_DARK,
    SMALLEST_SCALE,
)
from qrconform.fuzzing.choices import Choices
from qrconform.fuzzing.trimming import Fields
from qrconform.model.reader_picture import QUIET_ZONE, WHITE
from qrreference.symbology import Version

_WIDEST_MARGIN = 40
_WIDEST_SYMBOL = 800
"""In pixels. Larger pictures would only slow the search."""
_OTHER_TEXTS = ("2", "SECOND", "https://example.com/second")


def picture(choose: Choices, version: Version, may_be_transparent: bool) -> Fields:
    largest = min(LARGEST_SCALE, _WIDEST_SYMBOL // version.width)
    fields: Fields = {"scale": choose.between(SMALLEST_SCALE, largest)}
    if choose.one_in(2):
        fields["margin"] = [choose.between(QUIET_ZONE, _WIDEST_MARGIN) for _ in range(4)]
    if choose.one_in(3):
        fields["odd"] = True
    if choose.one_in(3):
        fields["dark"] = choose.between(0, LIGHTEST_DARK)
        fields["light"] = WHITE - choose.between(0, WHITE - DARKEST_LIGHT)
    if choose.one_in(3):
        optional: list[Fields] = [
            {"margin": choose.between(0, QUIET_ZONE - 1)},
            {"scale": choose.between(10 * SMALLEST_SCALE, 10 * largest) / 10},
            {"tilt": choose.between(1, 359)},
            {"others": [choose.among(_OTHER_TEXTS)]},
            *[{"transparent": True}] * may_be_transparent,
        ]
        fields |= choose.among(optional)
    return fields


def no_symbol(choose: Choices) -> Fields:
    width, height = (choose.between(1, choose.among([8, 120, 600])) for _ in range(2))
    scale = choose.between(1, 8)
    fields: Fields = {"width": width, "height": height, "scale": scale}
    if choose.one_in(2):
        fields["noise"] = choose.between(0, 9999)
    else:
        fields["grey"] = WHITE - choose.between(0, WHITE)
    fields["finders"] = [
        [choose.between(0, side) - scale for side in (width, height)]
        for _ in range(choose.among([0, 3, 3, 1, 2, 4, 12]))
    ]
    return fields
