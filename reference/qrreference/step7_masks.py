"""Step 7: mask the codewords, and draw the format information (ISO/IEC 18004:2015, 7.8-9)."""

from collections.abc import Callable
from functools import cache

from qrreference.grid import Modules
from qrreference.shapes import spell
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version

# Table 10: the module in row i and column j is inverted where the condition holds.
MASK_CONDITIONS: tuple[Callable[[int, int], bool], ...] = (
    lambda i, j: (i + j) % 2 == 0,
    lambda i, j: i % 2 == 0,
    lambda i, j: j % 3 == 0,
    lambda i, j: (i + j) % 3 == 0,
    lambda i, j: (i // 2 + j // 3) % 2 == 0,
    lambda i, j: (i * j) % 2 + (i * j) % 3 == 0,
    lambda i, j: ((i * j) % 2 + (i * j) % 3) % 2 == 0,
    lambda i, j: ((i + j) % 2 + (i * j) % 3) % 2 == 0,
)
MASK_PERIOD = 12


@cache
def mask_modules(version: Version, mask: int) -> Modules:
    """The modules that a mask inverts: remainder bits too, but never a function pattern."""
    condition = MASK_CONDITIONS[version.symbology.masks[mask]]
    return version.grid.tile(condition, MASK_PERIOD) & function_patterns(version).free


@cache
def format_modules(version: Version, level: str, mask: int) -> Modules:
    """The dark modules of the format information."""
    words = version.symbology.format_words(version, level, mask)
    copies = version.symbology.format_positions(version)
    return sum(spell(version.grid, word, copy) for word, copy in zip(words, copies, strict=True))


def finish(unmasked: Modules, version: Version, level: str, mask: int) -> Modules:
    return unmasked ^ mask_modules(version, mask) | format_modules(version, level, mask)
