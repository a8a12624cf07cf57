"""Points where four modules meet as on a chequerboard, and the grid that each of them gives.

Masked data has such a crossing at one corner in eight, and lettering and photographs have next to
none. A crossing looks the same at any size, turn and stretch, and shows the two colours of its
symbol, so it serves where no window of the picture holds the symbol without its ground.
"""

from bisect import bisect
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from qrconform.sampling.arrays import Array, interpolated, turned_by
from qrconform.sampling.claims import Claims
from qrconform.sampling.spots import FAINTEST

_BAND = 128
"""Rows of pixels that are tested at once, which bounds the memory."""
_PROBES = {
    1.5 + 1.5j: ((0, 0), (3, 3), (0, 3), (3, 0)),
    2 + 2j: ((0, 2), (4, 2), (2, 0), (2, 4)),
}
"""For a level and a slanted crossing: two pixels of one colour and two of the other."""
_PROBE_SIDE = 4
_MOST_CROSSINGS, _MOST_PROBED = 8000, 60_000
"""In a picture. Each kind of probe meets a crossing at up to nine places."""
_TILE = 16
"""In pixels."""
_RING = turned_by(np.linspace(0, 2 * np.pi, 16, endpoint=False)).astype(np.complex64)
_CENTRE = 0.7 * _RING[2::4, None]
_RADIUS = 2
"""In pixels. It lies within modules of 3."""
_SIDE_STEP = 1.3
"""From an edge into a module, in pixels."""
_STEPS_ALONG = 1.5 ** np.arange(1, 15)
"""In pixels. No step leaps over a whole module."""
_BOTH_WAYS = np.array([1, -1])[:, None]


class Crossings(NamedTuple):
    """Arrays of one length. The first pixel's centre is the point 0."""

    points: Array
    ink: Array
    paper: Array

    def only(self, which: Array | slice) -> "Crossings":
        return Crossings(*(each[which] for each in self))

    def shades(self, greys: Array, offsets: Array) -> Array:
        """From -0.5 for the ink to 0.5 for the paper. The last axis is that of the crossings."""
        seen = interpolated(greys, self.points + offsets)
        return np.asarray((seen - self.ink) / (self.paper - self.ink) - 0.5)


def crossings_in(greys: Array, apart_from: Claims | None = None) -> Crossings:
    """All of them, unless a texture has very many. Then the crowded places give up some."""
    tops, parts = range(0, len(greys) - _PROBE_SIDE, _BAND), []
    for top in tops:
        for rough in _chequered(greys, top):
            wanted = rough.only(~apart_from.hold(rough.points)) if apart_from else rough
            parts.append(_centred(greys, _thinned(wanted, _MOST_PROBED // len(tops))))
    nothing = Crossings(np.zeros(0, np.complex64), *np.zeros((2, 0), np.float32))
    found = Crossings(*map(np.concatenate, zip(nothing, *parts, strict=True)))
    _, distinct = np.unique(np.round(found.points / 2), return_index=True)
    return _thinned(found.only(distinct), _MOST_CROSSINGS)


def sides_at(greys: Array, crossings: Crossings) -> tuple[Array, Array]:
    """The two sides of a module, as the shortest ways from each crossing to a change of colour.

    Most of them are right, to a tenth or so.
    """
    ring = crossings.shades(greys, _RADIUS * _RING[:, None])
    # The two edges bound the light quarter, which is wider where the ring is lighter.
    lightest = np.sqrt(_RING**2 @ ring)
    half_angle = turned_by(np.pi / 2 * (0.5 + ring.mean(axis=0)))
    first, second = (_unit(lightest * turn) for turn in (half_angle.conjugate(), half_angle))
    (first, first_reach), (second, second_reach) = (
        _edge(greys, crossings, *pair) for pair in ((first, second), (second, first))
    )
    across = first * _to_a_change(greys, crossings, first, second, first_reach)
    down = second * _to_a_change(greys, crossings, second, first, second_reach)
    return across.astype(np.complex64), down.astype(np.complex64)


def _chequered(greys: Array, top: int) -> Iterator[Crossings]:
    """Wherever in a band the four probes differ as they should. A thin stroke passes too."""
    band = greys[top : top + _BAND + _PROBE_SIDE]
    height, width = (side - _PROBE_SIDE for side in band.shape)
    if width < 1 or np.ptp(band) < FAINTEST:
        return
    for centre, probes in _PROBES.items():
        a, b, c, d = (band[y : y + height, x : x + width] for y, x in probes)
        lows, highs = (np.minimum(a, b), np.minimum(c, d)), (np.maximum(a, b), np.maximum(c, d))
        ink, paper = np.minimum(*lows), np.maximum(*highs)
        lighter, darker = np.maximum(*lows), np.minimum(*highs)
        gap, span = lighter - np.minimum(lighter, darker), paper - ink
        # The colours must be flat, and the more so the fainter they are, or noise would pass.
        at = np.flatnonzero((gap >= FAINTEST) & (span - gap <= gap - FAINTEST >> 2))
        if at.size:
            y, x = np.divmod(at, width)
            points = (x + 1j * (y + top) + centre).astype(np.complex64)
            yield Crossings(points, *(each.ravel()[at].astype("f") for each in (ink, paper)))


def _thinned(crossings: Crossings, most: int) -> Crossings:
    """About so many. Each tile keeps the same number, if it has them."""
    points = crossings.points
    if len(points) <= most:
        return crossings
    rows, columns = (each.clip(0).astype(int) // _TILE for each in (points.imag, points.real))
    tiles = (rows - rows.min()) * (columns.max() + 1) + columns
    counts = np.bincount(tiles)
    share = bisect(range(counts.max()), most, key=lambda each: np.minimum(counts, each).sum())
    return crossings.only(np.random.default_rng(0).random(len(tiles)) * counts[tiles] < share)


def _centred(greys: Array, rough: Crossings) -> Crossings:
    """Those that are saddles of their two colours, each moved to its very centre.

    On a ring around a saddle, the shade goes up and down twice. If it also goes once, the ring is
    off centre. The middle of a saddle has the mean of the ring, and that of a stroke does not.
    """
    rough = rough.only(np.abs(rough.shades(greys, _CENTRE).mean(axis=0)) < 0.33)
    for _ in range(2):
        ring = rough.shades(greys, _RADIUS * _RING[:, None])
        slope, saddle = _RING @ ring, _RING**2 @ ring
        shift = _RADIUS / 2 * slope.conjugate() * saddle / (np.abs(saddle) ** 2 + 1e-6)
        is_near = (np.abs(shift) < 1.2) & (np.abs(saddle) > 0.13 * len(_RING))
        rough = rough._replace(points=rough.points - shift).only(is_near)
    ring = rough.shades(greys, _RADIUS * _RING[:, None])
    centre, mean = rough.shades(greys, _CENTRE).mean(axis=0), ring.mean(axis=0)
    has_two_colours = (np.abs(ring) < 0.65).all(axis=0)
    return rough.only(has_two_colours & (np.abs(mean) < 0.22) & (np.abs(centre - mean) < 0.15))


def _edge(greys: Array, crossings: Crossings, along: Array, aside: Array) -> tuple[Array, Array]:
    """The direction of an edge through each crossing, and how far it was followed both ways."""
    reach, goes_on = np.full(len(along), _STEPS_ALONG[0]), np.ones(len(along), bool)
    across_the_edge = np.array([1, 0, -1])[:, None, None] * _SIDE_STEP * aside
    for distance in _STEPS_ALONG[1:]:
        offsets = (distance * along + across_the_edge) * _BOTH_WAYS
        light, middle, dark = crossings.shades(greys, offsets)
        goes_on &= ((light > 0.15) & (dark < -0.15) & (light - dark < 1.3)).all(axis=0)
        if not goes_on.any():
            break
        drift = ((middle - (light + dark) / 2) / (light - dark).clip(0.3)).mean(axis=0)
        along = _unit(distance * along - goes_on * drift * aside)
        reach[goes_on] = distance
    return along, reach


def _to_a_change(
    greys: Array, crossings: Crossings, along: Array, aside: Array, reach: Array
) -> Array:
    """On the shortest of the four lines beside the edge, which leads at least `reach` far."""
    count, signs = 24, np.array([1, -1])[:, None, None]
    step = (0.8 * reach + 1) / count
    distances = reach + step * (np.arange(count) + 0.5)[:, None, None, None]
    offsets = (distances * along + signs * _SIDE_STEP * aside) * _BOTH_WAYS
    shades = signs * crossings.shades(greys, offsets)
    is_unchanged = np.logical_and.accumulate((shades > 0) & (shades < 0.7))
    return np.asarray(reach + step * is_unchanged.sum(axis=0).min(axis=(0, 1)))


def _unit(steps: Array) -> Array:
    return np.asarray(steps / np.abs(steps).clip(1e-6))
