"""The page for verified files."""

import shlex
from collections import Counter

import msgspec

from qrconform.model.results import CaseResult, Cause
from qrconform.model.verdicts import SymbolResult, VerifyResult
from qrconform.reports.grouping import group_by_cause
from qrconform.reports.html.cards import cards_for
from qrconform.reports.html.page import render_page
from qrconform.reports.symbol_text import symbol_line

_MOST_FILES_LISTED = 500
_WORST_FIRST = ("unreadable", "fail", "pass")
# These are found only when `verify` is told what to expect, which a result does not record.
_RULES_ON_THE_REQUEST = ("request.", "charset.")


def render_verify(result: VerifyResult) -> str:
    cases = [_as_case(symbol) for symbol in result.symbols]
    by_source = {symbol.source: symbol for symbol in result.symbols}
    causes = [_illustrated(cause, by_source[cause.cases[0]]) for cause in group_by_cause(cases)]
    listed = sorted(result.symbols, key=lambda symbol: _WORST_FIRST.index(symbol.verdict))
    context = {
        "result": result,
        "verdicts": Counter(symbol.verdict for symbol in result.symbols),
        "cards": cards_for(causes),
        "causes": len(causes),
        "noun": "file",
        "details": {case.id: case.input for case in cases},
        "files": listed[:_MOST_FILES_LISTED],
    }
    return render_page(__package__, "verify.html", context, "report.css")


def _as_case(symbol: SymbolResult) -> CaseResult:
    return CaseResult(
        id=symbol.source,
        outcome="passed" if symbol.ok else "failed",
        findings=symbol.findings,
        input=symbol_line(symbol),
        size=sum(map(len, symbol.exhibit.rows)) if symbol.exhibit else 0,
        scans=symbol.scans,
    )


def _illustrated(cause: Cause, smallest: SymbolResult) -> Cause:
    end_of_options = ["--"] if smallest.source.startswith("-") else []
    again = shlex.join(["qrconform", "verify", *end_of_options, smallest.source])
    if cause.finding.rule.startswith(_RULES_ON_THE_REQUEST):
        again += "  # with the same options as before"
    drawn = cause.finding.severity == "error" or cause.finding.modules
    return msgspec.structs.replace(cause, again=again, exhibit=smallest.exhibit if drawn else None)
