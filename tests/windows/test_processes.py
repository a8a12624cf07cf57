"""On Windows too, a run ends, a death is a crash, and no process is left."""

import contextlib
import json
import signal
import time
from pathlib import Path

import pytest

import windows

pytestmark = pytest.mark.windows

ENCODER = """
    import os, pathlib, subprocess, sys, time, qrreference

    def leave_a_child():
        # It has a group of its own, and the folder in its arguments for the test to find it by.
        program = "import pathlib, time; pathlib.Path('started').touch(); time.sleep(600)"
        flags = subprocess.DETACHED_PROCESS | subprocess.CREATE_NEW_PROCESS_GROUP
        command = [sys.executable, "-c", program, pathlib.Path.cwd().name]
        subprocess.Popen(command, creationflags=flags, stdin=-1, stdout=-1, stderr=-1)
        while not os.path.exists("started"):
            time.sleep(0.05)

    def encode(text):
        if text == "1":
            %s
        return qrreference.encode(text).rows

    if __name__ == "__main__":
        print("\\n".join(encode(sys.stdin.read())))
"""
FUNCTION, COMMAND = ["mine.py:encode"], ["--command", "python mine.py"]
THREE_CASES = "--suite", "quick", "--select", "text/one-*"


def children():
    """Linux sees each Windows process as one of its own."""
    found = []
    for arguments in Path("/proc").glob("[0-9]*/cmdline"):
        with contextlib.suppress(OSError):
            line = arguments.read_bytes()
            if b"time.sleep(600)" in line and Path.cwd().name.encode() in line:
                found.append(line)
    return found


def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


@pytest.mark.parametrize(
    ("program", "action", "rules"),
    [
        (FUNCTION, "leave_a_child()", []),
        (COMMAND, "leave_a_child()", []),
        (FUNCTION, "leave_a_child(); time.sleep(600)", ["encoder.timeout"]),
        (FUNCTION, "leave_a_child(); os._exit(1)", ["encoder.crashed"]),
        (COMMAND, "leave_a_child(); os._exit(0xC0000005 - 2**32)", ["encoder.crashed"]),
        (COMMAND, "leave_a_child(); os._exit(-1)", ["encoder.refused"]),
        (COMMAND, "leave_a_child()\n            while True: print('x' * 9999)", ["encoder.output"]),
    ],
)
def test_a_case_gets_its_rule_and_leaves_no_child(program, action, rules, qrconform, folder):
    folder("mine.py", ENCODER % action)
    timeout = "5" if "sleep" in action else "60"
    done = qrconform("run", *program, *THREE_CASES, "--timeout", timeout, "--format", "json")
    errors = [
        [found["rule"] for found in case["findings"] if found["severity"] == "error"]
        for case in json.loads(done.stdout)["cases"]
    ]
    assert errors == [[], rules, []]
    assert Path("started").exists()
    assert eventually(lambda: not children())


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "killed"])
def test_no_child_outlives_a_run_that_is_cut_short(ending, jobs, wine, folder):
    folder("mine.py", ENCODER % "leave_a_child(); time.sleep(600)")
    cases = "--suite", "quick", "--select", "text/*"
    run = windows.start("-m", "qrconform", "run", *FUNCTION, *cases, "--timeout=600", "-j", jobs)
    assert eventually(Path("started").exists)
    assert children()
    run.send_signal(ending)  # Wine turns SIGINT into Ctrl-C.
    done = windows.finish(run, 60)
    if ending == signal.SIGINT:
        assert (done.returncode, done.stderr) == (130, "qrconform: interrupted\n")
    assert eventually(lambda: not children())
