"""Spots where two colours mingle densely, as they do all over a symbol and seldom elsewhere.

This is the quick first test of a whole page. Lettering has too little ink, a photograph has too
many shades, and bars or the edge of a shape change in one direction only.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from PIL.Image import Image

from qrconform.sampling.arrays import Array

CELL = 8
"""In pixels."""
_CELLS_A_SPOT = 3
SPOT = CELL * _CELLS_A_SPOT
FAINTEST = 8
"""The difference between the two colours, in greys."""
_BATCH = 500
"""Spots that are tested at once, which bounds the memory."""
_LIKE_CONTRASTS = 64
_LEAST_SHARE = 0.42
"""Of either colour."""
_LEAST_PURITY = 0.68
"""1 if every pixel has one of the two colours, and 0.5 if all shades between are as common."""
_CHANGES = (0.12, 0.65)
"""Of colour from pixel to pixel, across and down together. Modules of 2 pixels have 0.5."""
_MOST_ALIGNED = 0.92
"""1 if all edges run in one direction, and 0 if no direction is preferred."""
_LEAST_STRAIGHTNESS = 0.35
"""1 if all edges run in two directions, whatever the angle between them, and 0 for circles."""


class View(NamedTuple):
    greys: Array
    factor: int
    """How many times smaller than the picture it is."""


class Spot(NamedTuple):
    centre: complex
    """In the pixels of the whole picture."""
    view: View
    """The one in which it is dense."""
    sharper: View
    """The next larger one, if there is any."""
    ink: int
    paper: int
    """The darker and the lighter grey."""


def dense_spots(image: Image) -> list[Spot]:
    """In the picture and in views of half the size, and so on. The coarsest come first."""
    spots: list[Spot] = []
    view = sharper = View(np.asarray(image), 1)
    while min(image.size) >= SPOT // 2:
        spots[:0] = _spots_in_view(view, sharper)
        image = image.reduce(2)
        view, sharper = View(np.asarray(image), 2 * view.factor), view
    return spots


def extremes(greys: Array, cell: int) -> tuple[Array, Array]:
    """The darkest and the lightest grey of each whole square of so many pixels a side."""
    rows, columns = (side // cell for side in greys.shape)
    bands = greys[: rows * cell, : columns * cell].reshape(rows, cell, -1)
    darkest, lightest = (
        pick.reduce([band[:, at::cell] for at in range(cell)])
        for pick in (np.minimum, np.maximum)
        for band in [pick.reduce(bands, axis=1)]
    )
    return darkest, lightest


def edges_of(greys: Array) -> tuple[Array, Array]:
    """The change across and down at each corner between four pixels, along the last two axes."""
    falling, rising = (
        greys[..., 1:, 1:] - greys[..., :-1, :-1],
        greys[..., :-1, 1:] - greys[..., 1:, :-1],
    )
    return falling + rising, falling - rising


def _spots_in_view(view: View, sharper: View) -> Iterator[Spot]:
    greys, factor = view
    if min(greys.shape) < SPOT:
        greys = np.pad(greys, [(0, max(0, SPOT - side)) for side in greys.shape], "reflect")
    darkest, lightest = extremes(greys, CELL)
    rows, columns = darkest.shape
    sums = greys[: rows * CELL, : columns * CELL].reshape(rows, CELL, -1).sum(1, np.uint16)
    sums = np.add.reduce([sums[:, at::CELL] for at in range(CELL)])
    ink, paper = _over_spots(np.minimum, darkest), _over_spots(np.maximum, lightest)
    span = paper - ink
    light_share = (_over_spots(np.add, sums) / SPOT**2 - ink) / span.clip(1)
    balance = np.where(span < FAINTEST, 0, np.minimum(light_share, 1 - light_share))
    y, x = np.nonzero(balance >= _LEAST_SHARE)
    if not len(y):
        return
    blocks = sliding_window_view(greys, (SPOT, SPOT))[::CELL, ::CELL]

    def passing(test: Callable[[Array], Array], y: Array, x: Array, stride: int = 1) -> Array:
        kept = np.zeros(len(y), bool)
        for start in range(0, len(y), _BATCH):
            at = y[start : start + _BATCH], x[start : start + _BATCH]
            seen = blocks[..., ::stride, ::stride][at] - ink[at][:, None, None]
            kept[start : start + _BATCH] = test(seen / span[at][:, None, None].astype("f") - 0.5)
        return np.array([y[kept], x[kept]])

    # Every third pixel is enough to rule out most of a photograph.
    y, x = passing(_is_pure, y, x, stride=3)
    y, x = passing(_is_busy, y, x)
    # Spots overlap, so one of four neighbours will do, unless they differ in their colours.
    groups = (y // 2 * columns + x // 2) * _LIKE_CONTRASTS + span[y, x] // _LIKE_CONTRASTS
    _, distinct = np.unique(groups, return_index=True)
    y, x = passing(_has_straight_edges, y[distinct], x[distinct])
    centres = ((x + 1j * y) * CELL + SPOT / 2 * (1 + 1j)) * factor
    for centre, *tones in zip(
        *(a.tolist() for a in (centres, ink[y, x], paper[y, x])), strict=True
    ):
        yield Spot(centre, view, sharper, *tones)


def _over_spots(combine: np.ufunc, cells: Array) -> Array:
    for _ in "xy":
        count = len(cells) - _CELLS_A_SPOT + 1
        cells = combine.reduce([cells[at : at + count] for at in range(_CELLS_A_SPOT)]).T
    return cells


def _is_pure(shades: Array) -> Array:
    """The shades run from -0.5 to 0.5."""
    return np.asarray(2 * np.abs(shades).mean(axis=(1, 2)) >= _LEAST_PURITY)


def _is_busy(shades: Array) -> Array:
    dark = shades < 0
    changes = sum(np.diff(dark, axis=axis).mean(axis=(1, 2)) for axis in (1, 2))
    return np.asarray((changes > _CHANGES[0]) & (changes < _CHANGES[1]))


def _has_straight_edges(shades: Array) -> Array:
    """In two directions."""
    # Without a little blur, the steps of a slanted edge would point in every direction.
    blurred = shades[:, 1:] + shades[:, :-1]
    across, down = edges_of(blurred[..., 1:] + blurred[..., :-1])
    strengths = across**2 + down**2
    # Squaring makes the two sides of a stroke alike.
    directions = (across + 1j * down) ** 2
    first, second = (
        each.sum(axis=(1, 2)) / strengths.sum(axis=(1, 2)).clip(1e-6)
        for each in (directions, directions**2 / strengths.clip(1e-6))
    )
    is_straight = np.abs(second - first**2) > _LEAST_STRAIGHTNESS * (1 - np.abs(first) ** 2)
    return np.asarray(is_straight & (np.abs(first) < _MOST_ALIGNED))
