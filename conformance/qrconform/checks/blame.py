"""Which wrong modules of a picture were drawn so, and which light, blur or shape may explain."""

from collections.abc import Iterator
from typing import NamedTuple

from qrconform.checks import regions
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version

_REACH = 2
"""Wrong and rough modules within this of each other are taken to have one reason."""
_LEAST_SHARE_UNDER_A_LOGO = 0.2
"""A logo turns about half of the modules that it disturbs. A crease or a shadow turns few."""
_MODULES_FOR_A_ROUGH_ONE = 150
"""So few rough modules cannot be why a symbol is past repair."""


class Sample(NamedTuple):
    """The modules of an upright symbol, and its `Certainty`."""

    version: Version
    dark: Modules
    unclear: Modules = 0
    rough: Modules = 0
    dimmed: Modules = 0
    is_rendering: bool = True
    is_drawn: bool = True
    """Whether it is crisp, or we drew it from shapes, so that every module is as it was made."""
    has_blank_patch: bool = False

    @property
    def shaded(self) -> Modules:
        """The modules that look as they would in a shadow or on a crease."""
        return self.unclear | self.rough & self.dimmed


class Blame(NamedTuple):
    faulty: Modules
    """Surely wrong, and under no logo."""
    covered: Modules
    """Surely wrong, because something is drawn over them."""
    doubtful: Modules


def is_surely_sampled(sample: Sample) -> bool:
    """Whether the picture can be blamed for a symbol that is past repair."""
    if sample.is_drawn or (sample.is_rendering and (sample.has_blank_patch or not sample.shaded)):
        return True
    few = sample.version.height * sample.version.width // _MODULES_FOR_A_ROUGH_ONE
    return not sample.unclear and _rough_but_for_style(sample).bit_count() <= few


def blame(sample: Sample, wrong: Modules) -> Blame:
    grid, patterns = sample.version.grid, function_patterns(sample.version)
    sure = logos = 0
    for cluster in _clusters(sample, wrong):
        if _is_sure(sample, cluster, wrong & cluster):
            sure |= wrong & cluster
            if _is_logo(sample, cluster, wrong & cluster):
                logos |= regions.filled(regions.bounds(wrong & cluster, grid), grid)
    # Readers need the other patterns, so no logo may cover them.
    covered = wrong & logos & (patterns.free | patterns.areas.get("alignment", 0))
    return Blame(sure & ~covered, covered, (wrong | sample.unclear) & ~(sure | logos))


def _clusters(sample: Sample, wrong: Modules) -> Iterator[Modules]:
    if wrong:
        disturbed = wrong | _rough_but_for_style(sample)
        found = regions.clusters(disturbed, sample.version.grid, _REACH)
        yield from (cluster for cluster in found if cluster & wrong)


def _rough_but_for_style(sample: Sample) -> Modules:
    """In a rendering, the finders may be of another shape than the other modules."""
    if not sample.is_rendering:
        return sample.rough
    return sample.rough & ~function_patterns(sample.version).areas["finder"]


def _is_sure(sample: Sample, cluster: Modules, wrong: Modules) -> bool:
    if sample.is_drawn:
        return True
    undimmed = wrong & ~sample.dimmed
    if not undimmed and wrong.bit_count() > 2:
        return False
    if not sample.is_rendering:
        return not cluster & sample.rough
    if not cluster & sample.shaded:
        return True
    is_dense = undimmed.bit_count() >= max(3, _LEAST_SHARE_UNDER_A_LOGO * cluster.bit_count())
    return is_dense and not cluster & ~regions.inland(sample.version.grid)


def _is_logo(sample: Sample, cluster: Modules, wrong: Modules) -> bool:
    """An encoder's faults are scattered or follow the codewords, and fill whole modules."""
    grid, count = sample.version.grid, wrong.bit_count()
    if not wrong & function_patterns(sample.version).free:
        return False
    if (cluster & sample.shaded).bit_count() >= 3:
        return True
    box = regions.bounds(wrong, grid)
    is_central = box.grown(1).holds(complex(grid.width, grid.height) / 2)
    painted = regions.solid_part(sample.dark, grid)
    painted |= regions.solid_part(grid.everywhere ^ sample.dark, grid)
    if (wrong & painted).bit_count() >= max(0.8 * count, 3 if is_central else 6):
        return True
    is_dense = count >= _LEAST_SHARE_UNDER_A_LOGO * box.width * box.height
    is_inland = not wrong & ~regions.inland(grid)
    return is_dense and is_inland and min(box.width, box.height) >= (3 if is_central else 5)
