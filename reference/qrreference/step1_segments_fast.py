"""`shortest_cuts` of step 1, in one pass over the text. The tests hold it to the plain one."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple, Optional

from qrreference.errors import EncodeError
from qrreference.segment import BYTE, GROUP_BITS, data_bit_length
from qrreference.step0_characters import MODES_OF_KIND, Cut, count_in
from qrreference.symbology import StreamFormat


class _Plan(NamedTuple):
    """A way to encode the text so far. Plans compare by bits, and then by number of segments."""

    bits: int
    segments: int
    mode: str
    """The mode of the last segment, which is still open."""
    start: int
    characters: int
    earlier: Optional["_Plan"]


def shortest_cuts(kinds: str, stream: StreamFormat) -> list[Cut]:
    """Of the shortest answers, one with the fewest segments.

    What the rest of the text costs depends only on the mode of the open segment and on how full
    its last group is. So it is enough to keep the best plan for each of those few states.
    """
    runs = list(_run_finder(stream).finditer(kinds))
    if len(runs) == 1 and MODES_OF_KIND[kinds[0]] == (BYTE,) and BYTE in stream.indicators:
        return [(BYTE, 0, len(kinds))]  # As most addresses and sentences are.
    plans = [_Plan(0, 0, "", 0, 0, None)]
    for run in runs:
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
        added = count_in(mode, run)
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
    longest = 1
    if BYTE in stream.indicators:
        cheapest_header = min(map(stream.header_length, stream.count_widths))
        longest = 3 * (cheapest_header + stream.header_length(BYTE)) // 14
    # A + after a repeat makes it possessive: the search keeps no record of how to step back.
    island = f"[NAJ%]{{1,{longest}}}+"
    bytes_with_islands = f"B++(?:{island}B++)*+"
    return re.compile(f"{bytes_with_islands}|N+|A+|%+|J+|K+")
