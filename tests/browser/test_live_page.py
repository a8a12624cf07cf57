"""`qrconform serve`, used as a person would."""

from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
import segno

from live import served
from profile_cases import case
from qrconform.reports.images import as_png
from qrconform.serving.addresses import address_of
from qrreference import encode

pytestmark = pytest.mark.browser

ARTICLES_CHECK_CODEWORDS = "85 A9 5E 07 0A 36 C9"
HAND_OVER = """([kind, bytes]) => {
  const files = new DataTransfer();
  files.items.add(new File([new Uint8Array(bytes)], `${kind}.png`));
  const event = kind === "drop"
    ? new DragEvent("drop", { dataTransfer: files, bubbles: true })
    : new ClipboardEvent("paste", { clipboardData: files, bubbles: true });
  document.body.dispatchEvent(event);
}"""


@pytest.fixture(scope="module")
def address():
    with served() as (address, _):
        yield address


@pytest.fixture
def page(chromium, address):
    """It must raise nothing, ask no other server, and fit a phone."""
    context, complaints = chromium.new_context(base_url=address), []
    context.set_default_timeout(30_000)
    context.on("request", lambda sent: sent.url.startswith(address) or complaints.append(sent.url))
    context.on("weberror", lambda raised: complaints.append(raised.error))
    context.on("console", lambda said: "422" in said.text or complaints.append(said.text))
    yield (page := context.new_page())
    page.set_viewport_size({"width": 360, "height": 640})
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    assert page.locator("#injected").count() == 0
    context.close()
    assert complaints == []


def shows(page, text, where="main"):
    page.locator(where, has_text=text).first.wait_for()


def choose(page, name, content):
    page.set_input_files("#file", {"name": name, "mimeType": "image/png", "buffer": content})


def test_the_steps_follow_the_keys_and_the_address_holds_the_input(page):
    page.goto("/")
    shows(page, ARTICLES_CHECK_CODEWORDS)
    page.focus("textarea")
    page.keyboard.press("Control+A")
    page.keyboard.type(text := '<b id="injected">é & 1</b>')
    shows(page, "& 1</b>", "h1")
    page.keyboard.press("Tab")
    page.keyboard.press("H")
    shows(page, "level H, mask")
    assert parse_qs(urlsplit(page.url).query) == {"level": ["H"], "text": [text]}

    steps = page.inner_text("main")
    page.reload()
    shows(page, "level H, mask")
    assert (page.inner_text("main"), page.input_value("textarea")) == (steps, text)
    page.locator(".symbol[tabindex]").first.focus()
    page.keyboard.press("ArrowUp")
    shows(page, "Row", "#readout")


def test_the_place_on_the_page_is_kept(page):
    page.goto("/?text=1#step-6")
    step = page.locator("#step-6")
    top, scrolled = step.bounding_box()["y"], page.evaluate("scrollY")
    page.fill("textarea", "a much longer text " * 12)
    shows(page, "longer", "h1")
    assert step.bounding_box()["y"] == pytest.approx(top, abs=1)
    assert page.evaluate("scrollY") > scrolled > 0


def test_a_slow_answer_shows_as_work_and_never_replaces_a_newer_one(page):
    held = []
    page.route("**/steps?text=slow", lambda route: held.append((route, route.fetch())))
    page.goto("/?text=first")
    shows(page, "first", "h1")
    page.fill("textarea", "slow")
    shows(page, "Working", "#working")
    page.fill("textarea", "newer")
    shows(page, "newer", "h1")
    ((route, response),) = held
    route.fulfill(response=response)
    page.wait_for_timeout(300)
    assert ("newer" in page.inner_text("h1"), page.inner_text("#working")) == (True, "")


def test_bad_input_gets_its_usual_message(page, qrconform):
    usual = qrconform("explain", "abc", "--mode", "numeric").stderr.removeprefix("qrconform: ")
    page.goto("/?text=abc")
    page.get_by_role("combobox", name="Mode").select_option("numeric")
    shows(page, usual.strip(), "#problem")
    page.fill("textarea", "123")
    shows(page, "123", "main:not([inert]) h1")
    assert page.inner_text("#problem") == ""
    page.goto("/?text=a&version=99")
    shows(page, "must be 1 to 40", "#problem")


@pytest.mark.parametrize("kind", ["drop", "paste"])
def test_a_file_is_dropped_or_pasted(kind, page):
    page.goto("/verify")
    page.evaluate(HAND_OVER, [kind, list(as_png(encode("a").rows, 4, 4))])
    shows(page, f"{kind}.png ✓ pass", "h1")


def test_a_profile_is_picked_for_the_chosen_file(page):
    page.goto("/verify")
    choose(page, '<b id="injected">.png', as_png(case("epc", "amount/comma").rows(), 4, 4))
    shows(page, "✓ pass", "h1")
    page.get_by_label("profile").select_option("epc")
    shows(page, "profile.payload")
    choose(page, "notes.png", b"\x89PNG\r\n\x1a\n")
    shows(page, "unreadable", "h1")


def test_a_symbol_links_to_its_own_steps(page, folder):
    segno.make_qr("a", error="L", boost_error=False).save("segno.png", scale=4)
    page.goto("/verify")
    choose(page, "segno.png", Path("segno.png").read_bytes())
    with page.context.expect_page() as opened:
        page.get_by_text("Show its steps").first.click()
    shows(opened.value, "stream.padding", "#step-3")


def test_a_symbol_whose_data_cannot_be_read_has_steps_too(page):
    rows = [row[:9] + row[9:][::-1] if n > 8 else row for n, row in enumerate(encode("a").rows)]
    page.goto(address_of(rows))
    shows(page, "cannot be read")
