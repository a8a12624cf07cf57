"""A QR Code from its three finders alone, where its modules are too faint or odd to follow."""

from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np
from PIL.Image import Image

from qrconform.geometry import Lattice
from qrconform.sampling.arrays import Array, smoothed
from qrconform.sampling.finders import Finder
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.scene import Scene

_SIZES = range(21, 178, 4)
_PITCH_ERROR = 1.3
"""The factor by which the pitch that a styled finder suggests may be off."""
_SKEW = 0.25
"""How far the third finder may be from a square's corner, as a share of the side."""
_MOST_AT_A_CORNER = 3
_CLEAR_TIMING = 0.6
"""The correlation of both timing patterns with what they should be."""


class Triple(NamedTuple):
    """They go round clockwise."""

    corner: Finder
    across: Finder
    down: Finder

    @property
    def side(self) -> float:
        return abs(self.across.centre - self.corner.centre)

    @property
    def sizes(self) -> list[int]:
        """Those that suit the distance between the finders, the likeliest first."""
        steps = 3 * self.side / sum(finder.lattice.pitch for finder in self)
        near = [size for size in _SIZES if 1 / _PITCH_ERROR < (size - 7) / steps < _PITCH_ERROR]
        return sorted(near, key=lambda size: abs(size - 7 - steps))

    def mesh(self, size: int) -> Mesh:
        across, down = ((each.centre - self.corner.centre) / (size - 7) for each in self[1:])
        return Mesh.on(
            Lattice(self.corner.centre - 3.5 * (across + down), across, down), size, size
        )


def triples_among(finders: Sequence[Finder]) -> Iterator[Triple]:
    """Those that lie as a symbol's do. A form may hold rows of checkboxes that all do."""
    for corner in finders:
        alike = [each for each in finders if each is not corner and are_alike(corner, each)]
        alike.sort(key=lambda each: abs(each.centre - corner.centre))
        yield from islice(_triples_at(corner, alike), _MOST_AT_A_CORNER)


def _triples_at(corner: Finder, others: Sequence[Finder]) -> Iterator[Triple]:
    offsets = np.array([each.centre - corner.centre for each in others])
    for across, side in zip(others, offsets, strict=True):
        misses = np.abs(offsets - side * 1j)
        triple = Triple(corner, across, others[int(misses.argmin())])
        if misses.min() < _SKEW * abs(side) and triple.sizes:
            yield triple


def are_alike(one: Finder, other: Finder) -> bool:
    ratio = one.lattice.pitch / other.lattice.pitch
    return one.is_reversed == other.is_reversed and 0.6 < ratio < 1.6


def timed_mesh(image: Image, triple: Triple) -> Mesh | None:
    """The grid on which timing patterns join the finders."""
    scene = Scene(image, triple.mesh(triple.sizes[0]), triple.corner.is_reversed, reach=1)
    timing, size = max((_timing(scene, triple.mesh(size)), size) for size in triple.sizes)
    return triple.mesh(size) if timing > _CLEAR_TIMING else None


def is_filled(image: Image, triple: Triple) -> bool:
    """Whether dark and light mingle everywhere between the finders, as they do in no form."""
    mesh = triple.mesh(triple.sizes[0])
    scene = Scene(image, mesh, triple.corner.is_reversed, reach=1)
    greys = scene.centres(mesh)
    dark = greys < smoothed(greys, 4) - 0.05 * scene.span
    share = smoothed(dark.astype(np.float32), 1.5)
    return bool(((share > 0.2) & (share < 0.8)).mean() > 0.85)


def _timing(scene: Scene, mesh: Mesh) -> float:
    along = np.arange(7, mesh.columns - 7)
    lines = along + 6j, 6 + 1j * along
    return min(_alternation(scene.greys_at(mesh.points(line + 0.5 + 0.5j))) for line in lines)


def _alternation(greys: Array) -> float:
    """From -1 to 1, for a line that begins with a light module."""
    steps = np.diff(greys) * (-1) ** np.arange(1, len(greys))
    return float(steps.mean() / (np.sqrt((steps**2).mean()) + 1))
