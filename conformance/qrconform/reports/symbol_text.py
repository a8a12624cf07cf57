"""Verified symbols in words, for the text report and for those that quote it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from msgspec.structs import replace

from qrconform.model.findings import Finding
from qrconform.model.verdicts import SymbolResult, VerifyResult
from qrconform.reports import art, phrases
from qrconform.wording import count, printable, quote, ranges

WHY_SKIPPED = "it is no picture, document or matrix"

_WIDEST_DRAWING = 45
_MOST_DRAWINGS = 3
_MOST_SKIPPED_NAMED = 20


def render(result: VerifyResult) -> str:
    lines: list[str] = []
    drawings, choices = 0, Counter[str]()
    for symbol, repeated in with_repeats(result.symbols):
        choices.update(found.rule for found in symbol.findings if _is_on_a_choice(found))
        news = [f for f in symbol.findings if not _is_on_a_choice(f) or choices[f.rule] == 1]
        lines += symbol_lines(replace(symbol, findings=news), repeated, drawings < _MOST_DRAWINGS)
        drawings += bool(_drawing(symbol, repeated))
    lines += [
        f"note {rule} in {count(n - 1, 'more symbol')}" for rule, n in choices.items() if n > 1
    ]
    lines += empty_page_lines(result)
    lines += list(skipped_lines(result))[:_MOST_SKIPPED_NAMED]
    if (more := len(result.skipped) - _MOST_SKIPPED_NAMED) > 0:
        lines.append(f"and {more} more skipped, which the other reports name")
    return "\n".join([*lines, verify_verdict(result)]) + "\n"


def _is_on_a_choice(found: Finding) -> bool:
    """Most symbols of most encoders get such a note, so it is spelt out once."""
    return found.severity == "note" and found.rule.startswith("choice.")


def with_repeats(symbols: Iterable[SymbolResult]) -> Iterator[tuple[SymbolResult, list[Finding]]]:
    """Each symbol with those of its findings that an earlier one had too, word for word."""
    seen: set[Finding] = set()
    for symbol in symbols:
        yield symbol, [found for found in symbol.findings if found in seen]
        seen.update(symbol.findings)


def symbol_lines(
    symbol: SymbolResult, in_brief: Collection[Finding] = (), with_drawing: bool = True
) -> Iterator[str]:
    yield f"{printable(symbol.label)}: {symbol.verdict}: {symbol_line(symbol)}"
    if position := position_of(symbol):
        yield f"  {position}"
    if doubt := _doubt(symbol):
        yield f"  {printable(doubt)}"
    for found in symbol.findings:
        if found.severity == "note" or found in in_brief:
            yield f"  {found.severity} {found.rule}: {printable(found.message)}"
            continue
        still = "; zxing-cpp still reads it" if symbol.scans and found.severity == "error" else ""
        yield f"  {phrases.title(found)}{still}"
        yield from phrases.indented(phrases.details(found), 4)
    if symbol.not_judged:
        yield f"  {printable(_not_judged(symbol))}"
    if with_drawing:
        yield from phrases.indented(_drawing(symbol, in_brief))


def position_of(symbol: SymbolResult) -> str | None:
    """For one that has to be picked out from the others on its page."""
    if symbol.ok or "symbol" not in (symbol.place or "") or not (symbol.box and symbol.page_size):
        return None
    (left, top, right, bottom), (width, height) = symbol.box, symbol.page_size
    across, down = (left + right) / 2 / width, (top + bottom) / 2 / height
    return f"it lies {across:.0%} across the page and {down:.0%} down"


def _drawing(symbol: SymbolResult, in_brief: Collection[Finding]) -> list[str]:
    errors = [each for each in symbol.findings if each.severity == "error" and each not in in_brief]
    wrong = {module for found in errors for module in found.modules}
    if not wrong or not symbol.exhibit or len(symbol.exhibit.rows[0]) > _WIDEST_DRAWING:
        return []
    return [*art.marked(symbol.exhibit.rows, wrong), f"    {art.MARKS_LEGEND}"]


def symbol_line(symbol: SymbolResult) -> str:
    if symbol.version is None:
        return printable(symbol.reason or "not a symbol of any version")
    return symbol_facts(symbol) + ("" if symbol.text is None else f": {quote(symbol.text, 60)}")


def symbol_facts(symbol: SymbolResult) -> str:
    """For a symbol whose version is known."""
    facts = [f"{symbol.symbology} version {symbol.version}"]
    if symbol.level is not None:
        facts.append(f"level {symbol.level}, mask {symbol.mask}")
    if symbol.segments:
        segments = [segment.describe() for segment in symbol.segments]
        facts.append(" + ".join(segments[:6]) + " + ..." * (len(segments) > 6))
    if symbol.orientation not in (None, "upright"):
        facts.append(str(symbol.orientation))
    if symbol.module_mm:
        facts.append(f"{symbol.module_mm:.3g} mm modules")
    if symbol.damage:
        facts.append(f"{symbol.damage:.0f}% damage")
    return ", ".join(facts)


def remarks(symbol: SymbolResult) -> list[str]:
    """In a few words, what `symbol_line` leaves out."""
    rules = {f"{each.severity} {each.rule}": 0 for each in symbol.findings if each.fails(True)}
    return [each for each in (_doubt(symbol), ", ".join(rules), _not_judged(symbol)) if each]


def _doubt(symbol: SymbolResult) -> str | None:
    """With no version, the reason is all that `symbol_line` says."""
    return None if symbol.version is None else symbol.reason


def _not_judged(symbol: SymbolResult) -> str:
    return f"not judged: {', '.join(symbol.not_judged)}" if symbol.not_judged else ""


def empty_page_lines(result: VerifyResult) -> Iterator[str]:
    for name, pages in result.pages_without_symbol.items():
        yield f"{printable(name)}: no symbol on page{'s' * (len(pages) > 1)} {ranges(pages)}"


def skipped_lines(result: VerifyResult) -> Iterator[str]:
    return (f"{printable(name)}: skipped: {WHY_SKIPPED}" for name in result.skipped)


def verify_verdict(result: VerifyResult) -> str:
    counts = Counter(symbol.verdict for symbol in result.symbols)
    return (
        f"{result.verdict.upper()}: {counts['pass']} passed, {counts['fail']} failed, "
        f"{counts['unreadable']} unreadable"
        + (f", {len(result.skipped)} skipped" if result.skipped else "")
    )
