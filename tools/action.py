"""The script of action.yml: installs this clone, runs it, and fills in the job's summary.

It runs before anything is installed, so it uses the standard library alone.
"""

import os
import re
import shlex
import signal
import subprocess
import sys
import tempfile
import textwrap
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COMMANDS = ("run", "verify", "fuzz")
CANNOT_JUDGE = 2
INTERRUPTED = 130

_EXTENSIONS = ("html", "json", "md", "xml")
_LONGEST_COMPLAINT = 20_000
_SECONDS_TO_CLEAN_UP = 5
_QUOTED = re.compile(r"""\$?'[^']*'|"(?:\\.|[^"\\])*"|\\.""", re.DOTALL)


def main() -> int:
    folder = Path(tempfile.mkdtemp(prefix="qrconform-", dir=os.environ["RUNNER_TEMP"]))
    reports = folder / "reports"
    try:
        arguments = parsed(os.environ.get("QRCONFORM_ARGS", ""))
        python = install(folder / "venv", os.environ.get("QRCONFORM_INSTALL", ""))
        code, complaint = judge(python, arguments, reports)
    except ValueError as error:
        code, complaint = CANNOT_JUDGE, f"qrconform: {error}\n"
    sys.stderr.buffer.write(complaint.encode())

    summary = reports / "qrconform.md"
    has_reports = summary.exists()
    code = code if has_reports else CANNOT_JUDGE
    markdown = summary.read_text("utf-8") if has_reports else _no_verdict(complaint)
    _append("GITHUB_STEP_SUMMARY", markdown)
    outputs = {"exit-code": code, "name": folder.name, "reports": reports if has_reports else ""}
    _append("GITHUB_OUTPUT", "".join(f"{name}={value}\n" for name, value in outputs.items()))
    return code


def parsed(line: str) -> list[str]:
    try:
        words = shlex.split(_QUOTED.sub(_as_bash_reads, line)) or ["run"]
    except ValueError as error:
        raise ValueError(f"input `args`: {str(error).lower()}") from None
    if words[0] not in COMMANDS:
        raise ValueError(f"input `args` must start with one of {', '.join(COMMANDS)}")
    return words


def _as_bash_reads(quoted: re.Match[str]) -> str:
    """shlex keeps the backslash before a line break, and in double quotes before $ and `."""
    text = quoted[0]
    if text.startswith("$"):
        raise ValueError("$'...' is not supported; put the characters themselves in quotes")
    if text.startswith("'"):
        return text
    unescaped = {"\\\n": "", "\\$": "$", "\\`": "`"} if text.startswith('"') else {"\\\n": ""}
    return re.sub(r"(?s)\\.", lambda escape: unescaped.get(escape[0], escape[0]), text)


def install(folder: Path, requirements: str) -> Path:
    """Into an environment of its own, so that the job's packages stay as they are."""
    venv.create(folder, with_pip=True, symlinks=os.name != "nt")
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    command = [str(python), "-P", "-m", "pip", "install", "--quiet", str(ROOT)]
    for line in filter(None, map(str.strip, requirements.splitlines())):
        command += shlex.split(line) if line.startswith("-") else [line]
    if subprocess.run(command, check=False).returncode:
        raise ValueError("pip could not install qrconform and the input `install`; see the log")
    return python


def judge(python: Path, arguments: list[str], reports: Path) -> tuple[int, str]:
    command, *rest = arguments
    outputs = [f"--output={reports / 'qrconform'}.{extension}" for extension in _EXTENSIONS]
    # -P keeps the project's own files from standing in for qrconform's libraries.
    words = [str(python), "-P", "-m", "qrconform", command, *outputs, *rest]
    with subprocess.Popen(words, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE) as child:
        try:
            complaint = child.communicate()[1]
        except KeyboardInterrupt:
            # GitHub cancels a step by a signal to its first process alone.
            child.terminate()
            sys.stderr.buffer.write(child.communicate(timeout=_SECONDS_TO_CLEAN_UP)[1])
            raise
        finally:
            child.kill()
    code = child.returncode if child.returncode in (0, 1) else CANNOT_JUDGE
    return code, complaint.decode(errors="replace")


def _no_verdict(complaint: str) -> str:
    as_code = textwrap.indent(complaint[:_LONGEST_COMPLAINT], "    ")
    return f"## qrconform\n\n**Nothing was judged.**\n\n{as_code}\n"


def _append(variable: str, text: str) -> None:
    with Path(os.environ[variable]).open("a", encoding="utf-8", newline="") as file:
        file.write(text)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        sys.exit(main())
    except (KeyboardInterrupt, subprocess.TimeoutExpired):
        sys.exit(INTERRUPTED)
