import pytest

import sample_results as samples
from paperwork import BILL, badly_padded, bill, legal, sheet
from pictures import draw, saved
from qrconform.reports import compare
from qrconform.reports.html import render

pytestmark = pytest.mark.browser


def test_a_cell_of_the_grid_leads_to_its_cause(visit):
    page = visit(render(samples.failing_run()))
    page.get_by_title("21-H: 1 failed").click()
    cause = page.locator(":target")
    assert "stream.padding" in cause.locator("h3").inner_text()
    assert cause.get_by_role("img").count() == 2
    assert cause.get_by_text("text/long").is_hidden()
    cause.get_by_text("All 2 cases").click()
    assert cause.get_by_text("text/long").is_visible()


def test_notes_are_folded_away(visit):
    page = visit(render(samples.failing_run()), color_scheme="dark")
    assert page.get_by_text("version 1 would do").is_hidden()
    page.locator("#notes > summary").click()
    assert page.get_by_text("version 1 would do").is_visible()


def test_one_click_selects_the_command(visit):
    page = visit(render(samples.verified_files()))
    page.get_by_role("link", name="stream.padding").click()
    page.locator(":target .command").click()
    assert page.evaluate("getSelection().toString()").strip() == "qrconform verify 'my symbol.png'"
    assert samples.MARKUP in page.locator("#files").inner_text()


def test_markup_from_an_encoder_has_no_effect(visit):
    page = visit(render(samples.hostile_run()))
    page.get_by_text("All 2 cases").click()
    assert page.title().startswith(samples.MARKUP)
    assert page.locator(".message").inner_text() == samples.MARKUP


def test_a_report_on_thousands_of_failures_opens(visit):
    page = visit(render(samples.huge_run()))
    assert page.locator("*").count() < 15_000
    page.get_by_title("40-H: 31 failed").click()
    assert "in 5000 cases" in page.locator(":target h3").inner_text()


def test_a_row_of_a_comparison_leads_to_its_run(visit):
    page = visit(compare.as_html([samples.hostile_run(), samples.failing_run()]))
    assert page.locator("#verdicts tbody th").first.inner_text().startswith(samples.MARKUP[:40])
    page.get_by_role("link", name="sample 1.2").click()
    assert "a zero byte was added" in page.locator(":target").inner_text()


def test_a_symbol_in_the_list_leads_to_its_place_on_the_page(visit, folder, qrconform):
    folder("bill.pdf", bill(legal(BILL)))
    folder("labels.png", saved(sheet([draw(legal()), draw(badly_padded())], 2)))
    page = visit(qrconform("verify", "bill.pdf", "labels.png", "--format", "html").stdout)
    page.locator("#files").get_by_role("link", name="labels.png (symbol 2)").click()
    good, bad = (
        page.locator(f":target .is-{each} rect").bounding_box() for each in ("pass", "fail")
    )
    assert good["x"] + good["width"] < bad["x"]
    assert page.locator(".close-view path.is-wrong").count() == 2
