"""A patch that is a grid of two colours, followed from one spot to its ends."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PIL.Image import Image

from qrconform.geometry import Box, Lattice
from qrconform.sampling.arrays import Array, highest, interpolated, lowest, nearest, places
from qrconform.sampling.claims import Claims
from qrconform.sampling.fitting import refitted
from qrconform.sampling.lattices import lattices_at
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.scene import Scene, centres_of
from qrconform.sampling.spots import Spot

_START = Box(-3, -3, 3, 3)
REACH = _START.grown(180)
"""Version 40 lies in this box around any of its modules."""
RIM = 4
"""The modules around a patch that are sampled with it."""
ALIKE = 0.25
"""In modules: how far the corners or the sides of two grids may differ, if they are one."""
_MOSTLY = 0.7
_IN_A_MODULE = np.array([0.33 + 0.33j, 0.67 + 0.33j, 0.33 + 0.67j, 0.67 + 0.67j], np.complex64)
_CLEAN_SHADES = (0.15, 1)
"""How far from the middle between the colours a module may be, as a share of their distance."""
_LEAST_CLEAN = 0.65
"""The share of clean modules in a line of the patch. A logo may hide the rest."""
_LEAST_BUSY = 0.26
"""The share of neighbours that differ, at the start. Masked data has about half."""
_MOST_OF_THE_CHANGES, _FEWEST_LINES = 0.75, 12
"""If every second or third of so many lines has that share, the grid is too fine."""
_LEAST_CLEAN_AT_THE_START = 0.85
_FEWEST_CHANGES = 0.25
"""Of colour, for each module of a line: along it, and from the line before. Data has about 1."""
_MOST_MISFIT = 0.2
"""For each change of colour. Edges that know nothing of the grid have a third."""
_SMALLEST_IN_PERSPECTIVE, _LARGEST_FITTED = 15, 120
"""In modules. A fit on so many holds for the largest symbol."""
_DEEPEST_MARGIN, _LONG_LINE = 3, 24
"""In modules. A shorter line may be plain by chance."""


class Grid(NamedTuple):
    """A patch and its rim."""

    mesh: Mesh
    dark: Array
    clean: Array
    """The modules that have one of the two colours all over their middle."""
    misfit: Array
    """How much the shade changes within each module's middle. An edge through it makes 1."""

    @property
    def patch(self) -> Box:
        return Box(0, 0, self.mesh.columns, self.mesh.rows).grown(-RIM)

    def part(self, box: Box) -> "Grid":
        modules = np.s_[box.top : box.bottom, box.left : box.right]
        return Grid(
            self.mesh.part(box), self.dark[modules], self.clean[modules], self.misfit[modules]
        )

    def trimmed(self) -> Box:
        """The patch without its margin, and without what it has taken in beyond that."""
        box, before = self.patch, None
        while box != before and min(box.width, box.height) > 2:
            before, dark = box, self.part(box).dark
            left, top, right, bottom = map(_margin, (dark.T, dark, dark.T[::-1], dark[::-1]))
            box = Box(box.left + left, box.top + top, box.right - right, box.bottom - bottom)
        return box

    def includes(self, lattice: Lattice, modules: Array) -> bool:
        """Whether the lattice has these sides, and those of its modules are mostly clean here."""
        origin, *ends = self.mesh.places_of(lattice.origin + np.array([0, *lattice[1:]])).tolist()
        # Squaring makes a step and its reverse alike.
        steps = [(end - origin) ** 2 for end in ends]
        if any(min(abs(step - 1), abs(step + 1)) > 2 * ALIKE for step in steps):
            return False
        at = self.mesh.places_of(Mesh.on(lattice, 1, 1).points(modules + (0.5 + 0.5j)))
        is_clean = nearest(np.pad(self.clean[RIM:-RIM, RIM:-RIM], 1), at - (RIM - 0.5) * (1 + 1j))
        return bool(is_clean.mean() > _MOSTLY)

    def explains(self, points: Array) -> Array:
        """Which points lie amid clean modules of the patch, and of both its colours."""
        # A faint symbol is all paper to the grid of a bold texture around it.
        has_both = highest(self.dark, RIM) & highest(~self.dark, RIM)
        is_amid = np.pad((lowest(self.clean, 1) & has_both)[RIM:-RIM, RIM:-RIM], RIM)
        at = self.mesh.places_of(points)
        rows, columns = at.imag.clip(0, self.mesh.rows - 1), at.real.clip(0, self.mesh.columns - 1)
        return np.asarray(is_amid[rows.astype(int), columns.astype(int)])


def _margin(lines: Array) -> int:
    """How many of the first lines are no part of a symbol. Their ends may lie in the ground."""
    if lines[0].all() or not lines[0].any():
        return 1
    near = lines[: min(2 * _DEEPEST_MARGIN + 1, len(lines) // 3)]
    gaps = np.flatnonzero((near[1:] == near[:-1]).all(axis=1) & ~np.diff(near[1:]).any(axis=1))
    if gaps.size:
        return int(gaps[0]) + 1
    if lines.shape[1] < _LONG_LINE or len(lines) <= 2 * _DEEPEST_MARGIN + 2:
        return 0
    middles = lines[:_DEEPEST_MARGIN, _DEEPEST_MARGIN:-_DEEPEST_MARGIN]
    plain = np.flatnonzero((middles == middles[:, :1]).all(axis=1))
    return int(plain[-1]) + 1 if plain.size else 0


def grid_at(image: Image, spot: Spot, claims: Claims, known: Sequence[Grid]) -> Grid | None:
    """None too if it is one of the known grids."""
    for lattice in lattices_at(spot):
        start = _sampled(spot, Mesh.on(lattice, 1, 1).part(_START))
        is_busy = all(np.diff(start.dark, axis=axis).mean() >= _LEAST_BUSY for axis in (0, 1))
        if is_busy and start.clean.mean() >= _LEAST_CLEAN_AT_THE_START:
            modules = places(*[np.arange(_START.left, _START.right)] * 2)
            if any(each.includes(lattice, modules) for each in known):
                return None
            grid = _grown(image, spot, lattice, claims)
            coarser = grid and _coarser(grid)
            if grid and coarser and (other := _grown(image, spot, coarser, claims)):
                # A coarser ground can outvote the symbol on it, and then its grid ends at once.
                return other if 2 * _area(other) > _area(grid) else grid
            return grid
    return None


def _area(grid: Grid) -> float:
    """Of the patch, in pixels."""
    _, across, down = grid.mesh.lattice
    return abs(across * down) * grid.patch.width * grid.patch.height


def _coarser(grid: Grid) -> Lattice | None:
    """The true grid, if this one cuts each module in two or three."""
    mesh, dark, *_ = grid.part(grid.patch)
    steps = []
    for lines in dark.T, dark:
        # The ends of the lines may have run on into the ground.
        end = lines.shape[1] // 4
        changes = np.diff(lines[:, end:-end], axis=0).sum(axis=1)
        cuts = (3, 2, 1) if len(lines) >= _FEWEST_LINES else (1,)
        enough = _MOST_OF_THE_CHANGES * changes.sum()
        n, first = next(
            (n, at + 1) for n in cuts for at in range(n) if changes[at::n].sum() >= enough
        )
        steps.append((n, first + len(lines) // (2 * n) * n))
    (across, column), (down, row) = steps
    if across == down == 1:
        return None
    origin = mesh.point(column, row)
    return Lattice(origin, mesh.lattice.across * across, mesh.lattice.down * down)


def _grown(image: Image, spot: Spot, lattice: Lattice, claims: Claims) -> Grid | None:
    """It spreads in steps that the fit can keep up with."""
    mesh, box = Mesh.on(lattice, 1, 1), _START
    while True:
        if min(box.width, box.height) < _LARGEST_FITTED:
            part = mesh.part(box)
            in_perspective = min(box.width, box.height) >= _SMALLEST_IN_PERSPECTIVE
            fitted = refitted(Scene(image, part, False, reach=2), part, in_perspective)
            if not 0.7 < fitted.lattice.pitch / lattice.pitch < 1.4:
                return None
            mesh = fitted.part(Box(0, 0, 1, 1).shifted(-box.left, -box.top))
        across, down = box.width // 2 + 1, box.height // 2 + 1
        limit = box.shifted(-across, -down).joined(box.shifted(across, down)).within(REACH)
        around = limit.grown(RIM)
        grid = _sampled(spot, mesh.part(around))
        grid = grid._replace(clean=grid.clean & ~claims.hold(centres_of(grid.mesh)))
        here = box.shifted(-around.left, -around.top)
        reached = _spread(grid, here)
        if reached == here:
            return grid.part(here.grown(RIM))
        box = reached.shifted(around.left, around.top)


def _sampled(spot: Spot, mesh: Mesh) -> Grid:
    corners = places(np.arange(mesh.columns), np.arange(mesh.rows))
    points = mesh.points(corners + _IN_A_MODULE[:, None, None])
    greys, factor = spot.sharper
    points /= factor
    is_seen = (points.real > 0) & (points.imag > 0)
    is_seen &= (points.real < greys.shape[1]) & (points.imag < greys.shape[0])
    seen = interpolated(greys, points - (0.5 + 0.5j))
    shades = (seen - (spot.ink + spot.paper) / 2) / (spot.paper - spot.ink)
    shade = shades.mean(axis=0)
    is_even = ((shades < 0) == (shade < 0)).all(axis=0)
    is_pure = (np.abs(shade) > _CLEAN_SHADES[0]) & (np.abs(shade) < _CLEAN_SHADES[1])
    first, second, third, fourth = shades.clip(-0.5, 0.5)
    misfit = (np.abs(first + third - second - fourth) + np.abs(first + second - third - fourth)) / 2
    return Grid(mesh, shade < 0, is_even & is_pure & is_seen.all(axis=0), misfit)


def _spread(grid: Grid, box: Box) -> Box:
    """Over each line that is busy and keeps to the grid, as far as the rim."""
    limit, before = grid.patch, None
    layers = np.array([grid.dark, grid.clean, grid.misfit])
    while box != before:
        left, top, right, bottom = before = box
        rows, columns = layers[:, :, left:right], layers[:, top:bottom].swapaxes(1, 2)
        box = Box(
            left - (left > limit.left and _goes_on(columns[:, left::-1])),
            top - (top > limit.top and _goes_on(rows[:, top::-1])),
            right + (right < limit.right and _goes_on(columns[:, right - 1 :])),
            bottom + (bottom < limit.bottom and _goes_on(rows[:, bottom - 1 :])),
        )
    return box


def _goes_on(layers: Array) -> bool:
    """The lines lead outwards from the last of the patch. One dull line does not end it."""
    dark, clean, misfit = layers[:, :3]
    changes = 0.0
    for at in 1, 2:
        if clean[at].sum() < _LEAST_CLEAN * len(clean[at]):
            return False
        line = dark[at]
        changes += (line != dark[at - 1]).sum() + (line[1:] != line[:-1]).sum()
        if changes >= at * _FEWEST_CHANGES * len(line):
            return bool(misfit[1 : at + 1].sum() <= _MOST_MISFIT * changes)
    return False
