"""The strategies behind `qrconform.strategies` and `qrconform fuzz`."""

import random
from collections.abc import Collection, Sequence
from typing import Any

from hypothesis import strategies as st

from qrconform.fuzzing.choices import Choices
from qrconform.fuzzing.texts import ECIS, filling, text, version
from qrconform.model.request import SegmentSpec
from qrconform.model.scope import Scope
from qrreference import Segment, Symbol, encode
from qrreference.segment import BYTE, ECI, FNC1_FIRST, KANJI
from qrreference.step2_version import bit_length
from qrreference.symbologies import VERSIONS_OF
from qrreference.symbology import Version

_FNC1 = ("first", "00", "37", "99", "A", "Z", "a", "z")
# Any bytes may follow an ECI segment, so its character set must not be one that forbids some.
_ECIS_OF_SEGMENTS = tuple(number for number in ECIS if number != 26)
_KANJI_LIKE = (0x81, 0x9F, 0xE0, 0xEB, 0x00, 0x3F, 0x40, 0xFC, 0xFD)
_ANY_BYTES = st.binary(max_size=60)


@st.composite
def versions(draw: st.DrawFn, symbology: str) -> Version:
    return version(Choices(draw), VERSIONS_OF[symbology])


@st.composite
def texts(draw: st.DrawFn) -> str:
    choose, family = Choices(draw), VERSIONS_OF["qr"]
    return text(choose, family, choose.among(list(family[-1].capacities)))


@st.composite
def symbols(draw: st.DrawFn, symbology: str) -> Symbol:
    choose = Choices(draw)
    chosen = version(choose, VERSIONS_OF[symbology])
    level, stream = choose.among(list(chosen.capacities)), chosen.stream
    segments = []
    if "structured-append" in stream.indicators and choose.one_in(6):
        total = choose.between(2, 16)
        index, parity = choose.between(0, total - 1), choose.between(0, 255)
        segments.append(Segment.structured_append(index, total, parity))
    if FNC1_FIRST in stream.indicators and choose.one_in(6):
        segments.append(Segment.fnc1(choose.among(_FNC1)))
    modes = [*stream.count_widths, *[ECI] * (ECI in stream.indicators and not segments)]
    room = chosen.capacities[level].data_bits
    for _ in range(choose.between(0, 6)):
        segment = SegmentSpec(**_segment(choose, modes, max(room // 4, 1))).to_segment()
        # Cutting a segment to the room that is left makes many symbols exactly full.
        step = 2 if segment.mode == KANJI else 1
        while segment.data and bit_length([*segments, segment], stream) > room:
            segment = Segment(segment.mode, segment.data[:-step])
        fits = bit_length([*segments, segment], stream) <= room
        if fits and (segment.data or segment.mode == ECI):
            segments.append(segment)
    mask = choose.among(list(chosen.symbology.masks))
    return encode(segments=segments, level=level, version=chosen.name, mask=mask)


@st.composite
def requests(draw: st.DrawFn, accepts: Collection[str], scope: Scope) -> dict[str, Any]:
    choose = Choices(draw)

    def wants(field: str, one_in: int) -> bool:
        return field in accepts and choose.one_in(one_in)

    usable = [name for name in scope.symbologies if scope.usable_versions(name)]
    symbology = choose.among([*(each for each in usable if each == "qr"), *usable])
    level = choose.among(scope.levels_of(scope.versions(symbology)[-1]))
    family = [each for each in scope.versions(symbology) if level in each.capacities]
    indicators = family[-1].stream.indicators
    fields: dict[str, Any] = {"level": level} if "level" in accepts else {}
    if symbology != "qr":
        fields["symbology"] = symbology
    if wants("version", 3):
        family = [version(choose, family)]
        fields["version"] = family[0].name
    if wants("mask", 3):
        fields["mask"] = choose.among(list(family[0].symbology.masks))
    if wants("segments", 8):
        modes = [*scope.modes, *[ECI] * (ECI in indicators)]
        segments = [_segment(choose, modes, 60) for _ in range(choose.between(1, 5))]
        return fields | {"segments": segments}

    if wants("data", 8):
        fields["data"] = (_kanji_like(choose) if choose.one_in(2) else draw(_ANY_BYTES)).hex()
    else:
        fields["text"] = text(choose, family, level)
    if wants("mode", 5):
        fields["mode"] = choose.among(scope.modes)
    if ECI in indicators and wants("eci", 6):
        fields["eci"] = choose.among(ECIS)
    if FNC1_FIRST in indicators and wants("fnc1", 8):
        fields["fnc1"] = choose.among(_FNC1)
    if symbology == "qr" and wants("parts", 8):
        # Whether a part may be empty is not known, so each gets a character at least.
        size = len(fields["text"]) if "text" in fields else len(fields["data"]) // 4
        if size >= 2:
            fields["parts"] = choose.between(2, min(size, 16))
    return fields


def _segment(choose: Choices, modes: Sequence[str], longest: int) -> dict[str, Any]:
    mode = choose.among(modes)
    if mode == ECI:
        return {"mode": ECI, "eci": choose.among(_ECIS_OF_SEGMENTS)}
    length = choose.between(1, choose.among([min(longest, 6), longest]))
    if mode == BYTE:
        noise = random.Random(choose.between(0, 1 << 16)).randbytes(length)
        return {"mode": BYTE, "data": choose.among([noise, bytes(length)]).hex()}
    return {"mode": mode, "text": filling(choose, mode, length)}


def _kanji_like(choose: Choices) -> bytes:
    return bytes(choose.among(_KANJI_LIKE) for _ in range(choose.between(0, 8)))
