"""What one command costs."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

_MEGABYTE = 1 << (20 if sys.platform == "darwin" else 10)


class Cost(NamedTuple):
    seconds: float
    """By the clock, start-up included."""
    megabytes: float
    """The peak of the largest single process."""


def cost_of(folder: Path, *arguments: str, **variables: str) -> Cost:
    start = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, "-m", "qrconform", *arguments],
        stdout=subprocess.DEVNULL,
        cwd=folder,
        env=os.environ | variables,
    )
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    assert child.returncode in (0, 1), arguments
    return Cost(time.perf_counter() - start, usage.ru_maxrss / _MEGABYTE)
