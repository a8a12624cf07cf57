"""SVG path data for sets of modules. One path holds a whole set, so pages have few elements."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

Position: TypeAlias = tuple[int, int]
Stroke: TypeAlias = tuple[int, int, int]
"""A row, a column and a length."""


def modules_path(rows: Sequence[str]) -> str:
    """A line along the middle of each run of "1". Stroked one unit wide, it fills the modules."""
    return "M0 .5" + _strokes(_runs(rows), "h")


def centre_lines(strokes: Iterable[Stroke], across: bool) -> str:
    """From the centre of each first module to that of the last, so that neighbours stay apart."""
    in_order = sorted(set(strokes), key=lambda stroke: stroke if across else stroke[1::-1])
    shortened = ((row, column, length - 1) for row, column, length in in_order)
    return "M.5 .5" + _strokes(shortened, "h" if across else "v")


def outline_path(regions: Sequence[Sequence[object]]) -> str:
    """The borders between cells that differ. Outside the rows, every cell is None."""
    across = _runs(_borders(regions))
    down = (
        (row, column, size) for column, row, size in _runs(_borders([*zip(*regions, strict=True)]))
    )
    return f"M0 0{_strokes(across, 'h')}M0 0{_strokes(down, 'v')}"


def tour_path(positions: Sequence[Position]) -> str:
    """A line from position to position. Shifted by half a unit, it passes through the centres."""
    moves = (f"{b[1] - a[1]} {b[0] - a[0]}" for a, b in pairwise([(0, 0), *positions]))
    return _compact("m" + " ".join(moves))


def _runs(rows: Iterable[str]) -> Iterator[Stroke]:
    for number, row in enumerate(rows):
        for run in re.finditer("1+", row):
            yield number, run.start(), len(run[0])


def _borders(rows: Sequence[Sequence[object]]) -> Iterator[str]:
    outside = [None] * len(rows[0])
    for above, below in pairwise([outside, *rows, outside]):
        yield "".join("01"[a != b] for a, b in zip(above, below, strict=True))


def _strokes(strokes: Iterable[Stroke], direction: str) -> str:
    """Each stroke starts with a move from the end of the last, which keeps the numbers short."""
    commands = []
    x = y = 0
    for row, column, length in strokes:
        commands.append(f"m{column - x} {row - y}{direction}{length}")
        x, y = (column + length, row) if direction == "h" else (column, row + length)
    return _compact("".join(commands))


def _compact(path: str) -> str:
    return path.replace(" -", "-")
