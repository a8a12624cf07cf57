"""Every symbol on a page gets a verdict, and nothing else does."""

import numpy as np
import pytest
import zxingcpp
from PIL import Image, ImageDraw, ImageFilter, ImageOps

import qrreference
from pictures import dotted, draw, flipped, on_page, resized, symbol, text_for
from qrconform import verify, verify_all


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
