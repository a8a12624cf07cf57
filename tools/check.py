"""The script of `tox -e check` and `tox -e fuzz`: qrconform, on the user's project as it is now.

tox installs its own dependencies once and keeps them. So what QRCONFORM_DEPS names goes into a
second environment, made anew for each run, whose packages come before those of tox's.
"""

import os
import shlex
import subprocess
import sys
import sysconfig
import tempfile
import venv
from pathlib import Path
from typing import NoReturn

from qrconform import cli

ROOT = Path(__file__).resolve().parents[1]
CANNOT_JUDGE = 2


def main() -> None:
    if requirements := pip_arguments(os.environ.get("QRCONFORM_DEPS", "")):
        python = install(Path(sys.prefix, "project"), requirements)
        os.environ["PATH"] = f"{python.parent}{os.pathsep}{os.environ['PATH']}"
        sys.argv[2:2] = ["--python", str(python)]
    cli.main()


def pip_arguments(lines: str) -> list[str]:
    """One requirement a line. A copy is always fresh here, so `-e` is not needed."""
    arguments = []
    for line in map(str.strip, lines.splitlines()):
        if line.startswith("-"):
            words = [word.strip("\"'") for word in shlex.split(line, posix=os.name != "nt")]
            arguments += [_located(word) for word in words if word not in ("-e", "--editable")]
        elif line and not line.startswith("#"):
            arguments.append(_located(line))
    return arguments


def _located(requirement: str) -> str:
    """pip takes a folder's bare name for a package on PyPI, which is not what its owner means."""
    name, bracket, extras = requirement.partition("[")
    for path in (folder / Path(name).expanduser() for folder in (Path.cwd(), ROOT)):
        if path.is_file() or any((path / f).exists() for f in ("pyproject.toml", "setup.py")):
            return f"{path.resolve()}{bracket}{extras}"
    return requirement


def install(folder: Path, requirements: list[str]) -> Path:
    venv.create(folder, clear=True, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
    python = Path(paths["scripts"], "python.exe" if os.name == "nt" else "python")
    with tempfile.TemporaryDirectory() as scratch:
        # setuptools would otherwise pack whatever an earlier build left in the project's build/.
        config = Path(scratch, "setuptools.cfg")
        config.write_text(f"[build]\nbuild_base = {Path(scratch, 'build')}\n", "utf-8")
        pip = [sys.executable, "-P", "-m", "pip", "--python", str(python), "install", "--quiet"]
        environment = os.environ | {"DIST_EXTRA_CONFIG": str(config)}
        if subprocess.run([*pip, *requirements], env=environment, check=False).returncode:
            _give_up("pip could not install what QRCONFORM_DEPS names; see its message above")
    packages = Path(paths["purelib"])
    if any(packages.glob("__editable__*finder.py")):
        _give_up("a package of tox's could hide an editable install; name the project without -e")
    ours = sysconfig.get_path("purelib")
    (packages / "zz_qrconform.pth").write_text(f"import site; site.addsitedir({ours!a})\n")
    return python


def _give_up(message: str) -> NoReturn:
    print(f"qrconform: {message}", file=sys.stderr)
    sys.exit(CANNOT_JUDGE)


if __name__ == "__main__":
    main()
