"""The page for verified files."""

from collections import Counter
from collections.abc import Mapping, Sequence

import msgspec

from qrconform.model.previews import Preview
from qrconform.model.results import CaseResult, Cause
from qrconform.model.verdicts import SymbolResult, VerifyResult
from qrconform.reports import plain, symbol_text
from qrconform.reports.grouping import group_by_cause
from qrconform.reports.html.cards import cards_for
from qrconform.reports.html.page import render_page
from qrconform.reports.html.sheets import rank, sheets_for
from qrconform.system.shell import join_command
from qrconform.wording import count, quote

_MOST_LISTED = 500
_LARGER_THAN_ANY = 1 << 30


def render_verify(
    result: VerifyResult,
    previews: Sequence[Preview] = (),
    *,
    links: Mapping[str, str] | None = None,
) -> str:
    """`links` leads from a symbol's label to the page of its steps."""
    cases = [_as_case(symbol) for symbol in result.symbols]
    by_label = {symbol.label: symbol for symbol in result.symbols}
    causes = [
        _illustrated(cause, by_label[cause.cases[0]], result.flags)
        for cause in group_by_cause(cases)
    ]
    cards, sheets = cards_for(causes), sheets_for(previews)
    shown = {id(entry.symbol): sheet.anchor for sheet in sheets for entry in sheet.entries}
    listed = sorted(result.symbols, key=rank)
    files = list({symbol.source: None for symbol in result.symbols})
    context = {
        "result": result,
        "subject": files[0] if len(files) == 1 else count(len(files), "file"),
        "flags": join_command(result.flags),
        "verdicts": Counter(symbol.verdict for symbol in result.symbols),
        "cards": cards,
        "causes": len(causes),
        "noun": "symbol" if any(symbol.place for symbol in result.symbols) else "file",
        "details": {case.id: case.input for case in cases},
        "sheets": sheets,
        "unshown": sum(bool(each.box) and id(each) not in shown for each in result.symbols),
        "needs_list": len(sheets) != 1 or len(shown) < len(listed),
        "listed": [(symbol, shown.get(id(symbol))) for symbol in listed[:_MOST_LISTED]],
        "facts": symbol_text.symbol_facts,
        "reservation": plain.reservation,
        "summary": plain.summary,
        "suggestion": plain.suggestion,
        "fields": symbol_text.labelled_fields,
        "concerns": [("warning", words, n) for n, words in symbol_text.concerns_of(result)],
        "links": links or {},
        "quote": quote,
        "remarks": symbol_text.remarks,
        "left_out": [*symbol_text.empty_page_lines(result), *symbol_text.skipped_lines(result)],
        "most_listed": _MOST_LISTED,
    }
    return render_page(__package__, "verify.html", context, "report.css")


def _as_case(symbol: SymbolResult) -> CaseResult:
    """The smallest case of a cause is the one that is drawn, so it should have an exhibit."""
    return CaseResult(
        id=symbol.label,
        outcome="failed" if symbol.verdict == "fail" else "passed",
        findings=list(map(symbol_text.for_owner, symbol.findings)),
        input=symbol_text.symbol_line(symbol),
        size=sum(map(len, symbol.exhibit.rows)) if symbol.exhibit else _LARGER_THAN_ANY,
        scans=symbol.scans,
    )


def _illustrated(cause: Cause, smallest: SymbolResult, flags: Sequence[str]) -> Cause:
    end_of_options = ["--"] if smallest.source.startswith("-") else []
    again = join_command(["qrconform", "verify", *flags, *end_of_options, smallest.source])
    is_on_content = cause.finding.rule.startswith(("profile.", "request.count"))
    drawn = (cause.finding.severity == "error" and not is_on_content) or cause.finding.modules
    return msgspec.structs.replace(cause, again=again, exhibit=smallest.exhibit if drawn else None)
