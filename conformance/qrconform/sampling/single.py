"""The one symbol of a source, as an encoder's answer must be."""

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.documents import Document
from qrconform.loading.renderer import seconds_spent
from qrconform.loading.sources import open_bytes, open_document, open_rows, open_text
from qrconform.model.loaded import Loaded
from qrconform.model.page import Page
from qrconform.sampling.pages import nothing_found, obstruction, symbols_in


def load(source: object) -> Loaded:
    """Rows, a NumPy array, a Pillow image, a file's bytes or its text, or a path."""
    return _only_symbol(open_document(source))


def load_bytes(data: bytes) -> Loaded:
    return _only_symbol(open_bytes(data))


def load_text(text: str) -> Loaded:
    return _only_symbol(open_text(text))


def load_rows(rows: object) -> Loaded:
    """Strings, or sequences of truth values or of grey values. Anything else is unreadable."""
    return _only_symbol(open_rows(rows))


def _only_symbol(document: Document) -> Loaded:
    deadline = seconds_spent() + limits.DOCUMENT_SECONDS
    symbols: list[Loaded] = []
    absence = f"no symbol was found on any of its {document.count} pages"
    for number in range(1, document.count + 1):
        if seconds_spent() > deadline:
            raise UnreadableError(f"it takes longer than the limit of {limits.DOCUMENT_SECONDS} s")
        page = document.page(number)
        symbols += symbols_in(page)
        if len(symbols) > 1:
            raise UnreadableError("it holds several symbols, where one was expected")
        if not symbols and document.count == 1 and isinstance(page, Page):
            absence = nothing_found(page)
    if not symbols:
        raise UnreadableError(absence)
    if reason := symbols[0].obstacle or obstruction(symbols[0]):
        raise UnreadableError(reason)
    return symbols[0]
