"""Small pictures of a page and its symbols, with outlines around the modules to look at."""

import io
import math
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from PIL.Image import Image, Resampling

from qrconform.geometry import Box
from qrconform.judging.symbol import Judgement
from qrconform.model.findings import MOST_MODULES_LISTED
from qrconform.model.page import Page
from qrconform.model.previews import Detail, Outline, Preview, Thumbnail
from qrconform.model.verdicts import WORST_FIRST, SymbolResult
from qrreference.grid import Position

_PAGE_SIDE, _DETAIL_SIDE = 900, 640
_UNITS_A_SIDE = 4000
_MOST_DETAILS = 8
_MODULES_AROUND = 5
_LARGEST_PNG = 40_000


def preview_of(page: Page, symbols: list[SymbolResult], judged: Sequence[Judgement]) -> Preview:
    """On a sheet, only the symbols with something to show get a picture of their own."""
    notable = [
        index
        for index, symbol in enumerate(symbols)
        if len(symbols) == 1 or not symbol.ok or any(_marks(symbol, judged[index]))
    ]
    notable.sort(key=lambda index: WORST_FIRST.index(symbols[index].verdict))
    details = {index: _detail(symbols[index], judged[index]) for index in notable[:_MOST_DETAILS]}
    return Preview(_thumbnail(page.image, _PAGE_SIDE), page.image.size, symbols, details)


def _marks(symbol: SymbolResult, judged: Judgement) -> tuple[set[Position], set[Position]]:
    wrong: set[Position] = set()
    damaged = set(judged.damaged)
    for found in symbol.findings if judged.inspection else ():
        (wrong if found.severity == "error" else damaged).update(found.modules)
        if found.severity == "error" and len(found.modules) == MOST_MODULES_LISTED:
            wrong.update(judged.damaged)
    return wrong, damaged - wrong


def _detail(symbol: SymbolResult, judged: Judgement) -> Detail:
    picture = judged.loaded.picture
    assert picture
    margin = max(math.ceil(_MODULES_AROUND * picture.lattice.pitch), picture.box.width // 12)
    box = picture.box.grown(margin).within(Box(0, 0, *picture.image.size))
    scale = _UNITS_A_SIDE / max(box.width, box.height, 1)

    def outline(modules: Collection[Position]) -> Outline:
        squares = (judged.outline_of(*module) for module in modules)
        return _loops_around(
            [(round((x - box.left) * scale), round((y - box.top) * scale)) for x, y in square]
            for square in squares
        )

    return Detail(
        _thumbnail(picture.image.crop(box), _DETAIL_SIDE),
        round(box.width * scale),
        round(box.height * scale),
        *map(outline, _marks(symbol, judged)),
    )


def _loops_around(squares: Iterable[list[tuple[int, int]]]) -> Outline:
    """All squares run the same way round, so a side that two of them share cancels out."""
    sides = {side for square in squares for side in pairwise([*square, square[0]])}
    onward: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for start, end in sorted(sides):
        if (end, start) not in sides:
            onward.setdefault(start, []).append(end)
    loops = []
    for start, ends in onward.items():
        while ends:
            loop, point = [start], ends.pop()
            while point != start and onward.get(point):
                loop.append(point)
                point = onward[point].pop()
            loops.append(loop)
    return loops


def _thumbnail(image: Image, side: int) -> Thumbnail:
    """A browser would blur a small picture as it enlarges it, so its pixels are repeated."""
    factor = side / max(image.size)
    factor, how = (factor, Resampling.BOX) if factor < 1 else (int(factor), Resampling.NEAREST)
    width, height = (max(1, round(length * factor)) for length in image.size)
    image = image.resize((width, height), how)
    image.info.clear()
    png = _saved(image, "PNG")
    if len(png) <= _LARGEST_PNG:
        return Thumbnail("image/png", png)
    jpeg = _saved(image, "JPEG")
    return Thumbnail("image/jpeg", jpeg) if len(jpeg) < len(png) else Thumbnail("image/png", png)


def _saved(image: Image, format: str) -> bytes:
    file = io.BytesIO()
    image.save(file, format)
    return file.getvalue()
