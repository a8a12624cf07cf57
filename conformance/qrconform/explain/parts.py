"""What a walkthrough is made of. The terminal and the page show the same parts."""

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

GAP = "..."


class Facts(NamedTuple):
    values: dict[str, object]


class Table(NamedTuple):
    title: str
    headings: Sequence[str]
    styles: str
    """A letter for each column: "w" for words, "n" for numbers, "c" for code."""
    rows: Sequence[Sequence[object]]
    chosen: int | None = None
    """The place of the row that the encoder took."""

    def abridged(self, most_rows: int, most_characters: int) -> "Table":
        """Without the middle of the table and of each long cell. The chosen row always stays."""
        rows = [[abridge(str(cell), most_characters) for cell in row] for row in self.rows]
        if len(rows) <= most_rows or self.chosen is not None:
            return self._replace(rows=rows)
        head, tail = rows[: most_rows - 5], rows[-4:]
        title = f"{self.title} ({len(head) + len(tail)} of {len(rows)} rows)"
        return self._replace(title=title, rows=[*head, [GAP] * len(self.headings), *tail])


class Listing(NamedTuple):
    """A long value: a string of bits, or codewords in hex."""

    title: str
    value: str


class Fault(NamedTuple):
    """What an existing symbol has wrong at a step."""

    title: str
    lines: Sequence[str]


Part: TypeAlias = str | Facts | Table | Listing | Fault


class Step(NamedTuple):
    title: str
    parts: Sequence[Part]
    mark: str | None = None
    """Says that the step is wrong."""


def abridge(value: str, limit: int) -> str:
    """Both ends of a long value, cut between its words where it has any."""
    if len(value) <= limit:
        return value
    head, tail = value[: limit * 3 // 4], value[-(limit // 5) :]
    return f"{head.rsplit(' ', 1)[0]} {GAP} {tail.split(' ', 1)[-1]}"
