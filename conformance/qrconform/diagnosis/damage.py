"""What to say of wrong codewords that no known mistake explains: only what the symbol shows."""

from collections.abc import Sequence

from qrconform.checks.repair import wrong_codewords
from qrconform.diagnosis.codewords import data_of
from qrconform.model.findings import Finding, finding
from qrconform.wording import count, ranges
from qrreference.decoding.correction import is_intact
from qrreference.grid import Modules
from qrreference.step4_blocks import Block
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import mask_modules
from qrreference.symbology import Version

_NARROW_BAND = 6
_TOO_RARE_FOR_CHANCE = 1e-4


def within_repair(blocks: Sequence[Block], corrected: Sequence[Block], correctable: int) -> str:
    """`correctable` is what the standard guarantees: in small symbols, less than can be done."""
    errors = list(map(wrong_codewords, blocks, corrected))
    worst, share = max(errors), "which is over 100%"
    if worst <= correctable:
        share = f"which uses up {worst / correctable:.0%}"
    return (
        f"{count(sum(errors), 'damaged codeword')} in {count(sum(map(bool, errors)), 'block')} "
        f"of {len(errors)}; block {errors.index(worst)} has {worst}, {share} of its correction "
        "capacity"
    )


def past_repair(blocks: Sequence[Block]) -> str:
    broken = sum(not is_intact(block) for block in blocks)
    return (
        f"the check codewords of {count(broken, 'block')} of {len(blocks)} do not match "
        "the data; the damage is over 100% of the correction capacity"
    )


def unreadable(blocks: Sequence[Block]) -> Finding:
    """The check codewords only show that something is wrong, and not what."""
    return finding(
        "codewords.ecc",
        f"the codewords could not be read: {past_repair(blocks)}",
        hint="unless the symbol is damaged, the reason may be the blocks, their check codewords, "
        "the placement, the mask or the format information",
    )


def where_it_lies(damage: Modules, version: Version) -> str | None:
    """The narrow band of rows or columns that holds every wrong module."""
    rows, columns = map(set, zip(*version.grid.positions(damage), strict=True))
    if damage.bit_count() == 1:
        return f"the one wrong module is at row {min(rows)}, column {min(columns)}"
    bands = [
        f"{noun}{'s' * (len(lines) > 1)} {ranges(lines)}"
        for noun, lines in (("row", rows), ("column", columns))
        if max(lines) - min(lines) < _NARROW_BAND
    ]
    return f"every wrong module lies in {' and '.join(bands)}" if bands else None


def skipped_by_mask(damage: Modules, version: Version, mask: int) -> str | None:
    inverted = mask_modules(version, mask)
    chance = inverted.bit_count() / function_patterns(version).free.bit_count()
    if damage & ~inverted or chance ** damage.bit_count() > _TOO_RARE_FOR_CHANCE:
        return None
    return f"every wrong module is one that mask {mask} inverts, as if the mask skipped them"


def moved_codewords(expected: Sequence[Block], placed: Sequence[Block]) -> str:
    """For blocks that hold the same codewords between them."""
    is_data_right = data_of(expected) == data_of(placed)
    hint = f"some {'check' if is_data_right else 'whole'} codewords changed places"
    pairs = zip(expected, placed, strict=True)
    if any(sorted(b"".join(one)) != sorted(b"".join(other)) for one, other in pairs):
        hint += " between blocks: look at the order of interleaving"
    return hint


def only_check_codewords(blocks: Sequence[Block], is_data_confirmed: bool) -> str | None:
    """For a legal stream. Only the request, or intact blocks beside it, show that it is right."""
    wrong = [number for number, block in enumerate(blocks) if not is_intact(block)]
    if len(wrong) < len(blocks):
        fact = f"only block{'s' * (len(wrong) > 1)} {ranges(wrong)} went wrong"
    elif is_data_confirmed:
        fact = "every data codeword is right and in its place"
    else:
        return None
    return (
        f"{fact}; the reason may be the Reed-Solomon division, what goes into it, or how the "
        "check codewords are placed or masked"
    )
