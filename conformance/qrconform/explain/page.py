"""The walkthrough as a page, with pictures."""

from qrconform.explain.origins import origins_of
from qrconform.explain.parts import Facts, Fault, Listing, Part, Table
from qrconform.explain.pictures import Pictures
from qrconform.explain.walkthrough import Walkthrough, walkthrough_of
from qrconform.reports.html.page import render_page
from qrreference import Symbol

# Enough for the data and the ECC of all 81 blocks of version 40 at level H.
_MOST_ROWS = 162
_LONGEST_CELL = 600
_LARGEST_SMALL_SYMBOL = 57


def as_html(subject: Symbol | Walkthrough) -> str:
    title, choices, steps, symbol, remarks = walkthrough_of(subject)
    context: dict[str, object] = {
        "symbol": symbol,
        "payload": title,
        "choices": choices,
        "remarks": remarks,
        "steps": [(step.title, step.mark, list(map(_with_kind, step.parts))) for step in steps],
    }
    if symbol is None:
        return render_page(__package__, "explain.html", context, "explain.css")
    context |= {
        "layout": _layout(symbol),
        "pictures": Pictures(symbol),
        "origins": origins_of(symbol),
    }
    return render_page(__package__, "explain.html", context, "explain.css", "explain.js")


def _layout(symbol: Symbol) -> str:
    """Decides how much room the pictures get, and how bold their marks are."""
    if symbol.spec.width != symbol.spec.height:
        return "wide"
    return "dense" if symbol.spec.width > _LARGEST_SMALL_SYMBOL else "small"


def _with_kind(part: Part) -> tuple[str, Part]:
    if isinstance(part, Table):
        return "table", part.abridged(_MOST_ROWS, _LONGEST_CELL)
    if isinstance(part, Fault):
        return "fault", part
    if isinstance(part, Facts):
        return "facts", part
    return "listing" if isinstance(part, Listing) else "paragraph", part
