"""However the gate is ended, a hanging encoder ends with it."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
HANGING = """
    import os, pathlib, time
    def encode(text, level):
        pathlib.Path("pid.tmp").write_text(str(os.getpid()))
        os.rename("pid.tmp", "pid")
        time.sleep(600)
"""
ACTION = f"""
    import runpy, signal, subprocess, sys, venv
    from pathlib import Path
    signal.signal(signal.SIGINT, signal.default_int_handler)
    def create(folder, **options):
        folder.symlink_to(sys.prefix)
    venv.create, subprocess.run = create, lambda words, check: subprocess.CompletedProcess(words, 0)
    runpy.run_path({str(ROOT / "tools/action.py")!r}, run_name="__main__")
"""
HELPER = """
    from qrconform.testing import assert_conforms
    assert_conforms("hanging.py:encode", "a", timeout=600)
"""


def comes_true(condition):
    deadline = time.monotonic() + 60
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.02)
    return condition()


def is_gone(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", pid], capture_output=True, text=True).stdout
    return state.strip()[:1] in ("", "Z")


@pytest.mark.parametrize(
    ("script", "sent", "code"),
    [
        (ACTION, signal.SIGINT, 130),
        (ACTION, signal.SIGTERM, 130),
        (HELPER, signal.SIGTERM, -signal.SIGTERM),
        (HELPER, signal.SIGKILL, -signal.SIGKILL),
    ],
    ids=["action SIGINT", "action SIGTERM", "helper SIGTERM", "helper SIGKILL"],
)
def test_a_signal_to_the_first_process_alone(script, sent, code, folder):
    folder("hanging.py", HANGING)
    arguments = "run hanging.py:encode --suite quick --jobs 1 --timeout 600"
    environment = os.environ | {"RUNNER_TEMP": str(Path.cwd()), "QRCONFORM_ARGS": arguments}
    with subprocess.Popen([sys.executable, folder("gate.py", script)], env=environment) as gate:
        assert comes_true(Path("pid").exists)
        gate.send_signal(sent)
    assert gate.returncode == code
    assert comes_true(lambda: is_gone(Path("pid").read_text()))
