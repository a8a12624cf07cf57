"""Step 8: find the features that trouble a reader (ISO/IEC 18004:2015, 7.8.3.1).

The standard can be read in several ways. This is the article's: the finished symbol is
examined, and everything outside it counts as light.

`step` is `grid.across` to look along rows and `grid.down` to look along columns. A feature is
marked by the module at which it starts, so `a & b >> step` reads "an a, and next a b".
"""

from collections.abc import Iterator
from typing import NamedTuple

from qrreference.grid import Grid, Modules


def pairs(dark: Modules, grid: Grid, step: int) -> Modules:
    """Where two modules of one colour start."""
    light = grid.everywhere ^ dark
    return dark & dark >> step | light & light >> step


def fives(pairs: Modules, step: int) -> Modules:
    """Where five modules of one colour start. A run of six has two such places."""
    threes = pairs & pairs >> step
    return threes & threes >> 2 * step


def boxes(pairs_across: Modules, pairs_down: Modules, grid: Grid) -> Modules:
    """The top left corner of each 2 by 2 box of one colour."""
    return pairs_across & pairs_down & pairs_across >> grid.down


def finder_cores(dark: Modules, grid: Grid, step: int) -> Iterator[tuple[int, Modules]]:
    """For each unit, where dark, light, dark, light and dark start in the ratio 1:1:3:1:1."""
    light = grid.everywhere ^ dark
    unit, span, darks, lights = 1, step, dark, light
    while centres := darks & darks >> span & darks >> 2 * span:
        edges = darks & darks >> 6 * span
        if cores := edges & centres >> 2 * span & lights >> span & lights >> 5 * span:
            yield unit, cores
        darks, lights = darks & dark >> span, lights & light >> span
        unit, span = unit + 1, span + step


def finder_likes(dark: Modules, grid: Grid, step: int) -> Iterator[tuple[int, Modules]]:
    """Cores with 4 light units on one side and 1 on the other. With 4 on both they come twice."""
    for unit, cores in finder_cores(dark, grid, step):
        to_end = (7 * unit - 1) * step
        cores ^= cores & grid.following(dark, step, unit)
        cores ^= cores & grid.preceding(dark, step, unit) >> to_end
        if cores:
            yield unit, cores ^ cores & grid.following(dark, step, 4 * unit)
            yield unit, cores ^ cores & grid.preceding(dark, step, 4 * unit) >> to_end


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
    def line(row: int, column: int, length: int, step: int) -> Rectangle:
        return Rectangle(row, column, *((1, length) if step == grid.across else (length, 1)))

    def runs(step: int) -> Iterator[Rectangle]:
        starts = fives(pairs(dark, grid, step), step)
        digits = grid.digits(starts)
        for row, column in grid.positions(starts & ~(starts << step)):
            length = 4 + digits[row * grid.down + column :: step].index("0")
            yield line(row, column, length, step)

    def finders(step: int) -> Iterator[Rectangle]:
        for unit, starts in finder_likes(dark, grid, step):
            yield from (line(*at, 7 * unit, step) for at in grid.positions(starts))

    corners = boxes(pairs(dark, grid, grid.across), pairs(dark, grid, grid.down), grid)
    return Features(
        list(runs(grid.across)),
        list(runs(grid.down)),
        [Rectangle(*corner, 2, 2) for corner in grid.positions(corners)],
        sorted(finders(grid.across)),
        sorted(finders(grid.down)),
        dark.bit_count(),
        grid.height * grid.width - dark.bit_count(),
    )
