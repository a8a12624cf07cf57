"""Sets of modules, each held in one integer so that a whole symbol is handled at once.

Module (row, column) is bit `row * grid.down + column`. So `a & b`, `a | b` and `a ^ b` are the
set operations, `a.bit_count()` is the size, `a >> grid.across` is the set of modules whose
right-hand neighbour is in `a`, and `a >> grid.down` those whose lower neighbour is. One unused
bit follows each row, so that no module is the neighbour of one in another row.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from itertools import groupby
from operator import sub
from typing import TypeAlias

Modules: TypeAlias = int
Position: TypeAlias = tuple[int, int]


class Grid:
    """The frame that gives a set of modules its rows and columns."""

    across = 1

    def __init__(self, height: int, width: int) -> None:
        self.height = height
        self.width = width
        self.down = width + 1
        self.everywhere = self.from_rows(["1" * width] * height)

    def at(self, row: int, column: int) -> Modules:
        return 1 << row * self.down + column

    def of(self, positions: Iterable[Position]) -> Modules:
        """The set of those positions that lie inside the grid."""
        modules = 0
        for row, column in positions:
            if 0 <= row < self.height and 0 <= column < self.width:
                modules |= self.at(row, column)
        return modules

    def box(self, top: int, left: int, height: int, width: int) -> Modules:
        """A filled rectangle, cut off at the edges of the grid."""
        columns = range(max(left, 0), min(left + width, self.width))
        line = (1 << len(columns)) - 1 << columns.start
        rows = range(max(top, 0), min(top + height, self.height))
        return sum(line << row * self.down for row in rows)

    def tile(self, condition: Callable[[int, int], bool], period: int) -> Modules:
        """Where `condition(row, column)` holds, given that it repeats every `period` modules."""
        repeats = max(self.height, self.width) // period + 1
        tile = ["".join("01"[condition(i, j)] for j in range(period)) for i in range(period)]
        rows = [(row * repeats)[: self.width] for row in tile] * repeats
        return self.from_rows(rows[: self.height])

    def from_rows(self, rows: Iterable[str]) -> Modules:
        return int("0".join(rows)[::-1], 2)

    def rows(self, modules: Modules) -> tuple[str, ...]:
        digits = self.digits(modules)
        return tuple([digits[at : at + self.width] for at in range(0, len(digits), self.down)])

    def digits(self, modules: Modules) -> str:
        """The set as a string in which character n is bit n."""
        return f"{modules:0{self.height * self.down}b}"[::-1]

    def positions(self, modules: Modules) -> list[Position]:
        """The members of a set, row by row."""
        digits = self.digits(modules)
        found = []
        at = digits.find("1")
        while at >= 0:
            found.append(divmod(at, self.down))
            at = digits.find("1", at + 1)
        return found

    def following(self, modules: Modules, step: int, reach: int) -> Modules:
        """The modules that come 1 to `reach` steps after a member, in its own row or column."""
        found = 0
        for _ in range(reach):
            modules = modules << step & self.everywhere
            found |= modules
        return found

    def preceding(self, modules: Modules, step: int, reach: int) -> Modules:
        """The modules that come 1 to `reach` steps before a member, in its own row or column."""
        found = 0
        for _ in range(reach):
            modules = modules >> step & self.everywhere
            found |= modules
        return found


@cache
def grid_of(height: int, width: int) -> Grid:
    return Grid(height, width)


@cache
def stack_of(grid: Grid, count: int) -> tuple[Grid, range]:
    """So many copies of the grid, each above an unused row, and the bit at which each starts."""
    stack = Grid(count * (grid.height + 1), grid.width)
    places = range(0, stack.height * stack.down, (grid.height + 1) * stack.down)
    stack.everywhere = sum(grid.everywhere << place for place in places)
    return stack, places


class Route:
    """A path through a grid along which a string of bits is written or read.

    Bit n belongs to the nth position of the path. In a zigzag every second bit moves along a
    column at an even pace, so each such stretch is copied with one slice. That is twice as fast
    from a bytearray as from bytes.
    """

    def __init__(self, grid: Grid, path: Sequence[Position]) -> None:
        self._grid = grid
        self._length = len(path)
        self._stretches = []
        for side in 0, 1:
            places = [row * grid.down + column for row, column in path[side::2]]
            for first, last, pace in _even_stretches(places):
                stop = places[last] + pace
                in_grid = slice(places[first], stop if stop >= 0 else None, pace)
                self._stretches.append((in_grid, slice(side + 2 * first, side + 2 * last + 1, 2)))

    def __len__(self) -> int:
        return self._length

    def write(self, bits: str) -> Modules:
        """The modules that receive a 1. Those past the end of `bits` receive a 0."""
        source = bytearray(bits.ljust(self._length, "0"), "ascii")
        canvas = bytearray(b"0") * (self._grid.height * self._grid.down)
        for in_grid, in_bits in self._stretches:
            canvas[in_grid] = source[in_bits]
        canvas.reverse()
        return int(canvas, 2)

    def read(self, modules: Modules) -> str:
        source = bytearray(self._grid.digits(modules), "ascii")
        bits = bytearray(self._length)
        for in_grid, in_bits in self._stretches:
            bits[in_bits] = source[in_grid]
        return bits.decode()


def _even_stretches(places: list[int]) -> Iterator[tuple[int, int, int]]:
    """The first index, last index and pace of stretches that together cover the list."""
    first = covered = 0
    for pace, steps in groupby(map(sub, places[1:], places)):
        last = first + len(list(steps))
        # A lone step from one stretch to the next needs no slice of its own.
        if last - first > 1 or first >= covered or last == len(places) - 1:
            yield first, last, pace
            covered = last + 1
        first = last
