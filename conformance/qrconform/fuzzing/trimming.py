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
    name, unit = ("text", 1) if "text" in fields else ("data", 2)
    content = fields.get(name, "")
    length, fewest = len(content) // unit, fields.get("parts", 1)
    cut = length // 2
    while cut:
        # Any stretch of a short payload may go, but only the ends of a long one.
        starts = range(0, length - cut + 1, cut) if length <= 8 * cut else (length - cut, 0)
        for start in starts if length - cut >= fewest else ():
            yield fields | {name: content[: start * unit] + content[(start + cut) * unit :]}
        cut //= 2
    if name == "text" and content.strip("0aA"):
        yield from (fields | {name: plain * length} for plain in "0aA")
