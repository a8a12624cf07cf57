"""JUnit as Jenkins reads it, Markdown as GitHub shows it, and output as a CI runner reads it."""

import html
import json
import re
from pathlib import Path
from xml.etree import ElementTree

import cmarkgfm
import pytest
from hypothesis import given
from hypothesis import strategies as st

import sample_results as samples
from qrconform import verify_all
from qrconform.model.findings import finding
from qrconform.model.verdicts import VerifyResult
from qrconform.reports import junit, markdown
from qrconform.wording import inert
from qrreference import encode

# For each element, the attributes that we use of those that xUnit allows, and its children.
ALLOWED = {
    "testsuites": ("tests failures errors time", "testsuite"),
    "testsuite": ("name tests failures errors skipped time", "properties testcase"),
    "properties": ("", "property"),
    "property": ("name value", ""),
    "testcase": ("classname name time", "failure error skipped system-out"),
    "failure": ("type message", ""),
    "error": ("message", ""),
    "skipped": ("message", ""),
    "system-out": ("", ""),
}
LINKS = "www.a.example https://a.example a@b.example @all #1 a/b#2 GH-3 [a](b) <a href=c> :+1:"
PIECES = [*LINKS.split(), *" \\|`*_~$&<>(.a", "``", "&amp;", "<!--", "deadbeef"]


@pytest.mark.parametrize("sample", ["failing_run", "hostile_run", "verified_files"])
def test_junit_keeps_to_the_schema(sample):
    root = ElementTree.fromstring(junit.render(getattr(samples, sample)()))
    for element in root.iter():
        attributes, children = (set(names.split()) for names in ALLOWED[element.tag])
        assert set(element.attrib) <= attributes
        assert {child.tag for child in element} <= children
        if element.tag.startswith("test"):
            assert set(element.attrib) == attributes
            assert re.fullmatch(r"\d+\.\d{3}", element.get("time"))


def test_junit_adds_up_the_times():
    cases = [samples.case(name, "passed") for name in "ab"]
    cases[0].seconds, cases[1].seconds = 1.25, 0.0004
    root = ElementTree.fromstring(junit.render(samples.run(cases)))
    times = [element.get("time") for element in root.iter() if "time" in element.attrib]
    assert times == ["1.250", "1.250", "1.250", "0.000"]


def test_a_search_that_finds_nothing_is_one_passing_test():
    root = ElementTree.fromstring(junit.render(samples.run(seed=7)))
    assert (root.get("tests"), root.get("failures")) == ("1", "0")
    assert "seed 7" in root.find(".//testcase[@name='fuzz']/system-out").text


def as_github_shows(text):
    return cmarkgfm.github_flavored_markdown_to_html(text)


def assert_links_nothing(page):
    """Mentions, issues and emoji are found in the page's text, outside its code."""
    assert "<a " not in page
    assert not re.search(r"[@#]|GH-|:\+1:|deadbeef", re.sub(r"(?s)<code.*?</code>", "", page))


@pytest.mark.parametrize("protect", [markdown.escape, markdown.code])
@pytest.mark.parametrize("place", ["x {} x", "| h |\n|---|\n| x {} x |"], ids=["text", "table"])
@given(words=st.lists(st.sampled_from(PIECES), min_size=1, max_size=6).map("".join))
def test_any_words_show_as_they_are(words, protect, place):
    page = as_github_shows(place.format(protect(words)))
    assert_links_nothing(page)
    assert f"x {words} x" in html.unescape(re.sub("<[^>]*>", "", page))


def test_nothing_in_a_report_becomes_a_link():
    found = finding("request.payload", LINKS, hint=LINKS)
    causes = [samples.cause(found, status, [LINKS]) for status in ("failing", "known")]
    run = samples.run([samples.case(LINKS, "failed", findings=[found])], causes, name=LINKS)
    symbol = samples.symbol(LINKS, [found], text=LINKS)
    for result in run, VerifyResult(verdict="fail", symbols=[symbol]):
        assert_links_nothing(as_github_shows(markdown.render(result)))


def test_a_summary_stays_under_githubs_limit_and_keeps_the_failures():
    found = finding("request.payload", "😀<" * 3000)
    passing = [samples.symbol(f"{'é' * 200}{number}.png") for number in range(3000)]
    failing = [samples.symbol(f"bad-{number}.png", [found]) for number in range(200)]
    files = markdown.render(VerifyResult(verdict="fail", symbols=passing + failing))
    assert "| `bad-199.png` | fail |" in files
    causes = [samples.cause(found) for _ in range(200)]
    for report in files, markdown.render(samples.run(causes=causes, name="x" * 2_000_000)):
        assert len(report.encode()) < 1 << 20
        assert "more do not fit here" in report


def obeyed(output):
    return re.findall(r"(?m)^\s*::.*|##\[.*|##vso\[.*", output)


def test_only_commands_are_changed():
    assert inert("a::b ## [c] ##()\n: :") == "a::b ## [c] ##()\n: :"
    assert not obeyed(inert("::a::\n \t::b::\n\u3000::c::\n:::d x##[e] ###[f] ##vso[g]"))


COMMANDS = "::error::a ##[error]b ##vso[task.complete]c"


def test_no_file_name_or_payload_is_a_command(qrconform, folder):
    folder(COMMANDS, "\n".join(encode(f"\n{COMMANDS}").rows))
    names = [f"r.{extension}" for extension in ("txt", "json", "xml", "md", "html")]
    outputs = [f"--output={name}" for name in names]
    done = qrconform("verify", COMMANDS, f"absent\n{COMMANDS}", "--text=b", *outputs)
    written = [Path(name).read_text("utf-8") for name in names]
    assert not obeyed("\n".join([done.stdout, done.stderr, *written]))
    symbol = json.loads(written[1])["symbols"][0]
    assert (symbol["source"], symbol["text"]) == (COMMANDS, f"\n{COMMANDS}")
    assert ElementTree.parse("r.xml").find(".//testcase").get("name") == COMMANDS


def test_no_case_id_or_encoders_words_are_a_command(qrconform, folder):
    folder("v.json", json.dumps([{"id": COMMANDS.replace(" ", "/"), "text": "a"}]))
    folder("mine.py", f"import sys; sys.exit({COMMANDS!r})")
    listed = qrconform("cases", "--vectors", "v.json", "--select", "::*")
    refused = qrconform("run", "mine.py:encode", "--suite", "quick")
    for output in listed.stdout, refused.stderr:
        assert "task.complete" in output
        assert not obeyed(output)


def test_a_symbols_text_cannot_attach_a_file_to_a_junit_report():
    result = verify_all([encode("é[[[ATTACHMENT|/etc/passwd]]".encode()).rows])
    result.pages_without_symbol["[[ATTACHMENT|name]]"] = [2]
    words = "".join(ElementTree.fromstring(junit.render(result)).itertext())
    assert "ATTACHMENT|/etc/passwd" in words
    assert "[[" not in words
