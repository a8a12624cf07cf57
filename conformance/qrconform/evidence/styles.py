"""Finder and alignment patterns that were rounded on purpose, as opposed to wrong ones."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

from qrconform.evidence.regions import bounds, grown
from qrconform.evidence.sample import Sample
from qrconform.model.findings import Finding, finding
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version

_CORNERS = {
    7: ((0, 0), (0, 1), (1, 0), (1, 1), (2, 2)),
    5: ((0, 0), (1, 1)),
    3: ((0, 0),),
}
"""By the side of a pattern: the modules at one corner that change when it is drawn in circles."""
_FEWEST_CORNERS = 3
"""That are cut alike. A crease or a band of light may take off two."""
_MODULES_FOR_A_SPLIT_ONE = 10
"""With more split modules than one in so many, it is not the patterns that are styled."""


class _Pattern(NamedTuple):
    area: Modules
    rings: list[Modules]
    """For each entry of `_CORNERS`, its modules at all four corners."""


def rounded_modules(sample: Sample, wrong: Modules) -> Modules:
    """Those of the wrong, unclear or split modules that rounding explains.

    A curve cuts through modules, and so leaves them rough, as a square module that is missing does
    not. A style also shapes every pattern of its kind, which a blot or a bug in one does not.
    """
    version, free = sample.version, function_patterns(sample.version).free
    differing = wrong | sample.unclear
    if (sample.split & free).bit_count() * _MODULES_FOR_A_SPLIT_ONE < free.bit_count():
        differing |= sample.split
    near_a_curve = grown(sample.rough | sample.split, version.grid, 1)
    rounded = 0
    for patterns in _patterns_by_size(version) if differing & near_a_curve else ():
        alike = list(zip(*(pattern.rings for pattern in patterns), strict=True))
        cut = differing & near_a_curve & sum(map(sum, alike))
        is_blotted = len(patterns) == 1 and wrong & grown(patterns[0].area, version.grid, 1) & ~cut
        elsewhere = differing & sum(pattern.area for pattern in patterns) & ~sum(map(sum, alike))
        is_mottled = 2 * elsewhere.bit_count() >= cut.bit_count()
        if not (is_blotted or is_mottled) and any(_are_cut_alike(rings, cut) for rings in alike):
            rounded |= cut
            for rings in alike:
                if cut & sum(rings) and _are_cut_alike(rings, differing):
                    rounded |= differing & sum(rings)
    return rounded


def _are_cut_alike(rings: Sequence[Modules], cut: Modules) -> bool:
    """In nearly every pattern, since a logo may hide some of the alignment patterns."""
    counts = [(ring & cut).bit_count() for ring in rings]
    return 3 * sum(map(bool, counts)) > 2 * len(counts) and sum(counts) >= _FEWEST_CORNERS


def check_style(version: Version, rounded: Modules, is_allowed: bool) -> Finding:
    areas = function_patterns(version).areas
    kinds = " and ".join(kind for kind in ("finder", "alignment") if rounded & areas.get(kind, 0))
    return finding(
        "pattern.finder",
        f"the {kinds} patterns are styled: their corners are rounded",
        severity="note" if is_allowed else None,
        modules=version.grid.positions(rounded),
        hint=None
        if is_allowed
        else "draw them as squares, or accept the style with --allow-styled",
        cause="styled",
    )


def corners(version: Version) -> Modules:
    """All that a style may change."""
    return sum(sum(pattern.rings) for alike in _patterns_by_size(version) for pattern in alike)


@cache
def _patterns_by_size(version: Version) -> list[list[_Pattern]]:
    grid = version.grid
    by_side: dict[int, list[_Pattern]] = {}
    for pattern in version.symbology.patterns(version):
        box = bounds(pattern.area, grid) if pattern.kind in ("finder", "alignment") else None
        if box and box.width in _CORNERS:
            rings = [
                grid.of(
                    product(
                        (box.top + down, box.bottom - 1 - down),
                        (box.left + across, box.right - 1 - across),
                    )
                )
                for down, across in _CORNERS[box.width]
            ]
            by_side.setdefault(box.width, []).append(_Pattern(pattern.area, rings))
    return list(by_side.values())
