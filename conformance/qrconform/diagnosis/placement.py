"""Wrong ways to walk the zigzag."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from qrreference.grid import Modules, Position, Route
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
from qrreference.symbology import Version


@lru_cache(maxsize=8)
def wrong_routes(version: Version) -> list[tuple[str, str, Route]]:
    """The cause, the hint and the route of each."""
    right = zigzag(version)
    return [
        (cause, hint, Route(version.grid, path))
        for cause, hint, path in _wrong_paths(version, right)
        if path != right
    ]


def _wrong_paths(
    version: Version, right: list[Position]
) -> Iterator[tuple[str, str, list[Position]]]:
    patterns = function_patterns(version)
    columns, free = list(version.symbology.zigzag_columns(version)), patterns.free
    hint = "each codeword is placed lowest bit first; the highest comes first"
    by_codeword = (right[at : at + 8] for at in range(0, len(right), 8))
    yield "bits-reversed", hint, [at for eight in by_codeword for at in eight[::-1]]
    hint = "the zigzag starts downwards; it starts at the bottom and goes up"
    yield "starts-downwards", hint, walk(version, free, columns, turns=(1, -1))
    hint = "the zigzag goes up every strip; it turns round at each end"
    yield "never-turns", hint, walk(version, free, columns, turns=(-1, -1))
    hint = "the left module of each pair is filled first; the right one comes first"
    yield "left-first", hint, walk(version, free, columns, offsets=(1, 0))
    if version.height == version.width:
        hint = "row and column are swapped when the codewords are placed"
        yield "transposed-placement", hint, [(column, row) for row, column in right]
    if "dark-module" in patterns.areas:
        hint = "the strips left of the vertical timing pattern must move over by one column"
        yield "timing-column", hint, walk(version, free, range(version.width - 1, -1, -2))
        hint = (
            "left of the vertical timing pattern the column pairs are (5, 4) (4, 3) (2, 1) (0); "
            "every pair must move over by one, to (5, 4) (3, 2) (1, 0)"
        )
        only_one_moves = [*range(version.width - 1, 6, -2), 5, 4, 2, 0]
        yield "timing-column", hint, walk(version, free, only_one_moves)
        hint = "the zigzag does not skip the dark module"
        yield (
            "dark-module-used",
            hint,
            walk(version, free | patterns.areas["dark-module"], columns),
        )


def walk(
    version: Version,
    free: Modules,
    columns: Sequence[int],
    turns: tuple[int, int] = (-1, 1),
    offsets: tuple[int, int] = (0, 1),
) -> list[Position]:
    """A module that two strips share belongs to the first."""
    is_free = version.grid.rows(free)
    path = (
        (row, right - offset)
        for strip, right in enumerate(columns)
        for row in range(version.height)[:: turns[strip % 2]]
        for offset in offsets
        if right >= offset and is_free[row][right - offset] == "1"
    )
    return list(dict.fromkeys(path))
