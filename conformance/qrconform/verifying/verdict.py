"""The verdicts on a page and on a file. Only these functions can make one pass."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from qrconform.model.verdicts import SymbolResult, Verdict


class PageProof(NamedTuple):
    """What has been established about one page."""

    is_drawn_whole: bool = False
    patches: int | None = None
    """How many places look like a symbol. None unless the search came to its end."""
    symbols: Sequence[SymbolResult] = ()


def page_verdict(page: PageProof) -> Verdict:
    if any(symbol.verdict == "fail" for symbol in page.symbols):
        return "fail"
    passed = sum(symbol.verdict == "pass" for symbol in page.symbols)
    if page.is_drawn_whole and page.patches == passed == len(page.symbols):
        return "pass"
    return "unreadable"


def file_verdict(pages: Mapping[int, PageProof], page_count: int) -> Verdict:
    """Pages count from 1. One may be without a symbol, but not all of them."""
    verdicts = {page_verdict(pages.get(n, PageProof())) for n in range(1, page_count + 1)}
    if "fail" in verdicts:
        return "fail"
    if verdicts == {"pass"} and any(page.symbols for page in pages.values()):
        return "pass"
    return "unreadable"
