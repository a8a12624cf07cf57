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
from qrconform.diagnosis.text import Mistake, explain_text
from qrconform.model.findings import Finding
from qrconform.model.request import Request
from qrreference.segment import DATA_MODES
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


def _mistakes(found: Finding, parts: Sequence[Part], request: Request | None) -> Iterator[Mistake]:
    parts = sorted(parts, key=lambda part: part_header(part) or ())
    text = asked_for(request) if request else None
    if found.message == WRONG_PARITY:
        yield from _wrong_parity(parts, text if isinstance(text, str) else None)
    elif found.rule == "request.payload" and isinstance(text, str):
        if _is_counted_in_characters(text, parts[0]):
            yield "count-value", "the count is in characters, but byte mode counts bytes"
        else:
            yield from explain_text(text, _pieces(parts), fnc1_of(parts[0]) is not None)


def _is_counted_in_characters(text: str, segments: Part) -> bool:
    """The bytes past such a count may happen to read as further segments, in a legal symbol."""
    first = next((segment for segment in segments[:-1] if segment.mode in DATA_MODES), None)
    utf8 = text.encode("utf-8", "replace")
    return first is not None and first.data == utf8[: len(text)] != utf8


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
