"""The report for a pull request comment or a CI job summary."""

import re
from collections.abc import Iterable, Iterator

from qrconform.model.results import RunResult
from qrconform.model.verdicts import VerifyResult
from qrconform.reports import phrases, symbol_text, text
from qrconform.wording import printable

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "@": "&#64;"}


def escape(words: str) -> str:
    """Plain text on one line, also inside a table."""
    escaped = re.sub(r"[\\`*_\[\]|~#$]|:(?=//)", r"\\\g<0>", printable(words))
    return re.sub("[<>&@]", lambda match: _ENTITIES[match[0]], escaped)


def code(words: str) -> str:
    """A code span on one line, also inside a table."""
    shown = printable(words)
    if "|" in shown or "<" in shown:
        return f"<code>{escape(words)}</code>"
    fence = _longer_than_any_backticks(shown, 1)
    return f"{fence} {shown} {fence}" if "`" in shown else f"`{shown or ' '}`"


def _longer_than_any_backticks(words: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", words))])


def _block(lines: Iterable[str]) -> str:
    content = "\n".join(lines)
    fence = _longer_than_any_backticks(content, 3)
    return f"{fence}text\n{content}\n{fence}"


def render(result: RunResult | VerifyResult) -> str:
    parts = _run_parts(result) if isinstance(result, RunResult) else _verify_parts(result)
    return "\n\n".join(parts) + "\n"


def _run_parts(result: RunResult) -> Iterator[str]:
    yield f"## qrconform: {escape(phrases.run_title(result))}"
    yield f"**{phrases.run_verdict(result)}**"
    yield "\n".join(f"- **{label}:** {escape(fact)}" for label, fact in phrases.run_facts(result))
    if gate := list(phrases.gate_lines(result)):
        yield _block(gate)
    in_full, in_brief = text.split_causes(result.causes)
    for cause in in_full:
        yield f"### {escape(phrases.cause_heading(cause))}"
        yield _block(phrases.cause_details(cause))
    if in_brief:
        yield "### Also found"
        yield "\n".join(f"- {escape(phrases.cause_line(cause))}" for cause in in_brief)


def _verify_parts(result: VerifyResult) -> Iterator[str]:
    yield "## qrconform verify"
    yield f"**{symbol_text.verify_verdict(result)}**"
    rows = (
        f"| {code(s.source)} | {s.verdict} | {escape(symbol_text.symbol_line(s))} |"
        for s in result.symbols
    )
    yield "\n".join(["| Symbol | Verdict | What it is |", "|---|---|---|", *rows])
    for symbol in result.symbols:
        if any(found.severity != "note" for found in symbol.findings):
            yield f"### {code(symbol.source)}"
            yield _block(symbol_text.symbol_lines(symbol))
