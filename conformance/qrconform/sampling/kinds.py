"""What a grid without a symbol's patterns is: another code, a texture, or a possible symbol."""

import numpy as np
from PIL.Image import Image
from PIL.ImageOps import invert

from qrconform.geometry import Box
from qrconform.sampling.arrays import Array, mismatches, places
from qrconform.sampling.grids import RIM, Grid
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.randomness import (
    has_a_random_part,
    is_dithered,
    is_random,
    lacks_data,
    surprise,
)
from qrconform.sampling.scene import STEPS, Scene
from qrconform.zxing import other_codes

FINDER = np.abs(np.mgrid[-3:4, -3:4]).max(axis=0) != 2
_BULLS_EYE = np.abs(np.mgrid[-4:5, -4:5]).max(axis=0) % 2 == 0
QR_SIDES = range(21, 178, 4)
_SHORTEST_SIDE, _FEWEST_MODULES = 5, 180
_LEAST_CLEAN = 0.8
_ALIKE = 0.9
"""The share of modules in which two things must agree to count as the same."""
_PLAIN = 0.94
_LOWEST_SYMBOL = 7
"""In modules. Its columns are often plain by chance."""
_SHORTEST_BARS = 12
_FEWEST_PLAIN_LINES, _SHARE_OF_PLAIN_LINES = 3, 1 / 12
_ALL_BUT_EQUAL = 0.92
_SHORTEST_LEADING = 18
_FAINTEST_RULE = 0.12
"""As a share of the contrast. A thin rule is faint at the size at which cells are sampled."""
_LONGEST_PERIOD = 8
_SURPRISE_OF_SURE_DATA = 0.88
_AROUND_A_PATCH = 70
"""In modules. A bull's eye, or some columns of a PDF417, are a small part of their code."""


def is_other_code(grid: Grid) -> bool:
    """By the fixed patterns of an Aztec code or a Data Matrix, whether or not it can be read."""
    return _shows(grid.dark, _BULLS_EYE) or _has_data_matrix_frame(grid)


def read_as_other_code(image: Image, mesh: Mesh) -> list[complex] | None:
    """The corners of a code that zxing-cpp reads there, once it is level and in full contrast."""
    mesh = mesh.as_it_lies()  # It does not read every code in a mirror.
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
    box = grid.trimmed()
    if min(box.width, box.height) < _SHORTEST_SIDE or box.width * box.height < _FEWEST_MODULES:
        return None
    mesh, dark, clean, _ = grid.part(box)
    if clean.mean() < _LEAST_CLEAN:
        return None
    if _has_a_qr_size(dark) and _has_timing_patterns(dark) and not lacks_data(dark):
        return mesh
    # Blots in place of the patterns make plain lines and bars, but leave the size and the data.
    if _has_a_qr_size(dark, lacking=2) and surprise(dark) >= _SURPRISE_OF_SURE_DATA:
        return None if _is_ruled(image, mesh, dark) else mesh
    if not has_a_random_part(dark):
        return None
    is_something_else = (
        _is_honeycomb(mesh)
        or has_plain_lines(dark)
        or _has_leading(dark)
        or _has_bars(dark)
        or _repeats(dark)
        or is_dithered(dark)
        or _is_ruled(image, mesh, dark)
    )
    return None if is_something_else and not has_a_finder(grid) else mesh


def has_a_finder(grid: Grid) -> bool:
    return _shows(grid.dark, FINDER)


def _shows(dark: Array, pattern: Array) -> bool:
    """Exactly, in either polarity."""
    wrong = mismatches(dark, pattern)
    return bool(wrong.min() == 0 or wrong.max() == pattern.size)


def _has_data_matrix_frame(grid: Grid) -> bool:
    """Two sides alternate from end to end, and the two that face them are solid."""
    box = grid.trimmed()
    _, dark, clean, _ = grid.part(box)
    if min(dark.shape) <= _SHORTEST_SIDE or clean.mean() < _ALIKE or not is_random(dark):
        return False
    framed = grid.part(box.grown(1)).dark
    # A solid side has been trimmed away, unless it has a flaw.
    return all(
        any(
            _alternates(lines[1])
            and not np.diff(lines[-2]).all()
            and any(map(is_plain, lines[-2:]))
            for lines in (inner, inner[::-1])
        )
        for inner in (framed[:, 1:-1], framed.T[:, 1:-1])
    )


def _has_a_qr_size(dark: Array, lacking: int = 0) -> bool:
    """So many lines may have been plain, and taken for the margin."""
    return max(dark.shape) in QR_SIDES and min(dark.shape) >= max(dark.shape) - lacking


def _has_timing_patterns(dark: Array) -> bool:
    """Of a QR Code. They give away one that is mostly padding, and so far from random."""
    return all(
        any(
            _alternates(each[6, 7:-7]) and not _alternates(each[5]) for each in (lines, lines[::-1])
        )
        for lines in (dark, dark.T)
    )


def _alternates(line: Array) -> bool:
    return bool(np.diff(line).mean() >= _ALIKE)


def is_plain(line: Array) -> bool:
    return bool(max(line.mean(), 1 - line.mean()) > _ALIKE)


def _is_honeycomb(mesh: Mesh) -> bool:
    """As a MaxiCode is: the six nearest modules are equally far away."""
    _, across, down = mesh.lattice
    distances = abs(across), abs(down), min(abs(across + down), abs(across - down))
    return min(distances) > _ALL_BUT_EQUAL * max(distances)


def has_plain_lines(dark: Array) -> bool:
    """As the bars of PDF417 and of stacked bar codes make, or the rules of a table, or leading."""
    for lines in dark, dark.T:
        shares = lines.mean(axis=1)
        plain = np.count_nonzero(np.abs(shares - 0.5) > _PLAIN / 2)
        is_short = lines.shape[1] == _LOWEST_SYMBOL
        enough = max(
            _FEWEST_PLAIN_LINES * (2 if is_short else 1), _SHARE_OF_PLAIN_LINES * len(lines)
        )
        # Where two codewords of a stacked code meet, a light line lies beside a dark one.
        if plain >= enough or (not is_short and np.abs(np.diff(shares)).max() == 1):
            return True
    return False


def _has_leading(dark: Array) -> bool:
    """One long blank line, as between two lines of lettering. One near a side may be a margin."""
    return any(
        lines.shape[1] >= _SHORTEST_LEADING and (lines == lines[:, :1]).all(axis=1).any()
        for lines in (dark[RIM:-RIM], dark.T[RIM:-RIM])
    )


def _has_bars(dark: Array) -> bool:
    """Three lines in a row that are alike, and not blank."""
    for lines in dark, dark.T:
        is_copy = (lines[1:] == lines[:-1]).all(axis=1) & np.diff(lines[1:]).any(axis=1)
        if lines.shape[1] >= _SHORTEST_BARS and (is_copy[1:] & is_copy[:-1]).any():
            return True
    return False


def _repeats(dark: Array) -> bool:
    """As a chequerboard, a weave or an ordered dither does."""
    return any(
        (lines[shift:] == lines[:-shift]).mean() > _ALIKE
        for lines in (dark, dark.T)
        for shift in range(2, min(_LONGEST_PERIOD, len(lines) // 2) + 1)
    )


def _is_ruled(image: Image, mesh: Mesh, dark: Array) -> bool:
    """Whether lines of the other colour part like cells, as in a table or a crossword."""
    scene = Scene(image, mesh, False, reach=1)
    seams = scene.greys_at(
        mesh.points(places(np.arange(1, mesh.columns), np.arange(mesh.rows) + 0.5))
    )
    centres = scene.centres(mesh)
    rules = (seams - (centres[:, 1:] + centres[:, :-1]) / 2) / scene.span
    on_paper, on_ink = (rules[each[:, 1:] & each[:, :-1]].mean() for each in (~dark, dark))
    return bool(on_paper < -_FAINTEST_RULE or on_ink > _FAINTEST_RULE)
