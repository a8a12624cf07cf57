"""Which characters a code may stand for, in character sets that have several common tables.

Vendors and editions disagree about a few codes, and add others. An encoder may use any of their
tables, so a code stands for each character that one of them gives it, and for no other.
"""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple


class _Tables(NamedTuple):
    code: re.Pattern[bytes]
    """Matches the bytes of one character."""
    codecs: tuple[str, ...]
    others: Mapping[bytes, str]
    """What common tables have and Python's lack."""


def _private_use(first: int, leads: range, trails: list[int]) -> dict[bytes, str]:
    """Windows gives the codes of a user-defined area to private use characters, in order."""
    codes = [bytes([lead, trail]) for lead in leads for trail in trails]
    return {code: chr(first + place) for place, code in enumerate(codes)}


# Python has GB 18030-2000, where each left character holds a code that belongs to the right one.
# The editions of 2005 (the first pair) and 2022 exchange their codes.
_GB_EXCHANGED = {
    "\ue7c7": "\u1e3f",
    **dict(zip("\ue78d\ue78f\ue78e\ue790\ue791", "\ufe10\ufe11\ufe12\ufe13\ufe14", strict=True)),
    **dict(zip("\ue792\ue793\ue794\ue795\ue796", "\ufe15\ufe16\ufe17\ufe18\ufe19", strict=True)),
    **dict(zip("\ue81e\ue826\ue82b\ue82c", "\u9fb4\u9fb5\u9fb6\u9fb7", strict=True)),
    **dict(zip("\ue832\ue843\ue854\ue864", "\u9fb8\u9fb9\u9fba\u9fbb", strict=True)),
}
# zint and older releases of glibc also give six such codes to characters beyond U+FFFF.
_GB_ASSIGNED = _GB_EXCHANGED | dict(
    zip("\ue816\ue817\ue818\ue831\ue83b\ue855", "𠂇𠂉𠃌𡗗𢦏𤇾", strict=True)
)
_GB_EDITIONS = {
    **{private.encode("gb18030"): assigned for private, assigned in _GB_ASSIGNED.items()},
    **{assigned.encode("gb18030"): private for private, assigned in _GB_EXCHANGED.items()},
}
# The euro sign is Windows's, and the earth sign Java's.
_GBK_OTHERS = _GB_EDITIONS | {b"\x80": "€", b"\xa8\x92": "♁"}

_HIGH_TRAILS = list(range(0xA1, 0xFF))
_BIG5_TRAILS = [*range(0x40, 0x7F), *_HIGH_TRAILS]
_BIG5_OTHERS = {
    b"\x80": "\x80",  # As in glibc and Windows.
    **_private_use(0xE000, range(0xFA, 0xFF), _BIG5_TRAILS),
    **_private_use(0xE311, range(0x8E, 0xA1), _BIG5_TRAILS),
    **_private_use(0xEEB8, range(0x81, 0x8E), _BIG5_TRAILS),
    **_private_use(0xF6B1, range(0xC6, 0xC7), _HIGH_TRAILS),
    **_private_use(0xF70F, range(0xC7, 0xC9), _BIG5_TRAILS),
}
_KOREAN_OTHERS = {
    b"\xa2\xe8": "㉾",  # KS X 1001:2002 added it.
    **_private_use(0xE000, range(0xC9, 0xCA), _HIGH_TRAILS),
    **_private_use(0xE05E, range(0xFE, 0xFF), _HIGH_TRAILS),
}
# JIS X 0201 has no backslash, so tables that follow it use the one of JIS X 0208.
_JAPANESE_OTHERS = {b"\x5c": "¥", b"\x7e": "‾", b"\x81\x5f": "\\", b"\x81\x5c": "—"}


def _unassigned_as_controls(codec: str) -> dict[bytes, str]:
    """Windows and browsers pass a code page's unassigned bytes through as control characters."""
    codes = [bytes([byte]) for byte in range(0x80, 0xA0)]
    return {code: chr(code[0]) for code in codes if not code.decode(codec, "ignore")}


_ONE_BYTE = re.compile(rb"(?s).")
_SHIFT_JIS_CODE = re.compile(rb"(?s)[\x81-\x9f\xe0-\xfc].|.")
_ONE_OR_TWO_BYTES = re.compile(rb"(?s)[\x81-\xfe].|.")
_UP_TO_FOUR_BYTES = re.compile(rb"(?s)[\x81-\xfe][0-9]..|[\x81-\xfe].|.")
_TABLES = {
    "shift_jis": _Tables(_SHIFT_JIS_CODE, ("shift_jis", "cp932"), _JAPANESE_OTHERS),
    "big5": _Tables(_ONE_OR_TWO_BYTES, ("big5", "cp950", "big5hkscs"), _BIG5_OTHERS),
    "gb2312": _Tables(_ONE_OR_TWO_BYTES, ("gb2312", "gbk", "gb18030"), _GBK_OTHERS),
    "gbk": _Tables(_ONE_OR_TWO_BYTES, ("gbk", "gb2312", "gb18030"), _GBK_OTHERS),
    "gb18030": _Tables(_UP_TO_FOUR_BYTES, ("gb18030",), _GB_EDITIONS),
    "euc_kr": _Tables(_ONE_OR_TWO_BYTES, ("euc_kr", "cp949"), _KOREAN_OTHERS),
    **{
        codec: _Tables(_ONE_BYTE, (codec,), _unassigned_as_controls(codec))
        for codec in ("cp1250", "cp1251", "cp1252")
    },
}


def has_several_tables(codec: str) -> bool:
    return codec in _TABLES


def decode(data: bytes, codec: str) -> str | None:
    """The text by Python's table, with other tables filling its gaps. None if there is none."""
    try:
        text = data.decode(codec)
    except UnicodeDecodeError:
        choices = list(meanings(data, codec))
        if not all(choices):
            return None
        text = "".join([characters[0] for characters in choices])
    return text.translate(str.maketrans(_GB_ASSIGNED)) if codec.startswith("gb") else text


def meanings(data: bytes, codec: str) -> Iterator[tuple[str, ...]]:
    """For each code in the data, the characters that it may stand for: none, if it is invalid."""
    if codec in _TABLES:
        yield from (_meanings_of(code, codec) for code in _TABLES[codec].code.findall(data))
        return
    try:
        yield from ((character,) for character in data.decode(codec))
    except UnicodeDecodeError:
        yield ()


@lru_cache(maxsize=4096)
def _meanings_of(code: bytes, codec: str) -> tuple[str, ...]:
    tables, found = _TABLES[codec], []
    for name in tables.codecs:
        with suppress(UnicodeDecodeError):
            found.append(code.decode(name))
    if code in tables.others:
        found.append(tables.others[code])
    return tuple(found)
