"""Fitting an even grid to the edges between modules, whatever the modules hold.

The picture is straightened along a rough grid and cut into tiles. In each tile the edges recur
once a module, and the phase of that rhythm says how far the grid is off there. A plane through
those offsets corrects the grid's position, size, slant and shear.
"""

import cmath
import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from operator import mul
from typing import NamedTuple

from PIL import ImageChops
from PIL.Image import Image, Resampling, Transpose

from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.sampling.scene import Scene

_STEPS = 4
"""Samples to a module."""
_PHASES = [cmath.rect(1, math.tau * ((step + 0.5) / _STEPS - 0.5)) for step in range(_STEPS)]
_OUTLIER = 0.35
_ADRIFT = 0.3
"""Both in modules."""
_DAMPING = 0.5
"""Added to the variance of the tiles' places: tiles in one line cannot tell a slope."""


class _Tile(NamedTuple):
    along: float
    aside: float
    """Its middle, in the direction that was measured and at right angles to it."""
    offset: float
    strength: float


class _Plane(NamedTuple):
    level: float
    along: float
    aside: float


def refit(scene: Scene, lattice: Lattice, box: Box) -> Lattice:
    """A better grid for the modules in the box. The given one must be within a third of one."""
    x, y = map(_plane_through, _measure(scene, lattice, box))
    return Lattice(
        lattice.point(x.level, y.level),
        lattice.across * (1 + x.along) + lattice.down * y.aside,
        lattice.down * (1 + y.along) + lattice.across * x.aside,
    )


def adrift(scene: Scene, lattice: Lattice, box: Box) -> list[complex]:
    """The places where clear edges lie off the grid, as they do in perspective or in a logo."""
    places = []
    for tiles, flipped in zip(_measure(scene, lattice, box), (False, True), strict=True):
        usual = sorted(tile.strength for tile in tiles)[len(tiles) // 2]
        places += [
            complex(tile.aside, tile.along) if flipped else complex(tile.along, tile.aside)
            for tile in tiles
            if abs(tile.offset) > _ADRIFT and tile.strength > usual / 2
        ]
    return places


def _measure(scene: Scene, lattice: Lattice, box: Box) -> tuple[list[_Tile], list[_Tile]]:
    """The offsets across, and the offsets down."""
    shown = lattice.straighten(scene.means, box.grown(1), _STEPS, scene.paper)
    contrast = scene.paper - scene.ink
    squares = [min(127, round(100 * (change / contrast) ** 2)) for change in range(256)]
    flipped = Box(box.top, box.left, box.bottom, box.right)
    return (
        list(_tiles(_edges(shown, squares), box)),
        list(_tiles(_edges(shown.transpose(Transpose.TRANSPOSE), squares), flipped)),
    )


def _edges(shown: Image, squares: list[int]) -> Image:
    """How sharply the grey changes across, from half a module left of the box to half right.

    The change over half a module peaks between square modules, and that over a whole one between
    dots.
    """
    area = Box(_STEPS // 2, _STEPS, shown.width - _STEPS // 2, shown.height - _STEPS)
    near, far = (
        ImageChops.difference(shown.crop(area.shifted(-lag, 0)), shown.crop(area.shifted(lag, 0)))
        for lag in (_STEPS // 4, _STEPS // 2)
    )
    return ImageChops.add(near.point(squares), far.point(squares))


def _tiles(edges: Image, box: Box) -> Iterator[_Tile]:
    side = min(8, max(4, min(box.width, box.height) // 4))
    bands = max(2, box.height // side)
    means = edges.convert("F").resize((edges.width, bands), Resampling.BOX)
    values = memoryview(means.tobytes()).cast("f").tolist()
    boundaries = box.width + 1
    count = boundaries // side
    limits = [boundaries * number // count for number in range(count + 1)]
    for band in range(bands):
        line = values[band * edges.width : (band + 1) * edges.width]
        aside = box.top + (band + 0.5) * box.height / bands
        for first, end in pairwise(limits):
            rhythm = sum(
                phase * sum(line[first * _STEPS + step : end * _STEPS : _STEPS])
                for step, phase in enumerate(_PHASES)
            )
            along = box.left + (first + end - 1) / 2
            yield _Tile(along, aside, cmath.phase(rhythm) / math.tau, abs(rhythm))


def _plane_through(tiles: list[_Tile]) -> _Plane:
    """Least squares, repeated with less and less weight on the tiles that disagree."""
    plane = _Plane(0, 0, 0)
    for tolerance in 0.5, _OUTLIER, _OUTLIER:
        weights = []
        for along, aside, offset, strength in tiles:
            miss = (offset - plane.level - plane.along * along - plane.aside * aside) / tolerance
            weights.append(strength * max(0, 1 - miss * miss) ** 2)
        plane = _least_squares(tiles, weights)
    return plane


def _least_squares(tiles: list[_Tile], weights: list[float]) -> _Plane:
    total = sum(weights)
    if not total:
        return _Plane(0, 0, 0)

    def mean(values: Iterable[float]) -> float:
        return float(sum(map(mul, values, weights))) / total

    *columns, _ = zip(*tiles, strict=True)
    middles = [mean(column) for column in columns]
    us, vs, offsets = (
        [value - middle for value in column]
        for column, middle in zip(columns, middles, strict=True)
    )
    uu, vv = mean(map(mul, us, us)) + _DAMPING, mean(map(mul, vs, vs)) + _DAMPING
    uv = mean(map(mul, us, vs))
    uo, vo = mean(map(mul, us, offsets)), mean(map(mul, vs, offsets))
    determinant = uu * vv - uv * uv
    along, aside = (uo * vv - vo * uv) / determinant, (vo * uu - uo * uv) / determinant
    return _Plane(middles[2] - along * middles[0] - aside * middles[1], along, aside)
