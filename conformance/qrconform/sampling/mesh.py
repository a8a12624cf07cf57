"""A grid of modules as a camera sees it: in perspective, and perhaps on warped paper."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from qrconform.geometry import Box, Lattice
from qrconform.sampling.arrays import Array, interpolated


@dataclass(frozen=True)
class Mesh:
    """Places are column + row * 1j, from the outer corner of module (0, 0). Points are x + yj."""

    projection: Array
    """The 3 x 3 matrix that takes places to points."""
    columns: int
    rows: int
    warp: Array | None = None
    """For each module, how far it lies from its place, in modules."""

    @staticmethod
    def through(corners: Sequence[complex] | Array, columns: int, rows: int) -> "Mesh":
        """The corners go round from that of module (0, 0), along the first row first."""
        equations, values = [], []
        for place, point in zip(_corner_places(columns, rows), corners, strict=True):
            u, v, x, y = place.real, place.imag, point.real, point.imag
            equations += [[u, v, 1, 0, 0, 0, -u * x, -v * x], [0, 0, 0, u, v, 1, -u * y, -v * y]]
            values += [x, y]
        solution = np.linalg.lstsq(np.array(equations), np.array(values), rcond=None)[0]
        return Mesh(np.append(solution, 1).reshape(3, 3), columns, rows)

    @staticmethod
    def on(lattice: Lattice, columns: int, rows: int) -> "Mesh":
        steps = np.array([lattice.across, lattice.down, lattice.origin])
        return Mesh(np.array([steps.real, steps.imag, [0, 0, 1]]), columns, rows)

    @property
    def corner_places(self) -> Array:
        return _corner_places(self.columns, self.rows)

    @cached_property
    def corners(self) -> Array:
        return self.points(self.corner_places)

    @cached_property
    def lattice(self) -> Lattice:
        """The nearest even grid."""
        first, second, third, fourth = self.corners.tolist()
        across, down = (second - first + third - fourth) / 2, (fourth - first + third - second) / 2
        origin = (first + second + third + fourth) / 4 - (across + down) / 2
        return Lattice(origin, across / self.columns, down / self.rows)

    def points(self, places: Array) -> Array:
        if self.warp is not None:
            places = places + interpolated(self.warp, places - (0.5 + 0.5j))
        return _projected(self.projection, places)

    def point(self, column: float, row: float) -> complex:
        return complex(self.points(np.array([complex(column, row)]))[0])

    def places_of(self, points: Array) -> Array:
        """Before any warp."""
        return _projected(self._inverse, points)

    @cached_property
    def _inverse(self) -> Array:
        return np.linalg.pinv(self.projection)

    def holds(self, points: Array) -> Array:
        places = self.places_of(points)
        across, down = places.real / self.columns, places.imag / self.rows
        return np.asarray((across >= 0) & (across < 1) & (down >= 0) & (down < 1))

    def part(self, box: Box) -> "Mesh":
        """The same grid, before any warp, for another box of modules."""
        shift = np.array([[1, 0, box.left], [0, 1, box.top], [0, 0, 1]])
        return Mesh(self.projection @ shift, box.width, box.height)

    def warped(self, offsets: Array) -> "Mesh":
        return replace(self, warp=offsets if self.warp is None else self.warp + offsets)

    def as_it_lies(self) -> "Mesh":
        """The same modules, counted from the picture's top left."""
        corners, columns, rows = self.corners, self.columns, self.rows
        if ((corners[1] - corners[0]).conjugate() * (corners[3] - corners[0])).imag < 0:
            corners, columns, rows = corners[[0, 3, 2, 1]], rows, columns
        sides = np.roll(corners, -1) - corners
        turns = int(np.argmin(np.abs(np.angle(sides))))
        size = (rows, columns) if turns % 2 else (columns, rows)
        return Mesh.through(np.roll(corners, -turns), *size)


def _corner_places(columns: int, rows: int) -> Array:
    return np.array([0, columns, columns + rows * 1j, rows * 1j])


def _projected(projection: Array, places: Array) -> Array:
    x, y, depth = (a * places.real + b * places.imag + c for a, b, c in projection.tolist())
    # What lies at or beyond the horizon goes far outside the picture.
    depth = np.where(np.abs(depth) < 1e-6, 1e-6, depth)
    return np.asarray(x / depth + 1j * (y / depth))
