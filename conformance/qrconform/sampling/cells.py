"""What is known of each module, and the measures that renderings and photographs share.

A shade is 0 for the paper and 1 for the ink. No step here knows what a module should be.
"""

from typing import NamedTuple

import numpy as np

from qrconform.sampling.arrays import Array, quantile
from qrconform.sampling.scene import STEPS

UNCLEAR = 0.12
"""A shade within this of one half is neither colour."""
ODD_SHADE = 0.25
INNER = np.s_[1:-1, 1:-1]
"""The symbol, without the rim of one module that is sampled with it."""
_ODD_SHAPE = 0.12
"""How far the shades within a module may be, on average, from those of a typical one."""


class Cells(NamedTuple):
    """See `Certainty`."""

    dark: Array
    unclear: Array
    rough: Array
    split: Array
    marked: Array
    shades: Array
    tones: Array
    span: float = 0
    """In greys."""
    palest_ink: float | None = None
    """Its shade, if some ink is paler than the rest."""


def misshapen_modules(misfits: Array, leeway: float = 2.5) -> Array:
    """Those that miss the usual shape by so many times as much as a typical module does."""
    return np.asarray(misfits > max(_ODD_SHAPE, leeway * quantile(misfits, 0.5)))


def misfits_of(shown: Array, shades: Array) -> Array:
    """How far the inside of each module is from what the shades around it make usual."""
    height, width = shades[INNER].shape
    tiles = shown[STEPS:-STEPS, STEPS:-STEPS].reshape(height, STEPS, width, STEPS)
    insides = tiles.swapaxes(1, 2).reshape(height * width, -1)
    around = neighbourhoods(shades)
    misses = insides - around @ least_squares(around, insides)
    return np.asarray(np.sqrt((misses**2).mean(axis=1)).reshape(height, width))


def grain_of(tones: Array, dark: Array) -> float:
    """A patch of ink changes like neighbours alike, so it is not taken for noise."""
    across = np.abs(np.diff(tones, axis=1))[dark[:, 1:] == dark[:, :-1]]
    down = np.abs(np.diff(tones, axis=0))[dark[1:] == dark[:-1]]
    return quantile(np.concatenate([across, down]), 0.5)


def middles(shown: Array) -> Array:
    """The mean of the middle quarter of each module."""
    return np.asarray(sum(middle_samples(shown)) / 4)


def middle_samples(shown: Array) -> list[Array]:
    return [shown[row::STEPS, column::STEPS] for row in (1, 2) for column in (1, 2)]


def neighbourhoods(with_rim: Array) -> Array:
    """For each module inside the rim, a line of the nine values around it and a 1."""
    nines = np.lib.stride_tricks.sliding_window_view(with_rim, (3, 3)).reshape(-1, 9)
    return np.column_stack([nines, np.ones(len(nines))])


def least_squares(terms: Array, values: Array) -> Array:
    return np.linalg.solve(terms.T @ terms + 1e-3 * np.eye(terms.shape[1]), terms.T @ values)
