"""How a text becomes a symbol, in ten steps, for a terminal or as a page."""

from qrconform.explain.page import as_html
from qrconform.explain.terminal import as_text

__all__ = ["as_html", "as_text"]
