"""A drawn page is drawn again, larger, wherever a symbol may be too fine to be sampled."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from qrconform.geometry import Box
from qrconform.model.loaded import Loaded, Picture
from qrconform.model.page import CloseUp, Page

if TYPE_CHECKING:
    from PIL.Image import Image

FACTOR = 4
_FINEST_PITCH = 3.5
"""In pixels. A drawn symbol with smaller modules gets a close-up."""
_MOST_PIXELS = 25_000_000
_MARGIN = 24
"""In the page's pixels: more than the quiet zone of a symbol that needs a close-up."""
_WIDE_MARGIN = 170
"""Enough for the rest of a small or a stretched symbol, of which only a part was noticed."""


class CloseUps:
    def __init__(self, page: Page, search: Callable[[Page], list[Loaded]]) -> None:
        self._page, self._search = page, search

    def symbols(
        self, found: Sequence[Loaded], patches: Sequence[Box], glimpses: Sequence[Box]
    ) -> list[Loaded]:
        """`found` are those of the page. A patch may be a whole symbol, and a glimpse a part."""
        kept = [each for each in found if _is_large_enough(each)]
        too_fine = [each for each in found if not _is_large_enough(each)]
        taken = [place_of(each) for each in kept]

        def keep_if_new(symbol: Loaded) -> None:
            if not any(map(place_of(symbol).overlaps, taken)):
                kept.append(symbol)
                taken.append(place_of(symbol))

        views = [(patch, _MARGIN) for patch in [*map(place_of, too_fine), *patches]]
        for patch, margin in views + [(glimpse, _WIDE_MARGIN) for glimpse in glimpses]:
            if not any(map(patch.overlaps, taken)):
                for symbol in self._at(patch, margin):
                    keep_if_new(symbol)
        for lost in too_fine:
            keep_if_new(lost)
        return kept

    def _at(self, patch: Box, margin: int) -> list[Loaded]:
        symbols = list(self._in_view(patch, margin))
        # What has no symbol's grid may be a part of something else, which the view has cut off.
        may_be_cut_off = margin < _WIDE_MARGIN and any(each.obstacle for each in symbols)
        if may_be_cut_off and _factor(self._around(patch, _WIDE_MARGIN)) == FACTOR:
            return self._at(patch, _WIDE_MARGIN)
        return symbols

    def _around(self, patch: Box, margin: int) -> Box:
        return patch.grown(margin).within(Box(0, 0, *self._page.image.size))

    def _in_view(self, patch: Box, margin: int) -> Iterator[Loaded]:
        """The symbols at the patch. Their neighbours, which may be cut off, have their own view."""
        box = self._around(patch, margin)
        if _factor(box) < 2:
            return
        for symbol in self._search(_close_up(self._page, box, _factor(box))):
            if patch.overlaps(place_of(symbol)) and not _is_coarse(symbol):
                yield symbol


def place_of(symbol: Loaded) -> Box:
    """In the pixels of the whole page."""
    assert symbol.picture
    assert symbol.picture.page
    return symbol.picture.page.box_on_whole_page(symbol.picture.box)


def pitch_on_page(picture: Picture) -> float:
    """In the pixels of the whole page."""
    close_up = picture.page and picture.page.close_up
    return picture.lattice.pitch / (close_up.factor if close_up else 1)


def _is_large_enough(symbol: Loaded) -> bool:
    assert symbol.picture
    # Without a grid that fits, the size of a module is a guess.
    return pitch_on_page(symbol.picture) >= _FINEST_PITCH * (2 if symbol.obstacle else 1)


def _is_coarse(symbol: Loaded) -> bool:
    """Then the page's own search has judged it, and had all of it in view."""
    assert symbol.picture
    return pitch_on_page(symbol.picture) >= _FINEST_PITCH * (1 if symbol.obstacle else 3)


def _factor(box: Box) -> int:
    return min(FACTOR, math.isqrt(_MOST_PIXELS // max(1, box.width * box.height)))


def _close_up(page: Page, box: Box, factor: int) -> Page:
    redraw = page.redraw
    assert redraw
    return replace(
        page,
        image=redraw(factor, box),
        colour=page.colour and cache(lambda: redraw(factor, box, in_colour=True)),
        pixels_per_mm=page.pixels_per_mm and page.pixels_per_mm * factor,
        redraw=None,
        fine_work=None,
        as_shown=page.as_shown and (lambda: _as_shown_within(page, box)),
        close_up=CloseUp(box, factor, page.image),
    )


def _as_shown_within(page: Page, box: Box) -> "Image":
    assert page.as_shown
    shown = page.as_shown()
    left, top, right, bottom = (round(edge * shown.width / page.image.width) for edge in box)
    return shown.crop((left, top, max(right, left + 1), max(bottom, top + 1)))
