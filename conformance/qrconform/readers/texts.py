"""Which texts the bytes of a symbol may become, by the standard and by a reader's guess."""

import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby

from qrconform.checks.charset_tables import meanings
from qrconform.checks.payload import BOM, Piece, bytes_of
from qrreference.charsets import CODEC_OF_ECI, SHIFT_JIS_ECI

_WIDE = ("utf-16-be", "utf-16-le", "utf-32-be", "utf-32-le")
_COMMON = tuple(
    codec
    for codec in dict.fromkeys(
        ["iso8859-1", "utf-8", "shift_jis", "cp1252", *CODEC_OF_ECI.values(), "euc_jp", "koi8-r"]
    )
    if codec not in _WIDE
)
_BYTE_ORDER_MARKS = (b"\xfe\xff", b"\xff\xfe")


def has_standard_text(pieces: Sequence[Piece]) -> bool:
    """Not under an ECI that names no character set, nor for bytes that ISO-8859-1 leaves out."""
    for piece in pieces:
        if piece.eci is not None and piece.eci not in CODEC_OF_ECI:
            return False
        is_latin_1 = not piece.is_kanji and piece.eci in (None, 1, 3)
        if is_latin_1 and any(0x80 <= byte < 0xA0 for byte in piece.data):
            return False
    return True


def has_one_reading(pieces: Sequence[Piece]) -> bool:
    """Printable ASCII and kanji mode, on which no guess of a character set has any bearing."""

    def is_plain(piece: Piece) -> bool:
        if piece.is_kanji:
            is_assigned = all(meanings(piece.data, "shift_jis"))
            return is_assigned and piece.eci in (None, SHIFT_JIS_ECI)
        extends_ascii = piece.eci is None or CODEC_OF_ECI.get(piece.eci) in _COMMON
        return extends_ascii and piece.data.isascii() and piece.data.decode().isprintable()

    return all(map(is_plain, pieces))


def is_that_reading(text: str, data: bytes) -> bool:
    """Shift JIS holds both, and allows for its yen sign and its overline."""
    return len(text) in _ends(text, 0, data, "shift_jis")


def follows_the_symbol(text: str, pieces: Sequence[Piece], default: str = "iso8859-1") -> bool:
    """Whether each segment is in the character set of its ECI or of kanji mode, or in `default`."""

    def codec(piece: Piece) -> str:
        if piece.eci in CODEC_OF_ECI:
            return CODEC_OF_ECI[piece.eci]
        return "shift_jis" if piece.is_kanji else default

    starts = {0}
    for name, group in groupby(pieces, codec):
        data = bytes_of(group)
        starts = {end for at in starts for end in _ends(text, at, data, name)}
    return len(text) in starts


def guessed_charset(text: str, pieces: Sequence[Piece]) -> str | None:
    """The common character set, or "several", in which the text is exactly these bytes."""
    data = bytes_of(pieces)
    for codec in _codecs_for(data, {piece.eci for piece in pieces}):
        if len(text) in _ends(text, 0, data, codec):
            return codec
    # A reader may guess anew for each segment, or for each stretch of like segments.
    stretches = [
        Piece(eci, is_kanji, bytes_of(group))
        for (eci, is_kanji), group in groupby(pieces, lambda piece: (piece.eci, piece.is_kanji))
    ]
    return "several" if any(_spell(text, parts) for parts in (pieces, stretches)) else None


def _spell(text: str, parts: Sequence[Piece]) -> bool:
    starts = {0}
    for part in parts:
        codecs = _codecs_for(part.data, {part.eci})
        starts = {end for at in starts for c in codecs for end in _ends(text, at, part.data, c)}
    return len(text) in starts


def _codecs_for(data: bytes, ecis: set[int | None]) -> tuple[str, ...]:
    """Any two bytes are a character of UTF-16, so something must speak for it."""
    is_declared = any(CODEC_OF_ECI.get(eci) in _WIDE for eci in ecis if eci is not None)
    return _COMMON + _WIDE if is_declared or data.startswith(_BYTE_ORDER_MARKS) else _COMMON


def _ends(text: str, at: int, data: bytes, codec: str) -> Iterator[int]:
    """Where the text has got to after the data, if it goes on with the data from `at`."""
    for place, characters in enumerate(meanings(data, codec)):
        meant = next((each for each in characters if text.startswith(each, at)), None)
        if meant is None and codec == "big5" and _is_supplement(characters, text[at : at + 1]):
            meant = text[at]
        if meant is not None:
            at += len(meant)
        elif place or characters != (BOM,):
            return
    yield at


def _is_supplement(characters: tuple[str, ...], given: str) -> bool:
    """Tables for Hong Kong give ideographs to more of Big5's private codes than Python's does."""
    is_private = {unicodedata.category(each[0]) for each in characters} == {"Co"}
    return is_private and bool(given) and unicodedata.name(given, "").startswith("CJK")
