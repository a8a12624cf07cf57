"""The report for a pull request comment or a CI job summary."""

import re
from collections.abc import Iterable, Iterator, Sequence

from qrconform.model.results import Cause, RunResult
from qrconform.model.verdicts import WORST_FIRST, SymbolResult, VerifyResult
from qrconform.reports import phrases, plain, symbol_text, text
from qrconform.system.shell import join_command
from qrconform.wording import inert, printable, shorten

# GitHub drops a job summary of over 1 MiB. A report has at most four parts that can grow.
_BYTES_A_PART = 250_000
_LONGEST_LINE = 4000

_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;"}
# GitHub finds addresses, mentions, issues, commits and emoji after it has undone every escape.
_MAY_BECOME_A_LINK = re.compile(r"[@#]|www\.|://|gh-\d|[0-9a-f]{7}|:[\w+-]+:", re.IGNORECASE)


def escape(words: str) -> str:
    """Plain text on one line, also inside a table. A word that would become a link is code."""
    return " ".join(
        code(word) if _MAY_BECOME_A_LINK.search(word) else _escaped(word)
        for word in printable(words).split(" ")
    )


def _escaped(word: str) -> str:
    word = re.sub(r"[\\`*_\[\]|~$]", r"\\\g<0>", word)
    return re.sub("[<>&]", lambda match: _ENTITIES[match[0]], word)


def code(words: str) -> str:
    """Code on one line. A bar stands between two spans, where a table and a paragraph agree."""
    return "\\|".join(_span(piece) if piece else "" for piece in printable(words or " ").split("|"))


def _span(words: str) -> str:
    fence = _longer_than_any_backticks(words, 1)
    needs_padding = "`" in words or (words.strip() and words[0] == words[-1] == " ")
    return f"{fence} {words} {fence}" if needs_padding else f"`{words}`"


def _longer_than_any_backticks(words: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", words))])


def _block(lines: Iterable[str]) -> str:
    content = "\n".join(printable(shorten(line, _LONGEST_LINE)) for line in lines)
    fence = _longer_than_any_backticks(content, 3)
    return f"{fence}text\n{content}\n{fence}"


def _line(words: str) -> str:
    return escape(shorten(words, _LONGEST_LINE))


def _while_they_fit(entries: Iterable[str], total: int, separator: str = "\n") -> str:
    kept: list[str] = []
    room = _BYTES_A_PART
    for entry in map(inert, entries):
        room -= len((entry + separator).encode())
        if room < 0:
            rest = f"{total - len(kept)} more do not fit here. The JSON report has them all."
            return f"{separator.join(kept)}\n\n{rest}"
        kept.append(entry)
    return separator.join(kept)


def render(result: RunResult | VerifyResult) -> str:
    parts = _run_parts(result) if isinstance(result, RunResult) else _verify_parts(result)
    return "\n\n".join(filter(None, parts)) + "\n"


def _run_parts(result: RunResult) -> Iterator[str]:
    yield f"## qrconform: {escape(shorten(phrases.run_title(result), 300))}"
    yield f"**{phrases.run_verdict(result)}**"
    labelled = [*phrases.origins(result), *phrases.run_facts(result)]
    facts = [f"- **{label}:** {_line(fact)}" for label, fact in labelled]
    yield _while_they_fit(facts, len(facts))
    if gate := [*phrases.picture_lines(result), *phrases.gate_lines(result)]:
        yield _while_they_fit([_block(gate)], 1)
    in_full, in_brief = text.split_causes(result.causes)
    yield _while_they_fit(map(_cause_section, in_full), len(in_full), "\n\n")
    if in_brief:
        yield "### Also found"
        lines = (f"- {_line(phrases.cause_line(cause))}" for cause in in_brief)
        yield _while_they_fit(lines, len(in_brief))


def _cause_section(cause: Cause) -> str:
    return f"### {_line(phrases.cause_heading(cause))}\n\n{_block(phrases.cause_details(cause))}"


def _verify_parts(result: VerifyResult) -> Iterator[str]:
    yield "## qrconform verify"
    yield f"**{symbol_text.verify_verdict(result)}**"
    if result.flags:
        yield f"Judged with {code(shorten(join_command(result.flags), _LONGEST_LINE))}."
    symbols = sorted(result.symbols, key=lambda symbol: WORST_FIRST.index(symbol.verdict))
    yield _symbol_table(symbols)
    sections = [
        f"### {code(symbol.label)}\n\n{_block(symbol_text.symbol_lines(symbol))}"
        for symbol, repeated in symbol_text.with_repeats(symbols)
        if any(found.severity != "note" and found not in repeated for found in symbol.findings)
    ]
    yield _while_they_fit(sections, len(sections), "\n\n")
    if lines := [*symbol_text.empty_page_lines(result), *symbol_text.skipped_lines(result)]:
        yield "### Left out"
        yield _while_they_fit((f"- {code(shorten(line, 500))}" for line in lines), len(lines))


def _symbol_table(symbols: Sequence[SymbolResult]) -> str:
    rows = (
        f"| {code(symbol.label)} | {symbol.verdict} | {_line(_summary(symbol))} |"
        for symbol in symbols
    )
    return "| Symbol | Verdict | What it is |\n|---|---|---|\n" + _while_they_fit(
        rows, len(symbols)
    )


def _summary(symbol: SymbolResult) -> str:
    facts = [symbol_text.symbol_line(symbol)] * (symbol.version is not None)
    details = "; ".join([*facts, *symbol_text.remarks(symbol)])
    return " ".join(filter(None, [plain.summary(symbol), details]))
