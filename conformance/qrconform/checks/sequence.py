"""Structured append: the symbols of one message, judged together (ISO/IEC 18004:2015, 8)."""

from collections.abc import Iterator, Sequence

from qrconform.checks.payload import Piece, bytes_of, charset_that_gives, pieces_of
from qrconform.checks.request import check_content
from qrconform.model.findings import Finding, finding
from qrconform.model.request import Request
from qrreference import Segment
from qrreference.segment import STRUCTURED_APPEND
from qrreference.sequence import parity_of

Part = Sequence[Segment]
WRONG_PARITY = "the structured-append parity is not the XOR of all bytes of the message"


def part_header(segments: Part | None) -> tuple[int, ...] | None:
    """The index, total and parity."""
    return segments[0].values if segments and segments[0].mode == STRUCTURED_APPEND else None


def check_sequence(parts: Sequence[Part], request: Request | None) -> Iterator[Finding]:
    """The parts may come in any order."""
    headers = [header for header in map(part_header, parts) if header]
    asked = request.parts if request else None
    if len(headers) < len(parts):
        message = f"{len(parts) - len(headers)} of the symbols have no structured-append header"
        yield finding("request.header", message)
        return
    if asked not in (None, len(parts)):
        message = f"{asked} symbols were asked for, but {len(parts)} came back"
        yield finding("request.header", message, expected=asked, actual=len(parts))
    actual = sorted((index, total) for index, total, _ in headers)
    expected = [(index, len(parts)) for index in range(len(parts))]
    if actual != expected:
        yield finding(
            "stream.header",
            "the positions (from 0) and totals in the headers do not make one whole sequence",
            expected=" ".join(f"{index}/{total}" for index, total in expected),
            actual=" ".join(f"{index}/{total}" for index, total in actual),
            cause="part-position",
        )
        return
    ordered = sorted(parts, key=lambda part: part[0].values)
    yield from _check_parity(ordered, [part[0].values[2] for part in ordered])
    if request is not None:
        yield from _check_message(ordered, request)


def _check_parity(parts: Sequence[Part], parities: list[int]) -> Iterator[Finding]:
    right = parity_of(b"".join(bytes_of(pieces_of(part)) for part in parts))
    # It is not known whether FNC1's escapes count as written or as meant, so both pass.
    as_written = parity_of(b"".join(segment.data for part in parts for segment in part))
    if set(parities) in ({right}, {as_written}):
        return
    yield finding(
        "stream.header",
        WRONG_PARITY,
        expected=" ".join([f"{right:02X}"] * len(parts)),
        actual=" ".join(f"{parity:02X}" for parity in parities),
    )


def _check_message(parts: Sequence[Part], request: Request) -> Iterator[Finding]:
    pieces = [piece for part in parts for piece in pieces_of(part)]
    text = request.content
    if isinstance(text, str) and charset_that_gives(text, pieces) != "iso8859-1":
        carried = _with_eci_carried_over(pieces)
        if carried != pieces and charset_that_gives(text, carried):
            message = "the ECI is not repeated in every symbol of the sequence"
            yield finding("stream.header", message, severity="warning", cause="eci-not-repeated")
            pieces = carried
    yield from check_content(pieces, request)


def _with_eci_carried_over(pieces: Sequence[Piece]) -> list[Piece]:
    carried: list[Piece] = []
    for piece in pieces:
        is_bare = piece.eci is None and bool(carried)
        carried.append(piece._replace(eci=carried[-1].eci) if is_bare else piece)
    return carried
