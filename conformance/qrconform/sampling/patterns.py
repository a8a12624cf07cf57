"""How well a matrix has the fixed patterns of its size.

This helps to choose among grids and outlines. It never decides the colour of a module.
"""

from itertools import product
from typing import NamedTuple

from qrconform.model import matrices
from qrconform.model.loaded import Rows
from qrreference.step5_patterns import function_patterns
from qrreference.symbologies import VERSION_OF_SIZE
from qrreference.symbology import Version

MOST_WRONG = 0.3
"""The share of fixed modules beyond which a thing on a page is not taken for a symbol."""


class Agreement(NamedTuple):
    fixed: int
    wrong: int


def agreement(rows: Rows) -> Agreement:
    """For a dark-on-light matrix of a legal size, in the orientation that suits it best."""
    results = []
    for turned in rows, matrices.transposed(rows):
        if version := VERSION_OF_SIZE.get((len(turned), len(turned[0]))):
            fixed, expected = fixed_modules(version)
            for down, across in product((1, -1), repeat=2):
                dark = version.grid.from_rows([row[::across] for row in turned[::down]])
                wrong = (dark ^ expected) & fixed
                results.append(Agreement(fixed.bit_count(), wrong.bit_count()))
    return min(results)


def fixed_modules(version: Version) -> tuple[int, int]:
    """The modules that every symbol of the version has alike, and the dark ones, as bit sets."""
    patterns = function_patterns(version)
    fixed = sum(area for kind, area in patterns.areas.items() if kind not in ("format", "version"))
    return fixed, patterns.dark
