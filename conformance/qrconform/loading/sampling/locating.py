"""The one symbol in a picture that is not crisp, or that holds other things too."""

from PIL.Image import Image

from qrconform.errors import UnreadableError
from qrconform.loading.lattice import Box
from qrconform.loading.loaded import Loaded, Picture
from qrconform.loading.sampling import cells
from qrconform.loading.sampling.budget import Budget
from qrconform.loading.sampling.finders import Finder, levels, search
from qrconform.loading.sampling.fitting import adrift
from qrconform.loading.sampling.margins import measure_margins
from qrconform.loading.sampling.outline import find_outline
from qrconform.loading.sampling.scene import Scene

_MOST_TRIES = 3
"""For one finder, which each view places a little differently."""
_SEVERAL = "the picture holds several symbols; give one in each file"
_REVERSE = str.maketrans("01", "10")


def locate(image: Image) -> Loaded:
    if len(set(levels(image))) == 1:
        raise UnreadableError("the picture is blank: all of it has the same brightness")
    budget = Budget()
    reason = "no symbol was found in the picture"
    refusals: list[UnreadableError] = []
    tried: list[Finder] = []
    for finders in search(image, budget):
        found: Loaded | None = None
        for finder in finders:
            alike = sum(_is_alike(finder, other) for other in tried)
            if alike >= _MOST_TRIES or (found and _covers(found, finder)):
                continue
            budget.check()
            tried.append(finder)
            try:
                loaded = _sample_from(image, finder)
            except UnreadableError as refusal:
                refusals.append(refusal)
                continue
            if loaded and found:
                raise UnreadableError(_SEVERAL)
            found = found or loaded
            reason = "a finder pattern was found, but no whole symbol on an even grid around it"
        if found:
            return found
    raise refusals[0] if refusals else UnreadableError(reason)


def _is_alike(one: Finder, other: Finder) -> bool:
    return abs(one.centre - other.centre) < one.lattice.pitch


def _covers(loaded: Loaded, finder: Finder) -> bool:
    picture = loaded.picture
    assert picture
    return Box(0, 0, picture.columns, picture.rows).holds(picture.lattice.place(finder.centre))


def _sample_from(image: Image, finder: Finder) -> Loaded | None:
    scene = Scene(image, finder)
    outline = find_outline(scene)
    if outline is None:
        return None
    lattice, box = outline
    greys = scene.greys(lattice, box)
    corner = complex(box.left, box.top)
    off_grid = [place - corner for place in adrift(scene, lattice, box)]
    rows = cells.decide(greys, off_grid, lattice.pitch)
    picture = Picture(
        image,
        scene.in_picture(lattice.moved_to(box.left, box.top)),
        box.width,
        box.height,
        measure_margins(scene.image, lattice, box, (scene.ink + scene.paper) / 2),
        cells.contrast(greys, rows),
    )
    if finder.is_reversed:
        rows = tuple([row.translate(_REVERSE) for row in rows])
    return Loaded(rows, picture)
