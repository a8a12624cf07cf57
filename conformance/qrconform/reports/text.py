"""The report for a terminal or a CI log: grouped by cause, with the smallest case first."""

import textwrap
from collections.abc import Iterable, Iterator

from qrconform.model.results import Cause, RunResult, SymbolResult, VerifyResult
from qrconform.reports import art, phrases
from qrconform.wording import printable

MOST_CAUSES_IN_FULL = 15
_WIDEST_DRAWING = 45


def render(result: RunResult | VerifyResult) -> str:
    if isinstance(result, RunResult):
        return "\n".join(_run_lines(result)) + "\n"
    lines = [line for symbol in result.symbols for line in symbol_lines(symbol)]
    return "\n".join([*lines, phrases.verify_verdict(result)]) + "\n"


def _indented(lines: Iterable[str], depth: int = 2) -> Iterator[str]:
    return (" " * depth + line for line in lines)


def split_causes(causes: list[Cause]) -> tuple[list[Cause], list[Cause]]:
    """Those to show in full, and those that get a line."""
    weighty = [c for c in causes if c.status != "known" and c.finding.severity != "note"]
    in_full = weighty[:MOST_CAUSES_IN_FULL]
    return in_full, [cause for cause in causes if not any(cause is shown for shown in in_full)]


def cause_lines(causes: list[Cause]) -> Iterator[str]:
    in_full, in_brief = split_causes(causes)
    for cause in in_full:
        yield phrases.cause_heading(cause)
        yield from _indented(phrases.cause_details(cause))
        yield ""
    if in_brief:
        yield from map(phrases.cause_line, in_brief)
        yield ""


def _run_lines(result: RunResult) -> Iterator[str]:
    yield phrases.run_title(result)
    yield ""
    yield from cause_lines(result.causes)
    for label, fact in phrases.run_facts(result):
        yield from textwrap.wrap(
            fact,
            100,
            initial_indent=f"{label:9}",
            subsequent_indent=" " * 9,
            break_on_hyphens=False,
        )
    yield ""
    yield from phrases.gate_lines(result)
    yield phrases.run_verdict(result)


def symbol_lines(symbol: SymbolResult) -> Iterator[str]:
    yield f"{printable(symbol.source)}: {symbol.verdict}: {phrases.symbol_line(symbol)}"
    for found in symbol.findings:
        if found.severity == "note":
            yield f"  note {found.rule}: {printable(found.message)}"
            continue
        still = "; zxing-cpp still reads it" if symbol.scans and found.severity == "error" else ""
        yield f"  {phrases.title(found)}{still}"
        yield from _indented(phrases.details(found), 4)
    if symbol.not_judged:
        yield f"  not judged: {', '.join(symbol.not_judged)}"
    wrong = {module for found in symbol.findings for module in found.modules}
    if wrong and symbol.exhibit and len(symbol.exhibit.rows[0]) <= _WIDEST_DRAWING:
        yield from _indented([*art.marked(symbol.exhibit.rows, wrong), f"    {art.MARKS_LEGEND}"])
