"""The ways in which one symbol is put before a reader."""

from typing import NamedTuple

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.shown import Pixels, pixels_of


class Presentation(NamedTuple):
    scale: int
    """Pixels to a module."""
    quiet_zone: int

    def describe(self) -> str:
        return f"{self.scale} pixels a module"


PRESENTATIONS = (Presentation(4, 4), Presentation(3, 6), Presentation(6, 8), Presentation(8, 4))
"""The first is the usual one. The others are for a symbol that was refused."""
USUAL = PRESENTATIONS[0]


def picture_of(symbol: ReaderSymbol, presentation: Presentation = USUAL) -> Pixels:
    rows = symbol.rows
    if symbol.mirrored:
        rows = _transposed(rows)
    for _ in range(symbol.turn // 90):
        rows = _transposed(rows[::-1])
    return pixels_of(rows, *presentation, reversed=symbol.reversed)


def _transposed(rows: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(map("".join, zip(*rows, strict=True)))
