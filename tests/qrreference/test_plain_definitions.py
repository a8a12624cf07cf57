"""Each trick that makes the reference fast, held equal to the plain definition."""

from itertools import product

import pytest
import reedsolo
from hypothesis import given
from hypothesis import strategies as st

from qrreference import Segment, encode, step1_segments, step1_segments_fast
from qrreference.errors import EncodeError
from qrreference.grid import Grid, Route
from qrreference.reed_solomon import check_codewords
from qrreference.segment import DATA_MODES
from qrreference.step0_characters import analyse, count_in
from qrreference.step1_segments import split_into_segments
from qrreference.step2_version import bit_length, most_characters
from qrreference.step6_placement import zigzag, zigzag_route
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD
from qrreference.step8_features import list_features
from qrreference.step8_features_fast import count_features
from qrreference.step9_score import balance_points
from qrreference.symbologies import VERSION_NAMED

# Stretches that make finder-like patterns of several widths likely, at the edges too.
STRETCHES = ["0", "1", "0000", "1011101", "11001111110011", "111000111111111000111", "0" * 8]
LINES = st.lists(st.sampled_from(STRETCHES), min_size=1, max_size=8).map(
    lambda s: ("".join(s) * 37)[:37]
)
MATRICES = st.lists(LINES, min_size=2, max_size=7)


@given(MATRICES, st.booleans())
def test_the_fast_counts_are_those_of_the_listed_features(rows, is_transposed):
    if is_transposed:
        rows = ["".join(column) for column in zip(*rows, strict=True)]
    grid = Grid(len(rows), len(rows[0]))
    dark = grid.from_rows(rows)
    listed = list_features(dark, grid)
    runs = listed.horizontal_runs + listed.vertical_runs
    assert count_features([dark], grid)[0] == (
        len(runs),
        sum(run.height * run.width - 5 for run in runs),
        len(listed.boxes),
        len(listed.horizontal_finder_likes + listed.vertical_finder_likes),
    )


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


def bits_and_segments(cuts, characters, fnc1, stream):
    """Measured on the segments as they are really written."""
    pieces = [(mode, characters.data[start:end]) for mode, start, end in cuts]
    assert b"".join(data for _, data in pieces) == characters.data
    segments = [
        segment
        for mode, data in pieces
        for segment in split_into_segments(characters._replace(data=data), mode, fnc1, stream)
    ]
    return bit_length(segments, stream), len(segments)


RUNS = st.builds(str.__mul__, st.sampled_from("1A%a点\x1d"), st.integers(1, 9))


@given(
    st.lists(RUNS, max_size=6).map("".join),
    st.sampled_from([1, 10, 27, "M3", "M4", "R7x43"]),
    st.sampled_from([None, 20]),
    st.booleans(),
)
def test_the_fast_cuts_are_as_short_and_as_few_as_the_plain_ones(text, version, eci, fnc1):
    stream, characters = VERSION_NAMED[version].stream, analyse(text, None, eci, fnc1)
    fast, plain = (
        bits_and_segments(module.shortest_cuts(characters.kinds, stream), characters, fnc1, stream)
        for module in (step1_segments_fast, step1_segments)
    )
    assert fast == plain


def test_a_percent_sign_counts_twice_only_in_alphanumeric_mode():
    assert [count_in(mode, "A%%N") for mode in ("alphanumeric", "byte")] == [6, 4]
    assert count_in("kanji", "KKKK") == 2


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


@pytest.mark.parametrize("version", [1, 2, 7, 15, 16])
def test_symbols_in_a_stack_do_not_touch_each_other(version):
    grid = VERSION_NAMED[version].grid
    masked = [each.modules for each in encode("0" * 30, version=version).candidates]
    symbols = [grid.everywhere, grid.everywhere, *masked, 0, 0]
    assert count_features(symbols, grid) == [count_features([each], grid)[0] for each in symbols]
