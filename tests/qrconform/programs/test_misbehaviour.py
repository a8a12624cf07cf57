"""Whatever an encoder does, the run goes on, the case gets its rule, and nothing is left behind."""

import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import misbehaving
import qrreference
from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError
from qrconform.programs.target import named_target
from qrconform.running.runner import MOST_TIMEOUTS_IN_A_ROW, run

ADAPTER = """
    import json, os, sys, time, qrreference
    for line in sys.stdin:
        request = json.loads(line)
        if request["op"] == "hello":
            print(json.dumps({"protocol": 1, "accepts": ["level"]}), flush=True)
            continue
        reply = {"id": request["id"], "matrix": qrreference.encode(request["text"]).rows}
        if request["text"] == "1":
            %s
        print(json.dumps(reply), flush=True)
"""
PROGRAM = """
    import os, sys, time
    text = sys.stdin.read()
    if text == "1":
        %s
    print("\\n".join(%r[text]))
"""
ROWS = {text: qrreference.encode(text).rows for text in ("HELLO", "a", "1", "A")}


def outcome(**options):
    """The errors of the three one-character cases, of which "1" is the second."""
    options = {"suite": "quick", "select": "text/one-*", "timeout": 30, "jobs": 1, **options}
    settings = settings_from(options)
    result = run(named_target(settings), settings)
    assert [case.id for case in result.cases] == [
        "text/one-letter",
        "text/one-digit",
        "text/one-capital",
    ]
    assert result.cases[0].outcome == result.cases[2].outcome == "passed"
    return [found.rule for found in result.cases[1].findings if found.severity == "error"]


def patience(rules, action=""):
    """A short time limit only where it must run out, so that a busy machine fails no test."""
    return 2 if rules == ["encoder.timeout"] or "'oops'" in action else 30


def function(name):
    return f"{misbehaving.__file__}:{name}"


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("chatty", []),
        ("hangs", ["encoder.timeout"]),
        pytest.param("floods", ["encoder.timeout"], marks=pytest.mark.slow),
        ("exits", ["encoder.crashed"]),
        ("segfaults", ["encoder.crashed"]),
        ("wraps_a_crash", ["encoder.crashed"]),
        ("wraps_a_refusal", ["encoder.refused"]),
        ("returns_none", ["encoder.output"]),
        ("returns_prose", ["encoder.output"]),
        ("returns_ragged_rows", ["encoder.output"]),
        ("returns_a_broken_png", ["encoder.output"]),
        ("raises", ["encoder.refused"]),
        ("not_implemented", ["encoder.refused"]),
    ],
)
def test_a_function(name, rules):
    assert outcome(encoder=function(name), timeout=patience(rules)) == rules


@pytest.mark.parametrize(
    ("action", "rules"),
    [
        ("print('debug', line, request, '{\"level\": \"info\"}', sep='\\n')", []),
        ("print('no newline', end='')", []),
        ("reply.update(request)", []),
        ("time.sleep(600)", ["encoder.timeout"]),
        ("sys.exit(0)", ["encoder.crashed"]),
        ("os.close(1); time.sleep(600)", ["encoder.crashed"]),
        ("while True: print('x' * 9999)", ["encoder.output"]),
        ("while True: print('x' * 9999, end='')", ["encoder.output"]),
        ("print('oops', flush=True); continue", ["encoder.output"]),
        ('print(\'{"id": 3, "matrix": [\', flush=True); continue', ["encoder.output"]),
        ("print('{\"id\":' + '[' * 99999, flush=True); continue", ["encoder.output"]),
        ("reply['id'] = 0", ["encoder.output"]),
        ("del reply['matrix']", ["encoder.output"]),
        ("reply['refused'] = 'both'", ["encoder.output"]),
        ("reply['matrix'] = 7", ["encoder.output"]),
        ("reply['penalties'] = 'low'", ["encoder.output"]),
        ("reply = {'id': reply['id'], 'image': '!!'}", ["encoder.output"]),
        ("reply = {'id': reply['id'], 'refused': '\\ud800'}", ["encoder.refused"]),
    ],
)
def test_an_adapter(action, rules, folder):
    adapter = f"{sys.executable} {folder('adapter.py', ADAPTER % action)}"
    assert outcome(adapter=adapter, timeout=patience(rules, action)) == rules


@pytest.mark.parametrize(
    ("action", "rules"),
    [
        ("print('working', file=sys.stderr)", []),
        ("sys.exit(3)", ["encoder.refused"]),
        ("os.abort()", ["encoder.crashed"]),
        ("sys.exit(139)", ["encoder.crashed"]),
        ("sys.exit(255)", ["encoder.refused"]),
        ("time.sleep(600)", ["encoder.timeout"]),
        ("os.close(1); time.sleep(600)", ["encoder.timeout"]),
        ("sys.exit(0)", ["encoder.output"]),
        ("while True: print('x' * 9999)", ["encoder.output"]),
    ],
)
def test_a_command(action, rules, folder):
    command = f"{sys.executable} -S {folder('program.py', PROGRAM % (action, ROWS))}"
    assert outcome(command=command, timeout=patience(rules)) == rules


def survivors():
    def is_alive(path):
        status = Path("/proc", path.stem, "status")
        try:
            return "zombie" not in status.read_text()
        except OSError:
            return False

    started = list(Path().glob("*.pid"))
    assert len(started) >= 3  # A failure is tried again in a new process.
    deadline = time.monotonic() + 10
    while any(map(is_alive, started)) and time.monotonic() < deadline:
        time.sleep(0.05)
    return list(filter(is_alive, started))


only_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")


@only_linux
@pytest.mark.parametrize(
    ("name", "rules"), [("leaves_children", []), ("leaves_children_and_dies", ["encoder.crashed"])]
)
def test_no_child_outlives_the_run(name, rules, folder):
    assert outcome(encoder=function(name)) == rules
    assert survivors() == []


@only_linux
@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGTERM])
def test_no_child_outlives_an_interrupted_run(interruption, folder):
    arguments = [
        "run",
        function("leaves_children_and_hangs"),
        "--select",
        "text/one-digit",
        "--timeout",
        "99",
    ]
    # A shell starts its background jobs with SIGINT ignored, and they pass that on.
    start = (
        "import signal, qrconform.cli as c; signal.signal(2, signal.default_int_handler); c.main()"
    )
    with subprocess.Popen(
        [sys.executable, "-c", start, *arguments], stderr=subprocess.PIPE
    ) as harness:
        while len(list(Path().glob("*.pid"))) < 3 and harness.poll() is None:
            time.sleep(0.05)
        harness.send_signal(interruption)
        assert (harness.stderr.read(), harness.wait()) == (b"qrconform: interrupted\n", 130)
    assert survivors() == []


@pytest.mark.slow
def test_an_encoder_that_hangs_on_everything_ends_the_run_early():
    settings = settings_from({"encoder": function("hangs_on_all"), "timeout": 0.3, "jobs": 4})
    with pytest.raises(CannotJudgeError, match=r"smoke test.*no answer in 0\.3 s"):
        run(named_target(settings), settings)

    settings = settings_from(
        {"encoder": function("hangs_after_the_smoke_test"), "timeout": 0.5, "jobs": 4}
    )
    result = run(named_target(settings), settings)
    assert (result.verdict, result.summary.failed) == ("fail", MOST_TIMEOUTS_IN_A_ROW)
    assert "ended early" in result.stopped
