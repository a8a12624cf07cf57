"""The strategies behind `qrconform.strategies` and `qrconform fuzz`.

Building a strategy costs far more than drawing from it, hence the caches.
"""

import random
from collections.abc import Collection, Sequence
from functools import cache
from typing import Any

from hypothesis import strategies as st

from qrconform.model.request import SegmentSpec
from qrconform.model.scope import Scope
from qrreference import Segment, Symbol, encode
from qrreference.charsets import CODEC_OF_ECI, is_kanji
from qrreference.segment import ALPHANUMERICS, BYTE, DATA_MODES, DIGITS, ECI, FNC1_FIRST, KANJI
from qrreference.step2_version import bit_length, most_characters
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF
from qrreference.symbology import Version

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
_FNC1 = st.sampled_from(["first", "00", "37", "99", "A", "Z", "a", "z"])
_ECIS = st.sampled_from([26, 3, 20, *CODEC_OF_ECI, 127, 128, 899, 16383, 16384, 999999])
_CHARACTERS = st.one_of([st.integers(low, high) for low, high in _RANGES]).map(chr)


@cache
def _alphabet(mode: str) -> str:
    if mode == KANJI:
        return "".join(filter(is_kanji, map(chr, range(0x100, 0x10000))))
    lower_case = "abcdefghijklmnopqrstuvwxyz"
    return {"numeric": DIGITS.decode(), "alphanumeric": ALPHANUMERICS.decode()}.get(
        mode, lower_case
    )


@st.composite
def _filling(draw: st.DrawFn, mode: str, length: int) -> str:
    """One character repeated, or noise from a seed. Either shrinks in a few steps."""
    alphabet, seed = _alphabet(mode), draw(st.integers(0, 1 << 16))
    if draw(st.booleans()):
        return "".join(random.Random(seed).choices(alphabet, k=length))
    return alphabet[seed % len(alphabet)] * length


@cache
def _runs(longest: int) -> st.SearchStrategy[str]:
    sizes = st.tuples(st.sampled_from(DATA_MODES), st.integers(1, longest))
    return sizes.flatmap(lambda size: _filling(*size))


_REPEATS = st.builds(
    str.__mul__,
    st.sampled_from("0\0\xff 9:") | _CHARACTERS,
    st.integers(1, 40) | st.integers(1, 500),
)
# Characters whose bits are all zero in some mode, and often enough of them to fill a block.
_ZEROS = st.builds(
    str.__mul__,
    st.sampled_from("0\0\u3000"),
    st.integers(1, 40).map(lambda tens: 10 * tens) | st.integers(1, 400),
)
_PIECES = _runs(24) | st.sampled_from(_NEAR_MISSES) | _CHARACTERS | _REPEATS | _ZEROS
_HEADS = st.just("") | st.sampled_from(_NEAR_MISSES) | _runs(8)
_KANJI_LIKE = st.lists(st.sampled_from([0x81, 0x9F, 0xE0, 0xEB, 0x00, 0x3F, 0x40, 0xFC, 0xFD]))
_BYTES = st.binary(max_size=60) | _KANJI_LIKE.map(bytes)


@cache
def versions(family: tuple[Version, ...]) -> st.SearchStrategy[Version]:
    boundaries = [each for each in family if each.name in (9, 10, 26, 27)] or family
    groups = family[:3], family[:8], family[:12], boundaries, family
    return st.one_of([st.sampled_from(group) for group in groups])


@st.composite
def _at_capacity(draw: st.DrawFn, names: Sequence[int | str], level: str) -> str:
    """It takes names because Hypothesis prints the arguments, and a version's tables are long."""
    version = draw(versions(tuple(VERSION_NAMED[name] for name in names)))
    mode = draw(st.sampled_from(list(version.stream.count_widths)))
    head = draw(_HEADS)
    length = most_characters(mode, version, level) + draw(st.integers(-5, 2)) - len(head)
    return head + draw(_filling(mode, max(length, 0)))


@cache
def texts(family: tuple[Version, ...], level: str) -> st.SearchStrategy[str]:
    near_miss = st.tuples(_runs(12), st.sampled_from(_NEAR_MISSES) | _CHARACTERS, _runs(12))
    return st.one_of(
        st.lists(_PIECES, max_size=5).map("".join),
        near_miss.map("".join),
        st.lists(_CHARACTERS, min_size=1, max_size=12).map("".join),
        _REPEATS,
        _ZEROS,
        _at_capacity([each.name for each in family if level in each.capacities], level),
    )


@st.composite
def _segment(draw: st.DrawFn, modes: Sequence[str], longest: int) -> dict[str, Any]:
    mode = draw(st.sampled_from(modes))
    if mode == ECI:
        # Any bytes may follow, so the character set must not be one that forbids some.
        return {"mode": ECI, "eci": draw(_ECIS.filter(lambda number: number != 26))}
    length = draw(st.integers(1, min(longest, 6)) | st.integers(1, longest))
    if mode == BYTE:
        noise = random.Random(draw(st.integers(0, 1 << 16))).randbytes(length)
        return {"mode": BYTE, "data": draw(st.sampled_from([noise, bytes(length)])).hex()}
    return {"mode": mode, "text": draw(_filling(mode, length))}


@st.composite
def symbols(draw: st.DrawFn, symbology: str) -> Symbol:
    version = draw(versions(VERSIONS_OF[symbology]))
    level, stream = draw(st.sampled_from(list(version.capacities))), version.stream
    segments = []
    if "structured-append" in stream.indicators and draw(st.integers(0, 5)) == 5:
        total = draw(st.integers(2, 16))
        index, parity = draw(st.integers(0, total - 1)), draw(st.integers(0, 255))
        segments.append(Segment.structured_append(index, total, parity))
    if FNC1_FIRST in stream.indicators and draw(st.integers(0, 5)) == 5:
        segments.append(Segment.fnc1(draw(_FNC1)))
    modes = [*stream.count_widths, *[ECI] * (ECI in stream.indicators and not segments)]
    room = version.capacities[level].data_bits
    for fields in draw(st.lists(_segment(modes, max(room // 4, 1)), max_size=6)):
        segment = SegmentSpec(**fields).to_segment()
        # Cutting a segment to the room that is left makes many symbols exactly full.
        step = 2 if segment.mode == KANJI else 1
        while segment.data and bit_length([*segments, segment], stream) > room:
            segment = Segment(segment.mode, segment.data[:-step])
        if (segment.data or segment.mode == ECI) and bit_length(
            [*segments, segment], stream
        ) <= room:
            segments.append(segment)
    mask = draw(st.sampled_from(list(version.symbology.masks)))
    return encode(segments=segments, level=level, version=version.name, mask=mask)


@st.composite
def requests(draw: st.DrawFn, accepts: Collection[str], scope: Scope) -> dict[str, Any]:
    def wants(field: str, one_in: int) -> bool:
        return field in accepts and draw(st.integers(1, one_in)) == one_in

    usable = [name for name in scope.symbologies if _levels(name, scope)]
    symbology = draw(st.sampled_from([*(each for each in usable if each == "qr"), *usable]))
    level = draw(st.sampled_from(_levels(symbology, scope)))
    family = tuple(each for each in scope.versions(symbology) if level in each.capacities)
    indicators = family[-1].stream.indicators
    fields: dict[str, Any] = {"level": level} if "level" in accepts else {}
    if symbology != "qr":
        fields["symbology"] = symbology
    if wants("version", 3):
        family = (draw(versions(family)),)
        fields["version"] = family[0].name
    if wants("mask", 3):
        fields["mask"] = draw(st.sampled_from(list(family[0].symbology.masks)))
    if wants("segments", 8):
        modes = [*scope.modes, *[ECI] * (ECI in indicators)]
        return fields | {"segments": draw(st.lists(_segment(modes, 60), min_size=1, max_size=5))}

    if wants("data", 8):
        fields["data"] = draw(_BYTES).hex()
    else:
        fields["text"] = draw(texts(family, level))
    if wants("mode", 5):
        fields["mode"] = draw(st.sampled_from(scope.modes))
    if ECI in indicators and wants("eci", 6):
        fields["eci"] = draw(_ECIS)
    if FNC1_FIRST in indicators and wants("fnc1", 8):
        fields["fnc1"] = draw(_FNC1)
    if symbology == "qr" and wants("parts", 8):
        # Whether a part may be empty is not known, so each gets a character at least.
        size = len(fields["text"]) if "text" in fields else len(fields["data"]) // 4
        if size >= 2:
            fields["parts"] = draw(st.integers(2, min(size, 16)))
    return fields


def _levels(symbology: str, scope: Scope) -> list[str]:
    return [level for level in scope.versions(symbology)[-1].capacities if level in scope.levels]
