"""The masks where the check codewords lie, which the bits of the text do not reach."""

from collections.abc import Sequence, Sized
from functools import reduce
from operator import and_

from qrconform.diagnosis.masks import Masking
from qrconform.diagnosis.measuring.masks import MeasuredMask
from qrconform.diagnosis.measuring.reading import CodewordReader
from qrreference.grid import Modules

_WITNESSES_PAST_CHANCE = 4


def measure_at_check_bits(
    masks: Sequence[MeasuredMask], group_sizes: Sequence[int], reader: CodewordReader
) -> bool:
    """Corrects the masks. True if instead the check bits are off alike under every mask.

    That is a fault of the division, and one that no signature shows.
    """
    witnesses: list[tuple[MeasuredMask, Modules]] = []
    doubtful, are_whole = [], True
    for mask, size in zip(masks, group_sizes, strict=True):
        reading = reader.read(mask.probe, mask)
        wrong = reader.wrong_check_modules(reading)
        # A lone probe of its mask has no signature to show that its division went right.
        if size > 1 and reading.is_sure and mask.known & reader.check_modules:
            witnesses.append((mask, wrong))
            are_whole &= reading.is_whole
        elif wrong:
            doubtful.append(mask)
    in_sight = reduce(and_, (mask.known for mask, _ in witnesses), reader.check_modules)
    errors = [wrong & in_sight for _, wrong in witnesses]
    is_skipped = all(not wrong & ~mask.masking.inverted for mask, wrong in witnesses)
    if len(set(errors)) == 1 and errors[0] and not is_skipped and _are_trusted(masks, witnesses):
        return are_whole  # Bits that are out of sight, as in the header, would do the same.
    # One rare mask with errors is as likely a division that goes wrong for a few texts.
    is_by_chance = sum(map(bool, errors)) == 1 and not errors[0]
    for mask, wrong in witnesses:
        if not is_by_chance:
            mask.measured |= mask.known & reader.check_modules
        if wrong and not is_by_chance:
            mask.masking = Masking(mask.masking.mask, None, mask.masking.inverted ^ wrong)
        doubtful += [mask] * bool(wrong)
    for mask in doubtful:
        mask.known = mask.measured
    return False


def _are_trusted(masks: Sequence[MeasuredMask], witnesses: Sized) -> bool:
    """A pattern that only seems to repeat may go wrong past the data, alike in a few masks."""
    if any(mask.known == mask.measured for mask in masks):
        return False
    return len(witnesses) >= _WITNESSES_PAST_CHANCE or not any(m.is_carried_on for m in masks)
