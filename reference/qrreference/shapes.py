"""The shapes from which every symbology draws its function patterns."""

from collections.abc import Sequence

from qrreference.grid import Grid, Modules, Position
from qrreference.symbology import Pattern


def rings(kind: str, grid: Grid, centre: Position, colours: str) -> Pattern:
    """Concentric squares, coloured from the centre outwards."""
    row, column = centre
    area = dark = 0
    for radius, colour in enumerate(colours):
        square = grid.box(row - radius, column - radius, 2 * radius + 1, 2 * radius + 1)
        if colour == "1":
            dark |= square ^ area
        area = square
    return Pattern(kind, area, dark)


def finder(grid: Grid, centre: Position) -> list[Pattern]:
    """A 7 by 7 finder on a light 9 by 9 square, whose visible rim is the separator."""
    return [rings("separator", grid, centre, "00000"), rings("finder", grid, centre, "1101")]


def timing_row(grid: Grid, row: int) -> Pattern:
    dark = grid.of((row, column) for column in range(0, grid.width, 2))
    return Pattern("timing", grid.box(row, 0, 1, grid.width), dark)


def timing_column(grid: Grid, column: int) -> Pattern:
    dark = grid.of((row, column) for row in range(0, grid.height, 2))
    return Pattern("timing", grid.box(0, column, grid.height, 1), dark)


def spell(grid: Grid, word: int, positions: Sequence[Position]) -> Modules:
    """The dark modules of a word whose lowest bit lies at the first position."""
    return grid.of(position for bit, position in enumerate(positions) if word >> bit & 1)


def with_bch_check(value: int, generator: int) -> int:
    """The value followed by its BCH check bits (ISO/IEC 18004:2015, Annexes C and D)."""
    degree = generator.bit_length() - 1
    remainder = value << degree
    while remainder.bit_length() > degree:
        remainder ^= generator << remainder.bit_length() - generator.bit_length()
    return value << degree | remainder
