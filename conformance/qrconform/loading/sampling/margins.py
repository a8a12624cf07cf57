"""Measuring the clear space around a symbol that is dark on light."""

from PIL.Image import Image

from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.loaded import Margins

_WIDEST_MARGIN = 5
_MARGIN_STEPS = 4


def measure_margins(image: Image, lattice: Lattice, symbol: Box, threshold: float) -> Margins:
    """The distance to the nearest dark thing, or to the edge of the picture, on each side."""
    width, height = symbol.width, symbol.height
    corner = lattice.moved_to(symbol.left, symbol.top)
    across, down = lattice.across, lattice.down
    sides = (
        (Lattice(corner.origin, across, -down), width),
        (Lattice(corner.point(width, 0), down, across), height),
        (Lattice(corner.point(0, height), across, down), width),
        (Lattice(corner.origin, down, -across), height),
    )
    return Margins(*(_clearance(image, *side, threshold) for side in sides))


def _clearance(image: Image, outwards: Lattice, length: int, threshold: float) -> float:
    strip = outwards.straighten(image, Box(0, 0, length, _WIDEST_MARGIN), _MARGIN_STEPS, 0)
    pixels, line = strip.tobytes(), strip.width
    # The first half module may hold the blurred edge of the symbol itself, and with no margin
    # beside it the ends of a line may lie outside the picture.
    skipped = _MARGIN_STEPS // 2
    for step in range(skipped, strip.height):
        if min(pixels[step * line + skipped : (step + 1) * line - skipped]) < threshold:
            return step / _MARGIN_STEPS if step > skipped else 0
    return _WIDEST_MARGIN
