"""Taking the margin and the magnification off rows of "0" and "1"."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from math import gcd

from qrconform.geometry import Box
from qrconform.model.loaded import Rows
from qrreference.symbologies import VERSION_OF_SIZE

LEGAL_SIZES = frozenset(VERSION_OF_SIZE) | {(width, height) for height, width in VERSION_OF_SIZE}
FINDER = ("1111111", "1000001", "1011101", "1011101", "1011101", "1000001", "1111111")
MOST_FINDER_FLAWS = 5
_REVERSE = str.maketrans("01", "10")
_FINDER_BITS = int("".join(FINDER), 2)


def has_legal_size(rows: Sequence[str]) -> bool:
    """Upright, or on its side."""
    return (len(rows), len(rows[0])) in LEGAL_SIZES


def finder_flaws(rows: Sequence[str]) -> int:
    """The wrong modules of the corner that is most like a finder pattern, in either polarity."""
    if min(len(rows), len(rows[0])) < 7:
        return 49
    ends = slice(7), slice(-7, None)
    corners = ("".join([row[side] for row in rows[end]]) for end in ends for side in ends)
    flaws = [(int(corner, 2) ^ _FINDER_BITS).bit_count() for corner in corners]
    return min(min(flaws), 49 - max(flaws))


def is_framed(rows: Rows) -> bool:
    """Whether the whole outline has one colour, as that of no symbol has."""
    colour = rows[0][0]
    return not (rows[0] + rows[-1]).strip(colour) and all(
        row[0] == row[-1] == colour for row in rows
    )


def has_separate_parts(rows: Rows) -> bool:
    """Timing patterns keep a symbol from having two blank lines in a row."""
    return any(
        line == following and len(set(line)) == 1
        for lines in (rows, transposed(rows))
        for line, following in pairwise(lines)
    )


def reversed_rows(rows: Rows) -> Rows:
    return tuple([row.translate(_REVERSE) for row in rows])


def rows_of(digits: str, width: int) -> Rows:
    return tuple([digits[at : at + width] for at in range(0, len(digits), width)])


def transposed(rows: Sequence[str]) -> Rows:
    joined, width = "".join(rows), len(rows[0])
    return tuple([joined[column::width] for column in range(width)])


def cropped(rows: Sequence[str], box: Box) -> Rows:
    return tuple([row[box.left : box.right] for row in rows[box.top : box.bottom]])


def content_box(rows: Sequence[str], background: str) -> Box | None:
    ink = "1" if background == "0" else "0"
    inked = [number for number, row in enumerate(rows) if ink in row]
    if not inked:
        return None
    left = min(rows[number].find(ink) for number in inked)
    right = max(rows[number].rfind(ink) for number in inked)
    return Box(left, inked[0], right + 1, inked[-1] + 1)


def without_margin(rows: Rows) -> Rows:
    """Blank lines are a margin only on opposite sides. On one side they are a wrong size."""
    while box := content_box(rows, background=rows[0][0]):
        whole = Box(0, 0, len(rows[0]), len(rows))
        beside = min(box.left, whole.right - box.right)
        above = min(box.top, whole.bottom - box.bottom)
        inner = cropped(rows, box)
        if not (beside and above):
            across = cropped(rows, Box(box.left, 0, box.right, whole.bottom)) if beside else rows
            down = rows[box.top : box.bottom] if above else across
            return down if has_legal_size(down) and not has_legal_size(rows) else rows
        # A faulty symbol may end in a blank line, which an even margin tells from the margin.
        evenly = cropped(rows, whole.grown(-min(beside, above)))
        if has_legal_size(evenly) and not has_legal_size(inner):
            return evenly
        rows = inner
    return rows


def without_magnification(rows: Rows) -> Rows:
    """Undo the drawing of each module as several equal rows or columns."""
    down, across = _repetition(rows), _repetition(transposed(rows))
    reduced = tuple([row[::across] for row in rows[::down]])
    return reduced if finder_flaws(reduced) <= MOST_FINDER_FLAWS else rows


def _repetition(lines: Rows) -> int:
    return gcd(*(len(list(equal)) for _, equal in groupby(lines)))
