"""A zigzag that falls out of step, as shown beside the bits that it should have carried."""

from operator import ne

from qrconform.model.findings import first_difference
from qrconform.wording import count
from qrreference.grid import Position
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import placed_bits, zigzag
from qrreference.symbology import Version

_LONGEST_SLIP = 40
_RUN = 28
"""So many bits in a row do not match by chance."""
# Bits that are out of step are wrong half of the time. Damage and wrong blocks spoil fewer.
_LEAST_WRONG_SHARE = 0.35


def explain_slip(codewords: bytes, placed: str, version: Version, level: str) -> str | None:
    """The hint, if after their first difference the placed bits go on early or late."""
    capacity = version.capacities[level]
    expected = placed_bits(codewords, capacity)
    first = first_difference(expected, placed)
    if not _stays_out_of_step(expected[first:], placed[first:]):
        return None
    # Other segments shift the data too. Only the check codewords show that it is this data.
    if not _holds_a_run_of(expected[capacity.data_bits :], placed):
        return None
    # A pattern in the way loses or adds bits a few at a time, so the steady run may come later.
    for start in range(first, min(first + 2 * _LONGEST_SLIP, len(expected) - _RUN), 4):
        run = expected[start : start + _RUN]
        nearby = max(start - _LONGEST_SLIP, 0), start + _LONGEST_SLIP + _RUN
        found = placed.find(run, *nearby)
        # Pad codewords and zeros repeat, and so match themselves anywhere.
        is_unique = expected.find(run, *nearby) == expected.rfind(run, *nearby)
        if is_unique and found != -1 and _stays_out_of_step(run, placed[start:]):
            if capacity.data_bits % 8 == found - start == 4 and first >= capacity.data_bits:
                return "the last data codeword of M1 and M3 takes 4 modules, not 8"
            return _describe(found - start, zigzag(version)[first], version)
    return None


def _stays_out_of_step(expected: str, placed: str) -> bool:
    return sum(map(ne, expected, placed)) >= _LEAST_WRONG_SHARE * len(expected)


def _holds_a_run_of(check_bits: str, placed: str) -> bool:
    runs = (check_bits[start : start + _RUN] for start in range(0, len(check_bits) - _RUN + 1, 4))
    return any(run in placed for run in runs if run.count("1") > _RUN // 4)


def _describe(slip: int, position: Position, version: Version) -> str:
    row, column = position
    hint = (
        f"the bits are in step up to row {row}, column {column}, and then come "
        f"{count(abs(slip), 'place')} {'late' if slip > 0 else 'early'}"
    )
    if slip % 8 == 0:
        return f"{hint}, which is {count(abs(slip) // 8, 'whole codeword')}"
    if slip > 0:
        return f"{hint}, as if modules were skipped"
    around = version.grid.box(row - 2, column - 2, 5, 5)
    near = [kind for kind, area in function_patterns(version).areas.items() if area & around]
    beside = f"; the zigzag meets the {near[0]} area there" if len(near) == 1 else ""
    return f"{hint}, as if some were lost{beside}"
