"""Crisp symbols on a page, found as islands of detail in a blank surround.

This needs no finder, and no smooth grid: it serves a symbol whose only finder is destroyed, one
of a size that no version has, and one resized to under two pixels a module without smoothing.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from PIL import ImageChops, ImageOps
from PIL.Image import Image

from qrconform.loading import matrices
from qrconform.loading.lattice import Box
from qrconform.loading.loaded import Loaded
from qrconform.loading.sampling.budget import Budget
from qrconform.loading.sampling.crisp import sample_crisp
from qrconform.loading.sampling.finders import levels
from qrconform.loading.sampling.margins import measure_margins
from qrconform.loading.sampling.patterns import MOST_WRONG, agreement

_GAPS = (48, 32, 24, 16, 12, 8, 6, 4, 3, 2)
"""In pixels. One of them bridges a module but not a quiet zone."""
_SURROUND = 2
"""In modules."""
_ANY = [0] + [255] * 255
_DETAIL = re.compile(rb"[^\0]+")


def crisp_symbols(page: Image, budget: Budget) -> list[Loaded]:
    changes = ImageChops.difference(page, ImageChops.offset(page, 1, 1)).point(_ANY)
    whole = Box(0, 0, *page.size)
    found = {}
    for gap in _GAPS:
        for cells in _islands(changes.reduce(gap), budget):
            box = Box(*(gap * side for side in cells)).within(whole)
            if min(cells.width, cells.height) >= 3 and (loaded := _sampled(page, box)):
                assert loaded.picture
                found[loaded.picture.lattice.origin] = loaded
    return list(found.values())


def _islands(mask: Image, budget: Budget) -> Iterator[Box]:
    """The box around each set of non-zero pixels that touch, if only at a corner."""
    pixels, width = mask.tobytes(), mask.width
    boxes: list[Box] = []
    merged_into: list[int] = []

    def root(island: int) -> int:
        while merged_into[island] != island:
            merged_into[island] = merged_into[merged_into[island]]
            island = merged_into[island]
        return island

    above: list[tuple[int, int, int]] = []
    for y in range(mask.height):
        budget.check()
        runs, first = [], 0
        for run in _DETAIL.finditer(pixels[y * width : (y + 1) * width]):
            start, end = run.span()
            island, box = len(boxes), Box(start, y, end, y + 1)
            merged_into.append(island)
            while first < len(above) and above[first][1] < start:
                first += 1
            for at in range(first, len(above)):
                if above[at][0] > end:
                    break
                if (other := root(above[at][2])) != island:
                    merged_into[other] = island
                    box = box.joined(boxes[other])
            boxes.append(box)
            runs.append((start, end, island))
        above = runs
    return (box for island, box in enumerate(boxes) if merged_into[island] == island)


def _sampled(page: Image, box: Box) -> Loaded | None:
    whole = Box(0, 0, *page.size)
    # A change shows on its lower right, so the island's first line may lie just outside the box.
    box = box.grown(1).within(whole)
    rough = sample_crisp(page.crop(box))
    if rough is None or rough.picture is None:
        return None
    rows, picture = rough.rows, rough.picture
    symbol = Box(0, 0, picture.columns, picture.rows)
    lattice = picture.lattice.shifted(complex(box.left, box.top))
    surround = page.crop(lattice.pixels_of(symbol.grown(_SURROUND)).grown(-1).within(whole))
    confirmed = sample_crisp(surround)
    if confirmed is None or confirmed.rows != rows:
        return None
    dark, light = levels(surround)
    is_reversed = _background(surround) == dark
    if matrices.has_legal_size(rows):
        fixed, wrong = agreement(matrices.reversed_rows(rows) if is_reversed else rows)
        if wrong > MOST_WRONG * fixed:
            return None
    middle = (dark + light) / 2
    shown, threshold = (ImageOps.invert(page), 255 - middle) if is_reversed else (page, middle)
    margins = measure_margins(shown, lattice, symbol, threshold)
    return Loaded(rows, replace(picture, image=page, lattice=lattice, margins=margins))


def _background(surround: Image) -> int:
    """The colour of most corners: those at the edge of the page may belong to the symbol."""
    pixels, width = surround.tobytes(), surround.width
    return sorted((pixels[0], pixels[width - 1], pixels[-width], pixels[-1]))[2]
