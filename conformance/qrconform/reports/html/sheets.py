"""The user's own pages, each with a frame around every symbol, and close views of them."""

import base64
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from qrconform.model.previews import Detail, Outline, Preview, Thumbnail
from qrconform.model.verdicts import WORST_FIRST, SymbolResult, worst
from qrconform.reports import plain
from qrconform.reports.html.drawing import Window

# A close view adds nothing to a page of which the symbol is this much.
_SHARE_THAT_FILLS_A_PAGE = 0.55
_TAGS_ACROSS_A_PAGE = 20


class CloseView(NamedTuple):
    uri: str
    width: int
    height: int
    wrong: str
    damaged: str


class Entry(NamedTuple):
    number: int
    symbol: SymbolResult
    frame: Window | None
    close_view: CloseView | None


class Sheet(NamedTuple):
    anchor: str
    title: str
    verdict: str
    uri: str | None
    """None if the close view shows all that there is."""
    width: int
    height: int
    tag_size: int
    entries: list[Entry]
    """The worst first."""


def sheets_for(previews: Sequence[Preview]) -> list[Sheet]:
    ranked = sorted(previews, key=lambda each: min(map(rank, each.symbols)))
    return [_sheet(f"page-{number}", preview) for number, preview in enumerate(ranked, 1)]


def rank(symbol: SymbolResult) -> tuple[int, bool]:
    """The worst first, and a pass with a reservation before a clean one."""
    return WORST_FIRST.index(symbol.verdict), plain.reservation([symbol]) is None


def _sheet(anchor: str, preview: Preview) -> Sheet:
    entries = [
        Entry(index + 1, symbol, _frame(symbol), _close_view(preview.details.get(index)))
        for index, symbol in enumerate(preview.symbols)
    ]
    first, (width, height) = preview.symbols[0], preview.size
    frames = [entry.frame for entry in entries if entry.frame]
    is_filled = len(frames) == 1 and frames[0].width > _SHARE_THAT_FILLS_A_PAGE * max(width, height)
    is_paged = (first.place or "").startswith("page")
    return Sheet(
        anchor,
        f"{first.source}, page {first.page}" if is_paged else first.source,
        worst(preview.symbols).verdict,
        None if is_filled else _uri(preview.picture),
        width,
        height,
        max(1, min([width // _TAGS_ACROSS_A_PAGE, *(frame.width // 2 for frame in frames)])),
        sorted(entries, key=lambda entry: (rank(entry.symbol), entry.close_view is None)),
    )


def _frame(symbol: SymbolResult) -> Window | None:
    if symbol.box is None:
        return None
    left, top, right, bottom = symbol.box
    gap = max(1, (right - left) // 16)
    return Window(left - gap, top - gap, right - left + 2 * gap, bottom - top + 2 * gap)


def _close_view(detail: Detail | None) -> CloseView | None:
    if detail is None:
        return None
    paths = _path(detail.wrong), _path(detail.damaged)
    return CloseView(_uri(detail.picture), detail.width, detail.height, *paths)


def _path(outline: Outline) -> str:
    def moves(loop: list[tuple[int, int]]) -> str:
        return " ".join(f"{b[0] - a[0]} {b[1] - a[1]}" for a, b in pairwise(loop))

    return "".join(f"M{loop[0][0]} {loop[0][1]}l{moves(loop)}z" for loop in outline if loop[1:])


def _uri(picture: Thumbnail) -> str:
    return f"data:{picture.media_type};base64,{base64.b64encode(picture.content).decode()}"
