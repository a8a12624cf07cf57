"""What segments mean: their bytes, and the text that those bytes stand for."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from qrconform.model.request import Request
from qrreference import Segment
from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import ALPHANUMERIC, DATA_MODES, ECI, FNC1_FIRST, FNC1_SECOND, KANJI

# The tables from Shift JIS to Unicode disagree about these characters. The bytes are the same.
_SHIFT_JIS_VARIANTS = str.maketrans("¥＼‾～∥－￠￡￢—", "\\\\~〜‖−¢£¬―")
_SUPERSETS = {"shift_jis": "cp932", "gb2312": "gbk", "euc_kr": "cp949", "big5": "cp950"}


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
    escaped = fnc1_of(segments) is not None
    pieces, eci = [], None
    for segment in segments:
        if segment.mode == ECI:
            (eci,) = segment.values
        elif segment.mode in DATA_MODES:
            data = segment.data
            if escaped and segment.mode == ALPHANUMERIC:
                data = b"%".join(part.replace(b"%", b"\x1d") for part in data.split(b"%%"))
            pieces.append(Piece(eci, segment.mode == KANJI, data))
    return pieces


def bytes_of(pieces: Iterable[Piece]) -> bytes:
    return b"".join([piece.data for piece in pieces])


def text_of(pieces: Iterable[Piece], default: str = "iso8859-1") -> str | None:
    """Modes only pack bytes, so those under one ECI are joined before they are decoded.

    With no ECI, kanji mode means Shift JIS and other bytes mean `default`.
    """

    def codec(piece: Piece) -> str:
        if piece.eci in CODEC_OF_ECI:
            return CODEC_OF_ECI[piece.eci]
        return "shift_jis" if piece.is_kanji else default

    texts = [decode(bytes_of(group), name) for name, group in groupby(pieces, codec)]
    return None if None in texts else "".join(filter(None, texts))


def decode(data: bytes, codec: str) -> str | None:
    for name in codec, _SUPERSETS.get(codec, codec):
        try:
            return data.decode(name)
        except UnicodeDecodeError:
            continue
    return None


def charset_that_gives(text: str, pieces: Sequence[Piece]) -> str | None:
    """What undeclared bytes must mean for the pieces to be this text; the standard's first."""
    has_shift_jis = any(piece.is_kanji or piece.eci == 20 for piece in pieces)
    for default in "iso8859-1", "utf-8", "shift_jis":
        found = text_of(pieces, default)
        if found == text:
            return default
        if found is not None and (has_shift_jis or default == "shift_jis"):
            variants = _SHIFT_JIS_VARIANTS
            if found.translate(variants) == text.translate(variants) and _same_bytes(text, pieces):
                return default
    # Kanji mode can pack any pairs of bytes that lie in its ranges.
    if all(piece.eci is None for piece in pieces) and decode(bytes_of(pieces), "utf-8") == text:
        return "utf-8"
    return None


def _same_bytes(text: str, pieces: Sequence[Piece]) -> bool:
    """A full-width backslash that became the ASCII one was normalised, not merely mapped."""
    return text.count("＼") <= bytes_of(pieces).count(b"\x81\x5f")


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
