"""Short, safe phrases for messages. Text from users and encoders passes through here."""

import re
from collections.abc import Iterable, Sequence

_NAMED_ESCAPES = {"\n": "\\n", "\r": "\\r", "\t": "\\t"}
# GitHub obeys a line that starts with ::, and it, Azure and TeamCity obey the others anywhere.
_CI_COMMAND = re.compile(r"(?:^|\r)[^\S\r\n]*:(?=:)|##(?:vso|teamcity)?\[", re.I | re.M)


def printable(text: str, keep: str = "") -> str:
    """Escape whatever a terminal would obey or hide, except the characters in `keep`."""
    if text.isprintable():
        return text
    return "".join(each if each.isprintable() or each in keep else _escape(each) for each in text)


def _escape(character: str) -> str:
    code = ord(character)
    digits = (
        f"x{code:02x}" if code < 0x100 else f"u{code:04x}" if code < 0x10000 else f"U{code:08x}"
    )
    return _NAMED_ESCAPES.get(character, "\\" + digits)


def inert(lines: str, is_markup: bool = False) -> str:
    """The lines with nothing that a CI runner would obey, if they came to stand in a job's log.

    One character of each command is escaped, in a way that means the same in a JSON string, or
    with `is_markup` in XML and HTML.
    """
    escape = "&#{};" if is_markup else "\\u{:04x}"
    if "::" not in lines and "##" not in lines:
        return lines
    return _CI_COMMAND.sub(lambda found: found[0][:-1] + escape.format(ord(found[0][-1])), lines)


def shorten(text: str, limit: int) -> str:
    return text if len(text) <= limit else text[: limit - 3] + "..."


def quote(text: str, limit: int = 40) -> str:
    shown = printable(text[:limit].replace("\\", "\\\\").replace('"', '\\"'))
    return f'"{shown}"' if len(text) <= limit else f'"{shown}..." ({len(text)} characters)'


def hex_bytes(data: bytes, limit: int | None = None) -> str:
    cut = limit is not None and len(data) > limit
    return data[:limit].hex(" ").upper() + (" ..." if cut else "")


def count(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def listed(items: Iterable[object], conjunction: str = "and") -> str:
    *head, last = [str(item) for item in items] or ["none"]
    return f"{', '.join(head)} {conjunction} {last}" if head else last


def ranges(values: Iterable[int | str], order: Sequence[int | str] | None = None) -> str:
    """Such as "1-3, 7". With `order`, neighbours in that sequence form a range."""
    wanted = set(values)
    if order is None:
        numbers = [value for value in wanted if isinstance(value, int)]
        order = range(min(numbers, default=0), max(numbers, default=0) + 1)
    spans: list[list[int | str]] = [[]]
    for value in order:
        if value in wanted:
            spans[-1].append(value)
        elif spans[-1]:
            spans.append([])
    return ", ".join(
        f"{span[0]}-{span[-1]}" if len(span) > 2 else ", ".join(map(str, span))
        for span in spans
        if span
    )
