"""Every symbol on a page, with close-ups of those that are drawn too finely to be sampled."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import TYPE_CHECKING

from qrconform.geometry import Box
from qrconform.model.loaded import Loaded, Margins
from qrconform.model.page import Page, Undrawn
from qrconform.sampling.close_ups import CloseUps, pitch_on_page, place_of
from qrconform.zxing import Scan

if TYPE_CHECKING:
    from PIL.Image import Image

    from qrconform.sampling.colours import Channel

_WIDEST_QUIET_ZONE = 4


def symbols_in(page: Page | Loaded) -> list[Loaded]:
    """In reading order. Raises UnreadableError past the limits."""
    if isinstance(page, Loaded):
        return [page]
    symbols = _in_reading_order(_symbols_on(page))
    return [_beside_undrawn(each, page.undrawn) for each in symbols] if page.undrawn else symbols


def box_of(symbol: Loaded) -> Box | None:
    """In the pixels of the whole page."""
    return place_of(symbol) if symbol.picture and symbol.picture.page else None


def obstruction(symbol: Loaded) -> str | None:
    """Why the symbol may look otherwise than it was drawn."""
    page = symbol.picture and symbol.picture.page
    if page and page.undrawn and page.undrawn.mask.crop(place_of(symbol)).getbbox():
        return f"{page.undrawn.name} lies over the symbol, and is not drawn; {page.undrawn.advice}"
    return None


def nothing_found(page: Page) -> str:
    """Why a page has no symbol, as far as that is known."""
    darkest, lightest = page.image.getextrema()
    reasons = ["the picture is blank" if darkest == lightest else "no symbol was found"]
    reasons += [found.message for found in page.findings]
    if page.undrawn:
        reasons.append(f"{page.undrawn.name} is not drawn")
    return "; ".join(reasons[:3])


def _symbols_on(page: Page) -> list[Loaded]:
    # A matrix is spared the import of Pillow, and a crisp picture that of NumPy.
    from qrconform.sampling.crisp import sample_crisp

    scan = Scan(page.image)
    fine_work = cache(page.fine_work or (lambda: page.image))
    other_codes: list[Box] = []
    if crisp := sample_crisp(page.image):
        found = [crisp]
    else:
        from qrconform.sampling.searching import search

        found, other_codes = search(scan, artwork=None if page.has_scan else fine_work())
    channels: list[Channel] = []
    # With two colours in all, a crisp symbol leaves nothing to be seen.
    if page.colour and not (crisp and page.colour().getcolors(2)):
        from qrconform.sampling.colours import telling_channels, with_symbols_in

        channels = list(telling_channels(page, found))
        for channel in channels:
            found = with_symbols_in(channel, found)
    found = [
        each.with_picture(page=page, scan=scan, has_neighbours=len(found) > 1) for each in found
    ]
    if not page.redraw:
        return found
    from qrconform.sampling.texture import fine_patches

    def places(find: Callable[["Image", Sequence[Box]], list[Box]]) -> list[Box]:
        return find(fine_work(), known) + [box for each in channels for box in each.patches(find)]

    known = [*map(place_of, found), *other_codes]
    patches, glimpses = places(fine_patches), []
    if channels or not crisp:
        from qrconform.sampling.glimpses import busy_places, with_crossings

        glimpses = list(with_crossings(page, places(busy_places), known + patches))
    return CloseUps(page, _symbols_on).symbols(found, patches, glimpses)


def _in_reading_order(symbols: list[Loaded]) -> list[Loaded]:
    """A line is the highest symbol, with those that start above its middle."""
    left, ordered = sorted(symbols, key=lambda each: place_of(each).top), []
    while left:
        middle = place_of(left[0]).top + place_of(left[0]).height / 2
        line = [each for each in left if place_of(each).top <= middle]
        ordered += sorted(line, key=lambda each: place_of(each).left)
        left = left[len(line) :]
    return ordered


def _beside_undrawn(symbol: Loaded, undrawn: Undrawn) -> Loaded:
    """A caption narrows the quiet zone, though it is not in the picture."""
    picture, box = symbol.picture, place_of(symbol)
    if picture is None or symbol.obstacle or obstruction(symbol):
        return symbol
    pitch = pitch_on_page(picture)
    zone = box.grown(math.ceil(_WIDEST_QUIET_ZONE * pitch))
    strips = (
        box._replace(top=zone.top, bottom=box.top),
        box._replace(left=box.right, right=zone.right),
        box._replace(top=box.bottom, bottom=zone.bottom),
        box._replace(left=zone.left, right=box.left),
    )
    margins = list(picture.margins)
    for side, strip in enumerate(strips):
        if marked := undrawn.mask.crop(strip).getbbox():
            mark = Box(*marked).shifted(strip.left, strip.top)
            gaps = (
                box.top - mark.bottom,
                mark.left - box.right,
                mark.top - box.bottom,
                box.left - mark.right,
            )
            margins[side] = min(margins[side], gaps[side] / pitch)
    return symbol.with_picture(margins=Margins(*margins))
