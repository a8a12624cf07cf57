"""Each trick that makes the reference fast, held equal to the plain definition."""

from itertools import groupby, product

import pytest
import reedsolo
from hypothesis import given
from hypothesis import strategies as st

from qrreference import Segment
from qrreference.errors import EncodeError
from qrreference.grid import Grid, Route
from qrreference.reed_solomon import check_codewords
from qrreference.segment import DATA_MODES
from qrreference.step0_characters import MODES_OF_KIND, analyse
from qrreference.step1_segments import split_into_segments
from qrreference.step2_version import bit_length, most_characters
from qrreference.step6_placement import zigzag, zigzag_route
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD
from qrreference.step9_score import balance_points, penalty
from qrreference.symbologies import VERSION_NAMED

# Stretches that make finder-like patterns of several widths likely, at the edges too.
STRETCHES = ["0", "1", "0000", "1011101", "11001111110011", "111000111111111000111", "0" * 8]
LINES = st.lists(st.sampled_from(STRETCHES), min_size=1, max_size=8).map(
    lambda s: ("".join(s) * 37)[:37]
)
MATRICES = st.lists(LINES, min_size=2, max_size=7)


def plain_line_points(line):
    runs = [(colour, len(list(run))) for colour, run in groupby(line)]
    long_runs = sum(length - 2 for _, length in runs if length >= 5)
    outside = "0" * 200
    lengths = [len(list(run)) for _, run in groupby(outside + line + outside)]
    finders = 0
    for at in range(0, len(lengths) - 6, 2):
        before, *core, after = lengths[at : at + 7]
        unit = core[0]
        if core == [unit, unit, 3 * unit, unit, unit]:
            finders += (before >= 4 * unit and after >= unit) + (
                after >= 4 * unit and before >= unit
            )
    return long_runs, 40 * finders


@given(MATRICES, st.booleans())
def test_penalties(rows, is_transposed):
    columns = ["".join(column) for column in zip(*rows, strict=True)]
    if is_transposed:
        rows, columns = columns, rows
    grid = Grid(len(rows), len(columns))
    runs, finders = map(sum, zip(*map(plain_line_points, rows + columns), strict=True))
    corners = product(range(grid.height - 1), range(grid.width - 1))
    boxes = sum(len({*rows[r][c : c + 2], *rows[r + 1][c : c + 2]}) == 1 for r, c in corners)
    assert penalty(grid.from_rows(rows), grid)[:3] == (runs, 3 * boxes, finders)


@pytest.mark.parametrize(
    ("dark", "points"), [(312, 0), (343, 0), (344, 10), (375, 10), (376, 20), (250, 10), (249, 20)]
)
def test_balance_includes_the_ends_of_each_band(dark, points):
    assert balance_points(dark, 625) == points


@given(MATRICES, st.integers(1, 9))
def test_a_grid_is_a_set_of_positions(rows, reach):
    grid = Grid(len(rows), len(rows[0]))
    everywhere = list(product(range(grid.height), range(grid.width)))
    dark = [(r, c) for r, c in everywhere if rows[r][c] == "1"]
    modules = grid.from_rows(rows)
    assert (grid.rows(modules), grid.positions(modules), grid.of(dark)) == (
        tuple(rows),
        dark,
        modules,
    )
    steps = range(1, reach + 1)
    assert grid.following(modules, grid.across, reach) == grid.of(
        (r, c + n) for r, c in dark for n in steps
    )
    assert grid.preceding(modules, grid.down, reach) == grid.of(
        (r - n, c) for r, c in dark for n in steps
    )
    assert grid.box(-1, 30, reach, 9) == grid.of(product(range(-1, reach - 1), range(30, 39)))


@pytest.mark.parametrize("condition", MASK_CONDITIONS)
def test_a_mask_repeats_with_its_period(condition):
    grid = Grid(29, 43)
    wanted = [at for at in product(range(29), range(43)) if condition(*at)]
    assert grid.positions(grid.tile(condition, MASK_PERIOD)) == wanted


@given(st.permutations(list(product(range(4), range(5)))), st.integers(0, (1 << 20) - 1))
def test_any_route_puts_bit_n_at_position_n(path, number):
    grid, bits = Grid(4, 5), f"{number:020b}"
    modules = Route(grid, path).write(bits)
    assert modules == grid.of(at for at, bit in zip(path, bits, strict=True) if bit == "1")
    assert Route(grid, path).read(modules) == bits


@pytest.mark.parametrize("name", [1, 7, "M1", "R7x43", "R17x139"])
def test_the_zigzag_route_follows_the_zigzag(name):
    version = VERSION_NAMED[name]
    for bit, at in enumerate(zigzag(version)):
        assert zigzag_route(version).write("0" * bit + "1") == version.grid.at(*at)


@given(st.binary(min_size=1, max_size=120), st.integers(2, 30))
def test_check_codewords_equal_reedsolos(data, count):
    assert check_codewords(data, count) == bytes(reedsolo.RSCodec(count).encode(data)[-count:])


def plain_shortest(text, stream, fnc1):
    """(bits, segments) of the best cut, trying every segment that starts and ends anywhere."""
    best = [(0, 0)]
    for end in range(1, len(text) + 1):
        options = []
        for start, mode in product(range(end), stream.count_widths):
            piece = analyse(text[start:end], None, None, fnc1)
            if all(mode in MODES_OF_KIND[kind] for kind in piece.kinds):
                bits = bit_length(split_into_segments(piece, mode, fnc1, stream), stream)
                options.append((best[start][0] + bits, best[start][1] + 1))
        best.append(min(options))
    return best[-1]


RUNS = st.builds(str.__mul__, st.sampled_from("1A%a点"), st.integers(1, 9))


@given(
    st.lists(RUNS, max_size=6).map("".join),
    st.sampled_from([1, 10, 27, "M3", "M4", "R7x43"]),
    st.booleans(),
)
def test_the_segments_are_the_shortest_and_then_the_fewest(text, version, fnc1):
    stream = VERSION_NAMED[version].stream
    segments = split_into_segments(analyse(text, None, None, fnc1), None, fnc1, stream)
    assert (bit_length(segments, stream), len(segments)) == plain_shortest(text, stream, fnc1)


@pytest.mark.parametrize("version", VERSION_NAMED.values(), ids=lambda version: str(version.name))
def test_no_count_field_overflows_before_its_version_does(version):
    for level, (mode, width) in product(version.capacities, version.stream.count_widths.items()):
        assert most_characters(mode, version, level) < 1 << width


@pytest.mark.parametrize("mode", DATA_MODES)
@given(length=st.integers(0, 12))
def test_a_segments_length_is_that_of_its_bits(mode, length):
    try:
        segment = getattr(Segment, mode)(b"1" * length)
    except EncodeError:
        segment = Segment.kanji("点" * length)
    assert segment.bit_length == len(segment.bits)
