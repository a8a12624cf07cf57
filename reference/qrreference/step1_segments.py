"""Step 1: cut the characters into segments, so that the bit stream is as short as it can be.

The article writes one segment, in a mode that holds every character; here that is the case of a
given `mode`. segment.py turns the characters of a segment into bits.

`shortest_cuts` says what the best cuts are. Its time grows with the cube of the length, so the
encoder takes equally good ones from step1_segments_fast.
"""

from collections.abc import Iterator
from typing import NamedTuple

from qrreference import step1_segments_fast
from qrreference.errors import EncodeError
from qrreference.segment import (
    ALPHANUMERIC,
    BYTE,
    DATA_MODES,
    KANJI,
    NUMERIC,
    Segment,
    data_bit_length,
)
from qrreference.step0_characters import MODES_OF_KIND, Characters, Cut, count_in
from qrreference.symbology import StreamFormat

_MAKERS = {
    NUMERIC: Segment.numeric,
    ALPHANUMERIC: Segment.alphanumeric,
    BYTE: Segment.byte,
    KANJI: Segment.kanji,
}


def split_into_segments(
    characters: Characters, mode: str | None, fnc1: bool, stream: StreamFormat
) -> tuple[Segment, ...]:
    """One segment in the given mode, or else the shortest mixture for these count widths."""
    if mode is not None:
        return (_segment(mode, characters.data, fnc1),)
    cuts = step1_segments_fast.shortest_cuts(characters.kinds, stream)
    return tuple(_segment(best, characters.data[start:end], fnc1) for best, start, end in cuts)


def _segment(mode: str, data: bytes, fnc1: bool) -> Segment:
    if mode not in _MAKERS:
        raise EncodeError(f"there is no mode {mode!r}; use {', '.join(DATA_MODES)}")
    if fnc1 and mode == ALPHANUMERIC:
        # The separator GS is written as "%", and so a percent sign as "%%" (7.4.8).
        if b"\x1d\x1d" in data or b"\x1d%" in data:
            raise EncodeError("alphanumeric mode cannot hold GS before GS or '%'; byte mode can")
        data = data.replace(b"%", b"%%").replace(b"\x1d", b"%")
    return _MAKERS[mode](data)


class _Plan(NamedTuple):
    """A way to encode the start of the text. Fewer bits are better, and then fewer segments."""

    bits: int
    segments: int
    cuts: list[Cut]


def shortest_cuts(kinds: str, stream: StreamFormat) -> list[Cut]:
    """The best plan up to any point is the best one up to an earlier point, and one more segment.

    `kinds` has a letter of step 0 for each byte. The version must have a mode for each of them.
    """
    best = {0: _Plan(0, 0, [])}
    for end in _character_ends(kinds):
        plans = []
        for start, before in best.items():
            piece = kinds[start:end]
            for mode in _modes_that_hold(piece, stream):
                bits = before.bits + stream.header_length(mode)
                bits += data_bit_length(mode, count_in(mode, piece))
                plans.append(_Plan(bits, before.segments + 1, [*before.cuts, (mode, start, end)]))
        best[end] = min(plans)
    return best[len(kinds)].cuts


def _character_ends(kinds: str) -> Iterator[int]:
    """No cut falls between the two bytes of a kanji."""
    end = 0
    while end < len(kinds):
        end += 2 if KANJI in MODES_OF_KIND[kinds[end]] else 1
        yield end


def _modes_that_hold(piece: str, stream: StreamFormat) -> Iterator[str]:
    for mode in stream.count_widths:
        if all(mode in MODES_OF_KIND[kind] for kind in piece):
            yield mode
