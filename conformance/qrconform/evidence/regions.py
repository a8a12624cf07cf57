"""Neighbourhoods, clusters and bounds of sets of modules."""

import math
from collections.abc import Iterator
from functools import cache

from qrconform.geometry import Box
from qrreference.grid import Grid, Modules, Position
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place
from qrreference.symbology import Version


def grown(modules: Modules, grid: Grid, reach: int) -> Modules:
    """The modules within so many rows and columns of a member."""
    for step in grid.across, grid.down:
        modules |= grid.following(modules, step, reach) | grid.preceding(modules, step, reach)
    return modules


def solid_part(modules: Modules, grid: Grid, reach: int = 1) -> Modules:
    """The members that belong to a filled square, which reaches so far from its middle."""
    cores = inland(grid, reach) & ~grown(grid.everywhere ^ modules, grid, reach)
    return grown(cores, grid, reach)


def blank_patches(dark: Modules, grid: Grid, either: Modules = 0) -> Modules:
    """The squares of five by five in one colour, which a mask leaves very seldom."""
    light = grid.everywhere ^ dark
    return solid_part(dark | either, grid, reach=2) | solid_part(light | either, grid, reach=2)


def inland(grid: Grid, depth: int = 1) -> Modules:
    """All but so many of the outermost rows and columns."""
    return grid.box(depth, depth, grid.height - 2 * depth, grid.width - 2 * depth)


def central_square(grid: Grid, share: float) -> Modules:
    """The modules touched by a square in the middle, whose side is this share of the width."""
    side = share * grid.width
    top, left = math.floor((grid.height - side) / 2), math.floor((grid.width - side) / 2)
    return grid.box(top, left, grid.height - 2 * top, grid.width - 2 * left)


def beside(row: int, column: int, grid: Grid) -> list[Position]:
    """The modules that share an edge with this one."""
    around = (row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)
    return [(y, x) for y, x in around if 0 <= y < grid.height and 0 <= x < grid.width]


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


def envelope(modules: Modules, grid: Grid, margin: int = 0) -> Modules:
    """The smallest rectangle that holds them, with so many modules around it."""
    box = bounds(modules, grid).grown(margin)
    return grid.box(box.top, box.left, box.height, box.width)


def coverable(version: Version) -> Modules:
    """Those of the codewords and alignment patterns. Readers need the rest to get that far."""
    patterns = function_patterns(version)
    return patterns.free | patterns.areas.get("alignment", 0)


@cache
def remainder(version: Version) -> Modules:
    """The modules that are left over after the last codeword."""
    level, capacity = next(iter(version.capacities.items()))
    return function_patterns(version).free ^ place(
        b"\xff" * capacity.total_codewords, version, level
    )
