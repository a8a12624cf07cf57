"""A last pass after Hypothesis, which shrinks the draws behind a text and not the text itself."""

from collections.abc import Callable, Iterator
from typing import Any

Fields = dict[str, Any]


def trim(
    fields: Fields,
    still_fails: Callable[[Fields], bool],
    candidates: Callable[[Fields], Iterator[Fields]],
) -> Fields:
    while smaller := next(filter(still_fails, candidates(fields)), None):
        fields = smaller
    return fields


def simpler(fields: Fields) -> Iterator[Fields]:
    """For an encoder's request."""
    for pin in "version", "mask", "mode", "eci", "fnc1", "parts":
        if pin in fields:
            yield {name: value for name, value in fields.items() if name != pin}
    yield from shorter(fields, fields.get("parts", 1))
    if (text := fields.get("text", "")).strip("0aA"):
        yield from (fields | {"text": plain * len(text)} for plain in "0aA")


def shorter(fields: Fields, fewest: int = 1) -> Iterator[Fields]:
    """With a stretch of the `text` or `data` left out, the longest stretches first."""
    name, unit = ("text", 1) if "text" in fields else ("data", 2)
    content = fields.get(name, "")
    length = len(content) // unit
    cut = length // 2
    while cut:
        # Any stretch of a short payload may go, but only the ends of a long one.
        starts = range(0, length - cut + 1, cut) if length <= 8 * cut else (length - cut, 0)
        for start in starts if length - cut >= fewest else ():
            yield fields | {name: content[: start * unit] + content[(start + cut) * unit :]}
        cut //= 2
