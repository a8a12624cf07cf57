"""Verified symbols in words, for the text report and for those that quote it."""

from collections import Counter
from collections.abc import Iterator

from qrconform.model.verdicts import SymbolResult, VerifyResult
from qrconform.reports import art, phrases
from qrconform.wording import printable, quote

_WIDEST_DRAWING = 45


def render(result: VerifyResult) -> str:
    lines = [line for symbol in result.symbols for line in symbol_lines(symbol)]
    return "\n".join([*lines, verify_verdict(result)]) + "\n"


def symbol_lines(symbol: SymbolResult) -> Iterator[str]:
    yield f"{printable(symbol.source)}: {symbol.verdict}: {symbol_line(symbol)}"
    for found in symbol.findings:
        if found.severity == "note":
            yield f"  note {found.rule}: {printable(found.message)}"
            continue
        still = "; zxing-cpp still reads it" if symbol.scans and found.severity == "error" else ""
        yield f"  {phrases.title(found)}{still}"
        yield from phrases.indented(phrases.details(found), 4)
    if symbol.not_judged:
        yield f"  not judged: {', '.join(symbol.not_judged)}"
    wrong = {module for found in symbol.findings for module in found.modules}
    if wrong and symbol.exhibit and len(symbol.exhibit.rows[0]) <= _WIDEST_DRAWING:
        yield from phrases.indented(
            [*art.marked(symbol.exhibit.rows, wrong), f"    {art.MARKS_LEGEND}"]
        )


def symbol_line(symbol: SymbolResult) -> str:
    if symbol.version is None:
        return printable(symbol.reason or "not a symbol of any version")
    facts = [f"{symbol.symbology} version {symbol.version}"]
    if symbol.level is not None:
        facts.append(f"level {symbol.level}, mask {symbol.mask}")
    if symbol.segments:
        segments = [segment.describe() for segment in symbol.segments]
        facts.append(" + ".join(segments[:6]) + " + ..." * (len(segments) > 6))
    if symbol.orientation not in (None, "upright"):
        facts.append(str(symbol.orientation))
    return ", ".join(facts) + ("" if symbol.text is None else f": {quote(symbol.text, 60)}")


def verify_verdict(result: VerifyResult) -> str:
    counts = Counter(symbol.verdict for symbol in result.symbols)
    return (
        f"{result.verdict.upper()}: {counts['pass']} passed, {counts['fail']} failed, "
        f"{counts['unreadable']} unreadable"
    )
