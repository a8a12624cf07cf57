"""Every symbol on a page gets a verdict, and nothing else does."""

import random
import subprocess
import sys

import numpy as np
import pytest
import zxingcpp
from PIL import Image, ImageDraw, ImageFilter, ImageOps

import qrreference
from bench.documents import write_dense_invoices
from paperwork import Placed, badly_padded, faults, legal, pdf, sheet
from pictures import dotted, draw, flipped, on_page, resized, symbol, text_for
from qrconform import verify, verify_all
from qrconform.geometry import Box
from qrconform.zxing import Scan
from symbols import painted


def ruined(version):
    rows = symbol(version)
    area = [(y, x) for y in range(len(rows) // 2, len(rows) - 1) for x in range(9, len(rows[0]))]
    return flipped(rows, *[(y, x) for y, x in area if (x * x + y * y) % 5 < 3])


def beside_a_legal_symbol(image):
    page = Image.new("L", (image.width + 190, max(image.height, 132) + 40), 255)
    page.paste(draw(symbol(2)), (10, 20))
    page.paste(image, (170, 20))
    return page


def verdicts(page):
    return [each.verdict for each in verify_all([page]).symbols]


LOOKS = {
    "plain": draw,
    "pale": lambda rows: draw(rows, dark=225),
    "small": lambda rows: draw(rows, 2),
    "resized": lambda rows: resized(draw(rows), 0.83),
    "reversed": lambda rows: ImageOps.invert(draw(rows)),
    "dotted": lambda rows: dotted(rows, 6, 0.9),
    "slanted": lambda rows: draw(rows).rotate(25, Image.Resampling.BICUBIC, True, fillcolor=255),
}


@pytest.mark.parametrize("look", LOOKS)
@pytest.mark.parametrize("version", [3, "M4", "R7x43"])
def test_a_symbol_that_zxing_cannot_read_is_found_and_fails(version, look):
    page = beside_a_legal_symbol(LOOKS[look](ruined(version)))
    assert len(zxingcpp.read_barcodes(page)) == 1
    assert sorted(verdicts(page)) == ["fail", "pass"]


@pytest.mark.parametrize("look", LOOKS)
def test_a_second_legal_symbol_passes_once(look):
    assert verdicts(beside_a_legal_symbol(LOOKS[look](symbol("M1", 7)))) == ["pass", "pass"]


def test_a_symbol_too_blurred_to_sample_is_still_reported():
    blurred = draw(symbol(3), 5).filter(ImageFilter.GaussianBlur(3))
    assert verdicts(beside_a_legal_symbol(blurred)) == ["pass", "unreadable"]


@pytest.mark.parametrize("margin", [1, 4])
def test_a_sheet_of_labels_in_reading_order(margin):
    side, broken = 3 * (25 + 2 * margin), {4, 17}
    sheet = Image.new("L", (6 * side, 4 * side), 255)
    for at in range(24):
        rows = ruined(2) if at in broken else symbol(2, at)
        sheet.paste(draw(rows, 3, margin), (at % 6 * side, at // 6 * side))
    assert [(each.verdict, each.text) for each in verify_all([sheet]).symbols] == [
        ("fail", None) if at in broken else ("pass", text_for(2, at)) for at in range(24)
    ]


def test_a_symbol_as_the_logo_of_another():
    image = draw(qrreference.encode("outer", "H", 10).rows, 10)
    image.paste(draw(flipped(symbol(1), (12, 12))), (267, 267))
    outer, inner = verify_all([image], max_damage=100).symbols
    assert (outer.verdict, outer.text, inner.verdict) == ("pass", "outer", "fail")


@pytest.mark.parametrize("kind", [zxingcpp.Aztec, zxingcpp.DataMatrix, zxingcpp.PDF417])
def test_another_barcode_gets_no_verdict(kind):
    other = np.array(zxingcpp.create_barcode("x1" * 30, kind).to_image(scale=4))
    assert verdicts(beside_a_legal_symbol(Image.fromarray(other))) == ["pass"]


def test_checkboxes_are_no_finder_patterns():
    form = Image.new("L", (480, 360), 255)
    pen = ImageDraw.Draw(form)
    for x in range(10, 480, 120):
        for y in range(10, 360, 45):
            pen.rectangle((x, y, x + 20, y + 20), outline=0, width=3)
            pen.rectangle((x + 6, y + 6, x + 14, y + 14), 0)
            pen.text((x + 26, y + 2), "An option", 0, font_size=16)
    assert verdicts(beside_a_legal_symbol(form)) == ["pass"]


def test_a_thin_margin_amid_text_does_not_hide_a_broken_symbol():
    result = verify(on_page(draw(ruined(3), margin=1)))
    assert (result.verdict, result.version) == ("fail", 3)


@pytest.mark.parametrize("scale", [24, 30, 37, 45, 60])
def test_a_lone_finder_of_large_dots(scale):
    image = dotted(symbol("M1"), scale).crop([2 * scale] * 2 + [17 * scale] * 2)
    assert verify(image).verdict == "pass"


BADLY_PADDED = badly_padded()
AWKWARD = {
    "on its own ink": ImageOps.expand(draw(BADLY_PADDED, margin=0), 30, 0),
    "on dark grey": ImageOps.expand(draw(BADLY_PADDED, margin=0), 30, 20),
    "wide": draw(BADLY_PADDED).resize((444, 148), Image.Resampling.NEAREST),
    "tall and turned": draw(BADLY_PADDED).resize((148, 444)).rotate(30, 2, True, fillcolor=255),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_a_symbol_without_a_margin_or_stretched_is_judged_by_its_stream(name):
    page = beside_a_legal_symbol(AWKWARD[name])
    (failed,) = [each for each in verify_all([page]).symbols if each.verdict != "pass"]
    assert "stream.padding" in faults(failed)


@pytest.mark.parametrize("scale", [4, 8, 16, 32])
def test_red_on_green_is_judged_and_lacks_contrast(scale):
    image = ImageOps.colorize(draw(symbol(2), scale), (255, 0, 0), (0, 130, 0))
    assert image.convert("L").getextrema() == (76, 76)
    result = verify(image)
    assert (result.text, result.scans) == (text_for(2), False)
    assert faults(result) == ["render.contrast", "render.unscannable"]


def test_a_second_symbol_that_shows_only_in_colour_fails():
    page = beside_a_legal_symbol(draw(BADLY_PADDED)).convert("RGB")
    page.paste(ImageOps.colorize(draw(BADLY_PADDED), (255, 0, 0), (0, 130, 0)), (170, 20))
    assert sorted(verdicts(page)) == ["fail", "pass"]


@pytest.mark.parametrize("rows", [symbol(3), legal("a", "L", version=10, mask=1)])
def test_a_symbol_without_finders_is_unreadable(rows):
    image, far = draw(rows), 4 * len(rows) - 12
    for left, top in (16, 16), (far, 16), (16, far):
        image.paste(255, (left, top, left + 28, top + 28))
    _, patch = verify_all([beside_a_legal_symbol(image)]).symbols
    assert (patch.verdict, "look of a symbol" in patch.reason) == ("unreadable", True)


@pytest.mark.parametrize("seed", range(12))
def test_a_symbol_without_finders_and_timing_patterns_is_unreadable(seed):
    chance, colour = random.Random(seed), "01"[seed % 2]
    lost = {(6, x): chance.choice("01") for x in range(21)}
    for top, left in (0, 0), (0, 13), (13, 0):
        lost |= {(top + y, left + x): colour for y, x in np.ndindex(8, 8)}
    page = beside_a_legal_symbol(draw(painted(symbol(1, seed), lost)))
    assert verdicts(page) == ["pass", "unreadable"]


@pytest.mark.parametrize("seed", range(4))
def test_a_symbol_under_a_band_gets_its_whole_grid(seed):
    image = draw(symbol(4, seed))
    image.paste(0, (0, 0, image.width, 60))
    _, hidden = verify_all([beside_a_legal_symbol(image)]).symbols
    assert hidden.verdict != "pass"
    assert hidden.box == pytest.approx((186, 36, 318, 168), abs=1)


def test_a_symbol_that_is_set_in_the_glyphs_of_a_font_is_found():
    def glyphs(canvas):
        canvas.setFont("ZapfDingbats", 5.8)
        for y, row in enumerate(ruined(2)):
            for x in (x for x, digit in enumerate(row) if digit == "1"):
                canvas.drawString(165 + 4 * x, 220 - 4 * y, "\N{BLACK SQUARE}")

    symbols = verify_all([pdf([Placed(legal(), 10, 10), glyphs])]).symbols
    assert sorted(each.verdict == "pass" for each in symbols) == [False, True]


@pytest.mark.slow
def test_small_print_and_tables_hold_no_symbol(tmp_path):
    write_dense_invoices(tmp_path / "dense.pdf", 4)
    assert verdicts(tmp_path / "dense.pdf") == ["pass"] * 4


def test_a_sheet_with_more_symbols_than_zxing_returns_is_read_in_parts():
    image = sheet([draw(symbol(1, at), 2) for at in range(300)], 20)
    assert len(zxingcpp.read_barcodes(image, zxingcpp.QRCode)) == 255
    scan = Scan(image)
    assert sorted(read.text for read in scan.reads) == sorted(text_for(1, at) for at in range(300))
    assert all(scan.read_in(Box.around(read.corners)) is read for read in scan.reads)


def test_a_crisp_picture_is_spared_the_import_of_numpy():
    code = "import sys, qrconform.sampling.crisp; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
