"""Finding finder patterns by their runs of 1:1:3:1:1, for symbols that zxing-cpp does not read."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from PIL import ImageFilter
from PIL.Image import Image, Resampling, fromarray

from qrconform.geometry import Lattice
from qrconform.sampling.arrays import Array, interpolated, places, turned_by

_FAINTEST = 4
"""How many greys darker than its surroundings a dark pixel is."""
_MOST_PIXELS_SCANNED = 1_000_000
"""In each view. In a larger one, lines are skipped."""
_WIDEST_PITCH = 7
"""In pixels. Larger finders show in the next view, which has half the size."""
_BATCH = 4000
"""Candidates that are checked at once, which bounds the memory."""
_OFFSETS = np.abs(np.mgrid[-4:5, -4:5])
_RING = _OFFSETS.max(axis=0)
"""For a finder with its separator, the ring that each module lies in: 0 is the centre."""
_IS_INK = np.isin(_RING, (0, 1, 3))
_IS_CORNER = (_OFFSETS == 3).all(axis=0)
_IS_ON_AN_AXIS = (_OFFSETS.min(axis=0) <= 1) & np.isin(_RING, (0, 2, 3))
"""Or next to one: the modules that keep their colour in circles."""
_IS_OFF_CORNERS = (_OFFSETS[0] != _OFFSETS[1]) & (_RING < 4)
_CORNERS = np.array([places(*[np.arange(-3, 14)] * 2) * 1j**turns for turns in range(4)])
"""From the centre of a finder, each way in which the modules of a symbol may lie."""
_IN_THE_CORE = 0.8 * np.array([[1 + 1j], [1 - 1j], [-1 + 1j], [-1 - 1j]])
_MOST_IMBALANCE = 0.3
_SLANTS = np.radians(sorted(range(-45, 45, 5), key=abs))
_MOST_FLAWS = 12
_MOST_INK_IN_SEPARATOR = 8


class Finder(NamedTuple):
    flaws: int
    centre: complex
    lattice: Lattice
    """A rough one, in which the finder has the first 7 rows and columns."""
    is_reversed: bool
    may_be_a_letter: bool


class _Runs(NamedTuple):
    """Places where a line of pixels crosses a finder."""

    line: Array
    middle: Array
    pitch: Array
    is_reversed: Array


def finders_in(
    image: Image, factor: int, apart_from: Callable[[Array], Array]
) -> Iterator[list[Finder]]:
    """The finders in views of the picture that are `factor` times smaller, and then halved.

    `apart_from` says which of some points lie in a symbol that is known already.
    """
    image = image.reduce(factor) if factor > 1 else image
    while min(image.size) >= 9:
        yield _finders_in_view(image, factor, apart_from)
        image, factor = image.reduce(2), 2 * factor


def _finders_in_view(image: Image, factor: int, is_known: Callable[[Array], Array]) -> list[Finder]:
    greys = np.asarray(image)
    surroundings = image.reduce(4).filter(ImageFilter.BoxBlur(3))
    limits = fromarray(np.asarray(surroundings).clip(_FAINTEST) - np.uint8(_FAINTEST))
    dark = greys < np.asarray(limits.resize(image.size, Resampling.NEAREST))
    skip = min(3, 1 + dark.size // _MOST_PIXELS_SCANNED)
    runs = _finder_runs(dark[::skip])
    centres = runs.middle + 1j * (runs.line * skip + 0.5)
    wanted = np.flatnonzero((runs.pitch < _WIDEST_PITCH) & ~is_known(centres * factor))
    found = []
    for start in range(0, len(wanted), _BATCH):
        batch = wanted[start : start + _BATCH]
        crossings = _crossings(dark, centres[batch], runs.pitch[batch], runs.is_reversed[batch])
        found += [
            each._replace(centre=each.centre * factor, lattice=each.lattice.scaled(factor))
            for each in _matches(greys, *crossings)
        ]
    return found


def _crossings(dark: Array, centres: Array, pitch: Array, is_reversed: Array) -> list[Array]:
    """Centre, width, height and polarity of the places that have the runs in both directions."""
    kept, centres, heights = _centred(dark, centres, pitch, is_reversed, 1j)
    pitch, is_reversed = pitch[kept], is_reversed[kept]
    kept, centres, widths = _centred(dark, centres, pitch, is_reversed, 1)
    heights, is_reversed = heights[kept], is_reversed[kept]
    _, distinct = np.unique(np.round(centres), return_index=True)
    # Where the strokes of a letter cross, the corners of the core are missing.
    core = centres + _IN_THE_CORE.real * widths + 1j * _IN_THE_CORE.imag * heights
    rows, columns = core.imag.clip(0, len(dark) - 1), core.real.clip(0, dark.shape[1] - 1)
    has_core = (dark[rows.astype(int), columns.astype(int)] != is_reversed).sum(axis=0) >= 3
    return [each[distinct[has_core[distinct]]] for each in (centres, widths, heights, is_reversed)]


def _finder_runs(lines: Array) -> _Runs:
    """Runs are paired, which cancels ink spread."""
    width = lines.shape[1]
    is_start = np.ones(lines.shape, bool)
    np.not_equal(lines[:, 1:], lines[:, :-1], out=is_start[:, 1:])
    starts = np.append(np.flatnonzero(is_start), [lines.size] * 3)
    runs = np.diff(starts).astype(np.int32)
    at = (
        np.flatnonzero((runs[2:-2] > runs[1:-3]) & (runs[2:-2] > runs[3:-1]) & (runs[2:-2] > 1)) + 2
    )
    a, b, c, d, e = (runs[at + offset] for offset in range(-2, 3))
    pitch = (a + e + 2 * (b + c + d)) / 12
    slack = 0.4 * pitch + 0.4
    is_like = np.maximum(np.abs(a + b - 2 * pitch), np.abs(d + e - 2 * pitch)) < slack
    is_like &= np.maximum(np.abs(b + c - 4 * pitch), np.abs(c + d - 4 * pitch)) < 1.5 * slack
    kept = is_like & (starts[at - 1] // width == (starts[at + 2] - 1) // width)
    line, start = np.divmod(starts[at[kept]], width)
    middle = start + c[kept] / 2 + (d[kept] - b[kept]) / 4
    return _Runs(line, middle, pitch[kept], ~lines[line, start])


def _centred(
    dark: Array, points: Array, pitch: Array, is_reversed: Array, step: complex
) -> tuple[Array, Array, Array]:
    """Which points have a finder's runs in this direction too, with their new centre and pitch.

    A damaged module spoils one line through a finder, so those on either side are tried as well.
    """
    if not len(points):
        return np.zeros(0, int), points, pitch
    reach = 7 * _WIDEST_PITCH
    pixels, along, aside = (
        (dark, points.real, points.imag) if step == 1 else (dark.T, points.imag, points.real)
    )
    lines = (aside + np.multiply.outer([0, 1, -1], pitch)).astype(int).clip(0, len(pixels) - 1)
    spans = along.astype(int)[:, None] + np.arange(-reach, reach)
    is_inside = (spans >= 0) & (spans < pixels.shape[1])
    seen = pixels[lines[:, :, None], spans.clip(0, pixels.shape[1] - 1)]
    runs = _finder_runs(np.where(is_inside, seen, is_reversed[:, None]).reshape(-1, 2 * reach))
    which = runs.line % len(points)
    shift = along[which].astype(int) - reach + runs.middle - along[which]
    is_alike = (np.abs(np.log2(runs.pitch / pitch[which])) < 1.1) & (
        np.abs(shift) < 2.6 * runs.pitch
    )
    matching = np.flatnonzero(is_alike & (runs.is_reversed == is_reversed[which]))
    kept, first = np.unique(which[matching], return_index=True)
    return kept, points[kept] + shift[matching[first]] * step, runs.pitch[matching[first]]


def _matches(
    greys: Array, centres: Array, widths: Array, heights: Array, is_reversed: Array
) -> Iterator[Finder]:
    """Those crossings that look like a finder with its separator, each at its best slant."""
    if not len(centres):
        return
    # A level line through a slanted square is longer than its side.
    turns = turned_by(_SLANTS) * np.cos(_SLANTS)
    across, down = np.multiply.outer(widths, turns), np.multiply.outer(heights, 1j * turns)
    modules = places(np.arange(-4, 5), np.arange(-4, 5)).ravel()
    points = (
        centres[:, None, None] + across[..., None] * modules.real + down[..., None] * modules.imag
    )
    seen = interpolated(greys, points.astype(np.complex64) - (0.5 + 0.5j))
    seen = np.where(is_reversed[:, None, None], 255 - seen, seen)
    rings, is_ink = _RING.ravel(), _IS_INK.ravel()
    ink, paper = seen[..., rings == 3].mean(axis=2), seen[..., rings == 2].mean(axis=2)
    is_outside = (points.real < 0) | (points.imag < 0)
    is_outside |= (points.real > greys.shape[1]) | (points.imag > greys.shape[0])
    wrong = ((seen < ((ink + paper) / 2)[..., None]) & ~is_outside) != is_ink
    flaws, crowding = wrong[..., rings < 4].sum(axis=2), wrong[..., rings == 4].sum(axis=2)
    contrast = paper - ink
    slants = contrast.argmax(axis=1)
    # Circles look the same at every slant, and fit none. They are taken to be level.
    is_round = flaws[np.arange(len(slants)), slants] > 2
    is_round &= wrong[:, 0, _IS_CORNER.ravel()].all(axis=1)
    is_round &= ~wrong[:, 0, _IS_ON_AN_AXIS.ravel()].any(axis=1)
    for at, slant in enumerate(np.where(is_round, 0, slants)):
        is_like = is_round[at] or flaws[at, slant] <= _MOST_FLAWS
        is_apart = crowding[at, slant] <= _MOST_INK_IN_SEPARATOR
        if is_like and is_apart and contrast[at, slant] > _FAINTEST:
            centre, steps = (
                complex(centres[at]),
                (complex(across[at, slant]), complex(down[at, slant])),
            )
            lattice = Lattice(centre - 3.5 * sum(steps), *steps)
            # A style or a slant spoils only the corners. Letters are wrong elsewhere too.
            is_plain = is_round[at] or not wrong[at, slant, _IS_OFF_CORNERS.ravel()].any()
            may_be_a_letter = not (is_plain or _has_data_beside(greys, lattice))
            yield Finder(
                int(flaws[at, slant]), centre, lattice, bool(is_reversed[at]), may_be_a_letter
            )


def _has_data_beside(greys: Array, lattice: Lattice) -> bool:
    """Whether ink and paper mingle in each line by a corner of the finder."""
    points = lattice.point(3.5, 3.5) + lattice.across * _CORNERS.real + lattice.down * _CORNERS.imag
    seen = interpolated(greys, points)
    ink = seen < seen.mean(axis=(1, 2), keepdims=True)
    shares = np.concatenate([ink[:, 8:].mean(axis=2), ink[:, :, 8:].mean(axis=1)], axis=1)
    return bool((np.abs(shares - 0.5) < _MOST_IMBALANCE).all(axis=1).any())
