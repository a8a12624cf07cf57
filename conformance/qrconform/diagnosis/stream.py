"""From the data codewords to the segments, and on to the end of the padding."""

from collections.abc import Sequence
from typing import NamedTuple

from qrconform.checks.payload import holds
from qrconform.checks.stream import HEADER_ORDER, check_stream
from qrconform.diagnosis.codewords import differing_data_modules
from qrconform.diagnosis.counts import explain_count, explain_overrun
from qrconform.diagnosis.padding import ends_well, explain_padding, looks_like_padding
from qrconform.model.findings import Finding, finding, has_error, with_codeword_diff
from qrconform.model.request import Request
from qrreference import Segment
from qrreference.bits import bits_of_bytes, bytes_of_bits
from qrreference.decoding.segments import Parse, parse_segments
from qrreference.decoding.stream import bad_headers, is_well_padded, lone_empty_segment
from qrreference.step3_padding import pad
from qrreference.symbology import Version

# Padding that is read as segments goes astray within this many of them.
_STRAY_SEGMENTS = 8
_HANZI_GB2312 = "1101" + "0001"
_HEADER_HINTS = {
    "misplaced-fnc1": f"FNC1 appears once and governs the whole symbol; {HEADER_ORDER}",
    "misplaced-part": HEADER_ORDER,
    "part-position": "the header holds the position counted from 0, and the total minus 1",
}


class Stream(NamedTuple):
    segments: tuple[Segment, ...] | None
    """None when they could not be read to the end."""
    segment_bits: str | None
    """Their bits as written, if those are well framed."""
    findings: list[Finding]


def _bits(data: bytes, version: Version, level: str) -> str:
    return bits_of_bytes(data)[: version.capacities[level].data_bits]


def is_sound(data: bytes, version: Version, level: str, request: Request | None = None) -> bool:
    """Whether data codewords are a well-framed, well-padded stream of what was asked for."""
    bits = _bits(data, version, level)
    parsed = parse_segments(bits, version.stream)
    return ends_well(bits, parsed, version, level) and (
        request is None or holds(parsed.segments, request)
    )


def is_recognisable(data: bytes, version: Version, level: str) -> bool:
    """Whether data codewords are segments and then padding, right or wrong in a known way."""
    bits = _bits(data, version, level)
    parsed = parse_segments(bits, version.stream)
    if ends_well(bits, parsed, version, level):
        return True
    # Any segment that happens to fill the symbol leaves nothing to recognise.
    ends = (end for end in parsed.ends[-_STRAY_SEGMENTS:] if len(bits) - end >= 16)
    return any(explain_padding(bits, end, version) for end in ends)


def read_stream(data: bytes, version: Version, level: str, request: Request | None) -> Stream:
    bits = _bits(data, version, level)
    parsed = parse_segments(bits, version.stream)
    findings = _header_faults(parsed.segments)
    is_padded = ends_well(bits, parsed, version, level)
    if is_padded and (request is None or holds(parsed.segments, request)):
        return Stream(tuple(parsed.segments), bits[: parsed.end], findings)

    if not parsed.segments and (empty := lone_empty_segment(bits, version, level)):
        return Stream(tuple(empty[0]), bits[: empty[1]], [])

    count = None if is_padded else _segments_before_padding(bits, parsed, version, request)
    # A count that is too large takes in some padding, and leaves what looks like wrong padding.
    is_doubtful = count is None or (request and not holds(parsed.segments[:count], request))
    if is_doubtful and (explained := explain_count(bits, parsed, version, level, request)):
        findings = [explained.finding]
        if not is_well_padded(bits, explained.end, version, level):
            findings.append(_padding_fault(bits, explained.end, version, level, is_end_sure=True))
        return Stream(tuple(explained.segments), None, findings)
    if count is None:
        if parsed.error:
            overrun = explain_overrun(bits, parsed, version, level, request) if request else None
            # A misplaced header may be what led the reading astray.
            return Stream(
                None,
                None,
                findings if has_error(findings) else [overrun or _field_fault(bits, parsed)],
            )
        if is_padded:
            return Stream(tuple(parsed.segments), bits[: parsed.end], findings)
        count = len(parsed.segments)

    segments, end = tuple(parsed.segments[:count]), parsed.ends[count - 1] if count else 0
    if count < len(parsed.segments):
        findings = _header_faults(segments)
    is_end_sure = request is not None and holds(segments, request)
    fault = _padding_fault(bits, end, version, level, is_end_sure)
    return Stream(segments, bits[:end], [*findings, fault])


def _header_faults(segments: Sequence[Segment]) -> list[Finding]:
    """With the warnings that a legal stream would get too."""
    errors = [
        finding("stream.header", bad.problem, hint=_HEADER_HINTS[bad.kind], cause=bad.kind)
        for bad in bad_headers(segments)
    ]
    return errors + check_stream(segments)


def _field_fault(bits: str, parsed: Parse) -> Finding:
    bad, start = parsed.error, parsed.end
    assert bad is not None
    if bad.field == "mode" and bits.startswith(_HANZI_GB2312, start) and len(bad.actual) == 4:
        return finding(
            "stream.segment",
            f"a Hanzi segment (mode 1101, GB 2312) starts at bit {start}",
            hint="Hanzi mode belongs to GB/T 18284, not to ISO/IEC 18004; "
            "use byte mode behind ECI 29 or 26",
            cause="hanzi-mode",
        )
    return finding(
        "stream.header" if bad.field == "header" else "stream.segment",
        f"the segment at bit {start} (codeword {start // 8}) has {bad.problem}",
        expected=bad.expected,
        actual=bad.actual,
    )


def _segments_before_padding(
    bits: str, parsed: Parse, version: Version, request: Request | None
) -> int | None:
    """How many segments are real, if it is clear that the rest was meant as padding.

    With no terminator, padding reads as further segments.
    """
    if request is not None and parsed.error is None and holds(parsed.segments, request):
        return len(parsed.segments)
    ends = [0, *parsed.ends]
    for count in range(max(len(ends) - _STRAY_SEGMENTS, 0), len(ends)):
        end, segments = ends[count], parsed.segments[:count]
        if request is not None:
            if holds(segments, request) and (count or not request.size):
                return count
        elif count and len(bits) - end < version.stream.terminator:
            return count
        is_whole = bool(segments and segments[-1].data) or count == len(parsed.segments)
        if is_whole and (looks_like_padding(bits[end:]) or explain_padding(bits, end, version)):
            return count
    return None


def _padding_fault(bits: str, end: int, version: Version, level: str, is_end_sure: bool) -> Finding:
    """Unless the request confirms the segments, what seems padding may be data past a count."""
    expected, actual = pad(bits[:end], version, level).codewords, bytes_of_bits(bits)
    cause, hint = explain_padding(bits, end, version) or (None, None)
    if hint is None and is_end_sure:
        hint = (
            f"write {version.stream.terminator} zero bits or as many as fit, then zeros to the "
            "next byte boundary, then EC 11 EC 11 ..."
        )
    found = finding(
        "stream.padding",
        f"the padding after the last segment, which ends at bit {end}, is wrong",
        modules=differing_data_modules(expected, actual, version, level),
        hint=hint,
        cause=cause,
    )
    return with_codeword_diff(found, expected, actual)
