"""The last value inside each range, and the first outside it."""

import pytest
import qrcodegen

import witness
from qrconform.checks.vector import outline
from qrreference import DataTooLongError, EncodeError, Segment, encode, encode_sequence
from qrreference.charsets import is_kanji
from qrreference.grid import Grid
from qrreference.step2_version import most_characters
from qrreference.step8_features import list_features
from qrreference.step9_score import balance_points, edge_score
from qrreference.symbologies import VERSION_NAMED


@pytest.mark.parametrize("number", [0, 127, 128, 255, 16383, 16384, 32767, 999999])
def test_an_eci_designator_equals_qrcodegens(number):
    theirs = qrcodegen.QrSegment.make_eci(number).get_data()
    assert Segment.eci(number).bits == "".join(map(str, theirs))


@pytest.mark.parametrize("code", ["8140", "9ffc", "e040", "ebbf"])
def test_the_ends_of_the_kanji_ranges_read_back(code):
    data = bytes.fromhex(code)
    assert witness.read_by_zxing(encode(data, mode="kanji").rows).bytes == data


def test_single_bytes_of_shift_jis_are_no_kanji():
    assert [is_kanji(each) for each in "点ｱa€"] == [True, False, False, False]
    assert outline(encode("ｱ点点点点点点点点点ｱ", eci=20).segments)[1:] == [
        "byte 1",
        "kanji 9",
        "byte 1",
    ]


def test_structured_append_at_its_limits():
    assert Segment.structured_append(15, 16, 255).bits == "1111" + "1111" + "11111111"
    assert Segment.structured_append(0, 2, 0).bits == "0000" + "0001" + "00000000"
    assert [len(encode_sequence("a" * 16, parts)) for parts in (2, 16)] == [2, 16]


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: Segment.kanji("点€"), "cannot hold '€'"),
        (lambda: Segment.eci(-1), "no ECI -1"),
        (lambda: Segment.fnc1("é"), "one letter"),
        (lambda: Segment.fnc1("ab"), "one letter"),
        (lambda: Segment.fnc1("٣٣"), "two digits"),
        (lambda: Segment.fnc1(37), "two digits"),
        (lambda: Segment.structured_append(0, 2, 256), "parity byte"),
        (lambda: Segment.structured_append(0, 17, 0), "total <= 16"),
        (lambda: encode_sequence("abc", 1), "2 to 16"),
        (lambda: encode("\x1d\x1d", mode="alphanumeric", fnc1="first"), "GS before"),
        (lambda: encode(mode="byte", segments=[]), "either segments"),
        (lambda: encode("1", "Q", "M2"), "^version M2 has no level"),
        (lambda: encode("1", "L", symbology="rmqr"), "^rMQR has no level"),
    ],
)
def test_just_outside(attempt, message):
    with pytest.raises(EncodeError, match=message):
        attempt()


def test_a_separator_is_alphanumeric_only_under_fnc1():
    text = "ABCDEF\x1dGHIJKL"
    assert outline(encode(text, fnc1="first").segments) == ["fnc1-first", "alphanumeric 13"]
    assert witness.read_by_zxing(encode(text).rows).bytes == text.encode()


@pytest.mark.parametrize(
    ("island", "segments"),
    [
        # Leaving byte mode and coming back costs 26 bits, and six digits save 28.
        ("1" * 5, ["byte 7"]),
        ("1" * 6, ["byte 1", "numeric 6", "byte 1"]),
        ("A" * 10, ["byte 12"]),
        ("A" * 11, ["byte 1", "alphanumeric 11", "byte 1"]),
    ],
)
def test_the_shortest_island_that_pays(island, segments):
    assert outline(encode(f"a{island}a").segments) == segments


@pytest.mark.parametrize(
    ("version", "level", "counts"),
    [(1, "L", [41, 25, 17, 10]), (1, "H", [17, 10, 7, 4]), (40, "L", [7089, 4296, 2953, 1817])],
)
def test_published_capacities(version, level, counts):
    spec = VERSION_NAMED[version]
    assert [most_characters(mode, spec, level) for mode in spec.stream.count_widths] == counts


def test_too_much_mixed_data_is_measured_in_bytes():
    with pytest.raises(DataTooLongError, match="17 characters in byte mode"):
        encode("a" * 15 + "1" * 15, version=1)


def test_features_are_listed_where_they_lie():
    rows = ["0000110011111100110000", "1111100110000001101010"]
    columns = ["".join(each) for each in zip(*rows, strict=True)]
    across = list_features(Grid(2, 22).from_rows(rows), Grid(2, 22))
    down = list_features(Grid(22, 2).from_rows(columns), Grid(22, 2))
    assert across.horizontal_runs == [(0, 8, 1, 6), (1, 0, 1, 5), (1, 9, 1, 6)]
    assert down.vertical_runs == [(0, 1, 5, 1), (8, 0, 6, 1), (9, 1, 6, 1)]
    assert across.horizontal_finder_likes == [(0, 4, 1, 14)] * 2
    assert down.vertical_finder_likes == [(4, 0, 14, 1)] * 2
    assert list_features(0, Grid(2, 2)).boxes == [(0, 0, 2, 2)]


def test_the_edge_score_leaves_out_the_timing_patterns():
    assert edge_score(Grid(11, 11).everywhere, Grid(11, 11)) == (10, 10)


def test_one_module_past_a_band_of_the_balance():
    assert [balance_points(dark, 441) for dark in (242, 243, 220, 221)] == [0, 10, 0, 0]
    assert balance_points(687, 1249) == 10
