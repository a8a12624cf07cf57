"""Finding finder patterns, by their runs of 1:1:3:1:1, anywhere in a picture."""

import cmath
import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from PIL import ImageChops
from PIL.Image import Image, Resampling, frombytes

from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.matrices import FINDER
from qrconform.loading.sampling.budget import Budget

FINDER_BOX = Box(0, 0, 7, 7)

_MOST_PIXELS_SCANNED = 9_000_000
_THRESHOLDS = (0.5, 0.75, 0.25, 0.88, 0.12)
"""As shares of the picture's range. The outer ones are for pale colours and for dots."""
_RUNS = re.compile(rb"0+|1+")
_IS_INK = [digit == "1" for digit in "".join(FINDER)]
_MOST_FLAWS = 6
"""Rounded corners cost four modules."""
_DETAIL = 3
_TEMPLATES = [
    frombytes("L", (7, 7), bytes(255 * (ink == is_reversed) for ink in _IS_INK)).resize(
        (7 * _DETAIL, 7 * _DETAIL), Resampling.NEAREST
    )
    for is_reversed in (False, True)
]


class Finder(NamedTuple):
    lattice: Lattice
    """A rough one, in which the finder is FINDER_BOX."""
    is_reversed: bool

    @property
    def centre(self) -> complex:
        return self.lattice.point(3.5, 3.5)

    def is_like(self, other: "Finder") -> bool:
        pitch = self.lattice.pitch
        return (
            self.is_reversed == other.is_reversed
            and abs(self.centre - other.centre) < pitch
            and abs(other.lattice.pitch - pitch) < pitch / 4
        )


class _Crossing(NamedTuple):
    centre: complex
    width: float
    height: float
    """Of a module, if the finder is upright."""


def search(image: Image, budget: Budget) -> Iterator[list[Finder]]:
    """The finders that each view of the picture shows. Coarser views join dots into rings."""
    factor = math.ceil(math.sqrt(image.width * image.height / _MOST_PIXELS_SCANNED))
    views = [(image.reduce(factor), factor)]
    while min(views[-1][0].size) >= 18:
        factor *= 2
        views.append((views[-1][0].reduce(2), factor))
    for share in _THRESHOLDS:
        for grey, factor in views:
            darkest, lightest = levels(grey)
            view = _View(grey, darkest + share * (lightest - darkest))
            yield [
                finder._replace(lattice=finder.lattice.scaled(factor))
                for finder in view.finders(budget)
            ]


def levels(image: Image) -> tuple[int, int]:
    """The darkest and the lightest grey."""
    used = [level for level, pixels in enumerate(image.histogram()) if pixels]
    return used[0], used[-1]


class _View:
    """A picture as "1" for dark and "0" for light."""

    def __init__(self, grey: Image, threshold: float) -> None:
        self._grey, self._threshold = grey, threshold
        self._width, self._height = grey.size
        self._pixels = grey.tobytes().translate(bytes(b"01"[g < threshold] for g in range(256)))

    def finders(self, budget: Budget) -> list[Finder]:
        found: list[Finder] = []
        tried = set()
        for rough, pitch, is_reversed in self._in_rows(budget):
            if any(abs(rough - each.centre) < 2 * pitch for each in found[-16:]):
                continue
            crossing = self._cross(rough, pitch, is_reversed)
            if crossing and crossing not in tried:
                budget.check()
                tried.add(crossing)
                found += self._matches(crossing, is_reversed)
        return found

    def _in_rows(self, budget: Budget) -> Iterator[tuple[complex, float, bool]]:
        """Centre, pitch and polarity wherever a row of pixels has the runs of a finder."""
        previous = b""
        for y in range(0, self._height, 1 if len(self._pixels) < 500_000 else 2):
            row = self._pixels[y * self._width : (y + 1) * self._width]
            if row != previous:
                budget.check()
                for x, pitch in _finder_runs(row):
                    yield complex(x, y + 0.5), pitch, row[int(x)] == ord("0")
            previous = row

    def _cross(self, point: complex, pitch: float, is_reversed: bool) -> _Crossing | None:
        """Centre the point by going down and across in turn."""
        pitches = {}
        for step in 1j, 1, 1j:
            # A damaged module spoils one line through the finder, but not its neighbours.
            for aside in 0, pitch * step * 1j, -pitch * step * 1j:
                if hit := self._along(point + aside, step, pitch, is_reversed):
                    point += hit[0] * step
                    pitches[step] = hit[1]
                    break
            else:
                return None
        return _Crossing(point, pitches[1], pitches[1j])

    def _along(
        self, point: complex, step: complex, pitch: float, is_reversed: bool
    ) -> tuple[float, float] | None:
        """The distance to the middle of a finder's runs on this line, and their pitch."""
        x, y = math.floor(point.real), math.floor(point.imag)
        if not (0 <= x < self._width and 0 <= y < self._height):
            return None
        at, size, stride = (x, self._width, 1) if step == 1 else (y, self._height, self._width)
        reach = math.ceil(9 * pitch)
        back, forth, start = min(at, reach), min(size - at, reach), y * self._width + x
        line = self._pixels[start - back * stride : start + (forth - 1) * stride + 1 : stride]
        for middle, found in _finder_runs(line):
            distance = at - back + middle - (point / step).real
            same_polarity = (line[int(middle)] == ord("0")) == is_reversed
            if same_polarity and abs(distance) < 2 * found and 0.45 < found / pitch < 2.2:
                return distance, found
        return None

    def _matches(self, crossing: _Crossing, is_reversed: bool) -> list[Finder]:
        """The finder as if upright, and at its best slant."""
        centre, width, height = crossing
        upright = Lattice(centre, width, height * 1j).moved_to(-3.5, -3.5)
        lattices = [upright]
        if 0.8 < width / height < 1.25 and width >= 1.5:

            def misfit(degrees: float) -> float:
                return self._misfit(_slanted(crossing, degrees), is_reversed)

            rough = min(range(-30, 60, 15), key=misfit)
            if self._flaws(_slanted(crossing, rough), is_reversed) <= 2 * _MOST_FLAWS:
                degrees = min(range(rough - 8, rough + 9, 2), key=misfit)
                if abs(degrees) > 2:
                    lattices.insert(abs(degrees) < 6, _slanted(crossing, degrees))
        return [
            Finder(lattice, is_reversed)
            for lattice in lattices
            if self._flaws(lattice, is_reversed) <= _MOST_FLAWS
        ]

    def _flaws(self, lattice: Lattice, is_reversed: bool) -> int:
        greys = lattice.straighten(self._grey, FINDER_BOX, 1, 255 * (not is_reversed)).tobytes()
        threshold = self._threshold
        return sum(
            [
                (grey < threshold) != (ink != is_reversed)
                for grey, ink in zip(greys, _IS_INK, strict=True)
            ]
        )

    def _misfit(self, lattice: Lattice, is_reversed: bool) -> float:
        shown = lattice.straighten(self._grey, FINDER_BOX, _DETAIL, 255 * (not is_reversed))
        return sum(ImageChops.difference(shown, _TEMPLATES[is_reversed]).tobytes())


def _slanted(crossing: _Crossing, degrees: float) -> Lattice:
    """A level line through a slanted square is longer than its side."""
    turn = cmath.rect(1, math.radians(degrees))
    across = turn * (crossing.width + crossing.height) / 2 * max(abs(turn.real), abs(turn.imag))
    return Lattice(crossing.centre, across, across * 1j).moved_to(-3.5, -3.5)


def _finder_runs(line: bytes) -> Iterator[tuple[float, float]]:
    """The middle and pitch of each 1:1:3:1:1. Runs are taken in pairs, which cancels ink spread."""
    runs = list(map(len, _RUNS.findall(line)))
    start = 0
    for a, b, c, d, e in zip(runs, runs[1:], runs[2:], runs[3:], runs[4:], strict=False):
        if c > a and c > e and c >= b and c >= d:
            pitch = (a + e + 2 * (b + c + d)) / 12
            slack = 0.4 * pitch + 0.4
            if (
                max(abs(a + b - 2 * pitch), abs(d + e - 2 * pitch)) < slack
                and max(abs(b + c - 4 * pitch), abs(c + d - 4 * pitch)) < slack + 0.2 * pitch
                and min(a, b, d, e) > 0.25 * pitch
            ):
                yield start + (5 * a + 4 * b + 3 * c + 2 * d + e) / 6, pitch
        start += a
