"""Every symbol on a page, with close-ups of those that are drawn too finely to be sampled."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import TYPE_CHECKING

from qrconform.geometry import Box
from qrconform.model.loaded import Loaded, Margins, Picture
from qrconform.model.page import CloseUp, Page, Undrawn
from qrconform.zxing import Scan

if TYPE_CHECKING:
    from PIL.Image import Image

    from qrconform.sampling.colours import Channel

_FINEST_PITCH = 3.5
"""In pixels. A drawn symbol with smaller modules gets a close-up."""
_CLOSE_UP_FACTOR = 4
_MOST_CLOSE_UP_PIXELS = 25_000_000
_CLOSE_UP_MARGIN = 24
"""In the page's pixels: more than the quiet zone of a symbol that needs a close-up."""
_WIDEST_QUIET_ZONE = 4


def symbols_in(page: Page | Loaded) -> list[Loaded]:
    """In reading order. Raises UnreadableError past the limits."""
    if isinstance(page, Loaded):
        return [page]
    symbols = _in_reading_order(_symbols_on(page))
    return [_beside_undrawn(each, page.undrawn) for each in symbols] if page.undrawn else symbols


def box_of(symbol: Loaded) -> Box | None:
    """In the pixels of the whole page."""
    if symbol.picture is None or symbol.picture.page is None:
        return None
    return symbol.picture.page.box_on_whole_page(symbol.picture.box)


def obstruction(symbol: Loaded) -> str | None:
    """Why the symbol may look otherwise than it was drawn."""
    page = symbol.picture and symbol.picture.page
    if page and page.undrawn and page.undrawn.mask.crop(_box(symbol)).getbbox():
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

    patches = fine_patches(fine_work(), apart_from=[*map(_box, found), *other_codes])
    patches += [patch for channel in channels for patch in channel.fine_patches()]
    return _with_close_ups(page, found, patches)


def _box(symbol: Loaded) -> Box:
    box = box_of(symbol)
    assert box
    return box


def _with_close_ups(page: Page, symbols: list[Loaded], patches: list[Box]) -> list[Loaded]:
    kept = [each for each in symbols if _is_large_enough(each)]
    too_fine = [each for each in symbols if not _is_large_enough(each)]
    taken = [_box(each) for each in kept]

    def keep_if_new(symbol: Loaded) -> None:
        if not any(map(_box(symbol).overlaps, taken)):
            kept.append(symbol)
            taken.append(_box(symbol))

    for patch in [*map(_box, too_fine), *patches]:
        if not any(map(patch.overlaps, taken)):
            for found in _in_close_up(page, patch):
                keep_if_new(found)
    for lost in too_fine:
        keep_if_new(lost)
    return kept


def _is_large_enough(symbol: Loaded) -> bool:
    assert symbol.picture
    # Without a grid that fits, the size of a module is a guess.
    return _pitch(symbol.picture) >= _FINEST_PITCH * (2 if symbol.obstacle else 1)


def _pitch(picture: Picture) -> float:
    """In the pixels of the whole page."""
    close_up = picture.page and picture.page.close_up
    return picture.lattice.pitch / (close_up.factor if close_up else 1)


def _in_close_up(page: Page, patch: Box) -> Iterator[Loaded]:
    """The symbols at the patch. Their neighbours, which may be cut off, are left to their own."""
    redraw = page.redraw
    assert redraw
    box = patch.grown(_CLOSE_UP_MARGIN).within(Box(0, 0, *page.image.size))
    room = math.isqrt(_MOST_CLOSE_UP_PIXELS // max(1, box.width * box.height))
    factor = min(_CLOSE_UP_FACTOR, room)
    if factor < 2:
        return
    close_up = replace(
        page,
        image=redraw(factor, box),
        colour=page.colour and cache(lambda: redraw(factor, box, in_colour=True)),
        pixels_per_mm=page.pixels_per_mm and page.pixels_per_mm * factor,
        redraw=None,
        fine_work=None,
        as_shown=page.as_shown and (lambda: _as_shown_within(page, box)),
        close_up=CloseUp(box, factor, page.image),
    )
    yield from (found for found in _symbols_on(close_up) if patch.overlaps(_box(found)))


def _as_shown_within(page: Page, box: Box) -> "Image":
    assert page.as_shown
    shown = page.as_shown()
    left, top, right, bottom = (round(edge * shown.width / page.image.width) for edge in box)
    return shown.crop((left, top, max(right, left + 1), max(bottom, top + 1)))


def _in_reading_order(symbols: list[Loaded]) -> list[Loaded]:
    """A line is the highest symbol, with those that start above its middle."""
    left, ordered = sorted(symbols, key=lambda each: _box(each).top), []
    while left:
        middle = _box(left[0]).top + _box(left[0]).height / 2
        line = [each for each in left if _box(each).top <= middle]
        ordered += sorted(line, key=lambda each: _box(each).left)
        left = left[len(line) :]
    return ordered


def _beside_undrawn(symbol: Loaded, undrawn: Undrawn) -> Loaded:
    """A caption narrows the quiet zone, though it is not in the picture."""
    picture, box = symbol.picture, _box(symbol)
    if picture is None or symbol.obstacle or obstruction(symbol):
        return symbol
    pitch = _pitch(picture)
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
