"""PDF pages as a viewer shows them, with annotations and filled forms."""

import math
import tempfile
from bisect import bisect
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

import pikepdf
import pypdfium2
from PIL import Image
from pypdfium2 import raw

from qrconform.errors import UnreadableError
from qrconform.geometry import Box
from qrconform.loading import limits
from qrconform.loading.drawer import Content, Drawer, as_file, enlarged
from qrconform.loading.pdf.ending import ending_of, without_surplus
from qrconform.loading.pdf.streams import QPDF_ERRORS, DamageError, Repair
from qrconform.loading.pdf.structure import Structure
from qrconform.loading.pdf.usage import Usage
from qrconform.loading.raster.images import check_size
from qrconform.loading.raster.resolution import MM_PER_INCH
from qrconform.loading.raster.viewing import page_showing
from qrconform.model.findings import Finding, finding
from qrconform.model.page import Page
from qrconform.wording import listed

_POINTS_PER_MM = 72 / MM_PER_INCH
_PIXELS_PER_POINT = 3
"""216 to the inch. A whole number keeps the modules of most encoders even."""
_FINEST_SCAN = 600 / 72
_SMALLEST_SIDE = 600
_MOST_PIXELS = 36_000_000
_PAGES_BEFORE_REOPENING = 25
"""PDFium keeps all that it has read until the document is closed."""
_DEEPEST_FORM = 15
_SMALLEST_LETTERING = 3.5
"""In points. A barcode font has up to four modules a line, so larger ones need no close-up."""
_DAMAGED = "the PDF is damaged or cut off"
_CUT_OFF = "the PDF is damaged: its end is cut off, so any page may lack something"
_ENCRYPTED = "the PDF is encrypted; save a copy that opens without a password"


class _Sheet(NamedTuple):
    page: Any
    scale: float
    """Pixels to the point."""
    pictures: list[Any]

    def size(self, factor: float = 1) -> tuple[int, int]:
        width, height = (max(1, round(side * self.scale)) for side in self.page.get_size())
        return round(width * factor), round(height * factor)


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
        self._sheet: _Sheet | None = None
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
        unit = _unit_of(entries)
        sheet = self._turn_to(index, unit)
        gap = gap or _undecoded(sheet)
        gap = _CUT_OFF if self._ending.last_table is None else gap and f"the PDF is damaged: {gap}"
        return page_showing(
            self._redraw(sheet, 1, in_colour=True),
            number=number,
            pixels_per_mm=sheet.scale * _POINTS_PER_MM / unit,
            is_vector=not sheet.pictures and not _has_stamps(sheet.page),
            is_document=True,
            redraw=partial(self._redraw, sheet),
            fine_work=partial(self._fine_work, sheet),
            findings=() if gap else _on_repairs(repairs),
            not_judged=tuple(not_judged),
            is_whole=gap is None,
            gap=gap,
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

    def _redraw(
        self, sheet: _Sheet, factor: float, box: Box | None = None, in_colour: bool = False
    ) -> Image.Image:
        window = enlarged(sheet.size(), factor, box)
        check_size(window.width, window.height)
        kind = raw.FPDFBitmap_BGR if in_colour else raw.FPDFBitmap_Gray
        bitmap = pypdfium2.PdfBitmap.new_native(window.width, window.height, kind)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, window.width, window.height)
        upright = 0
        placing = -window.left, -window.top, *sheet.size(factor), upright, raw.FPDF_ANNOT
        raw.FPDF_RenderPageBitmap(bitmap, sheet.page, *placing)
        if self._document.formenv:
            raw.FPDF_FFLDraw(self._document.formenv, bitmap, sheet.page, *placing)
        # In grey, Pillow would share the bitmap's memory.
        image: Image.Image = bitmap.to_pil() if in_colour else bitmap.to_pil().copy()
        bitmap.close()
        return image

    def _fine_work(self, sheet: _Sheet) -> Image.Image:
        kinds = [raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_IMAGE]
        coarse = [o for o in sheet.page.get_objects(kinds, _DEEPEST_FORM) if _is_coarse(o, sheet)]
        for each in coarse:
            raw.FPDFPageObj_SetIsActive(each, False)
        try:
            return self._redraw(sheet, 1)
        finally:
            for each in coarse:
                raw.FPDFPageObj_SetIsActive(each, True)

    def _turn_to(self, index: int, unit: float) -> _Sheet:
        if self._sheet:
            self._sheet.page.close()
        self._pages_read += 1
        if self._pages_read % _PAGES_BEFORE_REOPENING == 0:
            self._reopen()
        try:
            page = self._document[index]
        except pypdfium2.PdfiumError:
            raise UnreadableError(f"{_DAMAGED}: this page does not load") from None
        pictures = list(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE], _DEEPEST_FORM))
        self._sheet = _Sheet(page, _scale_for(page, pictures, unit), pictures)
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


def _undecoded(sheet: _Sheet) -> str | None:
    """PDFium leaves out a picture that it cannot decode, such as one with no colour space."""
    for picture in sheet.pictures:
        is_decoded = picture.get_metadata().bits_per_pixel > 0
        if "JBIG2Decode" in picture.get_filters():
            bitmap = raw.FPDFImageObj_GetBitmap(picture)
            is_decoded = bool(bitmap)
            raw.FPDFBitmap_Destroy(bitmap)
        if not is_decoded:
            return "a picture does not unpack"
    return None


def _has_stamps(page: Any) -> bool:
    """Whether an annotation or a form field may show a picture."""
    kinds = set()
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        kinds.add(raw.FPDFAnnot_GetSubtype(annotation))
        raw.FPDFPage_CloseAnnot(annotation)
    return not kinds.isdisjoint({raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_WIDGET})


def _is_coarse(thing: Any, sheet: _Sheet) -> bool:
    if thing.type == raw.FPDF_PAGEOBJ_IMAGE:
        return 0 < _scan_resolution(thing, sheet.page) <= sheet.scale * 1.01
    _, bottom, _, top = thing.get_bounds()
    return bool(top - bottom >= _SMALLEST_LETTERING)


def _scan_resolution(picture: Any, page: Any) -> float:
    """In pixels to the point, or 0 unless the picture covers most of the page."""
    left, bottom, right, top = picture.get_bounds()
    area = (right - left) * (top - bottom)
    if picture.level > 0 or area <= math.prod(page.get_size()) / 2:
        return 0
    return math.sqrt(math.prod(picture.get_px_size()) / area)


def _scale_for(page: Any, pictures: list[Any], unit: float) -> float:
    """A scan is drawn at a whole multiple of its own resolution, so that no pixel is blended."""
    width, height = page.get_size()
    wanted = max(_PIXELS_PER_POINT * max(unit, 1), _SMALLEST_SIDE / max(width, height))
    most = min(math.sqrt(_MOST_PIXELS / (width * height)), limits.PICTURE_SIDE / max(width, height))
    finest = max((_scan_resolution(picture, page) for picture in pictures), default=0)
    step = min(finest, _FINEST_SCAN * max(unit, 1)) or 1
    if step > wanted * 0.9:
        return min(step, most)
    return step * min(math.ceil(wanted / step), most // step) or most
