"""Fine symbols on a drawn page that are too faint, low or stretched to show as a texture.

At the page's size they look like small lettering that is drawn as shapes. So each such place is
drawn larger, and only its crossings are sought, which takes a small part of a search's time.
"""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np
from PIL.Image import Image, fromarray

from qrconform.geometry import Box
from qrconform.model.page import Page
from qrconform.sampling.arrays import Array, highest, lowest
from qrconform.sampling.claims import Claims
from qrconform.sampling.close_ups import FACTOR
from qrconform.sampling.crossings import crossings_in
from qrconform.sampling.texture import patches_around

_CELL = 3
"""In pixels. Three cells by three fit the lowest symbol at a pixel a module."""
_FAINTEST_CHANGE = 4
"""Between neighbouring pixels, in greys."""
_TILE = 500
"""In the page's pixels. It bounds the memory."""


def busy_places(image: Image, apart_from: Sequence[Box]) -> list[Box]:
    """Where the grey changes every few pixels in one direction, and now and then in the other."""
    greys = np.asarray(image)
    across, down = _changes(greys.T).T, _changes(greys)
    busy = (across | down) & highest(across, 1) & highest(down, 1)
    for box in apart_from:
        left, top, right, bottom = (max(0, edge // _CELL) for edge in box.grown(2 * _CELL))
        busy[top:bottom, left:right] = False
    cores = lowest(busy, 1)
    places = patches_around(fromarray(cores).convert("L"), _CELL) if cores.any() else []
    places = [place.within(Box(0, 0, *image.size)) for place in places]
    return [place for place in places if _has_many_corners(np.asarray(image.crop(place)))]


def with_crossings(page: Page, places: Sequence[Box], known: Sequence[Box]) -> Iterator[Box]:
    """For each place that has several crossings outside the known boxes, the box around them."""
    claims = Claims(page.image.size)
    for box in known:
        claims.add(box.corners)
    for place in places:
        points = _crossings(page, place, claims)
        if len(points) > 1:
            yield Box.around(points).grown(_CELL)


def _changes(greys: Array) -> Array:
    """The cells in which some pixel differs from the one below it."""
    rows, columns = ((side - 1) // _CELL for side in greys.shape)
    upper, lower = (greys[at : at + rows * _CELL, 1 : columns * _CELL : _CELL] for at in (0, 1))
    differs = np.maximum(upper, lower) - np.minimum(upper, lower) >= _FAINTEST_CHANGE
    return np.asarray(np.logical_or.reduce([differs[at::_CELL] for at in range(_CELL)]))


def _has_many_corners(greys: Array) -> bool:
    """In four cells in a line. Where the rules of a table meet, they lie closer together."""
    is_corner = np.abs(np.diff(np.diff(greys.astype(np.int16)), axis=0)) >= _FAINTEST_CHANGE
    cells = np.asarray(fromarray(is_corner).convert("L").reduce(_CELL)) > 0
    return any((each[:-3] & each[1:-2] & each[2:-1] & each[3:]).any() for each in (cells, cells.T))


def _crossings(page: Page, place: Box, claims: Claims) -> list[complex]:
    assert page.redraw
    found: list[complex] = []
    lefts, tops = range(place.left, place.right, _TILE), range(place.top, place.bottom, _TILE)
    for left, top in product(lefts, tops):
        tile = Box(left, top, left + _TILE, top + _TILE).within(place)
        if claims.cover(tile):
            continue
        for band in page.redraw(FACTOR, tile, in_colour=bool(page.colour)).split():
            points = crossings_in(np.asarray(band)).points / FACTOR + complex(left, top)
            found += points[~claims.hold(points)].tolist()
    return found
