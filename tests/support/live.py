"""`qrconform serve` on a free port of this machine."""

import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def served(python=sys.executable):
    command = [python, "-m", "qrconform", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as server:
        try:
            yield server.stdout.readline().strip(), server
        finally:
            server.terminate()
        complaints = server.stderr.read()
    assert "Traceback" not in complaints, complaints
    assert server.returncode == 0
