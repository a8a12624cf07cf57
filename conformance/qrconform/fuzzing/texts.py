"""Texts that aim at the edges where encoders go wrong."""

import random
from collections.abc import Sequence
from functools import cache

from qrconform.fuzzing.choices import Choices
from qrreference.charsets import CODEC_OF_ECI, SHIFT_JIS_ECI, UTF8_ECI, is_kanji
from qrreference.segment import ALPHANUMERICS, DATA_MODES, DIGITS, KANJI
from qrreference.step2_version import most_characters
from qrreference.symbology import Version

# The commonest come first and twice. The last are at the edges of each length of designator.
ECIS = (UTF8_ECI, 3, SHIFT_JIS_ECI, *CODEC_OF_ECI, 127, 128, 899, 16383, 16384, 999999)

_NEAR_MISSES = "/:@[`az,;#&!_ \t\n\r\0\x1d\x7f\x80\xa0²é\xff%\\~０Ａ٣Аı\u0130\u3000\ufeff"
# Code points: ASCII, ISO-8859-1, scripts of each UTF-8 length, combining marks, and everything.
_RANGES = (
    (0x00, 0x7F),
    (0x80, 0xFF),
    (0x100, 0x17F),
    (0x300, 0x4FF),
    (0x590, 0xE7F),
    (0x2000, 0x33FF),
    (0x4E00, 0x9FFF),
    (0xA000, 0xD7FF),
    (0xE000, 0xFFFF),
    (0x1F300, 0x1F6FF),
    (0x10000, 0x10FFFF),
)
_ZERO_IN_SOME_MODE = "0\0\u3000"
_BESIDE_A_CHANGE_OF_COUNT_WIDTH = (9, 10, 26, 27)


def text(choose: Choices, family: Sequence[Version], level: str) -> str:
    kind = choose.among([_pieces, _near_miss_inside, _characters, _repeat, _zeros, None])
    if kind is None:
        return _at_capacity(choose, [each for each in family if level in each.capacities], level)
    return kind(choose)


def version(choose: Choices, family: Sequence[Version]) -> Version:
    """Mostly small ones, and those beside a change of count width."""
    boundaries = [each for each in family if each.name in _BESIDE_A_CHANGE_OF_COUNT_WIDTH]
    groups = family[:3], family[:8], family[:12], boundaries or family, family
    return choose.among(choose.among(groups))


def filling(choose: Choices, mode: str, length: int) -> str:
    """One character repeated, or noise from a seed. Either shrinks in a few steps."""
    alphabet, seed = _alphabet(mode), choose.between(0, 1 << 16)
    if choose.one_in(2):
        return "".join(random.Random(seed).choices(alphabet, k=length))
    return alphabet[seed % len(alphabet)] * length


@cache
def _alphabet(mode: str) -> str:
    if mode == KANJI:
        return "".join(filter(is_kanji, map(chr, range(0x100, 0x10000))))
    plain = {"numeric": DIGITS.decode(), "alphanumeric": ALPHANUMERICS.decode()}
    return plain.get(mode, "abcdefghijklmnopqrstuvwxyz")


def _run(choose: Choices, longest: int = 24) -> str:
    return filling(choose, choose.among(DATA_MODES), choose.between(1, longest))


def _near_miss(choose: Choices) -> str:
    return choose.among(_NEAR_MISSES)


def _character(choose: Choices) -> str:
    return chr(choose.between(*choose.among(_RANGES)))


def _characters(choose: Choices) -> str:
    return "".join(_character(choose) for _ in range(choose.between(1, 8)))


def _pieces(choose: Choices) -> str:
    kinds = _run, _near_miss, _character, _repeat, _zeros
    return "".join(choose.among(kinds)(choose) for _ in range(choose.between(0, 5)))


def _near_miss_inside(choose: Choices) -> str:
    return _run(choose, 12) + choose.among([_near_miss, _character])(choose) + _run(choose, 12)


def _repeat(choose: Choices) -> str:
    character = choose.among("0\0\xff 9:") if choose.one_in(4) else _character(choose)
    return character * choose.between(1, choose.among([40, 500]))


def _zeros(choose: Choices) -> str:
    """Often enough zero bits to fill a block."""
    zeros = choose.among(_ZERO_IN_SOME_MODE) * choose.between(1, 400)
    return zeros if choose.one_in(3) else zeros + _run(choose, 4)


def _at_capacity(choose: Choices, family: Sequence[Version], level: str) -> str:
    aim = version(choose, family)
    mode = choose.among(list(aim.stream.count_widths))
    head = "" if choose.one_in(3) else choose.among([_near_miss, _short_run])(choose)
    length = most_characters(mode, aim, level) + choose.between(-5, 2) - len(head)
    return head + filling(choose, mode, max(length, 0))


def _short_run(choose: Choices) -> str:
    return _run(choose, 8)
