"""What is said of wrong counts, wrong padding and wrong text."""

import pytest

import qrconform
from qrreference import Segment, encode
from symbols import found, from_bits, from_data, only_error

ABC = "01100001 01100010 01100011 "


@pytest.mark.parametrize("text", ["abc", None])
@pytest.mark.parametrize(("version", "width"), [(9, 16), (10, 8), (2, 9), (2, 7), (27, 14)])
def test_a_count_of_the_wrong_width(version, width, text):
    error = only_error(from_bits(f"0100 {3:0{width}b} {ABC}", version), text)
    assert (error.cause, error.actual) == ("count-width", f"{width} bits")
    assert error.hint.endswith("8 bits in versions 1-9, 16 in 10-26, 16 in 27-40")


def test_a_wrong_width_in_a_later_segment():
    error = only_error(from_bits(f"0100 00000011 {ABC} 0001 {1:012b} 0111"), "abc7")
    assert (error.cause, error.expected, error.actual) == ("count-width", "10 bits", "12 bits")
    assert error.hint.endswith("10 bits in versions 1-9, 12 in 10-26, 14 in 27-40")


@pytest.mark.parametrize(
    ("text", "bits", "hint"),
    [
        ("aé", "0100 00000010 01100001 11000011 10101001", "byte mode counts bytes"),
        ("点", "1000 00000010 0110110011111", "kanji mode counts characters"),
        ("abc", f"0100 00000101 {ABC}", "the data after it is right"),
    ],
)
def test_a_count_of_the_wrong_value(text, bits, hint):
    error = only_error(from_bits(bits), text)
    assert (error.cause, error.hint.endswith(hint)) == ("count-value", True)


@pytest.mark.parametrize(
    ("text", "bits"),
    [
        ("abc" * 6, "0100 00010010" + ABC * 6),
        ("abc" + "1" * 33, f"0100 00000011 {ABC} 0001 {33:010b}" + "0001101111" * 11),
    ],
)
def test_data_that_needed_the_next_version(text, bits):
    bits = bits.replace(" ", "")
    rows = from_bits(bits[:152], version=1)
    error = only_error(rows, text)
    assert error.cause == "version-too-small"
    assert (error.expected, error.actual) == ("at most 152 bits", f"{len(bits)} bits")
    assert only_error(rows, "x" + text[1:]).cause is None


@pytest.mark.parametrize(("asked", "cause"), [("M", "level-raised"), ("H", "version-too-small")])
def test_a_level_that_was_raised_too_far(asked, cause):
    bits = ("0100 00001001" + ABC * 3).replace(" ", "")
    error = only_error(from_bits(bits[:72], 1, "H"), "abc" * 3, level=asked)
    assert error.cause == cause


def test_two_mistakes_in_the_text_are_both_named():
    rows = holding(b"\xef\xbb\xbf\xed\xa0\xbd\xed\xb8\x80")
    assert found(rows, "😀") == ["request.payload:added-bom", "request.payload:surrogate-halves"]


def test_an_extra_zero_byte_that_fills_the_symbol_is_not_taken_for_zero_pads():
    rows = from_data("41 06" + " 16" * 15 + " 10 00")
    assert found(rows, "a" * 16) == ["stream.padding:extra-zero-byte"]


def test_unexplained_padding_is_told_the_rule():
    error = only_error(from_data("40 16 10" + " 55" * 16), "a")
    assert "ends at bit 20" in error.message
    assert error.hint.startswith("write 4 zero bits")


def holding(data, eci=None):
    return encode(segments=[Segment.byte(data)], eci=eci).rows


@pytest.mark.parametrize(
    ("text", "data", "cause"),
    [
        ("a😀", b"a\x3d\x00", "low-byte"),
        ("a😀", b"a\x00", "low-byte"),
        ("😀", b"\xed\xa0\xbd\xed\xb8\x80", "surrogate-halves"),
        ("007", b"7", "leading-zeros"),
        ("00", b"0", "leading-zeros"),
        ("aé", b"a\xc3", "truncated"),
    ],
)
def test_wrong_text(text, data, cause):
    assert found(holding(data), text) == [f"request.payload:{cause}"]


@pytest.mark.parametrize(
    ("data", "eci", "hint"),
    [
        (b"\xe9", 26, "the bytes are iso8859-1, which is ECI 3, but ECI 26 is declared"),
        (b"\x00\xe9", None, "the bytes are utf-16-be, which is ECI 25, but no ECI is declared"),
    ],
)
def test_the_character_set_that_was_really_used(data, eci, hint):
    assert only_error(holding(data, eci), "é").hint == hint


@pytest.mark.parametrize(("codec", "eci"), [("utf-8", 26), ("shift_jis", 20)])
def test_the_eci_that_was_left_out(codec, eci):
    findings = qrconform.verify(holding("点".encode(codec)), "点").findings
    assert findings[0].hint == f"put ECI {eci} in front of it"


def test_a_late_difference_is_shown_with_what_leads_up_to_it():
    error = only_error(holding(("é" * 20 + "x").encode()), "é" * 20 + "y")
    assert (error.actual, error.where) == ('..."' + "é" * 12 + 'x"', "character 20")


def test_an_unescaped_percent_sign_under_fnc1():
    rows = encode(segments=[Segment.fnc1(), Segment.alphanumeric("5%A")]).rows
    assert found(rows, "5%A") == ["request.payload:fnc1-percent"]


def test_kanji_mode_behind_another_eci_only_packs_bytes():
    rows = encode(b"\x82\x40", mode="kanji", eci=899).rows
    assert qrconform.verify(rows, data=b"\x82\x40", strict=True).ok
    (warning,) = qrconform.verify(encode(b"\x93\x5f\x82\x40", mode="kanji").rows).findings
    assert "holds 82 40, a" in warning.message
