"""Installed outside the checkout, in a project whose packages have our folders' names."""

import ast
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest

from live import served
from paperwork import Placed, pdf
from profile_cases import case

ROOT = Path(__file__).parents[2]
SHIPPED = ["conformance", "reference", "vectors"]
ENCODER = """
    import conformance, qrreference, reference, vectors
    assert conformance.OWNER == reference.OWNER == vectors.OWNER == "the user"

    def encode(text, level):
        return qrreference.encode(text, level).rows
"""
RECORDER = """
    import qrreference

    def encode(text, level):
        with open("inputs.log", "a") as log:
            print(ascii(text), level, file=log)
        return qrreference.encode(text, level).rows
"""


def call(*words, cwd=None):
    done = subprocess.run(list(map(str, words)), cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def source(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for name in SHIPPED:
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in "pyproject.toml", "README.md", "LICENSE":
        shutil.copy(ROOT / name, copy)
    return copy


def as_wheel(source):
    call(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=source)
    (wheel,) = source.glob("dist/*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    packages = {name.split("/")[0] for name in names if ".dist-info" not in name}
    assert packages == {"qrconform", "qrreference", "qrvectors"}
    return wheel


def as_git_url(source):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.com"
    for words in ["init"], ["add", "."], [*identity, "commit", "--no-gpg-sign", "-m", "Test"]:
        call("git", *words, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.slow
@pytest.mark.parametrize("requirement", [as_wheel, as_git_url])
def test_it_runs_the_suite_there(requirement, source, folder, tmp_path_factory):
    home = tmp_path_factory.mktemp("environment")
    venv.create(home)
    python = home / "bin/python"
    packages = Path(call(python, "-c", "import site; print(site.getsitepackages()[0])").strip())
    # The dependencies are borrowed, so that the test needs no network. The editable install is
    # not, because a borrowed folder's own .pth files are not read.
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    options = "--no-deps", "--no-build-isolation", "--ignore-installed"
    call(python, "-m", "pip", "install", *options, requirement(source))
    shutil.rmtree(source)

    for name in SHIPPED:
        folder(f"{name}/__init__.py", 'OWNER = "the user"')
    folder("mine.py", ENCODER)
    assert str(home) in call(python, "-c", "import qrconform; print(qrconform.__file__)")
    run = "run", "mine:encode", "--suite", "full", "--shard", "1/40", "-o", "report.html"
    assert "PASS" in call(home / "bin/qrconform", *run)
    call(python, "-m", "qrconform", "explain", "HelloWorld", "-o", "steps.html")
    assert "<svg" in Path("steps.html").read_text("utf-8")

    assert "PASS" in call(home / "bin/qrconform", "run", "reference", "--suite", "quick")
    label = folder("label.pdf", pdf([Placed(case("gs1", "valid/gtin").rows())]))
    assert "GS1" in call(home / "bin/qrconform", "verify", label, "--profile", "gs1")
    with served(python) as (address, _):
        for path, upload in (
            ("", None),
            ("steps?text=a", None),
            ("report", Path(label).read_bytes()),
        ):
            assert b"</main>" in build_opener(ProxyHandler({})).open(address + path, upload).read()

    folder("recorder.py", RECORDER)
    assert fuzzed_with(python) == fuzzed_with(sys.executable)


def fuzzed_with(python):
    call(python, "-m", "qrconform", "fuzz", "recorder.py:encode", "--seed=1", "--inputs=150")
    inputs = Path("inputs.log").read_text().splitlines()
    Path("inputs.log").unlink()
    assert len(set(inputs)) > 130
    return inputs


def imported_by(paths):
    nodes = [node for path in paths for node in ast.walk(ast.parse(path.read_bytes()))]
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    return {name.split(".")[0] for name in names}


def test_the_reference_and_the_worker_need_only_the_standard_library():
    assert imported_by(ROOT.glob("reference/**/*.py")) - sys.stdlib_module_names == {"qrreference"}
    worker = ROOT / "conformance/qrconform/programs/worker.py"
    assert imported_by([worker]) <= sys.stdlib_module_names
    ast.parse(worker.read_bytes(), feature_version=(3, 8))
