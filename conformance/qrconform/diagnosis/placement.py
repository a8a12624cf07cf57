"""The ways to walk the zigzag, right and wrong."""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import islice
from typing import NamedTuple

from qrconform.diagnosis.mistake import Mistake
from qrreference.grid import Modules, Position, Route
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
from qrreference.symbology import Version


class Walk(NamedTuple):
    mistake: Mistake | None
    columns: tuple[int, ...]
    """The right-hand column of each strip."""
    turns: tuple[int, int] = (-1, 1)
    offsets: tuple[int, int] = (0, 1)
    is_lowest_bit_first: bool = False
    is_transposed: bool = False

    def path(self, version: Version, free: Modules, length: int | None = None) -> list[Position]:
        """The module of each bit. A module that two strips share belongs to the first."""
        path = list(dict.fromkeys(islice(self._steps(version, free), length)))
        if self.is_lowest_bit_first:
            return [at for start in range(0, len(path), 8) for at in path[start : start + 8][::-1]]
        return [(column, row) for row, column in path] if self.is_transposed else path

    def _steps(self, version: Version, free: Modules) -> Iterator[Position]:
        is_free = version.grid.rows(free)
        return (
            (row, right - offset)
            for strip, right in enumerate(self.columns)
            for row in range(version.height)[:: self.turns[strip % 2]]
            for offset in self.offsets
            if right >= offset and is_free[row][right - offset] == "1"
        )


def right_walk(version: Version) -> Walk:
    return Walk(None, tuple(version.symbology.zigzag_columns(version)))


@cache
def wrong_walks(version: Version) -> list[Walk]:
    columns = right_walk(version).columns

    def order(cause: str, hint: str) -> Mistake:
        return Mistake("codewords.order", cause, hint)

    hint = "each codeword is placed lowest bit first; the highest comes first"
    walks = [Walk(order("bits-reversed", hint), columns, is_lowest_bit_first=True)]
    hint = "the zigzag starts downwards; it starts at the bottom and goes up"
    walks.append(Walk(order("starts-downwards", hint), columns, turns=(1, -1)))
    hint = "the zigzag goes up every strip; it turns round at each end"
    walks.append(Walk(order("never-turns", hint), columns, turns=(-1, -1)))
    hint = "the left module of each pair is filled first; the right one comes first"
    walks.append(Walk(order("left-first", hint), columns, offsets=(1, 0)))
    if version.height == version.width:
        hint = "row and column are swapped when the codewords are placed"
        walks.append(Walk(order("transposed-placement", hint), columns, is_transposed=True))
    if version.symbology.name != "qr":
        return walks
    before_timing = range(version.width - 1, 6, -2)
    none_moves = "the strips left of the vertical timing pattern must move over by one column"
    one_moves = (
        "left of the vertical timing pattern the column pairs are (5, 4) (4, 3) (2, 1) (0); "
        "every pair must move over by one, to (5, 4) (3, 2) (1, 0)"
    )
    for hint, rest in (none_moves, (6, 4, 2)), (one_moves, (5, 4, 2)):
        walks.append(Walk(order("timing-column", hint), (*before_timing, *rest, 0)))
        hint = hint.replace(" (0);", ";") + "; column 0 is never reached"
        walks.append(Walk(order("timing-column", hint), (*before_timing, *rest)))
    return walks


@lru_cache(maxsize=8)
def wrong_routes(version: Version) -> list[tuple[Mistake, Route]]:
    """Those that have a module for every bit."""
    right, patterns = zigzag(version), function_patterns(version)
    paths = [(walk.mistake, walk.path(version, patterns.free)) for walk in wrong_walks(version)]
    if dark_module := patterns.areas.get("dark-module"):
        paths.append(
            (DARK_MODULE_USED, right_walk(version).path(version, patterns.free | dark_module))
        )
    return [
        (mistake, Route(version.grid, path))
        for mistake, path in paths
        if mistake and path != right and len(path) >= len(right)
    ]


DARK_MODULE_USED = Mistake(
    "codewords.order", "dark-module-used", "the zigzag does not skip the dark module"
)
