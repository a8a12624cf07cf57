"""The commands, their arguments and their files on Windows."""

import json
from pathlib import Path

import pytest
import segno

from qrconform.reports.images import as_png
from qrreference import encode

pytestmark = pytest.mark.windows

ONE_CASE = "--suite", "quick", "--select", "text/one-digit"
PROGRAM = """
    import sys, qrreference
    text = sys.argv[1] if sys.argv[1:] else sys.stdin.buffer.read().decode()
    print("\\n".join(qrreference.encode(text, "L").rows))
"""


def test_it_is_windows(python):
    assert python("-c", "import sys; print(sys.platform)").stdout == "win32\n"


@pytest.mark.parametrize("kind", [[], ["--reader"]], ids=["encoder", "reader"])
def test_the_reference_passes_with_every_report(kind, qrconform):
    reports = [f"--output=out\\r.{extension}" for extension in ("json", "xml", "md", "html")]
    done = qrconform("run", *kind, "reference", "--suite", "quick", "--jobs", "2", *reports)
    assert done.returncode == 0, done.stdout + done.stderr
    assert json.loads(Path("out/r.json").read_bytes())["summary"]["passed"] > 100
    assert len(list(Path("out").iterdir())) == 4


def test_verify_in_several_jobs(qrconform, folder):
    for number in range(30):
        folder(f"点 é/{number}.png", as_png(encode(str(number)).rows, 4, 4))
    done = qrconform("verify", "点 é", "--jobs", "2", "--text", "7")
    assert "FAIL: 1 passed, 29 failed" in done.stdout


def test_a_pdf_gets_the_findings_of_its_matrix(qrconform):
    segno.make_qr("a", error="L", boost_error=False).save("a.pdf", scale=4)
    result = json.loads(qrconform("verify", "a.pdf", "--format", "json").stdout)
    assert [found["cause"] for found in result["symbols"][0]["findings"]] == ["extra-zero-byte"]


def test_fuzz_in_several_jobs(qrconform):
    done = qrconform("fuzz", "reference", "--inputs", "100", "--seed", "1", "--jobs", "2")
    assert done.returncode == 0, done.stdout + done.stderr


@pytest.mark.parametrize("text", ["$$5 100%% %PATH%", "*", "~", 'é点 "a\\"'])
def test_a_text_arrives_as_it_was_typed(text, qrconform, folder):
    folder("a-file-for-the-glob", "")
    assert qrconform("encode", text).stdout.split() == list(encode(text).rows)


def test_verify_expands_a_glob_as_no_shell_there_does(qrconform, folder):
    for name in "ab":
        folder(f"{name}.txt", "\n".join(encode(name).rows))
    assert "PASS: 2 passed" in qrconform("verify", "*.txt").stdout


def test_a_command_with_backslashes_and_an_apostrophe_gets_every_text(qrconform, folder):
    folder("O'Neill/qr.py", PROGRAM)
    texts = ['a&b|c ^"%PATH%\\', "one\r\ntwo\x1a", "é点"]
    folder("v.json", json.dumps([{"text": text, "level": "L"} for text in texts]))
    for ending in "", " {text}":
        command = r"python .\O'Neill\qr.py" + ending
        done = qrconform("run", "--command", command, "--vectors", "v.json", "--select", "v/*")
        assert "PASS: 3 passed" in done.stdout, done.stdout + done.stderr


def test_a_shim_is_found_and_gets_no_text_as_an_argument(qrconform, folder):
    folder("qr.py", PROGRAM)
    folder("bin/qr", "#!/bin/sh\n")  # npm writes this beside each shim.
    folder("bin/qr.cmd", "@python qr.py %*\r\n")
    assert qrconform("run", "--command", "bin/qr", *ONE_CASE).returncode == 0
    done = qrconform("run", "--command", "bin/qr {text}", *ONE_CASE)
    assert done.returncode == 2
    assert "qr.cmd would hand {text} to cmd.exe" in done.stderr


def test_a_missing_program_is_named(qrconform):
    done = qrconform("run", "--adapter", "nowhere --serve", *ONE_CASE)
    assert (done.returncode, "did not start: nowhere: " in done.stderr) == (2, True)


def test_the_again_line_works_in_cmd(qrconform, python, folder):
    folder("my qr.py", PROGRAM.replace("encode(text,", "encode(text + '0',"))
    done = qrconform("run", "--command", 'python "my qr.py"', *ONE_CASE)
    again = done.stdout.partition("again: ")[2].splitlines()[0]
    folder("again.cmd", f"@python -m {again}\r\n")
    repeated = python("-c", "import subprocess; subprocess.run('again.cmd')")
    assert "FAIL: 0 passed, 1 failed" in repeated.stdout, repeated.stderr


def test_a_report_cannot_replace_an_input_in_another_case(qrconform, folder):
    rows = "\n".join(encode("a").rows)
    folder("symbol.txt", rows)
    done = qrconform("verify", "symbol.txt", "-o", "SYMBOL.TXT")
    assert (done.returncode, Path("symbol.txt").read_text()) == (2, rows)


HOLDER = """
    import _winapi, subprocess, sys
    sharing, *arguments = sys.argv[1:]
    _winapi.CreateFile("r.txt", _winapi.GENERIC_READ, int(sharing), 0, _winapi.OPEN_EXISTING, 0, 0)
    sys.exit(subprocess.call([sys.executable, "-m", "qrconform", *arguments]))
"""
OTHERS_MAY_READ, OTHERS_MAY_WRITE = "1", "3"


def test_a_report_that_is_open_elsewhere(qrconform, python, folder):
    verify = "verify", folder("s.txt", "\n".join(encode("a").rows)), "-o", "r.txt"
    holder = folder("holder.py", HOLDER)
    qrconform(*verify)
    assert python(holder, OTHERS_MAY_WRITE, *verify, "--text", "b").returncode == 1
    assert "FAIL: " in Path("r.txt").read_text()
    locked = python(holder, OTHERS_MAY_READ, *verify)
    assert (locked.returncode, "close it there" in locked.stderr) == (2, True)
    assert python(holder, OTHERS_MAY_WRITE, *verify, "--nonsense").returncode == 2
    assert Path("r.txt").read_text() == ""
