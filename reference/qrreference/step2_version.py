"""Step 2: find the smallest version that holds the segments."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

from qrreference.errors import DataTooLongError, EncodeError
from qrreference.segment import BYTE, DATA_MODES, NUMERIC, Segment, data_bit_length
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import LEVELS, StreamFormat, Version

# The count fields widen as versions grow, so the best segments depend on the version.
Segmenter: TypeAlias = Callable[[StreamFormat], tuple[Segment, ...]]


def bit_length(segments: Sequence[Segment], stream: StreamFormat) -> int:
    """The bits that the segments take, with their mode indicators and counts."""
    total = 0
    for segment in segments:
        if segment.mode not in stream.indicators:
            raise EncodeError(
                f"the data needs the mode {segment.mode}, but this version has only "
                f"{', '.join(stream.indicators)}; every QR Code version has them all"
            )
        total += stream.header_length(segment.mode) + segment.bit_length
    return total


def most_characters(mode: str, version: Version, level: str) -> int:
    """How many characters fit in one segment (ISO/IEC 18004:2015, Table 7)."""
    room = version.capacities[level].data_bits - version.stream.header_length(mode)
    count = room * 6 // data_bit_length(mode, 6)
    return count if data_bit_length(mode, count) <= room else count - 1


def smallest_version(
    segmenter: Segmenter, versions: Sequence[Version], level: str
) -> tuple[Version, tuple[Segment, ...]]:
    found = _first_fit(segmenter, versions, level)
    if found is None:
        raise _too_long(segmenter, versions, level)
    return found


def _first_fit(
    segmenter: Segmenter, versions: Sequence[Version], level: str
) -> tuple[Version, tuple[Segment, ...]] | None:
    # No count field overflows before its version does, so the bits are the only limit.
    stream, needed = None, 0
    for version in versions:
        if version.stream is not stream:
            try:
                segments = segmenter(version.stream)
                stream, needed = version.stream, bit_length(segments, version.stream)
            except EncodeError:
                continue  # The smallest Micro versions lack some modes.
        if needed <= version.capacities[level].data_bits:
            return version, segments
    return None


def _too_long(segmenter: Segmenter, versions: Sequence[Version], level: str) -> EncodeError:
    """The error that says what would fit. Any cause other than length is raised as it is."""
    largest = max(versions, key=lambda version: version.capacities[level].data_bits)
    segments = segmenter(largest.stream)
    needed = bit_length(segments, largest.stream)
    modes = {segment.mode for segment in segments if segment.mode in DATA_MODES}
    mode = (
        modes.pop() if len(modes) == 1 else BYTE if BYTE in largest.stream.indicators else NUMERIC
    )
    message = (
        f"the data takes {needed} bits, but version {largest.name} at level {level} holds "
        f"{largest.capacities[level].data_bits} "
        f"({most_characters(mode, largest, level)} characters in {mode} mode)"
    )
    for lower in LEVELS[LEVELS.index(level) :: -1]:
        family = [each for each in VERSIONS_OF[largest.symbology.name] if lower in each.capacities]
        if found := _first_fit(segmenter, family, lower):
            return DataTooLongError(f"{message}; it fits version {found[0].name} at level {lower}")
    return DataTooLongError(f"{message}; no single {largest.symbology.title} symbol holds it")
