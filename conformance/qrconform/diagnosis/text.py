"""Wrong ways to turn text into bytes."""

import unicodedata
from collections.abc import Iterator, Sequence
from typing import TypeAlias

from qrconform.checks.charset_tables import decode
from qrconform.checks.payload import BOM, Piece, bytes_of, charset_that_gives, text_of
from qrconform.wording import listed
from qrreference.charsets import CODEC_OF_ECI

Mistake: TypeAlias = tuple[str, str]
"""A cause and a hint."""

_SHORT_TEXT = 64
# With fewer bytes than this, some combination of mistakes fits by chance.
_FEWEST_BYTES_FOR_SEVERAL = 3


def explain_text(text: str, pieces: Sequence[Piece], has_fnc1: bool) -> list[Mistake]:
    """The fewest mistakes that turn this text into exactly these pieces, in the order made."""
    most_mistakes = 3 if len(text) <= _SHORT_TEXT else 2
    if len(bytes_of(pieces)) < _FEWEST_BYTES_FOR_SEVERAL:
        most_mistakes = 1
    changed: dict[str, list[Mistake]] = {text: []}
    seen = {text}
    for _ in range(most_mistakes):
        further = _changed_once_more(changed, seen, has_fnc1)
        if mistakes := _with_last_mistake(changed, further, pieces):
            return _naming_each_other(mistakes)
        changed = further
        seen.update(further)
    return []


def _changed_once_more(
    changed: dict[str, list[Mistake]], seen: set[str], has_fnc1: bool
) -> dict[str, list[Mistake]]:
    further: dict[str, list[Mistake]] = {}
    for text, mistakes in changed.items():
        for cause, hint, wrong_text in _wrong_texts(text, has_fnc1):
            if wrong_text not in seen and cause not in dict(mistakes):
                further.setdefault(wrong_text, [*mistakes, (cause, hint)])
    return further


def _with_last_mistake(
    changed: dict[str, list[Mistake]], further: dict[str, list[Mistake]], pieces: Sequence[Piece]
) -> list[Mistake]:
    """It is in the bytes of a `changed` text, a `further` change, the ECI or at the end."""
    data = bytes_of(pieces)
    for text, mistakes in changed.items():
        for cause, hint, wrong_bytes in _wrong_bytes(text):
            if wrong_bytes == data != _bytes(text, "utf-8"):
                return [*mistakes, (cause, hint)]
    for text, mistakes in further.items():
        if charset_that_gives(text, pieces):
            return mistakes
    readings = {codec: decode(data, codec) for codec in CODEC_OF_ECI.values()}
    for text, mistakes in changed.items():
        if mistake := _wrong_declaration(text, pieces, readings) or _cut_short(text, pieces):
            return [*mistakes, mistake]
    return []


def _naming_each_other(mistakes: list[Mistake]) -> list[Mistake]:
    if len(mistakes) == 1:
        return mistakes
    together = f"the symbol shows {listed(cause for cause, _ in mistakes)} together"
    return [(cause, f"{hint} ({together})") for cause, hint in mistakes]


def _wrong_declaration(
    text: str, pieces: Sequence[Piece], readings: dict[str, str | None]
) -> Mistake | None:
    if any(piece.is_kanji and piece.eci not in (None, 20) for piece in pieces):
        bare_kanji = [piece._replace(eci=None) if piece.is_kanji else piece for piece in pieces]
        if text_of(bare_kanji) == text:
            hint = "an ECI governs kanji segments too; declare ECI 20 before them, or use byte mode"
            return "kanji-behind-other-eci", hint
    eci = next((piece.eci for piece in pieces if piece.eci is not None), None)
    for number, codec in sorted(CODEC_OF_ECI.items(), key=lambda item: item[0] not in (3, 26)):
        if number >= 3 and readings[codec] == text:
            declared = "no ECI is declared" if eci is None else f"ECI {eci} is declared"
            return "wrong-charset", f"the bytes are {codec}, which is ECI {number}, but {declared}"
    return None


def _cut_short(text: str, pieces: Sequence[Piece]) -> Mistake | None:
    data, utf8 = bytes_of(pieces), _bytes(text, "utf-8")
    if not data or not (utf8.startswith(data) or _bytes(text, "iso8859-1").startswith(data)):
        return None
    hint = "the end of the text was cut off"
    if len(data) == len(text):
        hint += ", after as many bytes as it has characters"
    return "truncated", hint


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
    yield "added-bom", "a byte order mark (BOM) was added in front of the text", BOM + text
    yield "dropped-bom", "a leading U+FEFF was taken for a byte order mark", text.removeprefix(BOM)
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
