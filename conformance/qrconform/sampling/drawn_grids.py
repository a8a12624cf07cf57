"""Even grids of two flat colours, as programs draw them, each followed from one crossing.

Only edges between clean modules place the grid and carry it on, so it ignores its ground.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from PIL.Image import Image

from qrconform.geometry import Box, Lattice
from qrconform.sampling.arrays import Array, highest, interpolated, lowest, nearest, sums
from qrconform.sampling.claims import Claims
from qrconform.sampling.crossings import Crossings, crossings_in, sides_at
from qrconform.sampling.grids import ALIKE, REACH, RIM, Grid
from qrconform.sampling.mesh import Mesh

_BATCH = 250
"""Crossings whose grids are guessed at once, which bounds the memory."""
_MOST_WORK, _WORK_OF_A_STEP = 1_200_000, 500
"""In modules sampled in vain. The rest of a larger halftone is left to the other searches."""
_FINEST_PITCH = 2.2
"""In pixels."""
_START = Box(-2, -2, 2, 2)
_SAMPLES = 5
"""Along each side of a module."""
_PURE = (0.3, 0.7)
"""How far from the middle between the colours a module may be, as a share of their distance."""
_FEWEST_CLEAN = 8
"""Of the 16 modules at the start. The others may lie in the ground."""
_CLEAN_AMID_A_GRID = 0.75
_THROUGH_A_MODULE, _LEAST_RHYTHM = -0.5, 0.33
"""An edge scores 1 on a line. The mean is 0.1 by chance, and 0.25 if every second is on one."""
_TRIES_WHILE_SMALL, _SMALL = 2, 400
"""Fits that need not carry a patch further, while it has fewer modules than that."""
_MANY_MODULES = 5000
_SHORTEST_SIDE, _FEWEST_MODULES = 6, 80
_STIFFNESS = np.diag([0.1, 1, 1])
"""A fit on few edges keeps near to the grid that it started from."""


class Drawn(NamedTuple):
    grid: Grid
    core: Grid
    """The same, but a module is clean only amid edges that prove the grid."""


@dataclass
class _Inks:
    greys: Array
    ink: float
    paper: float
    work: int = 0

    def shades(self, lattice: Lattice, window: Box) -> Array:
        self.work += window.width * window.height + _WORK_OF_A_STEP
        columns, rows = _samples(window.left, window.right), _samples(window.top, window.bottom)
        origin, across, down = lattice.shifted(-0.5 - 0.5j)
        points = (origin + across * columns) + (down * rows)[:, None]
        # With many edges, the errors of rounding cancel each other.
        needs_care = lattice.pitch < _SAMPLES and window.width * window.height < _MANY_MODULES
        seen = (interpolated if needs_care else nearest)(self.greys, points)
        return _by_module((seen - np.float32(self.ink)) / (self.paper - self.ink) - 0.5)


class _Edges(NamedTuple):
    """Between each module and the one before it in its row."""

    changes: Array
    are_clean: Array
    """The changes between two clean modules."""
    offsets: Array
    """How far each lies to the right of its line, in modules."""

    def prove_the_grid(self) -> Array:
        """Where the edges nearby lie on the lines, and some on the very next lines."""
        count = sums(self.changes, 2)
        scores = np.where(self.are_clean, np.cos(2 * np.pi * self.offsets), _THROUGH_A_MODULE)
        rhythm = sums(self.changes * scores, 2)
        has_lone_modules = highest(self.changes & np.roll(self.changes, -1, axis=1), 3)
        return np.asarray(has_lone_modules & (count > 1) & (rhythm > _LEAST_RHYTHM * count))


def drawn_grids(image: Image, claims: Claims, check_limits: Callable[[], None]) -> Iterator[Drawn]:
    """Outside the claims, which may grow meanwhile."""
    greys, known = np.asarray(image), list[Grid]()
    starts = _starts(greys, crossings_in(greys, apart_from=claims))
    origins = np.array([lattice.origin for lattice, _ in starts], complex)
    is_explained, work = np.zeros(len(starts), bool), 0
    for at, (lattice, inks) in enumerate(starts):
        if is_explained[at] or lattice.origin in claims:
            continue
        check_limits()
        if drawn := _grown(inks, lattice, known):
            yield drawn
        if lattice.origin in claims:
            continue
        if drawn:
            known.append(drawn.core)
            is_explained |= _lie_on(drawn.core, origins)
        work += inks.work
        if work > _MOST_WORK:
            return


def _starts(greys: Array, crossings: Crossings) -> list[tuple[Lattice, _Inks]]:
    """The grids on which most modules by the crossing are clean. The most like data come first."""
    ranked = []
    for first in range(0, len(crossings.points), _BATCH):
        batch = crossings.only(slice(first, first + _BATCH))
        across, down = sides_at(greys, batch)
        columns, rows = _samples(_START.left, _START.right), _samples(_START.top, _START.bottom)
        offsets = across * columns[:, None] + down * rows[:, None, None]
        dark, clean = _modules(_by_module(batch.shades(greys, offsets)))
        is_likely = clean[1:3, 1:3].all(axis=(0, 1)) & (clean.sum(axis=(0, 1)) >= _FEWEST_CLEAN)
        is_likely &= np.minimum(np.abs(across), np.abs(down)) >= _FINEST_PITCH
        irregularity = _irregularity(dark, clean)
        for at in np.flatnonzero(is_likely & (irregularity > 0)):
            point, ink, paper = (each[at].item() for each in batch)
            lattice = Lattice(point + (0.5 + 0.5j), complex(across[at]), complex(down[at]))
            ranked.append((irregularity[at], lattice, _Inks(greys, ink, paper)))
    return [(lattice, inks) for _, lattice, inks in sorted(ranked, key=lambda each: -each[0])]


def _irregularity(dark: Array, clean: Array) -> Array:
    """How many modules are not those of a chequerboard, as few are at a halftone's crossings."""
    is_odd = np.indices(dark.shape[:2]).sum(axis=0)[..., None] % 2 == 1
    strays = ((dark ^ is_odd != dark[1, 1]) & clean).sum(axis=(0, 1))
    is_cut_off = clean.mean(axis=(0, 1)) < _CLEAN_AMID_A_GRID
    return np.asarray(strays + is_cut_off)


def _lie_on(grid: Grid, points: Array) -> Array:
    """Which are corners amid its clean modules."""
    at = grid.mesh.places_of(points)
    rows = np.round(at.imag).clip(0, grid.mesh.rows - 1).astype(int)
    columns = np.round(at.real).clip(0, grid.mesh.columns - 1).astype(int)
    is_a_corner = np.abs(at - (columns + 1j * rows)) < ALIKE
    return np.asarray(is_a_corner & lowest(grid.clean, 1)[rows, columns])


def _grown(inks: _Inks, lattice: Lattice, known: list[Grid]) -> Drawn | None:
    """It spreads in steps that the fit can keep up with."""
    window, box, tries = _START, Box(-1, -1, 1, 1), 0
    while tries < (_TRIES_WHILE_SMALL if box.width * box.height < _SMALL else 1):
        shades = inks.shades(lattice, window)
        dark, clean = _modules(shades)
        upright = _edges(shades, dark, clean)
        level = _edges(shades.transpose(2, 3, 0, 1), dark.T, clean.T)
        patch = _patch(upright, level, clean, box.shifted(-window.left, -window.top))
        if not patch.any():
            return None
        lattice = _refitted(lattice, window, upright, level, patch)
        rows, columns = np.nonzero(patch)
        modules = (columns + window.left) + 1j * (rows + window.top)
        if any(grid.includes(lattice, modules) for grid in known):
            return None
        box, before = _around(modules).joined(box), box
        tries = tries + 1 if box == before else 0
        in_patch = box.shifted(-window.left, -window.top)
        across, down = box.width // 3 + 2, box.height // 3 + 2
        window = box.shifted(-across, -down).joined(box.shifted(across, down)).within(REACH)
    if min(box.width, box.height) < _SHORTEST_SIDE or box.width * box.height < _FEWEST_MODULES:
        return None
    dark, clean = _modules(inks.shades(lattice, box.grown(RIM)))
    grid = Grid(Mesh.on(lattice, 1, 1).part(box.grown(RIM)), dark, clean, np.zeros(dark.shape))
    left, top, right, bottom = in_patch
    return Drawn(grid, grid._replace(clean=np.pad(patch[top:bottom, left:right], RIM)))


def _around(modules: Array) -> Box:
    columns, rows = modules.real.astype(int), modules.imag.astype(int)
    return Box(*map(int, (columns.min(), rows.min(), columns.max() + 1, rows.max() + 1)))


def _samples(first: int, end: int) -> Array:
    return (np.arange(first * _SAMPLES, end * _SAMPLES, dtype=np.float32) + 0.5) / _SAMPLES


def _by_module(samples: Array) -> Array:
    """By row, sample of the row, column and sample of the column."""
    return samples.reshape(len(samples) // _SAMPLES, _SAMPLES, -1, _SAMPLES, *samples.shape[2:])


def _modules(shades: Array) -> tuple[Array, Array]:
    """Which are dark, and which have one of the two colours all over their middle."""
    middles = np.array([shades[:, y, :, x] for y in (1, 2, 3) for x in (1, 2, 3)])
    darkest, lightest, shade = middles.min(axis=0), middles.max(axis=0), middles.mean(axis=0)
    is_even = (darkest > 0) | (lightest < 0)
    is_pure = (np.abs(shade) > _PURE[0]) & (np.maximum(-darkest, lightest) < _PURE[1])
    return shade < 0, is_even & is_pure


def _edges(shades: Array, dark: Array, clean: Array) -> _Edges:
    lines = shades[:, _SAMPLES // 2].clip(-0.5, 0.5)
    near = lines[:, :-1, -2] + lines[:, :-1, -1] + lines[:, 1:, 0] + lines[:, 1:, 1]
    offsets = np.where(dark[:, 1:], near, -near) / _SAMPLES
    changes = dark[:, 1:] != dark[:, :-1]
    are_clean = changes & clean[:, 1:] & clean[:, :-1]
    none = np.zeros((len(dark), 1), bool)
    return _Edges(*(np.hstack([none, each]) for each in (changes, are_clean, offsets)))


def _patch(upright: _Edges, level: _Edges, clean: Array, start: Box) -> Array:
    """The clean modules among such edges, as far as they hang together with those in the box."""
    # Stripes have edges in one direction only.
    fits = upright.prove_the_grid() & level.prove_the_grid().T
    patch = np.zeros(clean.shape, bool)
    patch[start.top : start.bottom, start.left : start.right] = True
    passable = highest(fits, 1)
    # So few modules have too few edges to prove anything.
    if min(start.width, start.height) < _START.width:
        passable |= patch
    patch &= passable
    while ((spread := highest(patch, 1) & passable) != patch).any():
        patch = spread
    return patch & clean


def _refitted(
    lattice: Lattice, window: Box, upright: _Edges, level: _Edges, patch: Array
) -> Lattice:
    shift, by_column, by_row = _trend(upright, patch, window.left, window.top)
    drop, drop_by_row, drop_by_column = _trend(level, patch.T, window.top, window.left)
    _, across, down = lattice
    return Lattice(
        lattice.point(shift, drop),
        across * (1 + by_column) + down * drop_by_column,
        down * (1 + drop_by_row) + across * by_row,
    )


def _trend(edges: _Edges, patch: Array, left: int, top: int) -> list[float]:
    """Of their offsets: at the origin, and for each column and each row."""
    rows, columns = np.nonzero(edges.are_clean & patch)
    terms = np.array([np.ones(len(rows)), left + columns, top + rows + 0.5])
    trend = np.linalg.solve(terms @ terms.T + _STIFFNESS, terms @ edges.offsets[rows, columns])
    return list(trend.tolist())
