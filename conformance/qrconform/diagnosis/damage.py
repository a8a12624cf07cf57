"""What to say of wrong codewords that no known mistake explains: only what the symbol shows."""

from collections.abc import Sequence

from qrconform.checks.repair import wrong_codewords
from qrconform.diagnosis.codewords import data_of
from qrconform.wording import count, ranges
from qrreference.decoding.correction import is_intact
from qrreference.grid import Modules
from qrreference.reed_solomon import check_codewords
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


def where_it_lies(damage: Modules, version: Version, is_data_right: bool) -> str | None:
    """What the wrong modules share: a narrow band of rows or columns, or the check codewords."""
    rows, columns = map(set, zip(*version.grid.positions(damage), strict=True))
    if damage.bit_count() == 1:
        return f"the one wrong module is at row {min(rows)}, column {min(columns)}"
    bands = [
        f"{noun}{'s' * (len(lines) > 1)} {ranges(lines)}"
        for noun, lines in (("row", rows), ("column", columns))
        if max(lines) - min(lines) < _NARROW_BAND
    ]
    facts = ["the data is right, and only check codewords are wrong"] * is_data_right
    facts += [f"every wrong module lies in {' and '.join(bands)}"] * bool(bands)
    return "; ".join(facts) or None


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


def wrong_division(blocks: Sequence[Block], is_data_confirmed: bool) -> str | None:
    """A wrong division spoils nearly every check codeword of a block, and nothing else.

    So does a change to the data, which only the request or intact blocks beside it rule out.
    """
    broken = [block for block in blocks if not is_intact(block)]
    right = [Block(block.data, check_codewords(block.data, len(block.ecc))) for block in broken]
    spoilt = sum(map(wrong_codewords, broken, right))
    is_right_at_first = all(a.ecc[0] == b.ecc[0] for a, b in zip(broken, right, strict=True))
    if is_right_at_first or 4 * spoilt < 3 * len(broken) * len(broken[0].ecc):
        return None
    if all(block.data[0] == 0 for block in broken):
        return "every wrong block starts with a zero codeword, and zero has no logarithm"
    if len(broken) < len(blocks):
        wrong = [number for number, block in enumerate(blocks) if not is_intact(block)]
        return (
            f"the placement is right, since only block{'s' * (len(wrong) > 1)} {ranges(wrong)} "
            "went wrong: look at what goes into the Reed-Solomon division, and at what comes out"
        )
    if is_data_confirmed:
        return (
            "every data codeword is right and in its place, and the fault starts with the first "
            "check codeword: look at how the Reed-Solomon codewords are computed and ordered"
        )
    return None
