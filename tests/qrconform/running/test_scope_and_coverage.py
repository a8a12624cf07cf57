import pytest

import qrreference
from qrconform.errors import CannotJudgeError
from runs import result_of


def test_text_and_level_alone_reach_every_pair_and_both_sides_of_each_count_width():
    result = result_of(lambda text, level: qrreference.encode(text, level, mask=1).rows)
    assert result.verdict == "pass"
    assert sum(map(len, result.coverage.pairs.values())) == 160
    seen = {(s.version, s.modes) for case in result.cases for s in case.symbols}
    for version in 9, 10, 26, 27:
        assert {(version, (mode,)) for mode in ("numeric", "alphanumeric", "byte", "kanji")} <= seen
    assert all(case.outcome == "passed" for case in result.cases if case.id.startswith("article/"))
    assert (result.coverage.masks, result.mask_readings) == ({"qr": [1]}, [])
    assert {"QR Code masks 0, 2-7", "Micro QR", "fnc1-first"} <= set(result.coverage.untested)
    assert sum(result.coverage.skipped.values()) == result.summary.skipped > 0


def test_a_partial_encoder_passes_within_its_scope_and_only_there():
    def partial(text, level):
        symbol = qrreference.encode(text, level, mode="byte")
        assert level == "M" and symbol.version <= 10
        return symbol.rows

    result = result_of(partial, levels="M", modes="byte", max_version=10)
    assert result.verdict == "pass"
    assert result.coverage.pairs == {str(version): ["M"] for version in range(1, 11)}
    assert result.cases[0].outcome == "passed"
    assert result_of(partial, levels="M", select="pair/11-M/*").verdict == "fail"


def test_a_numeric_only_encoder_gets_only_digits():
    result = result_of(
        lambda text: qrreference.encode(text, "M", mode="numeric").rows,
        modes="numeric",
        suite="quick",
    )
    assert (result.verdict, result.coverage.modes) == ("pass", ["numeric"])


def test_an_encoder_that_is_not_told_the_level_may_use_any():
    result = result_of(
        lambda text: qrreference.encode(text, "H").rows, select=["pair/40-*", "pair/1-*"]
    )
    assert result.verdict == "pass"


def test_a_run_of_nothing_is_no_pass():
    with pytest.raises(CannotJudgeError, match="nothing was run"):
        result_of(lambda text: qrreference.encode(text).rows, select="rmqr/*")
