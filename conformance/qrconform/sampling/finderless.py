"""Symbols that have lost their finders, found on a grid by all their other fixed modules."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from random import Random

import numpy as np

from qrconform.geometry import Box
from qrconform.sampling.arrays import Array
from qrconform.sampling.grids import RIM, Grid
from qrconform.sampling.kinds import QR_SIDES
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.placings import fixed_patterns
from qrconform.sampling.randomness import surprise
from qrreference.symbologies import VERSION_OF_SIZE

_FEWEST_FIXED = 33
"""As M4 has. Fewer would fit a large texture somewhere."""
_LEAST_SURPRISE = 0.78
"""The dots of a halftone can have the very lines of a small symbol, but not its data."""


def without_finders(grid: Grid) -> Iterator[Mesh]:
    """Each place at which those modules of a version are clean and right. No margin is needed."""
    # A blot in place of a finder may reach beyond the rim.
    shown = np.pad(np.where(grid.dark, 1, -1) * grid.clean, RIM)
    for is_transposed, down, across, sign in product((False, True), (1, -1), (1, -1), (1, -1)):
        seen = sign * (shown.T if is_transposed else shown)[::down, ::across]
        for box in _exact_matches(seen):
            if down < 0:
                box = box.shifted(0, len(seen) - box.top - box.bottom)
            if across < 0:
                box = box.shifted(len(seen.T) - box.left - box.right, 0)
            if is_transposed:
                box = Box(box.top, box.left, box.bottom, box.right)
            yield grid.mesh.part(box.shifted(-RIM, -RIM))


def _exact_matches(seen: Array) -> Iterator[Box]:
    """Ink is 1 and paper -1. A set of places is an integer, so that all are tried at once."""
    rows, columns = seen.shape
    ink, paper = (
        int.from_bytes(np.packbits(seen == sign, bitorder="little").tobytes(), "little")
        for sign in (1, -1)
    )
    for height, width in VERSION_OF_SIZE:
        if height > rows or width > columns:
            continue
        modules, places = _beyond_the_finders(height, width), -1
        for row, column, is_dark in modules:
            places &= (ink if is_dark else paper) >> row * columns + column
            if not places:
                break
        if places and len(modules) >= _FEWEST_FIXED:
            top, left = divmod(places.bit_length() - 1, columns)
            box = Box(left, top, left + width, top + height)
            if box.right <= columns and box.bottom <= rows and _has_data(seen, box):
                yield box


def _has_data(seen: Array, box: Box) -> bool:
    ink = seen[box.top : box.bottom, box.left : box.right] > 0
    for top, left in _finder_corners(box.height, box.width):
        ink[top : top + 7, left : left + 7] = False
    return surprise(ink) >= _LEAST_SURPRISE


def _finder_corners(height: int, width: int) -> list[tuple[int, int]]:
    has_three = height == width and width in QR_SIDES
    return [(0, 0), (0, width - 7), (height - 7, 0)] if has_three else [(0, 0)]


@cache
def _beyond_the_finders(height: int, width: int) -> list[tuple[int, int, bool]]:
    """The fixed modules: row, column and colour. Their order is scattered, to fail early."""
    corners = _finder_corners(height, width)
    modules = [
        (row, column, is_dark)
        for row, column, is_dark in zip(
            *(a.tolist() for a in fixed_patterns(height, width)), strict=True
        )
        if not any(0 <= row - top < 7 and 0 <= column - left < 7 for top, left in corners)
    ]
    Random(0).shuffle(modules)
    return modules
