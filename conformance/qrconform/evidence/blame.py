"""Which wrong modules of a picture were drawn so, and which light, blur or shape may explain."""

from collections.abc import Iterator
from typing import NamedTuple

from qrconform.evidence import regions
from qrconform.evidence.sample import Sample
from qrconform.evidence.tones import third_tones
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns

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
_MARKS_FOR_A_STRAY = 4
"""A logo leaves so many odd modules for each that the symbol has without it."""
_FAINTEST_TRACE = 2
"""Of a pattern under a shadow or glare, in the units of `Certainty.shades`."""
_LEAST_SHARE_OF_TRACES = 0.8
_FOREIGN_SHADES = range(15, 215)
"""Neither the paper nor the ink, nor what the strongest glare or shadow makes of them."""
_GRAIN_OF_A_SHARP_PICTURE = 0.01
_MOST_SHARE_OF_A_COVER = 0.75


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
    if sample.is_drawn:
        return True
    middle = grid.at(grid.height // 2, grid.width // 2)
    if large_cover(sample) & middle and not rough & ~regions.inland(grid):
        return True
    few = grid.height * grid.width // _MODULES_FOR_A_ROUGH_ONE
    return sample.is_flat and not sample.unclear & rough and rough.bit_count() <= few


def large_cover(sample: Sample) -> Modules:
    """In a rendering, the patches in which the modules are rough or of one colour."""
    grid, rough = sample.version.grid, sample.rough_but_for_style
    cover = regions.blank_patches(sample.dark, grid, either=rough)
    # An encoder that stops early leaves whole modules blank, up to the edge.
    is_foreign = cover & rough & (sample.split | sample.unclear) or not cover & ~regions.inland(
        grid
    )
    is_local = cover.bit_count() <= _MOST_SHARE_OF_A_COVER * grid.height * grid.width
    return cover if sample.is_rendering and is_foreign and is_local else 0


def is_plainly_wrong(sample: Sample, wrong: Modules) -> bool:
    """Whether the wrong modules are few and clean, in a picture that is clear everywhere."""
    is_few = wrong.bit_count() <= _FEW or _is_remainder(sample, wrong)
    near = regions.grown(wrong, sample.version.grid, _REACH)
    return is_few and not sample.unclear and not near & sample.rough


def blame(sample: Sample, wrong: Modules) -> Blame:
    grid = sample.version.grid
    sure = logos = 0
    obscured = sample.unclear
    clusters = list(_clusters(sample, wrong))
    for cluster in clusters:
        own = wrong & cluster
        is_marked = _is_marked(sample, cluster, own, sum(clusters))
        if _is_sure(sample, cluster, wrong):
            sure |= own
            if is_marked or _is_logo(sample, cluster, own):
                logos |= regions.filled(regions.bounds(own, grid), grid) | cluster & sample.unclear
        elif is_marked or _is_disturbed(sample, cluster, own):
            obscured |= cluster
    if not sample.is_rendering and wrong & ~sure:
        # What damaged the print in one place may have left a clean speck in another.
        sure &= regions.remainder(sample.version)
    return Blame(sure, logos, obscured)


def painted_over(sample: Sample, wrong: Modules, off_tone: Modules) -> Modules:
    """Of the modules that are off their tone, those that plainly lie under another ink.

    Light leaves a trace of the pattern, and an opaque ink leaves none.
    """
    if not (sample.is_rendering and sample.shades):
        return 0
    grid = sample.version.grid
    meant = grid.rows(sample.dark ^ wrong)

    def is_level(row: int, column: int) -> bool:
        shade = ord(sample.shades[row][column])
        return shade in _FOREIGN_SHADES and any(
            abs(shade - ord(sample.shades[y][x])) < _FAINTEST_TRACE
            for y, x in regions.beside(row, column, grid)
            if meant[y][x] != meant[row][column]
        )

    painted = 0
    for cluster in regions.clusters(off_tone, grid, _REACH):
        level = sum(is_level(*at) for at in grid.positions(cluster))
        is_opaque = level > _FEW and (sample.is_drawn or sample.grain < _GRAIN_OF_A_SHARP_PICTURE)
        turned = grid.positions(cluster & wrong)
        is_turned = any(ord(sample.shades[y][x]) in _FOREIGN_SHADES for y, x in turned)
        if is_opaque or (sample.is_drawn and is_turned):
            painted |= cluster
    return painted


def _clusters(sample: Sample, wrong: Modules) -> Iterator[Modules]:
    if wrong:
        disturbed = wrong | sample.rough_but_for_style
        found = regions.clusters(disturbed, sample.version.grid, _REACH)
        yield from (cluster for cluster in found if cluster & wrong)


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


def _is_disturbed(sample: Sample, cluster: Modules, wrong: Modules) -> bool:
    """A stray module is under nothing, unless the modules around it show as much."""
    marks = cluster & sample.rough
    return bool(marks) if wrong.bit_count() > _FEW else _lie_amid(wrong, marks, sample)


def _lie_amid(modules: Modules, marks: Modules, sample: Sample) -> bool:
    grid = sample.version.grid
    return bool(marks) and not modules & ~regions.filled(regions.bounds(marks, grid).grown(1), grid)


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


def _is_marked(sample: Sample, cluster: Modules, wrong: Modules, all_clusters: Modules) -> bool:
    """Whether the wrong modules lie amid odd shapes or tones, in a symbol that is plain elsewhere.

    A style or a coarse JPEG leaves such marks all over.
    """
    grid, free = sample.version.grid, function_patterns(sample.version).free
    elsewhere = free & ~regions.grown(all_clusters, grid, _REACH)
    if not (sample.is_rendering and sample.tones) or elsewhere.bit_count() < free.bit_count() / 3:
        return False
    near = regions.grown(cluster, grid, 1)
    for marks in sample.rough_but_for_style, third_tones(sample):
        here, strays = (marks & near).bit_count(), (marks & elsewhere).bit_count()
        if here >= _FEW + _MARKS_FOR_A_STRAY * strays and _lie_amid(wrong, marks & near, sample):
            return True
    return False


def _painted(sample: Sample) -> Modules:
    grid = sample.version.grid
    light = grid.everywhere ^ sample.dark
    return regions.solid_part(sample.dark, grid) | regions.solid_part(light, grid)
