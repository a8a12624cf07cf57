"""The one symbol in a picture that is not crisp, or that holds other things too."""

from PIL.Image import Image

from qrconform.errors import UnreadableError
from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.loaded import Loaded, Picture
from qrconform.loading.matrices import reversed_rows
from qrconform.loading.sampling import cells
from qrconform.loading.sampling.budget import Budget
from qrconform.loading.sampling.finders import Finder, levels, search
from qrconform.loading.sampling.fitting import adrift
from qrconform.loading.sampling.islands import crisp_symbols
from qrconform.loading.sampling.margins import measure_margins
from qrconform.loading.sampling.outline import find_outline
from qrconform.loading.sampling.scene import Scene

_MOST_TRIES = 3
"""For one finder, which each view of the picture places a little differently."""
_MOST_PIXELS_SEARCHED_OUT = 500_000
_SEVERAL = "the picture holds several symbols; give one in each file"


def locate(image: Image) -> Loaded:
    darkest, lightest = levels(image)
    if darkest == lightest:
        raise UnreadableError("the picture is blank: all of it has the same brightness")
    budget = Budget()
    hunt = _Hunt(image)
    for finders in search(image, budget):
        for finder in finders:
            budget.check()
            hunt.follow(finder)
        if hunt.found and not _may_hide_another(hunt.found):
            break
    if hunt.found:
        return hunt.found
    symbols = crisp_symbols(image, budget)
    if len(symbols) > 1:
        raise UnreadableError(_SEVERAL)
    if symbols:
        return symbols[0]
    raise UnreadableError(hunt.reason)


def _may_hide_another(found: Loaded) -> bool:
    """A second symbol in paler colours or in dots shows only in later views of the picture."""
    picture = found.picture
    assert picture
    whole = Box(0, 0, *picture.image.size)
    taken = picture.lattice.pixels_of(Box(0, 0, picture.columns, picture.rows).grown(7))
    return whole.within(taken) != whole and whole.width * whole.height <= _MOST_PIXELS_SEARCHED_OUT


class _Hunt:
    """What has come of the finders so far."""

    def __init__(self, image: Image) -> None:
        self.found: Loaded | None = None
        self.reason = "no symbol was found in the picture"
        self._image = image
        self._tried: list[Finder] = []
        self._outline: tuple[Lattice, Box] | None = None

    def follow(self, finder: Finder) -> None:
        centre = finder.centre
        tries = sum(map(finder.is_like, self._tried))
        is_inside = self._outline and self._outline[1].holds(self._outline[0].place(centre))
        if tries >= _MOST_TRIES or (self.found and is_inside):
            return
        self._tried.append(finder)
        scene = Scene(self._image, finder)
        outline = find_outline(scene)
        if outline is None:
            if not self._outline:
                self.reason = (
                    "a finder pattern was found, but no symbol of a legal size on an even grid "
                    "with a clear margin"
                )
            return
        if self._outline and not is_inside:
            raise UnreadableError(_SEVERAL)
        lattice, box = outline
        self._outline = scene.in_picture(lattice), box
        try:
            self.found = _sample(self._image, scene, lattice, box)
        except UnreadableError as refusal:
            self.reason = str(refusal)


def _sample(image: Image, scene: Scene, lattice: Lattice, box: Box) -> Loaded:
    lattice, box = lattice.moved_to(box.left, box.top), Box(0, 0, box.width, box.height)
    greys = scene.greys(lattice, box)
    off_grid = adrift(scene, lattice, box)
    rows = None if off_grid else cells.on_plain_paper(scene.greys(lattice, box.grown(1)))
    if rows is None:
        rows = cells.by_shade(greys, scene.broad_greys(lattice, box), off_grid, lattice.pitch)
    margins = measure_margins(scene.image, lattice, box, (scene.ink + scene.paper) / 2)
    contrast = cells.contrast(greys, rows)
    picture = Picture(image, scene.in_picture(lattice), box.width, box.height, margins, contrast)
    return Loaded(reversed_rows(rows) if scene.is_reversed else rows, picture)
