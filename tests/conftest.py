import os
import subprocess
import sys
from textwrap import dedent

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty current folder. Calling it writes a file there."""
    monkeypatch.chdir(tmp_path)

    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else dedent(content).encode())
        return name

    return write


@pytest.fixture
def qrconform(folder):
    """Runs the command line as a user would, and insists that it shows no traceback."""

    def run(*arguments, stdin=b"", **environment):
        done = subprocess.run(
            [sys.executable, "-m", "qrconform", *(str(each).encode() for each in arguments)],
            input=stdin,
            capture_output=True,
            env=os.environ | environment,
            timeout=600,
        )
        done.stdout, done.stderr = (
            out.decode(errors="replace") for out in (done.stdout, done.stderr)
        )
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run
