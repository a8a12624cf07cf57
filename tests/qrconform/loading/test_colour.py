"""A page has its colours, which are those that a viewer shows."""

import pytest
from PIL import Image

from drawings import uri
from paperwork import pdf, tiff
from pictures import saved
from qrconform.geometry import Box
from qrconform.loading.sources import open_document


def as_pdf(colour):
    def paint(canvas):
        canvas.setFillColorRGB(*(level / 255 for level in colour))
        canvas.rect(0, 0, 100, 100, stroke=0, fill=1)

    return pdf([paint], size=(20, 20))


def as_svg(colour):
    return f'<svg viewBox="0 0 9 9"><circle cx="4" cy="4" r="5" fill="rgb{colour}"/></svg>'


def plain(colour):
    return Image.new("RGB", (9, 9), colour)


WRITERS = {
    "PNG": lambda colour: saved(plain(colour)),
    "palette": lambda colour: saved(plain(colour).quantize(2)),
    "RGBA": lambda colour: saved(plain(colour).convert("RGBA")),
    "fax": lambda colour: tiff(plain(colour), dpi=(200, 100)),
    "PDF": as_pdf,
    "SVG": as_svg,
    "HTML": lambda colour: f'<img src="{uri(saved(plain(colour)))}">',
}


@pytest.mark.parametrize("kind", WRITERS)
def test_only_a_page_that_is_not_grey_has_colour(kind):
    assert open_document(WRITERS[kind]((90, 90, 90))).page(1).colour is None
    page = open_document(WRITERS[kind]((200, 0, 40))).page(1)
    x, y = (side // 2 for side in page.image.size)
    assert page.is_whole
    assert page.colour().size == page.image.size
    assert (page.colour().getpixel((x, y)), page.image.getpixel((x, y))) == ((200, 0, 40), 64)
    if page.redraw:
        close_up = page.redraw(2, Box(x, y, x + 2, y + 2), in_colour=True)
        assert close_up.getcolors() == [(16, (200, 0, 40))]
