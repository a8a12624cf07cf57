"""Where something is seen to lie over a symbol. What that excuses is for `verdict` to say."""

from collections import Counter

from qrconform.evidence import regions
from qrconform.evidence.sample import FAINTEST_TRACE, FEW, REACH, Sample
from qrconform.evidence.tones import third_tones
from qrreference.grid import Modules
from qrreference.step5_patterns import function_patterns

LEAST_SHARE_UNDER_A_LOGO = 0.2
"""A logo turns about half of the modules that it covers."""
_MARKS_FOR_A_STRAY = 4
"""A logo leaves so many odd modules for each that the symbol has without it."""
_FOREIGN_SHADES = range(15, 215)
"""Neither the paper nor the ink, nor what the strongest glare or shadow makes of them."""
_GRAIN_OF_A_SHARP_PICTURE = 0.01
_LEAST_SHARE_WITHOUT_TRACE = 0.25
"""Where a crease shifts modules of a pale ink, a few also come to match their neighbours."""
_LEAST_SHARE_OF_ONE_SHADE = 0.7
"""Where a pattern shows through, each of its two shades has about a half."""
_MOST_SHARE_OF_A_COVER = 2 / 3


def is_logo(sample: Sample, cluster: Modules, wrong: Modules) -> bool:
    """An encoder's faults are scattered or follow the codewords, and fill whole modules."""
    grid, count = sample.version.grid, wrong.bit_count()
    box = regions.bounds(wrong, grid)
    is_central = box.grown(1).holds(complex(grid.width, grid.height) / 2)
    is_inland = not wrong & ~regions.inland(grid)
    is_solid = (wrong & _solid(sample)).bit_count() >= max(0.8 * count, 3 if is_central else 6)
    if not wrong & function_patterns(sample.version).free:
        # An encoder that leaves out alignment patterns is caught at those off the centre.
        return is_solid and is_central and is_inland
    is_cut = count > FEW and (cluster & _cut(sample)).bit_count() > FEW
    is_dense = count >= LEAST_SHARE_UNDER_A_LOGO * box.width * box.height
    is_broad = min(box.width, box.height) >= (3 if is_central else 5)
    return is_cut or is_solid or (is_dense and is_inland and is_broad)


def is_marked(sample: Sample, cluster: Modules, wrong: Modules, all_clusters: Modules) -> bool:
    """Whether the wrong modules lie amid odd shapes or tones, in a symbol that is plain elsewhere.

    A style or a coarse JPEG leaves such marks all over.
    """
    grid, free = sample.version.grid, function_patterns(sample.version).free
    disturbed = free & regions.grown(all_clusters, grid, REACH)
    is_plain = sample.is_rendering or sample.grain < _GRAIN_OF_A_SHARP_PICTURE
    if not (is_plain and sample.tones and _is_local(disturbed, free)):
        return False
    near = regions.grown(cluster, grid, 1) & regions.coverable(sample.version)
    for marks in sample.marked, third_tones(sample):
        here, strays = (marks & near).bit_count(), (marks & free & ~disturbed).bit_count()
        if here >= FEW + _MARKS_FOR_A_STRAY * strays and _lie_amid(wrong, marks & near, sample):
            return True
    return False


def is_obscured(sample: Sample, cluster: Modules, wrong: Modules) -> bool:
    """Whether something disturbs the picture there. One rough module may be so by chance."""
    marks = cluster & sample.rough & regions.coverable(sample.version)
    if wrong.bit_count() > FEW:
        return bool(marks)
    odd = sample.marked | third_tones(sample)
    is_more_than_chance = marks.bit_count() >= FEW or wrong & marks & odd
    return bool(is_more_than_chance) and _lie_amid(wrong, marks, sample)


def outliers(sample: Sample, wrong: Modules) -> Modules:
    """Those of a cover's wrong modules that lie beside it, alone and clean."""
    grid = sample.version.grid
    alone = sum(each for each in regions.clusters(wrong, grid, REACH) if each.bit_count() == 1)
    if alone == wrong:
        return 0
    touched = sample.rough | _solid(sample)
    for step in grid.across, grid.down:
        touched |= grid.following(sample.rough, step, 1) | grid.preceding(sample.rough, step, 1)
    return alone & ~touched & ~regions.envelope(wrong ^ alone, grid, margin=1)


def large_cover(sample: Sample) -> Modules:
    """In a rendering, the patches in which the modules are rough or of one colour."""
    grid = sample.version.grid
    cover = regions.blank_patches(sample.dark, grid, either=sample.rough_but_for_style)
    # An encoder that stops early leaves whole modules blank, up to the edge, but for the finders.
    separators = function_patterns(sample.version).areas["separator"]
    is_cut = cover & (_cut(sample) | sample.marked)
    is_foreign = is_cut or cover & separators & sample.dark or not cover & ~regions.inland(grid)
    return cover if sample.is_rendering and is_foreign and _is_local(cover, grid.everywhere) else 0


def is_plain_to_see(sample: Sample, cover: Modules) -> bool:
    """Whether a large cover is neither light nor blur, but a central logo or one flat ink."""
    grid, rough = sample.version.grid, sample.rough_but_for_style
    if cover & grid.at(grid.height // 2, grid.width // 2) and not rough & ~regions.inland(grid):
        return True
    shades = Counter(sample.shades[row][column] for row, column in grid.positions(cover))
    is_flat = max(shades.values(), default=0) > _LEAST_SHARE_OF_ONE_SHADE * cover.bit_count()
    is_sharp = sample.grain < _GRAIN_OF_A_SHARP_PICTURE
    return is_flat and is_sharp and not rough & ~regions.grown(cover, grid, REACH)


def painted_over(sample: Sample, wrong: Modules, flawed: Modules) -> Modules:
    """Those of the wrong or unclear modules that plainly lie under another ink.

    Light leaves a trace of the pattern, and an opaque ink leaves none. In what we drew ourselves
    there is no light, so there it is enough that a module has turned to another ink.
    """
    if not (sample.is_rendering and sample.shades):
        return 0
    grid = sample.version.grid
    meant = grid.rows(sample.dark ^ wrong)

    def shade(row: int, column: int) -> int:
        return ord(sample.shades[row][column])

    def has_no_trace(row: int, column: int) -> bool:
        return any(
            abs(shade(row, column) - shade(y, x)) < FAINTEST_TRACE
            for y, x in regions.beside(row, column, grid)
            if meant[y][x] != meant[row][column]
        )

    is_sharp = sample.is_drawn or sample.grain < _GRAIN_OF_A_SHARP_PICTURE
    painted = 0
    for cluster in regions.clusters(flawed, grid, REACH):
        foreign = [at for at in grid.positions(cluster) if shade(*at) in _FOREIGN_SHADES]
        blank = sum(has_no_trace(*at) for at in foreign)
        is_opaque = is_sharp and blank > max(FEW, _LEAST_SHARE_WITHOUT_TRACE * len(foreign))
        if is_opaque or (sample.is_drawn and wrong & grid.of(foreign)):
            painted |= cluster
    return painted


def _cut(sample: Sample) -> Modules:
    """By an edge that is no module's."""
    return sample.rough & (sample.split | sample.unclear)


def _solid(sample: Sample) -> Modules:
    grid = sample.version.grid
    light = grid.everywhere ^ sample.dark
    return regions.solid_part(sample.dark, grid) | regions.solid_part(light, grid)


def _is_local(part: Modules, whole: Modules) -> bool:
    return part.bit_count() <= _MOST_SHARE_OF_A_COVER * whole.bit_count()


def _lie_amid(modules: Modules, marks: Modules, sample: Sample) -> bool:
    return bool(marks) and not modules & ~regions.envelope(marks, sample.version.grid, margin=1)
