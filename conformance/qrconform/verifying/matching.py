"""Which row of the table of --expect each symbol of a file answers to."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.checks.payload import pieces_of, text_of
from qrconform.judging.content import judge_payload
from qrconform.model.findings import Finding, finding, first_difference
from qrconform.model.request import Request
from qrconform.model.verdicts import SegmentInfo, SymbolResult
from qrconform.verifying.inputs import as_text
from qrconform.verifying.table import Row
from qrreference import Segment

_MOST_ROWS_COMPARED = 50
_LINE_BREAK = re.compile("\r\n?")
_BREAKS_DIFFER = finding(
    "request.payload",
    "the text differs from the table's in its line breaks alone, which a spreadsheet does not keep",
    severity="note",
    cause="line-breaks",
)


class Texts:
    """The rows of the whole table by their texts, to say where a stray symbol belongs."""

    def __init__(self, rows: Iterable[Row]) -> None:
        self._rows = {_plain(row.text): row for row in reversed(list(rows))}

    def hint_for(self, symbol: SymbolResult) -> str | None:
        for text in _readings(symbol):
            if row := self._rows.get(_plain(text)):
                page = f", page {row.page}" if row.page else ""
                return f"line {row.line} of the table lists its text for {as_text(row.file)}{page}"
        return None


class Matching(NamedTuple):
    faults: list[tuple[SymbolResult, list[Finding]]]
    unmatched: list[Row]


def match(rows: Sequence[Row], symbols: Sequence[SymbolResult], texts: Texts) -> Matching:
    """Equal texts first. Each symbol that is left is then held to the likest row that is left."""
    waiting: dict[tuple[int | None, str], deque[Row]] = defaultdict(deque)
    for row in rows:
        waiting[row.page, _plain(row.text)].append(row)
    faults, strays = [], []
    for symbol in symbols:
        readings = _readings(symbol)
        keys = ((page, _plain(text)) for page in (symbol.page, None) for text in readings)
        queue = next(filter(None, map(waiting.get, keys)), None)
        if queue is None:
            strays.append(symbol)
        elif queue.popleft().text not in readings:
            faults.append((symbol, [_BREAKS_DIFFER]))

    left: dict[int | None, list[Row]] = defaultdict(list)
    for row in sorted(row for queue in waiting.values() for row in queue):
        left[row.page].append(row)
    for symbol in strays:
        hint = texts.hint_for(symbol)
        if candidates := left[symbol.page] or left[None]:
            row = max(islice(candidates, _MOST_ROWS_COMPARED), key=_likeness_to(symbol))
            candidates.remove(row)
            faults.append((symbol, _other_text(symbol, row, hint)))
        else:
            message = "the table does not list this symbol here"
            faults.append(
                (symbol, [finding("request.count", message, hint=hint, cause="unlisted")])
            )
    return Matching(faults, sorted(row for rows in left.values() for row in rows))


def _plain(text: str) -> str:
    return _LINE_BREAK.sub("\n", text)


def _readings(symbol: SymbolResult) -> list[str]:
    """As for --text, undeclared bytes may be in any of the usual character sets."""
    pieces = pieces_of(_segments(symbol))
    texts = [symbol.text, *(text_of(pieces, each) for each in ("iso8859-1", "utf-8", "shift_jis"))]
    return [text for text in dict.fromkeys(texts) if text is not None]


def _segments(symbol: SymbolResult) -> list[Segment]:
    def segment(info: SegmentInfo) -> Segment:
        if info.eci is not None:
            return Segment.eci(info.eci)
        if info.fnc1 is not None:
            return Segment.fnc1("first")  # Either kind gives the percent sign its other meaning.
        return Segment(info.mode, bytes.fromhex(info.data or ""))

    return [segment(info) for info in symbol.segments if info.index is None]


def _likeness_to(symbol: SymbolResult) -> Callable[[Row], int]:
    text = symbol.text or ""
    return lambda row: (
        first_difference(row.text, text) + first_difference(row.text[::-1], text[::-1])
    )


def _other_text(symbol: SymbolResult, row: Row, hint: str | None) -> list[Finding]:
    """No finding if it is that text after all, by another table of its character set."""
    text = _plain(row.text)
    if "\r\n" in (symbol.text or ""):
        text = text.replace("\n", "\r\n")
    message = f"the symbol holds other text than line {row.line} of the table lists"
    return [
        replace(found, message=message, hint=hint or found.hint, severity="error")
        for found in judge_payload(_segments(symbol), Request(text=text))
        if found.rule == "request.payload"
    ]
