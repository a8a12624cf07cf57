"""Bit streams written by hand, from the field layouts of ISO/IEC 18004:2015, 7.4."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qrconform
import qrreference
import witness
from qrreference.symbologies import VERSION_NAMED
from symbols import found, from_bits, from_data

A = "0100 00000001 01100001 "
PART = "0011 {:04b} {:04b} 00000000 "


def kanji(value):
    return f"1000 00000001 {value:013b} "


@pytest.mark.parametrize(
    "bits",
    [
        "",
        A,
        "0001 0000000011 1111100111",
        "0001 0000000010 1100011",
        "0001 0000000001 1001",
        "0010 000000010 11111101000",
        "0010 000000001 101100",
        "0001 0000000000" + A,
        "0111 110 011110100001000111111" + A,
        A + "0111 00011010",
        "0111 00000011 0101" + A + "0111 00011010" + A,
        *(f"1001 {indicator:08b}" + A for indicator in (0, 99, 165, 190, 197, 222)),
        PART.format(15, 15) + A,
        kanji(0) + kanji(0x173C) + kanji(0x1740),
    ],
)
def test_legal(bits):
    assert found(from_bits(bits)) == []
    assert found(from_bits(bits), severity="warning") == ([] if bits else ["request.empty"])


@pytest.mark.parametrize(
    ("bits", "error"),
    [
        ("0110 00000001", "stream.segment"),
        (A + "1111", "stream.segment"),
        ("1101 0001 00000001 0000000000001", "stream.segment:hanzi-mode"),
        ("0100 00100001 01100001", "stream.segment"),
        ("0001 0000000011 1111101000", "stream.segment"),
        ("0001 0000000010 1100100", "stream.segment"),
        ("0001 0000000001 1010", "stream.segment"),
        ("0010 000000010 11111101001", "stream.segment"),
        ("0010 000000001 101101", "stream.segment"),
        (kanji(0x173D), "stream.segment"),
        ("0111 00011010 0100 00000001 11111111", "stream.segment:invalid-utf-8"),
        ("0111 00011010 0100 00000001 11000011", "stream.segment:invalid-utf-8"),
        ("0111 11100000" + A, "stream.header"),
        ("0111 110 011110100001001000000" + A, "stream.header"),
        *(
            (f"1001 {indicator:08b}" + A, "stream.header")
            for indicator in (100, 164, 191, 196, 223)
        ),
        (A + "0101" + A, "stream.header:misplaced-fnc1"),
        ("0101 0101" + A, "stream.header:misplaced-fnc1"),
        (A + PART.format(0, 1) + A, "stream.header:misplaced-part"),
        ("0111 00000011" + PART.format(0, 1) + A, "stream.header:misplaced-part"),
        (PART.format(2, 1) + A, "stream.header:part-position"),
    ],
)
def test_illegal(bits, error):
    assert found(from_bits(bits)) == [error]


@pytest.mark.parametrize(
    ("bits", "warning", "zxing_reads_it"),
    [
        ("0101 0111 00000011" + A, "stream.header:fnc1-before-eci", True),
        ("0011 0000 0000 01100001" + A, "stream.header:lone-part", True),
        (kanji(0x1FFF), "stream.segment:unassigned-kanji", True),
        ("0111 10 00000000000011" + A, "stream.header:over-long-eci", False),
        (kanji(0x3F), "stream.segment:unassigned-kanji", False),
        (kanji(0xBD), "stream.segment:unassigned-kanji", False),
    ],
)
def test_arguable_points_are_warnings_even_where_zxing_refuses(bits, warning, zxing_reads_it):
    rows = from_bits(bits)
    assert (found(rows), found(rows, severity="warning")) == ([], [warning])
    assert not qrconform.verify(rows, strict=True).ok
    assert (witness.read_by_zxing(rows) is not None) == zxing_reads_it
    assert ("roundtrip.decode:known-defect" in found(rows, severity="note")) != zxing_reads_it


def test_zxing_still_reads_nothing_from_an_empty_symbol():
    assert witness.read_by_zxing(from_bits("")) is None
    assert qrconform.verify(from_bits(""), "").scans is None


@pytest.mark.parametrize(("text", "version"), [("12345", "M1"), ("1" * 23, "M3")])
def test_zxing_still_corrects_a_sound_half_codeword_and_that_is_no_fault(text, version):
    rows = qrreference.encode(text, version=version).rows
    assert witness.read_by_zxing(rows).extra["UEC"] < 1
    assert qrconform.verify(rows, text, strict=True).ok


def test_a_part_may_start_and_end_inside_a_character():
    bits = PART.format(1, 2) + "0111 00011010 0100 00000011 10101001 01100001 11000011"
    assert found(from_bits(bits)) == []


@pytest.mark.parametrize(
    ("data", "version", "level", "text", "cause"),
    [
        ("40 16 10 00" + " EC 11" * 7 + " EC", 1, "L", "a", "extra-zero-byte"),
        ("40 00 00" + " EC 11" * 8, 1, "L", "", "extra-zero-byte"),
        ("10 04 40 00" + " EC 11" * 7 + " EC", 1, "L", "1", "extra-zero-byte"),
        ("40 16 10" + " 00" * 16, 1, "L", "a", "zero-pads"),
        ("40 16 10" + " 11 EC" * 8, 1, "L", "a", "swapped-pads"),
        ("40 16 10" + " 11" * 16, 1, "L", "a", "repeated-pad"),
        ("10 0C 7B" + " EC 11" * 8, 1, "L", "123", "short-terminator"),
        ("10 04 43" + " EC 11" * 8, 1, "L", "1", "ones-as-bit-padding"),
        ("10 04 43" + " B0 47" * 8, 1, "L", "1", "unaligned-pads"),
        ("22 00 E0", "M1", "L", "1", "half-pad"),
    ],
)
@pytest.mark.parametrize("is_text_known", [True, False])
def test_wrong_padding_is_named(data, version, level, text, cause, is_text_known):
    rows = from_data(data, version, level)
    assert found(rows, text if is_text_known else None) == [f"stream.padding:{cause}"]


def test_the_last_pad_counts_too_and_the_finding_points_at_it():
    (finding,) = [
        f
        for f in qrconform.verify(from_data("40 16 10" + " EC 11" * 7 + " EC 10")).findings
        if f.fails(False)
    ]
    assert (finding.rule, finding.cause, finding.where) == ("stream.padding", None, "codeword 18")
    assert (finding.expected, finding.actual) == ("... 11 EC 11 EC 11", "... 11 EC 11 EC 10")
    assert len(finding.modules) == 1


def test_a_one_where_a_short_terminator_belongs():
    rows = from_bits("0001 0000101001" + "0" * 137 + "1", version=1)
    assert found(rows) == ["stream.padding"]


@settings(max_examples=400)
@given(
    st.sampled_from([1, 2, "M1", "M2", "M3", "M4", "R11x27"]),
    st.text("01", max_size=60),
    st.none() | st.text(max_size=3),
)
def test_any_bits_get_a_verdict_and_a_pass_is_the_references_own_symbol(version, bits, text):
    level, capacity = next(iter(VERSION_NAMED[version].capacities.items()))
    rows = from_bits(bits[: capacity.data_bits], version, level)
    result = qrconform.verify(rows, text, strict=True)
    assert result.verdict in ("pass", "fail")
    if result.ok:
        segments = qrreference.decode(rows).segments
        assert qrreference.encode("", level, version, result.mask, segments=segments).rows == rows
