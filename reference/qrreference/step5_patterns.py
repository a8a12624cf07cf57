"""Step 5: draw the fixed patterns, and keep room for the format information.

Each symbology lists its own patterns: see `_patterns` in symbologies/model2.py.
"""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from qrreference.grid import Modules
from qrreference.symbology import Pattern, Version


class FunctionPatterns(NamedTuple):
    areas: Mapping[str, Modules]
    """For each kind of pattern, the modules where it shows."""
    dark: Modules
    free: Modules
    """The modules that are left for codewords."""


@cache
def function_patterns(version: Version) -> FunctionPatterns:
    symbology, grid = version.symbology, version.grid
    placeholders = [
        Pattern("format", grid.of(copy), dark=0) for copy in symbology.format_positions(version)
    ]
    areas: dict[str, Modules] = {}
    dark, free = 0, grid.everywhere
    for pattern in [*symbology.patterns(version), *placeholders]:
        uncovered = ~pattern.area
        areas = {kind: area & uncovered for kind, area in areas.items()}
        areas[pattern.kind] = areas.get(pattern.kind, 0) | pattern.area
        dark = dark & uncovered | pattern.dark
        free &= uncovered
    return FunctionPatterns(areas, dark, free)
