from itertools import product

import pytest

import qrconform
from qrconform.judging import symbol
from qrconform.judging.verdict import Proof, symbol_verdict
from qrconform.model.findings import finding
from qrreference import encode

WHOLE = Proof(modules=True, stream=True, request=True)
PARTIAL = [Proof(*facts) for facts in product([False, True], repeat=3) if not all(facts)]


def test_nothing_is_proved_until_a_stage_says_so():
    assert not any(Proof())


@pytest.mark.parametrize("proof", PARTIAL)
def test_a_symbol_without_its_whole_proof_does_not_pass(proof):
    assert symbol_verdict(proof, [], strict=False) == "unreadable"
    assert symbol_verdict(proof, [finding("stream.padding", "")], strict=False) == "fail"


@pytest.mark.parametrize(
    ("severity", "verdicts"),
    [("error", ["fail", "fail"]), ("warning", ["pass", "fail"]), ("note", ["pass", "pass"])],
)
def test_a_proved_symbol_passes_unless_a_finding_fails_it(severity, verdicts):
    findings = [finding("render.contrast", "", severity=severity)]
    assert [symbol_verdict(WHOLE, findings, strict) for strict in (False, True)] == verdicts


def test_an_illegal_symbol_does_not_pass_even_if_no_rule_objects(monkeypatch):
    rows = list(encode("a").rows)
    as_if_legal = symbol.as_legal_symbol(rows)
    rows[20] = rows[20][:-1] + "10"[int(rows[20][-1])]
    monkeypatch.setattr(symbol, "diagnosed", lambda rows, request: as_if_legal)
    result = qrconform.verify(rows)
    assert result.verdict == "unreadable"
    assert "nothing proves" in result.reason
