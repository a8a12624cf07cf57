"""`--reader` from the command line and from pytest, as a maintainer uses it."""

import base64
import json
import re
import shlex
from pathlib import Path

import pytest
import zxingcpp
from PIL import Image

from broken_readers import ReturnsACString
from qrconform.errors import CannotJudgeError
from qrconform.testing import assert_conforms
from runs import faults, result_of
from staged_reader import StagedReader

SUPPORT = Path(__file__).parents[2] / "support"
CAPACITY = "--suite", "quick", "--select", "capacity/[45]-?/check"


@pytest.fixture
def reader(folder):
    folder(
        "mine.py",
        f"""
        import os, sys, time
        sys.path.insert(0, {str(SUPPORT)!r})
        from broken_readers import LongBlocksMisdealt, StagedReader

        short = LongBlocksMisdealt().of_pixels()

        def unless_invalid(matrix, mishap):
            try:
                return StagedReader().read(matrix)
            except ValueError:
                return mishap()

        def dies(matrix): return unless_invalid(matrix, lambda: os._exit(9))
        def hangs(matrix): return unless_invalid(matrix, lambda: time.sleep(60))
        def babbles(matrix): return unless_invalid(matrix, lambda: 3.5)
        """,
    )


def test_every_report_gives_the_picture_and_again_really_fails(qrconform, reader):
    outputs = [word for end in ("html", "xml", "md", "json") for word in ("-o", f"r.{end}")]
    done = qrconform(
        "run", "--reader", "mine.py:short", *CAPACITY, "--save-pictures", "p", *outputs
    )
    assert done.returncode == 1
    (picture,) = Path("p").iterdir()
    diagnosis = "block 2 of 5-Q corrects 8 of 9; its last data codeword is misread"
    for report in done.stdout, *(Path(f"r.{end}").read_text() for end in ("xml", "md", "json")):
        assert diagnosis in report
        assert picture.name in report
    page = Path("r.html").read_text(encoding="utf-8")
    assert "the misread codewords dotted" in page
    embedded = re.search('href="data:image/png;base64,([^"]+)" download', page)[1]
    assert base64.b64decode(embedded) == picture.read_bytes()
    assert zxingcpp.read_barcode(Image.open(picture)).extra["UEC"] == 0

    again = qrconform(*shlex.split(re.search("again: qrconform (.*)", done.stdout)[1]))
    assert (again.returncode, diagnosis in again.stdout) == (1, True)


def test_a_baseline_waives_a_known_fault(qrconform, reader):
    command = "run", "--reader", "mine.py:short", *CAPACITY, "--baseline", "known.yaml"
    qrconform(*command, "--update-baseline")
    assert "reader.correction" in Path("known.yaml").read_text()
    done = qrconform(*command)
    assert (done.returncode, "1 passed, 0 failed, 1 known" in done.stdout) == (0, True)


@pytest.mark.parametrize(
    ("name", "rule"),
    [
        ("dies", "crashed"),
        ("babbles", "output"),
        pytest.param("hangs", "timeout", marks=pytest.mark.slow),
    ],
)
def test_an_invalid_symbol_must_be_refused_in_good_order(reader, name, rule):
    options = {"reader": True, "suite": "quick", "timeout": 5 if name == "hangs" else 60}
    result = result_of(f"mine.py:{name}", "invalid/byte-count", "text/hello", **options)
    assert set(faults(result)) == {(f"reader.{rule}", "invalid")}
    assert result.summary.passed == 1


def test_shards_share_out_the_cases():
    read, options = StagedReader().of_matrix(), {"reader": True, "suite": "quick"}
    shards = [result_of(read, "text/*", shard=f"{n}/2", **options).cases for n in (1, 2)]
    whole = result_of(read, "text/*", **options).cases
    assert sorted(c.id for shard in shards for c in shard) == sorted(c.id for c in whole)


def test_a_reader_that_reads_nothing_is_a_wiring_mistake():
    with pytest.raises(CannotJudgeError, match="failed the smoke test"):
        result_of(lambda matrix: None, reader=True, suite="quick")


def test_assert_conforms_takes_a_reader():
    options = {"reader": True, "suite": "quick", "select": "byte/*"}
    assert_conforms(StagedReader().of_pixels(), **options)
    with pytest.raises(AssertionError, match="the data ends at its first NUL"):
        assert_conforms(ReturnsACString().of_matrix(), **options)


def test_conformance_tests_takes_a_reader(pytester):
    pytester.makepyfile(
        """
        from broken_readers import ReturnsACString
        from qrconform.testing import conformance_tests

        test_reader = conformance_tests(
            ReturnsACString().of_matrix(), reader=True, suite="quick",
            select=["byte/nul-inside", "text/hello", "turned/90/2"],
        )
        """
    )
    pytester.runpytest_inprocess().assert_outcomes(passed=1, failed=1, skipped=1)


def test_exported_pictures_hold_what_the_index_says(qrconform, folder):
    folder("own.yaml", "{reader: true, cases: [{id: ../Up, text: a}, {id: /up, text: b}]}")
    chosen = "*p", "one-error/1-M/last", "turned/90/2", "invalid/byte-count", "text/latin-1"
    selection = [word for each in chosen for word in ("--select", each)]
    command = "cases", "--reader", "--suite", "quick", "--vectors", "own.yaml", *selection
    assert qrconform(*command, "--export", "out").returncode == 0
    cases = json.loads(Path("out/expected.json").read_bytes())["cases"]
    named = [name for case in cases for name in (case["file"], case["twin"]) if name]
    assert sorted([*named, "expected.json"]) == sorted(path.name for path in Path("out").iterdir())
    assert len({name.lower() for name in named}) == len(cases) + 1
    for case in cases:
        for name in filter(None, (case["file"], case["twin"])):
            found = zxingcpp.read_barcode(Image.open(Path("out", name)))
            assert (found and found.bytes.hex()) == case["data"]
    listed = [
        json.loads(line) for line in qrconform(*command, "--format", "json").stdout.splitlines()
    ]
    assert [case["data"] for case in listed] == [case["data"] for case in cases]


def test_only_cases_for_readers_can_be_exported(qrconform):
    done = qrconform("cases", "--export", "out")
    assert (done.returncode, "needs --reader" in done.stderr) == (2, True)
