"""What the owner of a file is told."""

import pytest

import qrreference
from paperwork import Placed, badly_padded, bill, faults, legal, pdf, with_logo
from pictures import draw
from profile_cases import case
from qrconform import SymbolResult, verify, verify_all
from qrconform.model.findings import finding
from qrconform.model.rules import RULES
from qrconform.reports import plain, symbol_text
from qrconform.reports.art import MARKS_LEGEND
from qrconform.reports.html.verify import render_verify


def report(source, draw_all=False, **options):
    return symbol_text.render(verify_all([source], **options), draw_all)


def test_a_logo_past_repair_is_said_in_plain_words_and_is_drawn_only_when_asked():
    picture = with_logo(legal(), share=0.4)
    lines = report(picture).splitlines()
    assert lines[0].endswith(
        ": fail: Something such as a logo covers more than error correction can repair, so it "
        "does not scan. Move it or make it smaller, or use level H."
    )
    assert lines[-1] == "FAIL: 0 passed, 1 failed, 0 unreadable; 1 does not scan"
    assert MARKS_LEGEND not in "".join(lines)
    assert f"{MARKS_LEGEND}   ~~ covered" in report(picture, draw_all=True)


def test_a_matrix_is_drawn_for_its_programmer():
    assert MARKS_LEGEND in report(badly_padded())
    assert MARKS_LEGEND not in report(draw(badly_padded(), 3))
    assert "The filler after its text is wrong, though it scans." in report(badly_padded())


def test_a_swiss_bill_is_named_as_one_without_codewords_or_art():
    text = report(bill(case("swiss-qr-bill", "valid/qr-reference").rows()))
    assert ": fail: It is a Swiss QR-bill" in text.splitlines()[0]
    assert (text.count("--profile swiss-qr-bill"), text.count("46 mm wide")) == (1, 1)
    assert not any(words in text for words in ("expected ", "ECI 26", MARKS_LEGEND))


def test_the_fields_are_shown_as_text():
    payload = case("epc", "amount/comma").text.replace("Beispiel GmbH", "<b>\x1b[2J")
    result = verify_all([qrreference.encode(payload, "M").rows], profile="epc")
    text = symbol_text.render(result)
    page = render_verify(result, links={result.symbols[0].label: "steps/1"})
    for shown in text, page:
        assert "It scans, but is not valid as a SEPA payment code. Correct its amount." in shown
        assert "\x1b" not in shown
    assert "name: <b>\\x1b[2J;" in text
    assert "<dt>name</dt><dd>&lt;b&gt;\\x1b[2J</dd>" in page
    assert '<a href="steps/1"' in page


def test_an_empty_symbol_and_fine_modules_are_warnings_unless_they_were_asked_for():
    assert faults(verify(legal(""))) == ["request.empty"]
    assert faults(verify(legal(""), text="")) == []
    label = pdf([Placed(legal(), module=0.13)])
    assert report(label).endswith("PASS: 1 passed, 0 failed, 0 unreadable; 1 with warnings\n")
    assert ": pass: It is too fine for ordinary printers" in report(label)
    assert 'class="verdict warning">✓ pass, with warnings<' in render_verify(verify_all([label]))
    assert faults(verify(label, min_module=0.1)) == []


@pytest.mark.parametrize(
    "rule", [r for r in RULES if not r.startswith(("encoder.", "reader.", "vector."))]
)
def test_every_rule_has_a_sentence_and_a_remedy(rule):
    found = finding(rule, "page 2 is wrong", severity="error")
    symbol = SymbolResult(source="a", verdict="fail", findings=[found], scans=False)
    fault, remedy = plain.summary(symbol).split(". ")
    assert fault[0].isupper()
    assert remedy.endswith(".")
