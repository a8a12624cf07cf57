"""Run mutmut on one part of the core, and fail if a mutant survives with no explanation.

docs/mutation.md gives the method, and its table holds the explanations. mutmut wants the packages
in one folder, so it gets a copy of them under build/.
"""

import argparse
import json
import random
import re
import shutil
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import chdir
from fnmatch import fnmatch
from pathlib import Path
from typing import NamedTuple

from mutation_wording import rewordings

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "mutation.md"
EXPLANATION = re.compile(r"^\| `([\w.]+)` \| `(.+?)` \| \S.* \|$", re.MULTILINE)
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
    modules: list[Path]
    """As they lie in the copy."""
    tests: list[str]
    """Globs of test files that call the modules in their own process."""
    left_out: Sequence[str] = ()
    """Tests that take long, by a part of their names."""
    sample: int | None = None
    """If set, only so many mutants are tried, and their survivors are a figure and no fault."""


def modules_of(package: str) -> list[Path]:
    top, _, inner = package.rpartition("/")
    return sorted(Path(COPIES[top], inner, path.name) for path in (ROOT / package).glob("*.py"))


EVIDENCE = modules_of("conformance/qrconform/evidence")
VERDICTS = [
    Path("src/qrconform/checks/legality.py"),
    *sorted(
        Path("src/qrconform", path.parent.name, path.name)
        for path in ROOT.glob("conformance/qrconform/*/verdict.py")
    ),
]
PARTS = {
    "decoder": Part(
        modules_of("reference/qrreference/decoding"),
        ["tests/qrreference/test_decode*.py"],
        ["every_version_and_level"],
    ),
    "verdicts": Part(
        VERDICTS,
        ["tests/qrconform/*/test_*verdict.py", "tests/qrconform/checks/test_legality.py"],
    ),
    "evidence": Part(
        [path for path in EVIDENCE if path not in VERDICTS],
        ["tests/qrconform/evidence/test_*.py"],
        ["test_sabotage", "most_are_given"],
        sample=30,
    ),
}
GROUPS = {"checks": ["verdicts", "evidence"]}


def stage(part: Part, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    for source, copy in COPIES.items():
        shutil.copytree(ROOT / source, folder / copy, ignore=shutil.ignore_patterns("node_modules"))
    for path in (folder / module for module in part.modules):
        path.write_text(CACHE_DECORATOR.sub("", path.read_text("utf-8")), "utf-8")
    tests = sorted(str(path.relative_to(ROOT)) for glob in part.tests for path in ROOT.glob(glob))
    kept = " and ".join(f"not {name}" for name in part.left_out)
    settings = {
        "source_paths": ["src"],
        "only_mutate": [module.as_posix() for module in part.modules],
        "also_copy": ["tools"],
        "pytest_add_cli_args_test_selection": [*tests, "-k", kept],
        "use_git_change_detection": False,
        "pytest_add_cli_args": PYTEST_OPTIONS,
        # The plugin limits CPU time, so the limit by the clock is only a last resort.
        "timeout_constant": 600,
        "track_dependencies": False,
    }
    table = "".join(f"{name} = {json.dumps(value)}\n" for name, value in settings.items())
    project = (ROOT / "pyproject.toml").read_text("utf-8")
    (folder / "pyproject.toml").write_text(f"{project}\n[tool.mutmut]\n{table}", "utf-8")


class Change(NamedTuple):
    """A mutant as the table names it. mutmut's own numbers shift with every edit."""

    function: str
    line: str


def change_of(name: str, diff: str) -> Change:
    *package, mangled = name.partition("__mutmut_")[0].split(".")
    # mutmut writes a function as x_name, and a method as xǁClassǁname.
    function = ".".join([*package[1:], *mangled[2:].split("ǁ")])
    lines = diff.splitlines()[2:]
    added = [line[1:].strip() for line in lines if line.startswith("+")]
    removed = [f"without {line[1:].strip()}" for line in lines if line.startswith("-")]
    return Change(function, " ".join(added or removed).partition("  # ")[0])


def explained_changes(page: str, modules: list[Path]) -> set[Change]:
    prefixes = tuple(f"{module.parent.name}.{module.stem}." for module in modules)
    changes = [Change(*row) for row in EXPLANATION.findall(page)]
    return {change for change in changes if change.function.startswith(prefixes)}


def faults(survivors: Iterable[Change], explained: set[Change], is_whole: bool) -> list[str]:
    """Only a run of every mutant can show that an explanation is out of date."""
    # A row explains one mutant, though two may change their lines into the same text.
    survived, rows = Counter(survivors), Counter(explained)
    found = [f"unexplained: {function}: {line}" for function, line in (survived - rows).elements()]
    if is_whole:
        found += [f"no longer survives: {function}: {line}" for function, line in rows - survived]
    return sorted(found)


def mutant_names(modules: list[Path]) -> Iterator[str]:
    from mutmut.mutation.file_mutation import mutate_file_contents
    from mutmut.utils.format_utils import get_mutant_name

    for path in modules:
        mutated = mutate_file_contents(str(path), path.read_text("utf-8"))
        left_out = set(rewordings(mutated.code))
        yield from (
            get_mutant_name(path, name) for name in mutated.mutant_names if name not in left_out
        )


def run_mutants(names: list[str]) -> dict[str, str]:
    """The outcome of each."""
    mutmut = [sys.executable, "-m", "mutmut"]
    if subprocess.call([*mutmut, "run", "--max-children", "1", *names]):
        sys.exit("mutmut did not finish")
    results = subprocess.check_output([*mutmut, "results", "--all", "true"], encoding="utf-8")
    outcomes = dict(
        line.strip().split(": ") for line in results.splitlines() if "__mutmut_" in line
    )
    return {name: outcomes[name] for name in sorted(names)}


def is_selected(name: str, globs: list[str]) -> bool:
    return any(fnmatch(name, glob) for glob in globs)


def show_survivors(outcomes: dict[str, str]) -> list[Change]:
    """A mutant that was not tried, or ended in a way that mutmut does not know, counts as one."""
    from mutmut.mutation.diff_apply import get_diff_for_mutant

    survivors = []
    for name, outcome in outcomes.items():
        if outcome not in ("killed", "timeout"):
            # mutmut would look for the file among those of the first part that this process ran.
            path = Path("src", *name.split(".")[:-1]).with_suffix(".py")
            diff = get_diff_for_mutant(name, path=path)
            print(f"# {name}: {outcome}\n{diff}\n")
            survivors.append(change_of(name, diff))
    return survivors


def mutate(name: str, globs: list[str], sample: int | None) -> list[str]:
    """Print the survivors of a part and its figures, and return what fails the command."""
    part, folder = PARTS[name], ROOT / "build" / "mutation" / name
    stage(part, folder)
    with chdir(folder):
        every = list(mutant_names(part.modules))
        names = [each for each in every if is_selected(each, globs or ["*"])]
        size = min(sample or part.sample or len(names), len(names))
        if not names:
            sys.exit(f"no mutant of the part {name} matches {' or '.join(globs)}")
        outcomes = run_mutants(random.Random(0).sample(names, size))
        survivors = show_survivors(outcomes)
    totals = [f"{count} {outcome}" for outcome, count in Counter(outcomes.values()).most_common()]
    print(f"{name}: {size} of {len(every)} mutants: {', '.join(totals)}", flush=True)
    if part.sample:
        return []
    explained = explained_changes(PAGE.read_text("utf-8"), part.modules)
    return faults(survivors, explained, is_whole=size == len(every))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=[*PARTS, *GROUPS])
    parser.add_argument("globs", nargs="*", help="select mutants by name, such as '*.blocks.*'")
    parser.add_argument("--sample", type=int, metavar="N", help="try N of them, drawn with seed 0")
    options = parser.parse_args()
    if options.sample is not None and options.sample < 1:
        parser.error("--sample takes a number from 1")
    found = [
        fault
        for name in GROUPS.get(options.part, [options.part])
        for fault in mutate(name, options.globs, options.sample)
    ]
    if found:
        print(*found, sep="\n")
        sys.exit(
            "kill each survivor with a test, or bring the table in docs/mutation.md up to date"
        )


if __name__ == "__main__":
    main()
