"""The surroundings of one finder, prepared for measuring: dark on light, and of a handy size."""

from PIL import ImageFilter, ImageOps
from PIL.Image import Image

from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.sampling.finders import FINDER_BOX, Finder

REACH = FINDER_BOX.grown(174)
"""Version 40 lies in this box around any of its finders, with some of its margin."""

_WORKING_PITCH = 4
_APERTURE = 0.55
_BROAD_APERTURE = 0.85
"""The side of the square, in the middle of a module, whose mean grey stands for the module."""


class Scene:
    def __init__(self, picture: Image, finder: Finder) -> None:
        near = finder.lattice.pixels_of(REACH.grown(30)).within(Box(0, 0, *picture.size))
        self._corner = complex(near.left, near.top)
        self._factor = max(1, int(finder.lattice.pitch / _WORKING_PITCH))
        reduced = picture.reduce(self._factor, near)
        self.is_reversed = finder.is_reversed
        self.image = ImageOps.invert(reduced) if finder.is_reversed else reduced
        self.start = finder.lattice.shifted(-self._corner).scaled(1 / self._factor)
        self.means = self._averaged(_APERTURE)
        # Of a finder's 49 modules 33 are dark.
        greys = sorted(self.start.straighten(self.means, FINDER_BOX, 1, 255).tobytes())
        self.ink, self.paper = greys[12], max(greys[43], greys[12] + 1)

    def in_picture(self, lattice: Lattice) -> Lattice:
        return lattice.scaled(self._factor).shifted(self._corner)

    def greys(self, lattice: Lattice, box: Box) -> Image:
        """One pixel for each module."""
        return lattice.straighten(self.means, box, 1, self.paper)

    def broad_greys(self, lattice: Lattice, box: Box) -> Image:
        """As `greys`, but from nearly all of each module: a speck at its centre counts for less."""
        return lattice.straighten(self._averaged(_BROAD_APERTURE), box, 1, self.paper)

    def _averaged(self, aperture: float) -> Image:
        radius = (aperture * self.start.pitch - 1) / 2
        return self.image.filter(ImageFilter.BoxBlur(radius)) if radius > 0.05 else self.image
