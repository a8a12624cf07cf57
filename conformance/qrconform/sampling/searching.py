"""The symbols of a picture that is not crisp, or that holds other things too.

First come those that zxing-cpp reads. Every finder pattern outside them is then followed up: by
our own outline, by the grid on which zxing-cpp tried in vain, and by the grid that three finders
span. What is plainly a symbol and still has no grid is reported as that.
"""

from itertools import combinations

import numpy as np

from qrconform.geometry import Box, Lattice
from qrconform.model import matrices
from qrconform.model.loaded import Loaded, Margins, Picture
from qrconform.sampling import outline, triples
from qrconform.sampling.arrays import Array
from qrconform.sampling.budget import Budget
from qrconform.sampling.finders import Finder, finders_in
from qrconform.sampling.measuring import measure
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.patterns import MOST_WRONG, agreement
from qrconform.sampling.scene import Scene
from qrconform.zxing import Read, Scan, aztec_codes, read_symbols

_MOST_TRIES = 3
"""For one finder, which each view of the picture places a little differently."""
_FEW_FLAWS = 2
_MOST_FALSE_LEADS = 60
"""Among finders with more flaws, of which a screen's moiré or a fabric shows hundreds."""
_FINEST_PITCH = 1.9
"""Pixels a module. Any fine grain holds smaller things that are roughly like a finder."""
_MOST_STRAYS = 150
_NO_GRID = (
    "a finder pattern was found, but no grid of modules that fits it: the picture is too "
    "blurred, small or bent, or part of the symbol is hidden"
)


def search(scan: Scan) -> list[Loaded]:
    hunt = _Hunt(scan)
    for read in scan.reads:
        hunt.take(read)
    finders = []
    is_photograph = any(each.picture and not each.picture.is_rendering for each in hunt.symbols)
    # Drawn dots join into rings only in a narrow range of sizes, which halving alone may skip.
    for factor in (1,) if is_photograph else (1, 3):
        for found in finders_in(scan.image, factor, apart_from=hunt.claimed):
            hunt.check_limits()
            finders += found
    for finder in sorted(finders, key=lambda each: each.flaws):
        hunt.follow(finder)
    if hunt.strays():
        for read in read_symbols(scan.image, return_errors=True):
            if read.has_three_finders and not read.is_valid:
                hunt.take(read)
        hunt.span_triples()
        hunt.report_strays()
    return hunt.symbols


class _Hunt:
    def __init__(self, scan: Scan) -> None:
        self.symbols: list[Loaded] = []
        self._image, self._budget = scan.image, Budget()
        self._claims: list[tuple[Box, Mesh]] = []
        self._followed: list[Finder] = []
        self._false_leads = 0

    def check_limits(self) -> None:
        self._budget.check(len(self.symbols))

    def take(self, read: Read) -> None:
        self.check_limits()
        dark = np.asarray(read.matrix) == 0
        if dark.ndim != 2 or dark.shape not in matrices.LEGAL_SIZES:
            return
        mesh = Mesh.through(read.corners, dark.shape[1], dark.shape[0])
        if any(read.fills(box) for box, _ in self._claims):
            return
        if not read.is_valid and (
            self._is_claimed(mesh.point(3.5, 3.5)) or not outline.is_busy(dark[8:, 8:])
        ):
            return
        is_reversed = self._is_reversed(mesh)
        symbol = measure(self._image, mesh, is_reversed, dark if read.is_valid else None)
        # The few check codewords of a small Micro QR match other things now and then.
        if (read.is_valid and read.has_three_finders) or _has_fixed_patterns(symbol, is_reversed):
            self._add(symbol, mesh)

    def follow(self, finder: Finder) -> None:
        is_unlikely = self._false_leads >= _MOST_FALSE_LEADS or finder.lattice.pitch < _FINEST_PITCH
        if finder.flaws > _FEW_FLAWS and is_unlikely:
            return
        tries = sum(_is_same(finder, other) for other in self._followed)
        if tries >= _MOST_TRIES or self._is_claimed(finder.centre):
            return
        self.check_limits()
        self._followed.append(finder)
        has_modules = outline.has_modules_beside(self._image, finder)
        mesh = outline.find_outline(self._image, finder) if has_modules else None
        if not (mesh and self._try(mesh, finder.is_reversed)):
            self._false_leads += finder.flaws > _FEW_FLAWS

    def strays(self) -> list[Finder]:
        """The finders that belong to no symbol so far, each once and the best first."""
        distinct: list[Finder] = []
        for finder in self._followed:
            if not (self._is_claimed(finder.centre) or any(_is_same(finder, o) for o in distinct)):
                distinct.append(finder)
        return distinct[:_MOST_STRAYS]

    def span_triples(self) -> None:
        candidates = sorted(triples.triples_among(self.strays()), key=lambda each: each.side)
        for triple in candidates:
            if self._is_free(triple) and (mesh := triples.timed_mesh(self._image, triple)):
                self._try(mesh, triple.corner.is_reversed)
        for triple in candidates:
            is_plain = sum(finder.flaws for finder in triple) <= 3 * _FEW_FLAWS
            if is_plain and self._is_free(triple) and triples.is_filled(self._image, triple):
                self._add_without_modules(triple.mesh(triple.sizes[0]))

    def report_strays(self) -> None:
        """A good finder with a timing pattern is a symbol, and one more near it may be its own."""
        good = [finder for finder in self.strays() if finder.flaws <= _FEW_FLAWS]
        timed = [finder for finder in good if outline.has_timing_beside(self._image, finder)]
        aztec = aztec_codes(self._image) if timed else []
        timed = [finder for finder in timed if not any(box.holds(finder.centre) for box in aztec)]
        pairs = [pair for pair in combinations(timed, 2) if _may_be_partners(*pair)]
        pairs.sort(key=lambda pair: abs(pair[0].centre - pair[1].centre))
        for group in [*pairs, *[(finder,) for finder in timed]]:
            if not any(self._is_claimed(finder.centre) for finder in group):
                pitch = group[0].lattice.pitch
                box = Box.around([finder.centre for finder in group]).grown(round(3.5 * pitch))
                lattice = Lattice(complex(box.left, box.top), pitch, pitch * 1j)
                size = round(box.width / pitch), round(box.height / pitch)
                self._add_without_modules(Mesh.on(lattice, *size))

    def claimed(self, points: Array) -> Array:
        is_claimed = np.zeros(len(points), bool)
        for box, mesh in self._claims:
            x, y = points.real, points.imag
            near = (x >= box.left) & (x < box.right) & (y >= box.top) & (y < box.bottom)
            if near.any():
                is_claimed[near] |= mesh.holds(points[near])
        return is_claimed

    def _try(self, mesh: Mesh, is_reversed: bool) -> bool:
        symbol = measure(self._image, mesh, is_reversed)
        assert symbol.picture
        certainty = symbol.picture.certainty
        if matrices.has_legal_size(symbol.rows):
            is_symbol = symbol.picture.is_rendering or _has_fixed_patterns(symbol, is_reversed)
        else:
            # Unless every module is clean, an odd size is likelier the fault of a crease.
            is_symbol = not certainty or (
                certainty.is_rendering and "1" not in "".join(certainty.rough)
            )
        if is_symbol:
            self._add(symbol, mesh)
        return is_symbol

    def _add_without_modules(self, mesh: Mesh) -> None:
        picture = Picture(
            self._image, mesh.lattice, mesh.columns, mesh.rows, Margins(0, 0, 0, 0), 0
        )
        self._add(Loaded((), picture, obstacle=_NO_GRID), mesh)

    def _add(self, symbol: Loaded, mesh: Mesh) -> None:
        self.symbols.append(symbol)
        self._claims.append((Box.around(mesh.corners.tolist()), mesh))

    def _is_free(self, triple: triples.Triple) -> bool:
        self.check_limits()
        middle = (triple.across.centre + triple.down.centre) / 2
        return not any(map(self._is_claimed, [middle, *(finder.centre for finder in triple)]))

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


def _may_be_partners(one: Finder, other: Finder) -> bool:
    return (
        triples.are_alike(one, other) and abs(one.centre - other.centre) < 250 * one.lattice.pitch
    )
