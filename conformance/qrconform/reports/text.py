"""The report for a terminal or a CI log: grouped by cause, with the smallest case first."""

import textwrap
from collections.abc import Iterator

from qrconform.model.results import Cause, RunResult
from qrconform.model.verdicts import VerifyResult
from qrconform.reports import phrases, symbol_text

MOST_CAUSES_IN_FULL = 15


def render(result: RunResult | VerifyResult) -> str:
    if isinstance(result, RunResult):
        return "\n".join(_run_lines(result)) + "\n"
    return symbol_text.render(result)


def split_causes(causes: list[Cause]) -> tuple[list[Cause], list[Cause]]:
    """Those to show in full, and those that get a line."""
    weighty = [c for c in causes if c.status != "known" and c.finding.severity != "note"]
    in_full = weighty[:MOST_CAUSES_IN_FULL]
    return in_full, [cause for cause in causes if not any(cause is shown for shown in in_full)]


def cause_lines(causes: list[Cause]) -> Iterator[str]:
    in_full, in_brief = split_causes(causes)
    for cause in in_full:
        yield phrases.cause_heading(cause)
        yield from phrases.indented(phrases.cause_details(cause))
        yield ""
    if in_brief:
        yield from map(phrases.cause_line, in_brief)
        yield ""


def _run_lines(result: RunResult) -> Iterator[str]:
    yield phrases.run_title(result)
    yield from (f"{label:9}{file}" for label, file in phrases.origins(result))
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
    if in_full := split_causes(result.causes)[0]:
        yield f"to explain a rule and its terms: qrconform rules {in_full[0].finding.rule}"
    yield from phrases.picture_lines(result)
    yield from phrases.gate_lines(result)
    yield phrases.run_verdict(result)
