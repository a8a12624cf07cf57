"""The features of step 8, counted in the whole symbol at once. The tests hold it to the plain way.

A feature is marked by the module at which it starts, in a set of modules (see grid.py). `step` is
`grid.across` to look along rows and `grid.down` to look along columns, so `a & b >> step` reads
"an a, and next a b".
"""

from collections.abc import Iterator
from typing import NamedTuple

from qrreference.grid import Grid, Modules


class Counts(NamedTuple):
    runs: int
    extra_modules: int
    """Those that the runs have beyond their first five."""
    boxes: int
    finder_likes: int


def count_features(dark: Modules, grid: Grid) -> Counts:
    across, down = pairs(dark, grid, grid.across), pairs(dark, grid, grid.down)
    row_runs, row_extra = count_runs(across, grid.across)
    column_runs, column_extra = count_runs(down, grid.down)
    finders = [*finder_likes(dark, grid, grid.across), *finder_likes(dark, grid, grid.down)]
    return Counts(
        row_runs + column_runs,
        row_extra + column_extra,
        boxes(across, down, grid).bit_count(),
        sum([starts.bit_count() for _, starts in finders]),
    )


def pairs(dark: Modules, grid: Grid, step: int) -> Modules:
    """Where two modules of one colour start."""
    light = grid.everywhere ^ dark
    return dark & dark >> step | light & light >> step


def count_runs(pairs: Modules, step: int) -> tuple[int, int]:
    """The runs and their extra modules. In a run of seven, three fives and two sixes start."""
    threes = pairs & pairs >> step
    fives = threes & threes >> 2 * step
    sixes = (fives & fives >> step).bit_count()
    return fives.bit_count() - sixes, sixes


def boxes(pairs_across: Modules, pairs_down: Modules, grid: Grid) -> Modules:
    """The top left corner of each 2 by 2 box of one colour."""
    return pairs_across & pairs_down & pairs_across >> grid.down


def finder_cores(dark: Modules, grid: Grid, step: int) -> Iterator[tuple[int, Modules]]:
    """For each unit, where dark, light, dark, light and dark start in the ratio 1:1:3:1:1."""
    light = grid.everywhere ^ dark
    # `darks` and `lights` are where one unit of that colour starts.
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
        cores = _without(cores, grid.following(dark, step, unit))
        cores = _without(cores, grid.preceding(dark, step, unit) >> to_end)
        if cores:
            yield unit, _without(cores, grid.following(dark, step, 4 * unit))
            yield unit, _without(cores, grid.preceding(dark, step, 4 * unit) >> to_end)


def _without(modules: Modules, unwanted: Modules) -> Modules:
    """`modules & ~unwanted`, but Python is slower with negative integers."""
    return modules ^ (modules & unwanted)
