"""Which wrong modules of a picture were drawn so, and which light, blur or shape may explain."""

from collections.abc import Iterator
from typing import NamedTuple

from qrconform.evidence import covers, regions
from qrconform.evidence.sample import FAINTEST_TRACE, FEW, REACH, Sample
from qrreference.grid import Modules

_MOST_OFF_CENTRE = 2
"""In half modules."""
_MODULES_FOR_A_ROUGH_ONE = 150
"""So few rough modules cannot be why a symbol is past repair."""
_LEAST_SHARE_OF_TRACES = 0.8


class Blame(NamedTuple):
    faulty: Modules
    """Surely wrong."""
    logos: Modules
    """Where something is plainly drawn over the symbol."""
    obscured: Modules
    """Where something disturbs the picture, which may as well be light, dirt or blur."""


def is_surely_sampled(sample: Sample) -> bool:
    """Whether the picture can be blamed for a symbol that is past repair."""
    grid, rough = sample.version.grid, sample.rough_but_for_style
    if sample.is_drawn or covers.is_plain_to_see(sample, covers.large_cover(sample)):
        return True
    few = grid.height * grid.width // _MODULES_FOR_A_ROUGH_ONE
    return sample.is_flat and not sample.unclear & rough and rough.bit_count() <= few


def is_plainly_wrong(sample: Sample, wrong: Modules) -> bool:
    """Whether the wrong modules are few and clean, in a picture that is clear everywhere."""
    is_few = wrong.bit_count() <= FEW or _is_remainder(sample, wrong)
    near = regions.grown(wrong, sample.version.grid, REACH)
    return is_few and not sample.unclear and not near & sample.rough


def blame(sample: Sample, wrong: Modules) -> Blame:
    grid = sample.version.grid
    sure = logos = 0
    obscured = sample.unclear
    clusters = list(_clusters(sample, wrong))
    for cluster in clusters:
        own = wrong & cluster
        under = own & ~covers.outliers(sample, own)
        is_marked = covers.is_marked(sample, cluster, under, sum(clusters))
        if _is_sure(sample, cluster, wrong):
            sure |= own
            if is_marked or covers.is_logo(sample, cluster, under):
                logos |= regions.envelope(under, grid) | cluster & sample.unclear
        elif is_marked or covers.is_obscured(sample, cluster, under):
            obscured |= under
    if not sample.is_rendering and wrong & ~sure:
        # What damaged the print in one place may have left a clean speck in another.
        sure &= regions.remainder(sample.version)
    return Blame(sure, logos, obscured)


def _clusters(sample: Sample, wrong: Modules) -> Iterator[Modules]:
    if wrong:
        disturbed = wrong | sample.rough_but_for_style
        found = regions.clusters(disturbed, sample.version.grid, REACH)
        yield from (cluster for cluster in found if cluster & wrong)


def _is_sure(sample: Sample, cluster: Modules, all_wrong: Modules) -> bool:
    if sample.is_drawn:
        return True
    wrong = all_wrong & cluster
    is_few, is_clean = wrong.bit_count() <= FEW, not (cluster | wrong) & sample.rough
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
        for y, x in regions.beside(row, column, grid)
        if meant[y][x] != meant[row][column]
    ]
    shown = sum(trace >= FAINTEST_TRACE for trace in traces)
    return shown > 0 and shown >= _LEAST_SHARE_OF_TRACES * len(traces)


def _is_overlay(sample: Sample, cluster: Modules, wrong: Modules) -> bool:
    """A logo is compact and centred. A patch elsewhere may as well be glare or a deep shadow."""
    grid = sample.version.grid
    box = regions.bounds(wrong, grid)
    is_dense = wrong.bit_count() >= covers.LEAST_SHARE_UNDER_A_LOGO * box.width * box.height
    if cluster & ~regions.inland(grid) or not is_dense or min(box.width, box.height) < 2:
        return False
    off_centre = max(
        abs(box.left + box.right - grid.width), abs(box.top + box.bottom - grid.height)
    )
    return off_centre <= _MOST_OFF_CENTRE
