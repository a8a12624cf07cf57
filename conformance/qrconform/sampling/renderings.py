"""The modules of a rendering: level, on paper of one grey, in any shapes and inks."""

from collections.abc import Iterator

import numpy as np

from qrconform.sampling.arrays import Array, highest, lowest, quantile
from qrconform.sampling.cells import (
    INNER,
    ODD_SHADE,
    UNCLEAR,
    Cells,
    middle_samples,
    middles,
    misshapen_modules,
)

_PAPER_GRAIN = 0.04
_SPLIT = 0.3
"""How far the shades in a module's middle differ if an edge cuts it, as a share of the ink."""
_LEAST_GAP = 0.12
"""Between the shades of two inks."""
_FEWEST_OF_AN_INK = 9
"""The core of a finder. Fewer modules are likelier specks."""


def on_plain_paper(shown: Array) -> Iterator[Cells]:
    """First with the line between dark and light in the middle, then wherever else it may lie.

    Nothing if the paper is not of one grey.
    """
    greys = middles(shown)
    paper, ink = quantile(greys[INNER], 0.8), quantile(greys[INNER], 0.1)
    shown, shades = ((paper - each) / max(paper - ink, 1) for each in (shown, greys))
    own, is_paper = shades[INNER], np.abs(shades) < _PAPER_GRAIN
    rim_share = (is_paper.sum() - is_paper[INNER].sum()) / (shades.size - own.size)
    if (np.abs(own) < _PAPER_GRAIN / 2).mean() < 0.2 or rim_share < 0.9 or paper == ink:
        return
    samples = np.array(middle_samples(shown))
    split = np.ptp(samples, axis=0)[INNER] > _SPLIT * highest(own, 1).clip(0.3)
    misshapen = misshapen_modules(shown, shades)
    unclear = np.abs(own - 0.5) < UNCLEAR
    tinted = (own > ODD_SHADE) & (own < 0.5)
    # A shadow or a logo leaves no paper to be seen.
    overlaid = highest(lowest(samples.min(axis=0) > _PAPER_GRAIN, 2), 2)[INNER]
    yield Cells(own > 0.5, unclear, misshapen | overlaid | unclear | tinted, split, own)
    for lighter, darker in _gaps(own[~split]):
        # An edge is judged by the ink beside it.
        beside = highest(np.where(split | (own < darker), 0, own), 1)
        middle = (np.where(beside > 0, beside, darker) + lighter) / 2
        dark = np.where(split, own > middle, own >= darker)
        unclear = split & (np.abs(own - middle) < 2 * UNCLEAR * (middle - lighter))
        rough = misshapen | overlaid | unclear
        yield Cells(dark, unclear, rough, split, own, darker * (paper - ink))


def _gaps(shades: Array) -> Iterator[tuple[float, float]]:
    """The ranges that no module has, if they part the modules otherwise than the middle does."""
    ordered = np.sort(shades)
    for at in np.flatnonzero(np.diff(ordered) > _LEAST_GAP):
        lighter, darker = ordered[: at + 1], ordered[at + 1 :]
        moved = (lighter > 0.5 - UNCLEAR).sum() + (darker < 1 - ODD_SHADE).sum()
        if moved >= _FEWEST_OF_AN_INK and 0.25 < len(darker) / len(ordered) < 0.75:
            yield float(lighter[-1]), float(darker[0])
