"""What only a whole run shows: too many misses, a lost feature, and what failing costs."""

import signal
import subprocess
import sys
import zlib
from pathlib import Path
from xml.etree import ElementTree

import pytest

import broken_readers
from broken_readers import refuse_if
from qrconform.cases.selection import all_cases, select
from qrconform.config import settings_from
from qrconform.programs.target import function_target, role_in
from qrconform.reports import junit, text
from qrconform.running import runner
from qrconform.running.session import started
from runs import faults, result_of
from staged_reader import StagedReader

TWO_HUNDRED = "everyday/[12]??"


def run(reader, *cases, **options):
    return result_of(reader.of_pixels(), *cases, reader=True, **options)


def update_baseline(reader, *cases):
    settings = settings_from({"reader": True, "select": cases, "baseline": "known.yaml"})
    target = function_target(reader.of_pixels(), role_in(settings))
    assert runner.run(target, settings, update_baseline=True).verdict == "pass"


class Misses(StagedReader):
    def __init__(self, one_in):
        self.one_in = one_in

    def read(self, rows):
        refuse_if(zlib.crc32("".join(rows).encode()) % self.one_in == 0)
        return super().read(rows)


class NoMirror(StagedReader):
    def tries(self, turns):
        return turns < 4


def test_too_many_misses_fail_the_run_until_a_baseline_accepts_them(folder):
    result = run(Misses(7), TWO_HUNDRED)
    assert (result.verdict, list(faults(result))) == ("fail", [("reader.missed", "too-often")])
    missed = result.summary.skipped
    assert text.render(result).endswith(f"; {missed} of 200 clean symbols missed\n")
    assert ElementTree.fromstring(junit.render(result)).get("failures") == "1"

    update_baseline(Misses(7), TWO_HUNDRED)
    assert "run/too-often" in Path("known.yaml").read_text("utf-8")
    assert run(Misses(7), TWO_HUNDRED, baseline="known.yaml").verdict == "pass"


@pytest.mark.parametrize(("one_in", "cases"), [(20, TWO_HUNDRED), (7, "everyday/1?")])
def test_a_few_misses_are_counted_and_never_pass(one_in, cases):
    result = run(Misses(one_in), cases)
    assert result.verdict == "pass"
    assert result.misses[0] == result.summary.skipped > 0


def test_too_many_misses_fail_under_pytest_even_if_other_workers_ran_the_cases(pytester):
    pytester.makepyfile(
        f"""
        import zlib
        from staged_reader import StagedReader
        from qrconform.testing import conformance_tests

        class Misses(StagedReader):
            def read(self, rows):
                return super().read(rows) if zlib.crc32("".join(rows).encode()) % 7 else None

        test_reader = conformance_tests(Misses().of_pixels(), reader=True, select=["{TWO_HUNDRED}"])
        """
    )
    outcome = pytester.runpytest_inprocess("-k", "often")
    outcome.assert_outcomes(failed=1)
    outcome.stdout.fnmatch_lines(["*of 200 clean symbols at no scale*"])


def test_a_feature_that_the_baseline_records_must_not_be_lost(folder):
    cases = "mirrored/0/2", "text/hello"
    folder("known.yaml", "format: 1\nknown: []\n")
    assert run(NoMirror(), *cases, baseline="known.yaml").verdict == "pass"

    update_baseline(StagedReader(), *cases)
    update_baseline(StagedReader(), "text/hello")
    assert "features: [mirrored]" in Path("known.yaml").read_text("utf-8")
    result = run(NoMirror(), *cases, baseline="known.yaml")
    assert list(faults(result)) == [("reader.missed", "lacks-mirrored")]
    assert "--require" not in result.update_baseline

    folder("all.yaml", "features: [mirrored]\nknown: [{rule: reader.missed, cases: '*'}]\n")
    result = run(NoMirror(), *cases, baseline="all.yaml")
    assert (result.verdict, result.lost_features) == ("fail", ["mirrored"])

    update_baseline(NoMirror(), *cases)
    assert "mirrored" not in Path("known.yaml").read_text("utf-8")


class UpToVersion3(StagedReader):
    def check_version(self, modules):
        refuse_if(self.version.number > 3)


class NoBytes(StagedReader):
    def reply(self, segments):
        refuse_if(broken_readers.headers(segments, "byte"))
        return super().reply(segments)


@pytest.mark.parametrize(
    ("reader", "cause"),
    [
        (UpToVersion3, "version"),
        (NoBytes, "byte-mode"),
        (broken_readers.Mask4Transposed, "mask"),
        (broken_readers.HoldsAHundredBytes, "data"),
        (broken_readers.AtMostFiveErrors, "codewords"),
    ],
)
def test_a_cause_is_established_once_and_holds_for_a_case_alone(reader, cause):
    def attempt(*cases):
        """The pixels that were shown, and the causes of each case."""
        shown, find = [], reader().find
        settings = settings_from({"reader": True, "select": cases})
        read = lambda pixels: shown.append(len(pixels.grey)) or find(pixels)  # noqa: E731
        with started(function_target(read, role_in(settings)), settings) as session:
            trials = {c.id: session.attempt(c) for c in select(all_cases(settings), settings)}
        return sum(shown), {i: [f.cause for f in t.findings] for i, t in trials.items()}

    pixels, causes = attempt("pair/1[2-5]-*", "capacity/1[2-5]-*/data")
    failed = [case_id for case_id in causes if causes[case_id]]
    assert {each for case_id in failed for each in causes[case_id]} == {cause}
    # A sound reader is shown each symbol once. Tracing one refusal afresh takes 17 times that.
    once = 8 * sum((4 * (17 + 4 * version + 8)) ** 2 for version in range(12, 16))
    assert pixels < 6 * once
    assert attempt(failed[-1])[1] == {failed[-1]: [cause]}


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a POSIX signal")
def test_an_interrupted_run_says_the_causes_so_far_and_writes_no_report(folder):
    reader = """
        import os, signal, time
        from qrconform.builtin.readers import with_reference
        def read(pixels):
            reply = with_reference.read(pixels)
            if reply.get("text", "").startswith("https"):
                os.kill(int(open("pid").read()), signal.SIGINT)
                time.sleep(60)
            return reply | {"data": b"wrong"}
    """
    folder("mine.py", reader)
    arguments = "run --reader mine.py:read --suite quick --select text/* -j 1 -o report.html"
    with subprocess.Popen(
        [sys.executable, "-m", "qrconform", *arguments.split()],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as process:
        folder("pid", str(process.pid))
        said, errors = process.communicate(timeout=120)
    assert (process.returncode, said, Path("report.html").exists()) == (130, "", False)
    assert "smallest: text/hello" in errors and errors.endswith("qrconform: interrupted\n")
