"""Step 9: score a finished symbol, so that the best mask can be chosen."""

from collections.abc import Sequence
from typing import NamedTuple

from qrreference.grid import Grid, Modules
from qrreference.step8_features_fast import count_features, long_runs


class Penalty(NamedTuple):
    """One row of the article's table (ISO/IEC 18004:2015, Table 11). The lowest total wins."""

    runs: int
    boxes: int
    finder_likes: int
    balance: int

    @property
    def total(self) -> int:
        return sum(self)

    @property
    def cost(self) -> int:
        return sum(self)


def penalties(symbols: Sequence[Modules], grid: Grid) -> list[Penalty]:
    total, counts = grid.height * grid.width, count_features(symbols, grid)
    return [
        Penalty(3 * runs + extra, 3 * boxes, 40 * finders, balance_points(dark.bit_count(), total))
        for dark, (runs, extra, boxes, finders) in zip(symbols, counts, strict=True)
    ]


def penalty(dark: Modules, grid: Grid) -> Penalty:
    return penalties([dark], grid)[0]


def run_points(pairs: Modules, step: int) -> int:
    fives, sixes = long_runs(pairs, step)
    return 3 * (fives ^ sixes).bit_count() + sixes.bit_count()


def balance_points(dark: int, total: int) -> int:
    """0 when 45 to 55 % of the modules are dark, 10 for 40 to 60 %, and so on, ends included."""
    return 10 * ((abs(20 * dark - 10 * total) - 1) // total)


class EdgeScore(NamedTuple):
    """Micro QR's dark modules on the two edges with no timing pattern. The highest total wins.

    ISO/IEC 18004:2015, 7.8.3.2.
    """

    right: int
    bottom: int

    @property
    def total(self) -> int:
        return 16 * min(self) + max(self)

    @property
    def cost(self) -> int:
        return -self.total


def edge_score(dark: Modules, grid: Grid) -> EdgeScore:
    last = grid.width - 1
    right, bottom = grid.box(1, last, last, 1), grid.box(last, 1, 1, last)
    return EdgeScore((dark & right).bit_count(), (dark & bottom).bit_count())


class NoScore(NamedTuple):
    """rMQR has one mask, and so nothing to evaluate."""

    total: int = 0
    cost: int = 0


def no_score(dark: Modules, grid: Grid) -> NoScore:
    return NoScore()
