"""Step 6: draw the codewords along the zigzag (ISO/IEC 18004:2015, 7.7.3)."""

from functools import cache

from qrreference.bits import bits_of_bytes
from qrreference.grid import Modules, Position, Route
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Capacity, Version


def zigzag(version: Version) -> list[Position]:
    """From the bottom right corner, up and down strips of two columns, past the fixed patterns."""
    free = version.grid.rows(function_patterns(version).free)
    rows = range(version.height)
    path = []
    for right in version.symbology.zigzag_columns(version):
        rows = rows[::-1]
        path += [(r, c) for r in rows for c in (right, right - 1) if free[r][c] == "1"]
    return path


@cache
def zigzag_route(version: Version) -> Route:
    return Route(version.grid, zigzag(version))


def placed_bits(codewords: bytes, capacity: Capacity) -> str:
    """The codewords' bits, less the unused low half of the last data codeword of M1 and M3."""
    bits = bits_of_bytes(codewords)
    return bits[: capacity.data_bits] + bits[8 * capacity.data_codewords :]


def place(codewords: bytes, version: Version, level: str) -> Modules:
    """The dark codeword modules. The zigzag may be a few remainder bits longer; they stay light."""
    return zigzag_route(version).write(placed_bits(codewords, version.capacities[level]))
