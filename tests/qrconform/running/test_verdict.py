import pytest

from qrconform import CannotJudgeError
from qrconform.model.findings import finding
from qrconform.model.results import StaleEntry, Summary
from qrconform.model.trial import Trial
from qrconform.running.verdict import case_outcome, run_verdict, statuses_of


@pytest.mark.parametrize(
    ("severity", "strict", "is_in_baseline", "status"),
    [
        ("error", False, False, "failing"),
        ("error", False, True, "known"),
        ("warning", False, False, "tolerated"),
        ("warning", False, True, "tolerated"),
        ("warning", True, False, "failing"),
        ("warning", True, True, "known"),
        ("note", True, False, "tolerated"),
    ],
)
def test_the_status_of_a_finding(severity, strict, is_in_baseline, status):
    found = finding("stream.padding", "", severity=severity)
    trial = Trial(input="", findings=[found])
    assert statuses_of(trial, strict, lambda rule: is_in_baseline) == [status]


@pytest.mark.parametrize(
    ("former_rules", "listed", "status"),
    [
        ((), {"codewords.order"}, "known"),
        ((), {"codewords.ecc"}, "failing"),
        (("codewords.ecc",), {"codewords.ecc"}, "known"),
        (("codewords.ecc",), {"codewords.order"}, "known"),
        (("codewords.ecc", "info.format"), {"codewords.ecc"}, "failing"),
    ],
)
def test_a_baseline_may_list_the_rules_of_an_earlier_release(former_rules, listed, status):
    trial = Trial(input="", findings=[finding("codewords.order", "")], former_rules=former_rules)
    assert statuses_of(trial, False, listed.__contains__) == [status]


@pytest.mark.parametrize(
    ("facts", "statuses", "outcome"),
    [
        ({"is_proved": True}, [], "passed"),
        ({"is_proved": True}, ["tolerated"], "passed"),
        ({"is_proved": True}, ["known", "failing"], "failed"),
        ({"is_proved": True, "skipped": "out of scope"}, [], "skipped"),
        ({}, [], "skipped"),
        ({}, ["tolerated"], "skipped"),
        ({}, ["known"], "known"),
        ({}, ["failing"], "failed"),
    ],
)
def test_only_a_proved_case_passes(facts, statuses, outcome):
    assert case_outcome(Trial(input="", **facts), statuses) == outcome


def test_a_run_passes_only_whole_and_with_a_case_judged():
    assert run_verdict(Summary(passed=1, skipped=9), []) == "pass"
    assert run_verdict(Summary(known=1), []) == "pass"
    assert run_verdict(Summary(passed=9, failed=1), []) == "fail"
    assert run_verdict(Summary(passed=9), [], [StaleEntry("stream.padding", "*")]) == "fail"
    assert run_verdict(Summary(passed=9), [], is_complete=False) == "fail"
    with pytest.raises(CannotJudgeError, match=r"^nothing was run.*\(a; b; c\)$"):
        run_verdict(Summary(skipped=4), "abcd")
