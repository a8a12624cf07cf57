import io

import pytest
import zxingcpp
from PIL import Image

from qrconform.explain import as_html
from qrreference import encode
from sample_results import MARKUP

pytestmark = pytest.mark.browser

ARTICLE = encode("Hello, world! 123", "L")


def spot(page, row, column, picture="#result"):
    """Where the middle of a module is on the screen."""
    page.locator(picture).scroll_into_view_if_needed()
    return page.locator(picture).evaluate(
        """(svg, [x, y]) => {
            const spot = new DOMPoint(x, y).matrixTransform(svg.getScreenCTM());
            return [spot.x, spot.y];
        }""",
        [column + 0.5, row + 0.5],
    )


def readout(page):
    assert page.locator("#readout").is_visible()
    return " / ".join(page.locator("#readout p").all_inner_texts())


def hover(page, *module):
    page.mouse.move(*spot(page, *module))
    return readout(page)


def test_hovering_tells_what_a_module_is(visit):
    page = visit(as_html(ARTICLE))
    assert hover(page, 0, 0) == "Finder pattern / Row 0, column 0: dark in the finished symbol"
    assert hover(page, 6, 9).startswith("Timing pattern / Row 6, column 9: light")
    assert hover(page, 8, 20).startswith("Format information, bit 0 of copy 2")
    assert hover(page, 20, 19) == (
        "The mode indicator of segment 0 (byte) / "
        "Bit 6 of codeword 0 (41) is 1. That is data codeword 0 of block 0 / "
        "Row 20, column 19: light in the finished symbol, as mask 3 inverts it"
    )
    assert hover(page, 14, 20, "#blocks").startswith('Character 0, "H", in segment 0 (byte)')
    assert "codeword 25 (C9) is 1. That is ECC codeword 6" in hover(page, 12, 0, "#feature1")
    page.mouse.move(0, 0)
    assert page.locator("#readout").is_hidden()


def test_the_keyboard_moves_through_a_picture(visit):
    page = visit(as_html(ARTICLE))
    page.locator("nav a").last.focus()
    for key in "Tab", "ArrowRight", "ArrowUp", "ArrowUp":
        page.keyboard.press(key)
    assert readout(page).startswith("The count of segment 0 (byte), 17 / Bit 3 of codeword 0")
    page.keyboard.press("Shift+ArrowLeft")
    assert "Row 18, column 10" in readout(page)
    page.keyboard.press("Escape")
    assert page.locator("#readout").is_hidden()


def test_a_tap_tells_of_the_short_codeword_of_micro_qr(visit):
    page = visit(as_html(encode("12345", version="M1")), has_touch=True)
    page.touchscreen.tap(*spot(page, 1, 9))
    assert readout(page).startswith('Characters 3-4, "45", in segment 0 (numeric) / Bit 0 of')
    page.touchscreen.tap(*spot(page, 9, 8))
    assert "Bit 7 of codeword 3" in readout(page)


def test_picking_a_mask_redraws_its_penalties(visit):
    page = visit(as_html(ARTICLE))
    boxes = page.locator("#features figure").nth(2)
    before = boxes.locator("svg").screenshot()
    assert boxes.inner_text().endswith(f": {114 // 3}")
    page.locator("#picker").get_by_label("0").check()
    assert boxes.inner_text().endswith(f": {159 // 3}")
    assert boxes.locator("svg").screenshot() != before


def test_the_symbol_scans_from_a_dark_page(visit):
    page = visit(as_html(ARTICLE), color_scheme="dark")
    shot = Image.open(io.BytesIO(page.locator("#result").screenshot()))
    assert zxingcpp.read_barcode(shot, try_invert=False).text == "Hello, world! 123"


def test_version_40_can_be_used(visit):
    page = visit(as_html(encode("".join(chr(0x61 + n * n % 26) for n in range(2953)), "L")))
    assert page.locator("*").count() < 5000
    assert hover(page, 30, 30).startswith("Alignment pattern")
    assert hover(page, 0, 166).startswith("Version information")
    # Codeword 1 opens block 1, which begins 118 codewords, or 115.5 characters, into the text.
    told = hover(page, 172, 176, "#blocks")
    assert told.startswith("Character 115, ")
    assert "That is data codeword 0 of block 1" in told
    page.locator("#picker").get_by_label("7").check()
    assert page.locator("#feature1 use").first.get_attribute("href") == "#finished-7"


def test_remainder_bits_and_padding_are_named(visit):
    page = visit(as_html(encode("", version="R11x77")))
    assert hover(page, 5, 75).startswith("The terminator")
    assert hover(page, 5, 60).startswith("Byte padding")
    assert hover(page, 8, 1).startswith("Remainder bit")


def test_markup_in_the_text_has_no_effect(visit):
    page = visit(as_html(encode(MARKUP, version=5, mode="byte")))
    assert page.locator("h1").inner_text().startswith('"</script></title>')
    assert hover(page, 30, 36).startswith('Character 0, "<"')
