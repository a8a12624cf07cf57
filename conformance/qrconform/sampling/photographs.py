"""The modules of a photograph, in which the light changes and neighbours blur into each other."""

import numpy as np

from qrconform.sampling.arrays import Array, highest, lowest, quantile, smoothed
from qrconform.sampling.cells import (
    INNER,
    ODD_SHADE,
    UNCLEAR,
    Cells,
    least_squares,
    middles,
    misfits_of,
    misshapen_modules,
    neighbourhoods,
)
from qrconform.sampling.scene import STEPS, paper_around

_MOST_SCATTER = 0.13
"""Where the shades of a colour scatter more than this, noise alone could turn a module."""
_LEAST_OWN_SHARE = 0.35
"""Of a module's shade. Blur takes the rest from its neighbours."""
_FAINTEST_PATCH = 0.3
"""The contrast around a module, as a share of the symbol's, below which glare may hide it."""
_ITSELF = 4
"""Among the nine modules of a neighbourhood."""


def in_uneven_light(shown: Array, smooth: Cells) -> Cells:
    """The edge of a shadow is no smooth change, but it shows in the paper between the modules."""
    paper = paper_around(middles(shown))
    evened = in_smooth_light(255 * shown / paper.repeat(STEPS, 0).repeat(STEPS, 1))
    return evened._replace(rough=evened.rough | smooth.rough | (evened.dark != smooth.dark))


def in_smooth_light(shown: Array) -> Cells:
    """The light, the blur and the colours are each estimated from the other two, in turn."""
    greys = middles(shown)[INNER]
    paper, ink = highest(greys, 3), lowest(greys, 3)
    span = max(quantile(paper - ink, 0.5), 1)
    middle = np.where(paper - ink > 0.2 * span, (paper + ink) / 2, quantile(greys, 0.5))
    dark = greys < middle
    expected = dark.astype(np.float32)
    for _ in range(3):
        paper, spans = _lighting(greys, expected)
        shades = (paper - greys) / spans
        around = neighbourhoods(np.pad(dark, 1))
        blur = least_squares(around, shades.ravel())
        expected = (around @ blur).reshape(dark.shape)
        own_share = max(blur[_ITSELF], 0.01)
        # What is left of a module's shade, once the blur from its neighbours is taken away.
        own = dark + (shades - expected) / own_share
        before, dark = dark, own > 0.5
        expected = (expected + own_share * (1.0 * dark - before) - blur[-1]) / max(
            blur[:-1].sum(), 0.1
        )
    errors = np.abs(own - dark)
    scatter = 1.5 * quantile(errors, 0.5)
    unclear = (np.abs(own - 0.5) < max(UNCLEAR, min(scatter, 0.5))) | (dark != before)
    paper, spans = (
        np.pad(each, 1, "edge").repeat(STEPS, 0).repeat(STEPS, 1) for each in (paper, spans)
    )
    shown = (paper - shown) / spans
    misshapen = misshapen_modules(misfits_of(shown, middles(shown)))
    is_faint = middles(spans)[INNER] < _FAINTEST_PATCH * span
    is_unsteady = scatter > _MOST_SCATTER or own_share < _LEAST_OWN_SHARE * blur[:-1].sum()
    # Glare or a thumb leaves a patch of one colour, which a mask seldom does.
    is_blank = highest(lowest(dark, 2) | lowest(~dark, 2), 2)
    rough = misshapen | unclear | (errors > ODD_SHADE) | is_faint | is_blank | is_unsteady
    none = np.zeros_like(dark)
    return Cells(dark, unclear, rough, none, none, shades, np.where(is_faint, 0.5, own))


def _lighting(greys: Array, expected: Array) -> tuple[Array, Array]:
    """The grey of the paper around each module, and how much darker the ink is there."""
    spans = np.full_like(greys, max(quantile(greys, 0.9) - quantile(greys, 0.1), 1))
    # Each scale falls back on the wider one where the modules are all of one colour.
    for radius in 6, 2:
        mean_grey, mean_shade = smoothed(greys, radius), smoothed(expected, radius)
        variance = smoothed(expected**2, radius) - mean_shade**2
        covariance = mean_grey * mean_shade - smoothed(greys * expected, radius)
        spans = ((covariance + 0.01 * spans) / (variance + 0.01)).clip(1)
    return mean_grey + spans * mean_shade, spans
