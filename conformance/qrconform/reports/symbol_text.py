"""Verified symbols in words, for the text report and for those that quote it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator

from msgspec.structs import replace

from qrconform.model.findings import Finding
from qrconform.model.verdicts import SymbolResult, VerifyResult
from qrconform.reports import art, phrases, plain
from qrconform.wording import count, printable, quote, ranges, shorten

WHY_SKIPPED = "it is no picture, document or matrix"

_WIDEST_DRAWING = 45
_MOST_DRAWINGS = 3
_MOST_SKIPPED_NAMED = 20
_WIDTH_OF_FIELDS = 98
_LONGEST_FIELD = 140
_NOTE_FOR_OWNERS = "note", "render.contrast"
_RULES_ON_PLACES = ("pattern.", "info.")


def render(result: VerifyResult, draw_all: bool = False) -> str:
    lines: list[str] = []
    drawings, choices = 0, Counter[str]()
    for symbol, repeated in with_repeats(result.symbols):
        choices.update(found.rule for found in symbol.findings if _is_on_a_choice(found))
        news = [f for f in symbol.findings if not _is_on_a_choice(f) or choices[f.rule] == 1]
        lines += symbol_lines(replace(symbol, findings=news), repeated, with_drawing=False)
        if draw_all or (drawings < _MOST_DRAWINGS and _is_worth_drawing(symbol, repeated)):
            lines += _drawing(symbol)
            drawings += 1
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
    summary = plain.summary(symbol)
    yield f"{printable(symbol.label)}: {symbol.verdict}: {summary or symbol_line(symbol)}"
    if summary and symbol.version is not None:
        yield f"  {symbol_line(symbol)}"
    if position := position_of(symbol):
        yield f"  {position}"
    if suggestion := plain.suggestion(symbol):
        yield f"  {suggestion}"
    title = None
    for found in symbol.findings:
        if found.severity == "note" or found in in_brief:
            yield f"  {found.severity} {found.rule}: {printable(found.message)}"
            title = None
            continue
        still = "; zxing-cpp still reads it" if symbol.scans and found.severity == "error" else ""
        title, before = phrases.title(found), title
        if title != before:
            yield f"  {title}{still}"
        yield from phrases.indented(phrases.details(for_owner(found)), 4)
    yield from phrases.indented(_field_lines(symbol))
    if symbol.not_judged:
        yield f"  {printable(_not_judged(symbol))}"
    if with_drawing and _is_worth_drawing(symbol, in_brief):
        yield from _drawing(symbol)


def for_owner(found: Finding) -> Finding:
    """Which codewords a logo happens to spoil is of no use to anyone."""
    return replace(found, expected=None, actual=None) if found.cause == "covered" else found


def labelled_fields(symbol: SymbolResult) -> list[tuple[str, str]]:
    return [(name.replace("_", " "), printable(value)) for name, value in symbol.fields.items()]


def _field_lines(symbol: SymbolResult) -> Iterator[str]:
    fields = [
        f"{label}: {shorten(value, _LONGEST_FIELD)}" for label, value in labelled_fields(symbol)
    ]
    line = f"{symbol.profile} fields:"
    for field in fields:
        if len(f"{line} {field};") > _WIDTH_OF_FIELDS:
            yield line
            line = " "
        line += f" {field};"
    if fields:
        yield line.removesuffix(";")


def position_of(symbol: SymbolResult) -> str | None:
    """For one that has to be picked out from the others on its page."""
    if symbol.ok or "symbol" not in (symbol.place or "") or not (symbol.box and symbol.page_size):
        return None
    (left, top, right, bottom), (width, height) = symbol.box, symbol.page_size
    across, down = (left + right) / 2 / width, (top + bottom) / 2 / height
    return f"it lies {across:.0%} across the page and {down:.0%} down"


def _is_worth_drawing(symbol: SymbolResult, in_brief: Collection[Finding]) -> bool:
    """A matrix has a programmer for an owner. In a picture, only a misdrawn pattern is news."""
    if not symbol.exhibit or len(symbol.exhibit.rows[0]) > _WIDEST_DRAWING:
        return False
    return any(
        found.cause != "covered" and (symbol.box is None or found.rule.startswith(_RULES_ON_PLACES))
        for found in symbol.findings
        if found.severity == "error" and found.modules and found not in in_brief
    )


def _drawing(symbol: SymbolResult) -> Iterator[str]:
    if symbol.exhibit:
        errors = [found for found in symbol.findings if found.severity == "error"]
        wrong = {module for found in errors for module in found.modules}
        covered = {each for found in errors if found.cause == "covered" for each in found.modules}
        yield from phrases.indented(art.marked(symbol.exhibit.rows, wrong, covered))
        yield f"      {art.MARKS_LEGEND}{art.COVER_LEGEND if covered else ''}"


def symbol_line(symbol: SymbolResult) -> str:
    if symbol.version is None:
        return printable(symbol.reason or _without_version(symbol))
    return symbol_facts(symbol) + ("" if symbol.text is None else f": {quote(symbol.text, 60)}")


def _without_version(symbol: SymbolResult) -> str:
    is_a_count = any(found.rule == "request.count" for found in symbol.findings)
    return "not the symbols that are expected" if is_a_count else "not a symbol of any version"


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
    if symbol.width_mm:
        facts.append(f"{symbol.width_mm:g} mm wide")
    if symbol.module_mm:
        facts.append(f"{symbol.module_mm:.3g} mm modules")
    if symbol.damage:
        facts.append(f"{symbol.damage:.0f}% damage")
    return ", ".join(facts)


def remarks(symbol: SymbolResult) -> list[str]:
    """In a few words, what the summary and `symbol_line` leave out."""
    rules = {f"{each.severity} {each.rule}": 0 for each in symbol.findings if each.fails(True)}
    notes = [f.message for f in symbol.findings if (f.severity, f.rule) == _NOTE_FOR_OWNERS]
    all_remarks = ", ".join(rules), *notes, _not_judged(symbol), plain.suggestion(symbol)
    return [each for each in all_remarks if each]


def _not_judged(symbol: SymbolResult) -> str:
    return f"not judged: {', '.join(symbol.not_judged)}" if symbol.not_judged else ""


def empty_page_lines(result: VerifyResult) -> Iterator[str]:
    is_counted = bool({"--count", "--per-page", "--expect"} & set(result.flags))
    advice = "" if is_counted else "; if each page needs one, use --per-page 1"
    reported = {(symbol.source, symbol.page) for symbol in result.symbols if is_counted}
    for name, numbers in result.pages_without_symbol.items():
        if pages := [number for number in numbers if (name, number) not in reported]:
            which = f"page{'s' * (len(pages) > 1)} {ranges(pages)}"
            yield f"{printable(name)}: no symbol on {which}{advice}"


def skipped_lines(result: VerifyResult) -> Iterator[str]:
    return (f"{printable(name)}: skipped: {WHY_SKIPPED}" for name in result.skipped)


def verify_verdict(result: VerifyResult) -> str:
    counts = Counter(symbol.verdict for symbol in result.symbols)
    concerns = ", ".join(f"{number} {words}" for number, words in concerns_of(result))
    return (
        f"{result.verdict.upper()}: {counts['pass']} passed, {counts['fail']} failed, "
        f"{counts['unreadable']} unreadable"
        + (f", {len(result.skipped)} skipped" if result.skipped else "")
        + (f"; {concerns}" if concerns else "")
    )


def concerns_of(result: VerifyResult) -> list[tuple[int, str]]:
    """The numbers of symbols that a pass would hide, each with the words that follow it."""
    warned = sum(any(f.severity == "warning" for f in each.findings) for each in result.symbols)
    mute = sum(each.scans is False for each in result.symbols)
    concerns = [(warned, "with warnings"), (mute, "does not scan" if mute == 1 else "do not scan")]
    return [(number, words) for number, words in concerns if number]
