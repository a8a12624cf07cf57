"""Finder and alignment patterns that were rounded on purpose, as opposed to wrong ones."""

from functools import cache
from itertools import product

from qrconform.checks.regions import bounds, grown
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


def rounded_modules(version: Version, differing: Modules, rough: Modules) -> Modules:
    """Those of the differing modules that rounding explains.

    A curve cuts through modules, and so leaves them rough, as a square module that is missing does
    not. A style also shapes every pattern of its kind, which a blot or a bug in one does not.
    """
    rounded = 0
    near_a_curve = grown(rough, version.grid, 1)
    for patterns in _corners_by_kind(version):
        cut = [differing & corners & near_a_curve for corners in patterns]
        # A logo may hide some of the alignment patterns.
        if 3 * sum(map(bool, cut)) > 2 * len(cut):
            rounded |= sum(cut)
    return rounded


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


@cache
def _corners_by_kind(version: Version) -> list[list[Modules]]:
    grid = version.grid
    by_side: dict[int, list[Modules]] = {}
    for pattern in version.symbology.patterns(version):
        box = bounds(pattern.area, grid) if pattern.kind in ("finder", "alignment") else None
        if box and box.width in _CORNERS:
            corners = grid.of(
                position
                for down, across in _CORNERS[box.width]
                for position in product(
                    (box.top + down, box.bottom - 1 - down),
                    (box.left + across, box.right - 1 - across),
                )
            )
            by_side.setdefault(box.width, []).append(corners)
    return list(by_side.values())
