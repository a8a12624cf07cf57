"""The commands and snippets of the manual are run, page by page, as a reader would type them."""

import json
import re
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import qrreference
from paperwork import Placed, bill, legal, pdf
from profile_cases import case
from qrconform.cases.vectors import suite_cases
from qrconform.checks.mask_readings import READINGS
from qrconform.model.settings import SUITES, Settings
from qrconform.programs.encoder_messages import ENCODER
from qrconform.reports.images import as_png

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
NEEDS_PEERS = re.compile(r"'(qrencode|node|zbarimg) ")


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def commands(page):
    lines = [line for kind, block in blocks(page) if kind == "sh" for line in block.splitlines()]
    return [line for line in lines if line.startswith("qrconform ")]


def shortened(words):
    """The same command on a few cases."""
    if words[0] == "fuzz":
        return [*words, "--inputs", "10"]
    few = "text/hello" if "--reader" in words else "*text/one-*"
    return [*words, "--select", few] if words[0] == "run" else words


@pytest.fixture
def desk(page, folder):
    """A folder with the files that the page shows, and those that it takes for granted."""
    for _, block in blocks(page):
        if name := re.match(r"(?:#|//) ([\w.-]+\.\w+)\n", block):
            folder(name[1], block)
    folder("symbols/a.png", as_png(qrreference.encode("a").rows, 4, 4))
    folder("ticket.png", Path("symbols/a.png").read_bytes())
    folder("invoice.pdf", pdf([], [Placed(legal())]))
    folder("invoices/42.pdf", bill(case("swiss-qr-bill", "valid/debtor").rows()))
    folder("payment.png", as_png(case("epc", "amount/comma").rows(), 4, 4))
    Path(".venv").symlink_to(sys.prefix)
    Path("examples").symlink_to(ROOT / "examples")
    Path("node_modules").symlink_to(ROOT / "examples/node/node_modules")


def judged(line, qrconform):
    words = [w for word in shlex.split(line, comments=True) for w in expanded(word)]
    done = qrconform(*shortened(words[1:]))
    is_faulty = "segno" in line or "glue" in line or "--strict" in line
    assert done.returncode in ((0, 1) if is_faulty else (0,)), (line, done.stdout, done.stderr)


def expanded(word):
    return sorted(map(str, Path().glob(word))) if word.endswith("*.png") else [word]


def pages_with(test):
    return pytest.mark.parametrize("page", list(filter(test, PAGES)), ids=lambda page: page.name)


@pytest.mark.slow
@pages_with(commands)
def test_commands(page, desk, qrconform):
    for line in commands(page):
        if not NEEDS_PEERS.search(line):
            judged(line, qrconform)


@pytest.mark.peers
@pages_with(lambda page: any(map(NEEDS_PEERS.search, commands(page))))
def test_commands_that_need_other_programs(page, desk, qrconform):
    for line in filter(NEEDS_PEERS.search, commands(page)):
        judged(line, qrconform)


@pytest.mark.slow
def test_the_readmes_first_commands_run_in_a_clone(qrconform):
    Path("examples").symlink_to(ROOT / "examples")
    lines = re.findall(r"^\|.*\| `qrconform (.*?)` \|", text_of("README.md"), re.M)
    assert [qrconform(*shlex.split(line)).returncode for line in lines] == [0] * 4


@pages_with(lambda page: "console" in dict(blocks(page)))
def test_the_output_shown(page, desk, qrconform):
    for block in (block for kind, block in blocks(page) if kind == "console"):
        for line, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block, re.M):
            actual = qrconform(*shlex.split(line)[1:]).stdout
            for stretch in re.split(r"^\.\.\.\n", shown, flags=re.M):
                assert stretch in actual


@pages_with(lambda page: "python" in dict(blocks(page)))
def test_python(page, desk):
    for block in (block for kind, block in blocks(page) if kind == "python"):
        name = re.match(r"# (test_\w+\.py)\n", block)
        arguments = ["-m", "pytest", "-q", name[1]] if name else ["-c", block]
        done = subprocess.run([sys.executable, *arguments], capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr


@pages_with(bool)
def test_links(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)
            assert anchor in [each.lower().replace(" ", "-") for each in headings], anchor


def text_of(name):
    return (ROOT / name).read_text("utf-8")


def test_the_tables_are_current():
    for suite in SUITES:
        assert f"| `{suite}` | {len(suite_cases(suite))} |" in text_of("docs/getting-started.md")
    for key in Settings.__struct_encode_fields__:
        assert f"`{key}`" in text_of("docs/gate.md")
    for name, reading in READINGS.items():
        parts = [part.__name__.replace("balance_points", "inclusive") for part in reading[:4]]
        row = re.search(rf"^\| `{name}`.*", text_of("docs/masks.md"), re.M)[0]
        assert row.endswith(f"| {' | '.join(parts)} |".replace("_", " "))
    greeting = re.search(r'^< (\{"protocol.*)', text_of("docs/plugging-in.md"), re.M)[1]
    assert ENCODER.read_greeting(json.loads(greeting), "").name == "my-encoder"


def test_ci_calls_the_readmes_test_command():
    suite_command, test_command = (b.strip() for k, b in blocks(PAGES[0]) if ".venv/bin/pip" in b)
    assert test_command in text_of(".ci/run")
    script = next(iter(tomllib.loads(text_of("pyproject.toml"))["project"]["scripts"]))
    assert suite_command.endswith(f"/{script} run reference")
