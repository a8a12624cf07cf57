"""Telling a fixed pattern that ruined the codewords from something drawn over both."""

from qrconform.diagnosis.codewords import intact_data
from qrconform.diagnosis.patterns import alignment_square, displaced_alignment
from qrconform.diagnosis.placement import right_walk
from qrconform.diagnosis.recovery import Recovery
from qrreference.grid import Modules, Route
from qrreference.step5_patterns import function_patterns
from qrreference.step7_masks import MASK_CONDITIONS, MASK_PERIOD
from qrreference.symbologies.model2 import alignment_centres
from qrreference.symbology import Version

_FEWEST_MODULES_OF_A_LOGO = 6
# The share of neighbouring modules that have one colour. Among codewords it is a half.
_ALIKE_UNDER_A_LOGO = 0.7


def logo_area(
    modules: Modules, version: Version, recovery: Recovery, wrong_fixed: Modules
) -> Modules:
    """The patch that something covers, or no modules. Past repair, no `damage` is known."""
    grid, damage = version.grid, recovery.damage
    alignment = wrong_fixed & function_patterns(version).areas.get("alignment", 0)
    if alignment and (
        displaced_alignment(modules, version) or _is_left_out(modules, version, recovery, alignment)
    ):
        return 0
    if damage.bit_count() >= _FEWEST_MODULES_OF_A_LOGO:
        patch = _bounds(damage, version, margin=0)
        is_compact = 5 * damage.bit_count() >= (patch & function_patterns(version).free).bit_count()
        is_inland = not patch & ~grid.box(1, 1, grid.height - 2, grid.width - 2)
        is_logo = is_compact and is_inland and _looks_drawn_over(modules, patch, version)
        return _bounds(damage, version, margin=3) if is_logo else 0
    if not damage and alignment:
        patch = _bounds(alignment, version, margin=1)
        dark_share = (modules & patch).bit_count() / patch.bit_count()
        is_central = patch & grid.box(grid.height // 2 - 2, grid.width // 2 - 2, 5, 5)
        is_inland = not patch & ~grid.box(9, 9, grid.height - 18, grid.width - 18)
        if is_inland and (is_central or not 0.15 < dark_share < 0.85):
            return patch
    return 0


def _looks_drawn_over(modules: Modules, patch: Modules, version: Version) -> bool:
    """Misplaced codewords make a patch too, but a narrow one, and as speckled as the rest."""
    grid = version.grid
    narrowest = min(len(set(lines)) for lines in zip(*grid.positions(patch), strict=True))
    if narrowest >= 5 and patch & grid.at(grid.height // 2, grid.width // 2):
        return True
    neighbours = alike = 0
    for step in grid.across, grid.down:
        both = patch & patch >> step
        neighbours += both.bit_count()
        alike += (both & ~(modules ^ modules >> step)).bit_count()
    return narrowest >= 3 and alike >= _ALIKE_UNDER_A_LOGO * neighbours


def _is_left_out(modules: Modules, version: Version, recovery: Recovery, wrong: Modules) -> bool:
    """Whether the codewords run intact through the places of the wrong alignment patterns."""
    if version.symbology.name != "qr":
        return False
    grid, (level, mask) = version.grid, recovery.choice
    squares = (alignment_square(version, centre) for centre in alignment_centres(version))
    free = function_patterns(version).free | sum(square for square in squares if square & wrong)
    route = Route(grid, right_walk(version).path(version, free))
    bits = route.read(modules ^ grid.tile(MASK_CONDITIONS[mask], MASK_PERIOD))
    return intact_data(bits, version.capacities[level]) is not None


def moves_the_codewords(wrong_fixed: Modules, version: Version) -> bool:
    """Whether a pattern is so wrong that the encoder must have laid the symbol out otherwise."""
    areas = function_patterns(version).areas
    return any(
        (wrong_fixed & areas.get(kind, 0)).bit_count() >= 5
        for kind in ("alignment", "timing", "finder", "separator", "version")
    )


def _bounds(modules: Modules, version: Version, margin: int) -> Modules:
    rows, columns = zip(*version.grid.positions(modules), strict=True)
    top, left = min(rows) - margin, min(columns) - margin
    return version.grid.box(
        top, left, max(rows) + margin - top + 1, max(columns) + margin - left + 1
    )
