"""Which wrong modules of a picture were drawn so, and which light, blur or shape may explain."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qrconform.evidence import regions
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns
from qrreference.symbology import Version

_REACH = 2
"""Wrong and rough modules within this of each other are taken to have one reason."""
_FEW = 2
"""A grid that slips, or a shadow, turns more modules than this."""
_LEAST_SHARE_UNDER_A_LOGO = 0.2
"""A logo turns about half of the modules that it covers."""
_MOST_OFF_CENTRE = 2
"""In half modules."""
_MODULES_FOR_A_ROUGH_ONE = 150
"""So few rough modules cannot be why a symbol is past repair."""
_FAINTEST_TRACE = 2
"""Of a pattern under a shadow or glare, in the units of `Certainty.shades`."""
_LEAST_SHARE_OF_TRACES = 0.8


class Sample(NamedTuple):
    """The modules of an upright symbol, and its `Certainty`."""

    version: Version
    dark: Modules
    unclear: Modules = 0
    rough: Modules = 0
    split: Modules = 0
    shades: Sequence[str] = ()
    is_rendering: bool = True
    is_flat: bool = True
    is_drawn: bool = True
    """Whether it is crisp, or we drew it from shapes, so that every module is as it was made."""


class Blame(NamedTuple):
    faulty: Modules
    """Surely wrong, and under no logo."""
    covered: Modules
    """Surely wrong, because something is drawn over them."""
    doubtful: Modules


def is_surely_sampled(sample: Sample) -> bool:
    """Whether the picture can be blamed for a symbol that is past repair."""
    grid, rough = sample.version.grid, _rough_but_for_style(sample)
    if sample.is_drawn or (sample.is_rendering and _has_blank_middle(sample)):
        return True
    few = grid.height * grid.width // _MODULES_FOR_A_ROUGH_ONE
    return sample.is_flat and not sample.unclear & rough and rough.bit_count() <= few


def is_plainly_wrong(sample: Sample, wrong: Modules) -> bool:
    """Whether the wrong modules are few and clean, in a picture that is clear everywhere."""
    is_few = wrong.bit_count() <= _FEW or _is_remainder(sample, wrong)
    near = regions.grown(wrong, sample.version.grid, _REACH)
    return is_few and not sample.unclear and not near & sample.rough


def blame(sample: Sample, wrong: Modules) -> Blame:
    grid = sample.version.grid
    sure = logos = 0
    for cluster in _clusters(sample, wrong):
        if _is_sure(sample, cluster, wrong):
            sure |= wrong & cluster
            if _is_logo(sample, cluster, wrong & cluster):
                box = regions.bounds(wrong & cluster, grid)
                logos |= regions.filled(box, grid) | cluster & sample.unclear
    if not sample.is_rendering and wrong & ~sure:
        # What damaged the print in one place may have left a clean speck in another.
        sure &= regions.remainder(sample.version)
    covered = wrong & logos & _coverable(sample.version)
    return Blame(sure & ~covered, covered, (wrong | sample.unclear) & ~(sure | logos))


def clean_pattern_modules(sample: Sample) -> Modules:
    """In a rendering, those that no damage nearby can account for."""
    if not sample.is_rendering:
        return 0
    return sample.version.grid.everywhere & ~(_coverable(sample.version) | sample.rough)


def _coverable(version: Version) -> Modules:
    """Readers need the other patterns, so no logo may cover them."""
    patterns = function_patterns(version)
    return patterns.free | patterns.areas.get("alignment", 0)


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


def _is_sure(sample: Sample, cluster: Modules, all_wrong: Modules) -> bool:
    if sample.is_drawn:
        return True
    wrong = all_wrong & cluster
    is_few, is_clean = wrong.bit_count() <= _FEW, not (cluster | wrong) & sample.rough
    if is_few and is_clean:
        return True
    if not sample.is_rendering:
        # Where paper bends, the grid may slip by a whole module and look clean again.
        is_steady = sample.is_flat and not sample.rough
        return is_clean and (
            _is_remainder(sample, wrong) or (is_steady and not _shows_through(sample, wrong))
        )
    if is_few:
        is_shaped = not cluster & (sample.unclear | sample.split) and not wrong & sample.rough
        return is_shaped and not _shows_through(sample, wrong)
    if _shows_through(sample, wrong):
        return False
    return is_clean or _is_overlay(sample, cluster, wrong)


def _is_remainder(sample: Sample, wrong: Modules) -> bool:
    """Whether all are remainder bits, which encoders often get wrong together."""
    return not wrong & ~regions.remainder(sample.version)


def _shows_through(sample: Sample, wrong: Modules) -> bool:
    """Whether the shades still hold the right pattern, as under a shadow and under no logo."""
    grid = sample.version.grid
    meant = grid.rows(sample.dark ^ wrong)
    traces = [
        (ord(sample.shades[row][column]) - ord(sample.shades[y][x]))
        * (1 if meant[y][x] == "0" else -1)
        for row, column in grid.positions(wrong)
        for y, x in ((row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1))
        if 0 <= y < grid.height and 0 <= x < grid.width and meant[y][x] != meant[row][column]
    ]
    shown = sum(trace >= _FAINTEST_TRACE for trace in traces)
    return shown > 0 and shown >= _LEAST_SHARE_OF_TRACES * len(traces)


def _is_overlay(sample: Sample, cluster: Modules, wrong: Modules) -> bool:
    """A logo is compact and centred. A patch elsewhere may as well be glare or a deep shadow."""
    grid = sample.version.grid
    box = regions.bounds(wrong, grid)
    is_dense = wrong.bit_count() >= _LEAST_SHARE_UNDER_A_LOGO * box.width * box.height
    if cluster & ~regions.inland(grid) or not is_dense or min(box.width, box.height) < 2:
        return False
    off_centre = max(
        abs(box.left + box.right - grid.width), abs(box.top + box.bottom - grid.height)
    )
    return off_centre <= _MOST_OFF_CENTRE


def _is_logo(sample: Sample, cluster: Modules, wrong: Modules) -> bool:
    """An encoder's faults are scattered or follow the codewords, and fill whole modules."""
    grid, count = sample.version.grid, wrong.bit_count()
    if not wrong & function_patterns(sample.version).free:
        return False
    box = regions.bounds(wrong, grid)
    is_central = box.grown(1).holds(complex(grid.width, grid.height) / 2)
    if (
        count > _FEW
        and (cluster & sample.rough & (sample.split | sample.unclear)).bit_count() > _FEW
    ):
        return True
    if (wrong & _painted(sample)).bit_count() >= max(0.8 * count, 3 if is_central else 6):
        return True
    is_dense = count >= _LEAST_SHARE_UNDER_A_LOGO * box.width * box.height
    is_inland = not wrong & ~regions.inland(grid)
    return is_dense and is_inland and min(box.width, box.height) >= (3 if is_central else 5)


def _painted(sample: Sample) -> Modules:
    grid = sample.version.grid
    light = grid.everywhere ^ sample.dark
    return regions.solid_part(sample.dark, grid) | regions.solid_part(light, grid)


def _has_blank_middle(sample: Sample) -> bool:
    """Whether something of one grey hides the middle, and all is clean along the edges."""
    grid = sample.version.grid
    top, left = grid.height // 2 - 2, grid.width // 2 - 2
    middle = {shade for row in sample.shades[top : top + 5] for shade in row[left : left + 5]}
    return len(middle) == 1 and not _rough_but_for_style(sample) & ~regions.inland(grid)
