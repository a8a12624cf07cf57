"""The shapes of the page's pictures, as SVG path data."""

from collections import defaultdict
from typing import NamedTuple

from qrconform.explain.matrix_steps import PATTERN_NAMES
from qrconform.explain.origins import block_numbers, codeword_numbers
from qrconform.reports.html import svg
from qrreference import Symbol
from qrreference.grid import Modules, Position
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import zigzag
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD
from qrreference.step8_features import Rectangle
from qrreference.step9_score import EdgeScore, Penalty
from qrreference.symbol import Candidate

_BLOCK_COLOURS = 6
_MOST_CODEWORDS_NUMBERED = 140


class Highlight(NamedTuple):
    """One kind of feature under one mask."""

    style: str
    title: str
    found: int
    path: str


class MaskPicture(NamedTuple):
    mask: int
    tile: str
    """The part of the mask that repeats."""
    finished: str
    highlights: list[Highlight]


class Label(NamedTuple):
    codeword: int
    x: float
    y: float


class Pictures:
    tile_size = MASK_PERIOD

    def __init__(self, symbol: Symbol) -> None:
        self._symbol = symbol
        self._grid = symbol.spec.grid
        self._patterns = function_patterns(symbol.spec)
        self._zigzag = zigzag(symbol.spec)
        self._codeword_at = dict(zip(self._zigzag, codeword_numbers(symbol), strict=False))

    def _path(self, modules: Modules) -> str:
        return svg.modules_path(self._grid.rows(modules))

    @property
    def patterns(self) -> list[tuple[str, str, str, str]]:
        """The kind, name, area and dark modules of each pattern that the version has."""
        areas, dark = self._patterns.areas, self._patterns.dark
        return [
            (kind, name, self._path(areas[kind]), self._path(areas[kind] & dark))
            for kind, name in PATTERN_NAMES.items()
            if areas.get(kind)
        ]

    @property
    def fixed(self) -> str:
        return self._path(self._patterns.dark)

    @property
    def free(self) -> str:
        return self._path(self._patterns.free)

    @property
    def zigzag(self) -> str:
        return svg.tour_path(self._zigzag)

    @property
    def start(self) -> Position:
        return self._zigzag[0]

    @property
    def unmasked(self) -> str:
        return self._path(self._symbol.unmasked & self._patterns.free)

    @property
    def block_colours(self) -> list[str]:
        blocks = block_numbers(self._symbol)
        colours: dict[int, list[Position]] = defaultdict(list)
        for position, codeword in self._codeword_at.items():
            colours[blocks[codeword] % _BLOCK_COLOURS].append(position)
        return [self._path(self._grid.of(colours[colour])) for colour in sorted(colours)]

    @property
    def ecc(self) -> str:
        first = len(self._symbol.data_codewords)
        return self._path(self._grid.of(at for at, n in self._codeword_at.items() if n >= first))

    @property
    def codeword_borders(self) -> str:
        rows, columns = range(self._grid.height), range(self._grid.width)
        return svg.outline_path([[self._codeword_at.get((r, c)) for c in columns] for r in rows])

    @property
    def codeword_labels(self) -> list[Label]:
        """Of the spots where a codeword is two modules wide, its number takes the middle one."""
        if len(self._symbol.codewords) > _MOST_CODEWORDS_NUMBERED:
            return []
        spots: dict[int, list[tuple[float, float]]] = defaultdict(list)
        for (row, column), codeword in self._codeword_at.items():
            if self._codeword_at.get((row, column - 1)) == codeword:
                spots[codeword].append((column, row + 0.5))
                if self._codeword_at.get((row - 1, column)) == codeword:
                    spots[codeword].append((column, row))
        return [Label(number, *sorted(each)[len(each) // 2]) for number, each in spots.items()]

    @property
    def masks(self) -> list[MaskPicture]:
        return [
            MaskPicture(
                each.mask,
                self._tile(each.mask),
                svg.modules_path(each.rows),
                self._highlights(each),
            )
            for each in self._symbol.candidates
        ]

    def _tile(self, mask: int) -> str:
        inverts = MASK_CONDITIONS[self._symbol.spec.symbology.masks[mask]]
        period = range(MASK_PERIOD)
        return svg.modules_path(["".join("01"[inverts(i, j)] for j in period) for i in period])

    def _highlights(self, candidate: Candidate) -> list[Highlight]:
        score, last = candidate.score, self._grid.width - 1
        if isinstance(score, EdgeScore):
            right = svg.centre_lines([(1, last, last)], across=False)
            bottom = svg.centre_lines([(last, 1, last)], across=True)
            return [
                Highlight("edge", "Dark modules on the right edge", score.right, right),
                Highlight("edge", "Dark modules on the bottom edge", score.bottom, bottom),
            ]
        if not isinstance(score, Penalty):
            return []
        found = candidate.features
        corners = self._path(self._grid.of(box[:2] for box in found.boxes))
        return [
            _lines("runs", "Runs across", found.horizontal_runs),
            _lines("runs", "Runs down", found.vertical_runs),
            Highlight("boxes", "Boxes, a dot in each", len(found.boxes), corners),
            _lines("finders", "Finder-like patterns across", found.horizontal_finder_likes),
            _lines("finders", "Finder-like patterns down", found.vertical_finder_likes),
        ]


def _lines(style: str, title: str, lines: list[Rectangle]) -> Highlight:
    strokes = [(line.row, line.column, line.height * line.width) for line in lines]
    across = all(line.height == 1 for line in lines)
    return Highlight(style, title, len(lines), svg.centre_lines(strokes, across))
