"""Diagnosis explains a verdict, and has no say in it."""

import pytest

import qrconform
from broken import BROKEN
from qrconform.judging import content, inspection
from qrconform.model.inspection import Inspection
from qrreference import decode, encode
from symbols import flipped

TEXTS = ["a", " Héllo, 😀\r\n", "007", "a text that takes four blocks of two lengths at level Q."]


@pytest.fixture
def switch_off(monkeypatch):
    def switch(diagnose_matrix=lambda rows, request: None):
        monkeypatch.setattr(inspection, "diagnose_matrix", diagnose_matrix)
        monkeypatch.setattr(content, "with_causes", lambda findings, parts, request: findings)

    return switch


def verdicts(symbols):
    return [
        qrconform.verify(rows, text, strict=strict).verdict
        for rows, text in symbols
        for strict in (False, True)
    ]


def test_no_verdict_on_a_broken_encoder_changes(switch_off):
    drawn = {
        (tuple(encoder(text, "M" if encoder.symbology != "qr" else "Q")), text)
        for _, _, encoder in BROKEN.values()
        for text in (TEXTS if encoder.symbology == "qr" else ["007"])
    }
    symbols = sorted(drawn)
    diagnosed = verdicts(symbols)
    switch_off()
    assert verdicts(symbols) == diagnosed
    assert diagnosed.count("fail") > 100
    assert diagnosed.count("pass") > 10


@pytest.mark.parametrize(
    ("position", "rule"),
    [
        ((0, 0), "pattern.finder"),
        ((7, 0), "pattern.separator"),
        ((6, 10), "pattern.timing"),
        ((22, 22), "pattern.alignment"),
        ((37, 8), "pattern.dark-module"),
        ((8, 0), "info.format"),
        ((0, 34), "info.version"),
        ((44, 44), "codewords.ecc"),
    ],
)
def test_the_decoder_alone_names_the_rule(position, rule, switch_off):
    switch_off()
    result = qrconform.verify(flipped(encode("a", version=7).rows, position))
    assert [found.rule for found in result.findings if found.fails(False)] == [rule]


def test_a_diagnosis_that_finds_nothing_wrong_is_overruled(switch_off):
    rows = encode("a").rows
    clean = inspection.inspect(rows)
    assert isinstance(clean, Inspection) and clean.segments == decode(rows).segments
    switch_off(lambda rows, request: clean)
    assert qrconform.verify(flipped(rows, (20, 20))).verdict == "fail"


def test_a_legal_symbol_is_never_diagnosed(switch_off):
    switch_off(lambda rows, request: pytest.fail("a legal symbol was diagnosed"))
    assert qrconform.verify([row[::-1] for row in encode("a").rows], "a").ok
