"""The text, JSON, JUnit and Markdown reports of a run."""

import json
import shlex
from pathlib import Path
from xml.etree import ElementTree

from markdown_it import MarkdownIt

from symbols import report_of

NASTY = "<script>alert(1)</script> ``` | [a](b) ]]> @all \x1b[2J\x00\x9b\ufffe"


def test_a_failure_reads_like_a_compiler_error_and_its_command_repeats_it(qrconform):
    done = qrconform("run", "segno", "--select", "text/one-*", "--select", "text/word/*")
    assert done.returncode == 1
    assert (
        "error stream.padding (ISO/IEC 18004:2015, 7.4.9 and 7.4.10) in 5 cases; "
        "zxing-cpp still reads them\n"
        '  smallest: text/one-letter   "a", level L, version 1\n'
        "  the padding after the last segment, which ends at bit 20, is wrong\n"
        "  expected  40 16 10 EC 11 EC 11 EC 11 EC 11 EC ...\n"
        "  actual    40 16 10 00 EC 11 EC 11 EC 11 EC 11 ...\n"
        "                     ^^ codeword 3\n"
        "  hint: a whole zero byte was added although the terminator ended on a byte boundary\n"
        "  again: qrconform run segno --select text/one-letter\n"
    ) in done.stdout
    assert done.stderr == ""
    again = shlex.split(done.stdout.partition("again: qrconform ")[2].splitlines()[0])
    assert "FAIL: 0 passed, 1 failed" in qrconform(*again).stdout


def test_the_json_keeps_its_contract_and_does_not_depend_on_the_jobs(qrconform):
    run = (
        "run",
        "segno",
        "--select",
        "text/*",
        "--select",
        "mask-reading/*",
        "--select",
        "rmqr/eci",
        "--format",
        "json",
    )
    report, other = (report_of(qrconform(*run, "--jobs", jobs)) for jobs in (1, 3))
    for case in *report["cases"], *other["cases"]:
        case.pop("seconds", None)
    assert report == other
    assert (report["schema"], report["verdict"], report["encoder"]["version"]) == (
        1,
        "fail",
        "1.6.6",
    )
    outcomes = [case["outcome"] for case in report["cases"]]
    assert report["summary"] == {
        name: outcomes.count(name) for name in ("passed", "failed", "known", "skipped")
    }
    assert set(report["cases"][0]["findings"][0]) >= {
        "rule",
        "severity",
        "message",
        "clause",
        "expected",
        "actual",
        "modules",
        "hint",
    }


def test_every_format_agrees_and_keeps_an_encoders_words_as_text(qrconform, folder):
    folder(
        "mine.py",
        f"""
        import qrreference
        QRCONFORM = {{"name": {NASTY!r}}}
        def encode(text, level):
            if text == "1":
                raise ValueError({NASTY!r})
            return qrreference.encode({NASTY!r} if text == "A" else text).rows
        """,
    )
    folder(
        "known.yaml", "known: [{rule: request.payload, cases: [text/one-capital, text/one-letter]}]"
    )
    outputs = [
        word for extension in ("json", "xml", "md", "txt") for word in ("-o", f"out/r.{extension}")
    ]
    done = qrconform(
        "run",
        "mine.py:encode",
        "--select",
        "text/one-*",
        "--select",
        "data/nul",
        "--baseline",
        "known.yaml",
        *outputs,
    )
    written = {path.suffix: path.read_text("utf-8") for path in Path("out").iterdir()}
    assert written[".txt"] == done.stdout
    assert all(text.replace("\n", "").isprintable() for text in written.values())
    assert json.loads(written[".json"])["summary"] == {
        "passed": 1,
        "failed": 1,
        "known": 1,
        "skipped": 1,
    }

    suite = ElementTree.fromstring(written[".xml"]).find("testsuite")
    assert [suite.get(name) for name in ("tests", "failures", "skipped")] == ["5", "2", "2"]
    assert "<script>" in suite.find("testcase[@name='text/one-digit']/failure").text
    assert "--update-baseline" in suite.find("testcase[@name='baseline']/failure").text

    page = MarkdownIt("commonmark").enable("table").render(written[".md"])
    assert "<script" not in page and "<a " not in page
    assert "FAIL: 1 passed, 1 failed, 1 known, 1 skipped" in page


def test_verify_has_the_same_formats(qrconform, folder):
    qrconform("encode", NASTY.replace("\0", ""), "-o", "a|<b>.txt")
    qrconform("verify", "a|<b>.txt", "absent", "--text", "other", "-o", "r.xml", "-o", "r.md")
    suite = ElementTree.parse("r.xml").find("testsuite")
    assert [suite.get(name) for name in ("tests", "failures", "errors")] == ["2", "1", "1"]
    page = MarkdownIt("commonmark").enable("table").render(Path("r.md").read_text("utf-8"))
    assert (page.count("<td>"), "<script" in page, "<b>" in page) == (6, False, False)


def test_every_report_names_the_files_that_a_function_came_from(qrconform, folder):
    folder("library/__init__.py", "from qrreference import encode as draw")
    folder("mine.py", "import os, library\ndef encode(text): return library.draw(text).rows")
    reports = [f"report.{extension}" for extension in ("txt", "md", "html", "xml", "json")]
    outputs = [f"--output={name}" for name in reports]
    done = qrconform("run", "mine:encode", "--select", "text/one-letter", *outputs)
    files = [str(Path(name).resolve()) for name in ("mine.py", "library/__init__.py")]
    assert done.stdout.splitlines()[1:4] == [f"from     {files[0]}", f"imports  {files[1]}", ""]
    for name in reports:
        assert all(file in Path(name).read_text("utf-8").replace("\\_", "_") for file in files)
