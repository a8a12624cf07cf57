"""Wrong ways to write a segment's character count."""

from dataclasses import replace

from qrconform.checks.bit_stream import Parse, parse
from qrconform.checks.payload import holds, spellings
from qrconform.model.findings import Finding, finding
from qrconform.model.request import Request
from qrreference import EncodeError, Segment
from qrreference.bits import bits_of
from qrreference.segment import DATA_MODES
from qrreference.step3_padding import pad
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import Version


def explain_count(
    bits: str, parsed: Parse, version: Version, level: str, request: Request | None
) -> tuple[Finding, list[Segment]] | None:
    """The finding, and the segments that the encoder meant."""
    by_width = _wrong_width(bits, version, level, request)
    return by_width or (_wrong_value(bits, parsed, version, request) if request else None)


def _wrong_width(
    bits: str, version: Version, level: str, request: Request | None
) -> tuple[Finding, list[Segment]] | None:
    right = version.stream.count_widths
    family = VERSIONS_OF[version.symbology.name]
    borrowed = {other.stream: {**right, **other.stream.count_widths} for other in family}
    # Without a request to confirm the payload, only a near miss is believable.
    reach = 2 if request is None else 8
    mistyped = [
        {**right, mode: width + change}
        for mode, width in right.items()
        for change in range(max(-reach, 1 - width), reach + 1)
    ]
    for widths in (widths for widths in [*borrowed.values(), *mistyped] if widths != right):
        trial = parse(bits, replace(version.stream, count_widths=widths))
        data = [segment for segment in trial.segments if segment.mode in DATA_MODES]
        if trial.error or not data or not all(segment.data for segment in data):
            continue
        mode = next((s.mode for s in data if widths[s.mode] != right[s.mode]), None)
        is_exact = pad(bits[: trial.end], version, level).bits == bits
        if mode and is_exact and (request is None or holds(trial.segments, request)):
            found = finding(
                "stream.segment",
                f"the count of a {mode} segment has the wrong width for version {version.name}",
                expected=f"{right[mode]} bits",
                actual=f"{widths[mode]} bits",
                hint=f"the count width is wrong: {_widths_of(mode, version)}",
                cause="count-width",
            )
            return found, trial.segments
    return None


def _widths_of(mode: str, version: Version) -> str:
    if version.symbology.name != "qr":
        return f"{mode} counts take {version.stream.count_widths[mode]} bits in {version.name}"
    first, second, third = (VERSIONS_OF["qr"][n].stream.count_widths[mode] for n in (0, 9, 26))
    return f"{mode} counts take {first} bits in versions 1-9, {second} in 10-26, {third} in 27-40"


def _wrong_value(
    bits: str, parsed: Parse, version: Version, request: Request
) -> tuple[Finding, list[Segment]] | None:
    """The whole payload follows the first count, which says another number."""
    headers = []
    for segment in parsed.segments:
        if segment.mode in DATA_MODES:
            break
        headers.append(segment)
    start, stream = parsed.ends[len(headers) - 1] if headers else 0, version.stream
    mode = next(
        (m for m in stream.count_widths if bits.startswith(stream.indicators[m], start)), ""
    )
    for data in spellings(request) if mode else ():
        try:
            meant = getattr(Segment, mode)(data)
        except EncodeError:
            continue
        after = start + stream.header_length(mode)
        written = bits[start + len(stream.indicators[mode]) : after]
        if data and bits.startswith(meant.bits, after) and int(written, 2) != meant.count:
            hint = "the count is wrong, though the data after it is right"
            if int(written, 2) == len(request.content):
                hint = "the count is in characters, but byte mode counts bytes"
            elif int(written, 2) == len(data):
                hint = "the count is in bytes, but kanji mode counts characters"
            found = finding(
                "stream.segment",
                f"a {mode} segment's count is {int(written, 2)}, but it holds {meant.count}",
                expected=bits_of(meant.count, len(written)),
                actual=written,
                hint=hint,
                cause="count-value",
            )
            return found, [*headers, meant]
    return None
