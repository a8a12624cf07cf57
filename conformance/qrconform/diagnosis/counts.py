"""Wrong ways to write a segment's mode indicator and count, or to find room for it."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product, takewhile
from typing import NamedTuple

from qrconform.checks.charset_tables import decode
from qrconform.checks.payload import bytes_of, holds, pieces_of, spellings
from qrconform.diagnosis.padding import ends_well, explain_padding
from qrconform.model.findings import Finding, finding
from qrconform.model.request import Request
from qrreference import EncodeError, Segment
from qrreference.bits import bits_of, bytes_of_bits
from qrreference.decoding.segments import Parse, parse_segments
from qrreference.decoding.stream import is_well_padded
from qrreference.segment import BYTE, DATA_MODES, KANJI, data_bit_length
from qrreference.step3_padding import segment_fields
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import StreamFormat, Version

_WIDEST_COUNT = 24
_TWO_PADS = b"\xec\x11"


class Explanation(NamedTuple):
    finding: Finding
    segments: list[Segment]
    """Those that the encoder meant."""
    end: int
    """The bit at which it began to pad."""


def explain_count(
    bits: str, parsed: Parse, version: Version, level: str, request: Request | None
) -> Explanation | None:
    """A wrong count is named only if padding follows the segments that it would explain."""
    candidates = list(_by_other_widths(bits, parsed, version, level, request))
    if request:
        candidates[:0] = _around_payload(bits, parsed, version, request)
        candidates += _behind_other_indicator(bits, parsed, version, request)
    for candidate in candidates:
        if is_well_padded(bits, candidate.end, version, level):
            return candidate
    # Two faults are believed only with the payload to confirm them, and if one will not do.
    if request is None or ends_well(bits, parsed, version, level):
        return None
    return next((each for each in candidates if explain_padding(bits, each.end, version)), None)


def explain_overrun(
    bits: str, parsed: Parse, version: Version, level: str, request: Request
) -> Finding | None:
    """A segment and its count are right as far as they go, but the symbol ends first."""
    done, stream = bytes_of(pieces_of(parsed.segments)), version.stream
    rests = [data[len(done) :] for data in spellings(request) if data.startswith(done)]
    counted = [rest[: _counted_bytes(bits[parsed.end :], stream)] for rest in rests]
    for meant in as_one_segment(filter(None, rests + counted), stream.count_widths):
        whole = bits[: parsed.end] + "".join(segment_fields(meant, stream))
        if len(whole) > len(bits) and whole.startswith(bits):
            cause, hint = _why_no_room(len(whole), version, level, request)
            return finding(
                "stream.segment",
                f"the last segment overruns the data of {version.name}-{level}",
                expected=f"at most {len(bits)} bits",
                actual=f"{len(whole)} bits",
                hint=hint,
                cause=cause,
            )
    return None


def _counted_bytes(bits: str, stream: StreamFormat) -> int:
    """What the count promises of the data segment with which these bits start."""
    for mode, width in stream.count_widths.items():
        if bits.startswith(indicator := stream.indicators[mode]):
            count = int(bits[len(indicator) :][:width] or "0", 2)
            return 2 * count if mode == KANJI else count
    return 0


def _why_no_room(needed: int, version: Version, level: str, request: Request) -> tuple[str, str]:
    asked = version.capacities.get(request.level or "")
    if asked and asked.data_bits >= needed:
        return "level-raised", (
            f"the level was raised from {request.level} to {level}, where the data no longer fits: "
            "before raising it, check the bits with every mode indicator, count and header"
        )
    return "version-too-small", (
        "the version is too small, and the end of the data was cut off: check the capacity, and "
        "that every mode indicator, count and header is in the sum"
    )


def as_one_segment(spelt: Iterable[bytes], modes: Iterable[str]) -> Iterator[Segment]:
    for mode, data in product(modes, spelt):
        with suppress(EncodeError):
            yield getattr(Segment, mode)(data)


def _by_other_widths(
    bits: str, parsed: Parse, version: Version, level: str, request: Request | None
) -> Iterator[Explanation]:
    """With other widths the segments read well."""
    right = version.stream.count_widths
    streams = dict.fromkeys(other.stream for other in VERSIONS_OF[version.symbology.name])
    borrowed = [{m: s.count_widths.get(m, width) for m, width in right.items()} for s in streams]
    mistyped = [
        {**right, mode: width + change}
        for mode, width in right.items()
        for change in (-2, -1, 1, 2)
        if width + change > 0
    ]
    for widths in (widths for widths in [*borrowed, *mistyped] if widths != right):
        trial = parse_segments(bits, replace(version.stream, count_widths=widths))
        data = [segment for segment in trial.segments if segment.mode in DATA_MODES]
        mode = next((s.mode for s in data if widths[s.mode] != right[s.mode]), None)
        if trial.error or mode is None or not all(segment.data for segment in data):
            continue
        if request:
            is_believable = holds(trial.segments, request)
        elif _TWO_PADS in bytes_of_bits(bits[: trial.end]):
            is_believable = False
        else:
            # With so many mistyped widths to try, one fits a wrong count by chance.
            is_believable = (
                widths in borrowed
                or all(map(_is_plain_text, data))
                or not _fits_another_count(bits, parsed, version, level)
            )
        if is_believable:
            yield Explanation(_width_fault(mode, widths[mode], version), trial.segments, trial.end)


def _is_plain_text(segment: Segment) -> bool:
    """Bytes that are read a few bits off are not."""
    text = decode(segment.data, "utf-8")
    return segment.mode == BYTE and text is not None and text.isprintable()


def _fits_another_count(bits: str, parsed: Parse, version: Version, level: str) -> bool:
    """Whether the first data segment could end where the padding starts."""
    start, stream = first_data_bit(parsed), version.stream
    for mode, width in stream.count_widths.items():
        if bits.startswith(stream.indicators[mode], start):
            ends = (
                start + stream.header_length(mode) + data_bit_length(mode, count)
                for count in range(1 << width)
            )
            within = takewhile(lambda end: end <= len(bits), ends)
            terminated = (end for end in within if "1" not in bits[end : end + stream.terminator])
            return any(is_well_padded(bits, end, version, level) for end in terminated)
    return False


def leading_headers(parsed: Parse) -> list[Segment]:
    return list(takewhile(lambda segment: segment.mode not in DATA_MODES, parsed.segments))


def first_data_bit(parsed: Parse) -> int:
    """Where the first data segment starts."""
    return [0, *parsed.ends][len(leading_headers(parsed))]


def _behind_other_indicator(
    bits: str, parsed: Parse, version: Version, request: Request
) -> Iterator[Explanation]:
    """The count and the whole payload are there. The wrong indicator may have read as a header."""
    headers, stream = leading_headers(parsed), version.stream
    for meant in as_one_segment(filter(None, spellings(request)), stream.count_widths):
        indicator, count, payload = segment_fields(meant, stream)
        for kept, start in enumerate([0, *parsed.ends[: len(headers)]]):
            written = bits[start : start + len(indicator)]
            if written != indicator and bits.startswith(count + payload, start + len(indicator)):
                fault = finding(
                    "stream.segment",
                    f"a {meant.mode} segment has the wrong mode indicator",
                    expected=indicator,
                    actual=written,
                    hint=f"the count and the data after it are right for {meant.mode} mode",
                    cause="mode-indicator",
                )
                end = start + len(indicator + count + payload)
                yield Explanation(fault, [*headers[:kept], meant], end)


def _around_payload(
    bits: str, parsed: Parse, version: Version, request: Request
) -> Iterator[Explanation]:
    """The whole payload follows the first mode indicator, with something wrong in between."""
    headers, start, stream = leading_headers(parsed), first_data_bit(parsed), version.stream
    modes = [
        mode for mode in stream.count_widths if bits.startswith(stream.indicators[mode], start)
    ]
    for meant in as_one_segment(filter(None, spellings(request)), modes):
        mode = meant.mode
        count_at = start + len(stream.indicators[mode])
        right, payload, segments = stream.count_widths[mode], meant.bits, [*headers, meant]
        for width in right, *range(1, _WIDEST_COUNT + 1):
            written, end = bits[count_at : count_at + width], count_at + width + len(payload)
            if not bits.startswith(payload, count_at + width):
                continue
            if width != right and int(written, 2) == meant.count % (1 << width):
                yield Explanation(_width_fault(mode, width, version), segments, end)
            if width == right and int(written, 2) != meant.count:
                yield Explanation(_value_fault(written, meant, request), segments, end)


def _width_fault(mode: str, width: int, version: Version) -> Finding:
    right = version.stream.count_widths[mode]
    rule = f"{right} bits in {version.name}"
    if version.symbology.name == "qr":
        first, second, third = (VERSIONS_OF["qr"][n].stream.count_widths[mode] for n in (0, 9, 26))
        rule = f"{first} bits in versions 1-9, {second} in 10-26, {third} in 27-40"
    return finding(
        "stream.segment",
        f"the count of a {mode} segment has the wrong width for version {version.name}",
        expected=f"{right} bits",
        actual=f"{width} bits",
        hint=f"the count width is wrong: {mode} counts take {rule}",
        cause="count-width",
    )


def _value_fault(written: str, meant: Segment, request: Request) -> Finding:
    count, hint = int(written, 2), "the count is wrong, though the data after it is right"
    if count == len(request.content):
        hint = "the count is in characters, but byte mode counts bytes"
    elif count == len(meant.data):
        hint = "the count is in bytes, but kanji mode counts characters"
    return finding(
        "stream.segment",
        f"a {meant.mode} segment's count is {count}, but it holds {meant.count}",
        expected=bits_of(meant.count, len(written)),
        actual=written,
        hint=hint,
        cause="count-value",
    )
