"""One card for each cause, within limits that keep the page small whatever the result."""

import base64
import re
from collections.abc import Sequence
from typing import NamedTuple

from qrconform.model.findings import first_difference
from qrconform.model.results import Cause
from qrconform.model.rules import RULES
from qrconform.reports.html.drawing import Drawing, draw, is_drawable
from qrconform.reports.phrases import measuring, picture_name
from qrconform.system.files import MEGABYTE
from qrconform.wording import shorten

_MOST_CARDS = 100
_MOST_CASES_ON_A_CARD = 25
_ROOM_FOR_DRAWINGS = 2 * MEGABYTE
_SHOWN_BEFORE, _SHOWN_AFTER = 30, 200
# A byte in hex, or an escaped character.
_UNITS = re.compile(r"\b[0-9A-F]{2}\b|\\x[0-9a-f]{2}")
_BITS = re.compile("[01]{3,}")


class Marked(NamedTuple):
    before: str
    difference: str
    after: str


class Download(NamedTuple):
    name: str
    address: str


class Card(NamedTuple):
    anchor: str
    cause: Cause
    effect: str | None
    expected: Marked | None
    actual: Marked | None
    drawing: Drawing | None
    picture: Download | None
    cases: Sequence[str]
    """Those that are listed."""
    measuring: str | None


def cards_for(causes: Sequence[Cause]) -> list[Card]:
    """The first causes get their cards, and their drawings, first."""
    room = _ROOM_FOR_DRAWINGS
    cards = []
    for number, cause in enumerate(causes[:_MOST_CARDS], 1):
        found, drawing = cause.finding, None
        if room > 0 and cause.exhibit and is_drawable(cause.exhibit) and found.severity != "note":
            drawing = draw(cause.exhibit, found.modules)
            room -= drawing.weight
        picture = _download(cause) if drawing or room > 0 else None
        room -= len(picture.address) if picture else 0
        cards.append(
            Card(
                f"cause-{number}",
                cause,
                RULES[found.rule].effect if found.rule in RULES else None,
                _marked(found.expected, found.actual, found.where),
                _marked(found.actual, found.expected, found.where),
                drawing,
                picture,
                cause.cases[:_MOST_CASES_ON_A_CARD],
                measuring(cause.measuring) if cause.measuring else None,
            )
        )
    return cards


def _download(cause: Cause) -> Download | None:
    if cause.exhibit is None or cause.exhibit.picture is None:
        return None
    content = base64.b64encode(cause.exhibit.picture).decode()
    return Download(f"{picture_name(cause)}.png", f"data:image/png;base64,{content}")


def _marked(value: str | None, other: str | None, where: str | None) -> Marked | None:
    """Cut around the first character that differs, or around the unit that it is part of."""
    if value is None:
        return None
    # Only sequences have a first difference; a phrase such as "at most 116 bits" has none.
    if other is None or other == value or not (where or _BITS.fullmatch(value + other)):
        return Marked(shorten(value, _SHOWN_AFTER), "", "")
    start = first_difference(value, other)
    end = start + 1
    for unit in _UNITS.finditer(value):
        if unit.start() <= start < unit.end():
            start, end = unit.span()
    before = value[:start] if start <= _SHOWN_BEFORE else "..." + value[:start][-_SHOWN_BEFORE:]
    return Marked(before, value[start:end], shorten(value[end:], _SHOWN_AFTER))
