"""Micro QR Code: versions M1 to M4 (ISO/IEC 18004:2015)."""

from collections.abc import Iterator

from qrreference import shapes
from qrreference.bits import bits_of
from qrreference.grid import Position
from qrreference.segment import DATA_MODES
from qrreference.step9_score import edge_score
from qrreference.symbology import Capacity, Pattern, StreamFormat, Symbology, Version

# Tables 7 and 9: (data bits, check codewords), always in one block. The order is that of the
# symbol numbers in the format information. M1 only detects errors; like readers, we call it L.
_SYMBOLS = {
    (1, "L"): (20, 2),
    (2, "L"): (40, 5),
    (2, "M"): (32, 6),
    (3, "L"): (84, 6),
    (3, "M"): (68, 8),
    (4, "L"): (128, 8),
    (4, "M"): (112, 10),
    (4, "Q"): (80, 14),
}
# Table 3: numeric, alphanumeric, byte and kanji, as far as the version has them.
_COUNT_WIDTHS = {1: (3,), 2: (4, 3), 3: (5, 4, 4, 3), 4: (6, 5, 5, 4)}

FORMAT_XOR = 0x4445


def _patterns(version: Version) -> Iterator[Pattern]:
    yield shapes.timing_row(version.grid, 0)
    yield shapes.timing_column(version.grid, 0)
    yield from shapes.finder(version.grid, (3, 3))


def _format_positions(version: Version) -> list[list[Position]]:
    return [[(row, 8) for row in range(1, 9)] + [(8, column) for column in range(7, 0, -1)]]


def _format_words(version: Version, level: str, mask: int) -> list[int]:
    symbol_number = list(_SYMBOLS).index((version.number, level))
    return [shapes.with_bch_check(symbol_number << 2 | mask, 0x537) ^ FORMAT_XOR]


MICRO = Symbology(
    name="micro",
    title="Micro QR",
    quiet_zone=2,
    masks={0: 1, 1: 4, 2: 6, 3: 7},
    patterns=_patterns,
    format_positions=_format_positions,
    format_words=_format_words,
    zigzag_columns=lambda version: range(version.width - 1, 0, -2),
    evaluate=edge_score,
)


def _version(number: int) -> Version:
    size = 9 + 2 * number
    widths = dict(zip(DATA_MODES, _COUNT_WIDTHS[number], strict=False))
    indicators = {mode: bits_of(value, number - 1) for value, mode in enumerate(widths)}
    stream = StreamFormat(indicators, widths, terminator=2 * number + 1)
    capacities = {
        level: Capacity(data_bits, 1, ecc)
        for (of_version, level), (data_bits, ecc) in _SYMBOLS.items()
        if of_version == number
    }
    return Version(f"M{number}", size, size, MICRO, number, stream, capacities)


VERSIONS = tuple(map(_version, _COUNT_WIDTHS))
