from dataclasses import replace

import pytest

import qrconform
from qrconform.loading.documents import Single
from qrconform.model.verdicts import SymbolResult
from qrconform.reports.images import as_png
from qrconform.verifying import batch
from qrconform.verifying.verdict import PageProof, file_verdict, page_verdict
from qrreference import encode


def page(*verdicts, **facts):
    symbols = [SymbolResult(source="", verdict=verdict) for verdict in verdicts]
    return PageProof(True, len(symbols), symbols)._replace(**facts)


@pytest.mark.parametrize(
    ("proof", "verdict"),
    [
        (page("pass", "pass"), "pass"),
        (page(), "pass"),
        (PageProof(), "unreadable"),
        (page("pass", is_drawn_whole=False), "unreadable"),
        (page("pass", patches=None), "unreadable"),
        (page("pass", patches=2), "unreadable"),
        (page("pass", "unreadable"), "unreadable"),
        (page("pass", "unreadable", patches=1), "unreadable"),
        (page("unreadable", "fail", is_drawn_whole=False), "fail"),
    ],
)
def test_a_page(proof, verdict):
    assert page_verdict(proof) == verdict


@pytest.mark.parametrize(
    ("pages", "count", "verdict"),
    [
        ({1: page("pass")}, 1, "pass"),
        ({1: page(), 2: page("pass")}, 2, "pass"),
        ({1: page("pass")}, 2, "unreadable"),
        ({2: page("pass")}, 2, "unreadable"),
        ({1: page("pass"), 2: page(is_drawn_whole=False)}, 2, "unreadable"),
        ({1: page(), 2: page()}, 2, "unreadable"),
        ({}, 0, "unreadable"),
        ({1: page("unreadable"), 2: page("fail")}, 3, "fail"),
    ],
)
def test_a_file(pages, count, verdict):
    assert file_verdict(pages, count) == verdict


@pytest.mark.parametrize("gap", ["a picture on it does not unpack", None])
def test_no_symbol_passes_on_a_page_that_was_not_drawn_whole(gap, monkeypatch):
    whole = Single.page
    monkeypatch.setattr(
        Single, "page", lambda *page: replace(whole(*page), is_whole=False, gap=gap)
    )
    (result,) = qrconform.verify_all([as_png(encode("a").rows, 4, 4)]).symbols
    assert (result.verdict, result.text) == ("unreadable", "a")
    assert (gap or "drawn whole") in result.reason


def test_a_page_that_goes_missing_unsaid_still_stops_the_pass(monkeypatch):
    judge = batch.PageJudge.__call__
    monkeypatch.setattr(
        batch.PageJudge, "__call__", lambda *task: [replace(judge(*task)[0], last_number=2)]
    )
    result = qrconform.verify_all([encode("a").rows])
    assert [symbol.verdict for symbol in result.symbols] == ["pass", "unreadable"]
    assert (result.verdict, result.exit_code) == ("unreadable", 2)
