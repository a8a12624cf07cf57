"""Refusals, overflows, vectors and penalty tables."""

import msgspec
import pytest

from qrconform.cases.vectors import suite_cases
from qrconform.encoders.protocol import Answer, read_reply
from qrconform.judging.answer import judge_answer
from qrconform.model.case import Expectation
from qrconform.model.request import Request
from qrconform.model.scope import Scope
from qrreference import Segment, encode, encode_sequence

ARTICLE = suite_cases("quick")[0]
EVERYTHING = Scope(symbologies=("qr", "micro", "rmqr"))


def judged(answer, mask_rule=None, expect=None, scope=EVERYTHING, **fields):
    verdict = judge_answer(
        answer, msgspec.convert({"level": "L", **fields}, Request), scope, mask_rule, expect
    )
    return verdict, [
        (f.severity, f.rule)
        for f in verdict.findings
        if not f.rule.startswith("choice.") or f.severity == "error" or f.cause
    ]


def answer_with(*symbols):
    return Answer(tuple(list(symbol.rows) for symbol in symbols))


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


@pytest.mark.parametrize("mask", range(8))
def test_the_article_is_held_to_the_mask_that_the_encoder_chose(mask):
    verdict, findings = judged(
        answer_with(encode(ARTICLE.text, mask=mask)), None, ARTICLE.expect, text=ARTICLE.text
    )
    assert findings == []
    assert {"data codewords", "check codewords", "matrix", "penalties"} <= set(verdict.matched)


@pytest.mark.parametrize("choice", [{"level": "M"}, {"version": 2}, {"eci": 3}])
def test_other_choices_than_the_articles_are_said_and_pass(choice):
    verdict, findings = judged(
        answer_with(encode(ARTICLE.text, **choice)), None, ARTICLE.expect, text=ARTICLE.text
    )
    assert (findings, verdict.matched) == ([("note", "vector.mismatch")], [])


@pytest.mark.parametrize(
    "wrong",
    [
        {"refused": True},
        {"segment_bits": "0100"},
        {"data": "40 16 20" + " EC 11" * 8},
        {"ecc": ["00"]},
        {"codewords": "00"},
        {"codewords_digest": "0" * 16},
        {"mask": 0, "matrix_digest": "0" * 16},
        {"matrix": encode("b", mask=0).rows},
        {"masks": [{"mask": 0, "dark": 1}]},
        {"masks": [{"mask": 0, "penalties": [0, 0, 0, 0, 0]}]},
        {"masks": [{"mask": 0, "matrix": ["1"]}]},
    ],
    ids=lambda wrong: str(wrong)[:40],
)
def test_each_value_of_a_vector_can_fail(wrong):
    expect = msgspec.convert(wrong, Expectation)
    assert judged(answer_with(encode("a", mask=0)), None, expect, text="a")[1] == [
        ("error", "vector.mismatch")
    ]


def test_a_bare_matrix_in_a_vector_implies_its_choices():
    expect = Expectation(matrix=encode("a", mask=0).rows)
    assert judged(answer_with(encode("a", mask=0)), None, expect, text="a")[0].matched == ["matrix"]
    assert judged(answer_with(encode("a", mask=1)), None, expect, text="a")[1] == []
    assert judged(answer_with(encode("a", "H")), None, expect, text="a")[1] == [
        ("note", "vector.mismatch")
    ]


@pytest.mark.parametrize(
    "shape", [list, lambda row: list(row[:4]), lambda row: row[4], lambda row: {"total": row[4]}]
)
def test_a_penalty_table_is_a_note_unless_a_reading_is_the_gate(shape):
    table = [row.penalties for row in ARTICLE.expect.masks]
    wrong = [*table[:7], (184, 114, 840, 0, 1138)]

    def outcome(rows, mask_rule):
        answer = read_reply(
            {"matrix": list(encode(ARTICLE.text).rows), "penalties": list(map(shape, rows))}
        )
        return judged(answer, mask_rule, ARTICLE.expect, text=ARTICLE.text)[1]

    assert outcome(table, None) == outcome(table, "article") == []
    assert outcome(wrong, None) == [("note", "choice.mask")]
    assert outcome(wrong, "nayuki") == [("error", "choice.mask")]


def test_a_mask_rule_gates_only_automatic_masks():
    segnos_choice = answer_with(encode(ARTICLE.text, mask=2))
    assert judged(segnos_choice, "segno", text=ARTICLE.text)[1] == []
    assert judged(segnos_choice, "article", text=ARTICLE.text)[1] == [("error", "choice.mask")]
    assert judged(segnos_choice, "article", text=ARTICLE.text, mask=2)[1] == []
