"""Step 8: find the features that trouble a reader (ISO/IEC 18004:2015, 7.8.3.1).

The standard can be read in several ways. This is the article's: the finished symbol is
examined, and everything outside it counts as light. Step 9 only needs to know how many features
there are, and step8_features_fast counts them without listing them.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from qrreference.grid import Grid, Modules


class Rectangle(NamedTuple):
    row: int
    column: int
    height: int
    width: int


class Features(NamedTuple):
    """Everything that step 9 penalises, listed one by one for a person to look at."""

    horizontal_runs: list[Rectangle]
    vertical_runs: list[Rectangle]
    boxes: list[Rectangle]
    horizontal_finder_likes: list[Rectangle]
    vertical_finder_likes: list[Rectangle]
    dark: int
    light: int


def list_features(dark: Modules, grid: Grid) -> Features:
    rows = grid.rows(dark)
    columns = ["".join(column) for column in zip(*rows, strict=True)]
    return Features(
        _in_rows(long_runs, rows),
        _in_columns(long_runs, columns),
        list(one_colour_boxes(rows)),
        _in_rows(finder_like_patterns, rows),
        _in_columns(finder_like_patterns, columns),
        dark=sum(row.count("1") for row in rows),
        light=sum(row.count("0") for row in rows),
    )


def long_runs(line: str) -> Iterator[range]:
    """Five or more modules of one colour."""
    for run in re.finditer("0{5,}|1{5,}", line):
        yield range(run.start(), run.end())


def one_colour_boxes(rows: Sequence[str]) -> Iterator[Rectangle]:
    """Two by two modules. The boxes may overlap."""
    for row, (upper, lower) in enumerate(pairwise(rows)):
        for column in range(len(upper) - 1):
            if upper[column] == upper[column + 1] == lower[column] == lower[column + 1]:
                yield Rectangle(row, column, 2, 2)


def finder_like_patterns(line: str) -> Iterator[range]:
    """Dark, light, dark, light and dark runs in the ratio 1:1:3:1:1, with light around them.

    One side needs 4 light units and the other 1. A pattern with 4 on both is found twice.
    """
    outside = "0" * len(line)  # More light than any pattern in the line can need.
    lengths = [len(run) for run in re.findall("0+|1+", outside + line + outside)]
    starts = list(accumulate(lengths, initial=-len(outside)))
    # The first run is light, so the dark ones have the odd numbers.
    for first in range(1, len(lengths) - 5, 2):
        unit = lengths[first]
        if lengths[first : first + 5] == [unit, unit, 3 * unit, unit, unit]:
            pattern = range(starts[first], starts[first + 5])
            before, after = lengths[first - 1], lengths[first + 5]
            if before >= 4 * unit and after >= unit:
                yield pattern
            if after >= 4 * unit and before >= unit:
                yield pattern


def _in_rows(find: Callable[[str], Iterator[range]], rows: Sequence[str]) -> list[Rectangle]:
    return [
        Rectangle(row, found.start, 1, len(found))
        for row, line in enumerate(rows)
        for found in find(line)
    ]


def _in_columns(find: Callable[[str], Iterator[range]], columns: Sequence[str]) -> list[Rectangle]:
    return sorted(
        Rectangle(found.start, column, len(found), 1)
        for column, line in enumerate(columns)
        for found in find(line)
    )
