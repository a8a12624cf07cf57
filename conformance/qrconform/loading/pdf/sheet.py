"""One page of a PDF in PDFium, which draws it as on a screen."""

import math
import re
from functools import cached_property
from typing import Any

import pypdfium2
from PIL.Image import Image
from pypdfium2 import raw

from qrconform.geometry import Box
from qrconform.loading import limits
from qrconform.loading.drawer import enlarged
from qrconform.loading.raster.images import check_size
from qrconform.loading.raster.resolution import MM_PER_INCH
from qrconform.loading.raster.viewing import is_grey
from qrconform.model.page import Page

_POINTS_PER_MM = 72 / MM_PER_INCH
_PIXELS_PER_POINT = 3
"""216 to the inch. A whole number keeps the modules of most encoders even."""
_FINEST_SCAN = 600 / 72
_SMALLEST_SIDE = 600
_MOST_PIXELS = 36_000_000
_SCALE_FOR_HUES = 0.2
"""A small picture is enough to tell that a page has colour."""
_DEEPEST_FORM = 15
_SMALLEST_LETTERING = 3.5
"""In points. A barcode font has up to four modules a line, so larger ones need no close-up."""
_SHAPES = re.compile("[\u2580-\u25ff\u2800-\u28ff\u2b1b\u2b1c\u2b24]")
"""Blocks, geometric shapes and Braille."""


class Sheet:
    """`unit` is the page's unit of length in points, which PDFium ignores."""

    def __init__(self, document: Any, index: int, unit: float) -> None:
        self._page, self._forms, self._unit = document[index], document.formenv, unit
        kinds = [raw.FPDF_PAGEOBJ_TEXT, raw.FPDF_PAGEOBJ_IMAGE]
        things = list(self._page.get_objects(kinds, _DEEPEST_FORM))
        self._texts = [each for each in things if each.type == raw.FPDF_PAGEOBJ_TEXT]
        self._pictures = [each for each in things if each.type == raw.FPDF_PAGEOBJ_IMAGE]
        self._scale = _scale_for(self._page, self._pictures, unit)
        """Pixels to the page's unit."""

    def close(self) -> None:
        self._page.close()

    def drawn(self, **fields: Any) -> Page:
        has_colour = not is_grey(self._redraw(_SCALE_FOR_HUES, in_colour=True))
        return Page(
            self._redraw(1),
            pixels_per_mm=self._scale * _POINTS_PER_MM / self._unit,
            is_vector=not self._pictures and not _has_stamps(self._page),
            is_document=True,
            redraw=self._redraw,
            fine_work=self._fine_work,
            has_scan=bool(self._scans),
            colour=(lambda: self._redraw(1, in_colour=True)) if has_colour else None,
            **fields,
        )

    def decodes_its_pictures(self) -> bool:
        """PDFium leaves out one that it cannot decode, such as one with no colour space."""
        return all(map(_is_decoded, self._pictures))

    def _size(self, factor: float = 1) -> tuple[int, int]:
        width, height = (max(1, round(side * self._scale)) for side in self._page.get_size())
        return round(width * factor), round(height * factor)

    def _redraw(self, factor: float, box: Box | None = None, in_colour: bool = False) -> Image:
        window = enlarged(self._size(), factor, box)
        width, height = max(1, window.width), max(1, window.height)
        check_size(width, height)
        kind = raw.FPDFBitmap_BGR if in_colour else raw.FPDFBitmap_Gray
        bitmap = pypdfium2.PdfBitmap.new_native(width, height, kind)
        bitmap.fill_rect((255, 255, 255, 255), 0, 0, width, height)
        upright = 0
        placing = -window.left, -window.top, *self._size(factor), upright, raw.FPDF_ANNOT
        raw.FPDF_RenderPageBitmap(bitmap, self._page, *placing)
        if self._forms:
            raw.FPDF_FFLDraw(self._forms, bitmap, self._page, *placing)
        # In grey, Pillow would share the bitmap's memory.
        image: Image = bitmap.to_pil() if in_colour else bitmap.to_pil().copy()
        bitmap.close()
        return image

    @cached_property
    def _scans(self) -> list[Any]:
        """Those that are drawn with all their pixels."""
        finest = self._scale * 1.01
        return [each for each in self._pictures if 0 < _scan_resolution(each, self._page) <= finest]

    def _fine_work(self) -> Image:
        coarse = [*self._scans, *self._lettering()]
        for each in coarse:
            raw.FPDFPageObj_SetIsActive(each, False)
        try:
            return self._redraw(1)
        finally:
            for each in coarse:
                raw.FPDFPageObj_SetIsActive(each, True)

    def _lettering(self) -> list[Any]:
        """Text that is large enough to read, and is not set in blocks or dots."""
        letters = self._page.get_textpage()
        shapes = set()
        for match in _SHAPES.finditer(letters.get_text_range()):
            index = raw.FPDFText_GetCharIndexFromTextIndex(letters, match.start())
            shapes.add(bytes(raw.FPDFText_GetTextObject(letters, index)))
        letters.close()
        return [each for each in self._texts if _is_large(each) and bytes(each.raw) not in shapes]


def _is_large(text: Any) -> bool:
    _, bottom, _, top = text.get_bounds()
    return bool(top - bottom >= _SMALLEST_LETTERING)


def _is_decoded(picture: Any) -> bool:
    if "JBIG2Decode" not in picture.get_filters():
        return bool(picture.get_metadata().bits_per_pixel)
    bitmap = raw.FPDFImageObj_GetBitmap(picture)
    raw.FPDFBitmap_Destroy(bitmap)
    return bool(bitmap)


def _has_stamps(page: Any) -> bool:
    """Whether an annotation or a form field may show a picture."""
    kinds = set()
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, index)
        kinds.add(raw.FPDFAnnot_GetSubtype(annotation))
        raw.FPDFPage_CloseAnnot(annotation)
    return not kinds.isdisjoint({raw.FPDF_ANNOT_STAMP, raw.FPDF_ANNOT_WIDGET})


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
