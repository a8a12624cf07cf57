"""Bit streams that are written out bit by bit: what is legal, and which field is not."""

import random
from collections import Counter

import pytest

import witness
from qrreference import DecodeError, EncodeError, Segment, decode, encode
from qrreference.decoding.segments import parse_segments
from qrreference.decoding.stream import bad_headers
from qrreference.segment import DATA_MODES
from qrreference.symbologies import VERSION_NAMED
from symbols import from_bits, from_data

ONE = "0001 0000000001 0001 "
FNC1, ECI_3 = "0101 ", "0111 00000011 "
DIGIT = Segment.numeric("1")


def part(index, total):
    return f"0011 {index:04b} {total - 1:04b} 10100101 "


@pytest.mark.parametrize(
    ("bits", "segments"),
    [
        ("", []),
        ("0111 10 00000000000011", [Segment.eci(3, 2)]),
        ("0111 110 000000000000000000011", [Segment.eci(3, 3)]),
        ("0111 110 000000000000010000000", [Segment.eci(128, 3)]),
        ("0111 110 011110100001000111111", [Segment.eci(999999)]),
        ("0001 0000000000 0100 00000000" + ONE, [Segment.numeric(""), Segment.byte(b""), DIGIT]),
        (FNC1 + ECI_3 + ONE, [Segment.fnc1(), Segment.eci(3), DIGIT]),
        (ECI_3 + FNC1 + ONE, [Segment.eci(3), Segment.fnc1(), DIGIT]),
        (ONE + ECI_3 + ONE, [DIGIT, Segment.eci(3), DIGIT]),
        (part(0, 1) + ONE, [Segment.structured_append(0, 1, 0xA5), DIGIT]),
        (part(15, 16) + FNC1, [Segment.structured_append(15, 16, 0xA5), Segment.fnc1()]),
        ("0001 0000000101 1111100111 1100011", [Segment.numeric("99999")]),
        ("0001 0000000100 0000000111 1001", [Segment.numeric("0079")]),
        ("0010 000000011 11111101000 101100", [Segment.alphanumeric(":::")]),
        ("0010 000000101 00111001110 11100111001 000010", [Segment.alphanumeric("AC-42")]),
        ("1000 00000010 0110110011111 1101010101010", [Segment.kanji("点茗")]),
        (
            "1000 00000100 0000000000000 1011100111100 1011101000000 1111111111111",
            [Segment.kanji(bytes.fromhex("8140 9ffc e040 ebbf"))],
        ),
        ("0111 00011010 0100 00000001 11111111", [Segment.eci(26), Segment.byte(b"\xff")]),
    ],
)
def test_unusual_but_legal(bits, segments):
    rows = from_bits(bits)
    for symbol in decode(rows), decode(rows, correct=True):
        assert (list(symbol.segments), symbol.rows) == (segments, tuple(rows))


def test_a_designator_has_room_for_its_number_and_three_bytes_at_most():
    for number, length in (128, 1), (16384, 2), (3, 4), (3, 0):
        with pytest.raises(EncodeError, match=f"ECI {number} cannot have {length} bytes"):
            Segment.eci(number, length)
    assert Segment.eci(3, 1) == Segment.eci(3) != Segment.eci(3, 2)


def test_exactly_the_application_indicators_are_legal():
    stream = VERSION_NAMED[1].stream
    legal = [n for n in range(256) if parse_segments(f"1001{n:08b}", stream).error is None]
    letters = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
    assert legal == [*range(100), *(letter + 100 for letter in letters)]
    assert decode(from_bits("1001 00100101")).segments == (Segment.fnc1("37"),)


@pytest.mark.parametrize(
    ("version", "data", "segments"),
    [
        ("M2", "00 EC 11 EC 11", ()),
        ("M2", "00 00 EC 11 EC", (Segment.numeric(""),)),
        ("M1", "00 EC 00", ()),
    ],
)
def test_only_the_padding_shows_a_lone_empty_segment_in_micro_qr(version, data, segments):
    rows = from_data(data, version)
    assert decode(rows).segments == decode(rows, correct=True).segments == segments


@pytest.mark.parametrize("spare", range(6))
def test_the_end_of_the_data_may_cut_the_terminator_short(spare):
    stream = VERSION_NAMED[1].stream
    parsed = parse_segments((ONE * 2).replace(" ", "") + "0" * spare, stream)
    assert (*parsed, parsed.end) == ([DIGIT, DIGIT], [18, 36], None, 36)


MODES = "one of 0001 0010 0011 0100 0101 0111 1000 1001"
CUT = "a field that the end of the data cuts off"
NUMERIC, ALPHANUMERIC = (f"a value out of range in {m} mode" for m in ("numeric", "alphanumeric"))
INDICATORS = "0-99, or a letter's ASCII code plus 100"


@pytest.mark.parametrize(
    ("bits", "error"),
    [
        ("0110", ("mode", 18, "an unknown mode", MODES, "0110")),
        ("1101 0001 00000001 0000000000000", ("mode", 18, "an unknown mode", MODES, "1101")),
        ("01", ("mode", 18, "an unknown mode", MODES, "01")),
        ("0100 0000000", ("count", 22, CUT, "8", "7")),
        (
            "0100 00000001 0000000",
            ("count", 22, "a byte count of 1, which overruns the data", "at most 7 bits", "8 bits"),
        ),
        ("0001 0000000011 1111101000", ("data", 32, NUMERIC, "at most 999", "1000")),
        ("0001 0000000101 0000000000 1100100", ("data", 42, NUMERIC, "at most 99", "100")),
        ("0001 0000000001 1010", ("data", 32, NUMERIC, "at most 9", "10")),
        (
            "0001 0000000110 1111101001 1111101010",
            ("data", 32, NUMERIC, "at most 999", "1001"),
        ),
        ("0010 000000010 11111101001", ("data", 31, ALPHANUMERIC, "at most 2024", "2025")),
        ("0010 000000001 101101", ("data", 31, ALPHANUMERIC, "at most 44", "45")),
        (
            "1000 00000001 1011100111101",
            ("data", 30, "a kanji out of range", "8140-9FFC or E040-EBBF", "9FFD"),
        ),
        ("0111 1110", ("header", 22, "a bad ECI prefix", "0, 10 or 110", "111")),
        ("0111", ("header", 22, "a bad ECI prefix", "0, 10 or 110", "nothing")),
        ("0111 10 0000", ("header", 24, CUT, "14", "4")),
        (
            "0111 110 011110100001001000000",
            ("header", 22, "too large an ECI", "at most 999999", "1000000"),
        ),
        ("1001 01100100", ("header", 22, "a bad application indicator", INDICATORS, "100")),
        ("1001 011", ("header", 22, CUT, "8", "3")),
        ("0011 0000 0001 1", ("header", 30, CUT, "8", "1")),
    ],
)
def test_a_bad_field_is_named_after_the_segments_before_it(bits, error):
    parsed = parse_segments((ONE + bits).replace(" ", ""), VERSION_NAMED[1].stream)
    assert parsed == ([DIGIT], [18], error)


def test_an_indicator_that_a_small_symbology_lacks():
    parsed = parse_segments("100000000", VERSION_NAMED["M4"].stream)
    assert (parsed.end, parsed.error[3:]) == (0, ("one of 000 001 010 011", "100"))
    assert parse_segments("00100011001", VERSION_NAMED["M1"].stream).segments == [DIGIT]


NOT_FIRST = "a structured-append header is not at the start"
POSITION = "the structured-append position {} is not below the total 2"


@pytest.mark.parametrize(
    ("bits", "fault"),
    [
        (ONE + FNC1, (1, "misplaced-fnc1", "FNC1 comes after data")),
        (ONE + ECI_3 + "1001 00000001", (2, "misplaced-fnc1", "FNC1 comes after data")),
        (FNC1 + FNC1, (1, "misplaced-fnc1", "FNC1 is repeated")),
        ("1001 00000001" + ONE + FNC1, (2, "misplaced-fnc1", "FNC1 is repeated")),
        (ECI_3 + part(0, 2), (1, "misplaced-part", NOT_FIRST)),
        (part(0, 2) + part(1, 2), (1, "misplaced-part", NOT_FIRST)),
        (part(2, 2), (0, "part-position", POSITION.format(2))),
        (part(3, 2), (0, "part-position", POSITION.format(3))),
    ],
)
@pytest.mark.parametrize("correct", [False, True])
def test_headers_out_of_order(bits, fault, correct):
    parsed = parse_segments(bits.replace(" ", ""), VERSION_NAMED[1].stream)
    assert list(bad_headers(parsed.segments)) == [fault]
    with pytest.raises(DecodeError) as caught:
        decode(from_bits(bits), correct)
    assert (caught.value.step, caught.value.reason) == ("segments", fault[2])


@pytest.mark.parametrize("correct", [False, True])
def test_a_bad_field_stops_a_reader_too(correct):
    with pytest.raises(DecodeError) as caught:
        decode(from_bits(ONE + "0001 0000000001 1010"), correct)
    assert (caught.value.step, caught.value.reason) == (
        "segments",
        f"the segment at bit 18 has {NUMERIC} (at bit 32: expected at most 9, found 10)",
    )


@pytest.mark.parametrize(
    ("version", "level", "data", "text", "end"),
    [
        (1, "H", "40 16 10 00 EC 11 EC 11 EC", "a", 20),
        (1, "H", "40 16 10 11 EC 11 EC 11 EC", "a", 20),
        (1, "H", "10 04 41 EC 11 EC 11 EC 11", "1", 18),
        (1, "H", "00 00 EC 11 EC 11 EC 11 EC", "", 0),
        ("M3", "M", "85 84 00 00 00 00 00 00 00", "a", 14),
        ("M3", "M", "85 84 00 EC 11 EC 11 EC 10", "a", 14),
        ("M2", "L", "00 00 00 EC 11", "", 0),
    ],
)
def test_wrong_padding_is_illegal_but_a_reader_forgives_it(version, level, data, text, end):
    rows = from_data(data, version, level)
    with pytest.raises(DecodeError) as caught:
        decode(rows)
    reason = f"the bits after the last segment, from bit {end}, are wrong"
    assert (caught.value.step, caught.value.reason) == ("padding", reason)
    assert decode(rows, correct=True).rows == encode(text, level, version, 0).rows


@pytest.mark.parametrize(
    ("version", "level"),
    [(1, "L"), (10, "H"), ("M1", "L"), ("M2", "L"), ("M4", "Q"), ("R9x43", "M")],
)
def test_random_bits_are_refused_or_read_as_zxing_reads_them(version, level):
    noise, outcomes = random.Random(version), Counter()
    spec = VERSION_NAMED[version]
    for _ in range(120):
        # A sound header, since random bits seldom give a count that fits.
        mode, width = noise.choice(list(spec.stream.count_widths.items()))
        header = f"{spec.stream.indicators[mode]}{noise.randint(1, 2):0{width}b}"
        bits = header + "".join(noise.choices("01", k=noise.randint(1, 28)))
        rows = from_bits(bits[: spec.capacities[level].data_bits], version, level)
        try:
            segments = decode(rows).segments
        except DecodeError as error:
            outcomes[error.step] += 1
            continue
        data = b"".join(segment.data for segment in segments)
        if data and all(segment.mode in DATA_MODES for segment in segments):
            assert witness.read_by_zxing(rows).bytes == data
            outcomes["read"] += 1
    assert {"read", "segments"} <= set(outcomes) <= {"read", "segments", "padding"}
