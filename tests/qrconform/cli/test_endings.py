"""However a command ends, its exit code and its reports tell no lie."""

import os
import shlex
import stat
import subprocess
import sys
from pathlib import Path

import pytest
from click.testing import CliRunner

from qrconform.cli import cli
from qrconform.cli.output import protect_inputs
from qrconform.errors import CannotJudgeError
from qrreference import encode

EXTENSIONS = ["txt", "json", "xml", "md", "html"]
RUN = "run reference --suite quick --select text/one-digit"


def invoke(line):
    return CliRunner().invoke(cli, shlex.split(line))


def reports(extensions=EXTENSIONS):
    return " ".join(f"-o r.{extension}" for extension in extensions)


def left():
    return sorted(path.name for path in Path().glob("r.*"))


@pytest.fixture(autouse=True)
def symbol(folder):
    folder("s.txt", "\n".join(encode("a").rows))


@pytest.mark.parametrize(
    ("command", "extensions"),
    [
        (f"{RUN} -o run.json", EXTENSIONS),
        ("verify s.txt", EXTENSIONS),
        ("diff s.txt s.txt", ["txt", "json"]),
        ("compare run.json", ["txt", "md", "html"]),
    ],
)
def test_a_usage_error_leaves_no_old_report(command, extensions):
    if command.startswith("compare"):
        invoke(f"{RUN} -o run.json")
    line = f"{command} {reports(extensions)}"
    assert (invoke(line).exit_code, len(left())) == (0, len(extensions))
    assert (invoke(f"{line} --help").exit_code, len(left())) == (0, len(extensions))
    assert (invoke(f"{line} --nonsense").exit_code, left()) == (2, [])


@pytest.mark.parametrize(
    "line",
    [
        "run nobody -o r.xml",
        "run reference --timeout soon --output=r.xml",
        "run reference -or.xml --suite",
        "run reference -o r.gif --output r.xml",
        "fuzz reference --baseline absent.yaml -o r.xml",
        "rnu reference -o r.xml",
        "--strict run reference -o r.xml",
    ],
)
def test_wherever_the_mistake_is(line):
    invoke("verify s.txt -o r.xml")
    assert (invoke(line).exit_code, left()) == (2, [])


@pytest.mark.parametrize(
    ("error", "code", "said"),
    [
        (KeyboardInterrupt, 130, "interrupted"),
        (ZeroDivisionError, 2, "internal error"),
        (EOFError, 2, "internal error"),
        (BrokenPipeError(32, "Broken pipe"), 2, "internal error"),
    ],
)
def test_a_crash_is_no_verdict_and_leaves_no_report(error, code, said, monkeypatch):
    def crash(result):
        raise error

    invoke(f"verify s.txt {reports()}")
    monkeypatch.setattr("qrconform.reports.markdown.render", crash)
    done = invoke(f"verify s.txt {reports()}")
    assert (done.exit_code, left()) == (code, [])
    assert said in done.stderr


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("r.md", "## qrconform\n\nOur notes on it.\n"),
        ("r.json", '{"cases": [{"text": "PASS: 1 passed, 0 failed"}]}'),
        ("r.xml", '<?xml version="1.0"?><testsuites><testsuite name="pytest"/></testsuites>'),
    ],
)
def test_what_is_no_report_of_ours_stays(name, content, folder):
    folder(name, content)
    assert invoke(f"run nobody -o {name}").exit_code == 2
    assert Path(name).read_text() == content


def test_a_report_that_is_an_input_stays():
    invoke("verify s.txt -o r.json")
    Path("link.json").symlink_to("r.json")
    assert (invoke("compare link.json -o r.json").exit_code, left()) == (2, ["r.json"])


def test_a_new_report_keeps_the_old_ones_permissions():
    invoke("verify s.txt -o r.json")
    Path("r.json").chmod(0o600)
    invoke("verify s.txt -o r.json")
    assert stat.S_IMODE(Path("r.json").stat().st_mode) == 0o600


def test_an_input_is_known_by_its_identity(folder):
    os.link("s.txt", "other-name.txt")
    folder("vectors/v.json", "[]")
    inputs = ["s.txt", "vectors", "new-baseline.json", None]
    protect_inputs([Path("r.txt"), Path("vectors/r.html")], inputs)
    for name in "other-name.txt", "vectors/v.json", "vectors/../New-Baseline.json":
        with pytest.raises(CannotJudgeError, match="is an input"):
            protect_inputs([Path(name)], inputs)


def ending(line, stdout):
    command = [sys.executable, "-m", "qrconform", *line.split()]
    done = subprocess.run(command, stdout=stdout, stderr=subprocess.PIPE, text=True, timeout=600)
    return done.returncode, done.stderr


@pytest.mark.parametrize(
    ("line", "code"),
    [("verify s.txt", 0), ("verify s.txt --text b", 1), ("encode a --format png", 0), ("-h", 0)],
)
def test_a_closed_pipe_changes_no_verdict(line, code):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        assert ending(line, pipe) == (code, "")


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
@pytest.mark.parametrize(("line", "code"), [("verify s.txt", 2), ("verify s.txt --text b", 1)])
def test_a_full_disk_is_said_and_fails_no_symbol(line, code):
    with Path("/dev/full").open("wb") as full:
        said = "qrconform: cannot write to standard output: no space left on device\n"
        assert ending(line, full) == (code, said)
