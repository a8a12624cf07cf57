"""The independent witness: does zxing-cpp read what the inspector read?"""

from collections.abc import Iterator, Sequence

from qrconform.checks.inspector.inspection import Inspection
from qrconform.checks.payload import bytes_of, fnc1_of, pieces_of
from qrconform.checks.render import check_picture
from qrconform.loading import Picture
from qrconform.model.findings import Finding, finding, with_codeword_diff
from qrreference import Segment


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


def check_round_trip(
    found: Inspection, scanned: bytes | None, picture: Picture | None
) -> Iterator[Finding]:
    """For a symbol that the inspector found legal."""
    assert found.segments is not None
    expected = reader_bytes(found.segments)
    if scanned == expected:
        return
    if defect := known_defect(found):
        message = f"no round trip was possible: zxing-cpp {defect}"
        yield finding("roundtrip.decode", message, severity="note", cause="known-defect")
    elif scanned is None:
        yield finding(
            "roundtrip.decode",
            "zxing-cpp reads no symbol from the image",
            severity="warning" if picture and _is_coarse(picture, found) else None,
            hint="every module is right, so look at how they are drawn" if picture else None,
        )
    else:
        mismatch = finding("roundtrip.decode", "zxing-cpp reads other bytes than the symbol holds")
        yield with_codeword_diff(mismatch, expected, scanned, "byte")


def _is_coarse(picture: Picture, found: Inspection) -> bool:
    """zxing-cpp loses the grid of some legal symbols that were resized to very few pixels."""
    remarks = check_picture(picture, found.version.symbology)
    return picture.lattice.pitch < 2 or any(each.rule == "render.module-size" for each in remarks)
