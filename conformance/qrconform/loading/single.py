"""The one symbol of a source, as an encoder's answer must be."""

from itertools import islice

from qrconform.errors import UnreadableError
from qrconform.loading.documents import Document
from qrconform.loading.loaded import Loaded
from qrconform.loading.sources import open_bytes, open_document, open_rows, open_text
from qrconform.loading.walk import walk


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
    found = list(islice(walk(document), 2))
    symbols = [each.symbol for each in found if each.symbol]
    if len(symbols) > 1:
        raise UnreadableError("it holds several symbols, where one was expected")
    if reason := next((each.reason for each in found if each.reason), None):
        raise UnreadableError(reason)
    return symbols[0]
