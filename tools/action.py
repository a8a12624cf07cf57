"""The script of action.yml: installs this clone, runs it, and fills in the job's summary.

It runs before anything is installed, so it uses the standard library alone.
"""

import os
import shlex
import subprocess
import sys
import tempfile
import textwrap
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
COMMANDS = ("run", "verify", "fuzz")
CANNOT_JUDGE = 2

_EXTENSIONS = ("html", "json", "md", "xml")
_LONGEST_COMPLAINT = 20_000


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
        words = shlex.split(line.replace("\\\n", "")) or ["run"]
    except ValueError as error:
        raise ValueError(f"input `args`: {str(error).lower()}") from None
    if words[0] not in COMMANDS:
        raise ValueError(f"input `args` must start with one of {', '.join(COMMANDS)}")
    return words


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
    done = subprocess.run(words, stdin=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    code = done.returncode if done.returncode in (0, 1) else CANNOT_JUDGE
    return code, done.stderr.decode(errors="replace")


def _no_verdict(complaint: str) -> str:
    as_code = textwrap.indent(complaint[:_LONGEST_COMPLAINT], "    ")
    return f"## qrconform\n\n**Nothing was judged.**\n\n{as_code}\n"


def _append(variable: str, text: str) -> None:
    with Path(os.environ[variable]).open("a", encoding="utf-8", newline="") as file:
        file.write(text)


if __name__ == "__main__":
    sys.exit(main())
