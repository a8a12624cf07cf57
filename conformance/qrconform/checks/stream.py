"""The warnings on a legal bit stream: what the standard allows, but some readers refuse."""

from collections.abc import Iterator, Sequence

from qrconform.checks.charset_tables import decode
from qrconform.model.findings import Finding, finding
from qrconform.wording import hex_bytes
from qrreference import Segment
from qrreference.charsets import SHIFT_JIS_ECI
from qrreference.segment import (
    BYTE,
    DATA_MODES,
    ECI,
    FNC1_FIRST,
    FNC1_SECOND,
    KANJI,
    STRUCTURED_APPEND,
)

HEADER_ORDER = "the order is structured append, ECI, FNC1, data"


def check_stream(segments: Sequence[Segment]) -> list[Finding]:
    if len(segments) == 1 and segments[0].mode == BYTE:
        return []
    return [*_check_headers(segments), *_check_kanji(segments)]


def _check_headers(segments: Sequence[Segment]) -> Iterator[Finding]:
    has_data = has_fnc1 = False
    for segment in segments:
        if segment.mode in DATA_MODES:
            has_data = True
        elif segment.mode in (FNC1_FIRST, FNC1_SECOND):
            has_fnc1 = True
        elif segment.mode == ECI:
            if segment.spare_bytes:
                yield _over_long(segment)
            if has_fnc1 and not has_data:
                yield _warning("FNC1 comes before the ECI", HEADER_ORDER, "fnc1-before-eci")
    if segments and segments[0].mode == STRUCTURED_APPEND and segments[0].values[:2] == (0, 1):
        hint = "leave the header out; some readers and writers refuse it"
        yield _warning("a structured-append sequence has only one symbol", hint, "lone-part")


def _warning(message: str, hint: str, cause: str) -> Finding:
    return finding("stream.header", message, severity="warning", hint=hint, cause=cause)


def _over_long(eci: Segment) -> Finding:
    (number,) = eci.values
    return finding(
        "stream.header",
        f"ECI {number} is written in a longer form than it needs",
        severity="warning",
        expected=Segment.eci(number).bits,
        actual=eci.bits,
        hint="the shortest form is preferred, and zxing-cpp refuses the others",
        cause="over-long-eci",
    )


def _check_kanji(segments: Sequence[Segment]) -> Iterator[Finding]:
    """Behind any ECI but that of Shift JIS, kanji mode merely packs pairs of bytes."""
    eci = SHIFT_JIS_ECI
    for segment in segments:
        if segment.mode == ECI:
            (eci,) = segment.values
        elif segment.mode == KANJI and eci == SHIFT_JIS_ECI:
            try:
                segment.data.decode("shift_jis")
            except UnicodeDecodeError as error:
                code = segment.data[error.start : error.start + 2]
                owner = "only Windows assigns" if decode(code, "shift_jis") else "is not assigned"
                yield finding(
                    "stream.segment",
                    f"kanji mode holds {hex_bytes(code)}, a Shift JIS code that {owner}",
                    severity="warning",
                    cause="unassigned-kanji",
                )
                return
