"""Run mutmut on one part of the core, and show the mutants that no test noticed.

python tools/mutation.py decoder|checks [GLOB ...], where a glob selects mutants by their names.
mutmut wants the packages in one folder, so it gets a copy of them under build/.
"""

import json
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
COPIES = {
    "reference/qrreference": "src/qrreference",
    "conformance/qrconform": "src/qrconform",
    "tests": "tests",
    "tools": "tools",
}
# mutmut passes over decorated functions, and a cached result would hide a mutant.
CACHE_DECORATOR = re.compile(r"^@(cache|lru_cache\(.*\))\n", re.MULTILINE)
PYTEST_OPTIONS = [
    *("-p", "mutation_plugin", "-p", "no:cacheprovider", "--disable-plugin-autoload"),
    *("--assert=plain", "--tb=no"),
]


class Part(NamedTuple):
    package: str
    tests: list[str]
    """Globs of test files that call the package in their own process."""
    left_out: str
    """Tests that take long, and follow no path that the others do not, as for `pytest -k`."""


PARTS = {
    "decoder": Part(
        "src/qrreference/decoding", ["tests/qrreference/test_decode*.py"], "every_version_and_level"
    ),
    "checks": Part(
        "src/qrconform/checks", ["tests/qrconform/checks/test_*.py"], "diagnoses or promises"
    ),
}


def stage(part: Part, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    for source, copy in COPIES.items():
        shutil.copytree(ROOT / source, folder / copy, ignore=shutil.ignore_patterns("node_modules"))
    for path in (folder / part.package).rglob("*.py"):
        path.write_text(CACHE_DECORATOR.sub("", path.read_text("utf-8")), "utf-8")
    tests = sorted(str(path.relative_to(ROOT)) for glob in part.tests for path in ROOT.glob(glob))
    settings = {
        "source_paths": ["src"],
        "only_mutate": [f"{part.package}/*"],
        "also_copy": ["tools"],
        "pytest_add_cli_args_test_selection": [*tests, "-k", f"not ({part.left_out})"],
        "use_git_change_detection": False,
        "pytest_add_cli_args": PYTEST_OPTIONS,
        # The plugin limits CPU time, so the limit by the clock is only a last resort.
        "timeout_constant": 600,
        "track_dependencies": False,
    }
    table = "".join(f"{name} = {json.dumps(value)}\n" for name, value in settings.items())
    project = (ROOT / "pyproject.toml").read_text("utf-8")
    (folder / "pyproject.toml").write_text(f"{project}\n[tool.mutmut]\n{table}", "utf-8")


def mutmut(folder: Path, *arguments: str) -> str:
    command = [sys.executable, "-m", "mutmut", *arguments]
    return subprocess.check_output(command, cwd=folder, encoding="utf-8")


def report(folder: Path) -> None:
    lines = mutmut(folder, "results", "--all", "true").splitlines()
    outcomes = dict(line.strip().split(": ") for line in lines if "__mutmut_" in line)
    for name, outcome in outcomes.items():
        if outcome in ("survived", "no tests"):
            print(mutmut(folder, "show", name))
    print(", ".join(f"{count} {name}" for name, count in Counter(outcomes.values()).most_common()))


def main(name: str = "", *globs: str) -> None:
    if name not in PARTS:
        sys.exit(f"name the part to mutate: {' or '.join(PARTS)}")
    folder = ROOT / "build" / "mutation" / name
    stage(PARTS[name], folder)
    command = [sys.executable, "-m", "mutmut", "run", "--max-children", "1", *globs]
    if subprocess.call(command, cwd=folder):
        sys.exit("mutmut did not finish")
    report(folder)


if __name__ == "__main__":
    main(*sys.argv[1:])
