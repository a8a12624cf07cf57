"""`tox -e check` and `tox -e fuzz` test the project as it is now."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import qrcode

import check

ROOT = Path(__file__).parents[2]
PROJECT = """
    [project]
    name = "{name}"
    version = "8.3.1"
    [tool.setuptools.packages.find]
    where = ["src"]
"""


def test_a_folder_is_never_taken_for_the_package_of_that_name(folder):
    folder("qrcode/pyproject.toml", "")
    folder("segno/notes.txt", "")
    here = Path.cwd()
    lines = "qrcode[pil]\n\n# a comment\n segno\n-e ./qrcode\n--pre\npng >= 1"
    expected = [f"{here / 'qrcode'}[pil]", "segno", str(here / "qrcode"), "--pre", "png >= 1"]
    assert check.pip_arguments(lines) == expected


@pytest.mark.peers
def test_a_checkout_is_tested_afresh_and_comes_before_the_release(folder, tmp_path_factory):
    shutil.copytree(Path(qrcode.__file__).parent, "project/src/qrcode")
    folder("project/pyproject.toml", PROJECT.format(name="qrcode"))
    tox = [sys.executable, "-m", "tox", "-q", "-c", ROOT, "--workdir", tmp_path_factory.mktemp("w")]

    def judged(name, *options, deps="project"):
        Path("result.json").unlink(missing_ok=True)
        words = [*tox, "-e", name, "--", "qrcode", "-o", "result.json", *options]
        environment = os.environ | {"QRCONFORM_DEPS": deps, "PWD": str(Path.cwd())}
        done = subprocess.run(words, env=environment, capture_output=True, text=True)
        return done.returncode, done.stdout + done.stderr

    one_case = "--select", "text/one-letter"
    code, said = judged("check", *one_case)
    assert code == 0, said
    (imported,) = json.loads(Path("result.json").read_bytes())["encoder"]["imports"]
    assert "/project/" in imported
    assert imported in said

    # The old time stamp would keep setuptools from copying it over that of an earlier build.
    util = Path("project/src/qrcode/util.py")
    util.write_text(util.read_text().replace("PAD1 = 0x11", "PAD1 = 0x12"))
    os.utime(util, (1e9, 1e9))
    code, said = judged("check", *one_case)
    assert (code, "stream.padding" in said) == (1, True), said
    assert judged("check", *one_case, deps="")[0] == 0

    folder("project/pyproject.toml", PROJECT.format(name="a-fork"))
    code, said = judged("fuzz", "--inputs", "5", "--seed", "1", "--fail-fast")
    assert (code, "stream.padding" in said) == (1, True), said

    folder("project/pyproject.toml", "[project")
    assert judged("check", *one_case)[0] == 2
