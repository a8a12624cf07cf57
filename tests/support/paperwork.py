"""Invoices, label sheets and scans, as people ship them."""

import io
from typing import NamedTuple

from PIL import Image, ImageDraw
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

import qrreference
from pictures import draw, saved
from qrreference.step3_padding import pad
from symbols import from_data

TEXT = "https://example.com/invoices/42"
BILL = "SPC\n0200\n1\nCH5800791123000889012\nS\nJane Example\nWeg\n1\n8000\nZurich\nCH\n" * 2


def legal(text=TEXT, level="M", **options):
    return qrreference.encode(text, level, **options).rows


def badly_padded(text=TEXT, level="M", version=3):
    """Every reader reads it, but its last pad codeword is zero."""
    symbol = qrreference.encode(text, level, version=version, mode="byte")
    data = text.encode()
    bits = f"0100{len(data):0{8 if version < 10 else 16}b}" + "".join(f"{b:08b}" for b in data)
    codewords = pad(bits, symbol.spec, level).codewords
    return tuple(from_data((codewords[:-1] + b"\0").hex(), version, level, symbol.mask))


class Placed(NamedTuple):
    """A symbol on a PDF page. Lengths are millimetres, from the lower left."""

    rows: tuple[str, ...]
    left: float = 30
    bottom: float = 30
    module: float = 1
    pixels: int | None = None
    """If given, the symbol is an embedded picture with so many pixels a module."""
    has_cross: bool = False

    def paint(self, canvas):
        canvas.saveState()
        canvas.translate(self.left * mm, self.bottom * mm)
        canvas.scale(self.module * mm, self.module * mm)
        width, height = len(self.rows[0]), len(self.rows)
        if self.pixels:
            canvas.drawImage(ImageReader(draw(self.rows, self.pixels, 0)), 0, 0, width, height)
        else:
            dark = canvas.beginPath()
            for y, row in enumerate(reversed(self.rows)):
                for x in (x for x, digit in enumerate(row) if digit == "1"):
                    dark.rect(x, y, 1, 1)
            canvas.drawPath(dark, stroke=0, fill=1)
        if self.has_cross:
            # A Swiss bill has a cross of 7 mm on a symbol of 46 mm.
            canvas.translate(width / 2, height / 2)
            canvas.scale(width / 46, width / 46)
            for grey, across, down in (1, 7, 7), (0, 6, 6), (1, 3.9, 1.2), (1, 1.2, 3.9):
                canvas.setFillGray(grey)
                canvas.rect(-across / 2, -down / 2, across, down, stroke=0, fill=1)
        canvas.restoreState()


def pdf(*pages, size=(100, 100), **options):
    """Each page is a list of Placed, or of functions that draw on the canvas."""
    file = io.BytesIO()
    canvas = Canvas(file, (size[0] * mm, size[1] * mm), invariant=True, **options)
    for number, page in enumerate(pages, 1):
        canvas.drawString(10 * mm, (size[1] - 8) * mm, f"Invoice 42, page {number}")
        for each in page:
            getattr(each, "paint", each)(canvas)
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def bill(rows):
    return pdf([Placed(rows, module=46 / len(rows), has_cross=True)])


def tiff(*pictures, **options):
    return saved(pictures[0], "TIFF", save_all=True, append_images=pictures[1:], **options)


def sheet(pictures, columns):
    """Labels in rows, each with a caption."""
    width, height = pictures[0].width + 10, pictures[0].height + 24
    page = Image.new("L", (columns * width, -(-len(pictures) // columns) * height), 255)
    for index, picture in enumerate(pictures):
        left, top = index % columns * width, index // columns * height
        page.paste(picture, (left, top))
        ImageDraw.Draw(page).text((left + 16, top + picture.height + 2), f"Asset {index}", 0)
    return page


def with_logo(rows, share=0.2, scale=6):
    picture = draw(rows, scale).convert("RGB")
    middle, radius = picture.width / 2, share * len(rows) * scale / 2
    pen = ImageDraw.Draw(picture)
    pen.rectangle([middle - radius] * 2 + [middle + radius] * 2, fill="white")
    pen.circle((middle, middle), 0.8 * radius, fill="darkred")
    return picture


def with_round_eyes(rows, radius=2.2, scale=10):
    picture = draw(rows, scale)
    pen, far = ImageDraw.Draw(picture), len(rows) - 3
    for left, top in (4, 4), (far, 4), (4, far):
        for inset, grey, rounding in (0, 255, 0), (0, 0, 1), (1, 255, 0.7), (2, 0, 0.4):
            start = [(edge + inset) * scale for edge in (left, top)]
            end = [(edge + 7 - inset) * scale - 1 for edge in (left, top)]
            pen.rounded_rectangle(start + end, rounding * radius * scale, fill=grey)
    return picture


def faults(symbol):
    """Its errors and warnings, each as "rule", or for `render.markup` as "rule:cause"."""
    return [
        f"{found.rule}:{found.cause}" if found.rule == "render.markup" else found.rule
        for found in symbol.findings
        if found.severity != "note"
    ]


def verdicts(result):
    return [symbol.verdict for symbol in result.symbols]
