"""The inputs of `fuzz --reader`: legal symbols, with damage that a reader must correct."""

import random
from bisect import bisect_left
from collections.abc import Collection, Iterator, Sequence
from typing import get_args

from hypothesis import strategies as st

from qrconform.cases.damage import Word, destroyed, format_word, some_bits, version_word
from qrconform.cases.demands import sure_errors
from qrconform.fuzzing import reader_pictures, texts
from qrconform.fuzzing.choices import Choices
from qrconform.fuzzing.trimming import Fields
from qrconform.model.reader_case import Place
from qrconform.model.request import SegmentSpec
from qrconform.model.scope import Scope
from qrreference.charsets import CODEC_OF_ECI, SHIFT_JIS_ECI
from qrreference.decoding.information import CORRECTABLE_BITS
from qrreference.segment import ALPHANUMERIC, BYTE, ECI, KANJI, MOST_PARTS, STRUCTURED_APPEND
from qrreference.step2_version import bit_length
from qrreference.symbology import Version

_INDICATORS = ("first", "first", "00", "37", "99", "A", "z")
_SAMPLE_TEXT = "aZ 9%\x1déßĀЖαאก€漢字ｶ中한😀"
_AWKWARD_BYTES = (0x00, 0x0A, 0x0D, 0x1D, 0x25, 0x5C, 0x7F, 0x80, 0xC3, 0xEC, 0x11, 0xFF)


@st.composite
def cases(draw: st.DrawFn, scope: Scope, accepts: Collection[str]) -> Fields:
    choose, takes_pictures = Choices(draw), "matrix" not in accepts
    if takes_pictures and choose.one_in(25):
        return {"no_symbol": reader_pictures.no_symbol(choose)}
    families = [family for name in scope.symbologies if (family := scope.usable_versions(name))]
    version = texts.version(choose, choose.among([families[0], *families]))
    level = choose.among(scope.levels_of(version))
    modes = [mode for mode in scope.modes if mode in version.stream.count_widths]
    fields: Fields = {
        "segments": _segments(choose, version, level, modes),
        "version": version.name,
        "level": level,
        "mask": choose.among(list(version.symbology.masks)),
    }
    if damage := _damage(choose, version, level):
        fields["damage"] = damage
    if takes_pictures:
        fields |= _lie(choose, version)
    if takes_pictures and version.symbology.name == "qr" and choose.one_in(3):
        may_be_transparent = "transparent" in accepts and "reversed" not in fields
        fields["picture"] = reader_pictures.picture(choose, version, may_be_transparent)
    return fields


def _segments(choose: Choices, version: Version, level: str, modes: Sequence[str]) -> list[Fields]:
    """Each is cut to the room that is left, so that many symbols are exactly full."""
    room, has_headers = version.capacities[level].data_bits, ECI in version.stream.indicators
    chosen: list[Fields] = []
    eci, uses_ecis = None, has_headers and choose.one_in(5)
    for wanted, headers in enumerate(_headers(choose, version, uses_ecis), 1):
        eci = next((header["eci"] for header in headers if header["mode"] == ECI), eci)
        usable = _modes_after(eci, chosen, modes)
        if not usable:
            break
        longest = choose.among([4, 20, room // 8, room // 3] if wanted > 1 else [4, room // 3])
        pieces = _characters(choose, choose.among(usable), eci, choose.between(1, max(longest, 1)))
        if segment := next(_fitting([*chosen, *headers], pieces, version, room), None):
            chosen += [*headers, segment]
        else:
            break
    return chosen or [{"mode": modes[0], "text": texts.filling(choose, modes[0], 1)}]


def _headers(choose: Choices, version: Version, uses_ecis: bool) -> Iterator[list[Fields]]:
    """For each data segment, the headers in front of it, in the order that the standard asks."""
    indicators = version.stream.indicators
    first: list[Fields] = []
    if STRUCTURED_APPEND in indicators and choose.one_in(16):
        total = choose.between(2, MOST_PARTS)
        place = {"index": choose.between(0, total - 1), "total": total}
        first.append({"mode": STRUCTURED_APPEND, **place, "parity": choose.between(0, 255)})
    if uses_ecis:
        first.append({"mode": ECI, "eci": choose.among(texts.ECIS)})
    if ECI in indicators and choose.one_in(8):
        first.append({"mode": "fnc1", "fnc1": choose.among(_INDICATORS)})
    yield first
    for _ in range(choose.among([0, 0, 1, 1, 2, 5])):
        is_switched = uses_ecis and choose.one_in(3)
        yield [{"mode": ECI, "eci": choose.among(texts.ECIS)}] if is_switched else []


def _modes_after(eci: int | None, before: Sequence[Fields], modes: Sequence[str]) -> list[str]:
    """Those whose meaning is beyond doubt here."""
    barred = set()
    if eci not in (None, SHIFT_JIS_ECI):
        barred.add(KANJI)
    if eci in CODEC_OF_ECI and "0".encode(CODEC_OF_ECI[eci]) != b"0":
        barred |= set(modes) - {BYTE}
    # Under FNC1, a `%` at the end of one segment might pair with one that starts the next.
    if before and before[-1]["mode"] == ALPHANUMERIC and any("fnc1" in each for each in before):
        barred.add(ALPHANUMERIC)
    return [mode for mode in modes if mode not in barred]


_Characters = tuple[str, str, Sequence[str]]
"""A mode, the field that holds its content, and each character as that field writes it."""


def _characters(choose: Choices, mode: str, eci: int | None, length: int) -> _Characters:
    if mode == ALPHANUMERIC and choose.one_in(4):
        return mode, "text", _noise(choose, ["%", "%", "A", "1", " "], length)
    if mode != BYTE or (eci is None and choose.one_in(2)):
        return mode, "text", texts.filling(choose, mode, length)
    if codec := CODEC_OF_ECI.get(-1 if eci is None else eci):
        alphabet = [code.hex() for each in _SAMPLE_TEXT if (code := each.encode(codec, "ignore"))]
    else:
        values = choose.among([range(0x20, 0x7F), _AWKWARD_BYTES, range(256), [0]])
        alphabet = [f"{value:02x}" for value in values]
    return mode, "data", _noise(choose, alphabet, length)


def _noise(choose: Choices, alphabet: Sequence[str], length: int) -> list[str]:
    return random.Random(choose.between(0, 1 << 16)).choices(alphabet, k=length)


def _fitting(
    before: Sequence[Fields], characters: _Characters, version: Version, room: int
) -> Iterator[Fields]:
    """The segment with as many of the characters as fit, if one does."""
    mode, field, each = characters
    earlier = [SegmentSpec(**fields).to_segment() for fields in before]

    def segment(length: int) -> Fields:
        return {"mode": mode, field: "".join(each[:length])}

    def is_too_long(length: int) -> bool:
        made = SegmentSpec(**segment(length)).to_segment()
        is_countable = made.count < 1 << version.stream.count_widths[mode]
        return not is_countable or bit_length([*earlier, made], version.stream) > room

    if length := bisect_left(range(1, len(each) + 1), True, key=is_too_long):
        yield segment(length)


def _damage(choose: Choices, version: Version, level: str) -> Fields:
    damage: Fields = {}
    most = sure_errors(version, level)
    if most > 0 and choose.one_in(2):
        # Only damage at the very limit shows a codeword that is misread.
        damage["errors"] = choose.between(1, most) if choose.one_in(3) else most
        damage["place"] = choose.among(get_args(Place))
        damage["seed"] = choose.between(0, 9999)
    for word in format_word(version), version_word(version):
        if word.copies and choose.one_in(5):
            damage[word.name] = _wrong_bits(choose, word, version.symbology.name == "qr")
    return damage


def _wrong_bits(choose: Choices, word: Word, may_lose_first_copy: bool) -> list[list[int]]:
    seed = choose.between(0, 9999)
    if len(word.copies) > 1 and choose.one_in(4):
        # The other copy stays whole, since a reader may not be bound to correct it alone.
        is_first = may_lose_first_copy and choose.one_in(2)
        return [destroyed(word, seed), []] if is_first else [[], destroyed(word, seed)]
    numbers = [choose.between(0, CORRECTABLE_BITS) for _ in word.copies]
    return [some_bits(word, number, seed, copy) for copy, number in enumerate(numbers)]


def _lie(choose: Choices, version: Version) -> Fields:
    lie: Fields = {"turn": choose.among([90, 180, 270])} if choose.one_in(6) else {}
    if version.symbology.name == "qr":
        lie |= {name: True for name in ("mirrored", "reversed") if choose.one_in(16)}
    return lie
