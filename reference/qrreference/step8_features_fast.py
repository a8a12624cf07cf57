"""The features of step 8, counted in the whole symbol at once. The tests hold it to the plain way.

A feature is marked by the module at which it starts, in a set of modules (see grid.py). `step` is
`grid.across` to look along rows and `grid.down` to look along columns, so `a & b >> step` reads
"an a, and next a b".
"""

from collections.abc import Iterator, Sequence
from operator import xor
from typing import TypeAlias

from qrreference.grid import Grid, Modules, stack_of

_WIDEST_WORTH_STACKING = 77

Counts: TypeAlias = tuple[int, int, int, int]
"""The runs, the modules that they have beyond their first five, the boxes and the finder-likes."""


def count_features(symbols: Sequence[Modules], grid: Grid) -> list[Counts]:
    """For each symbol. They are stacked in one grid, so that each operation serves them all."""
    if len(symbols) > 1 and grid.width > _WIDEST_WORTH_STACKING:
        return [count_features([symbol], grid)[0] for symbol in symbols]
    stack, places = stack_of(grid, len(symbols))
    dark = sum([symbol << place for symbol, place in zip(symbols, places, strict=True)])

    everywhere = grid.everywhere

    def in_each(*sets: Modules) -> list[int]:
        if len(places) == 1:
            return [sum(map(int.bit_count, sets))]
        sizes = [
            [(modules >> place & everywhere).bit_count() for place in places]
            for modules in filter(None, sets)
        ]
        return list(map(sum, zip(*sizes, strict=True))) if sizes else [0] * len(places)

    across, down = pairs(dark, stack, stack.across), pairs(dark, stack, stack.down)
    fives, sixes = zip(long_runs(across, stack.across), long_runs(down, stack.down), strict=True)
    finders = [*finder_likes(dark, stack, stack.across), *finder_likes(dark, stack, stack.down)]
    last_fives = map(xor, fives, sixes)  # Each run has one.
    runs, extra_modules = in_each(*last_fives), in_each(*sixes)
    squares = in_each(boxes(across, down, stack))
    return list(zip(runs, extra_modules, squares, in_each(*finders), strict=True))


def pairs(dark: Modules, grid: Grid, step: int) -> Modules:
    """Where two modules of one colour start."""
    light = grid.everywhere ^ dark
    return dark & dark >> step | light & light >> step


def long_runs(pairs: Modules, step: int) -> tuple[Modules, Modules]:
    """Where five, and six, of one colour start. In a run of seven, three fives and two sixes do."""
    threes = pairs & pairs >> step
    fives = threes & threes >> 2 * step
    return fives, fives & fives >> step


def boxes(pairs_across: Modules, pairs_down: Modules, grid: Grid) -> Modules:
    """The top left corner of each 2 by 2 box of one colour."""
    return pairs_across & pairs_down & pairs_across >> grid.down


def finder_cores(dark: Modules, grid: Grid, step: int) -> Iterator[tuple[int, Modules]]:
    """For each unit, where dark, light, dark, light and dark start in the ratio 1:1:3:1:1."""
    light = grid.everywhere ^ dark
    threes = dark & dark >> step & dark >> 2 * step
    # `darks` and `lights` are where one unit of that colour starts.
    unit, span, darks, lights = 1, step, dark, light
    # Where three dark units start, after a light one. Few are left once the unit is 2 or 3.
    centres = threes & light << step
    while centres:
        with_light_after = centres & lights >> 3 * span
        with_dark_after = with_light_after and with_light_after & darks >> 4 * span
        if cores := with_dark_after >> 2 * span & darks:
            yield unit, cores
        centres &= threes >> 3 * span & light << span + step
        if centres:
            darks, lights = darks & dark >> span, lights & light >> span
        unit, span = unit + 1, span + step


def finder_likes(dark: Modules, grid: Grid, step: int) -> Iterator[Modules]:
    """For each unit, the cores with 4 light units on one side and 1 on the other.

    With 4 on both sides they count twice, so those with 4 after them are marked by their first
    light module, at which no core starts.
    """
    for unit, cores in finder_cores(dark, grid, step):
        to_end = (7 * unit - 1) * step
        cores = _without(cores, grid.following(dark, step, unit))
        cores = cores and _without(cores, grid.preceding(dark, step, unit) >> to_end)
        if cores:
            light_before = _without(cores, grid.following(dark, step, 4 * unit))
            light_after = _without(cores, grid.preceding(dark, step, 4 * unit) >> to_end)
            yield light_before | light_after << unit * step


def _without(modules: Modules, unwanted: Modules) -> Modules:
    """`modules & ~unwanted`, but Python is slower with negative integers."""
    return modules ^ (modules & unwanted)
