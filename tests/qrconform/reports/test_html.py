import html
import re

import msgspec
import pytest

import sample_results as samples
from qrconform.model.findings import finding
from qrconform.model.results import Exhibit
from qrconform.model.verdicts import VerifyResult
from qrconform.reports.html import render
from qrconform.reports.html.drawing import draw
from qrconform.reports.html.svg import modules_path, outline_path


def words(page):
    body = re.sub(r"</?mark[^>]*>", "", page[page.index("<main>") :])
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", body)).split())


def modules_of(path):
    """The modules that a path from `modules_path` covers."""
    modules, row, column = set(), 0, 0
    for right, down, length in re.findall(r"m(-?\d+) ?(-?\d+)h(\d+)", path):
        row, column = row + int(down), column + int(right)
        modules |= {(row, column + step) for step in range(int(length))}
        column += int(length)
    return modules


def test_a_case_without_a_witness_is_not_lost_from_the_count():
    run = samples.failing_run()
    run.causes[0].symbols = run.causes[0].scanning = 1
    assert "still reads it, and is no witness in 1 other case" in words(render(run))


def test_a_run_shows_the_verdict_then_the_coverage_then_each_cause():
    shown = words(render(samples.failing_run()))
    in_order = [
        "sample 1.2 ✕ fails",
        "3 passed 2 failed 0 known 1 skipped",
        "qr 1-40; levels L, M, Q, H; all modes",
        "the article reading",
        "Untested kanji mode",
        "Skipped no eci",
        "error stream.padding in 2 cases",
        "Actual: 2 wrong modules dotted",
        "expected 40 16 10 EC 11 actual 40 16 10 00 EC First difference: codeword 3",
        "a zero byte was added",
        "only byte mode",
        "zxing-cpp still reads both",
        "ISO/IEC 18004:2015, 7.4.9 and 7.4.10",
        "qrconform run sample --select text/one-letter",
        "warning charset.undeclared",
        "1 note",
    ]
    places = [shown.index(phrase) for phrase in in_order]
    assert places == sorted(places)


def test_a_run_shows_what_the_baseline_waives_and_why_it_stopped():
    known = samples.run([samples.case("a", "known")], [samples.cause(status="known")])
    assert "passes, with known failures" in words(render(known))
    assert "waived by the baseline error stream.padding" in words(render(known))
    shown = words(render(samples.hostile_run()))
    assert f"The run stopped early: {samples.MARKUP}" in shown
    assert "1 stale baseline entry" in shown


@pytest.mark.parametrize(
    ("expected", "actual", "marks"),
    [
        ("40 16 EC", "40 16 E0", ["EC", "E0"]),
        (r'"a\x00"', '"ab"', [r"\x00", "b"]),
        ("40 16", "40 16 EC", [" "]),
        ("x" * 5000 + "a", "x" * 5000 + "b", ["a", "b"]),
        ("same", "same", []),
        ("alone", None, []),
    ],
)
def test_the_first_difference_is_marked(expected, actual, marks):
    found = finding("request.payload", "other data", expected=expected, actual=actual)
    assert marks_on_the_card_of(msgspec.structs.replace(found, where="byte 2")) == marks


@pytest.mark.parametrize(
    ("expected", "actual", "marks"),
    [("10101", "10111", ["0", "1"]), ("at most 116 bits", "120 bits", []), ("dark", "light", [])],
)
def test_bits_are_marked_and_phrases_are_not(expected, actual, marks):
    found = finding("stream.segment", "wrong", expected=expected, actual=actual)
    assert marks_on_the_card_of(found) == marks


def marks_on_the_card_of(found):
    page = render(samples.run(causes=[samples.cause(found)]))
    return re.findall(r"<mark[^>]*>([^<]*)", page)


def test_the_grid_places_each_case_by_the_symbol_that_came_back():
    result = samples.failing_run()
    result.cases += [samples.case("b", "failed", 3, None), samples.case("c", "failed", None)]
    page = render(result)
    seen = dict(re.findall(r'title="([^":]*): (\d[^"]*)"', page))
    assert seen == {
        "1-L": "1 failed",
        "21-H": "1 failed",
        "3-?": "1 failed",
        "2-M": "1 passed",
        "M1-L": "1 passed",
        "R17x139-H": "1 passed",
    }
    assert page.count(': no symbol"') == 160 + 8 + 64 - 5
    assert "1 failed case with no version to read" in page


def test_a_path_covers_exactly_the_dark_modules():
    assert modules_of(modules_path(["0110", "0000", "1001"])) == {(0, 1), (0, 2), (2, 0), (2, 3)}


def test_an_outline_leaves_out_the_border_between_equal_neighbours():
    assert outline_path([["a", "a"]]) == "M0 0m0 0h2m-2 1h2M0 0m0 0v1m2-1v1"


def test_marks_lie_where_the_symbols_differ():
    drawing = draw(Exhibit(("110", "010"), ("010", "011")), blamed=[(0, 1)])
    assert modules_of(drawing.wrongly_dark) == {(0, 0)}
    assert modules_of(drawing.wrongly_light) == {(1, 2)}


@pytest.mark.parametrize("expected", [None, ("1",)], ids=["none", "another size"])
def test_with_nothing_to_compare_the_finding_says_what_to_mark(expected):
    drawing = draw(Exhibit(("110", "010"), expected), blamed=[(0, 1), (7, 7)])
    assert (drawing.wrong, modules_of(drawing.wrongly_dark)) == (1, {(0, 1)})
    assert drawing.expected is None


@pytest.mark.parametrize("rows", [(), ("",), ("10", "1"), ("10" * 1000,) * 2000], ids=len)
def test_what_is_no_matrix_of_a_likely_size_is_not_drawn(rows):
    page = render(samples.run(causes=[samples.cause(exhibit=Exhibit(rows))]))
    assert "stream.padding" in page
    assert "<svg" not in page


def test_a_large_symbol_gets_a_close_up_of_its_first_wrong_module():
    assert draw(samples.exhibit(1), ()).close_up is None
    assert draw(samples.exhibit(40, [(100, 176)]), ()).close_up == (157, 90, 21, 21)


def test_verified_files_are_grouped_by_cause_with_the_smallest_first():
    shown = words(render(samples.verified_files()))
    assert "1 passed 3 failed 1 unreadable" in shown
    assert shown.index("photo.jpg no grid was found") < shown.index("good.png")
    assert "error stream.padding in 2 files" in shown
    assert "still reads 1 of 2" in shown
    assert "qrconform verify 'my symbol.png'" in shown
    assert "not judged: padding" in shown


@pytest.mark.parametrize("result", [samples.hostile_run, samples.verified_files])
def test_markup_stays_text(result):
    page = render(result())
    assert "<img" not in page
    assert samples.MARKUP in words(page)


def test_control_characters_are_escaped():
    assert r"a\u202e\x00\ud800" in render(samples.run(name="a\u202e\0\ud800"))


def test_a_run_with_thousands_of_failures_stays_small():
    page = render(samples.huge_run())
    assert len(page.encode()) < 5_000_000
    assert "the first 100 of 300 causes" in page


def test_thousands_of_files_stay_small():
    exhibit = samples.exhibit(40)
    symbols = [
        samples.symbol(f"{n}.png", [samples.PADDING], text="<" * 3000, exhibit=exhibit)
        for n in range(3000)
    ]
    page = render(VerifyResult(verdict="fail", symbols=symbols))
    assert len(page.encode()) < 1_000_000
    assert "in 3000 files" in page
