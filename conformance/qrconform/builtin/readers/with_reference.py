"""The reference decoder, behind the least that finds a symbol in a sharp and level picture."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import gcd
from typing import Any

import qrreference
from qrreference import Segment
from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import ALPHANUMERIC, DATA_MODES, ECI, FNC1_FIRST, FNC1_SECOND, KANJI
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_OF_SIZE

QRCONFORM = {"name": "reference", "symbologies": ["qr", "micro", "rmqr"]}

_DARK_IS_INK = b"1" * 128 + b"0" * 128
_LIGHT_IS_INK = _DARK_IS_INK[::-1]


def read(pixels: Any) -> dict[str, Any]:
    reason = "there is no symbol"
    for rows in filter(has_its_finders, orientations(pixels)):
        try:
            return transmitted(qrreference.decode(rows, correct=True).segments)
        except qrreference.DecodeError as error:
            reason = str(error) if reason == "there is no symbol" else reason
    return {"refused": reason}


def orientations(pixels: Any) -> Iterator[list[str]]:
    """The corner is paper, unless the symbol has no margin."""
    tables = _DARK_IS_INK, _LIGHT_IS_INK
    for table in tables if pixels.grey[0] >= 128 else tables[::-1]:
        yield from _orientations_of(pixels.grey.translate(table), pixels.width)


def _orientations_of(ink: bytes, width: int) -> Iterator[list[str]]:
    """The box around the ink, at each size that divides it, in each of eight orientations."""
    if b"1" not in ink:
        return
    top, bottom = ink.index(b"1") // width, ink.rindex(b"1") // width + 1
    lines = [ink[y * width : (y + 1) * width] for y in range(top, bottom)]
    left = min(line.find(b"1") for line in lines if b"1" in line)
    right = max(line.rfind(b"1") for line in lines) + 1
    common = gcd(right - left, bottom - top)
    for scale in (each for each in range(common, 0, -1) if common % each == 0):
        size = (bottom - top) // scale, (right - left) // scale
        if size in VERSION_OF_SIZE or size[::-1] in VERSION_OF_SIZE:
            rows = [line[left:right:scale].decode() for line in lines[::scale]]
            for _ in "plain", "mirrored":
                for _ in range(4):
                    yield rows
                    rows = _transposed(rows[::-1])
                rows = _transposed(rows)


def _transposed(rows: list[str]) -> list[str]:
    return ["".join(column) for column in zip(*rows, strict=True)]


def has_its_finders(rows: list[str]) -> bool:
    version = VERSION_OF_SIZE.get((len(rows), len(rows[0])))
    if version is None:
        return False
    patterns = function_patterns(version)
    return not (version.grid.from_rows(rows) ^ patterns.dark) & patterns.areas["finder"]


def transmitted(segments: Sequence[Segment]) -> dict[str, Any]:
    """The bytes, and their text if they have one."""
    parts = list(_parts(segments))
    reply: dict[str, Any] = {"data": b"".join(data for _, data in parts)}
    try:
        reply["text"] = "".join(
            b"".join(data for _, data in group).decode(codec)
            for codec, group in groupby(parts, lambda part: part[0])
        )
    except (UnicodeDecodeError, LookupError):
        return reply
    return reply


def _parts(segments: Sequence[Segment]) -> Iterator[tuple[str, bytes]]:
    """The bytes of each segment, after their character set."""
    declared, is_escaped = None, False
    for segment in segments:
        if segment.mode == ECI:
            declared = CODEC_OF_ECI.get(segment.values[0], "unknown")
        elif segment.mode in (FNC1_FIRST, FNC1_SECOND):
            is_escaped = True
            for value in segment.values:
                yield "ascii", b"%02d" % value if value < 100 else bytes([value - 100])
        elif segment.mode in DATA_MODES:
            data = segment.data
            if is_escaped and segment.mode == ALPHANUMERIC:
                data = b"%".join(part.replace(b"%", b"\x1d") for part in data.split(b"%%"))
            yield declared or ("shift_jis" if segment.mode == KANJI else "iso8859-1"), data
