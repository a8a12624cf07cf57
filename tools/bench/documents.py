"""The benchmark's rows on SVG and PDF."""

import json
import statistics
import sys
from collections.abc import Iterator
from pathlib import Path

from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

import qrreference
from bench.cost import cost_of

NODE_MODULES = Path(__file__).parents[2] / "examples" / "node" / "node_modules"
ROUNDS = 3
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
        symbol = qrreference.encode(f"https://example.com/invoices/{page:06}", level="M")
        dark = canvas.beginPath()
        for y, row in enumerate(reversed(symbol.rows)):
            for x in (x for x, digit in enumerate(row) if digit == "1"):
                dark.rect((150 + x) * mm, (30 + y) * mm, mm, mm)
        canvas.drawPath(dark, stroke=0, fill=1)
        canvas.showPage()
    canvas.save()
