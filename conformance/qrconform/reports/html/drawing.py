"""A faulty symbol beside the expected one, with the wrong modules marked."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from qrconform.model.results import Exhibit
from qrconform.reports.html.svg import Position, modules_path, outline_path, tour_path

_MARGIN = 4
_CLOSE_UP = 21
_LARGEST_LEGIBLE = 45
_LARGEST_DRAWN = 300


class Window(NamedTuple):
    """An SVG view box."""

    x: int
    y: int
    width: int
    height: int


class Drawing(NamedTuple):
    whole: Window
    close_up: Window | None
    """Around the first wrong module of a symbol that is too large to show single modules well."""
    wrong: int
    actual: str
    expected: str | None
    wrongly_dark: str
    wrongly_light: str
    outline: str
    measured_path: str | None = None
    zigzag: str | None = None
    """Through the same bits as the measured path."""
    unmeasured: str | None = None
    """Only for a measured mask: where it is not known."""

    @property
    def weight(self) -> int:
        return sum(len(part) for part in self if isinstance(part, str))


def is_drawable(exhibit: Exhibit) -> bool:
    """What has the size of no version may be empty, ragged or huge."""
    widths = set(map(len, exhibit.rows))
    return len(widths) == 1 and all(0 < n <= _LARGEST_DRAWN for n in (len(exhibit.rows), *widths))


def draw(exhibit: Exhibit, blamed: Collection[Position]) -> Drawing:
    """Marks where the two symbols differ, or else the modules that the finding blames."""
    rows, expected = exhibit.rows, exhibit.expected
    height, width = len(rows), len(rows[0])
    wrong = _differences(rows, expected) or {
        (row, column) for row, column in blamed if 0 <= row < height and 0 <= column < width
    }
    if exhibit.paths:
        wrong = set()
    elif measured := exhibit.measured:
        wrong = {(row, column) for row, column in wrong if measured[row][column] == "1"}
    marked = [
        [module if (row, column) in wrong else None for column, module in enumerate(modules)]
        for row, modules in enumerate(rows)
    ]

    def wrongly(colour: str) -> str:
        return modules_path(["".join("01"[each == colour] for each in row) for row in marked])

    close_up = None
    if wrong and max(height, width) > _LARGEST_LEGIBLE:
        close_up = _around(min(wrong & set(blamed) or wrong), height, width)
    return Drawing(
        Window(-_MARGIN, -_MARGIN, width + 2 * _MARGIN, height + 2 * _MARGIN),
        close_up,
        len(wrong),
        modules_path(rows),
        modules_path(expected) if expected and _same_shape(rows, expected) else None,
        wrongly("1"),
        wrongly("0"),
        outline_path([[each and "wrong" for each in row] for row in marked]),
        exhibit.paths and tour_path(exhibit.paths[0]),
        exhibit.paths and tour_path(exhibit.paths[1]),
        None if exhibit.measured is None else modules_path(_complement(exhibit.measured)),
    )


def _complement(rows: Sequence[str]) -> list[str]:
    return [row.translate(str.maketrans("01", "10")) for row in rows]


def _same_shape(rows: Sequence[str], others: Sequence[str]) -> bool:
    return list(map(len, rows)) == list(map(len, others))


def _differences(rows: Sequence[str], expected: Sequence[str] | None) -> set[Position]:
    if expected is None or not _same_shape(rows, expected):
        return set()
    return {
        (row, column)
        for row, pair in enumerate(zip(rows, expected, strict=True))
        for column, (one, other) in enumerate(zip(*pair, strict=True))
        if one != other
    }


def _around(centre: Position, height: int, width: int) -> Window:
    """It may reach one module into the quiet zone, so that marks on the edge show whole."""

    def span(middle: int, size: int) -> tuple[int, int]:
        length = min(_CLOSE_UP, size + 2)
        return max(-1, min(middle - length // 2, size + 1 - length)), length

    (y, rows), (x, columns) = span(centre[0], height), span(centre[1], width)
    return Window(x, y, columns, rows)
