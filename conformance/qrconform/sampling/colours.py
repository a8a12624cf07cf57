"""What shows in one colour channel and hardly in grey, as red does on green of its brightness."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from PIL.Image import Image, Resampling

from qrconform.geometry import Box
from qrconform.model.loaded import Loaded
from qrconform.model.page import Page
from qrconform.sampling.arrays import Array
from qrconform.sampling.crossings import crossings_in
from qrconform.sampling.lattices import lattices_at
from qrconform.sampling.mesh import Mesh
from qrconform.sampling.scene import Scene
from qrconform.sampling.searching import search
from qrconform.sampling.spots import SPOT, dense_spots, extremes
from qrconform.zxing import Scan

_SKIP = 2
"""The colours are compared in a picture that is so many times smaller."""
_CELL = 8
"""In pixels. The lowest symbol holds a whole cell at any turn."""
_FAINTEST = 24
"""The contrast in the channel. JPEG leaves less than this in an area of one colour."""
_TIMES_FAINTER_IN_GREY = 4
_FAINTEST_IN_GREY = 0.04


@dataclass(frozen=True)
class Channel:
    page: Page
    band: int
    cells: Array
    """Where it shows edges that the grey picture lacks."""

    @cached_property
    def box(self) -> Box:
        """Around all those cells."""
        rows, columns = np.nonzero(self.cells)
        cells = columns.min(), rows.min(), columns.max() + 1, rows.max() + 1
        box = Box(*(int(edge) * _CELL for edge in cells))
        return box.grown(SPOT).within(Box(0, 0, *self.page.image.size))

    @cached_property
    def part(self) -> Image:
        """The channel within the box, which is mostly no more than a logo."""
        if self.page.redraw:
            return self.page.redraw(1, self.box, in_colour=True).getchannel(self.band)
        return self.whole().crop(self.box)

    def whole(self) -> Image:
        assert self.page.colour
        return self.page.colour().getchannel(self.band)

    def shows_more_in(self, box: Box) -> bool:
        left, top, right, bottom = (max(0, edge // _CELL) for edge in box)
        return bool(self.cells[top : bottom + 1, left : right + 1].any())

    def is_worth_a_search(self) -> bool:
        box = self.box

        def is_new(point: complex) -> bool:
            return self.shows_more_in(Box.around([point]).grown(_CELL).shifted(box.left, box.top))

        return any(map(is_new, crossings_in(np.asarray(self.part)).points.tolist())) or any(
            is_new(spot.centre) and any(lattices_at(spot)) for spot in dense_spots(self.part)
        )

    def patches(self, find: Callable[[Image, Sequence[Box]], list[Box]]) -> list[Box]:
        box = self.box
        patches = (each.shifted(box.left, box.top) for each in find(self.part, []))
        return [patch for patch in patches if self.shows_more_in(patch)]


def telling_channels(page: Page, found: Sequence[Loaded]) -> Iterator[Channel]:
    """Each of red, green and blue that is somewhere the best at showing what grey does not."""
    assert page.colour
    size = page.image.width // _SKIP, page.image.height // _SKIP
    if min(size) < _CELL:
        return
    if page.redraw:
        in_colour = page.redraw(1 / _SKIP, in_colour=True)
    else:
        area = 0, 0, size[0] * _SKIP, size[1] * _SKIP
        in_colour = page.colour().resize(size, Resampling.NEAREST, area)
    in_grey = in_colour.convert("L")
    spans = np.array([_spans(each) for each in in_colour.split()])
    best = spans.max(axis=0)
    is_hidden = (best >= _FAINTEST) & (best // _TIMES_FAINTER_IN_GREY >= _spans(in_grey))
    for box in map(_box, filter(_is_clear, found)):
        left, top, right, bottom = (max(0, edge // _CELL) for edge in box)
        is_hidden[top : bottom + 1, left : right + 1] = False
    for band in range(len(spans)):
        if (cells := is_hidden & (spans.argmax(axis=0) == band)).any():
            yield Channel(page, band, cells)


def with_symbols_in(channel: Channel, found: list[Loaded]) -> list[Loaded]:
    """They take the place of those that could hardly be made out in grey."""
    if not channel.is_worth_a_search():
        return found
    more, other_codes = search(
        Scan(channel.whole()), apart_from=[_box(each) for each in found if _is_clear(each)]
    )
    more = [each for each in more if channel.shows_more_in(_box(each))]
    boxes = [*map(_box, more), *other_codes]
    kept = [each for each in found if _is_clear(each) or not any(map(_box(each).overlaps, boxes))]
    return kept + [_with_contrast_in(channel.page.image, each) for each in more]


def _is_clear(symbol: Loaded) -> bool:
    """Whether it was sampled, and from more than the rounding of two colours to grey."""
    return bool(symbol.rows and symbol.picture and symbol.picture.contrast >= _FAINTEST_IN_GREY)


def _box(symbol: Loaded) -> Box:
    assert symbol.picture
    return symbol.picture.box


def _with_contrast_in(grey: Image, symbol: Loaded) -> Loaded:
    """A symbol that was sampled in a channel has only the contrast that readers see."""
    picture = symbol.picture
    if picture is None or not symbol.rows:
        return symbol
    mesh = Mesh.on(picture.lattice, picture.columns, picture.rows)
    greys = Scene(grey, mesh, False, reach=1).centres(mesh)
    dark = np.array([list(row) for row in symbol.rows]) == "1"
    contrast = abs(float(np.median(greys[~dark]) - np.median(greys[dark]))) / 255
    return _of_either_polarity(symbol.with_picture(contrast=contrast))


def _of_either_polarity(symbol: Loaded) -> Loaded:
    """Red on green is dark on light in one channel, and light on dark in the other."""
    return replace(
        symbol,
        polarity_is_known=False,
        rereadings=lambda: map(_of_either_polarity, symbol.rereadings()),
    )


def _spans(image: Image) -> Array:
    """The cells overlap by a pixel, or an edge between two would be in neither."""
    greys = np.asarray(image)
    shifted = np.pad(greys[1:, 1:], (0, 1), "edge")
    darkest, lightest = zip(
        *(extremes(each, _CELL // _SKIP) for each in (greys, shifted)), strict=True
    )
    return np.asarray(np.maximum(*lightest) - np.minimum(*darkest))
