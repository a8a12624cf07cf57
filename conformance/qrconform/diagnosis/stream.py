"""From the data codewords to the segments, and on to the end of the padding."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.checks.payload import holds
from qrconform.checks.stream import check_stream
from qrconform.diagnosis.codewords import differing_data_modules
from qrconform.diagnosis.content import is_known_mistake
from qrconform.diagnosis.counts import Explanation, explain_count, explain_overrun
from qrconform.diagnosis.fields import (
    explain_known_packing,
    explain_packing,
    field_fault,
    header_faults,
)
from qrconform.diagnosis.padding import ends_well, explain_padding, looks_like_padding
from qrconform.model.findings import Finding, finding, has_error, with_codeword_diff
from qrconform.model.inspection import error_rules
from qrconform.model.request import Request
from qrreference import Segment
from qrreference.bits import bits_of_bytes, bytes_of_bits
from qrreference.decoding.segments import Parse, parse_segments
from qrreference.decoding.stream import is_well_padded, lone_empty_segment
from qrreference.step3_padding import pad
from qrreference.symbology import Version

# Padding that is read as segments goes astray within this many of them.
_STRAY_SEGMENTS = 8
# A segment that is a few bits too long or too short leaves what looks like one of these.
_SHIFTED_PADDING = ("short-terminator", "extra-zero-byte", "unaligned-pads", "ones-as-bit-padding")


class Stream(NamedTuple):
    segments: tuple[Segment, ...] | None
    """None when they could not be read to the end."""
    segment_bits: str | None
    """Their bits as written, if those are well framed."""
    findings: list[Finding]
    former_rules: tuple[str, ...] = ()
    """See `Inspection.former_rules`."""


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
    stream = _as_parsed(bits, parsed, version, level, request)
    if request is None or not has_error(stream.findings):
        return stream
    if stream.segments is not None and holds(stream.segments, request):
        return stream
    mispacked = _as_mispacked(stream, bits, parsed, version, level, request)
    return mispacked._replace(former_rules=error_rules(stream.findings)) if mispacked else stream


def _as_mispacked(
    stream: Stream, bits: str, parsed: Parse, version: Version, level: str, request: Request
) -> Stream | None:
    """After a group of the wrong width, the rest reads as stray headers or as bad padding."""
    if known := explain_known_packing(bits, parsed, version, level, request):
        return _as_explained(known, bits, version, level)
    if stream.segments is None or is_known_mistake(stream.segments, request):
        return None
    errors = [found for found in stream.findings if found.severity == "error"]
    is_named = all(found.cause not in (None, *_SHIFTED_PADDING) for found in errors)
    packing = None if is_named else explain_packing(bits, parsed, version, request)
    return Stream(None, None, [packing]) if packing else None


def _as_explained(explained: Explanation, bits: str, version: Version, level: str) -> Stream:
    findings = [explained.finding]
    if not is_well_padded(bits, explained.end, version, level):
        findings.append(_padding_fault(bits, explained.end, version, level, is_end_sure=True))
    return Stream(tuple(explained.segments), None, findings)


def _as_parsed(
    bits: str, parsed: Parse, version: Version, level: str, request: Request | None
) -> Stream:
    is_padded = ends_well(bits, parsed, version, level)
    if is_padded and (request is None or holds(parsed.segments, request)):
        return _as_read(parsed.segments, bits[: parsed.end], is_borne_out=True)
    if not parsed.segments and (empty := lone_empty_segment(bits, version, level)):
        return Stream(tuple(empty[0]), bits[: empty[1]], [])

    count = None if is_padded else _segments_before_padding(bits, parsed, version, request)
    # A count that is too large takes in some padding, and leaves what looks like wrong padding.
    is_doubtful = count is None or (request and not holds(parsed.segments[:count], request))
    if is_doubtful and (explained := explain_count(bits, parsed, version, level, request)):
        return _as_explained(explained, bits, version, level)
    if is_padded:
        return _as_read(parsed.segments, bits[: parsed.end], is_borne_out=False)
    if count is None and parsed.error:
        return Stream(None, None, _why_unreadable(bits, parsed, version, level, request))
    return _badly_padded(bits, parsed, count, version, level, request)


def _as_read(segments: Sequence[Segment], bits: str, is_borne_out: bool) -> Stream:
    """With the warnings that a legal stream would get too."""
    findings = header_faults(segments, is_borne_out) + check_stream(segments)
    return Stream(tuple(segments), bits, findings)


def _why_unreadable(
    bits: str, parsed: Parse, version: Version, level: str, request: Request | None
) -> list[Finding]:
    explained = request and (
        explain_overrun(bits, parsed, version, level, request)
        or explain_packing(bits, parsed, version, request)
    )
    if explained:
        return [explained]
    bad_headers = header_faults(parsed.segments, is_borne_out=False)
    return bad_headers[:1] or [field_fault(bits, parsed, version, level)]


def _badly_padded(
    bits: str,
    parsed: Parse,
    count: int | None,
    version: Version,
    level: str,
    request: Request | None,
) -> Stream:
    """The first `count` segments are real, or all of them if it is not known."""
    segments = parsed.segments[:count]
    end = parsed.ends[len(segments) - 1] if segments else 0
    is_end_sure = request is not None and holds(segments, request)
    fault = _padding_fault(bits, end, version, level, is_end_sure)
    may_be_shifted = fault.cause in _SHIFTED_PADDING and not is_end_sure
    if may_be_shifted and request and not is_known_mistake(segments, request):
        if packing := explain_packing(bits, parsed, version, request):
            return Stream(None, None, [packing])
        fault = replace(fault, cause=None, hint=None)
    stream = _as_read(segments, bits[:end], is_borne_out=is_end_sure or fault.cause is not None)
    return stream._replace(findings=[*stream.findings, fault])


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
    elif cause == "short-terminator" and not is_end_sure:
        hint = f"{hint}, unless the last segment is shorter than its count says"
    found = finding(
        "stream.padding",
        f"the padding after the last segment, which ends at bit {end}, is wrong",
        modules=differing_data_modules(expected, actual, version, level),
        hint=hint,
        cause=cause,
    )
    return with_codeword_diff(found, expected, actual)
