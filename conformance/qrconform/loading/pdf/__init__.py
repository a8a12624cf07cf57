"""PDF pages as a viewer shows them, with annotations and filled forms."""

import io
import math
import re
from functools import partial
from typing import Any, NamedTuple

import pypdfium2
from PIL.Image import Image
from pypdfium2 import raw

from qrconform.errors import UnreadableError
from qrconform.geometry import Box
from qrconform.loading.drawer import Content, Drawer, as_file, enlarged
from qrconform.loading.limits import PICTURE_SIDE
from qrconform.loading.pdf.integrity import check_streams, has_user_units
from qrconform.loading.raster.images import check_size, in_mode, page_showing
from qrconform.loading.raster.resolution import MM_PER_INCH
from qrconform.model.page import Page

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
_ENCRYPTED = "the PDF is encrypted; save a copy that opens without a password"


class _Sheet(NamedTuple):
    number: int
    page: Any
    scale: float
    """Pixels to the point."""
    has_pictures: bool

    def size(self, factor: float = 1) -> tuple[int, int]:
        width, height = (max(1, round(side * self.scale)) for side in self.page.get_size())
        return round(width * factor), round(height * factor)


class PdfFile(Drawer):
    def __init__(self, content: Content) -> None:
        self._content = content
        self._document = _opened(content)
        with as_file(content) as file:
            if raw.FPDF_GetSecurityHandlerRevision(self._document) < 0:
                check_streams(file)
            self._has_user_units = has_user_units(file)
        self._sheet: _Sheet | None = None
        self._pages_read = 0

    def count(self) -> int:
        return len(self._document)

    def draw(self, number: int) -> Page:
        sheet = self._turn_to(number)
        unit = self._user_unit(number) if self._has_user_units else 1
        return page_showing(
            self.redraw(number, 1, in_colour=True),
            number=number,
            pixels_per_mm=sheet.scale * _POINTS_PER_MM / unit,
            is_vector=not sheet.has_pictures,
            redraw=partial(self.redraw, number),
            fine_work=partial(self.fine_work, number),
            not_judged=("the PDF's attached files",) if self._document.count_attachments() else (),
            is_whole=True,
        )

    def redraw(
        self, number: int, factor: float, box: Box | None = None, in_colour: bool = False
    ) -> Image:
        sheet = self._turn_to(number)
        window = enlarged(sheet.size(), factor, box)
        check_size(window.width, window.height)
        bitmap = pypdfium2.PdfBitmap.new_native(window.width, window.height, raw.FPDFBitmap_BGR)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, window.width, window.height)
        upright = 0
        placing = -window.left, -window.top, *sheet.size(factor), upright, raw.FPDF_ANNOT
        raw.FPDF_RenderPageBitmap(bitmap, sheet.page, *placing)
        if self._document.formenv:
            raw.FPDF_FFLDraw(self._document.formenv, bitmap, sheet.page, *placing)
        image: Image = in_mode(bitmap.to_pil(), in_colour)
        bitmap.close()
        return image

    def fine_work(self, number: int) -> Image:
        sheet = self._turn_to(number)
        kinds = [raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_IMAGE]
        coarse = [o for o in sheet.page.get_objects(kinds, _DEEPEST_FORM) if _is_coarse(o, sheet)]
        for each in coarse:
            raw.FPDFPageObj_SetIsActive(each, False)
        try:
            return self.redraw(number, 1, None)
        finally:
            for each in coarse:
                raw.FPDFPageObj_SetIsActive(each, True)

    def _turn_to(self, number: int) -> _Sheet:
        if self._sheet and self._sheet.number == number:
            return self._sheet
        if self._sheet:
            self._sheet.page.close()
            self._sheet = None
        self._pages_read += 1
        if self._pages_read % _PAGES_BEFORE_REOPENING == 0:
            self._document.close()
            self._document = _opened(self._content)
        try:
            page = self._document[number - 1]
        except pypdfium2.PdfiumError:
            raise UnreadableError(f"{_DAMAGED}: this page does not load") from None
        pictures = list(page.get_objects([raw.FPDF_PAGEOBJ_IMAGE], _DEEPEST_FORM))
        has_pictures = bool(pictures) or _has_stamps(page)
        self._sheet = _Sheet(number, page, _scale_for(page, pictures), has_pictures)
        return self._sheet

    def _user_unit(self, number: int) -> float:
        """In points. PDFium ignores the entry, but keeps it in a copy of the page."""
        copy, saved = pypdfium2.PdfDocument.new(), io.BytesIO()
        copy.import_pages(self._document, [number - 1])
        copy.save(saved)
        copy.close()
        entry = re.search(rb"/UserUnit\s*(\d*\.?\d+)", saved.getvalue())
        return (float(entry[1]) or 1) if entry else 1


def _opened(content: Content) -> Any:
    try:
        document = pypdfium2.PdfDocument(content if isinstance(content, bytes) else content.path)
    except pypdfium2.PdfiumError as error:
        is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise UnreadableError(_ENCRYPTED if is_locked else _DAMAGED) from None
    if not raw.FPDF_DocumentHasValidCrossReferenceTable(document):
        # PDFium would go on with the objects that it can find, and so might lose a symbol.
        raise UnreadableError(f"{_DAMAGED}: its table of objects is missing or wrong")
    document.init_forms()
    if document.formenv:
        raw.FPDF_RemoveFormFieldHighlight(document.formenv)
    return document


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


def _scale_for(page: Any, pictures: list[Any]) -> float:
    """A scan is drawn at a whole multiple of its own resolution, so that no pixel is blended."""
    width, height = page.get_size()
    wanted = max(_PIXELS_PER_POINT, _SMALLEST_SIDE / max(width, height))
    most = min(math.sqrt(_MOST_PIXELS / (width * height)), PICTURE_SIDE / max(width, height))
    finest = max((_scan_resolution(picture, page) for picture in pictures), default=0)
    step = min(finest, _FINEST_SCAN) or 1
    if step > wanted * 0.9:
        return min(step, most)
    return step * min(math.ceil(wanted / step), most // step) or most
