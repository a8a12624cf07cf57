"""The even grid at a spot, at any turn and stretch, from the rhythm of its edges alone.

Whatever modules hold, the edges between them lie on two families of evenly spaced lines. Each
family is a peak in the spectrum of the edges: its place gives their direction and distance, and
its phase where they lie. A frequency is a complex number, in cycles a pixel across and down.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from qrconform.geometry import Lattice
from qrconform.sampling.arrays import Array
from qrconform.sampling.spots import Spot, edges_of

_WINDOWS = (32, 64, 128)
"""In pixels. Only stretched modules need the larger ones."""
_PITCHES = (1.8, 8)
"""Of the closer lines, in pixels. Wider ones show in a smaller view."""
_FEWEST_LINES = 3.5
"""In a window."""
_LEAST_RHYTHM = 0.36
"""1 if all edges lie exactly on the lines. Chance gives less in a larger window."""
_PARTS = (1 / 3, 1 / 2, 2 / 3)
"""Of a frequency. The true one keeps a better rhythm than any of its parts."""
_PREVAILING = 0.3
_LEAST_ANGLE = np.radians(15)


class _Lines(NamedTuple):
    frequency: complex
    phase: float
    """In cycles: the lines are where the frequency times the point is this, and whole cycles."""


def lattices_at(spot: Spot) -> Iterator[Lattice]:
    """From ever larger windows. The origin is a corner of a module in the middle of the spot."""
    greys, factor = spot.view
    centre = spot.centre / factor
    for side in _WINDOWS:
        left, top = (max(0, round(each) - side // 2) for each in (centre.real, centre.imag))
        window = greys[top : top + side + 1, left : left + side + 1]
        spectrum = _Spectrum(window.clip(spot.ink, spot.paper).astype(np.float32), side)
        if not (first := spectrum.closer_lines()):
            return
        if second := spectrum.lines_across(first):
            corner = complex(left + 1, top + 1)
            yield _lattice(first, second, centre - corner).shifted(corner).scaled(factor)
        if not spectrum.may_be_stretched():
            return


class _Spectrum:
    def __init__(self, greys: Array, side: int) -> None:
        across, down = edges_of(greys)
        self._side = side
        self._frequencies, self._lower, weights = _tables(side)
        products = np.array([across**2, 2 * across * down, down**2])
        products *= weights[: across.shape[0], : across.shape[1]]
        self._products = np.fft.rfft2(products, (2 * side, 2 * side)).reshape(3, -1)

    def closer_lines(self) -> _Lines | None:
        size = np.abs(self._frequencies)
        is_allowed = (size < 1 / _PITCHES[0]) & (size > 1 / _PITCHES[1])
        return self._strongest(self._frequencies / size.clip(1e-9), is_allowed)

    def lines_across(self, first: _Lines) -> _Lines | None:
        """Along the first lines, only the others change the colour."""
        along = 1j * first.frequency / abs(first.frequency)
        size = np.abs(self._frequencies)
        is_apart = np.abs((self._frequencies / along).real) > size * np.sin(_LEAST_ANGLE)
        return self._strongest(np.array([along]), is_apart & (size > _FEWEST_LINES / self._side))

    def may_be_stretched(self) -> bool:
        """Whether edges of one direction prevail."""
        xx, twice_xy, yy = self._products[:, 0].real
        return bool(np.hypot(xx - yy, twice_xy) > _PREVAILING * (xx + yy))

    def _strongest(self, directions: Array, is_allowed: Array) -> _Lines | None:
        x, y = directions.real, directions.imag
        mix = np.array([x * x, x * y, y * y])
        edges = (mix * self._products).sum(axis=0)
        all_edges = self._products[:, 0].real
        share = np.abs(edges) / (all_edges @ mix + 0.01 * (all_edges[0] + all_edges[2]) + 1)
        # A few long edges keep many rhythms, and so do the multiples of the true frequency.
        rhythm = (share - share[self._lower].max(axis=0)) * is_allowed
        # Sharp edges keep the multiples of their frequency nearly as well.
        best = int((rhythm * (1 - np.abs(self._frequencies))).argmax())
        if rhythm[best] < _LEAST_RHYTHM * (_WINDOWS[0] / self._side) ** 0.5:
            return None
        return _Lines(complex(self._frequencies[best]), -np.angle(edges[best]) / (2 * np.pi))


@cache
def _tables(side: int) -> tuple[Array, Array, Array]:
    """The frequency of each value of the spectrum, where its parts are, and a window's weights."""
    across, down = np.meshgrid(np.arange(side + 1), np.fft.fftfreq(2 * side, 1 / (2 * side)))
    lower = [
        np.round(down * part) % (2 * side) * (side + 1) + np.round(across * part) for part in _PARTS
    ]
    taper = np.sin(np.pi * (np.arange(side) + 0.5) / side).astype(np.float32) ** 0.5
    frequencies = ((across + 1j * down) / (2 * side)).astype(np.complex64)
    return frequencies.ravel(), np.array(lower, int).reshape(len(lower), -1), np.outer(taper, taper)


def _lattice(first: _Lines, second: _Lines, near: complex) -> Lattice:
    to_places = np.array([[each.frequency.real, each.frequency.imag] for each in (first, second)])
    phases = np.array([first.phase, second.phase])
    corner = np.round(to_places @ [near.real, near.imag] - phases) + phases
    across, down = np.array([1, 1j]) @ np.linalg.inv(to_places)
    return Lattice(complex(corner @ [across, down]), complex(across), complex(down))
