"""Python encoders that misbehave on the text "1", for the worker process to serve."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import qrreference

SLEEPER = "import os, time; open(f'{os.getpid()}.pid', 'w').close(); time.sleep(600)"


def good(text, level):
    return qrreference.encode(text, level).rows


def on_one(action):
    return lambda text, level: action() if text == "1" else good(text, level)


def flood():
    while True:
        print("x" * 10_000)


def leave_children():
    expected = len(list(Path().glob("*.pid"))) + 2
    for is_detached in False, True:
        subprocess.Popen([sys.executable, "-c", SLEEPER], start_new_session=is_detached)
    while len(list(Path().glob("*.pid"))) < expected:
        time.sleep(0.02)
    Path(f"{os.getpid()}.pid").touch()


def chatty(text, level):
    print('{"id": 1, "refused": "not a reply"}')
    os.write(1, b"\xff\x1b[2J raw\n")
    assert sys.stdin.read() == ""
    return good(text, level)


def hangs_on_all(text, level):
    time.sleep(600)


def hangs_after_the_smoke_test(text, level):
    return good(text, level) if text == "HELLO" else time.sleep(600)


hangs = on_one(lambda: time.sleep(600))
floods = on_one(flood)
exits = on_one(lambda: sys.exit(0))
segfaults = on_one(lambda: os.kill(os.getpid(), signal.SIGSEGV))
wraps_a_crash = on_one(lambda: subprocess.run(["sh", "-c", "exit 139"], check=True))
wraps_a_refusal = on_one(lambda: subprocess.run(["sh", "-c", "exit 1"], check=True))
returns_none = on_one(lambda: None)
returns_prose = on_one(lambda: "all done")
returns_ragged_rows = on_one(lambda: ["101", "1"])
returns_a_broken_png = on_one(lambda: b"\x89PNG\r\n\x1a\n\0\0")
raises = on_one(lambda: 1 / 0)
not_implemented = on_one(lambda: (_ for _ in ()).throw(NotImplementedError))
leaves_children = on_one(lambda: leave_children() or good("1", "L"))
leaves_children_and_dies = on_one(lambda: leave_children() or os._exit(3))
leaves_children_and_hangs = on_one(lambda: leave_children() or time.sleep(600))
