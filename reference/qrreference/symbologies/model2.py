"""QR Code Model 2: versions 1 to 40 (ISO/IEC 18004:2015)."""

from collections.abc import Iterator
from itertools import product

from qrreference import segment, shapes
from qrreference.grid import Position
from qrreference.step9_score import penalty
from qrreference.symbology import LEVELS, Capacity, Pattern, StreamFormat, Symbology, Version

# Tables 9 and E.1. For each version: its codewords; (blocks, check codewords in each block) at
# levels L, M, Q and H; and the rows, which are also the columns, of its alignment centres.
# fmt: off
_TABLE = {
    1:  (  26, ( 1,  7), ( 1, 10), ( 1, 13), ( 1, 17), ()),
    2:  (  44, ( 1, 10), ( 1, 16), ( 1, 22), ( 1, 28), (6, 18)),
    3:  (  70, ( 1, 15), ( 1, 26), ( 2, 18), ( 2, 22), (6, 22)),
    4:  ( 100, ( 1, 20), ( 2, 18), ( 2, 26), ( 4, 16), (6, 26)),
    5:  ( 134, ( 1, 26), ( 2, 24), ( 4, 18), ( 4, 22), (6, 30)),
    6:  ( 172, ( 2, 18), ( 4, 16), ( 4, 24), ( 4, 28), (6, 34)),
    7:  ( 196, ( 2, 20), ( 4, 18), ( 6, 18), ( 5, 26), (6, 22, 38)),
    8:  ( 242, ( 2, 24), ( 4, 22), ( 6, 22), ( 6, 26), (6, 24, 42)),
    9:  ( 292, ( 2, 30), ( 5, 22), ( 8, 20), ( 8, 24), (6, 26, 46)),
    10: ( 346, ( 4, 18), ( 5, 26), ( 8, 24), ( 8, 28), (6, 28, 50)),
    11: ( 404, ( 4, 20), ( 5, 30), ( 8, 28), (11, 24), (6, 30, 54)),
    12: ( 466, ( 4, 24), ( 8, 22), (10, 26), (11, 28), (6, 32, 58)),
    13: ( 532, ( 4, 26), ( 9, 22), (12, 24), (16, 22), (6, 34, 62)),
    14: ( 581, ( 4, 30), ( 9, 24), (16, 20), (16, 24), (6, 26, 46, 66)),
    15: ( 655, ( 6, 22), (10, 24), (12, 30), (18, 24), (6, 26, 48, 70)),
    16: ( 733, ( 6, 24), (10, 28), (17, 24), (16, 30), (6, 26, 50, 74)),
    17: ( 815, ( 6, 28), (11, 28), (16, 28), (19, 28), (6, 30, 54, 78)),
    18: ( 901, ( 6, 30), (13, 26), (18, 28), (21, 28), (6, 30, 56, 82)),
    19: ( 991, ( 7, 28), (14, 26), (21, 26), (25, 26), (6, 30, 58, 86)),
    20: (1085, ( 8, 28), (16, 26), (20, 30), (25, 28), (6, 34, 62, 90)),
    21: (1156, ( 8, 28), (17, 26), (23, 28), (25, 30), (6, 28, 50, 72, 94)),
    22: (1258, ( 9, 28), (17, 28), (23, 30), (34, 24), (6, 26, 50, 74, 98)),
    23: (1364, ( 9, 30), (18, 28), (25, 30), (30, 30), (6, 30, 54, 78, 102)),
    24: (1474, (10, 30), (20, 28), (27, 30), (32, 30), (6, 28, 54, 80, 106)),
    25: (1588, (12, 26), (21, 28), (29, 30), (35, 30), (6, 32, 58, 84, 110)),
    26: (1706, (12, 28), (23, 28), (34, 28), (37, 30), (6, 30, 58, 86, 114)),
    27: (1828, (12, 30), (25, 28), (34, 30), (40, 30), (6, 34, 62, 90, 118)),
    28: (1921, (13, 30), (26, 28), (35, 30), (42, 30), (6, 26, 50, 74, 98, 122)),
    29: (2051, (14, 30), (28, 28), (38, 30), (45, 30), (6, 30, 54, 78, 102, 126)),
    30: (2185, (15, 30), (29, 28), (40, 30), (48, 30), (6, 26, 52, 78, 104, 130)),
    31: (2323, (16, 30), (31, 28), (43, 30), (51, 30), (6, 30, 56, 82, 108, 134)),
    32: (2465, (17, 30), (33, 28), (45, 30), (54, 30), (6, 34, 60, 86, 112, 138)),
    33: (2611, (18, 30), (35, 28), (48, 30), (57, 30), (6, 30, 58, 86, 114, 142)),
    34: (2761, (19, 30), (37, 28), (51, 30), (60, 30), (6, 34, 62, 90, 118, 146)),
    35: (2876, (19, 30), (38, 28), (53, 30), (63, 30), (6, 30, 54, 78, 102, 126, 150)),
    36: (3034, (20, 30), (40, 28), (56, 30), (66, 30), (6, 24, 50, 76, 102, 128, 154)),
    37: (3196, (21, 30), (43, 28), (59, 30), (70, 30), (6, 28, 54, 80, 106, 132, 158)),
    38: (3362, (22, 30), (45, 28), (62, 30), (74, 30), (6, 32, 58, 84, 110, 136, 162)),
    39: (3532, (24, 30), (47, 28), (65, 30), (77, 30), (6, 26, 54, 82, 110, 138, 166)),
    40: (3706, (25, 30), (49, 28), (68, 30), (81, 30), (6, 30, 58, 86, 114, 142, 170)),
}
# fmt: on

# Tables 2 and 3.
_INDICATORS = {
    segment.NUMERIC: "0001",
    segment.ALPHANUMERIC: "0010",
    segment.BYTE: "0100",
    segment.KANJI: "1000",
    segment.ECI: "0111",
    segment.STRUCTURED_APPEND: "0011",
    segment.FNC1_FIRST: "0101",
    segment.FNC1_SECOND: "1001",
}
_STREAM_UP_TO_VERSION = {
    last: StreamFormat(_INDICATORS, dict(zip(segment.DATA_MODES, widths, strict=True)), 4)
    for last, widths in {9: (10, 9, 8, 8), 26: (12, 11, 16, 10), 40: (14, 13, 16, 12)}.items()
}

LEVEL_BITS = {"L": 0b01, "M": 0b00, "Q": 0b11, "H": 0b10}
FORMAT_GENERATOR, FORMAT_XOR = 0x537, 0x5412
VERSION_GENERATOR = 0x1F25


def alignment_centres(version: Version) -> list[Position]:
    """Every crossing of the table's rows and columns, except the three under the finders."""
    lines: tuple[int, ...] = _TABLE[version.number][-1]
    far = version.width - 7
    return [at for at in product(lines, lines) if at not in {(6, 6), (6, far), (far, 6)}]


def version_positions(version: Version) -> list[list[Position]]:
    """Both copies of the version information (7.10), which versions 1 to 6 do without."""
    if version.number < 7:
        return []
    top_right = [(bit // 3, version.width - 11 + bit % 3) for bit in range(18)]
    return [top_right, [(column, row) for row, column in top_right]]


def _patterns(version: Version) -> Iterator[Pattern]:
    grid, size = version.grid, version.width
    yield shapes.timing_row(grid, 6)
    yield shapes.timing_column(grid, 6)
    for centre in (3, 3), (3, size - 4), (size - 4, 3):
        yield from shapes.finder(grid, centre)
    for centre in alignment_centres(version):
        yield shapes.rings("alignment", grid, centre, "101")
    yield Pattern("dark-module", grid.at(size - 8, 8), grid.at(size - 8, 8))
    word = shapes.with_bch_check(version.number, VERSION_GENERATOR)
    for copy in version_positions(version):
        yield Pattern("version", grid.of(copy), shapes.spell(grid, word, copy))


def _format_positions(version: Version) -> list[list[Position]]:
    """Figure 25: one copy bends round the top left finder, the other is split between the rest."""
    last = version.width - 1
    down = [(row, 8) for row in (0, 1, 2, 3, 4, 5, 7, 8)]
    leftwards = [(8, column) for column in (7, 5, 4, 3, 2, 1, 0)]
    top_right = [(8, last - bit) for bit in range(8)]
    bottom_left = [(last - 6 + bit, 8) for bit in range(7)]
    return [down + leftwards, top_right + bottom_left]


def _format_words(version: Version, level: str, mask: int) -> list[int]:
    word = shapes.with_bch_check(LEVEL_BITS[level] << 3 | mask, FORMAT_GENERATOR) ^ FORMAT_XOR
    return [word, word]


def _zigzag_columns(version: Version) -> list[int]:
    """Column 6 is all timing pattern, so the strips to its left move over by one."""
    return [*range(version.width - 1, 6, -2), 5, 3, 1]


MODEL_2 = Symbology(
    name="qr",
    title="QR Code",
    quiet_zone=4,
    masks={mask: mask for mask in range(8)},
    patterns=_patterns,
    format_positions=_format_positions,
    format_words=_format_words,
    zigzag_columns=_zigzag_columns,
    evaluate=penalty,
)


def _version(number: int) -> Version:
    size = 17 + 4 * number
    stream = next(stream for last, stream in _STREAM_UP_TO_VERSION.items() if number <= last)
    codewords, splits = _TABLE[number][0], _TABLE[number][1:5]
    capacities = {
        level: Capacity(8 * (codewords - blocks * ecc), blocks, ecc)
        for level, (blocks, ecc) in zip(LEVELS, splits, strict=True)
    }
    return Version(number, size, size, MODEL_2, number, stream, capacities)


VERSIONS = tuple(map(_version, _TABLE))
