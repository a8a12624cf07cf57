"""The rules on character sets: does the symbol tell readers how its bytes are meant?"""

import codecs
import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from qrconform.checks.charset_tables import decode
from qrconform.checks.payload import Piece, bytes_of, packed_text, pieces_of, text_of
from qrconform.model.findings import Finding, finding
from qrconform.wording import hex_bytes, quote
from qrreference import Segment
from qrreference.charsets import CODEC_OF_ECI, SHIFT_JIS_ECI, UTF8_ECI
from qrreference.segment import STRUCTURED_APPEND

_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1c\x7f-\x9f\ue000-\uf8ff]")
_C0_CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x1c]")
_RUNS_BEYOND_ASCII = re.compile(r"[^\x00-\x7f]{2,}")
# Three common kanji, or two characters with a kana among them. Under one in a thousand random
# strings of bytes of any one length reaches this.
_ENOUGH_JAPANESE = 3


def check_charset(text: str, pieces: Sequence[Piece], charset: str) -> Iterator[Finding]:
    """For pieces that are this text, if their undeclared bytes are taken to be in `charset`."""
    is_bare = charset != "shift_jis" and packed_text(pieces, charset) == text
    packed = [piece for piece in pieces if piece.is_kanji and (is_bare or _is_foreign(piece.eci))]
    if any(piece.data for piece in packed):
        yield _packed_in_kanji_mode(packed, charset)
    if charset != "iso8859-1":
        yield _undeclared(pieces, charset, is_packed=bool(packed))


def likely_text(segments: Sequence[Segment]) -> tuple[str | None, list[Finding]]:
    """For a symbol with no expected text: what it probably says, and the warnings on that."""
    pieces = pieces_of(segments)
    text, charset = likely_reading(pieces)
    return text, [] if text is None else list(check_charset(text, pieces, charset))


def likely_reading(pieces: Sequence[Piece]) -> tuple[str | None, str]:
    """The text, and the character set that its undeclared bytes are taken to be in."""
    standard = text_of(pieces)
    if bytes_of(pieces).isascii():
        return standard, "iso8859-1"
    if any(piece.eci is not None and piece.eci not in CODEC_OF_ECI for piece in pieces):
        return standard, "iso8859-1"  # The symbol itself says that it holds no text.
    if _is_likely_packed(pieces):
        return packed_text(pieces, "utf-8"), "utf-8"
    # Bytes that are valid UTF-8 by chance are rare.
    if (as_utf8 := text_of(pieces, "utf-8")) not in (None, standard):
        return as_utf8, "utf-8"
    if _is_likely_shift_jis(pieces):
        return text_of(pieces, "shift_jis"), "shift_jis"
    return standard, "iso8859-1"


def _is_likely_packed(pieces: Sequence[Piece]) -> bool:
    """Two honest kanji can be one UTF-8 character and a letter, so that alone proves nothing."""
    text = packed_text(pieces, "utf-8")
    if text is None or not any(piece.is_kanji and piece.data for piece in pieces):
        return False
    beyond_ascii = sum(not character.isascii() for character in text)
    return beyond_ascii > 1 or text_of(pieces, "ascii") is None


def _is_likely_shift_jis(pieces: Sequence[Piece]) -> bool:
    """Kana and common kanji start with a byte that is a control code in ISO-8859-1.

    Only runs count, since a curly quote of Windows-1252 and the next letter make a lone kanji.
    """
    undeclared = [piece for piece in pieces if piece.eci is None and not piece.is_kanji]
    text = decode(bytes_of(undeclared), "shift_jis")
    if text is None or _CONTROLS.search(text) or text_of(pieces, "shift_jis") is None:
        return False
    in_runs = "".join(_RUNS_BEYOND_ASCII.findall(text))
    return sum(map(_evidence_of_japanese, in_runs)) >= _ENOUGH_JAPANESE


def _evidence_of_japanese(character: str) -> int:
    code = character.encode("shift_jis", "ignore")
    if len(code) == 2 and code[0] <= 0x84:
        return 2  # Punctuation, kana and alphabets.
    if len(code) == 2 and code[0] <= 0x97:
        return 1  # Common kanji.
    return -1  # Rare kanji and half-width kana, which are also the letters of ISO-8859-1.


def _is_foreign(eci: int | None) -> bool:
    return eci in CODEC_OF_ECI and eci != SHIFT_JIS_ECI


def _packed_in_kanji_mode(packed: Sequence[Piece], undeclared: str) -> Finding:
    first = next(piece for piece in packed if piece.data)
    codec = undeclared if first.eci is None else CODEC_OF_ECI.get(first.eci, undeclared)
    name = codec.upper().replace("ISO", "ISO-")
    garbled = first.data.decode("shift_jis", "replace")
    return finding(
        "charset.kanji",
        f"a kanji segment holds {name} bytes, which most readers show as {quote(garbled, 12)}",
        hint="use byte mode for them: readers take kanji mode for Shift JIS, whatever is declared",
    )


def _undeclared(pieces: Sequence[Piece], charset: str, is_packed: bool) -> Finding:
    name, eci = ("UTF-8", UTF8_ECI) if charset == "utf-8" else ("Shift JIS", SHIFT_JIS_ECI)
    meaning, hint = text_of(pieces), f"put ECI {eci} in front of it"
    return finding(
        "charset.undeclared",
        f"the text is in {name} with no ECI to say so"
        + (f"; by the standard it reads {quote(meaning, 24)}" if meaning else ""),
        hint="an ECI helps only once all of the text is in byte mode" if is_packed else hint,
        cause=f"bare-{charset.replace('_', '-')}",
    )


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
            # Bytes that are garbled or cut short are not text in another character set either.
            is_other_text = data[: error.start].isascii() and not _C0_CONTROLS.search(data)
            advice = "declare the character set that the bytes are really in"
            yield finding(
                "stream.segment",
                "the bytes behind ECI 26 are not UTF-8",
                expected="UTF-8",
                actual=hex_bytes(data[error.start :], 8),
                hint=advice if is_other_text else None,
                cause="invalid-utf-8",
            )
            return
