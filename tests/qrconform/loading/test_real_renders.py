"""What other encoders write must load as the matrix that they say it is."""

import io
import subprocess

import cv2
import pytest
import qrcode
import segno
from qrcode.image import svg
from qrcode.image.styledpil import StyledPilImage
from qrcode.image.styles.moduledrawers import pil as drawers

from pictures import reversed_rows
from qrconform.judging.symbol import judge_symbol
from qrconform.model.request import Request
from qrconform.sampling.single import load

TEXT = "12345"


class Terminal(io.StringIO):
    def isatty(self):
        return True


def assert_loads_as(source, matrix):
    rows = tuple("".join(str(int(module)) for module in row) for row in matrix)
    judged = judge_symbol(load(source), Request(text=TEXT))
    loaded = judged.loaded
    assert loaded.rows in ([rows] if loaded.polarity_is_known else [rows, reversed_rows(rows)])
    assert judged.doubt is None
    assert judged.scans or "render.unscannable" in [found.rule for found in judged.findings]


@pytest.mark.parametrize("version", ["M1", 7])
@pytest.mark.parametrize(
    "options",
    [
        {"kind": "png", "light": None},
        {"kind": "png", "dark": "darkblue", "data_dark": "steelblue"},
        {"kind": "svg"},
        {"kind": "svg", "unit": "mm", "scale": 0.35},
        {"kind": "svg", "omitsize": True, "svgns": False, "xmldecl": False},
        {"kind": "pbm"},
        {"kind": "txt"},
        {"kind": "ans"},
    ],
    ids=str,
)
def test_segno(version, options):
    code = segno.make(TEXT, version=version)
    file = io.StringIO() if options["kind"] in ("txt", "ans") else io.BytesIO()
    code.save(file, **options)
    assert_loads_as(file.getvalue(), code.matrix)


@pytest.fixture
def code():
    made = qrcode.QRCode(version=2)
    made.add_data(TEXT)
    made.make()
    return made


@pytest.mark.parametrize("factory", [svg.SvgImage, svg.SvgFragmentImage, svg.SvgPathFillImage])
def test_qrcode_svg(code, factory):
    file = io.BytesIO()
    code.make_image(image_factory=factory).save(file)
    assert_loads_as(file.getvalue(), code.modules)


@pytest.mark.parametrize(
    "drawer",
    [
        drawers.CircleModuleDrawer,
        drawers.GappedSquareModuleDrawer,
        drawers.RoundedModuleDrawer,
        drawers.VerticalBarsDrawer,
    ],
)
def test_qrcode_styles(code, drawer):
    image = code.make_image(StyledPilImage, module_drawer=drawer(), eye_drawer=drawer())
    assert_loads_as(image, code.modules)


@pytest.mark.parametrize("border", [0, 1, 4])
@pytest.mark.parametrize("options", [{}, {"invert": True}, {"tty": True}], ids=str)
def test_qrcode_in_a_terminal(code, border, options):
    code.border, terminal = border, Terminal()
    code.print_ascii(terminal, **options)
    assert_loads_as(terminal.getvalue(), code.modules)


def test_opencv():
    pixels = cv2.QRCodeEncoder.create().encode(TEXT)
    assert_loads_as(pixels, pixels[2:-2, 2:-2] == 0)


@pytest.mark.peers
@pytest.mark.parametrize("options", [["-v", "3"], ["-v", "3", "-m", "1"], ["-M", "-v", "2"]])
@pytest.mark.parametrize(
    "kind", ["PNG", "PNG32", "SVG", "ASCIIi", "UTF8", "UTF8i", "ANSI", "ANSI256", "ANSIUTF8"]
)
def test_qrencode(options, kind):
    def output(*more):
        return subprocess.check_output(["qrencode", *options, *more, "-o", "-", TEXT])

    lines = output("-t", "ASCII", "-m", "0").decode().splitlines()
    assert_loads_as(output("-t", kind), [[each == "#" for each in line[::2]] for line in lines])


@pytest.mark.peers
@pytest.mark.parametrize(
    ("barcode", "version", "width"), [("QRCODE", 2, 25), ("MICROQR", 1, 11), ("RMQR", 5, 139)]
)
@pytest.mark.parametrize("kind", ["png", "gif", "bmp", "svg", "txt"])
@pytest.mark.parametrize("style", [[], ["--dotty"], ["--border=2", "--box"]], ids=str)
def test_zint(barcode, version, width, kind, style):
    def output(*more):
        return subprocess.check_output(
            ["zint", "-b", barcode, f"--vers={version}", "-d", TEXT, *more]
        )

    lines = output("--dump").decode().replace(" ", "").splitlines()
    matrix = ["".join(f"{int(digit, 16):04b}" for digit in line)[:width] for line in lines]
    assert_loads_as(output("--direct", "--quietzones", f"--filetype={kind}", *style), matrix)
