"""The benchmark's rows on SVG and PDF."""

import json
import random
import statistics
import sys
import time
from collections.abc import Iterator
from pathlib import Path

import pypdfium2
import zxingcpp
from PIL import Image, ImageDraw
from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

import qrconform
import qrreference
from bench.cost import cost_of
from qrconform.loading.renderer import seconds_spent

NODE_MODULES = Path(__file__).parents[2] / "examples" / "node" / "node_modules"
ROUNDS = 3
DENSE_PAGES = 12
FONTS = "Helvetica", "Times-Roman", "Courier", "Helvetica-Bold"
TERMS = (
    "Payment is due within 30 days of the date of this invoice. Goods remain our property until "
    "paid in full. Quote order 8069 and your customer number with every enquiry (VAT DE 880 096)."
)
ADAPTER = """
const QRCode = require("qrcode");
const asRows = ({ data, size }) =>
  Array.from({ length: size }, (_, row) => data.slice(row * size, (row + 1) * size).join(""));

function answer({ op, id, text, level, version, mask }) {
  if (op === "hello") return { protocol: 1, accepts: ["level", "version", "mask"] };
  const options = { errorCorrectionLevel: level, version, maskPattern: mask, type: "svg" };
  try {
    if (process.argv[2] === "matrix") {
      return { id, matrix: asRows(QRCode.create(text, options).modules) };
    }
    let reply;
    QRCode.toString(text, options, (error, svg) => {
      reply = error ? { id, refused: String(error) } : { id, svg };
    });
    return reply;
  } catch (error) {
    return { id, refused: String(error) };
  }
}

require("node:readline").createInterface({ input: process.stdin })
  .on("line", (line) => console.log(JSON.stringify(answer(JSON.parse(line)))));
"""


def rows(folder: Path) -> Iterator[tuple[str, str]]:
    yield from svg_rows(folder)
    yield from pdf_rows(folder)
    yield from dense_rows(folder)


def svg_rows(folder: Path) -> Iterator[tuple[str, str]]:
    if not (NODE_MODULES / "qrcode").is_dir():
        sys.exit("npm qrcode is missing: npm install --no-package-lock --prefix examples/node")
    (folder / "adapter.js").write_text(ADAPTER)

    def seconds(kind: str) -> float:
        adapter = f"node adapter.js {kind}"
        return cost_of(folder, "run", "--adapter", adapter, NODE_PATH=str(NODE_MODULES)).seconds

    ratio = statistics.median(seconds("svg") / seconds("matrix") for _ in range(ROUNDS))
    yield "`run` on npm qrcode's SVG", f"{ratio:.1f} times as long as on its matrices"


def pdf_rows(folder: Path) -> Iterator[tuple[str, str]]:
    costs = []
    for pages in 100, 1000:
        write_invoices(folder / "invoices.pdf", pages)
        costs.append(cost_of(folder, "verify", "invoices.pdf", "-o", "result.json"))
        symbols = json.loads((folder / "result.json").read_text())["symbols"]
        assert [each["verdict"] for each in symbols] == ["pass"] * pages
    few, many = costs
    growth = f"{many.seconds / few.seconds:.1f} times as long as on 100"
    yield "`verify` on a PDF of 1,000 pages", f"{many.seconds:.0f} s, {growth}"
    yield "its memory", f"{many.megabytes:.0f} MB, against {few.megabytes:.0f} MB on 100 pages"


def write_invoices(path: Path, pages: int) -> None:
    """A4 pages with 30 lines of text, each with a symbol of its own."""
    canvas = Canvas(str(path))
    for page in range(pages):
        for line in range(30):
            text = f"Item {line + 1}: {page * line % 97} boxes of paper, at 12.50 each"
            canvas.drawString(20 * mm, (270 - 6 * line) * mm, text)
        draw_symbol(canvas, page)
        canvas.showPage()
    canvas.save()


def dense_rows(folder: Path) -> Iterator[tuple[str, str]]:
    """By processor time, that of our renderer's process included, and without start-up.

    zxing-cpp looks for QR Codes alone, which is quicker than its default of every kind of barcode.
    """
    path = folder / "dense.pdf"
    write_dense_invoices(path, DENSE_PAGES)

    def ours() -> float:
        start = seconds_spent()
        symbols = qrconform.verify_all([path]).symbols
        assert [each.verdict for each in symbols] == ["pass"] * DENSE_PAGES
        return seconds_spent() - start

    def baseline() -> float:
        start = time.process_time()
        for page in pypdfium2.PdfDocument(path):
            image = page.render(scale=300 / 72).to_pil()
            assert zxingcpp.read_barcodes(image, formats=zxingcpp.BarcodeFormat.QRCode)
        return time.process_time() - start

    ours()
    times = [(ours(), baseline()) for _ in range(ROUNDS)]
    ratio = statistics.median(one / other for one, other in times)
    each = 1000 * statistics.median(one for one, _ in times) / DENSE_PAGES
    yield (
        "`verify` on a dense invoice page",
        f"{each:.0f} ms, {ratio:.1f} times as long as PDFium at 300 dpi and zxing-cpp",
    )


def write_dense_invoices(path: Path, pages: int) -> None:
    """A4 pages with a logo in colour, a ruled table, small print and one symbol."""
    canvas, chance = Canvas(str(path)), random.Random(0)
    logo = Image.new("RGB", (480, 160), "white")
    pen = ImageDraw.Draw(logo)
    pen.circle((80, 80), 70, fill="#d03020", outline="#204080", width=16)
    pen.text((165, 40), "Example", "#204080", font_size=76, stroke_width=2)
    for page in range(pages):
        font = FONTS[page % len(FONTS)]
        canvas.drawImage(ImageReader(logo), 140 * mm, 268 * mm, 54 * mm, 18 * mm)
        canvas.setFont("Helvetica-Bold", 20)
        canvas.drawString(15 * mm, 272 * mm, f"INVOICE 2026-{page:04}")
        canvas.setFont(font, 8)
        columns = [15, 28, 110, 130, 150, 172, 195]
        for line in range(36):
            bottom = (255 - 4.5 * line) * mm
            canvas.setFillColor("#dde6f4" if line % 2 else "white")
            canvas.rect(15 * mm, bottom, 180 * mm, 4.5 * mm, stroke=0, fill=1)
            canvas.setFillColor("black")
            cells = [f"{chance.uniform(0, 9999):.2f}" for _ in columns[1:]]
            cells[1] = " ".join(chance.sample(TERMS.split(), 7))
            for left, cell in zip(columns, cells, strict=False):
                canvas.drawString((left + 1) * mm, bottom + 1.2 * mm, cell)
        canvas.grid([x * mm for x in columns], [(259.5 - 4.5 * line) * mm for line in range(37)])
        canvas.setFont(font, 6)
        for line in range(32):
            words = " ".join(chance.choices(TERMS.split(), k=30))
            canvas.drawString(15 * mm, (90 - 2.5 * line) * mm, words[:95])
        draw_symbol(canvas, page)
        canvas.showPage()
    canvas.save()


def draw_symbol(canvas: Canvas, number: int) -> None:
    symbol = qrreference.encode(f"https://example.com/invoices/{number:06}", level="M")
    dark = canvas.beginPath()
    for y, row in enumerate(reversed(symbol.rows)):
        for x in (x for x, digit in enumerate(row) if digit == "1"):
            dark.rect((150 + x) * mm, (30 + y) * mm, mm, mm)
    canvas.drawPath(dark, stroke=0, fill=1)
