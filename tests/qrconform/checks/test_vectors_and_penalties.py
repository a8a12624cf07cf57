"""Holding a legal symbol to a vector, a penalty table or a reading of the mask rules."""

import msgspec
import pytest

from answers import answer_with, judged
from qrconform.cases.vectors import suite_cases
from qrconform.model.case import Expectation
from qrconform.programs.encoder_messages import ENCODER
from qrreference import encode
from symbols import flipped

ARTICLE = suite_cases("quick")[0]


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
    assert "other-choices" in {found.cause for found in verdict.findings}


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
        answer = ENCODER.read_reply(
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


def test_a_mask_rule_reaches_large_symbols_and_micro_qr():
    for version in 20, "M3":
        best = encode("abc", version=version)
        worst = max(best.candidates, key=lambda each: each.score.cost).mask
        assert judged(answer_with(best), "article", text="abc", version=version)[1] == []
        other = answer_with(encode("abc", version=version, mask=worst))
        assert judged(other, "article", text="abc", version=version)[1] == [
            ("error", "choice.mask")
        ]


def test_a_penalty_table_is_held_to_the_reading_named():
    table = [row.penalties[4] for row in ARTICLE.expect.masks]
    answer = ENCODER.read_reply(
        {"matrix": list(encode(ARTICLE.text, mask=2).rows), "penalties": table}
    )
    verdict, findings = judged(answer, "segno", text=ARTICLE.text)
    assert (findings, verdict.findings[0].cause) == ([("error", "choice.mask")], "penalty-table")


@pytest.mark.parametrize(
    "expect",
    [Expectation(matrix=encode("1", mask=0).rows), Expectation(data="10 04 40" + " EC 11" * 8)],
)
def test_the_values_of_a_vector_imply_its_segments(expect):
    assert judged(answer_with(encode("1", mask=0)), None, expect, text="1")[0].matched
    as_byte = answer_with(encode("1", mask=0, mode="byte"))
    assert judged(as_byte, None, expect, text="1")[1] == [("note", "vector.mismatch")]


def test_a_mismatch_marks_the_modules_that_differ():
    rows = encode("a", mask=0).rows
    expect = Expectation(matrix=tuple(flipped(rows, (20, 3))))
    verdict = judged(answer_with(encode("a", mask=0)), None, expect, text="a")[0]
    assert (verdict.findings[0].modules, verdict.findings[0].where) == (((20, 3),), "row 20")


def test_other_choices_than_a_derived_vectors_get_no_note():
    expect = Expectation(version=2, codewords_digest="0" * 16)
    verdict, findings = judged(answer_with(encode("a")), None, expect, text="a")
    assert (findings, verdict.matched) == ([], [])


def test_segment_bits_may_be_spaced_and_a_mismatch_shows_both():
    def verdict(bits):
        return judged(answer_with(encode("1")), None, Expectation(segment_bits=bits), text="1")[0]

    assert verdict("0001 0000000001 0001").matched == ["segment bits"]
    (error,) = verdict("0001 0000000001 0010").findings
    assert (error.expected[-4:], error.actual[-4:]) == ("0010", "0001")
    assert error.message.endswith("in the segment bits")
