"""PDF pages as a viewer shows them, with annotations and filled forms."""

import tempfile
from bisect import bisect
from decimal import Decimal
from typing import Any

import pikepdf
import pypdfium2
from PIL import Image
from pypdfium2 import raw

from qrconform.errors import UnreadableError
from qrconform.loading import limits
from qrconform.loading.drawer import Content, Drawer, as_file
from qrconform.loading.pdf.ending import ending_of, without_surplus
from qrconform.loading.pdf.sheet import Sheet
from qrconform.loading.pdf.streams import QPDF_ERRORS, DamageError, Repair
from qrconform.loading.pdf.structure import Structure
from qrconform.loading.pdf.usage import Usage
from qrconform.model.findings import Finding, finding
from qrconform.model.page import Page
from qrconform.wording import listed

_PAGES_BEFORE_REOPENING = 25
"""PDFium keeps all that it has read until the document is closed."""
_DAMAGED = "the PDF is damaged or cut off"
_ENCRYPTED = "the PDF is encrypted; save a copy that opens without a password"


class PdfFile(Drawer):
    """qpdf tells what a page needs and whether that is sound, and PDFium draws it."""

    def __init__(self, content: Content) -> None:
        Image.MAX_IMAGE_PIXELS = None  # The renderer's limit of memory does that work.
        file = as_file(content)
        self._ending = ending_of(file)
        self._source: Any = content if isinstance(content, bytes) else content.path
        if self._ending.surplus:
            file = self._source = without_surplus(file, self._ending)
        self._document = _opened(self._source)
        try:
            self._structure = Structure(file, self._ending.last_table)
        except (*QPDF_ERRORS, pikepdf.PasswordError):
            raise UnreadableError(_DAMAGED) from None
        self._usage = Usage(self._structure)
        self._lost = self._lost_pages()
        has_table = raw.FPDF_DocumentHasValidCrossReferenceTable(self._document)
        self._is_misread = not has_table or len(self._document) != len(self._structure.pages)
        self._is_repaired = False
        self._sheet: Sheet | None = None
        self._pages_read = 0

    def count(self) -> int:
        return len(self._structure.pages) + len(self._lost)

    def draw(self, number: int, paper: str | None = None) -> Page:
        if number in self._lost:
            raise UnreadableError(f"{_DAMAGED}: this page is missing")
        index = number - 1 - bisect(self._lost, number)
        entries = self._structure.pages[index]
        try:
            gap, repairs = None, self._usage.check(entries)
        except DamageError as error:
            gap, repairs = str(error), []
        not_judged = list(dict.fromkeys(self._structure.not_shown(entries)))
        if not all(repair.is_harmless for repair in repairs):
            not_judged.append(f"what a faulty picture on page {number} may have lost")
        if self._is_misread or self._structure.is_rebuilt():
            self._use_repaired_copy()
            repairs.append(Repair("its table of objects or of pages is wrong"))
        if self._ending.surplus:
            repairs.append(Repair(f"{self._ending.surplus} bytes follow its end"))
        sheet = self._turn_to(index, _unit_of(entries))
        if not gap and not sheet.decodes_its_pictures():
            gap = "a picture does not unpack"
        if self._ending.last_table is None:
            gap = "its end is cut off, so any page may lack something"
        return sheet.drawn(
            number=number,
            findings=() if gap else _on_repairs(repairs),
            not_judged=tuple(not_judged),
            is_whole=gap is None,
            gap=gap and f"the PDF is damaged: {gap}",
        )

    def _lost_pages(self) -> list[int]:
        """The numbers of those that the file counts and does not have. qpdf leaves them out."""
        stated, found = len(self._document), len(self._structure.pages)
        if stated <= found or stated > limits.PAGES:
            return list(range(found + 1, min(stated, limits.PAGES + 1) + 1))
        size = raw.FS_SIZEF()
        numbers = range(1, stated + 1)
        lost = self._structure.holes or [
            n for n in numbers if not raw.FPDF_GetPageSizeByIndexF(self._document, n - 1, size)
        ]
        return lost if len(lost) == stated - found else list(numbers[found:])

    def _use_repaired_copy(self) -> None:
        """PDFium repairs in its own way, and might lack an object that was found to be sound."""
        if not self._is_repaired:
            self._source = tempfile.TemporaryFile()  # noqa: SIM115
            self._structure.save_repaired(self._source)
            self._is_repaired = True
            self._reopen()

    def _reopen(self) -> None:
        self._sheet = None
        self._document.close()
        self._document = _opened(self._source)

    def _turn_to(self, index: int, unit: float) -> Sheet:
        if self._sheet:
            self._sheet.close()
        self._pages_read += 1
        if self._pages_read % _PAGES_BEFORE_REOPENING == 0:
            self._reopen()
        try:
            self._sheet = Sheet(self._document, index, unit)
        except pypdfium2.PdfiumError:
            raise UnreadableError(f"{_DAMAGED}: this page does not load") from None
        return self._sheet


def _opened(source: Any) -> Any:
    try:
        document = pypdfium2.PdfDocument(source)
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise UnreadableError(_ENCRYPTED if is_locked else _DAMAGED) from None
    document.init_forms()
    if document.formenv:
        raw.FPDF_RemoveFormFieldHighlight(document.formenv)
    return document


def _unit_of(entries: Any) -> float:
    """In points. PDFium ignores it."""
    unit = entries.get("/UserUnit")
    return float(unit) if isinstance(unit, int | Decimal) and unit > 0 else 1


def _on_repairs(repairs: list[Repair]) -> tuple[Finding, ...]:
    if not repairs:
        return ()
    message = f"the PDF had to be repaired: {listed([repair.fault for repair in repairs[:3]])}"
    hint = "look at the program that wrote or sent the file; a stricter one may refuse it"
    return (finding("render.repaired", message, hint=hint),)
