"""The parts of a picture that are accounted for."""

import numpy as np
from PIL import Image, ImageDraw

from qrconform.geometry import Box
from qrconform.sampling.arrays import Array


class Claims:
    """A mask, so that a look-up takes no longer on a sheet of a thousand symbols."""

    def __init__(self, size: tuple[int, int]) -> None:
        self._whole = Box(0, 0, *size)
        self._mask = np.zeros(size[::-1], bool)

    def add(self, corners: list[complex]) -> None:
        box = Box.around(corners).within(self._whole)
        if min(box.width, box.height) > 0:
            shape = Image.new("1", (box.width, box.height))
            outline = [(each.real - box.left, each.imag - box.top) for each in corners]
            ImageDraw.Draw(shape).polygon(outline, fill=1)
            self._mask[box.top : box.bottom, box.left : box.right] |= np.asarray(shape)

    def hold(self, points: Array) -> Array:
        rows = points.imag.clip(0, self._whole.bottom - 1).astype(int)
        columns = points.real.clip(0, self._whole.right - 1).astype(int)
        return np.asarray(self._mask[rows, columns])

    def cover(self, box: Box) -> bool:
        return bool(self._mask[box.top : box.bottom, box.left : box.right].all())

    def __contains__(self, point: complex) -> bool:
        return bool(self.hold(np.array(point)))
