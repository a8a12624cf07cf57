"""Wrong ways to mask."""

from collections.abc import Collection, Iterator
from functools import lru_cache, reduce
from operator import xor
from typing import NamedTuple

from qrconform.diagnosis.mistake import Mistake
from qrconform.model.findings import Finding, finding
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD
from qrreference.symbology import Version

_FEWEST_REPEATS = 3


@lru_cache(maxsize=64)
def whole_mask(version: Version, mask: int) -> Modules:
    """Over the function patterns too, since a wrong placement may put codewords there."""
    return version.grid.tile(MASK_CONDITIONS[version.symbology.masks[mask]], MASK_PERIOD)


@lru_cache(maxsize=64)
def wrong_masks(version: Version, mask: int) -> list[tuple[Mistake, Modules]]:
    """Each way to get this mask wrong, with the modules that it inverts."""
    return [
        (Mistake("mask.applied", cause, hint), inverted)
        for cause, hint, inverted in _wrong_masks(version, mask)
    ]


def other_mask(version: Version, declared: int, applied: int) -> Mistake:
    hint = f"the data is masked with mask {applied}; the format bits must name the same one"
    if version.symbology.name == "qr" and {applied, declared} == {1, 2}:
        hint += " (masks 1 and 2 become each other when row and column are swapped)"
    return Mistake("mask.applied", "other-mask", hint)


class Masking(NamedTuple):
    mask: int
    """The one that the encoder meant."""
    mistake: Mistake | None
    inverted: Modules


def maskings(version: Version, named: Collection[int]) -> Iterator[Masking]:
    """The likeliest first, given the masks that the format information may be meant to name."""
    masks = version.symbology.masks
    for mask in named:
        yield Masking(mask, None, whole_mask(version, mask))
    for mask in named:
        for other in masks.keys() - named:
            yield Masking(mask, other_mask(version, mask, other), whole_mask(version, other))
        yield from (Masking(mask, *each) for each in wrong_masks(version, mask))


def mask_fault(version: Version, masking: Masking, is_declared: bool = True) -> Finding:
    """`is_declared` says whether the format information names the mask without a fault."""
    mask, mistake, inverted = masking
    wrong = (inverted ^ whole_mask(version, mask)) & function_patterns(version).free
    applied = (n for n in version.symbology.masks if inverted == whole_mask(version, n))
    return finding(
        "mask.applied",
        f"the format information declares mask {mask}, but the data is masked otherwise"
        if is_declared
        else "the data is masked with none of the standard's masks, or not with the one meant",
        expected=f"mask {mask}" if is_declared else None,
        actual=next((f"mask {n}" for n in applied), "another pattern") if is_declared else None,
        modules=version.grid.positions(wrong),
        hint=mistake and mistake.hint,
        cause=mistake and mistake.cause,
    )


def _wrong_masks(version: Version, mask: int) -> Iterator[tuple[str, str, Modules]]:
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
        yield "several-masks", hint, whole_mask(version, mask) ^ whole_mask(version, other)
    hint = "every mask up to this one was applied, as when trial masks are not taken off again"
    tried = (whole_mask(version, other) for other in version.symbology.masks if other <= mask)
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
