"""From the greys of each module to dark or light, and to how sure that is.

A shade is 0 for the paper and 1 for the ink. No step here knows what a module should be.
"""

from typing import NamedTuple

import numpy as np

from qrconform.loading.sampling.arrays import Array, highest, lowest, quantile, smoothed
from qrconform.loading.sampling.scene import STEPS

_UNCLEAR = 0.12
"""A shade within this of one half is neither colour."""
_ODD_SHADE = 0.25
_ODD_SHAPE = 0.12
"""How far the shades within a module may be, on average, from those of a typical one."""
_MOST_SCATTER = 0.13
"""Where the shades of a colour scatter more than this, noise alone could turn a module."""
_LEAST_OWN_SHARE = 0.35
"""Of a module's shade. Blur takes the rest from its neighbours."""
_FAINTEST_PATCH = 0.3
"""The contrast around a module, as a share of the symbol's, below which glare may hide it."""
_PAPER_GRAIN = 0.04
_PALEST_INK = 0.15
_FEWEST_PALE_MODULES = 10
"""Fewer are likelier specks than a second ink."""
_INNER = np.s_[1:-1, 1:-1]
_ITSELF = 4
"""Among the nine modules of a neighbourhood."""


class Cells(NamedTuple):
    """See `Certainty`."""

    dark: Array
    unclear: Array
    rough: Array
    dimmed: Array
    misfit: float
    """How far the modules are from clean ones on the whole, for choosing among readings."""
    has_blank_patch: bool = False


def on_plain_paper(shown: Array) -> Cells | None:
    """The modules of a rendering, in inks of any strength. None if the paper is not of one grey."""
    centres = _centres(shown)
    paper, ink = quantile(centres[_INNER], 0.8), quantile(centres[_INNER], 0.1)
    shown, shades = ((paper - each) / max(paper - ink, 1) for each in (shown, centres))
    is_paper = np.abs(shades) < _PAPER_GRAIN
    rim_share = (is_paper.sum() - is_paper[_INNER].sum()) / (shades.size - shades[_INNER].size)
    is_flat = np.abs(shades[_INNER]) < _PAPER_GRAIN / 2
    if is_flat.mean() < 0.3 or rim_share < 0.9 or paper == ink:
        return None
    # Pale ink has paper beside it everywhere. A shadow or a logo leaves none.
    overlaid = highest(lowest(~is_paper, 2), 2)[_INNER]
    own, is_open = shades[_INNER], ~highest(overlaid, 2)
    pale = (own > _PALEST_INK) & (own < 0.5 + _UNCLEAR) & is_open
    smudged = (own > _PAPER_GRAIN) & (own <= _PALEST_INK) & is_open
    if pale.sum() < _FEWEST_PALE_MODULES or smudged.sum() > pale.sum() / 4:
        pale[:] = False
    dark, unclear = (own > 0.5) | pale, (np.abs(own - 0.5) < _UNCLEAR) & ~pale
    misshapen, misfit = _misshapen(shown, shades)
    rough = misshapen | overlaid | unclear | (~dark & (own > _ODD_SHADE))
    is_blank = (highest(own, 2) - lowest(own, 2) < _PAPER_GRAIN / 4)[2:-2, 2:-2]
    return Cells(dark, unclear, rough, dark & (own < 0.95), misfit, bool(is_blank.any()))


def in_any_light(shown: Array) -> Cells:
    """The modules of a photograph."""
    cells = _in_smooth_light(shown)
    if not cells.unclear.any():
        return cells
    # The edge of a shadow is no smooth change, but it shows in the paper between the modules.
    centres = _centres(shown)
    paper = lowest(highest(centres, 2), 2).clip(0.15 * centres.max() + 1)
    evened = _in_smooth_light(255 * shown / paper.repeat(STEPS, 0).repeat(STEPS, 1))
    if evened.unclear.sum() >= cells.unclear.sum():
        return cells
    return evened._replace(rough=evened.rough | cells.rough | (evened.dark != cells.dark))


def _in_smooth_light(shown: Array) -> Cells:
    """The light, the blur and the colours are each estimated from the other two, in turn."""
    greys = _centres(shown)[_INNER]
    paper, ink = highest(greys, 3), lowest(greys, 3)
    span = max(quantile(paper - ink, 0.5), 1)
    middle = np.where(paper - ink > 0.2 * span, (paper + ink) / 2, quantile(greys, 0.5))
    dark = greys < middle
    expected = dark.astype(np.float32)
    for _ in range(3):
        paper, spans = _lighting(greys, expected)
        shades = (paper - greys) / spans
        around = _neighbourhoods(np.pad(dark, 1))
        blur = _least_squares(around, shades.ravel())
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
    unclear = (np.abs(own - 0.5) < max(_UNCLEAR, min(scatter, 0.5))) | (dark != before)
    paper, spans = (
        np.pad(each, 1, "edge").repeat(STEPS, 0).repeat(STEPS, 1) for each in (paper, spans)
    )
    shown = (paper - shown) / spans
    misshapen, misfit = _misshapen(shown, _centres(shown))
    is_faint = _centres(spans)[_INNER] < _FAINTEST_PATCH * span
    is_unsteady = scatter > _MOST_SCATTER or own_share < _LEAST_OWN_SHARE * blur[:-1].sum()
    rough = misshapen | unclear | (errors > _ODD_SHADE) | is_faint | is_unsteady
    return Cells(dark, unclear, rough, dark & (own < 0.9), misfit + float(errors.clip(0, 1).mean()))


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


def _misshapen(shown: Array, shades: Array) -> tuple[Array, float]:
    """The modules whose inside does not follow from the shades around them in the usual way."""
    height, width = shades[_INNER].shape
    insides = shown[STEPS:-STEPS, STEPS:-STEPS].reshape(height, STEPS, width, STEPS)
    insides = insides.swapaxes(1, 2).reshape(height * width, -1)
    around = _neighbourhoods(shades)
    misses = insides - around @ _least_squares(around, insides)
    misfits = np.sqrt((misses**2).mean(axis=1)).reshape(height, width)
    return misfits > max(_ODD_SHAPE, 2.5 * quantile(misfits, 0.5)), float(misfits.mean())


def _centres(shown: Array) -> Array:
    """The mean of the middle quarter of each module."""
    middles = [shown[row::STEPS, column::STEPS] for row in (1, 2) for column in (1, 2)]
    return np.asarray(sum(middles) / 4)


def _neighbourhoods(with_rim: Array) -> Array:
    """For each module inside the rim, a line of the nine values around it and a 1."""
    nines = np.lib.stride_tricks.sliding_window_view(with_rim, (3, 3)).reshape(-1, 9)
    return np.column_stack([nines, np.ones(len(nines))])


def _least_squares(terms: Array, values: Array) -> Array:
    return np.linalg.solve(terms.T @ terms + 1e-3 * np.eye(terms.shape[1]), terms.T @ values)
