"""`--stage`: the right values come from the article, qrcodegen and reedsolo."""

import re
import shlex
import sys
from pathlib import Path

import pytest
import reedsolo
from qrcodegen import QrCode, QrSegment

from qrconform.checks.mask_readings import READINGS
from qrconform.encoders import penalties
from qrconform.errors import CannotJudgeError
from qrconform.reports import text as report
from qrconform.testing import assert_conforms
from qrreference import encode
from qrreference.grid import grid_of
from runs import faults, result_of
from staged import Staged

ARTICLE = "article/hello-world-123"
DATA = bytes.fromhex("41 14 86 56 C6 C6 F2 C2 07 76 F7 26 C6 42 12 03 13 23 30")
CHECKS = bytes.fromhex("85 A9 5E 07 0A 36 C9")
TUTORIAL = Path(__file__).parents[3] / "docs/writing-an-encoder.md"


def answering(value, stage, **options):
    return result_of(lambda text, level: value, ARTICLE, stage=stage, **options)


def only_fault(result):
    (cause,) = faults(result).values()
    return cause.finding


@pytest.mark.parametrize(
    "form",
    [bytes, list, bytes.hex, lambda d: d.hex(" "), lambda d: str(list(d)), lambda d: {"data": d}],
)
def test_the_articles_data_in_each_form(form):
    result = answering(form(DATA), "data")
    assert (result.verdict, result.stage, result.cases[0].matched) == (
        "pass",
        "data",
        ["data codewords"],
    )
    assert report.render(result).endswith("no symbol was judged\n")


def test_no_wrong_bit_passes():
    for stage, right in ("data", DATA), ("codewords", DATA + CHECKS):
        assert answering(right, stage).verdict == "pass"
        for bit in range(0, 8 * len(right), 29):
            wrong = (int.from_bytes(right) ^ 1 << bit).to_bytes(len(right))
            assert answering(wrong, stage).verdict == "fail", (stage, bit)


@pytest.mark.parametrize(("version", "level"), [(2, "L"), (2, "M"), (3, "H"), (10, "Q")])
def test_a_larger_version_and_a_higher_level_are_free(version, level):
    symbol = encode("Hello, world! 123", level, version)
    assert answering(symbol.data_codewords, "data").verdict == "pass"
    assert answering(symbol.codewords, "codewords").verdict == "pass"


def test_a_number_of_codewords_that_no_version_has():
    assert "no version has 18 data codewords" in only_fault(answering(DATA[:-1], "data")).message
    assert "--stage data" in only_fault(answering(DATA, "codewords")).hint


@pytest.mark.parametrize("value", [[], [256] * 19, [1.5] * 19, "no hex", None, [[1, 0]]])
def test_what_is_no_codewords(value):
    with pytest.raises(CannotJudgeError, match="the stage `data` answers"):
        answering(value, "data")


@pytest.mark.parametrize("value", [list(DATA), DATA, {"data": DATA.hex()}, {"penalties": [1] * 8}])
def test_without_a_stage_they_are_no_symbol(value):
    with pytest.raises(CannotJudgeError, match="--stage"):
        answering(value, None)


def checks_of(data, **field):
    return bytes(reedsolo.RSCodec(7, **field).encode(data)[-7:])


@pytest.mark.parametrize(
    ("checks", "step"),
    [
        (lambda: checks_of(DATA, fcr=1), "first differs at step 1, which must subtract 41 times"),
        (lambda: checks_of(DATA[:-1]), "the remainder after step 18, but there are 19"),
        (lambda: checks_of(DATA[:4] + b"\0" + DATA[5:]), "first differs at step 5"),
    ],
)
def test_a_wrong_division(checks, step):
    found = only_fault(answering(DATA + checks(), "codewords"))
    assert (found.rule, found.expected) == ("codewords.ecc", "85 A9 5E 07 0A 36 C9")
    assert "01 7F 7A 9A A4 0B 44 75" in found.hint  # Annex A has it as powers of 2.
    assert step in found.hint


def unmasked(text, level, information=None):
    """By qrcodegen, with its mask taken off again."""
    segments = [QrSegment.make_bytes(text.encode())]
    code = QrCode.encode_segments(segments, QrCode.Ecc.LOW, 7, 7, 1, False)
    code._isfunction = [[False] * 45 for _ in range(45)]
    masked = [row[:] for row in code._modules]
    code._draw_function_patterns()
    rows = [
        [int(dark ^ (i % 2 == 0 and not code._isfunction[i][j])) for j, dark in enumerate(row)]
        for i, row in enumerate(masked)
    ]
    rows[8][0] = rows[0][34] = information
    return rows


def test_an_unmasked_matrix_may_hold_anything_as_its_information():
    assert result_of(unmasked, ARTICLE, stage="unmasked").verdict == "pass"


@pytest.mark.parametrize(
    ("row", "column", "value", "rule"),
    [(3, 3, 0, "pattern.finder"), (44, 44, 1, "codewords.ecc"), (44, 44, 2, "encoder.output")],
)
def test_a_wrong_module_in_an_unmasked_matrix(row, column, value, rule):
    def spoilt(text, level):
        rows = unmasked(text, level)
        rows[row][column] = value if text.startswith("Hello,") else rows[row][column]
        return rows

    assert only_fault(result_of(spoilt, ARTICLE, stage="unmasked")).rule == rule


def test_a_finished_symbol_is_masked_already():
    found = only_fault(answering(encode("Hello, world! 123").rows, "unmasked"))
    assert found.cause == "masked-already"


def by_qrcodegen(rows):
    code = QrCode.__new__(QrCode)
    code._size, code._modules = len(rows), [list(map(bool, row)) for row in rows]
    return code._get_penalty_score()


def scores_of(name, change=lambda scores: scores):
    def scores(matrix):
        grid = grid_of(len(matrix), len(matrix))
        return change(list(READINGS[name].score(grid.from_rows(matrix), grid)))

    return scores


def test_penalties_follow_one_reading():
    result = result_of(by_qrcodegen, "article/*", "text/one-*", stage="penalties")
    assert (result.verdict, result.mask_readings) == ("pass", ["article"])
    assert result_of(scores_of("zint"), ARTICLE, stage="penalties").verdict == "pass"
    named = result_of(scores_of("zint"), ARTICLE, stage="penalties", mask_rule="article")
    assert (only_fault(named).expected, only_fault(named).cause) == (
        "finder-like 840",
        "penalty-finder-like",
    )


def test_the_score_that_differs_is_named():
    wrong = scores_of("article", lambda scores: [scores[0], scores[1] + 3, *scores[2:]])
    found = only_fault(result_of(wrong, ARTICLE, stage="penalties"))
    assert (found.expected, found.actual) == ("boxes 159", "boxes 162")


@pytest.mark.parametrize("answer", [{}, float("nan"), 0])
def test_no_score_is_no_pass(answer):
    assert result_of(lambda matrix: answer, ARTICLE, stage="penalties").verdict == "fail"


def test_the_telling_matrices_tell_the_readings_apart():
    def totals(reading):
        return tuple(
            sum(reading.score(m.modules, m.spec.grid)) for m in penalties._telling_matrices()
        )

    scoring = {reading[1:4]: totals(reading) for reading in READINGS.values()}
    assert len(set(scoring.values())) == len(scoring)


@pytest.mark.parametrize(
    ("stage", "printed"), [("data", DATA.hex(" ")), ("codewords", list(DATA + CHECKS))]
)
def test_a_command(stage, printed):
    command = shlex.join([sys.executable, "-Sc", f"print({printed!r})", "{level}"])
    assert result_of(None, ARTICLE, command=command, stage=stage).verdict == "pass"


def test_the_pytest_helper():
    assert_conforms(lambda text, level: DATA, "Hello, world! 123", level="L", stage="data")
    with pytest.raises(AssertionError, match=r"request\.payload"):
        assert_conforms(lambda text, level: DATA, "Hello, world! 124", level="L", stage="data")


def test_an_encoder_that_stops_at_a_version_is_told_how_to_say_so():
    staged = Staged(candidates=lambda job: job.right.candidates()[:2])
    found = only_fault(result_of(lambda text, level: staged(text, level), "pair/3-L/full"))
    assert found.hint.endswith("--max-version 2")


def test_wrong_reported_penalties_are_not_said_to_be_the_vectors():
    def scored(text, level):
        return {"matrix": encode(text, level).rows, "penalties": [1] * 8}

    assert "penalties" not in result_of(scored, ARTICLE, mask_rule="article").cases[0].matched


@pytest.mark.slow
def test_the_tutorial_passes_after_each_step(folder, qrconform):
    runs = 0
    for kind, block in re.findall(
        r"^```(\w+)\n(.*?)^```", TUTORIAL.read_text("utf-8"), re.M | re.S
    ):
        if kind == "python":
            folder(block.split()[1], block)
        elif "qrconform run" in block:
            done = qrconform(*shlex.split(block)[1:], "--shard", "1/12", "--jobs", 1)
            assert done.returncode == 0, done.stdout + done.stderr
            runs += 1
    assert runs == 7
