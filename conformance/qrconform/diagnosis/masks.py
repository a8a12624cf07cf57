"""Wrong ways to mask."""

from collections.abc import Iterator
from functools import reduce
from operator import xor

from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD, mask_modules
from qrreference.symbology import Version

_FEWEST_REPEATS = 3


def wrong_masks(version: Version, mask: int) -> Iterator[tuple[str, str, Modules]]:
    """The cause, the hint and the inverted modules of each way to get this mask wrong."""
    grid, pattern = version.grid, version.symbology.masks[mask]
    condition = MASK_CONDITIONS[pattern]
    yield "no-mask", "no mask was applied at all", 0
    hint = "row and column are swapped in the mask condition: i is the row and j the column"
    yield "transposed-mask", hint, grid.tile(lambda i, j: condition(j, i), MASK_PERIOD)
    hint = "the mask is inverted: a module is flipped where the condition is true"
    yield "inverted-mask", hint, grid.tile(lambda i, j: not condition(i, j), MASK_PERIOD)
    hint = "the mask is shifted: rows and columns count from 0 at the symbol's top left module"
    yield "one-based-mask", hint, grid.tile(lambda i, j: condition(i + 1, j + 1), MASK_PERIOD)
    zone = version.symbology.quiet_zone
    yield "shifted-mask", hint, grid.tile(lambda i, j: condition(i + zone, j + zone), MASK_PERIOD)
    for other in version.symbology.masks.keys() - {mask}:
        hint = f"mask {other} was applied as well, as when a trial mask is not taken off again"
        yield "several-masks", hint, mask_modules(version, mask) ^ mask_modules(version, other)
    hint = "every mask up to this one was applied, as when trial masks are not taken off again"
    tried = (mask_modules(version, other) for other in version.symbology.masks if other <= mask)
    yield "several-masks", hint, reduce(xor, tried)
    for other, its_condition in enumerate(MASK_CONDITIONS):
        if other not in version.symbology.masks.values():
            hint = (
                f"QR Code's pattern {other} was applied; this mask is QR Code's pattern {pattern}"
            )
            yield "foreign-mask", hint, grid.tile(its_condition, MASK_PERIOD)


def is_like_a_mask(modules: Modules, version: Version, known: Modules) -> bool:
    """Whether, within `known`, the modules repeat as every mask condition does."""
    grid, known = version.grid, known & function_patterns(version).free
    repeated = 0
    for step, reach in (grid.across, 6), (grid.down, MASK_PERIOD):
        both = known & known >> step * reach
        if step == grid.across:
            both &= grid.box(0, 0, grid.height, grid.width - reach)
        if (modules ^ modules >> step * reach) & both:
            return False
        repeated += (modules & both).bit_count()
    return repeated >= _FEWEST_REPEATS
