"""What a well-framed stream may still get wrong: its headers' order, and its characters."""

import codecs
from collections.abc import Iterator, Sequence
from itertools import groupby

from qrconform.checks.payload import bytes_of, decode, pieces_of
from qrconform.model.findings import Finding, finding
from qrconform.wording import hex_bytes
from qrreference import Segment
from qrreference.charsets import SHIFT_JIS_ECI, UTF8_ECI
from qrreference.segment import DATA_MODES, ECI, FNC1_FIRST, FNC1_SECOND, STRUCTURED_APPEND

_ORDER = "the order is structured append, ECI, FNC1, data"


def check_headers(segments: Sequence[Segment]) -> Iterator[Finding]:
    has_data = has_fnc1 = False
    for place, segment in enumerate(segments):
        if segment.mode in DATA_MODES:
            has_data = True
        elif segment.mode == STRUCTURED_APPEND:
            yield from _check_part(segment, place)
        elif segment.mode in (FNC1_FIRST, FNC1_SECOND):
            if has_data or has_fnc1:
                problem = "is repeated" if has_fnc1 else "comes after data"
                hint = f"FNC1 appears once and governs the whole symbol; {_ORDER}"
                yield finding("stream.header", f"FNC1 {problem}", hint=hint, cause="misplaced-fnc1")
            has_fnc1 = True
        elif segment.mode == ECI and has_fnc1 and not has_data:
            yield finding(
                "stream.header",
                "FNC1 comes before the ECI",
                severity="warning",
                hint=_ORDER,
                cause="fnc1-before-eci",
            )


def _check_part(header: Segment, place: int) -> Iterator[Finding]:
    index, total, _ = header.values
    if place:
        message = "a structured-append header is not at the start"
        yield finding("stream.header", message, hint=_ORDER, cause="misplaced-part")
    elif index >= total:
        yield finding(
            "stream.header",
            f"the structured-append position {index} is not below the total {total}",
            hint="the header holds the position counted from 0, and the total minus 1",
            cause="part-position",
        )
    elif total == 1:
        message = "a structured-append sequence has only one symbol"
        hint = "leave the header out; some readers and writers refuse it"
        yield finding("stream.header", message, severity="warning", hint=hint, cause="lone-part")


def check_kanji(segments: Sequence[Segment]) -> Iterator[Finding]:
    """Behind any ECI but that of Shift JIS, kanji mode merely packs pairs of bytes."""
    for piece in pieces_of(segments):
        if piece.is_kanji and piece.eci in (None, SHIFT_JIS_ECI):
            try:
                piece.data.decode("shift_jis")
            except UnicodeDecodeError as error:
                code = piece.data[error.start : error.start + 2]
                owner = "only Windows assigns" if decode(code, "shift_jis") else "is not assigned"
                yield finding(
                    "stream.segment",
                    f"kanji mode holds {hex_bytes(code)}, a Shift JIS code that {owner}",
                    severity="warning",
                    cause="unassigned-kanji",
                )
                return


def check_utf8(segments: Sequence[Segment]) -> Iterator[Finding]:
    """A character may straddle the symbols of a sequence, so a part may have ragged ends."""
    is_part = bool(segments) and segments[0].mode == STRUCTURED_APPEND
    for eci, pieces in groupby(pieces_of(segments), lambda piece: piece.eci):
        if eci != UTF8_ECI:
            continue
        data = bytes_of(pieces)
        if is_part:
            data = data[:3].lstrip(bytes(range(0x80, 0xC0))) + data[3:]
        try:
            codecs.getincrementaldecoder("utf-8")().decode(data, final=not is_part)
        except UnicodeDecodeError as error:
            yield finding(
                "stream.segment",
                "the bytes behind ECI 26 are not UTF-8",
                expected="UTF-8",
                actual=hex_bytes(data[error.start :], 8),
                hint="declare the character set that the bytes are really in",
                cause="invalid-utf-8",
            )
            return
