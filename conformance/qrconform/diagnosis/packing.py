"""Wrong ways to pack a segment's characters into bits."""

from collections.abc import Callable, Iterator

from qrconform.diagnosis.mistake import Mistake
from qrreference import Segment
from qrreference.segment import ALPHANUMERIC, BYTE, GROUP_BITS, NUMERIC


def wrong_packings(segment: Segment) -> Iterator[tuple[Mistake, str]]:
    """Each mistake that changes this segment, with the bits that it gives."""
    groups = [bits for _, bits in segment.groups]
    for cause, hint, pack in _packings(segment.mode):
        if (packed := "".join(map(pack, groups))) != segment.bits:
            yield Mistake("stream.segment", cause, hint), packed


def _packings(mode: str) -> Iterator[tuple[str, str, Callable[[str], str]]]:
    if mode in (NUMERIC, ALPHANUMERIC):
        *shorter, whole = GROUP_BITS[mode][1:]
        hint = f"a shorter last group takes {' or '.join(map(str, shorter))} bits, not {whole}"
        yield "last-group-width", hint, lambda bits: bits.zfill(whole)
    if mode == NUMERIC:
        hint = "a group's width follows from its number of digits, leading zeros included"
        yield "width-by-value", hint, _as_wide_as_its_digits
    if mode in (NUMERIC, ALPHANUMERIC, BYTE):
        hint = "leading zero bits are dropped; every group is filled up to its width"
        yield "no-zero-fill", hint, lambda bits: f"{int(bits, 2):b}"


def _as_wide_as_its_digits(bits: str) -> str:
    value = int(bits, 2)
    return f"{value:b}".zfill(GROUP_BITS[NUMERIC][len(str(value))])
