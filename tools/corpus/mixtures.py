"""Texts of several modes at capacity, for encoders that miscount only when they switch modes.

An encoder that counts too few bits overflows on a text that is one bit too long. One that counts
too many is at fault only if it refuses a text that would also fit as plain bytes, so those texts
gain next to nothing from their segments.
"""

import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import count

from corpus.building import TEXTS, Fields, Recipe
from qrreference import Segment
from qrreference.segment import ALPHANUMERIC, BYTE, ECI, KANJI, NUMERIC, data_bit_length
from qrreference.step0_characters import analyse
from qrreference.step1_segments import split_into_segments
from qrreference.step2_version import bit_length
from qrreference.symbologies import VERSION_NAMED, VERSIONS_OF
from qrreference.symbology import LEVELS, StreamFormat, Version

Runs = Sequence[tuple[str, int]]
"""The mode and the length of each run of characters."""

LATIN, JAPANESE = (NUMERIC, ALPHANUMERIC, BYTE), (KANJI, NUMERIC, BYTE)
BOUNDARIES = (9, 10, 26, 27)
_ATTEMPTS = 2000


def _text_of(runs: Runs) -> str:
    return "".join((TEXTS[mode] * 3)[:length] for mode, length in runs)


def _bits_of(runs: Runs, stream: StreamFormat) -> int:
    return sum(stream.header_length(mode) + data_bit_length(mode, size) for mode, size in runs)


def _are_the_best_segments(runs: Runs, stream: StreamFormat) -> bool:
    """Then an encoder that simply cuts between runs needs as few bits as the cleverest."""
    best = split_into_segments(analyse(_text_of(runs), None, None, False), None, False, stream)
    return [(segment.mode, segment.count) for segment in best] == list(runs)


def _repeated_to(bits: int, period: Runs, stream: StreamFormat) -> Runs | None:
    """The period repeated and cut so as to take exactly these bits, if some cut does."""
    whole_periods, rest = divmod(bits - 1, _bits_of(period, stream))
    for place, (mode, length) in enumerate(period):
        # A stump of a run would leave encoders to disagree about its mode.
        for cut in range(length * 3 // 4 or 1, length + 1):
            ending = [*period[:place], (mode, cut)]
            if _bits_of(ending, stream) == rest + 1:
                return [*period] * whole_periods + ending
    return None


def _of_exactly(bits: int, modes: Sequence[str], stream: StreamFormat) -> Fields | None:
    """A text whose shortest encoding has these bits. The smallest versions may have none."""
    noise = random.Random(bits)
    longest = min(bits // 4, 47)
    shortest = 27 if bits > 1000 else 1
    for _ in range(_ATTEMPTS):
        period = [(mode, noise.randint(shortest, longest)) for mode in modes]
        runs = _repeated_to(bits, period, stream)
        if runs and len(runs) > 1 and _are_the_best_segments(runs, stream):
            length = sum(size for _, size in runs)
            return {"text": _text_of(period)[:length], "length": length}
    return None


def _pins(version: Version, level: str, is_pinned: bool) -> Fields:
    pins: Fields = {"level": level} | ({"version": version.name} if is_pinned else {})
    name = version.symbology.name
    return pins if name == "qr" else pins | {"symbology": name}


def _name(version: Version, level: str, is_pinned: bool) -> str:
    family = version.symbology.name
    name = f"mixed/{version.name}-{level}" + ("/pinned" if is_pinned else "")
    return name if family == "qr" else f"{family}/{name}"


def to_the_bit(
    version: Version, level: str, modes: Sequence[str], is_pinned: bool
) -> Iterator[Fields]:
    room = version.capacities[level].data_bits
    script = "japanese" if KANJI in modes else "latin"
    modes = [mode for mode in modes if mode in version.stream.count_widths]
    for name, bits in ("full", room), ("one-bit-more", room + 1):
        if text := _of_exactly(bits, modes, version.stream):
            case_id = f"{_name(version, level, is_pinned)}/{script}/{name}"
            yield {"id": case_id, **text, **_pins(version, level, is_pinned)}


def _plain_room(version: Version, level: str) -> int:
    """The bytes that fit in one segment, behind an ECI if the version has them."""
    stream = version.stream
    headers = [Segment.eci(26)] * (ECI in stream.indicators) + [Segment.byte(b"")]
    return (version.capacities[level].data_bits - bit_length(headers, stream)) // 8


def _among_letters(mode: str, size: int, stream: StreamFormat, is_single: bool) -> Fields | None:
    """`size` characters: letters, with islands that are just long enough to be worth a segment."""
    island = next(
        n for n in count(1) if _are_the_best_segments([(BYTE, 1), (mode, n), (BYTE, 1)], stream)
    )
    if size < island + 2:
        return None
    if is_single:
        return {"text": _text_of([(BYTE, 1), (mode, island), (BYTE, size - island - 1)])}
    # The text must end in letters, so that no island is cut.
    gap = next(n for n in count(2) if 0 < size % (n + island) <= n or n + island >= size - 1)
    return {"text": _text_of([(BYTE, gap), (mode, island)]), "length": size}


def barely_mixed(version: Version, level: str, is_pinned: bool) -> Iterator[Fields]:
    for name, mode, is_single in (
        ("digit-islands", NUMERIC, False),
        ("capital-islands", ALPHANUMERIC, False),
        ("one-island", NUMERIC, True),
    ):
        if text := _among_letters(mode, _plain_room(version, level), version.stream, is_single):
            case_id = f"{_name(version, level, is_pinned)}/{name}"
            yield {"id": case_id, **text, **_pins(version, level, is_pinned)}


def _largest(version: Version, levels: Iterable[str]) -> Iterator[Fields]:
    for level in levels:
        yield from to_the_bit(version, level, LATIN, is_pinned=False)
        yield from barely_mixed(version, level, is_pinned=False)


def qr_mixtures() -> Iterator[Fields]:
    for number in 2, *BOUNDARIES:
        version = VERSION_NAMED[number]
        for level in "LM":
            yield from to_the_bit(version, level, LATIN, is_pinned=False)
        yield from to_the_bit(version, "L", JAPANESE, is_pinned=False)
        yield from to_the_bit(version, "Q", LATIN, is_pinned=True)
    yield from barely_mixed(VERSION_NAMED[10], "H", is_pinned=True)
    yield from _largest(VERSION_NAMED[40], LEVELS)
    yield from to_the_bit(VERSION_NAMED[40], "L", JAPANESE, is_pinned=False)


def small_mixtures() -> Iterator[Fields]:
    for family in "micro", "rmqr":
        for version in VERSIONS_OF[family]:
            # M1 has one mode. The levels of an rMQR size share its count widths.
            levels = "M" if family == "rmqr" else version.capacities
            for level in levels if version.name != "M1" else ():
                yield from to_the_bit(version, level, LATIN, is_pinned=True)
    for version in VERSION_NAMED["M4"], VERSION_NAMED["R17x139"]:
        yield from _largest(version, version.capacities)
        yield from to_the_bit(version, "M", JAPANESE, is_pinned=False)


def other_versions() -> Iterator[Fields]:
    for version in VERSIONS_OF["qr"]:
        if version.name not in (2, *BOUNDARIES, 40):
            yield from to_the_bit(version, LEVELS[version.number % 4], LATIN, is_pinned=False)


def recipes() -> list[Recipe]:
    hunts = "Bits that are miscounted only when a text has several modes."
    return [
        Recipe("standard/mixtures.yaml", hunts, [*qr_mixtures(), *small_mixtures()]),
        Recipe("full/mixtures.yaml", hunts, other_versions()),
    ]
