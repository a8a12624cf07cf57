"""The symbols of a picture that is not crisp, or that holds other things too.

First come those that zxing-cpp reads, and then the grids of two colours outside them. Styled and
blurred symbols are no such grids, so every finder pattern that is left is followed up too: by our
own outline, by the grid on which zxing-cpp tried in vain, and by the grid that three finders span.
Whatever still has the look of a symbol, and is nothing else that we know, is reported as that.
"""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from PIL.Image import Image

from qrconform.geometry import Box, Lattice
from qrconform.model import matrices
from qrconform.model.loaded import Loaded, Margins, Picture
from qrconform.sampling import kinds, outline, triples
from qrconform.sampling.budget import Budget
from qrconform.sampling.claims import Claims
from qrconform.sampling.drawn_grids import drawn_grids
from qrconform.sampling.finderless import without_finders
from qrconform.sampling.finders import Finder, finders_in
from qrconform.sampling.grids import Grid, grid_at
from qrconform.sampling.measuring import measure
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.patterns import MOST_WRONG, agreement
from qrconform.sampling.placings import Placing, partly_hidden, placings_on
from qrconform.sampling.randomness import is_orderly, lacks_data
from qrconform.sampling.scene import Scene, centres_of
from qrconform.sampling.spots import Spot, dense_spots
from qrconform.zxing import Read, Scan, read_symbols

_MOST_TRIES = 3
"""For one finder, which each view of the picture places a little differently."""
_FEW_FLAWS = 2
_MOST_FALSE_LEADS = 60
"""Among finders with more flaws, of which a screen's moiré or a fabric shows hundreds."""
_FINEST_PITCH = 1.9
"""Pixels a module. Any fine grain holds smaller things that are roughly like a finder."""
_MOST_LIKE_LETTERS = 50
_SMALLEST_TEXTURE = 1600
"""In modules. So large a grid is no chance fit."""
_SMALLEST_TO_TRUST = 800
"""In modules, with the rim: about version 1."""
_WIDEST_MICRO_QR = 17
_MOST_STRAYS = 150
_NO_GRID = (
    "a finder pattern was found, but no grid of modules that fits it: the picture is too "
    "blurred, small or bent, or part of the symbol is hidden"
)
_NO_PATTERNS = (
    "this patch has the look of a symbol, but its finder patterns are missing or hidden, and it "
    "is no other kind of code that we know"
)
_FEW_WRONG = 0.1
_MOST_OVERLAP = 0.15
_CLAIMED_RIM = 7
"""In modules. A finder so near a patch that could not be sampled is taken for its own."""


class Found(NamedTuple):
    symbols: list[Loaded]
    other_codes: list[Box]


def search(scan: Scan, apart_from: Sequence[Box] = (), artwork: Image | None = None) -> Found:
    """`artwork` is the picture without its lettering, where that is known."""
    hunt = _Hunt(scan, apart_from)
    for read in scan.reads:
        hunt.take(read)
    hunt.follow_crossings(artwork or scan.image)
    hunt.follow_spots(dense_spots(scan.image))
    for finder in hunt.leads(artwork or scan.image):
        hunt.follow(finder)
    if hunt.strays():
        for read in read_symbols(scan.image, return_errors=True):
            if read.has_three_finders and not read.is_valid:
                hunt.take(read)
        hunt.span_triples()
    hunt.report_patches()
    hunt.report_strays()
    return Found(hunt.symbols, hunt.other_codes)


class _Hunt:
    def __init__(self, scan: Scan, apart_from: Sequence[Box]) -> None:
        self.symbols: list[Loaded] = []
        self.other_codes: list[Box] = []
        self._image, self._budget = scan.image, Budget()
        self.claims = Claims(scan.image.size)
        for box in apart_from:
            self.claims.add(box.corners)
        self._boxes = list(apart_from)
        self._textures: list[Grid] = []
        self._patches: list[Mesh] = []
        self._finderless: list[Mesh] = []
        self._hidden: list[Placing] = []
        self._doubtful: list[Placing] = []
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
        if read.centre in self.claims and any(map(read.fills, self._boxes)):
            return
        if not read.is_valid and (
            mesh.point(3.5, 3.5) in self.claims or not outline.is_busy(dark[8:, 8:])
        ):
            return
        is_reversed = self._is_reversed(mesh)
        symbol = measure(self._image, mesh, is_reversed, dark if read.is_valid else None)
        # The few check codewords of a small Micro QR match other things now and then.
        if (read.is_valid and read.has_three_finders) or _has_fixed_patterns(symbol, is_reversed):
            self._add(symbol, mesh)

    def follow_crossings(self, image: Image) -> None:
        for grid, core in drawn_grids(image, self.claims, self.check_limits):
            placings = placings_on(grid)
            self._take_placings(placings)
            finderless = list(without_finders(grid))
            self._finderless += [mesh for mesh in finderless if not self._overlaps_a_claim(mesh)]
            mesh, dark, clean, _ = core.part(core.patch)
            if not placings and kinds.has_a_finder(grid) and not lacks_data(dark):
                self._patches.append(mesh)
            elif grid.dark.size >= _SMALLEST_TEXTURE and is_orderly(dark, clean):
                self._textures.append(core)

    def follow_spots(self, spots: list[Spot]) -> None:
        centres = np.array([spot.centre for spot in spots], complex)
        tones = np.array([(spot.ink, spot.paper) for spot in spots])
        is_explained = self.claims.hold(centres)
        for texture in self._textures:
            is_explained |= texture.explains(centres)
        for patch in self._finderless:
            is_explained |= patch.holds(centres)
        for at, spot in enumerate(spots):
            if is_explained[at] or spot.centre in self.claims:
                continue
            self.check_limits()
            if not (grid := grid_at(self._image, spot, self.claims, self._textures)):
                continue
            # A small grid may be a wrong one, so the other spots on it keep their turn.
            if not self._take_grid(grid) and grid.dark.size >= _SMALLEST_TO_TRUST:
                is_alike = np.abs(tones - tones[at]).max(axis=1) < (spot.paper - spot.ink) / 3
                is_explained |= is_alike & grid.explains(centres)

    def _take_placings(self, placings: list[Placing]) -> bool:
        """Whether a symbol is judged now. Symbols that touch are one grid."""
        count = len(self.symbols)
        for mesh, is_reversed, is_exact, is_whole in placings:
            if is_exact and is_whole and not self._overlaps_a_claim(mesh):
                self._try(mesh, is_reversed)
        self._doubtful += placings
        return len(self.symbols) > count

    def _take_grid(self, grid: Grid) -> bool:
        """Whether it is accounted for."""
        placings = placings_on(grid)
        if self._take_placings(placings):
            return True
        if kinds.is_other_code(grid):
            self._add_other_code(grid.mesh.part(grid.patch).corners.tolist())
            return True
        if hidden := partly_hidden(grid):
            self._hidden.append(hidden)
        if patch := kinds.look_of_a_symbol(self._image, grid):
            self._patches.append(patch)
        elif not placings and grid.dark.size >= _SMALLEST_TEXTURE:
            self._textures.append(grid)
        return False

    def leads(self, image: Image) -> list[Finder]:
        """The finders outside the known symbols, the best first."""
        finders = []
        is_photograph = any(each.picture and not each.picture.is_rendering for each in self.symbols)
        # Drawn dots join into rings only in a narrow range of sizes, which halving alone may skip.
        for factor in (1,) if is_photograph else (1, 3):
            for found in finders_in(image, factor, apart_from=self.claims.hold):
                self.check_limits()
                finders += found
        # Blur spoils a finder as a letter does, but letters come in crowds.
        if sum(each.may_be_a_letter for each in finders) > _MOST_LIKE_LETTERS:
            finders = [each for each in finders if not each.may_be_a_letter]
        for texture in self._textures:
            is_in = texture.explains(np.array([each.centre for each in finders], complex))
            finders = [
                finder
                for finder, is_inside in zip(finders, is_in, strict=True)
                if not (is_inside and _is_by_chance(finder, texture))
            ]
        return sorted(finders, key=lambda each: each.flaws)

    def follow(self, finder: Finder) -> None:
        is_unlikely = self._false_leads >= _MOST_FALSE_LEADS or finder.lattice.pitch < _FINEST_PITCH
        if finder.flaws > _FEW_FLAWS and is_unlikely:
            return
        tries = sum(_is_same(finder, other) for other in self._followed)
        if tries >= _MOST_TRIES or finder.centre in self.claims:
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
            if not (finder.centre in self.claims or any(_is_same(finder, o) for o in distinct)):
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
        good = [finder for finder in good if not finder.may_be_a_letter]
        timed = [finder for finder in good if outline.has_timing_beside(self._image, finder)]
        pairs = [pair for pair in combinations(timed, 2) if _may_be_partners(*pair)]
        pairs.sort(key=lambda pair: abs(pair[0].centre - pair[1].centre))
        for group in [*pairs, *[(finder,) for finder in timed]]:
            if not any(finder.centre in self.claims for finder in group):
                pitch = group[0].lattice.pitch
                box = Box.around([finder.centre for finder in group]).grown(round(3.5 * pitch))
                lattice = Lattice(complex(box.left, box.top), pitch, pitch * 1j)
                size = round(box.width / pitch), round(box.height / pitch)
                self._add_without_modules(Mesh.on(lattice, *size))

    def report_patches(self) -> None:
        """The finders have had their turn, which suits bent and blurred symbols better."""
        for mesh, is_reversed, _, is_whole in self._doubtful:
            if is_whole and not self._overlaps_a_claim(mesh):
                self._try(mesh, is_reversed)
        for mesh, is_reversed, *_ in self._hidden:
            if not self._overlaps_a_claim(mesh):
                self._add(measure(self._image, mesh, is_reversed), mesh)
        with_finders = [placing.mesh for placing in self._doubtful]
        patches = self._finderless + self._patches + with_finders
        for mesh in sorted(patches, key=lambda m: -m.columns * m.rows):
            if not self._overlaps_a_claim(mesh):
                has_finder = any(other.holds(centres_of(mesh)).any() for other in with_finders)
                self._add_without_modules(mesh, _NO_GRID if has_finder else _NO_PATTERNS)
                around = mesh.part(Box(0, 0, mesh.columns, mesh.rows).grown(_CLAIMED_RIM))
                self.claims.add(around.corners.tolist())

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
        # Light on dark, the middle of an Aztec code is much like a Micro QR.
        if is_symbol and not (mesh.columns <= _WIDEST_MICRO_QR and self._is_other_code(mesh)):
            self._add(symbol, mesh)
        return is_symbol

    def _add_without_modules(self, mesh: Mesh, obstacle: str = _NO_GRID) -> None:
        if self._is_other_code(mesh):
            return
        picture = Picture(
            self._image, mesh.lattice, mesh.columns, mesh.rows, Margins(0, 0, 0, 0), 0
        )
        self._add(Loaded((), picture, obstacle=obstacle), mesh)

    def _is_other_code(self, mesh: Mesh) -> bool:
        if corners := kinds.read_as_other_code(self._image, mesh):
            self._add_other_code(corners)
        return bool(corners)

    def _add_other_code(self, corners: list[complex]) -> None:
        self.claims.add(corners)
        self.other_codes.append(Box.around(corners))

    def _add(self, symbol: Loaded, mesh: Mesh) -> None:
        self.symbols.append(symbol)
        self.claims.add(mesh.corners.tolist())
        self._boxes.append(Box.around(mesh.corners.tolist()))

    def _is_free(self, triple: triples.Triple) -> bool:
        self.check_limits()
        middle = (triple.across.centre + triple.down.centre) / 2
        return not any(
            point in self.claims for point in (middle, *(each.centre for each in triple))
        )

    def _overlaps_a_claim(self, mesh: Mesh) -> bool:
        return bool(self.claims.hold(centres_of(mesh)).mean() > _MOST_OVERLAP)

    def _is_reversed(self, mesh: Mesh) -> bool:
        finder = mesh.part(Box(0, 0, 7, 7))
        greys = Scene(self._image, finder, False, reach=1).centres(finder)
        return bool(greys[2:5, 2:5].mean() > greys[1:6, 1:6].mean())


def _has_fixed_patterns(symbol: Loaded, is_reversed: bool) -> bool:
    if not matrices.has_legal_size(symbol.rows):
        return False
    fixed, wrong = agreement(matrices.reversed_rows(symbol.rows) if is_reversed else symbol.rows)
    if wrong <= _FEW_WRONG * fixed:
        return True
    dark = np.array([list(row) for row in symbol.rows]) == "1"
    return wrong <= MOST_WRONG * fixed and not lacks_data(dark)


def _is_by_chance(finder: Finder, texture: Grid) -> bool:
    """A symbol on the texture's own grid would have been placed on it."""
    ratio = finder.lattice.pitch / texture.mesh.lattice.pitch
    return finder.flaws > _FEW_FLAWS or 0.65 < ratio < 1.5


def _is_same(one: Finder, other: Finder) -> bool:
    return abs(one.centre - other.centre) < 2 * one.lattice.pitch


def _may_be_partners(one: Finder, other: Finder) -> bool:
    return (
        triples.are_alike(one, other) and abs(one.centre - other.centre) < 250 * one.lattice.pitch
    )
