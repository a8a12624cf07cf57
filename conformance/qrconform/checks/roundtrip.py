"""The independent witness: does zxing-cpp read what the inspector read?"""

from collections.abc import Sequence
from typing import NamedTuple

from qrconform.checks import scanning
from qrconform.checks.payload import bytes_of, charset_that_gives, fnc1_of, pieces_of
from qrconform.model.findings import Finding, finding, with_codeword_diff
from qrconform.model.inspection import Inspection
from qrconform.model.loaded import Picture
from qrconform.wording import shorten
from qrconform.zxing import Read
from qrreference import Segment


class RoundTrip(NamedTuple):
    scans: bool | None
    """None when a known defect keeps zxing-cpp from being a witness."""
    finding: Finding | None = None


def reader_bytes(segments: Sequence[Segment]) -> bytes:
    """Readers put the application indicator of a second-position FNC1 in front of the data."""
    fnc1 = fnc1_of(segments)
    prefix = b"" if fnc1 in (None, "first") else str(fnc1).encode()
    return prefix + bytes_of(pieces_of(segments))


def known_defect(found: Inspection) -> str | None:
    """Why zxing-cpp 3.2.1 is no witness for this legal symbol. Tests show when that changes."""
    segments = found.segments or ()
    causes = {each.cause for each in found.findings}
    if not any(segment.data for segment in segments):
        return "reads nothing from an empty symbol"
    if "over-long-eci" in causes:
        return "refuses an over-long ECI designator"
    if any(s.mode == "kanji" and not _has_usual_second_bytes(s.data) for s in segments):
        return "refuses a kanji whose second byte is not one of Shift JIS"
    return None


def _has_usual_second_bytes(kanji: bytes) -> bool:
    return not set(kanji[1::2]) & {0x7F, 0xFD, 0xFE, 0xFF}


def round_trip(found: Inspection, picture: Picture | None, text: str | None) -> RoundTrip:
    """`text` is what the symbol was meant to show. An illegal symbol gets no finding here."""
    read = scanning.read_as_drawn(picture) if picture else scanning.read_matrix(found.rows)
    if found.segments is None:
        return RoundTrip(read is not None)
    if read and read.data == reader_bytes(found.segments):
        return _compare_text(found.segments, read, text)
    if defect := known_defect(found):
        message = f"no round trip was possible: zxing-cpp {defect}"
        note = finding("roundtrip.decode", message, severity="note", cause="known-defect")
        return RoundTrip(None, note if found.is_legal else None)
    if not found.is_legal:
        return RoundTrip(False)
    return RoundTrip(False, _explain_miss(found, picture))


def _compare_text(segments: Sequence[Segment], read: Read, text: str | None) -> RoundTrip:
    # Readers add to the text of a symbol with FNC1, so there its bytes are what counts.
    if text is None or read.text == text or fnc1_of(segments):
        return RoundTrip(True)
    pieces = pieces_of(segments)
    charset = charset_that_gives(text, pieces)
    if charset is None:
        return RoundTrip(False)  # The symbol holds another text, which is the payload's fault.
    if charset_that_gives(read.text, pieces) == charset and len(read.text) == len(text):
        return RoundTrip(True)  # The tables of one character set differ in a few characters.
    is_guess = charset == "iso8859-1" and any(
        piece.eci is None and not piece.is_kanji and not piece.data.isascii() for piece in pieces
    )
    note = finding(
        "roundtrip.decode",
        "zxing-cpp reads the right bytes, but "
        + ("guesses another character set than ISO-8859-1" if is_guess else "shows another text"),
        severity="note",
        expected=repr(shorten(text, 40)),
        actual=repr(shorten(read.text, 40)),
        cause="guessed-charset" if is_guess else "other-text",
    )
    return RoundTrip(is_guess, note)


def _explain_miss(found: Inspection, picture: Picture | None) -> Finding:
    """Only other bytes from the bare matrix put its legality in question."""
    expected, bare = reader_bytes(found.segments or ()), scanning.read_matrix(found.rows)
    if bare and bare.data != expected:
        mismatch = finding("roundtrip.decode", "zxing-cpp reads other bytes than the symbol holds")
        return with_codeword_diff(mismatch, expected, bare.data, "byte")
    if picture is None:
        return finding(
            "roundtrip.decode", "zxing-cpp reads nothing from the matrix", severity="warning"
        )
    if (
        picture.has_neighbours
        and (alone := scanning.read_alone(picture))
        and alone.data == expected
    ):
        # A person would aim the scanner at one.
        message = "zxing-cpp misses the symbol among the others on the page, but reads it alone"
        return finding("render.unscannable", message, severity="note", cause="among-others")
    remedies = scanning.remedies(picture, found.view.reversed)
    remedy = next((words for words, read in remedies if read.data == expected), None)
    return finding(
        "render.unscannable",
        "zxing-cpp does not read the picture as it was drawn",
        hint=f"it reads the symbol {remedy}"
        if remedy
        else "no retouching helped; look at the shape and the colours of the modules",
    )
