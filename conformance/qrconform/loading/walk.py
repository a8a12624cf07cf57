"""Every symbol of a document, page by page, and whatever kept one from being read."""

from collections.abc import Iterator
from typing import NamedTuple

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.documents import Document
from qrconform.loading.loaded import Loaded
from qrconform.loading.page import Page
from qrconform.loading.renderer import OverLimitError, seconds_spent
from qrconform.loading.search import nothing_found, obstruction, symbols_in


class Found(NamedTuple):
    page: int | None
    """None if the reason concerns the whole document."""
    symbol: Loaded | None
    reason: str | None = None
    """Why there is no symbol, or why the symbol's picture proves nothing."""


def walk(document: Document) -> Iterator[Found]:
    """At least one entry, and never an error. Only the page at hand is held in memory."""
    deadline = seconds_spent() + limits.DOCUMENT_SECONDS
    entries, blank = 0, "it has no page"
    for number in range(1, document.count + 1):
        if limit := _passed_limit(entries, deadline):
            yield Found(number, None, f"{limit}, so it was read only up to this page; split it")
            return
        try:
            page = document.page(number)
            found = [
                Found(number, each, each.obstacle or obstruction(each)) for each in symbols_in(page)
            ]
        except OverLimitError as error:
            rest = "; the later pages were not read" if number < document.count else ""
            yield Found(number, None, f"{error}{rest}")
            return
        except UnreadableError as error:
            found = [Found(number, None, str(error))]
        else:
            if not found and isinstance(page, Page) and document.count == 1:
                blank = nothing_found(page)
        entries += len(found)
        yield from found
    if not entries:
        is_long = document.count > 1
        yield Found(
            None, None, f"no symbol was found on its {document.count} pages" if is_long else blank
        )


def _passed_limit(entries: int, deadline: float) -> str | None:
    if entries >= limits.DOCUMENT_SYMBOLS:
        return f"the document reaches the limit of {limits.DOCUMENT_SYMBOLS} symbols"
    if seconds_spent() > deadline:
        return f"the document takes longer than the limit of {limits.DOCUMENT_SECONDS} s"
    return None
