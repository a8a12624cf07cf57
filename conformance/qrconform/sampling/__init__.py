"""A page to its symbols, each a matrix with how sure it is. No module is ever corrected here."""

from qrconform.model.loaded import Loaded
from qrconform.model.page import Page
from qrconform.sampling.crisp import sample_crisp
from qrconform.zxing import Scan


def symbols_on(page: Page) -> list[Loaded]:
    """Raises UnreadableError past the limits of time and of symbols."""
    scan = Scan(page.image)
    found = _symbols_in(scan)
    return [
        each.with_picture(page=page, scan=scan, has_neighbours=len(found) > 1) for each in found
    ]


def _symbols_in(scan: Scan) -> list[Loaded]:
    if loaded := sample_crisp(scan.image):
        return [loaded]
    # Most pictures are crisp, and are spared the import of NumPy.
    from qrconform.sampling.searching import search

    return search(scan)
