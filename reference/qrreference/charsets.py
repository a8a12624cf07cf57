"""Character sets: those that an ECI can name, and the Shift JIS subset of kanji mode."""

from functools import lru_cache

SHIFT_JIS_ECI = 20
UTF8_ECI = 26

CODEC_OF_ECI = {
    0: "cp437",
    1: "iso8859-1",
    2: "cp437",
    **{part + 2: f"iso8859-{part}" for part in range(1, 17) if part != 12},
    20: "shift_jis",
    21: "cp1250",
    22: "cp1251",
    23: "cp1252",
    24: "cp1256",
    25: "utf-16-be",
    26: "utf-8",
    27: "ascii",
    28: "big5",
    29: "gb2312",
    30: "euc_kr",
    31: "gbk",
    32: "gb18030",
    33: "utf-16-le",
    34: "utf-32-be",
    35: "utf-32-le",
    170: "ascii",
}


def kanji_value(code: int) -> int | None:
    """The 13-bit value of a Shift JIS double byte (ISO/IEC 18004:2015, 7.4.6), if it has one."""
    # A second byte under 40 lies inside the ranges, but would be read back as another code.
    if code & 0xFF < 0x40:
        return None
    if 0x8140 <= code <= 0x9FFC:
        high, low = divmod(code - 0x8140, 0x100)
    elif 0xE040 <= code <= 0xEBBF:
        high, low = divmod(code - 0xC140, 0x100)
    else:
        return None
    return high * 0xC0 + low


def kanji_code(value: int) -> int:
    """The double byte that a 13-bit value stands for. Three fall just outside the ranges."""
    high, low = divmod(value, 0xC0)
    return high * 0x100 + low + (0x8140 if high < 0x1F else 0xC140)


@lru_cache(maxsize=16384)
def is_kanji(character: str) -> bool:
    """Whether kanji mode holds the character. It also holds kana, Greek and Cyrillic."""
    code = character.encode("shift_jis", "ignore")
    return len(code) == 2 and kanji_value(int.from_bytes(code)) is not None
