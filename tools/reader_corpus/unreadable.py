"""Symbols that a reader need not read, and that must not make it crash or hang."""

from collections.abc import Iterator
from itertools import count

import msgspec

from qrconform.cases.damage import (
    destroyed,
    errors_of,
    format_word,
    misleading_block,
    noise,
    version_word,
)
from qrconform.model.reader_case import Damage, ReaderSegment
from qrreference.bits import bits_of_bytes
from qrreference.decoding.blocks import correctable_errors
from qrreference.segment import DATA_MODES, Segment
from qrreference.step3_padding import concatenate
from qrreference.symbologies import VERSION_NAMED
from qrreference.symbology import Version
from reader_corpus.building import Fields, Recipe, case, prefix, recipe, sample, segment
from reader_corpus.contents import leaving
from reader_corpus.damaged import damaged
from reader_corpus.headers import eci
from reader_corpus.shapes import every_pair

_A = "0100 00000001 01100001"
"""A byte segment that holds the letter a."""
_INVALID = {
    **{f"mode-{bits}": f"{bits} 00000001 01100001" for bits in ("0110", "1010", "1110", "1111")},
    "mode-after-data": f"{_A} 1011 00000001",
    "numeric-count": "0001 1111111111 0001111011",
    "alphanumeric-count": "0010 111111111 00111001101",
    "byte-count": "0100 11111111 01100001",
    "kanji-count": "1000 11111111 0110110011111",
    "numeric-1000": "0001 0000000011 1111101000",
    "numeric-1023": "0001 0000000011 1111111111",
    "numeric-100": "0001 0000000010 1100100",
    "numeric-10": "0001 0000000001 1010",
    "alphanumeric-2025": "0010 000000010 11111101001",
    "alphanumeric-2047": "0010 000000010 11111111111",
    "alphanumeric-45": "0010 000000001 101101",
    "alphanumeric-63": "0010 000000001 111111",
    "eci-prefix": f"0111 11100000 {_A}",
    "eci-too-large": f"0111 110 111111111111111111111 {_A}",
    "fnc1-late": f"{_A} 0101 {_A}",
    "fnc1-twice": f"0101 0101 {_A}",
    "fnc1-indicator": f"1001 11111111 {_A}",
    "part-late": f"{_A} 0011 0000 0001 00000000 {_A}",
    "part-beyond-total": f"0011 0101 0001 00000000 {_A}",
}
_ONE = {"numeric": b"1", "alphanumeric": b"A", "byte": b"a", "kanji": b"\x93\x5f"}
_QUICK = ("mode-1111", "byte-count", "numeric-1023", "alphanumeric-2047")
_DOUBTFUL = {
    "eci-in-two-bytes": f"0111 10 00000000011010 {_A}",
    "eci-in-three-bytes": f"0111 110 000000000000000011010 {_A}",
    "zero-padding": f"{_A} {'0' * 52}",
    "ones-after-terminator": f"{_A} 0000 {'1' * 48}",
    "segment-after-terminator": f"{_A} 0000 {_A}",
}


def recipes() -> Iterator[Recipe]:
    hunts = "A crash, a hang or invented data, where the error correction is sound."
    yield recipe("quick/invalid", hunts, (_written("invalid", name, _INVALID) for name in _QUICK))
    yield recipe("standard/invalid", hunts, _invalid())
    yield recipe("full/invalid", hunts, _random_streams(range(10, 110)))
    hunts = "A crash, a hang or invented data, where the error correction fails."
    yield recipe("quick/past-repair", hunts, _far_past_repair([(1, "M")]))
    yield recipe("standard/past-repair", hunts, _past_repair())
    yield recipe("standard/unsure", "A crash or a hang on a rare symbol.", _unsure())


def _written(group: str, name: str, streams: dict[str, str]) -> Fields:
    return {"id": f"{group}/{name}", "bits": streams[name], "version": 1}


def _invalid() -> Iterator[Fields]:
    yield from (_written("invalid", name, _INVALID) for name in _INVALID if name not in _QUICK)
    # 1-M holds 128 bits, of which thirteen bytes leave 12, and fourteen leave 4.
    thirteen, fourteen = (f"0100 {n:08b} {'01100001' * n}" for n in (13, 14))
    cut = {
        "one-byte-over": f"0100 00001111 {'01100001' * 14}",
        "cut-count": f"{fourteen} 0100",
        "cut-eci": f"{thirteen} 0111 11000000",
        "cut-part": f"{thirteen} 0011 00000001",
    }
    yield from (_written("invalid", name, cut) | {"level": "M"} for name in cut)
    for version, bits in (27, "0100" + "1" * 16), (40, "0001" + "1" * 14):
        yield {"id": f"invalid/count-in-{version}", "bits": bits, "version": version}
    for name, bits in ("M1", "111"), ("M3", "10 1111"), ("R7x43", "011 111"):
        case_id = f"{prefix(VERSION_NAMED[name])}invalid/count-in-{name}"
        yield {"id": case_id, "bits": bits, "version": name}
    yield from _random_streams(range(10))
    yield from _headers_at_the_end()


def _headers_at_the_end() -> Iterator[Fields]:
    """A header ends on the last bit of the data codewords, so none of its characters follows."""
    for name, level in (1, "M"), (10, "H"):
        version = VERSION_NAMED[name]
        for mode in DATA_MODES:
            segments = leaving(version.stream.header_length(mode), version, level)
            assert segments
            written = [msgspec.convert(each, ReaderSegment).to_segment() for each in segments]
            header = concatenate([Segment(mode, _ONE[mode])], version)
            bits = f"{concatenate(written, version)} {header[: version.stream.header_length(mode)]}"
            case_id = f"invalid/header-at-the-end/{name}/{mode}"
            yield {"id": case_id, "bits": bits, "version": name, "level": level}


def _random_streams(seeds: range) -> Iterator[Fields]:
    starts = ["0001 00000", "0010 00000", "0100 00000", "1000 000000", "0111", "0011", "1001"]
    for seed in seeds:
        bits = f"{starts[seed % len(starts)]} {bits_of_bytes(noise(7, 'stream', seed))}"
        yield {"id": f"random-stream/{seed}", "bits": bits, "version": 1}


def _beyond(name: str, version: Version, level: str, errors: int, **where: int) -> Fields:
    """With the first seed that leaves every block out of reach of other data."""
    capacity = version.capacities[level]

    def misleads(seed: int) -> bool:
        damage = Damage(errors=errors, block=where.get("block"), seed=seed)
        return misleading_block(errors_of(damage, capacity), capacity) is not None

    seed = next(seed for seed in count(1) if not misleads(seed))
    case_id = f"past-repair/{version.name}-{level}/{name}"
    return damaged(case_id, version, level, seed + errors, errors=errors, **where, seed=seed)


def _far_past_repair(pairs: list[tuple[int | str, str]]) -> Iterator[Fields]:
    for name, level in pairs:
        version = VERSION_NAMED[name]
        check = version.capacities[level].ecc_per_block
        yield _beyond("far", version, level, check + 2)


def _past_repair() -> Iterator[Fields]:
    for version, level, _ in every_pair():
        if version.name in (1, 2, 3, 5, 10, "M1", "M2", "M3", "M4", "R7x43", "R17x139"):
            capacity = version.capacities[level]
            half, guarantee = capacity.ecc_per_block // 2, correctable_errors(version, level)
            yield _beyond("one-more", version, level, half + 1, block=capacity.blocks - 1)
            if guarantee < half:
                yield _beyond("reserve", version, level, half)
    yield from _far_past_repair([(1, "L"), (2, "Q"), (7, "H"), (40, "L"), ("M4", "M")])
    for name, word in ("format", format_word), ("version", version_word):
        wrong = [destroyed(word(VERSION_NAMED[7]), copy) for copy in (0, 1)]
        yield case(f"past-repair/{name}", sample("byte", 9), version=7, damage={name: wrong})


def _unsure() -> Iterator[Fields]:
    yield from (_written("unsure", name, _DOUBTFUL) for name in _DOUBTFUL)
    yield case("unsure/no-segment")
    for mode in "numeric", "alphanumeric", "byte", "kanji":
        yield case(f"unsure/empty-{mode}", segment(mode, ""), segment("byte", "a"))
    yield case("unsure/only-empty", segment("byte", ""))
    yield case("unsure/eci-last", segment("byte", "a"), eci(26))
    yield case("unsure/two-ecis", eci(3), eci(26), segment("byte", "é"))
    halves = segment("byte", b"\xe2\x82"), segment("byte", b"\xac")
    yield case("unsure/split-character", eci(26), *halves)
    yield case("unsure/not-utf-8", eci(26), segment("byte", b"a\xff"))
    yield case(
        "unsure/eci-after-fnc1", {"mode": "fnc1", "fnc1": "first"}, eci(26), sample("byte", 3)
    )
