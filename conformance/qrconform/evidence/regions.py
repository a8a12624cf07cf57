"""Neighbourhoods, clusters and bounds of sets of modules."""

from collections.abc import Iterator
from functools import cache

from qrconform.geometry import Box
from qrreference.grid import Grid, Modules
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place
from qrreference.symbology import Version


def grown(modules: Modules, grid: Grid, reach: int) -> Modules:
    """The modules within so many rows and columns of a member."""
    for step in grid.across, grid.down:
        modules |= grid.following(modules, step, reach) | grid.preceding(modules, step, reach)
    return modules


def solid_part(modules: Modules, grid: Grid) -> Modules:
    """The members that belong to a filled square of three by three."""
    cores = inland(grid) & ~grown(grid.everywhere ^ modules, grid, 1)
    return grown(cores, grid, 1)


def inland(grid: Grid) -> Modules:
    """All but the outermost rows and columns."""
    return grid.box(1, 1, grid.height - 2, grid.width - 2)


def clusters(modules: Modules, grid: Grid, reach: int) -> Iterator[Modules]:
    """The groups whose members are linked by steps of at most `reach`."""
    while modules:
        cluster, before = modules & -modules, 0
        while cluster != before:
            cluster, before = grown(cluster, grid, reach) & modules, cluster
        yield cluster
        modules ^= cluster


def bounds(modules: Modules, grid: Grid) -> Box:
    rows, columns = zip(*grid.positions(modules), strict=True)
    return Box(min(columns), min(rows), max(columns) + 1, max(rows) + 1)


def filled(box: Box, grid: Grid) -> Modules:
    return grid.box(box.top, box.left, box.height, box.width)


@cache
def remainder(version: Version) -> Modules:
    """The modules that are left over after the last codeword."""
    level, capacity = next(iter(version.capacities.items()))
    return function_patterns(version).free ^ place(
        b"\xff" * capacity.total_codewords, version, level
    )
