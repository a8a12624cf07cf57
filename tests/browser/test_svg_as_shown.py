"""Our verdict on an SVG, against our verdict on Chromium's picture of it."""

import io
from itertools import product

import pytest
from PIL import Image

from drawings import ALL, uri
from paperwork import faults
from qrconform import verify

pytestmark = pytest.mark.browser

CELL, COLUMNS = 320, 8


@pytest.fixture(scope="module")
def screenshots(chromium):
    rows = -(-len(ALL) // COLUMNS)
    page = chromium.new_page(viewport={"width": COLUMNS * CELL, "height": rows * CELL})
    cell = f'<div style="float: left; width: {CELL}px; height: {CELL}px; overflow: hidden">'
    cells = (f'{cell}<img alt="" src="{uri(svg, "image/svg+xml")}"></div>' for svg in ALL.values())
    page.set_content(f'<body style="margin: 0">{"".join(cells)}', timeout=120_000)
    whole = Image.open(io.BytesIO(page.screenshot(timeout=120_000)))
    page.close()
    corners = ((x * CELL, y * CELL) for y, x in product(range(rows), range(COLUMNS)))
    crops = (whole.crop((x, y, x + CELL, y + CELL)) for x, y in corners)
    return dict(zip(ALL, crops, strict=False))


@pytest.mark.parametrize("name", ALL)
def test_no_clean_pass_and_no_failure_that_a_browser_contradicts(name, screenshots):
    ours, shown = verify(ALL[name].encode()), verify(screenshots[name])
    if ours.ok and not faults(ours):
        assert (shown.verdict, faults(shown), shown.data) == ("pass", [], ours.data)
    if ours.verdict == "fail":
        assert not shown.ok


def test_the_screenshots_tell_drawings_apart(screenshots):
    found = [verify(screenshots[name]).verdict for name in ("plain", "set", "no namespace")]
    assert found == ["pass", "fail", "unreadable"]
