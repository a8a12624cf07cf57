"""Refusals, overflows, and what else an encoder's answer may get wrong."""

import pytest

from answers import answer_with, judged
from qrconform.checks.capacity import roomy_version
from qrconform.model.case import Expectation
from qrconform.model.request import Request
from qrconform.model.scope import Scope
from qrconform.programs.protocol import Answer
from qrreference import Segment, encode, encode_sequence


@pytest.mark.parametrize(
    ("fields", "severity"),
    [
        ({"text": "a"}, "error"),
        ({"text": "é"}, "error"),
        ({"text": "a" * 2952}, "error"),
        ({"text": "a" * 2953}, "note"),
        ({"text": "a" * 2954}, None),
        ({"text": "1" * 7089}, "note"),
        ({"text": "1" * 7090}, None),
        ({"text": "é" * 1476}, "error"),
        ({"text": "é" * 1477}, "note"),
        ({"text": ""}, "warning"),
        ({"text": "a\0"}, "warning"),
        ({"text": "Ā"}, "warning"),
        ({"text": "aĀ"}, "warning"),
        ({"text": "ÿ"}, "error"),
        ({"text": "点" * 8, "version": 1}, "note"),
        ({"text": "é" * 8 + "点", "version": 1}, None),
        ({"text": "é" * 6 + "点" * 2, "version": 1, "mode": "byte"}, None),
        ({"text": "é" * 7 + "点", "version": 1}, "note"),
        ({"text": "%" * 7, "version": 1, "fnc1": "first"}, "error"),
        ({"text": "%" * 9, "version": 1, "fnc1": "first"}, "note"),
        ({"text": "%" * 13, "version": 1, "fnc1": "first", "mode": "alphanumeric"}, None),
        ({"text": "é" * 16, "version": 1, "eci": 3}, "error"),
        ({"text": "a" * 26, "parts": 2, "version": 1}, "error"),
        ({"text": "a" * 27, "parts": 2, "version": 1}, "note"),
        ({"text": "a" * 27, "parts": 2, "version": 1, "mode": "byte"}, "note"),
        ({"segments": [{"mode": "numeric", "text": "1" * 41}], "version": 1}, "warning"),
        ({"text": "a", "mask": 7}, "error"),
        ({"text": "1", "symbology": "rmqr", "level": None}, "error"),
        ({"data": "00"}, "error"),
        ({"text": "a" * 16, "version": 1}, "error"),
        ({"text": "a" * 17, "version": 1}, "note"),
        ({"text": "a" * 17, "version": 1, "mode": "byte"}, "warning"),
        ({"text": "a" * 18, "version": 1, "mode": "byte"}, None),
        ({"text": "a" * 14, "version": 1, "eci": 16384}, "error"),
        ({"text": "a" * 15, "version": 1, "eci": 16384}, None),
        ({"text": "a", "mode": "numeric"}, None),
        ({"text": "€", "eci": 3}, None),
        ({"segments": [{"mode": "numeric", "text": "1"}]}, "error"),
        ({"segments": [{"mode": "numeric", "text": "1" * 42}], "version": 1}, None),
        ({"text": "abcd", "parts": 2}, "error"),
        ({"text": "a" * 10, "parts": 2, "version": 1, "level": "H"}, "note"),
        ({"text": "a" * 11, "parts": 2, "version": 1, "level": "H"}, None),
        ({"text": "a" * 1272, "level": None}, "error"),
        ({"text": "a" * 1273, "level": None}, "note"),
        ({"text": "a" * 15, "symbology": "micro"}, "error"),
        ({"text": "a" * 16, "symbology": "micro"}, None),
        ({"text": "12345", "version": "M1"}, "error"),
        ({"text": "A", "version": "M1"}, None),
        ({"text": "€", "symbology": "micro"}, None),
        ({"text": "1", "symbology": "micro", "level": "H"}, None),
        ({"text": "1", "symbology": "micro", "mask": 4}, None),
    ],
    ids=lambda value: str(value)[:60],
)
def test_a_refusal(fields, severity):
    assert judged(Answer(refused="no"), **fields)[1] == [(severity, "encoder.refused")] * bool(
        severity
    )


def test_the_scope_limits_what_must_be_accepted():
    small = Scope(max_version=1)
    assert judged(Answer(refused="no"), scope=small, text="a" * 16)[1] == [
        ("error", "encoder.refused")
    ]
    assert judged(Answer(refused="no"), scope=small, text="a" * 18)[1] == []
    for modes, text in (("byte",), "1" * 18), (("numeric", "alphanumeric"), "a"):
        scope = Scope(max_version=1, modes=modes)
        assert judged(Answer(refused="no"), scope=scope, text=text)[1] == []


def test_unsupported_skips_only_what_pins_more_than_the_level():
    assert judged(Answer(unsupported="no"), text="a", mask=1)[0].skipped == "unsupported: no"
    assert judged(Answer(unsupported="no"), text="a")[1] == [("error", "encoder.refused")]


def test_overflow_is_one_finding_and_a_grown_version_is_another():
    assert judged(answer_with(encode("a" * 17)), text="a" * 18, version=1)[1] == [
        ("error", "encoder.overflow")
    ]
    assert judged(answer_with(encode("a" * 18)), text="a" * 18, version=1)[1] == [
        ("error", "request.version")
    ]
    assert judged(answer_with(encode("a" * 16)), text="a" * 17, version=1)[1] == [
        ("error", "request.payload")
    ]


@pytest.mark.parametrize("size", [17, 19])
def test_nonsense_drawn_for_too_much_data_is_only_an_overflow(size):
    nonsense = Answer(([row[:size] for row in encode("a").rows[:size]],))
    assert judged(nonsense, text="a" * 2954)[1] == [("error", "encoder.overflow")]


def test_what_was_not_asked_for():
    assert judged(answer_with(encode("1", fnc1="first")), text="1")[1] == [
        ("error", "request.header")
    ]
    assert judged(answer_with(encode("1", part=(0, 2, 0))), text="1")[1] == [
        ("error", "request.header")
    ]
    assert judged(answer_with(encode("1"), encode("1")), text="1")[1] == [
        ("error", "encoder.output")
    ]
    micro = answer_with(encode("1", symbology="micro"))
    assert judged(micro, scope=Scope(), text="1")[1] == [("warning", "request.version")]
    assert judged(micro, text="1", symbology="rmqr", level=None)[1] == [
        ("error", "request.version")
    ]


def test_a_sequence_must_have_the_parts_asked_for():
    assert judged(answer_with(*encode_sequence("abc", 3)), text="abc", parts=3)[1] == []
    assert judged(answer_with(*encode_sequence("abc", 3)), text="abc", parts=2)[1] == [
        ("error", "request.header")
    ]
    assert judged(answer_with(encode("a"), encode("b")), text="ab", parts=2)[1] == [
        ("error", "request.header")
    ]
    expect = Expectation(parity=0x61)
    assert judged(answer_with(*encode_sequence("abc", 3)), None, expect, text="abc", parts=3)[
        1
    ] == [("error", "vector.mismatch")]


def test_explicit_segments_must_come_back_as_given():
    asked = [
        {"mode": "eci", "eci": 3},
        {"mode": "numeric", "text": "1"},
        {"mode": "numeric", "text": "2"},
    ]
    one, two, eci = Segment.numeric("1"), Segment.numeric("2"), Segment.eci(3)
    for segments, errors in (
        ([eci, one, two], []),
        ([eci, Segment.numeric("12")], ["request.mode"]),
        ([one, eci, two], ["request.header"]),
        ([eci, two, one], ["request.payload"]),
    ):
        assert judged(answer_with(encode(segments=segments)), segments=asked)[1] == [
            ("error", e) for e in errors
        ]


def test_a_sequence_that_holds_its_data_has_not_overflowed():
    grown = answer_with(*encode_sequence("a" * 40, 2))
    assert judged(grown, text="a" * 40, parts=2, version=1)[1] == [("error", "request.version")]
    cut = answer_with(*encode_sequence("a" * 30, 2))
    assert judged(cut, text="a" * 40, parts=2, version=1)[1] == [("error", "encoder.overflow")]


def test_garbled_text_that_then_fits_is_no_overflow():
    garbled = answer_with(encode(b"\xac" * 17))
    assert judged(garbled, text="€" * 17, version=1)[1] == [("error", "request.payload")]


def test_positions_that_make_no_whole_sequence():
    twice = answer_with(*[encode("a", part=(0, 2, 0))] * 2)
    assert judged(twice, text="aa", parts=2)[1] == [("error", "stream.header")]


def test_parity_over_other_bytes_names_them():
    parts = [encode(t, eci=26, part=(n, 2, 0xEA)) for n, t in enumerate(["é", "ab"])]
    (error,) = [f for f in judged(answer_with(*parts), text="éab", parts=2)[0].findings if f.hint]
    assert (error.expected, error.actual) == ("69 69", "EA EA")
    assert "text in iso8859-1" in error.hint


@pytest.mark.parametrize(
    ("symbol", "text", "scans"),
    [("a", "a", True), ("a", "b", False), ("a", "\ufeffa", False), ("", "", None)],
)
def test_it_scans_only_if_the_right_data_is_read(symbol, text, scans):
    assert judged(answer_with(encode(symbol)), text=text)[0].scans is scans


def test_a_refusal_keeps_its_reason():
    answers = Answer(refused="too long"), Answer(unsupported="not yet"), Answer(refused="")
    said = [judged(answer, text="a")[0].findings[0].actual for answer in answers]
    assert said == ["too long", "not yet", "a refusal with no reason"]


@pytest.mark.parametrize(
    ("fields", "version"),
    [
        ({"text": "a" * 17}, 1),
        ({"text": "a" * 18}, 2),
        ({"text": "é" * 8 + "a"}, 2),
        ({"text": "a" * 8, "level": "H"}, 2),
        ({"text": "a" * 3000}, 40),
        ({"text": "1", "symbology": "micro", "level": "M"}, "M2"),
    ],
    ids=lambda value: str(value)[:40],
)
def test_the_version_given_to_a_command_has_room_for_plain_bytes(fields, version):
    assert roomy_version(Request(**fields), Scope()).name == version


def refusal(scope=None, **fields):
    verdict, _ = judged(Answer(refused="no"), **({"scope": scope} if scope else {}), **fields)
    return [(found.severity, found.cause) for found in verdict.findings]


def test_the_causes_of_refusals_at_the_edge_of_a_version():
    assert refusal(text="1" * 41, version=1, mode="numeric") == [("warning", "exact-fit")]
    assert refusal(text="1" * 41, version=1) == [("note", "tight-fit")]
    assert refusal(Scope(max_version=1), text="1" * 41) == [("note", "tight-fit")]
    assert refusal(text="1" * 42, version=1) == []
    assert refusal(data="25", fnc1="first", mode="alphanumeric") == [("error", None)]


@pytest.mark.parametrize(("text", "expected"), [("\x9f", []), ("\xa0", [("error", None)])])
def test_micro_qr_may_refuse_the_controls_that_iso_8859_1_leaves_out(text, expected):
    assert refusal(text=text, symbology="micro") == expected


def test_an_encoder_that_is_not_told_the_level_may_use_the_nearest_that_a_version_has():
    assert refusal(text="a" * 8, version="M4", level=None) == [("error", None)]
    assert refusal(text="a" * 10, version="M4", level=None) == [("note", "tight-fit")]


def test_with_no_room_anywhere_a_command_gets_the_largest_version_of_its_scope_and_level():
    assert roomy_version(Request(text="a" * 99, level="L"), Scope(max_version=2)).name == 2
    assert roomy_version(Request(text="a", level="H", symbology="micro"), Scope()).name == "M4"


def test_bytes_that_are_all_there_have_not_overflowed():
    data = b"a" * 18
    grown, cut = answer_with(encode(data, version=2)), answer_with(encode(data[:17], version=1))
    assert judged(grown, data=data.hex(), version=1)[1] == [("error", "request.version")]
    assert judged(cut, data=data.hex(), version=1)[1] == [("error", "encoder.overflow")]


def test_an_eci_in_the_first_part_only_is_a_warning():
    parts = [encode("Ω".encode(), eci=eci, part=(n, 2, 0)) for n, eci in enumerate([26, None])]
    assert judged(answer_with(*parts), text="ΩΩ", parts=2)[1] == [("warning", "stream.header")]
