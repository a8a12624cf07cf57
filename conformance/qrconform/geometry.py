"""Where a symbol's modules lie in a picture."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from PIL.Image import Image


class Box(NamedTuple):
    """A rectangle of modules or pixels. `right` and `bottom` lie just outside it."""

    left: int
    top: int
    right: int
    bottom: int

    @staticmethod
    def around(points: Sequence[complex]) -> "Box":
        xs, ys = [round(each.real) for each in points], [round(each.imag) for each in points]
        return Box(min(xs), min(ys), max(xs), max(ys))

    @property
    def width(self) -> int:
        return self.right - self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top

    @property
    def corners(self) -> list[complex]:
        left, top, right, bottom = self
        return [left + top * 1j, right + top * 1j, right + bottom * 1j, left + bottom * 1j]

    def grown(self, by: int) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def shifted(self, across: int, down: int) -> "Box":
        return Box(self.left + across, self.top + down, self.right + across, self.bottom + down)

    def holds(self, point: complex) -> bool:
        return self.left <= point.real < self.right and self.top <= point.imag < self.bottom

    def overlaps(self, other: "Box") -> bool:
        """Whether they share most of the smaller one."""
        shared = self.within(other)
        smaller = min(self.width * self.height, other.width * other.height)
        return min(shared.width, shared.height) > 0 and 2 * shared.width * shared.height > smaller

    def joined(self, other: "Box") -> "Box":
        return Box(*map(min, self[:2], other[:2]), *map(max, self[2:], other[2:]))

    def within(self, other: "Box") -> "Box":
        return Box(*map(max, self[:2], other[:2]), *map(min, self[2:], other[2:]))


class Lattice(NamedTuple):
    """An even grid. Points and steps are complex numbers x + yj, in pixels."""

    origin: complex
    """The outer corner of module (0, 0)."""
    across: complex
    down: complex

    @property
    def pitch(self) -> float:
        """The shorter side of a module."""
        return min(abs(self.across), abs(self.down))

    def point(self, column: float, row: float) -> complex:
        return self.origin + column * self.across + row * self.down

    def shifted(self, pixels: complex) -> "Lattice":
        return self._replace(origin=self.origin + pixels)

    def scaled(self, factor: float) -> "Lattice":
        return Lattice(self.origin * factor, self.across * factor, self.down * factor)

    def straighten(
        self, image: "Image", modules: Box, scale: int, fill: int, smooth: bool = True
    ) -> "Image":
        """The picture of a box of modules, upright, at `scale` pixels a module."""
        from PIL.Image import Resampling, Transform

        start = self.point(modules.left, modules.top)
        across, down = self.across / scale, self.down / scale
        return image.transform(
            (modules.width * scale, modules.height * scale),
            Transform.AFFINE,
            (across.real, down.real, start.real, across.imag, down.imag, start.imag),
            Resampling.BICUBIC if smooth else Resampling.NEAREST,
            fillcolor=fill,
        )
