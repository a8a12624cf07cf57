"""Where on a grid of two colours a symbol lies, and which size it has, by its fixed patterns."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from qrconform.geometry import Box
from qrconform.sampling.arrays import Array, mismatches
from qrconform.sampling.grids import Grid
from qrconform.sampling.kinds import FINDER, QR_SIDES, has_plain_lines, is_plain
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.patterns import fixed_modules
from qrconform.sampling.randomness import lacks_data
from qrreference.symbologies import VERSION_OF_SIZE

_MOST_FINDER_FLAWS = 12
_MOST_FINDERS = 12
_BEYOND_CHANCE = 6
"""In standard deviations: how much better than random modules the fixed ones must agree."""
_BEYOND_A_CORNER = 11
"""More than one finder and the modules near it can give."""
_FEW_WRONG, _MOST_WRONG, _MOST_WRONG_BEYOND = 0.05, 0.2, 0.26
"""As shares of the fixed modules."""
_FINDER_AND_MORE = 80
"""Fixed modules. A finder with its separator has 64."""


class Placing(NamedTuple):
    mesh: Mesh
    is_reversed: bool
    is_exact: bool
    """Whether all but a few of the fixed modules are right."""
    is_whole: bool
    """False if it may be a part of a larger symbol, whose corner is like a Micro QR."""


def placings_on(grid: Grid) -> list[Placing]:
    """Each size and place at which the fixed patterns fit, the best first. No margin is needed."""
    fitting = {
        ((fixed - 2 * wrong) / fixed**0.5, box, is_reversed, wrong / fixed)
        for finder, is_reversed in _finders(grid.dark)
        for box, fixed, wrong in _symbols_at(grid.dark != is_reversed, finder)
    }
    placings = []
    for agreement, box, is_reversed, share_wrong in sorted(fitting, reverse=True):
        mesh, dark, *_ = grid.part(box)
        is_exact = share_wrong <= _FEW_WRONG and _reaches_its_sides(dark != is_reversed)
        if agreement > _BEYOND_CHANCE and (
            is_exact or not (has_plain_lines(dark) or lacks_data(dark))
        ):
            # One plain line may be a separator, with the rest of a larger symbol behind it.
            ends = _ends_at(grid.dark, box, lines=2 if share_wrong else 1)
            is_whole = ends or (is_exact and agreement > _BEYOND_A_CORNER)
            placings.append(Placing(mesh, is_reversed, is_exact, is_whole))
    return placings


def partly_hidden(grid: Grid) -> Placing | None:
    """A QR Code of which the patch is one side, with a finder. The rest is under something."""
    patch = grid.trimmed()
    side, seen = max(patch.width, patch.height), grid.part(patch).dark
    if side not in QR_SIDES or patch.width == patch.height:
        return None
    rows, columns, colours = fixed_patterns(side, side)
    expected = np.zeros((side, side), int)
    expected[rows, columns] = np.where(colours, 1, -1)
    for turns, is_at_end, is_reversed in product(range(4), (False, True), (False, True)):
        left, top = (is_at_end * (side - length) for length in (patch.width, patch.height))
        shown = np.rot90(expected, turns)[top : top + patch.height, left : left + patch.width]
        fixed, wrong = np.count_nonzero(shown), (shown * np.where(seen != is_reversed, 1, -1) < 0)
        if fixed >= _FINDER_AND_MORE and wrong.sum() <= _FEW_WRONG * fixed / 2:
            box = Box(0, 0, side, side).shifted(patch.left - left, patch.top - top)
            return Placing(grid.mesh.part(box), is_reversed, is_exact=False, is_whole=True)
    return None


def _reaches_its_sides(ink: Array) -> bool:
    """A symbol that lacks a line does not."""
    return all(side.any() for side in (ink[0], ink[-1], ink[:, 0], ink[:, -1]))


def _ends_at(dark: Array, box: Box, lines: int) -> bool:
    """Whether each of so many lines beyond each side has one colour."""
    left, top, right, bottom = box
    around = np.pad(dark, lines, "edge")[top : bottom + 2 * lines, left : right + 2 * lines]
    return all(
        is_plain(side[at, lines:-lines])
        for side in (around, around.T)
        for at in range(-lines, lines)
    )


def _finders(dark: Array) -> Iterator[tuple[Box, bool]]:
    """The best matches, and whether each is light on dark."""
    wrong = mismatches(dark, FINDER)
    flaws = np.minimum(wrong, FINDER.size - wrong)
    for at in np.argsort(flaws, axis=None, kind="stable")[:_MOST_FINDERS].tolist():
        top, left = divmod(at, flaws.shape[1])
        if flaws[top, left] <= _MOST_FINDER_FLAWS:
            yield Box(0, 0, 7, 7).shifted(left, top), bool(wrong[top, left] > flaws[top, left])


def _symbols_at(ink: Array, finder: Box) -> Iterator[tuple[Box, int, int]]:
    """Each box with the finder in a corner, with its numbers of fixed and of wrong modules.

    Those beyond the finder must agree too, since they are few in a Micro QR.
    """
    # A ring without a core is a letter, unless all else is right.
    left, top, right, bottom = finder.grown(-2)
    most_wrong_beyond = _MOST_WRONG_BEYOND if ink[top:bottom, left:right].mean() > 0.5 else 0
    for down, across, is_transposed in product((1, -1), (1, -1), (False, True)):
        left = finder.left if across > 0 else finder.right - 1
        top = finder.top if down > 0 else finder.bottom - 1
        seen = ink[top::down, left::across]
        seen = seen.T if is_transposed else seen
        for height, width in VERSION_OF_SIZE:
            if height <= seen.shape[0] and width <= seen.shape[1]:
                rows, columns, colours = fixed_patterns(height, width)
                is_wrong = seen[rows, columns] != colours
                wrong = int(np.count_nonzero(is_wrong))
                if wrong > _MOST_WRONG * len(colours):
                    continue
                if is_wrong[np.maximum(rows, columns) > 7].mean() > most_wrong_beyond:
                    continue
                box = Box(0, 0, height, width) if is_transposed else Box(0, 0, width, height)
                box = box.shifted(
                    left - (box.width - 1) * (across < 0), top - (box.height - 1) * (down < 0)
                )
                yield box, len(colours), wrong


@cache
def fixed_patterns(height: int, width: int) -> tuple[Array, Array, Array]:
    """The rows, the columns and the colours of the fixed modules."""
    version = VERSION_OF_SIZE[height, width]
    is_fixed, dark = (
        np.array([list(row) for row in version.grid.rows(each)]) == "1"
        for each in fixed_modules(version)
    )
    rows, columns = np.nonzero(is_fixed)
    return rows, columns, dark[is_fixed]
