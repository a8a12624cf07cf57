"""Wrong ways to turn text into bytes."""

import unicodedata
from collections.abc import Iterator, Sequence

from qrconform.checks.payload import Piece, bytes_of, charset_that_gives, decode, text_of
from qrreference.charsets import CODEC_OF_ECI

_BOM = "\ufeff"


def explain_text(text: str, pieces: Sequence[Piece], has_fnc1: bool) -> tuple[str, str] | None:
    """The cause and the hint, for pieces that should have been this text."""
    data = bytes_of(pieces)
    for cause, hint, wrong_bytes in _wrong_bytes(text):
        if wrong_bytes == data != _bytes(text, "utf-8"):
            return cause, hint
    for cause, hint, wrong_text in _wrong_texts(text, has_fnc1):
        if wrong_text != text and charset_that_gives(wrong_text, pieces):
            return cause, hint
    if any(piece.is_kanji and piece.eci not in (None, 20) for piece in pieces):
        bare_kanji = [piece._replace(eci=None) if piece.is_kanji else piece for piece in pieces]
        if text_of(bare_kanji) == text:
            hint = "an ECI governs kanji segments too; declare ECI 20 before them, or use byte mode"
            return "kanji-behind-other-eci", hint
    eci = next((piece.eci for piece in pieces if piece.eci is not None), None)
    for number, codec in sorted(CODEC_OF_ECI.items(), key=lambda item: item[0] not in (3, 26)):
        if number >= 3 and decode(data, codec) == text:
            declared = "no ECI is declared" if eci is None else f"ECI {eci} is declared"
            return "wrong-charset", f"the bytes are {codec}, which is ECI {number}, but {declared}"
    if any(whole.startswith(data) for whole in (_bytes(text, "utf-8"), _bytes(text, "iso8859-1"))):
        return "truncated", "the end of the text was cut off"
    return None


def _bytes(text: str, codec: str) -> bytes:
    return text.encode(codec, "replace")


def _wrong_bytes(text: str) -> Iterator[tuple[str, str, bytes]]:
    hint = "the UTF-8 bytes were encoded as UTF-8 a second time"
    yield "double-encoded", hint, _bytes(_bytes(text, "utf-8").decode("iso8859-1"), "utf-8")
    if max(text, default="") <= "\xff":
        return
    units = text.encode("utf-16-le", "surrogatepass")
    hint = "only the low byte of each character was kept; write UTF-8 behind ECI 26"
    yield "low-byte", hint, units[::2]
    yield "low-byte", hint, bytes(ord(character) & 0xFF for character in text)
    if len(units) > 2 * len(text):
        halves = (chr(int.from_bytes(units[n : n + 2], "little")) for n in range(0, len(units), 2))
        hint = "each half of a surrogate pair was encoded alone; UTF-8 takes the whole code point"
        yield "surrogate-halves", hint, "".join(halves).encode("utf-8", "surrogatepass")


def _wrong_texts(text: str, has_fnc1: bool) -> Iterator[tuple[str, str, str]]:
    yield "added-bom", "a byte order mark (BOM) was added in front of the text", _BOM + text
    yield (
        "dropped-bom",
        "a leading U+FEFF was dropped as a byte order mark",
        text.removeprefix(_BOM),
    )
    yield "cut-at-nul", "the text was cut at its first NUL, like a C string", text.split("\0")[0]
    yield "added-nul", "the NUL that ends a C string was encoded too", text + "\0"
    for trimmed in text.strip(), text.rstrip(), text.lstrip(), text.removesuffix("\n"):
        yield "trimmed", "white space was trimmed from the text", trimmed
    for ending in "\n", "\r\n":
        yield "added-newline", "a line ending was added to the text", text + ending
    unix = text.replace("\r\n", "\n")
    for translated in unix, unix.replace("\r", "\n"), unix.replace("\n", "\r\n"):
        yield "line-endings", "line endings were translated, as by a file in text mode", translated
    for folded in text.upper(), text.lower():
        yield "case-changed", "the case of the letters was changed", folded
    yield "leading-zeros", "leading zeros were lost, as in a number", text.lstrip("0") or "0"
    for form in "NFC", "NFD", "NFKC", "NFKD":
        yield "normalised", f"the text was normalised ({form})", unicodedata.normalize(form, text)
    digits = "".join(str(unicodedata.digit(character, character)) for character in text)
    yield "foreign-digits", "digits of another script were taken for ASCII digits", digits
    for codec in "iso8859-1", "ascii", "shift_jis":
        hint = f"characters outside {codec} were replaced or dropped; write UTF-8 behind ECI 26"
        for handling in "replace", "ignore":
            yield "replaced", hint, text.encode(codec, handling).decode(codec)
    if has_fnc1:
        hint = "under FNC1, alphanumeric mode writes GS as % and % as %%; byte mode escapes nothing"
        for swapped in ("%", "\x1d"), ("%", "%%"), ("\x1d", "%"):
            yield "fnc1-percent", hint, text.replace(*swapped)
