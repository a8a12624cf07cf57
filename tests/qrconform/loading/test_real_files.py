"""Whatever format an encoder writes, the file gets the findings of the encoder's matrix."""

import json
import subprocess
from pathlib import Path

import pytest
import segno
from reportlab.graphics import renderPDF, renderPS, renderSVG
from reportlab.graphics.barcode.qr import QrCodeWidget
from reportlab.graphics.shapes import Drawing

from drawings import uri
from paperwork import TEXT, faults
from pictures import draw, saved
from qrconform import verify

peers = pytest.mark.peers
EPS = pytest.param("eps", marks=peers)


def essence(result):
    findings = [each for each in result.findings if not each.rule.startswith("render.")]
    return result.verdict, result.version, result.level, result.mask, result.segments, findings


def assert_judged_alike(file, matrix, rendering=()):
    found = verify(file)
    assert essence(found) == essence(verify(matrix)), found.reason
    assert [rule for rule in faults(found) if rule.startswith("render.")] == list(rendering)


@pytest.mark.parametrize(
    "kind", ["png", "svg", "svgz", "pdf", "pbm", "pam", "ppm", "xbm", "xpm", "txt", "ans", EPS]
)
def test_segno(kind, tmp_path):
    """It pads "a" wrongly."""
    codes = segno.make_qr("a"), segno.make_qr("12345"), segno.make_micro("12345")
    assert [verify(code.matrix).verdict for code in codes] == ["fail", "pass", "pass"]
    for code in codes:
        file = tmp_path / f"symbol.{kind}"
        code.save(str(file), **{} if kind in ("txt", "ans") else {"scale": 3})
        assert_judged_alike(file, code.matrix)


@pytest.mark.parametrize("text", ["a", "12345"])
def test_segno_in_two_inks(text, tmp_path):
    code, file = segno.make_qr(text), tmp_path / "symbol.png"
    code.save(str(file), scale=3, finder_dark="red", data_dark="orange")
    assert essence(verify(file)) == essence(verify(code.matrix))


@pytest.mark.parametrize("method", ["png_data_uri", "svg_data_uri", "svg_inline"])
def test_segno_for_web_pages(method):
    code = segno.make_qr("a")
    made = getattr(code, method)(scale=3)
    html = f"<p>{made}" if method == "svg_inline" else f'<p><img src="{made}">'
    assert_judged_alike(html, code.matrix)
    assert_judged_alike(made, code.matrix, ["render.markup:namespace"] * (method == "svg_inline"))


@pytest.mark.parametrize("kind", ["pdf", "svg", EPS])
@pytest.mark.parametrize(("text", "side"), [(TEXT, 90), ("Grüezi " * 30, 131.3)], ids=["3", "11"])
def test_reportlab(kind, text, side):
    widget = QrCodeWidget(text, barLevel="M", barWidth=side, barHeight=side)
    renderer = {"pdf": renderPDF, "svg": renderSVG, "eps": renderPS}[kind]
    file = renderer.drawToString(Drawing(side, side, widget))
    assert_judged_alike(file, [list(map(bool, row)) for row in widget.qr.modules])


@peers
@pytest.mark.parametrize("options", [[], ["-M", "-v", "3"]], ids=["qr", "micro"])
@pytest.mark.parametrize(
    "kind",
    [
        *("PNG", "PNG32", "EPS", "SVG", "XPM", "ANSI", "ANSI256"),
        *("ASCII", "ASCIIi", "UTF8", "UTF8i"),
        *("ANSIUTF8", "ANSI256UTF8", "SVG --rle", "SVG --svg-path", "PNG --foreground=003366"),
    ],
)
def test_qrencode(options, kind):
    def output(*more):
        return subprocess.check_output(["qrencode", *options, *more, "-o", "-", "Hello 1"])

    lines = output("-t", "ASCII", "-m", "0").decode().splitlines()
    matrix = [[each == "#" for each in line[::2]] for line in lines]
    assert_judged_alike(output("-t", *kind.split()), matrix)


@peers
@pytest.mark.parametrize("barcode", ["QRCODE", "MICROQR", "RMQR"])
@pytest.mark.parametrize("kind", ["bmp", "eps", "gif", "pcx", "png", "svg", "tif", "emf"])
def test_zint(barcode, kind, tmp_path):
    for each in kind, "txt":
        file = tmp_path / f"symbol.{each}"
        subprocess.check_call(["zint", "-b", barcode, "--quietzones", "-d", "Hello 1", "-o", file])
    if kind == "emf":
        assert verify(tmp_path / "symbol.emf").reason.startswith("EMF is not supported; save")
    else:
        # zint writes 300 dpi into a PCX header, at which its modules of 2 pixels are 0.17 mm.
        advice = ["render.module-size"] if kind == "pcx" else []
        assert_judged_alike(tmp_path / f"symbol.{kind}", file, advice)


FADE = {
    "type": "linear",
    "colorStops": [{"offset": 0, "color": "#00a"}, {"offset": 1, "color": "#a00"}],
}
PLAIN_STYLES = {"square": {}, "gradient": {"dotsOptions": {"gradient": FADE}}}
STYLES = PLAIN_STYLES | {
    **{
        shape: {"dotsOptions": {"type": shape}}
        for shape in ("dots", "rounded", "extra-rounded", "classy", "classy-rounded")
    },
    **{
        f"{shape}-eyes": {
            "cornersSquareOptions": {"type": shape},
            "cornersDotOptions": {"type": "dot"},
        }
        for shape in ("dot", "extra-rounded")
    },
    "logo": {"image": uri(saved(draw(["1"], 40, 0).convert("RGB")))},
}


@pytest.fixture(scope="module")
def styled(tmp_path_factory):
    folder = tmp_path_factory.mktemp("styled")
    common = {"data": TEXT, "width": 380, "height": 380, "margin": 40}
    options = json.dumps({name: common | style for name, style in STYLES.items()})
    script = Path(__file__).parents[2] / "peers/styled.js"
    subprocess.run(["node", script, options], cwd=folder, check=True, timeout=600)
    return folder


@peers
@pytest.mark.parametrize("kind", ["svg", "png", "jpeg"])
@pytest.mark.parametrize("style", STYLES)
def test_qr_code_styling(style, kind, styled):
    file, matrix = styled / f"{style}.{kind}", styled / f"{style}.txt"
    if style in PLAIN_STYLES:
        assert_judged_alike(file, matrix)
    allowed = verify(file, TEXT, allow_styled=True, max_damage=100 if style == "logo" else None)
    assert essence(allowed)[:-1] == essence(verify(matrix, TEXT))[:-1], (
        faults(allowed),
        allowed.reason,
    )
    if style.endswith("eyes"):
        assert ("pattern.finder", "styled") in [(f.rule, f.cause) for f in verify(file).findings]
