"""Step 1: cut the characters into segments, so that the bit stream is as short as it can be."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, Optional

from qrreference.errors import EncodeError
from qrreference.segment import (
    ALPHANUMERIC,
    BYTE,
    DATA_MODES,
    GROUP_BITS,
    KANJI,
    Segment,
    data_bit_length,
)
from qrreference.step0_characters import MODES_OF_KIND, Characters
from qrreference.symbology import StreamFormat

_MAKERS = dict(
    zip(
        DATA_MODES,
        (Segment.numeric, Segment.alphanumeric, Segment.byte, Segment.kanji),
        strict=True,
    )
)


def split_into_segments(
    characters: Characters, mode: str | None, fnc1: bool, stream: StreamFormat
) -> tuple[Segment, ...]:
    """One segment in the given mode, or else the shortest mixture for these count widths."""
    if mode is not None:
        return (_segment(mode, characters.data, fnc1),)
    cuts = _shortest_cuts(characters.kinds, stream)
    return tuple(_segment(mode, characters.data[start:end], fnc1) for mode, start, end in cuts)


def _segment(mode: str, data: bytes, fnc1: bool) -> Segment:
    if mode not in _MAKERS:
        raise EncodeError(f"there is no mode {mode!r}; use {', '.join(DATA_MODES)}")
    if fnc1 and mode == ALPHANUMERIC:
        if b"\x1d\x1d" in data or b"\x1d%" in data:
            raise EncodeError("alphanumeric mode cannot hold GS before GS or '%'; byte mode can")
        data = data.replace(b"%", b"%%").replace(b"\x1d", b"%")
    return _MAKERS[mode](data)


class _Plan(NamedTuple):
    """A way to encode the text so far. Plans compare by bits, and then by number of segments."""

    bits: int
    segments: int
    mode: str
    """The mode of the last segment, which is still open."""
    start: int
    characters: int
    earlier: Optional["_Plan"]


def _shortest_cuts(kinds: str, stream: StreamFormat) -> list[tuple[str, int, int]]:
    """The mode, start and end of each segment. Of equally short answers, that with the fewest.

    What the rest of the text costs depends only on the mode of the open segment and on how full
    its last group is. So it is enough to keep the best plan for each of those few states.
    """
    plans = [_Plan(0, 0, "", 0, 0, None)]
    for run in _run_finder(stream).finditer(kinds):
        best: dict[tuple[str, int], _Plan] = {}
        for plan in plans:
            for longer in _continuations(plan, run[0], run.start(), stream):
                state = longer.mode, longer.characters % (len(GROUP_BITS[longer.mode]) - 1)
                if state not in best or longer[:2] < best[state][:2]:
                    best[state] = longer
        plans = list(best.values())

    cuts, end = [], len(kinds)
    plan = min(plans, key=lambda plan: plan[:2])
    while plan.earlier is not None:
        cuts.append((plan.mode, plan.start, end))
        plan, end = plan.earlier, plan.start
    return cuts[::-1]


def _continuations(plan: _Plan, run: str, start: int, stream: StreamFormat) -> Iterator[_Plan]:
    """Each way to add a run of one kind: in the open segment, or in a new one."""
    able = MODES_OF_KIND[run[0]]
    available = [mode for mode in able if mode in stream.indicators]
    if not available:
        raise EncodeError(f"the text needs {able[0]} mode, which starts at a larger version")
    for mode in available:
        added = len(run)
        if mode == KANJI:
            added //= 2
        elif mode == ALPHANUMERIC and run[0] == "%":
            added *= 2
        if mode == plan.mode:
            total = plan.characters + added
            bits = data_bit_length(mode, total) - data_bit_length(mode, plan.characters)
            yield _Plan(plan.bits + bits, plan.segments, mode, plan.start, total, plan.earlier)
        else:
            bits = stream.header_length(mode) + data_bit_length(mode, added)
            yield _Plan(plan.bits + bits, plan.segments + 1, mode, start, added, plan)


@cache
def _run_finder(stream: StreamFormat) -> re.Pattern[str]:
    """Finds runs of one kind. A cut inside a run never pays, so a run is planned as a whole.

    A short island between two bytes counts as bytes too: at best a character saves 14/3 bits (a
    digit's 10/3 against a byte's 8), and leaving byte mode costs two more headers.
    """
    island = 0
    if BYTE in stream.indicators:
        cheapest_header = min(map(stream.header_length, stream.count_widths))
        island = 3 * (cheapest_header + stream.header_length(BYTE)) // 14
    return re.compile(f"B++(?:[NAJ%]{{1,{max(island, 1)}}}+B++)*+|N+|A+|%+|J+|K+")
