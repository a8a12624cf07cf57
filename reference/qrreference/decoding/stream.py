"""Step 3 backwards: the bit stream is segments in a legal order, and then exactly the padding."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from qrreference.decoding.segments import parse_segments
from qrreference.errors import DecodeError
from qrreference.segment import DATA_MODES, FNC1_FIRST, FNC1_SECOND, STRUCTURED_APPEND, Segment
from qrreference.step3_padding import concatenate, pad
from qrreference.symbology import Version


class BadHeader(NamedTuple):
    place: int
    """Its index among the segments."""
    kind: Literal["misplaced-fnc1", "misplaced-part", "part-position"]
    problem: str


def read_segments(bits: str, version: Version, level: str) -> tuple[list[Segment], int]:
    """The segments, and the bit after the last one."""
    parsed = parse_segments(bits, version.stream)
    if header := next(bad_headers(parsed.segments), None):
        raise DecodeError("segments", header.problem)
    if bad := parsed.error:
        reason = (
            f"the segment at bit {parsed.end} has {bad.problem} "
            f"(at bit {bad.bit}: expected {bad.expected}, found {bad.actual})"
        )
        raise DecodeError("segments", reason)
    if parsed.segments or is_well_padded(bits, parsed.end, version, level):
        return parsed.segments, parsed.end
    return lone_empty_segment(bits, version, level) or ([], 0)


def lone_empty_segment(bits: str, version: Version, level: str) -> tuple[list[Segment], int] | None:
    """In Micro QR an empty numeric segment looks like a terminator. Only the padding shows it."""
    segments = [Segment.numeric("")]
    written = concatenate(segments, version)
    return (segments, len(written)) if pad(written, version, level).bits == bits else None


def bad_headers(segments: Sequence[Segment]) -> Iterator[BadHeader]:
    """Structured append comes first, and FNC1 once, before the data (7.4.8 and 8.1).

    The ECI should come between them. Readers take it after FNC1 too, where zint writes it.
    """
    modes_so_far: set[str] = set()
    for place, segment in enumerate(segments):
        if segment.mode == STRUCTURED_APPEND:
            index, total, _ = segment.values
            if place > 0:
                problem = "a structured-append header is not at the start"
                yield BadHeader(place, "misplaced-part", problem)
            elif index >= total:
                problem = f"the structured-append position {index} is not below the total {total}"
                yield BadHeader(place, "part-position", problem)
        elif segment.mode in (FNC1_FIRST, FNC1_SECOND):
            if modes_so_far.intersection((FNC1_FIRST, FNC1_SECOND)):
                yield BadHeader(place, "misplaced-fnc1", "FNC1 is repeated")
            elif modes_so_far.intersection(DATA_MODES):
                yield BadHeader(place, "misplaced-fnc1", "FNC1 comes after data")
        modes_so_far.add(segment.mode)


def is_well_padded(bits: str, end: int, version: Version, level: str) -> bool:
    """Whether the data bits are what step 3 makes of their first `end`."""
    return pad(bits[:end], version, level).bits == bits


def check_padding(bits: str, end: int, version: Version, level: str) -> None:
    if not is_well_padded(bits, end, version, level):
        raise DecodeError("padding", f"the bits after the last segment, from bit {end}, are wrong")
