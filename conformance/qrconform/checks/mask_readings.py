"""The known readings of the mask penalty rules, each a combination of four parts.

ISO/IEC 18004:2015, 7.8.3.1 leaves open which matrix is scored and what a finder-like pattern is,
and libraries also differ on runs and balance. Only the boxes are the same everywhere.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from qrreference.grid import Grid, Modules
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import format_modules, mask_modules
from qrreference.step8_features_fast import boxes, finder_cores, finder_likes, pairs
from qrreference.step9_score import balance_points, run_points
from qrreference.symbology import Version

Row: TypeAlias = tuple[int, int, int, float]
"""Points for runs, boxes, finder-like patterns and balance."""


def final(modules: Modules, version: Version) -> Modules:
    return modules


def blank(modules: Modules, version: Version) -> Modules:
    """Before the format and version information and the dark module are drawn."""
    areas = function_patterns(version).areas
    return modules & ~(areas["format"] | areas["dark-module"] | areas.get("version", 0))


def runs(dark: Modules, grid: Grid) -> int:
    return sum(run_points(pairs(dark, grid, step), step) for step in (grid.across, grid.down))


def neighbours(dark: Modules, grid: Grid) -> int:
    """s - 2 for a module that has s > 5 neighbours of its own colour."""
    at_least = [grid.everywhere] + [0] * 8
    for step in grid.across, grid.down - 1, grid.down, grid.down + 1:
        alike = pairs(dark, grid, step)
        for side in alike, alike << step:
            for number in range(8, 0, -1):
                at_least[number] |= at_least[number - 1] & side
    return 4 * at_least[6].bit_count() + at_least[7].bit_count() + at_least[8].bit_count()


def _plain_cores(dark: Modules, grid: Grid, step: int) -> Modules:
    return next((cores for unit, cores in finder_cores(dark, grid, step) if unit == 1), 0)


def _hemmed_in(dark: Modules, grid: Grid, step: int, unit: int) -> Modules:
    """Where a core would have 4 light units on neither side, taking the outside as light."""
    after = grid.preceding(dark, step, 4 * unit) >> (7 * unit - 1) * step
    return grid.following(dark, step, 4 * unit) & after


def _inside_sides(dark: Modules, grid: Grid, step: int) -> tuple[Modules, Modules]:
    """The cores with 4 light modules of the symbol before them, and those with 4 after them."""
    light, cores = grid.everywhere ^ dark, _plain_cores(dark, grid, step)
    four = light & light >> step & light >> 2 * step & light >> 3 * step
    return cores & four << 4 * step, cores & four >> 7 * step


def edge_once(dark: Modules, grid: Grid, step: int) -> int:
    return (_plain_cores(dark, grid, step) & ~_hemmed_in(dark, grid, step, 1)).bit_count()


def edge_skip(dark: Modules, grid: Grid, step: int) -> int:
    """A core that starts inside a counted one, 4 or 6 modules on, is passed over."""
    hits = _plain_cores(dark, grid, step) & ~_hemmed_in(dark, grid, step, 1)
    return (hits & ~(hits << 4 * step | hits << 6 * step)).bit_count()


def inside_once(dark: Modules, grid: Grid, step: int) -> int:
    before, after = _inside_sides(dark, grid, step)
    return (before | after).bit_count()


def inside_twice(dark: Modules, grid: Grid, step: int) -> int:
    return sum(side.bit_count() for side in _inside_sides(dark, grid, step))


def scaled_once(dark: Modules, grid: Grid, step: int) -> int:
    hits = 0
    for unit, cores in finder_cores(dark, grid, step):
        exact = cores & ~(dark << step | dark >> 7 * unit * step)
        hits += (exact & ~_hemmed_in(dark, grid, step, unit)).bit_count()
    return hits


def scaled_twice(dark: Modules, grid: Grid, step: int) -> int:
    return sum(starts.bit_count() for starts in finder_likes(dark, grid, step))


def bare(dark: Modules, grid: Grid, step: int) -> int:
    return _plain_cores(dark, grid, step).bit_count()


def floor(dark: int, total: int) -> int:
    return 10 * (abs(20 * dark - 10 * total) // total)


def rounded(dark: int, total: int) -> int:
    return 10 * (abs((200 * dark + total) // (2 * total) - 50) // 5)


def ceiling(dark: int, total: int) -> int:
    return 10 * abs(-(-20 * dark // total) - 10)


def linear(dark: int, total: int) -> float:
    return abs(200 * dark - 100 * total) / total


class Reading(NamedTuple):
    matrix: Callable[[Modules, Version], Modules]
    same_colour: Callable[[Modules, Grid], int]
    finder_like: Callable[[Modules, Grid, int], int]
    balance: Callable[[int, int], float]
    followed_by: str

    def row(self, finished: Modules, version: Version) -> Row:
        return self.score(self.matrix(finished, version), version.grid)

    def score(self, dark: Modules, grid: Grid) -> Row:
        """Of a matrix as it stands."""
        across, down = pairs(dark, grid, grid.across), pairs(dark, grid, grid.down)
        return (
            self.same_colour(dark, grid),
            3 * boxes(across, down, grid).bit_count(),
            40 * sum(self.finder_like(dark, grid, step) for step in (grid.across, grid.down)),
            self.balance(dark.bit_count(), grid.height * grid.width),
        )

    def table(self, modules: Modules, version: Version, level: str, mask: int) -> list[Row]:
        return [self.row(each, version) for each in remasked(modules, version, level, mask)]


READINGS = {
    "article": Reading(final, runs, scaled_twice, balance_points, "Nayuki's qrcodegen"),
    "zint": Reading(final, runs, edge_once, floor, "zint, zxing-cpp, ZXing up to 3.4"),
    "zxing35": Reading(final, runs, inside_once, floor, "ZXing from 3.5"),
    "libqrencode": Reading(final, runs, scaled_once, rounded, "qrencode"),
    "segno": Reading(blank, runs, edge_skip, floor, "segno"),
    "pyqr83": Reading(final, runs, inside_twice, floor, "PyPI qrcode from 8.3"),
    "pyqr82": Reading(blank, runs, inside_twice, floor, "PyPI qrcode up to 8.2"),
    "arase": Reading(blank, neighbours, bare, linear, "npm qrcode-generator"),
    "nodeqr": Reading(final, runs, inside_twice, ceiling, "npm qrcode"),
    "blank-qz1": Reading(blank, runs, edge_once, floor, "Sidney Cadot's literal reading"),
}
ALIASES = {"nayuki": "article"}


def reading_named(name: str) -> Reading:
    return READINGS[ALIASES.get(name, name)]


def remasked(modules: Modules, version: Version, level: str, mask: int) -> list[Modules]:
    """The encoder's own symbol as it would be under each mask, whatever else is wrong with it."""
    changes = _changes_by_mask(version, level)
    unmasked = modules ^ changes[mask]
    return [unmasked ^ each for each in changes.values()]


@lru_cache(maxsize=64)
def _changes_by_mask(version: Version, level: str) -> dict[int, Modules]:
    return {
        mask: mask_modules(version, mask) ^ format_modules(version, level, mask)
        for mask in version.symbology.masks
    }


def is_best(name: str, modules: Modules, version: Version, level: str, mask: int) -> bool:
    """The standard has no rule for ties, so any lowest total will do."""
    totals = [sum(row) for row in reading_named(name).table(modules, version, level, mask)]
    return totals[mask] == min(totals)
