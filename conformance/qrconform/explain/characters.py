"""The characters that a symbol's segments hold, and the bits that stand for each."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qrconform.wording import hex_bytes, printable, quote
from qrreference import Segment
from qrreference.charsets import CODEC_OF_ECI
from qrreference.segment import (
    ALPHANUMERIC,
    BYTE,
    ECI,
    FNC1_FIRST,
    FNC1_SECOND,
    KANJI,
    NUMERIC,
)

DEFAULT_CODEC = "iso8859-1"
_LONGEST_CHARACTER = 4
_FNC1_ESCAPES = {b"%%": "%", b"%": "\x1d"}


class Character(NamedTuple):
    text: str | None
    """None for a byte that means nothing in the character set."""
    written: bytes
    segment: int

    @property
    def shown(self) -> str:
        if self.text is None:
            return f"byte {hex_bytes(self.written)}"
        return "space" if self.text == " " else printable(self.text)


class Group(NamedTuple):
    """Characters that are packed together, or one character of several bytes."""

    segment: int
    first: int
    characters: Sequence[Character]
    written: bytes
    bits: Sequence[str]

    @property
    def places(self) -> str:
        last = self.first + len(self.characters) - 1
        return f"{self.first}-{last}" if last > self.first else str(last)

    @property
    def shown(self) -> str:
        return quoted(self.characters)


def quoted(characters: Sequence[Character], limit: int = 40) -> str:
    if any(each.text is None for each in characters):
        return hex_bytes(b"".join(each.written for each in characters), limit // 3)
    return quote("".join(each.text or "" for each in characters), limit)


def characters_of(segments: Sequence[Segment]) -> list[Character]:
    """As a reader understands them, so bytes with no ECI are taken as ISO-8859-1."""
    found: list[Character] = []
    codec, fnc1 = DEFAULT_CODEC, False
    for number, segment in enumerate(segments):
        if segment.mode == ECI:
            codec = CODEC_OF_ECI.get(segment.values[0], "ascii")
        fnc1 = fnc1 or segment.mode in (FNC1_FIRST, FNC1_SECOND)
        if fnc1 and segment.mode == ALPHANUMERIC:
            for written in re.findall(rb"%%|.", segment.data):
                found.append(
                    Character(_FNC1_ESCAPES.get(written, written.decode()), written, number)
                )
        else:
            own = {NUMERIC: "ascii", ALPHANUMERIC: "ascii", KANJI: "shift_jis"}.get(segment.mode)
            found += _decode(segment, own or codec, number)
    return found


def _decode(segment: Segment, codec: str, number: int) -> Iterator[Character]:
    start, shortest = 0, 2 if segment.mode == KANJI else 1
    while start < len(segment.data):
        character = Character(None, segment.data[start : start + shortest], number)
        for length in range(shortest, _LONGEST_CHARACTER + 1):
            written = segment.data[start : start + length]
            try:
                character = Character(written.decode(codec), written, number)
            except UnicodeDecodeError:
                continue
            break
        yield character
        start += len(character.written)


def groups_of(segments: Sequence[Segment]) -> list[Group]:
    characters = characters_of(segments)
    owners = [place for place, each in enumerate(characters) for _ in each.written]
    groups: list[Group] = []
    start = 0
    for number, segment in enumerate(segments):
        for written, bits in segment.groups:
            first, last = owners[start], owners[start + len(written) - 1]
            start += len(written)
            group = Group(number, first, characters[first : last + 1], written, [bits])
            if segment.mode == BYTE and groups and groups[-1].first == first:
                begun = groups.pop()
                group = group._replace(written=begun.written + written, bits=[*begun.bits, bits])
            groups.append(group)
    return groups
