"""How dark the modules are: the mid-tones that no function pattern may have, and the contrast.

The check codewords confirm the colour of a codeword's module, so it need only lie on the right side
of the middle. Nothing confirms a function pattern, and readers find the symbol by it.
"""

from collections.abc import Iterable, Sequence
from itertools import compress

from qrconform.checks.render import LOWEST_CONTRAST
from qrconform.evidence import regions
from qrconform.evidence.sample import Sample
from qrconform.model.loaded import Certainty
from qrreference.grid import Grid, Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version

MOST_TINT = 0.25
"""How far a clear module may lie towards the other colour. In print grading this ends grade A."""
_MOST_TINT_IN_NOISE = 0.38
_GRAINS_OF_NOISE = 4
"""Noise seldom moves a module by more than so many times the picture's grain."""
_SHARE_OF_AN_INK = 1 / 3
"""A tone that so many of the dark codeword modules do not exceed is an ink of the symbol."""
_SAME_TONE = 0.05
_GRADIENT_REACH = 3
"""A gradient changes little within so many modules."""


def mid_tones(sample: Sample, meant: Modules) -> Modules:
    """The modules that nothing may cover, and that lie too far from the colour they should have."""
    if not sample.tones:
        return 0
    version, grid = sample.version, sample.version.grid
    unharmed = function_patterns(version).free & ~regions.grown(sample.dark ^ meant, grid, 1)
    paper = _quantile(_values(sample.tones, unharmed & ~meant, grid), 0.5, default=0)
    ink = _quantile(_values(sample.tones, unharmed & meant, grid), _SHARE_OF_AN_INK, Certainty.INK)
    noise = _GRAINS_OF_NOISE * sample.grain * Certainty.INK / max(ink - paper, 1)
    tint = min(MOST_TINT + noise, _MOST_TINT_IN_NOISE)
    needed = grid.everywhere & ~regions.coverable(version)
    tinted = needed & ~meant & _darker_than(sample, paper + tint * (ink - paper))
    pale = needed & meant & ~_darker_than(sample, ink - tint * (ink - paper))
    palest_ink = paper + LOWEST_CONTRAST * (ink - paper)

    def is_faded(row: int, column: int) -> bool:
        own_ink = max(_own_ink(sample, meant, grid.at(row, column)), palest_ink)
        tone = ord(sample.tones[row][column])
        return tone < max(own_ink - tint * (own_ink - paper), palest_ink)

    return tinted | grid.of(at for at in grid.positions(pale) if is_faded(*at))


def _own_ink(sample: Sample, meant: Modules, module: Modules) -> int:
    """A pattern may have an ink of its own, or lie at the pale end of a gradient."""
    grid, areas = sample.version.grid, function_patterns(sample.version).areas
    if module & areas["finder"]:
        ring_or_core = meant & areas["finder"]
        adjoining = regions.grown(module, grid, 1) & ring_or_core
        peers = [regions.grown(adjoining, grid, 1) & ring_or_core]
    else:
        nearby = regions.grown(module, grid, _GRADIENT_REACH) & ~areas["finder"]
        peers = [nearby & meant, _pattern_of(module, sample.version) & meant]
    return min(
        max(ord(sample.tones[row][column]) for row, column in grid.positions(each))
        for each in peers
    )


def _pattern_of(module: Modules, version: Version) -> Modules:
    """The dark module is too little to have an ink of its own."""
    areas = function_patterns(version).areas
    if module & areas.get("dark-module", 0):
        return module | areas["format"]
    return next(area for area in areas.values() if area & module)


def third_tones(sample: Sample) -> Modules:
    """The modules that have the grey of neither the paper nor the darkest ink."""
    margin = _SAME_TONE * Certainty.INK
    return _darker_than(sample, margin) & ~_darker_than(sample, Certainty.INK - margin)


def _darker_than(sample: Sample, tone: float) -> Modules:
    digits = ["01"[code > tone] for code in range(Certainty.INK + 1)]
    return sample.version.grid.from_rows(row.translate(digits) for row in sample.tones)


def contrast_apart_from(sample: Sample, cover: Modules) -> float:
    """That of the palest ink in a rendering. Neither a logo nor its edge is an ink."""
    grid = sample.version.grid
    inked = sample.dark & ~(regions.grown(cover, grid, 2) | sample.rough | sample.split)
    return min(_values(sample.shades, inked, grid), default=0) / Certainty.INK * sample.span


def _values(shades: Sequence[str], modules: Modules, grid: Grid) -> Iterable[int]:
    is_member = map(int, "".join(grid.rows(modules)))
    return compress("".join(shades).encode("latin-1"), is_member)


def _quantile(values: Iterable[int], share: float, default: int) -> int:
    ordered = sorted(values)
    return ordered[int(share * len(ordered))] if ordered else default
