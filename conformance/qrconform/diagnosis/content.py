"""The causes of faults in what legal symbols hold: their text, and a sequence's parity."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from qrconform.checks.payload import (
    Piece,
    asked_for,
    bytes_of,
    charset_that_gives,
    fnc1_of,
    pieces_of,
)
from qrconform.checks.sequence import WRONG_PARITY, Part, part_header
from qrconform.diagnosis.counts import as_one_segment
from qrconform.diagnosis.packing import wrong_packings
from qrconform.diagnosis.text import Mistake, explain_text
from qrconform.model.findings import Finding
from qrconform.model.request import Request
from qrreference.segment import ALPHANUMERIC, DATA_MODES, NUMERIC
from qrreference.sequence import parity_of


def with_causes(
    findings: list[Finding], parts: Sequence[Part], request: Request | None
) -> list[Finding]:
    """Each finding keeps its rule and severity, and is given once for each mistake behind it."""
    explained = []
    for found in findings:
        mistakes = [] if found.cause else list(_mistakes(found, parts, request))
        explained += [replace(found, cause=cause, hint=hint) for cause, hint in mistakes] or [found]
    return explained


def is_known_mistake(segments: Part, request: Request) -> bool:
    """Whether some wrong handling of the text gives exactly these segments, short of cutting it."""
    text = asked_for(request)
    mistakes = _text_mistakes(text, [segments]) if isinstance(text, str) else []
    return any(cause != "truncated" for cause, _ in mistakes)


def _mistakes(found: Finding, parts: Sequence[Part], request: Request | None) -> Iterator[Mistake]:
    parts = sorted(parts, key=lambda part: part_header(part) or ())
    text = asked_for(request) if request else None
    if found.message == WRONG_PARITY:
        yield from _wrong_parity(parts, text if isinstance(text, str) else None)
    elif found.rule == "request.payload" and isinstance(text, str):
        yield from _text_mistakes(text, parts) or _mispacked(text, parts[0])


def _text_mistakes(text: str, parts: Sequence[Part]) -> list[Mistake]:
    if len(parts) == 1 and (hint := _count_too_small(text, parts[0])):
        return [("count-value", hint)]
    if mistakes := explain_text(text, _pieces(parts), fnc1_of(parts[0]) is not None):
        return mistakes
    if len(parts) == 1 and _is_count_too_large(text, parts[0]):
        return [("count-value", "the count is too large, and takes in bits of the terminator")]
    return []


def _mispacked(text: str, segments: Part) -> Iterator[Mistake]:
    """Groups of the wrong width may happen to leave a legal stream."""
    first = next((segment for segment in segments if segment.mode in DATA_MODES), None)
    if first is None:
        return
    for meant in as_one_segment([text.encode("utf-8", "replace")], [first.mode]):
        for mistake, packed in wrong_packings(meant) if meant.count == first.count else ():
            # Where the packing is too short, the segment takes in the zeros that end the stream.
            if packed.ljust(len(first.bits), "0").startswith(first.bits):
                yield mistake.cause, mistake.hint
                return


def _count_too_small(text: str, segments: Part) -> str | None:
    """The bytes past such a count may happen to read as further segments, in a legal symbol."""
    first = next((segment for segment in segments[:-1] if segment.mode in DATA_MODES), None)
    utf8 = text.encode("utf-8", "replace")
    if first is None or first.data == utf8 or not utf8.startswith(first.data):
        return None
    if len(first.data) == len(text):
        return "the count is in characters, but byte mode counts bytes"
    if first.data == bytes_of(pieces_of(segments)):
        return "the count is too small, and the rest of the data reads as segments that hold none"
    return None


def _is_count_too_large(text: str, segments: Part) -> bool:
    """Digits and capitals are packed in groups, so a longer last group reads as other ones."""
    if not segments or segments[-1].mode not in (NUMERIC, ALPHANUMERIC):
        return False
    last = segments[-1]
    return any(
        last.count == meant.count + 1 and last.bits == meant.bits.ljust(len(last.bits), "0")
        for meant in as_one_segment([text.encode("utf-8", "replace")], [last.mode])
    )


def _wrong_parity(parts: Sequence[Part], text: str | None) -> Iterator[Mistake]:
    parities = [part[0].values[2] for part in parts]
    codec = _codec_with_parity(text, parities) if text is not None else None
    if parities == [parity_of(bytes_of(pieces_of(part))) for part in parts]:
        yield "parity-of-part", "each symbol has its own parity, not the whole message's"
    elif text is not None and codec:
        hint = f"the parity is that of the text in {codec}, not of the symbols' own bytes"
        if not charset_that_gives(text, _pieces(parts)):
            hint = f"the parity fits the text in {codec}; it is the symbols' data that differs"
        yield "parity-of-other-bytes", hint
    elif not any(parities):
        yield "parity-zero", "the parity is 00 in every symbol, as if it was never computed"


def _codec_with_parity(text: str, parities: list[int]) -> str | None:
    for codec in "iso8859-1", "shift_jis", "utf-8":
        if set(parities) == {parity_of(text.encode(codec, "replace"))}:
            return codec
    return None


def _pieces(parts: Sequence[Part]) -> list[Piece]:
    return [piece for part in parts for piece in pieces_of(part)]
