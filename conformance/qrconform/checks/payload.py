"""What segments mean: their bytes, and the text that those bytes stand for."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from qrconform.checks.charset_tables import decode, has_several_tables, meanings
from qrconform.model.request import Request
from qrreference import Segment
from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import ALPHANUMERIC, DATA_MODES, ECI, FNC1_FIRST, FNC1_SECOND, KANJI

BOM = "\ufeff"


class Piece(NamedTuple):
    """The bytes of one data segment, and the ECI that governs them."""

    eci: int | None
    is_kanji: bool
    data: bytes


def fnc1_of(segments: Iterable[Segment]) -> str | None:
    """In the form that a request uses."""
    for segment in segments:
        if segment.mode == FNC1_FIRST:
            return "first"
        if segment.mode == FNC1_SECOND:
            (indicator,) = segment.values
            return f"{indicator:02}" if indicator < 100 else chr(indicator - 100)
    return None


def pieces_of(segments: Sequence[Segment]) -> list[Piece]:
    pieces, eci = [], None
    for segment in segments:
        if segment.mode == ECI:
            (eci,) = segment.values
        elif segment.mode in DATA_MODES:
            data = segment.data
            if segment.mode == ALPHANUMERIC and fnc1_of(segments) is not None:
                data = b"%".join(part.replace(b"%", b"\x1d") for part in data.split(b"%%"))
            pieces.append(Piece(eci, segment.mode == KANJI, data))
    return pieces


def bytes_of(pieces: Iterable[Piece]) -> bytes:
    return b"".join([piece.data for piece in pieces])


def text_of(pieces: Sequence[Piece], default: str = "iso8859-1") -> str | None:
    """With no ECI, kanji mode means Shift JIS and other bytes mean `default`."""
    if len(pieces) == 1:
        return decode(pieces[0].data, _codec(default, pieces[0]))
    texts = [decode(data, codec) for codec, data in _stretches(pieces, default)]
    return None if None in texts else "".join(filter(None, texts))


def _stretches(pieces: Iterable[Piece], default: str) -> list[tuple[str, bytes]]:
    """Modes only pack bytes, so those in one character set are joined before they are decoded."""
    return [(name, bytes_of(group)) for name, group in groupby(pieces, partial(_codec, default))]


def _codec(default: str, piece: Piece) -> str:
    if piece.eci in CODEC_OF_ECI:
        return CODEC_OF_ECI[piece.eci]
    return "shift_jis" if piece.is_kanji else default


def charset_that_gives(text: str, pieces: Sequence[Piece]) -> str | None:
    """What undeclared bytes must mean for the pieces to be this text; the standard's first."""
    for default in "iso8859-1", "utf-8", "shift_jis":
        if text_of(pieces, default) == text or _is_by_other_tables(text, pieces, default):
            return default
    return next(
        (each for each in ("iso8859-1", "utf-8") if packed_text(pieces, each) == text), None
    )


def packed_text(pieces: Sequence[Piece], codec: str) -> str | None:
    """The text if all is undeclared and in this codec, since kanji mode can pack any pair."""
    if any(piece.eci in CODEC_OF_ECI for piece in pieces):
        return None
    return decode(bytes_of(pieces), codec)


def _is_by_other_tables(text: str, pieces: Sequence[Piece], default: str) -> bool:
    stretches = _stretches(pieces, default)
    if not any(has_several_tables(codec) for codec, _ in stretches):
        return False
    at = 0
    for codec, data in stretches:
        for characters in meanings(data, codec):
            meant = next((each for each in characters if text.startswith(each, at)), None)
            if meant is None:
                return False
            at += len(meant)
    return at == len(text)


def asked_for(request: Request) -> str | bytes:
    """The text or the bytes; for explicit segments, the bytes that they stand for."""
    segments = request.explicit_segments
    return request.content if segments is None else bytes_of(pieces_of(segments))


def holds(segments: Sequence[Segment], request: Request) -> bool:
    pieces, content = pieces_of(segments), asked_for(request)
    if isinstance(content, bytes):
        return bytes_of(pieces) == content
    return charset_that_gives(content, pieces) is not None


def spellings(request: Request) -> Iterator[bytes]:
    """The bytes that an encoder may have made of the request's content."""
    content = request.content
    if isinstance(content, bytes):
        yield content
        return
    declared = [CODEC_OF_ECI[request.eci]] if request.eci in CODEC_OF_ECI else []
    seen = set()
    for codec in *declared, "iso8859-1", "utf-8", "shift_jis":
        try:
            data = content.encode(codec)
        except UnicodeEncodeError:
            continue
        if data not in seen:
            seen.add(data)
            yield data
