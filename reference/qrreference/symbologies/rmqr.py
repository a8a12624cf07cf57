"""Rectangular Micro QR Code: 32 sizes from R7x43 to R17x139 (ISO/IEC 23941:2022)."""

from collections.abc import Iterator

from qrreference import segment, shapes
from qrreference.grid import Position
from qrreference.step9_score import no_score
from qrreference.symbology import Capacity, Pattern, StreamFormat, Symbology, Version

FORMAT_GENERATOR = 0x1F25
FORMAT_XORS = (0x1FAB2, 0x20A7B)
"""For the copy beside the finder, and for the one beside the sub-finder."""

# Tables 3 and 8. For each height and width: its codewords; (blocks, check codewords in each
# block) at levels M and H; and its numeric, alphanumeric, byte and kanji count widths.
# R13x27-M has 9 check codewords, as Figure 1 proves; some transcriptions say 7.
# fmt: off
_TABLE = {
    ( 7,  43): ( 13, (1,  7), (1, 10), (4, 3, 3, 2)),
    ( 7,  59): ( 21, (1,  9), (1, 14), (5, 5, 4, 3)),
    ( 7,  77): ( 32, (1, 12), (1, 22), (6, 5, 5, 4)),
    ( 7,  99): ( 44, (1, 16), (1, 30), (7, 6, 5, 5)),
    ( 7, 139): ( 68, (1, 24), (2, 22), (7, 6, 6, 5)),
    ( 9,  43): ( 21, (1,  9), (1, 14), (5, 5, 4, 3)),
    ( 9,  59): ( 33, (1, 12), (1, 22), (6, 5, 5, 4)),
    ( 9,  77): ( 49, (1, 18), (2, 16), (7, 6, 5, 5)),
    ( 9,  99): ( 66, (1, 24), (2, 22), (7, 6, 6, 5)),
    ( 9, 139): ( 99, (2, 18), (3, 22), (8, 7, 6, 6)),
    (11,  27): ( 15, (1,  8), (1, 10), (4, 4, 3, 2)),
    (11,  43): ( 31, (1, 12), (1, 20), (6, 5, 5, 4)),
    (11,  59): ( 47, (1, 16), (2, 16), (7, 6, 5, 5)),
    (11,  77): ( 67, (1, 24), (2, 22), (7, 6, 6, 5)),
    (11,  99): ( 89, (2, 16), (2, 30), (8, 7, 6, 6)),
    (11, 139): (132, (2, 24), (3, 30), (8, 7, 7, 6)),
    (13,  27): ( 21, (1,  9), (1, 14), (5, 5, 4, 3)),
    (13,  43): ( 41, (1, 14), (1, 28), (6, 6, 5, 5)),
    (13,  59): ( 60, (1, 22), (2, 20), (7, 6, 6, 5)),
    (13,  77): ( 85, (2, 16), (2, 28), (7, 7, 6, 6)),
    (13,  99): (113, (2, 20), (3, 26), (8, 7, 7, 6)),
    (13, 139): (166, (3, 20), (4, 28), (8, 8, 7, 7)),
    (15,  43): ( 51, (1, 18), (2, 18), (7, 6, 6, 5)),
    (15,  59): ( 74, (1, 26), (2, 24), (7, 7, 6, 5)),
    (15,  77): (103, (2, 18), (3, 24), (8, 7, 7, 6)),
    (15,  99): (136, (2, 24), (4, 22), (8, 7, 7, 6)),
    (15, 139): (199, (3, 24), (5, 26), (9, 8, 7, 7)),
    (17,  43): ( 61, (1, 22), (2, 20), (7, 6, 6, 5)),
    (17,  59): ( 88, (2, 16), (2, 30), (8, 7, 6, 6)),
    (17,  77): (122, (2, 22), (3, 28), (8, 7, 7, 6)),
    (17,  99): (160, (3, 20), (4, 26), (8, 8, 7, 6)),
    (17, 139): (232, (4, 20), (6, 26), (9, 8, 8, 7)),
}
# fmt: on

_ALIGNMENT_COLUMNS = {
    27: (),
    43: (21,),
    59: (19, 39),
    77: (25, 51),
    99: (23, 49, 75),
    139: (27, 55, 83, 111),
}
_INDICATORS = {
    segment.NUMERIC: "001",
    segment.ALPHANUMERIC: "010",
    segment.BYTE: "011",
    segment.KANJI: "100",
    segment.FNC1_FIRST: "101",
    segment.FNC1_SECOND: "110",
    segment.ECI: "111",
}


def _patterns(version: Version) -> Iterator[Pattern]:
    grid, bottom, right = version.grid, version.height - 1, version.width - 1
    alignment_columns = _ALIGNMENT_COLUMNS[version.width]
    for row in 0, bottom:
        yield shapes.timing_row(grid, row)
    for column in 0, *alignment_columns, right:
        yield shapes.timing_column(grid, column)
    for column in alignment_columns:
        for row in 1, bottom - 1:
            yield shapes.rings("alignment", grid, (row, column), "01")
    for corner, inner in (
        (grid.box(0, right - 1, 2, 2), grid.at(1, right - 1)),
        (grid.box(bottom - 1, 0, 2, 2), grid.at(bottom - 1, 1)),
    ):
        yield Pattern("finder", corner, corner ^ inner)
    # In the two lowest heights the finder or its separator covers part of the corner pattern.
    yield from shapes.finder(grid, (3, 3))
    yield shapes.rings("finder", grid, (bottom - 2, right - 2), "101")


def _format_positions(version: Version) -> list[list[Position]]:
    top, left = version.height - 6, version.width - 8
    beside_finder = [(1 + bit % 5, 8 + bit // 5) for bit in range(18)]
    beside_sub_finder = [(top + bit % 5, left + bit // 5) for bit in range(15)]
    return [beside_finder, beside_sub_finder + [(top, left + 3 + bit) for bit in range(3)]]


def _format_words(version: Version, level: str, mask: int) -> list[int]:
    word = shapes.with_bch_check("MH".index(level) << 5 | version.number, FORMAT_GENERATOR)
    return [word ^ xor for xor in FORMAT_XORS]


RMQR = Symbology(
    name="rmqr",
    title="rMQR",
    quiet_zone=2,
    masks={4: 4},
    patterns=_patterns,
    format_positions=_format_positions,
    format_words=_format_words,
    zigzag_columns=lambda version: range(version.width - 2, 0, -2),
    evaluate=no_score,
)


def _version(number: int, height: int, width: int) -> Version:
    codewords, at_m, at_h, widths = _TABLE[height, width]
    stream = StreamFormat(_INDICATORS, dict(zip(segment.DATA_MODES, widths, strict=True)), 3)
    capacities = {
        level: Capacity(8 * (codewords - blocks * ecc), blocks, ecc)
        for level, (blocks, ecc) in (("M", at_m), ("H", at_h))
    }
    return Version(f"R{height}x{width}", height, width, RMQR, number, stream, capacities)


VERSIONS = tuple(
    sorted(
        (_version(number, *size) for number, size in enumerate(_TABLE)),
        key=lambda version: version.height * version.width,
    )
)
