"""What a grid of two colours is: a symbol of a known size, something else, or neither."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from PIL.Image import Image
from PIL.ImageOps import invert

from qrconform.geometry import Box
from qrconform.sampling.arrays import Array, highest, places
from qrconform.sampling.grids import Grid
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.patterns import fixed_modules
from qrconform.sampling.scene import STEPS, Scene
from qrconform.zxing import other_codes
from qrreference.symbologies import VERSION_OF_SIZE

_RINGS = np.abs(np.mgrid[-4:5, -4:5]).max(axis=0)
_FINDER = _RINGS[1:-1, 1:-1] != 2
_BULLS_EYE = _RINGS % 2 == 0
_MOST_FINDER_FLAWS = 12
_MOST_FINDERS = 12
_BEYOND_CHANCE = 6
"""In standard deviations: how much better than random modules the fixed ones must agree."""
_BEYOND_A_CORNER = 11
"""More than one finder and the modules near it can give."""
_FEW_WRONG, _MOST_WRONG, _MOST_WRONG_BEYOND = 0.05, 0.2, 0.26
"""As shares of the fixed modules."""
_QR_SIDES = range(21, 178, 4)
_FINDER_AND_MORE = 80
"""Fixed modules. A finder with its separator has 64."""
_SHORTEST_SIDE, _FEWEST_MODULES = 5, 180
_LEAST_CLEAN = 0.8
_FEWEST_CHANGES = 0.2
"""Of colour from module to module. Masked data has 0.5, and blots in place of finders none."""
_FEWEST_CHEQUERED = 0.07
"""Among the squares of four that have both colours. Masked data has a seventh."""
_FEWEST_SINGLES = 0.33
"""Among the runs of one colour. Masked data has about half."""
_MINGLING_REACH, _LEAST_MINGLED = 3, 0.25
_ALIKE = 0.9
"""The share of modules in which two things must agree to count as the same."""
_SMALLEST_DITHER = 700
"""In modules. A smaller symbol may lack such squares by chance."""
_PLAIN, _LONGEST_BY_CHANCE = 0.94, 7
_FEWEST_PLAIN_LINES, _SHARE_OF_PLAIN_LINES = 3, 1 / 12
_LONGEST_PERIOD = 8
_AROUND_A_PATCH = 70
"""In modules. A bull's eye, or some columns of a PDF417, are a small part of their code."""


class Placing(NamedTuple):
    mesh: Mesh
    is_reversed: bool
    is_exact: bool
    """Whether all but a few of the fixed modules are right."""
    is_whole: bool
    """False if it may be a part of a larger symbol, whose corner is like a Micro QR."""


def symbols_in(grid: Grid) -> list[Placing]:
    """Each size and place at which the fixed patterns fit, the best first. No margin is needed."""
    fitting = {
        ((fixed - 2 * wrong) / fixed**0.5, box, is_reversed, wrong <= _FEW_WRONG * fixed)
        for finder, is_reversed in _finders(grid.dark)
        for box, fixed, wrong in _symbols_at(grid.dark != is_reversed, finder)
    }
    return [
        Placing(
            grid.mesh.part(box),
            is_reversed,
            is_exact and _reaches_its_sides(grid.part(box).dark != is_reversed),
            is_whole=(is_exact and agreement > _BEYOND_A_CORNER) or _ends_at(grid.dark, box),
        )
        for agreement, box, is_reversed, is_exact in sorted(fitting, reverse=True)
        if agreement > _BEYOND_CHANCE
    ]


def partly_hidden(grid: Grid) -> Placing | None:
    """A QR Code of which the patch is one side, with a finder. The rest is under something."""
    patch = _trimmed(grid)
    side, seen = max(patch.width, patch.height), grid.part(patch).dark
    if side not in _QR_SIDES or patch.width == patch.height:
        return None
    rows, columns, colours = _fixed_patterns(side, side)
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


def is_other_code(grid: Grid) -> bool:
    """By the fixed patterns of an Aztec code or a Data Matrix, whether or not it can be read."""
    return _has_bulls_eye(grid.dark) or _has_data_matrix_frame(grid)


def read_as_other_code(image: Image, mesh: Mesh) -> list[complex] | None:
    """The corners of a code that zxing-cpp reads there, once it is level and in full contrast."""
    scene, lattice = Scene(image, mesh, False, reach=1), mesh.lattice
    around = Box(0, 0, mesh.columns, mesh.rows).grown(_AROUND_A_PATCH)
    level = lattice.straighten(image, around, STEPS, round(scene.paper))
    middle = (scene.ink + scene.paper) / 2
    dark_on_light = level.point([255 * (grey > middle) for grey in range(256)])
    for shown in level, dark_on_light, invert(dark_on_light):
        for read in other_codes(shown):
            if Box.around(read.corners).holds(complex(*level.size) / 2):
                at = [each / STEPS + complex(around.left, around.top) for each in read.corners]
                return [lattice.point(each.real, each.imag) for each in at]
    return None


def look_of_a_symbol(image: Image, grid: Grid) -> Mesh | None:
    """The patch, if it is as large, as sharp and as random as a symbol."""
    box = _trimmed(grid)
    if min(box.width, box.height) < _SHORTEST_SIDE or box.width * box.height < _FEWEST_MODULES:
        return None
    mesh, dark, clean, _ = grid.part(box)
    if clean.mean() < _LEAST_CLEAN or not _is_random(dark):
        return None
    is_something_else = (
        _is_honeycomb(mesh)
        or _has_plain_lines(dark)
        or _repeats(dark)
        or _is_dithered(dark)
        or _is_ruled(image, mesh, dark)
    )
    return None if is_something_else else mesh


def _trimmed(grid: Grid) -> Box:
    """The patch without the lines of one colour around it."""
    box, before = grid.patch, None
    while box != before and min(box.width, box.height) > 2:
        before, dark = box, grid.part(box).dark
        left, top, right, bottom = (
            int(line.all() or not line.any())
            for line in (dark[:, 0], dark[0], dark[:, -1], dark[-1])
        )
        box = Box(box.left + left, box.top + top, box.right - right, box.bottom - bottom)
    return box


def _reaches_its_sides(ink: Array) -> bool:
    """A symbol that lacks a line does not."""
    return all(side.any() for side in (ink[0], ink[-1], ink[:, 0], ink[:, -1]))


def _ends_at(dark: Array, box: Box) -> bool:
    """Whether the line beyond each side has one colour."""
    around = np.pad(dark, 1, "edge")[box.top : box.bottom + 2, box.left : box.right + 2]
    lines = around[0, 1:-1], around[-1, 1:-1], around[1:-1, 0], around[1:-1, -1]
    return all(map(_is_plain, lines))


def _mismatches(dark: Array, pattern: Array) -> Array:
    """For each place of the pattern's top left corner."""
    return np.asarray((sliding_window_view(dark, pattern.shape) != pattern).sum(axis=(2, 3)))


def _finders(dark: Array) -> Iterator[tuple[Box, bool]]:
    """The best matches, and whether each is light on dark."""
    wrong = _mismatches(dark, _FINDER)
    flaws = np.minimum(wrong, _FINDER.size - wrong)
    for at in np.argsort(flaws, axis=None, kind="stable")[:_MOST_FINDERS].tolist():
        top, left = divmod(at, flaws.shape[1])
        if flaws[top, left] <= _MOST_FINDER_FLAWS:
            yield Box(0, 0, 7, 7).shifted(left, top), bool(wrong[top, left] > flaws[top, left])


def _symbols_at(ink: Array, finder: Box) -> Iterator[tuple[Box, int, int]]:
    """Each box with the finder in a corner, with its numbers of fixed and of wrong modules.

    Those beyond the finder must agree too, since they are few in a Micro QR.
    """
    for down, across, is_transposed in product((1, -1), (1, -1), (False, True)):
        left = finder.left if across > 0 else finder.right - 1
        top = finder.top if down > 0 else finder.bottom - 1
        seen = ink[top::down, left::across]
        seen = seen.T if is_transposed else seen
        for height, width in VERSION_OF_SIZE:
            if height <= seen.shape[0] and width <= seen.shape[1]:
                rows, columns, colours = _fixed_patterns(height, width)
                is_wrong = seen[rows, columns] != colours
                wrong = int(np.count_nonzero(is_wrong))
                if wrong > _MOST_WRONG * len(colours):
                    continue
                if is_wrong[np.maximum(rows, columns) > 7].mean() > _MOST_WRONG_BEYOND:
                    continue
                box = Box(0, 0, height, width) if is_transposed else Box(0, 0, width, height)
                box = box.shifted(
                    left - (box.width - 1) * (across < 0), top - (box.height - 1) * (down < 0)
                )
                yield box, len(colours), wrong


@cache
def _fixed_patterns(height: int, width: int) -> tuple[Array, Array, Array]:
    """The rows, the columns and the colours of the fixed modules."""
    version = VERSION_OF_SIZE[height, width]
    is_fixed, dark = (
        np.array([list(row) for row in version.grid.rows(each)]) == "1"
        for each in fixed_modules(version)
    )
    rows, columns = np.nonzero(is_fixed)
    return rows, columns, dark[is_fixed]


def _has_bulls_eye(dark: Array) -> bool:
    """Reversed, a finder differs from it only in its centre, and in the ring around that."""
    wrong = _mismatches(dark, _BULLS_EYE)
    return bool(wrong.min() == 0 or wrong.max() == _BULLS_EYE.size)


def _has_data_matrix_frame(grid: Grid) -> bool:
    """Two sides alternate from end to end, and the two that face them are solid."""
    box = _trimmed(grid)
    _, dark, clean, _ = grid.part(box)
    if min(dark.shape) <= _SHORTEST_SIDE or clean.mean() < _ALIKE or not _is_random(dark):
        return False
    framed = grid.part(box.grown(1)).dark
    # A solid side has been trimmed away, unless it has a flaw.
    return all(
        any(
            _alternates(lines[1]) and not _alternates(lines[-2]) and any(map(_is_plain, lines[-2:]))
            for lines in (inner, inner[::-1])
        )
        for inner in (framed[:, 1:-1], framed.T[:, 1:-1])
    )


def _alternates(line: Array) -> bool:
    return bool(np.diff(line).mean() >= _ALIKE)


def _is_plain(line: Array) -> bool:
    return bool(max(line.mean(), 1 - line.mean()) > _ALIKE)


def _is_honeycomb(mesh: Mesh) -> bool:
    """As a MaxiCode is: the six nearest modules are equally far away."""
    _, across, down = mesh.lattice
    distances = abs(across), abs(down), min(abs(across + down), abs(across - down))
    return min(distances) > 0.85 * max(distances)


def _has_plain_lines(dark: Array) -> bool:
    """As the bars of PDF417 and of stacked bar codes make, or the rules of a table, or leading."""
    for lines in dark, dark.T:
        shares = lines.mean(axis=1)
        plain = np.count_nonzero(np.abs(shares - 0.5) > _PLAIN / 2)
        # Where two codewords of a stacked code meet, a light line lies beside a dark one.
        has_joint = lines.shape[1] > _LONGEST_BY_CHANCE and np.abs(np.diff(shares)).max() == 1
        if has_joint or plain >= max(_FEWEST_PLAIN_LINES, _SHARE_OF_PLAIN_LINES * len(lines)):
            return True
    return False


def _repeats(dark: Array) -> bool:
    """As a chequerboard, a weave or an ordered dither does."""
    return any(
        (lines[shift:] == lines[:-shift]).mean() > _ALIKE
        for lines in (dark, dark.T)
        for shift in range(2, min(_LONGEST_PERIOD, len(lines) // 2) + 1)
    )


def _is_random(dark: Array) -> bool:
    """As masked data is. The pixels of bars, strokes and dots come in longer runs."""
    for lines in dark, dark.T:
        changes = np.diff(lines, axis=0)
        singles = changes[1:] & changes[:-1]
        if changes.mean() < _FEWEST_CHANGES or singles.mean() < _FEWEST_SINGLES * changes.mean():
            return False
    solid, blank, chequered = _squares_of_four(dark)
    mixed = ~(solid | blank)
    return bool(solid.any() and blank.any() and chequered.sum() >= _FEWEST_CHEQUERED * mixed.sum())


def _is_dithered(dark: Array) -> bool:
    """The dots of the rarer colour keep apart, so solid and blank squares are never close."""
    if dark.size < _SMALLEST_DITHER:
        return False
    solid, blank, _ = _squares_of_four(dark)
    mingled = highest(solid, _MINGLING_REACH) & highest(blank, _MINGLING_REACH)
    return bool(mingled.mean() < _LEAST_MINGLED)


def _squares_of_four(dark: Array) -> tuple[Array, Array, Array]:
    """Where two by two modules are all dark, all light, or chequered."""
    first, second, third, fourth = dark[:-1, :-1], dark[:-1, 1:], dark[1:, :-1], dark[1:, 1:]
    diagonals = (first == fourth) & (second == third)
    return diagonals & first & second, diagonals & ~(first | second), diagonals & (first != second)


def _is_ruled(image: Image, mesh: Mesh, dark: Array) -> bool:
    """Whether dark lines part the light cells, as in a table or a crossword."""
    scene = Scene(image, mesh, False, reach=1)
    seams = places(np.arange(1, mesh.columns), np.arange(mesh.rows) + 0.5)
    greys = scene.greys_at(mesh.points(seams[~dark[:, 1:] & ~dark[:, :-1]]))
    return bool(greys.mean() < scene.paper - scene.span / 4)
