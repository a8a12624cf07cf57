"""A stream that cannot be read to its end.

After one wrong field, the bits that follow read as arbitrary modes and headers. So what the
reading met is named as a cause only if the rest of the stream bears it out.
"""

from collections.abc import Sequence

from msgspec.structs import replace

from qrconform.checks.payload import spellings
from qrconform.checks.stream import HEADER_ORDER
from qrconform.diagnosis.counts import Explanation, as_one_segment, first_data_bit, leading_headers
from qrconform.diagnosis.packing import wrong_packings
from qrconform.diagnosis.padding import explain_padding
from qrconform.model.findings import Finding, finding, first_difference
from qrconform.model.request import Request
from qrconform.wording import hex_bytes, quote
from qrreference import Segment
from qrreference.decoding.segments import Parse, parse_segments
from qrreference.decoding.stream import bad_headers, is_well_padded
from qrreference.segment import ALPHANUMERIC, GROUP_BITS, KANJI, NUMERIC
from qrreference.step3_padding import segment_fields
from qrreference.symbology import Version

_HANZI_GB2312 = "1101" + "0001"
_HEADER_HINTS = {
    "misplaced-fnc1": f"FNC1 appears once and governs the whole symbol; {HEADER_ORDER}",
    "misplaced-part": HEADER_ORDER,
    "part-position": "the header holds the position counted from 0, and the total minus 1",
}


def header_faults(segments: Sequence[Segment], is_borne_out: bool) -> list[Finding]:
    return [
        finding("stream.header", bad.problem, hint=_HEADER_HINTS[bad.kind], cause=bad.kind)
        if is_borne_out
        else finding("stream.header", bad.problem)
        for bad in bad_headers(segments)
    ]


def field_fault(bits: str, parsed: Parse, version: Version, level: str) -> Finding:
    bad, start = parsed.error, parsed.end
    assert bad is not None
    if version.symbology.name == "qr" and _ends_well_with_hanzi(bits, start, version, level):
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


def _ends_well_with_hanzi(bits: str, at: int, version: Version, level: str) -> bool:
    """A Hanzi segment has the count and the 13 bits a character of a kanji segment."""
    width = version.stream.count_widths[KANJI]
    while bits.startswith(_HANZI_GB2312, at):
        at += len(_HANZI_GB2312) + width
        at += GROUP_BITS[KANJI][-1] * int(bits[at - width : at] or "0", 2)
        rest = parse_segments(bits[at:], version.stream)
        at += rest.end
        if rest.error is None:
            return at <= len(bits) and is_well_padded(bits, at, version, level)
    return False


def explain_packing(bits: str, parsed: Parse, version: Version, request: Request) -> Finding | None:
    """The mode and the count are those of the whole payload, but the bits after them are not."""
    start, stream = first_data_bit(parsed), version.stream
    candidates = []
    for meant in as_one_segment(filter(None, spellings(request)), stream.count_widths):
        indicator, count, payload = segment_fields(meant, stream)
        if bits.startswith(indicator + count, start):
            written = bits[start + len(indicator + count) :]
            candidates.append((first_difference(payload, written), meant, written))
    if not candidates:
        return None
    first, meant, written = max(candidates, key=lambda candidate: candidate[0])
    if first == min(len(meant.bits), len(written)):
        return None
    return _packing_fault(meant, written, first)


def explain_known_packing(
    bits: str, parsed: Parse, version: Version, level: str, request: Request
) -> Explanation | None:
    """The whole payload is there, packed in a known wrong way, and padding follows it."""
    start, stream = first_data_bit(parsed), version.stream
    for meant in as_one_segment(filter(None, spellings(request)), stream.count_widths):
        indicator, count, payload = segment_fields(meant, stream)
        if not bits.startswith(indicator + count, start):
            continue
        for mistake, packed in wrong_packings(meant):
            end = start + len(indicator + count + packed)
            is_padded = is_well_padded(bits, end, version, level) or explain_padding(
                bits, end, version
            )
            if bits[:end].endswith(packed) and is_padded:
                first = min(first_difference(payload, packed), len(payload) - 1)
                fault = _packing_fault(meant, bits[end - len(packed) :], first)
                fault = replace(fault, hint=f"{mistake.hint}; {fault.hint}", cause=mistake.cause)
                return Explanation(fault, [*leading_headers(parsed), meant], end)
    return None


def _packing_fault(meant: Segment, written: str, wrong_bit: int) -> Finding:
    width, characters = GROUP_BITS[meant.mode][-1], len(GROUP_BITS[meant.mode]) - 1
    group, size = wrong_bit // width, characters * len(meant.data) // meant.count
    data, expected = meant.data[group * size :][:size], meant.bits[group * width :][:width]
    shown = quote(data.decode()) if meant.mode in (NUMERIC, ALPHANUMERIC) else hex_bytes(data)
    return finding(
        "stream.segment",
        f"the {meant.mode} segment has the payload's count, but not its bits",
        expected=expected,
        actual=written[group * width :][: len(expected)],
        hint=f"they first differ at character {group * characters}, where {shown} takes these "
        f"{len(expected)} bits",
    )
