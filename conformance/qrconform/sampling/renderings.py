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
    misfits_of,
    misshapen_modules,
)

_PAPER_GRAIN = 0.04
_LEAST_PLAIN_PAPER = 0.2
"""The share of the modules that have the very grey of the paper."""
_MOST_BLEED = 0.15
"""The share of its shade that blur takes from each of a module's four neighbours."""
_SPLIT = 0.3
"""How far the shades in a module's middle differ if an edge cuts it, as a share of the ink."""
_LEEWAY_FOR_STYLES = 3
"""Among rounded modules, one that stands alone is the least typical."""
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
    is_sharp = (is_paper | (np.abs(shades - 1) < _PAPER_GRAIN))[INNER].mean() > 0.9
    if not _has_plain_paper(own) or paper == ink or not (rim_share >= 0.9 or is_sharp):
        return
    samples = np.array(middle_samples(shown))
    split = np.ptp(samples, axis=0)[INNER] > _SPLIT * highest(own, 1).clip(0.3)
    misfits = misfits_of(shown, shades)
    misshapen, marked = misshapen_modules(misfits), misshapen_modules(misfits, _LEEWAY_FOR_STYLES)
    unclear = np.abs(own - 0.5) < UNCLEAR
    tinted = (own > ODD_SHADE) & (own < 0.5)
    # A shadow or a logo leaves no paper to be seen.
    overlaid = highest(lowest(samples.min(axis=0) > _PAPER_GRAIN, 2), 2)[INNER]
    rough = misshapen | overlaid | unclear | tinted
    yield Cells(own > 0.5, unclear, rough, split, marked, own, own, paper - ink)
    for lighter, darker in _gaps(own[~split]):
        # An edge is judged by the ink beside it.
        beside = highest(np.where(split | (own < darker), 0, own), 1)
        middle = (np.where(beside > 0, beside, darker) + lighter) / 2
        dark = np.where(split, own > middle, own >= darker)
        unclear = split & (np.abs(own - middle) < 2 * UNCLEAR * (middle - lighter))
        rough = misshapen | overlaid | unclear
        yield Cells(dark, unclear, rough, split, marked, own, own, paper - ink, darker)


def tones_in_even_light(shown: Array, dark: Array) -> Array | None:
    """The shades on one paper, without the blur. None if the paper is not of one grey."""
    greys = middles(shown)
    paper, ink = quantile(greys[INNER], 0.9), quantile(greys[INNER], 0.1)
    shades = (paper - greys) / max(paper - ink, 1)
    own = shades[INNER]
    if not (_has_plain_paper(shades) or _has_plain_paper(own)):
        return None
    beside = shades[:-2, 1:-1] + shades[2:, 1:-1] + shades[1:-1, :-2] + shades[1:-1, 2:]
    is_hemmed_in = ~dark & (beside > 1)
    bleed = np.clip(quantile(own[is_hemmed_in] / beside[is_hemmed_in], 0.5), 0, _MOST_BLEED)
    return np.asarray((own - bleed * beside) / (1 - 4 * bleed))


def _has_plain_paper(shades: Array) -> bool:
    return bool((np.abs(shades) < _PAPER_GRAIN / 2).mean() >= _LEAST_PLAIN_PAPER)


def _gaps(shades: Array) -> Iterator[tuple[float, float]]:
    """The ranges that no module has, if they part the modules otherwise than the middle does."""
    ordered = np.sort(shades)
    for at in np.flatnonzero(np.diff(ordered) > _LEAST_GAP):
        lighter, darker = ordered[: at + 1], ordered[at + 1 :]
        moved = (lighter > 0.5 - UNCLEAR).sum() + (darker < 1 - ODD_SHADE).sum()
        if moved >= _FEWEST_OF_AN_INK and 0.25 < len(darker) / len(ordered) < 0.75:
            yield float(lighter[-1]), float(darker[0])
