import pytest
import zxingcpp
from PIL import Image, ImageOps

from pictures import dotted, draw, on_page, resized, saved, symbol, with_caption
from qrconform import verify, verify_all
from qrconform.checks.render import check_picture
from qrconform.model.inspection import View
from qrconform.sampling.single import load
from qrreference.symbologies import VERSION_NAMED

ROWS = symbol(2)


def findings(image, version=2):
    return check_picture(load(image).picture, View(VERSION_NAMED[version], 0))


def only_finding(image, rule, version=2):
    (found,) = findings(image, version)
    assert (found.rule, found.severity) == (rule, "warning")
    assert found.hint
    return found


@pytest.mark.parametrize(("version", "margin"), [(2, 4), ("M2", 2), ("R7x43", 2)])
@pytest.mark.parametrize("scale", [1, 2, 7])
def test_the_quiet_zone_of_each_symbology(version, margin, scale):
    rows = symbol(version)
    assert findings(draw(rows, scale, margin), version) == []
    found = only_finding(draw(rows, scale, margin - 1), "render.quiet-zone", version)
    assert found.expected.startswith(f"{margin} modules")
    assert found.actual.startswith(f"{margin - 1} module")


@pytest.mark.parametrize("factor", [0.53, 0.71, 0.9, 1.37])
@pytest.mark.parametrize("resample", [Image.Resampling.NEAREST, Image.Resampling.LANCZOS])
def test_resizing_and_jpeg_neither_cause_nor_hide_a_finding(factor, resample):
    for kind in "PNG", "JPEG":
        assert findings(saved(resized(draw(ROWS), factor, resample), kind)) == []
        narrow = resized(draw(ROWS, margin=3), factor, resample)
        only_finding(saved(narrow, kind), "render.quiet-zone")


@pytest.mark.parametrize("image", [dotted(ROWS), on_page(draw(ROWS)), with_caption(draw(ROWS))])
def test_styles_and_pages_with_a_full_margin_have_no_finding(image):
    assert findings(image) == []


def test_the_narrow_sides_are_named():
    image = ImageOps.expand(draw(ROWS, margin=0), (16, 16, 4, 16), 255)
    assert only_finding(image, "render.quiet-zone").message.endswith("at the right")
    captioned = with_caption(ImageOps.expand(draw(ROWS, margin=0), (16, 16, 16, 4), 255))
    assert only_finding(captioned, "render.quiet-zone").message.endswith("at the bottom")


def test_a_frame_ends_the_quiet_zone():
    framed = ImageOps.expand(ImageOps.expand(draw(ROWS, margin=2), 4, 0), 20, 255)
    assert only_finding(framed, "render.quiet-zone").actual == "2 modules"


def quiet_zone(image):
    (found,) = [each for each in verify(image).findings if each.rule == "render.quiet-zone"]
    return found.severity


def barred(image, width, ink=0):
    """With a bar that touches the top of the symbol, in a margin of four modules."""
    image.paste(ink, (0, 16 - width, image.width, 16))
    return image


@pytest.mark.parametrize("version", [2, "M3"])
@pytest.mark.parametrize(("ink", "paper"), [(0, 255), (255, 0), (60, 200)])
def test_marks_in_the_quiet_zone_that_stop_zxing_are_an_error(version, ink, paper):
    image = barred(draw(symbol(version), dark=ink, light=paper), 8, ink)
    assert not zxingcpp.read_barcodes(image)
    assert (quiet_zone(image), verify(image).verdict) == ("error", "fail")


def test_marks_that_zxing_reads_past_are_a_warning():
    image = ImageOps.expand(draw(ROWS, margin=2), 8, 0)
    assert zxingcpp.read_barcodes(image)
    assert quiet_zone(image) == "warning"


@pytest.mark.parametrize("frame", [0, 8], ids=["no margin", "marks"])
def test_a_narrow_quiet_zone_is_not_blamed_for_what_pale_ink_does(frame):
    image = ImageOps.expand(draw(ROWS, margin=frame // 4, dark=245), frame, 245)
    assert not zxingcpp.read_barcodes(image)
    assert quiet_zone(image) == "warning"


def test_contrast():
    assert findings(draw(ROWS, dark=100, light=202)) == []
    assert only_finding(draw(ROWS, dark=100, light=201), "render.contrast").actual == "39%"


def test_stretched_modules():
    image = draw(ROWS, 1).resize((33 * 6, 33 * 4), Image.Resampling.NEAREST)
    assert only_finding(image, "render.module-size").actual == "6 x 4 pixels"


def test_modules_of_one_and_two_pixels():
    image = resized(draw(ROWS, 1), 1.5, Image.Resampling.NEAREST)
    assert "uneven" in only_finding(image, "render.module-size").message


def unscannable(result):
    return [found for found in result.findings if found.rule == "render.unscannable"]


@pytest.mark.parametrize(
    ("image", "remedy"),
    [
        (draw(ROWS), None),
        (dotted(ROWS, diameter=0.5), "it reads the symbol when"),
        (draw(ROWS, dark=245), "in full contrast"),
    ],
    ids=["plain", "small dots", "pale"],
)
def test_scans_is_what_zxing_says_of_the_picture_as_drawn(image, remedy):
    result = verify(image)
    assert result.verdict == "pass"
    assert result.scans == bool(zxingcpp.read_barcodes(image)) == (remedy is None)
    assert [(found.severity, remedy in found.hint) for found in unscannable(result)] == (
        [("warning", True)] if remedy else []
    )


def test_a_symbol_that_zxing_loses_on_a_crowded_sheet_does_not_scan_and_gets_a_note(monkeypatch):
    sheet = Image.new("L", (264, 132))
    for left in 0, 132:
        sheet.paste(draw(ROWS), (left, 0))
    read = zxingcpp.read_barcodes
    monkeypatch.setattr(zxingcpp, "read_barcodes", lambda *given, **how: read(*given, **how)[:1])
    lost, kept = sorted(verify_all([sheet], strict=True).symbols, key=lambda each: each.scans)
    assert (lost.verdict, lost.scans, kept.scans) == ("pass", False, True)
    assert [(found.severity, found.cause) for found in unscannable(lost)] == [
        ("note", "among-others")
    ]
