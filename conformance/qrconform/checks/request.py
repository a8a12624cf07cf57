"""Is the symbol what was asked for?"""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from qrconform.checks.charset import check_charset
from qrconform.checks.payload import (
    BOM,
    Piece,
    asked_for,
    bytes_of,
    charset_that_gives,
    fnc1_of,
    pieces_of,
    spellings,
    text_of,
)
from qrconform.model.findings import Finding, finding, first_difference, with_codeword_diff
from qrconform.model.inspection import Inspection
from qrconform.model.request import Request
from qrconform.model.requirements import Requirements
from qrconform.wording import quote
from qrreference import Segment
from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import DATA_MODES, KANJI, STRUCTURED_APPEND
from qrreference.symbology import LEVELS

_STANDARD = Requirements()
_BINARY_ECI = 899


def _unmet(rule: str, what: str, expected: object, actual: object) -> Finding:
    message = f"{what} {expected} was asked for, but the symbol has {actual}"
    return finding(rule, message, expected=f"{what} {expected}", actual=actual)


def check_pins(
    found: Inspection, request: Request, requirements: Requirements = _STANDARD
) -> Iterator[Finding]:
    version, largest = found.version, requirements.max_version
    if largest is not None and version.symbology.name == "qr" and version.number > largest:
        yield _unmet("request.version", "version", f"{largest} or less", f"version {version.name}")
    elif request.version not in (None, version.name):
        yield _unmet("request.version", "version", request.version, f"version {version.name}")
    elif request.symbology not in (None, version.symbology.name):
        yield _unmet("request.version", "symbology", request.symbology, version.symbology.name)
    if not found.choice_is_known:
        return
    if request.level and request.level != found.level:
        is_lower = LEVELS.index(found.level) < LEVELS.index(request.level)
        rule = "request.level" if is_lower or requirements.exact_level else "choice.level"
        yield _unmet(rule, "level", request.level, f"level {found.level}")
    if request.mask not in (None, found.mask):
        yield _unmet("request.mask", "mask", request.mask, f"mask {found.mask}")
    if found.segments is not None:
        yield from _check_stream_pins(found.segments, request)


def _check_stream_pins(segments: Sequence[Segment], request: Request) -> Iterator[Finding]:
    if (asked := request.explicit_segments) is not None:
        for rule, is_data in ("request.mode", True), ("request.header", False):
            expected, actual = (_outline(each, is_data) for each in (asked, segments))
            if expected != actual:
                yield _unmet(rule, "segments" if is_data else "headers", expected, actual)
        return
    if (request.mode, request.eci, request.fnc1) == (None, None, None):
        return
    others = {s.mode for s in segments if s.mode in DATA_MODES and s.data} - {request.mode}
    if request.mode and others:
        yield _unmet("request.mode", "mode", request.mode, f"{' and '.join(sorted(others))} mode")
    for eci in dict.fromkeys(piece.eci for piece in pieces_of(segments) if piece.data):
        if request.eci not in (None, eci):
            yield _unmet("request.header", "ECI", request.eci, f"ECI {eci}" if eci else "none")
            break
    if request.fnc1 not in (None, fnc1 := fnc1_of(segments)):
        yield _unmet("request.header", "FNC1", request.fnc1, f"FNC1 {fnc1}" if fnc1 else "none")


def _outline(segments: Sequence[Segment], is_data: bool) -> str:
    """An ECI is placed by the number of bytes before it."""
    parts, before = [], 0
    for segment in segments:
        if is_data and segment.mode in DATA_MODES:
            parts.append(f"{segment.mode} {segment.count}")
        elif not is_data and segment.mode not in DATA_MODES:
            values = "".join(f" {value}" for value in segment.values)
            parts.append(f"{segment.mode}{values}" + (f" at byte {before}" if before else ""))
        before += len(segment.data)
    return f"[{', '.join(parts if is_data else sorted(parts))}]"


def check_unasked_headers(segments: Sequence[Segment], request: Request) -> Iterator[Finding]:
    """An ECI is the encoder's to add, but these two change what the data means."""
    if request.segments is not None:
        return
    if request.fnc1 is None and fnc1_of(segments):
        yield finding("request.header", "the symbol has an FNC1 header that was not asked for")
    if request.parts is None and any(s.mode == STRUCTURED_APPEND for s in segments):
        yield finding("request.header", "the symbol is part of a sequence that was not asked for")


def check_content(pieces: Sequence[Piece], request: Request) -> Iterator[Finding]:
    content, data = asked_for(request), bytes_of(pieces)
    if request.eci is None and request.segments is None:
        yield from _check_unasked_eci(pieces, isinstance(content, str))
    if isinstance(content, bytes):
        if content != data:
            message = "the symbol holds other bytes than were given"
            yield with_codeword_diff(finding("request.payload", message), content, data, "byte")
    elif charset := charset_that_gives(content, pieces):
        is_packing_asked = request.mode == KANJI and request.eci is not None
        yield from () if is_packing_asked else check_charset(content, pieces, charset)
    elif content.startswith(BOM) and charset_that_gives(content.removeprefix(BOM), pieces):
        # Unicode lets a leading U+FEFF be taken as a signature that is not part of the text.
        hint = "a leading U+FEFF was dropped as a byte order mark"
        found = _other_text(content, pieces, request)
        yield replace(found, severity="warning", hint=hint, cause="dropped-bom")
    else:
        yield _other_text(content, pieces, request)


def _check_unasked_eci(pieces: Sequence[Piece], is_text: bool) -> Iterator[Finding]:
    """An ECI that names a character set is the encoder's to add, and so is 899 before bytes."""
    governing = dict.fromkeys(piece.eci for piece in pieces if piece.data)
    for eci in governing:
        if eci is None or eci in CODEC_OF_ECI or (eci == _BINARY_ECI and not is_text):
            continue
        is_binary = eci == _BINARY_ECI
        meaning = "marks the text as binary data" if is_binary else "names no character set"
        yield finding(
            "request.header",
            f"ECI {eci} was not asked for, and {meaning}",
            severity="error" if is_text and not is_binary else "warning",
            expected="no ECI, or that of the text's character set" if is_text else "no ECI, or 899",
            actual=f"ECI {eci}",
            cause="binary-eci" if is_binary else "unknown-eci",
        )


def _other_text(text: str, pieces: Sequence[Piece], request: Request) -> Finding:
    data = bytes_of(pieces)
    readings = [each for each in (text_of(pieces, "utf-8"), text_of(pieces)) if each is not None]
    if not readings:
        message = "the symbol's bytes are not text in the character set that it declares"
        meant = max(spellings(request), key=lambda s: first_difference(s, data), default=b"")
        return with_codeword_diff(finding("request.payload", message), meant, data, "byte")
    actual = max(readings, key=lambda each: first_difference(text, each))
    at = first_difference(text, actual)
    start = max(at - 12, 0)
    lead = "..." if start else ""
    return finding(
        "request.payload",
        "the symbol holds other text than was asked for",
        expected=lead + quote(text[start:]),
        actual=lead + quote(actual[start:]),
        where=f"character {at}",
    )
