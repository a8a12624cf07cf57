"""The part of a picture around one symbol, ready for measuring: dark on light, at a handy size."""

import numpy as np
from PIL.Image import Image, Resampling

from qrconform.geometry import Box
from qrconform.sampling.arrays import Array, highest, interpolated, lowest, places, quantile
from qrconform.sampling.mesh import Mesh

STEPS = 4
"""Samples along each side of a module."""


class Scene:
    def __init__(self, image: Image, mesh: Mesh, is_reversed: bool, reach: int = 7) -> None:
        """Takes in the mesh, and `reach` modules around it."""
        self.image, self.is_reversed = image, is_reversed
        around = mesh.part(Box(0, 0, mesh.columns, mesh.rows).grown(reach))
        near = Box.around([*around.corners, *mesh.corners]).within(Box(0, 0, *image.size))
        if min(near.width, near.height) < 1:
            near = Box(0, 0, 1, 1)
        pitch = mesh.lattice.pitch
        factor = max(1, int(pitch / STEPS))
        part, self._scale = image.reduce(factor, near), 1 / factor
        if pitch < 3:
            # Straight lines between so few pixels would blur the modules further.
            part = part.resize((2 * part.width, 2 * part.height), Resampling.BICUBIC)
            self._scale = 2
        greys = 255 - np.asarray(part) if is_reversed else np.asarray(part)
        self._corner, self._greys = complex(near.left, near.top), np.pad(greys, 1, "edge")
        centres = self.centres(mesh)
        self.ink, self.paper = quantile(centres, 0.1), quantile(centres, 0.9)
        self.span = max(self.paper - self.ink, 1)
        # Beyond the edge of the picture lies more paper.
        self._greys = np.pad(greys, 1, constant_values=round(self.paper))

    def greys_at(self, points: Array) -> Array:
        return interpolated(self._greys, (points - self._corner) * self._scale + (0.5 + 0.5j))

    def shows(self, points: Array) -> Array:
        width, height = self.image.size
        x, y = points.real, points.imag
        return np.asarray((x >= 0) & (x <= width) & (y >= 0) & (y <= height))

    def centres(self, mesh: Mesh) -> Array:
        """The grey in the middle of each module."""
        return self.greys_at(centres_of(mesh))

    def straightened(self, mesh: Mesh) -> Array:
        """The modules and a rim of one more, level, at STEPS samples a module."""
        columns, rows = (
            (np.arange(-STEPS, (size + 1) * STEPS) + 0.5) / STEPS
            for size in (mesh.columns, mesh.rows)
        )
        return self.greys_at(mesh.points(places(columns, rows)))


def paper_around(greys: Array) -> Array:
    """For each module, the grey of the paper there. Few symbols have five dark modules square."""
    return np.asarray(lowest(highest(greys, 2), 2).clip(0.1 * greys.max() + 1))


def centres_of(mesh: Mesh) -> Array:
    return mesh.points(places(np.arange(mesh.columns) + 0.5, np.arange(mesh.rows) + 0.5))
