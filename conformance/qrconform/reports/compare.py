"""Several runs side by side, a program to a row. All are encoders, or all are readers."""

import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from qrconform.model.results import RunResult
from qrconform.reports.columns import in_columns
from qrconform.reports.html.page import render_page
from qrconform.reports.markdown import code, escape
from qrconform.reports.scoreboard import Breach, Entry, entries_of, rules_of
from qrconform.wording import count

_WIDTH = 100
_SETTINGS_A_TABLE = 4
_COUNTS = ["Passed", "Failed", "Known", "Skipped"]
_NO_RANKING = (
    "meets more cases, so the counts are no ranking. "
    "Known failures are those that a baseline waives; their rules are listed too."
)


class _Words(NamedTuple):
    noun: str
    caveat: str


def _words(results: Sequence[RunResult]) -> _Words:
    if results[0].reader:
        return _Words("Reader", f"A reader with more features, or a wider scope, {_NO_RANKING}")
    caveat = f"An encoder that accepts more fields, or claims a wider scope, {_NO_RANKING}"
    return _Words("Encoder", caveat)


def as_text(results: Sequence[RunResult]) -> str:
    entries, (noun, caveat) = entries_of(results), _words(results)
    verdicts = in_columns(
        [noun, "Verdict", *_COUNTS, "Errors"],
        ([e.name, e.verdict, *_counts(e), ", ".join(rules_of(e.errors))] for e in entries),
        range(2, 2 + len(_COUNTS)),
        _WIDTH,
    )
    paragraphs = [verdicts, textwrap.wrap(caveat, _WIDTH)]
    headings = list(entries[0].setting)
    for start in range(0, len(headings), _SETTINGS_A_TABLE):
        some = headings[start : start + _SETTINGS_A_TABLE]
        rows = ([e.name, *(e.setting[heading] for heading in some)] for e in entries)
        paragraphs.append(in_columns([noun, *some], rows, (), _WIDTH))
    paragraphs += (list(_breach_lines(e)) for e in entries if e.errors or e.warnings)
    return "\n\n".join("\n".join(lines) for lines in paragraphs) + "\n"


def _breach_lines(entry: Entry) -> Iterator[str]:
    yield entry.name
    for severity, breaches in ("error", entry.errors), ("warning", entry.warnings):
        for breach in breaches:
            cases = count(breach.cases, "case")
            reads = f"; zxing-cpp reads: {breach.still_reads}" if breach.still_reads else ""
            yield f"  {severity} {breach.rule} in {cases}{reads}"
            yield f"    smallest: {breach.smallest}"
            yield from textwrap.wrap(
                breach.explanation, _WIDTH, initial_indent="    ", subsequent_indent="    "
            )


def as_markdown(results: Sequence[RunResult]) -> str:
    entries, (noun, caveat) = entries_of(results), _words(results)
    verdicts = _markdown_table(
        [noun, "Verdict", *_COUNTS, "Errors", "Warnings"],
        (
            [escape(e.name), e.verdict, *_counts(e), _rules(e.errors), _rules(e.warnings)]
            for e in entries
        ),
    )
    settings = _markdown_table(
        [noun, *entries[0].setting], ([*map(escape, _setting(e))] for e in entries)
    )
    sections = ["## Verdicts", verdicts, caveat, "## What was tested", settings]
    for title, breaches in _breaches_by_severity(entries).items():
        headings = [noun, "Rule", "Cases", "Smallest input", "Finding"]
        headings += [] if results[0].reader else ["zxing-cpp reads it"]
        rows = (
            [
                escape(name),
                code(breach.rule),
                breach.cases,
                code(breach.smallest),
                escape(breach.explanation),
                *filter(None, [breach.still_reads]),
            ]
            for name, breach in breaches
        )
        sections += [f"## {title}", _markdown_table(headings, rows)]
    return "\n\n".join(sections) + "\n"


def _rules(breaches: Sequence[Breach]) -> str:
    return ", ".join(map(code, rules_of(breaches))) or "none"


def _markdown_table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    rule = ["--:" if heading in (*_COUNTS, "Cases") else "---" for heading in headings]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in [headings, rule, *rows])


def as_html(results: Sequence[RunResult]) -> str:
    entries, (noun, caveat) = entries_of(results), _words(results)
    context = {"entries": entries, "noun": noun, "caveat": caveat, "rules_of": rules_of}
    return render_page("qrconform.reports.html", "compare.html", context, "compare.css")


def _counts(entry: Entry) -> list[int]:
    return [entry.passed, entry.failed, entry.known, entry.skipped]


def _setting(entry: Entry) -> list[str]:
    return [entry.name, *entry.setting.values()]


def _breaches_by_severity(entries: Sequence[Entry]) -> dict[str, list[tuple[str, Breach]]]:
    both = {
        "Errors": [(entry.name, breach) for entry in entries for breach in entry.errors],
        "Warnings": [(entry.name, breach) for entry in entries for breach in entry.warnings],
    }
    return {title: breaches for title, breaches in both.items() if breaches}
