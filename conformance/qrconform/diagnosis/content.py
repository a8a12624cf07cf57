"""The causes of faults in what legal symbols hold: their text, and a sequence's parity."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from qrconform.checks.payload import asked_for, bytes_of, fnc1_of, pieces_of
from qrconform.checks.sequence import WRONG_PARITY, Part, part_header
from qrconform.diagnosis.text import explain_text
from qrconform.model.findings import Finding
from qrconform.model.request import Request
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


def _mistakes(
    found: Finding, parts: Sequence[Part], request: Request | None
) -> Iterator[tuple[str, str]]:
    parts = sorted(parts, key=lambda part: part_header(part) or ())
    text = asked_for(request) if request else None
    if found.message == WRONG_PARITY:
        yield from _wrong_parity(parts, text if isinstance(text, str) else None)
    elif found.rule == "request.payload" and isinstance(text, str):
        pieces = [piece for part in parts for piece in pieces_of(part)]
        yield from explain_text(text, pieces, fnc1_of(parts[0]) is not None)


def _wrong_parity(parts: Sequence[Part], text: str | None) -> Iterator[tuple[str, str]]:
    parities = [part[0].values[2] for part in parts]
    if parities == [parity_of(bytes_of(pieces_of(part))) for part in parts]:
        yield "parity-of-part", "each symbol has its own parity, not the whole message's"
    elif text is not None:
        for codec in "iso8859-1", "shift_jis", "utf-8":
            if set(parities) == {parity_of(text.encode(codec, "replace"))}:
                hint = f"the parity is that of the text in {codec}, not of the symbols' own bytes"
                yield "parity-of-other-bytes", hint
                return
