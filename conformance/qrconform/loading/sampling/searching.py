"""The symbols of a picture that is not crisp, or that holds other things too.

First come those that zxing-cpp reads. Every finder pattern outside them is then followed up: by
our own outline, and failing that by the grid on which zxing-cpp tried in vain.
"""

import numpy as np

from qrconform.loading import matrices
from qrconform.loading.detector import Read, Scan, read_symbols
from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.loaded import Loaded, Margins, Picture
from qrconform.loading.sampling.arrays import as_rows
from qrconform.loading.sampling.budget import Budget
from qrconform.loading.sampling.finders import Finder, finders_in
from qrconform.loading.sampling.measuring import measure
from qrconform.loading.sampling.mesh import Mesh
from qrconform.loading.sampling.outline import find_outline, has_modules_beside, is_busy
from qrconform.loading.sampling.patterns import MOST_WRONG, agreement
from qrconform.loading.sampling.scene import Scene

_MOST_TRIES = 3
"""For one finder, which each view of the picture places a little differently."""
_NO_GRID = (
    "finder patterns were found, but no grid of modules between them: the picture is too "
    "blurred, small or bent, or part of the symbol is hidden"
)


def search(scan: Scan) -> list[Loaded]:
    hunt = _Hunt(scan)
    for read in scan.reads:
        hunt.take(read)
    for finders in finders_in(scan.image):
        hunt.check_limits()
        for finder in finders:
            hunt.follow(finder)
    if hunt.strays():
        for read in read_symbols(scan.image, return_errors=True):
            if read.has_three_finders and not read.is_valid:
                hunt.take(read)
    return hunt.symbols + hunt.unsampled()


class _Hunt:
    def __init__(self, scan: Scan) -> None:
        self.symbols: list[Loaded] = []
        self._image, self._budget = scan.image, Budget()
        self._claims: list[tuple[Box, Mesh]] = []
        self._followed: list[Finder] = []

    def check_limits(self) -> None:
        self._budget.check(len(self.symbols))

    def take(self, read: Read) -> None:
        self.check_limits()
        dark = np.asarray(read.matrix) == 0
        if dark.ndim != 2 or dark.shape not in matrices.LEGAL_SIZES:
            return
        mesh = Mesh.through(read.corners, dark.shape[1], dark.shape[0])
        if not read.is_valid and (
            self._is_claimed(mesh.point(3.5, 3.5)) or not is_busy(dark[8:, 8:])
        ):
            return
        is_reversed = self._is_reversed(mesh)
        symbol = measure(self._image, mesh, is_reversed, as_rows(dark) if read.is_valid else None)
        # The few check codewords of a small Micro QR match other things now and then.
        if (read.is_valid and read.has_three_finders) or _has_fixed_patterns(symbol, is_reversed):
            self._add(symbol, mesh)

    def follow(self, finder: Finder) -> None:
        tries = sum(_is_same(finder, other) for other in self._followed)
        if tries >= _MOST_TRIES or self._is_claimed(finder.centre):
            return
        self.check_limits()
        if not has_modules_beside(self._image, finder):
            return
        self._followed.append(finder)
        if mesh := find_outline(self._image, finder):
            symbol = measure(self._image, mesh, finder.is_reversed)
            assert symbol.picture
            # In a photograph, an odd size is likelier the fault of the outline.
            if symbol.picture.is_rendering or _has_fixed_patterns(symbol, finder.is_reversed):
                self._add(symbol, mesh)

    def strays(self) -> list[Finder]:
        """The finders that have modules beside them, and belong to no symbol so far."""
        return [finder for finder in self._followed if not self._is_claimed(finder.centre)]

    def unsampled(self) -> list[Loaded]:
        """Two or three flawless finders, in line and of one size, are plainly a symbol."""
        groups: list[list[Finder]] = []
        for finder in self.strays():
            if finder.flaws <= 1:
                group = next((each for each in groups if _are_partners(each, finder)), None)
                if group is None:
                    groups.append([finder])
                elif not any(_is_same(finder, other) for other in group):
                    group.append(finder)
        return [self._without_modules(group) for group in groups if len(group) > 1]

    def _without_modules(self, finders: list[Finder]) -> Loaded:
        pitch = finders[0].lattice.pitch
        box = Box.around([finder.centre for finder in finders]).grown(round(3.5 * pitch))
        lattice = Lattice(complex(box.left, box.top), pitch, pitch * 1j)
        size = round(box.width / pitch), round(box.height / pitch)
        return Loaded(
            (), Picture(self._image, lattice, *size, Margins(0, 0, 0, 0), 0), obstacle=_NO_GRID
        )

    def _add(self, symbol: Loaded, mesh: Mesh) -> None:
        self.symbols.append(symbol)
        self._claims.append((Box.around(mesh.corners.tolist()), mesh))

    def _is_claimed(self, point: complex) -> bool:
        return any(box.holds(point) and mesh.holds(np.array(point)) for box, mesh in self._claims)

    def _is_reversed(self, mesh: Mesh) -> bool:
        finder = mesh.part(Box(0, 0, 7, 7))
        greys = Scene(self._image, finder, False, reach=1).centres(finder)
        return bool(greys[2:5, 2:5].mean() > greys[1:6, 1:6].mean())


def _has_fixed_patterns(symbol: Loaded, is_reversed: bool) -> bool:
    if not matrices.has_legal_size(symbol.rows):
        return False
    fixed, wrong = agreement(matrices.reversed_rows(symbol.rows) if is_reversed else symbol.rows)
    return wrong <= MOST_WRONG * fixed


def _is_same(one: Finder, other: Finder) -> bool:
    return abs(one.centre - other.centre) < 2 * one.lattice.pitch


def _are_partners(group: list[Finder], finder: Finder) -> bool:
    first = group[0]
    pitch = first.lattice.pitch
    is_alike = first.is_reversed == finder.is_reversed and 0.6 < finder.lattice.pitch / pitch < 1.6
    return is_alike and abs(first.centre - finder.centre) < 250 * pitch
