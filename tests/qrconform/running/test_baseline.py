"""A baseline, as a project would live with one."""

import json
from pathlib import Path

import pytest

from qrconform.errors import CannotJudgeError
from qrconform.running.baseline import Baseline
from symbols import report_of

ENCODER = """
    import os, qrreference
    def encode(text, level):
        rows = list(qrreference.encode(text, level).rows)
        if text in os.environ["BROKEN"].split():
            rows[3] = "1110" + rows[3][4:]
        return rows
"""
RUN = (
    "run",
    "mine.py:encode",
    "--suite",
    "quick",
    "--select",
    "text/one-*",
    "--baseline",
    "known.yaml",
)


@pytest.fixture(autouse=True)
def encoder(folder):
    folder("mine.py", ENCODER)


def test_green_then_red_for_a_new_fault_and_for_a_fixed_one(qrconform):
    assert "--update-baseline writes it" in qrconform(*RUN, BROKEN="a").stderr
    assert qrconform(*RUN, "--update-baseline", BROKEN="a").returncode == 0
    report = report_of(qrconform(*RUN, "--format", "json", BROKEN="a"))
    assert report["summary"] == {"passed": 2, "failed": 0, "known": 1, "skipped": 0}

    for broken, said in (
        ("a 1", "smallest: text/one-digit"),
        ("", "pattern.finder  text/one-letter"),
    ):
        done = qrconform(*RUN, BROKEN=broken)
        assert done.returncode == 1
        assert said in done.stdout
        assert "--baseline known.yaml --update-baseline" in done.stdout

    assert qrconform(*RUN, "--update-baseline", BROKEN="").returncode == 0
    assert Baseline.read(Path("known.yaml")).entries == []


def test_an_entry_waives_only_its_rule(qrconform, folder):
    folder("known.yaml", "known: [{rule: stream.padding, cases: '*'}]")
    report = report_of(qrconform(*RUN, "--format", "json", BROKEN="a"))
    assert (report["summary"]["failed"], report["stale"]) == (1, [])


def test_a_glob_is_stale_only_when_all_its_cases_ran(qrconform, folder):
    folder("known.yaml", "known: [{rule: 'pattern.*', cases: ['text/one-*']}]")
    assert [qrconform(*RUN, "--shard", f"{n}/2", BROKEN="a").returncode for n in (1, 2)] == [0, 0]
    assert qrconform(*RUN, BROKEN="").returncode == 1
    folder("known.yaml", "suite: standard\nknown: [{rule: 'pattern.*', cases: ['text/one-*']}]")
    assert qrconform(*RUN, BROKEN="").returncode == 0


def test_an_update_keeps_comments_reasons_and_what_did_not_run(qrconform, folder):
    folder(
        "known.yaml",
        """
        # Reviewed for 2.0
        known:
          - rule: pattern.finder  # our oldest bug
            reason: "ticket #12: it's the logo"
            cases: [text/one-letter, text/one-capital, text/url]
        """,
    )
    qrconform(*RUN, "--update-baseline", BROKEN="a 1")
    assert (
        Path("known.yaml")
        .read_text()
        .startswith("# Reviewed for 2.0\n# our oldest bug\nformat: 1\n")
    )
    assert [(e.reason, e.cases) for e in Baseline.read(Path("known.yaml")).entries] == [
        ("ticket #12: it's the logo", ["text/one-letter", "text/url"]),
        (None, ["text/one-digit"]),
    ]


def test_a_json_baseline_stays_json(qrconform):
    qrconform(*RUN[:-1], "known.json", "--update-baseline", BROKEN="a")
    assert json.loads(Path("known.json").read_text())["known"] == [
        {"rule": "pattern.finder", "cases": ["text/one-letter"]}
    ]
    assert qrconform(*RUN[:-1], "known.json", BROKEN="a").returncode == 0


@pytest.mark.slow
def test_warnings_enter_the_baseline_of_a_strict_run(qrconform):
    run = "run", "qrcode", "--select", "text/script/cyrillic"
    assert [qrconform(*run, *more).returncode for more in ([], ["--strict"])] == [0, 1]
    qrconform(*run, "--strict", "--baseline", "known.yaml", "--update-baseline")
    assert [
        qrconform(*run, "--baseline", "known.yaml", *more).returncode for more in ([], ["--strict"])
    ] == [0, 0]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("known: [{rule: stream.paddin, cases: [a]}]", "line 1: entry 1: field `rule`"),
        ("known:\n  - cases: [a]", "line 2: entry 1: .*`rule`"),
        ("known: [{rule: stream.padding, case: a}]", "unknown field `case`"),
        ("format: 2\nknown: []", "formats up to 1"),
        ("- a", "field `known`"),
        ("known: [", "line 2"),
    ],
)
def test_a_bad_baseline_is_named_and_left_alone(content, said, qrconform, folder):
    with pytest.raises(CannotJudgeError, match=f"known.yaml: .*{said}"):
        Baseline.read(Path(folder("known.yaml", content)))
    assert qrconform(*RUN, "--update-baseline", BROKEN="a").returncode == 2
    assert Path("known.yaml").read_text() == content
