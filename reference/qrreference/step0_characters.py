"""Step 0: turn the text into bytes, and see which modes can hold each character."""

import re
from functools import lru_cache
from itertools import filterfalse
from typing import NamedTuple, TypeAlias

from qrreference.charsets import CODEC_OF_ECI, SHIFT_JIS_ECI, UTF8_ECI, is_kanji
from qrreference.errors import EncodeError
from qrreference.segment import ALPHANUMERIC, ALPHANUMERICS, BYTE, DIGITS, KANJI, NUMERIC

# Each byte gets a letter for its kind, and the kind says which modes can hold it.
MODES_OF_KIND = {
    "N": (NUMERIC, ALPHANUMERIC, BYTE),
    "A": (ALPHANUMERIC, BYTE),
    "%": (ALPHANUMERIC, BYTE),  # A percent sign under FNC1, which alphanumeric mode doubles.
    "B": (BYTE,),
    "J": (KANJI, BYTE),  # Half of a kanji, behind an ECI that declares Shift JIS.
    "K": (KANJI,),  # Half of a kanji with no ECI: in byte mode it would mean ISO-8859-1.
}
_KIND_OF_BYTE = bytes(
    ord("N" if byte in DIGITS else "A" if byte in ALPHANUMERICS else "B") for byte in range(256)
)

# Under FNC1, alphanumeric mode writes the separator GS as "%" and a percent sign as "%%". A GS
# before another GS or a percent sign would be misread, so that one is left to byte mode.
_FNC1_SPECIALS = re.compile(rb"%|\x1d(?![\x1d%])")


class Characters(NamedTuple):
    data: bytes
    kinds: str
    """One letter of MODES_OF_KIND for each byte."""
    eci: int | None
    """The ECI that must come first for the bytes to mean the text."""


Cut: TypeAlias = tuple[str, int, int]
"""A mode, and the start and end of the bytes that go into one segment."""


def count_in(mode: str, kinds: str) -> int:
    """The character count that bytes of these kinds have in a mode."""
    if mode == KANJI:
        return len(kinds) // 2
    return len(kinds) + (kinds.count("%") if mode == ALPHANUMERIC else 0)


def modes_for(character: str) -> tuple[str, ...]:
    """The modes that can hold a character: one row of the article's first table."""
    if is_kanji(character):
        return (BYTE, KANJI)
    return MODES_OF_KIND[_kinds(character.encode())[0]]


def analyse(text: str | bytes, mode: str | None, eci: int | None, fnc1: bool) -> Characters:
    if isinstance(text, str):
        characters = _without_eci(text, mode) if eci is None else _in_charset(text, eci)
    else:
        characters = Characters(bytes(text), _kinds(text), eci)
    return _with_fnc1_kinds(characters) if fnc1 else characters


def _without_eci(text: str, mode: str | None) -> Characters:
    """ISO-8859-1 is the default character set. Kanji mode comes next, and UTF-8 last."""
    if mode in (NUMERIC, ALPHANUMERIC, KANJI):
        for character in filterfalse(is_kanji if mode == KANJI else str.isascii, text):
            raise EncodeError(f"{mode} mode cannot hold {character!r}; byte mode can")
    if mode != KANJI and (text.isascii() or max(text) <= "\xff"):
        data = text.encode("iso8859-1")
        return Characters(data, _kinds(data), None)
    # Kanji beside the upper half of ISO-8859-1 is ambiguous (ISO/IEC 18004:2015, 7.3.6).
    if mode != BYTE and all(each.isascii() or is_kanji(each) for each in text):
        data, kinds, _ = _in_charset(text, SHIFT_JIS_ECI)
        return Characters(data, kinds.replace("J", "K"), None)
    return _in_charset(text, UTF8_ECI)


def _in_charset(text: str, eci: int) -> Characters:
    codec = CODEC_OF_ECI.get(eci, "ascii")
    try:
        data = text.encode(codec)
    except UnicodeEncodeError as error:
        raise EncodeError(
            f"ECI {eci} cannot hold {text[error.start]!r}; "
            f"ECI {UTF8_ECI} holds every Unicode character, and bytes go in as they are"
        ) from None
    if len(data) == len(text) or eci == UTF8_ECI:
        return Characters(data, _kinds(data), eci)
    return Characters(data, "".join([_kinds_of_character(each, eci) for each in text]), eci)


@lru_cache(maxsize=16384)
def _kinds_of_character(character: str, eci: int) -> str:
    """A character of several bytes stays whole, though one of them may look like a digit."""
    if eci == SHIFT_JIS_ECI and is_kanji(character):
        return "JJ"
    code = character.encode(CODEC_OF_ECI[eci])
    return _kinds(code) if len(code) == 1 else "B" * len(code)


def _kinds(data: bytes) -> str:
    return data.translate(_KIND_OF_BYTE).decode()


def _with_fnc1_kinds(characters: Characters) -> Characters:
    kinds = list(characters.kinds)
    for special in _FNC1_SPECIALS.finditer(characters.data):
        kinds[special.start()] = "%" if special[0] == b"%" else "A"
    return characters._replace(kinds="".join(kinds))
