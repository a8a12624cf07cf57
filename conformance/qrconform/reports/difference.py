"""The text report of `diff`."""

from collections.abc import Iterator

from qrconform.model.verdicts import DiffResult
from qrconform.reports.symbol_text import symbol_lines
from qrconform.wording import count, printable

_KINDS = {
    "input": "they hold different data",
    "choice": "a free choice, which the standard leaves to the encoder",
    "fault": "a fault",
}


def render(result: DiffResult) -> str:
    return "\n".join(_lines(result)) + "\n"


def _lines(result: DiffResult) -> Iterator[str]:
    for name, symbol in zip("AB", result.symbols, strict=True):
        first, *others = symbol_lines(symbol)
        yield f"{name}  {first}"
        yield from (f" {line}" for line in others if not line.startswith("  note choice."))
    if result.verdict == "unreadable":
        return
    yield ""
    if result.differing_modules == 0:
        yield "The symbols are equal, module for module."
    elif result.differing_modules is not None:
        yield f"They differ in {count(result.differing_modules, 'module')}."
    for number, difference in enumerate(result.differences):
        lead = "They also differ at" if number else "They first part at"
        yield f"{lead} {difference.stage}: {_KINDS[difference.kind]}."
        yield f"  A  {printable(difference.first)}"
        yield f"  B  {printable(difference.second)}"
    kinds = {difference.kind for difference in result.differences}
    given = ", given the same data" if "input" in kinds else ""
    for which, options in zip(("B like A", "A like B"), result.options, strict=False):
        if options:
            yield f"To make {which}{given}: {options}"
    if "fault" in kinds:
        yield "No option makes them equal until the fault is mended."
    legal = [name for name, symbol in zip("AB", result.symbols, strict=True) if symbol.ok]
    yield ("Neither is legal.", f"Only {''.join(legal)} is legal.", "Both are legal.")[len(legal)]
