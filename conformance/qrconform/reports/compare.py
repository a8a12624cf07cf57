"""Several runs side by side, an encoder to a row."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from qrconform.model.results import RunResult
from qrconform.reports.columns import in_columns
from qrconform.reports.html.page import render_page
from qrconform.reports.markdown import code, escape
from qrconform.reports.scoreboard import Breach, Entry, entries_of, rules_of
from qrconform.wording import count

_WIDTH = 100
_COUNTS = ["Passed", "Failed", "Known", "Skipped"]
_SETTING = ["Encoder", "Suite", "Scope", "Accepts", "Mask rule"]
_CAVEAT = (
    "An encoder that accepts more fields, or claims a wider scope, meets more cases, so the counts "
    "are no ranking. Known failures are those that a baseline waives; their rules are listed too."
)


def as_text(results: Sequence[RunResult]) -> str:
    entries = entries_of(results)
    verdicts = in_columns(
        ["Encoder", "Verdict", *_COUNTS, "Errors"],
        ([e.encoder, e.verdict, *_counts(e), ", ".join(rules_of(e.errors))] for e in entries),
        range(2, 2 + len(_COUNTS)),
        _WIDTH,
    )
    settings = in_columns(_SETTING, map(_setting, entries), (), _WIDTH)
    paragraphs = [verdicts, textwrap.wrap(_CAVEAT, _WIDTH), settings]
    paragraphs += (list(_breach_lines(e)) for e in entries if e.errors or e.warnings)
    return "\n\n".join("\n".join(lines) for lines in paragraphs) + "\n"


def _breach_lines(entry: Entry) -> Iterator[str]:
    yield entry.encoder
    for severity, breaches in ("error", entry.errors), ("warning", entry.warnings):
        for breach in breaches:
            cases = count(breach.cases, "case")
            yield f"  {severity} {breach.rule} in {cases}; zxing-cpp reads: {breach.still_reads}"
            yield f"    smallest: {breach.smallest}"
            yield from textwrap.wrap(
                breach.explanation, _WIDTH, initial_indent="    ", subsequent_indent="    "
            )


def as_markdown(results: Sequence[RunResult]) -> str:
    entries = entries_of(results)
    verdicts = _markdown_table(
        ["Encoder", "Verdict", *_COUNTS, "Errors", "Warnings"],
        (
            [escape(e.encoder), e.verdict, *_counts(e), _rules(e.errors), _rules(e.warnings)]
            for e in entries
        ),
    )
    settings = _markdown_table(_SETTING, ([*map(escape, _setting(e))] for e in entries))
    sections = ["## Verdicts", verdicts, _CAVEAT, "## What was tested", settings]
    for title, breaches in _breaches_by_severity(entries).items():
        headings = ["Encoder", "Rule", "Cases", "Smallest input", "Finding", "zxing-cpp reads it"]
        rows = (
            [
                escape(encoder),
                code(breach.rule),
                breach.cases,
                code(breach.smallest),
                escape(breach.explanation),
                breach.still_reads,
            ]
            for encoder, breach in breaches
        )
        sections += [f"## {title}", _markdown_table(headings, rows)]
    return "\n\n".join(sections) + "\n"


def _rules(breaches: Sequence[Breach]) -> str:
    return ", ".join(map(code, rules_of(breaches))) or "none"


def _markdown_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    rule = ["--:" if heading in (*_COUNTS, "Cases") else "---" for heading in headings]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in [headings, rule, *rows])


def as_html(results: Sequence[RunResult]) -> str:
    entries = entries_of(results)
    context = {"entries": entries, "caveat": _CAVEAT, "rules_of": rules_of}
    return render_page("qrconform.reports.html", "compare.html", context, "compare.css")


def _counts(entry: Entry) -> list[int]:
    return [entry.passed, entry.failed, entry.known, entry.skipped]


def _setting(entry: Entry) -> list[str]:
    return [entry.encoder, entry.suite, entry.scope, entry.accepts, entry.mask_rule]


def _breaches_by_severity(entries: Sequence[Entry]) -> dict[str, list[tuple[str, Breach]]]:
    both = {
        "Errors": [(entry.encoder, breach) for entry in entries for breach in entry.errors],
        "Warnings": [(entry.encoder, breach) for entry in entries for breach in entry.warnings],
    }
    return {title: breaches for title, breaches in both.items() if breaches}
