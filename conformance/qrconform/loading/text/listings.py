"""Matrices in brackets: JSON, and lists as Python, NumPy and C print them."""

import json
import re

from qrconform.errors import UnreadableError
from qrconform.loading.text.digits import digits_of

_KEYS = ("matrix", "rows", "modules")
_INNERMOST = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_QUOTED = re.compile(r"""'([^'\n]*)'|"([^"\n]*)\"""")
_NESTED = re.compile(r"""[\[({]\s*[\[({'"]""")


def read_listing(text: str) -> object | None:
    """The rows, or None if the text is no listing."""
    if text.lstrip().startswith(("[", "{")):
        try:
            return _rows_in(json.loads(text))
        except RecursionError:
            raise UnreadableError("the JSON is nested too deeply to be a matrix") from None
        except ValueError:
            pass
    if "\x1b" in text or not _NESTED.search(text):
        return None
    groups = _INNERMOST.findall(text)
    rows = _printed_rows(groups)
    if sum(map(text.count, "[({")) != sum(map(text.count, "])}")) and (rows or not groups):
        raise UnreadableError("a bracket is not closed: the listing is cut off or damaged")
    return rows


def _rows_in(document: object) -> object:
    if not isinstance(document, dict):
        return document
    for key in _KEYS:
        if isinstance(document.get(key), list):
            return document[key]
    raise UnreadableError('the JSON object has no list named "matrix" or "rows"')


def _printed_rows(groups: list[str]) -> list[str] | None:
    if len(groups) == 1:
        strings = [single or double for single, double in _QUOTED.findall(groups[0])]
        return strings if len(strings) > 1 else None
    rows = [digits_of(group) for group in groups]
    found = [place for place, row in enumerate(rows) if row and len(row) > 1]
    if len(found) < 2:
        return None
    # Brackets before the first row are a title or a declaration, unless they are as long as a row.
    shortest = min(len(groups[place]) for place in found)
    for place, group in enumerate(groups):
        if not rows[place] and (found[0] < place < found[-1] or len(group) >= shortest):
            raise UnreadableError(f"list {place + 1} holds something other than 0 and 1")
    return [row for row in rows[found[0] : found[-1] + 1] if row]
