"""A page to its symbols, each a matrix with how sure it is. No module is ever corrected here."""

import math
from dataclasses import replace

from PIL.Image import Image

from qrconform.errors import UnreadableError
from qrconform.loading.detector import Scan
from qrconform.loading.loaded import Loaded, Picture
from qrconform.loading.page import Page
from qrconform.loading.sampling.crisp import sample_crisp


def symbols_on(page: Page) -> list[Loaded]:
    """In reading order. Raises UnreadableError past the limits of time and of symbols."""
    scan = Scan(page.image)
    placed = [
        replace(each, picture=replace(_picture(each), page=page, scan=scan))
        for each in _symbols_in(scan)
    ]
    return _in_reading_order(placed)


def sample(image: Image) -> Loaded:
    symbols = symbols_on(Page(image))
    if len(symbols) > 1:
        raise UnreadableError("the picture holds several symbols; give one in each file")
    if not symbols:
        raise UnreadableError("no symbol was found in the picture")
    return symbols[0]


def _symbols_in(scan: Scan) -> list[Loaded]:
    if loaded := sample_crisp(scan.image):
        return [loaded]
    # Most pictures are crisp, and are spared the import of NumPy.
    from qrconform.loading.sampling.searching import search

    return search(scan)


def _in_reading_order(symbols: list[Loaded]) -> list[Loaded]:
    """A line holds the symbols that begin above the middle of its highest one."""
    lines: list[list[Loaded]] = []
    middle = -math.inf
    for symbol in sorted(symbols, key=lambda each: _picture(each).box.top):
        box = _picture(symbol).box
        if box.top > middle:
            lines.append([])
            middle = box.top + box.height / 2
        lines[-1].append(symbol)
    return [
        symbol for line in lines for symbol in sorted(line, key=lambda each: _picture(each).box)
    ]


def _picture(symbol: Loaded) -> Picture:
    assert symbol.picture
    return symbol.picture
