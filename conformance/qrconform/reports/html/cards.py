"""One card for each cause, within limits that keep the page small whatever the result."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from qrconform.files import MEGABYTE
from qrconform.model.findings import first_difference
from qrconform.model.results import Cause
from qrconform.model.rules import RULES
from qrconform.reports.html.drawing import Drawing, draw
from qrconform.wording import shorten

_MOST_CARDS = 100
_CASES_ON_ALL_CARDS = 2000
_MOST_CASES_ON_A_CARD = 200
_ROOM_FOR_DRAWINGS = 2 * MEGABYTE
_SHOWN_BEFORE, _SHOWN_AFTER = 30, 200


class Marked(NamedTuple):
    before: str
    difference: str
    after: str


class Card(NamedTuple):
    anchor: str
    cause: Cause
    effect: str | None
    expected: Marked | None
    actual: Marked | None
    drawing: Drawing | None
    cases: Sequence[str]
    """Those that are listed."""


def cards_for(causes: Sequence[Cause]) -> list[Card]:
    """The first causes get their cards, and their drawings, first."""
    shown = causes[:_MOST_CARDS]
    room = _ROOM_FOR_DRAWINGS
    cards = []
    for number, cause in enumerate(shown, 1):
        found, drawing = cause.finding, None
        if room > 0 and cause.exhibit and any(cause.exhibit.rows) and found.severity != "note":
            drawing = draw(cause.exhibit, found.modules)
            room -= drawing.weight
        cards.append(
            Card(
                f"cause-{number}",
                cause,
                RULES[found.rule].effect if found.rule in RULES else None,
                _marked(found.expected, found.actual),
                _marked(found.actual, found.expected),
                drawing,
                cause.cases[: min(_MOST_CASES_ON_A_CARD, _CASES_ON_ALL_CARDS // len(shown))],
            )
        )
    return cards


def _marked(value: str | None, other: str | None) -> Marked | None:
    """Cut around the first character that differs, or around its byte in a row of hex."""
    if value is None:
        return None
    if other is None or other == value:
        return Marked(shorten(value, _SHOWN_AFTER), "", "")
    start = first_difference(value, other)
    end = start + 1
    for byte in re.finditer(r"\b[0-9A-F]{2}\b", value):
        if byte.start() <= start < byte.end():
            start, end = byte.span()
    before = value[:start] if start <= _SHOWN_BEFORE else "..." + value[:start][-_SHOWN_BEFORE:]
    return Marked(before, value[start:end], shorten(value[end:], _SHOWN_AFTER))
