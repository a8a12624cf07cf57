"""Each numbered folder holds files as a release wrote or read them. They are never edited."""

import json
import shutil
from pathlib import Path

import pytest

from surface import surface

RELEASES = sorted(Path(__file__).parent.glob("[0-9]*"))


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def stored(request, folder):
    shutil.copytree(request.param, Path(), dirs_exist_ok=True)
    return json.loads(Path("run.json").read_bytes())


def test_the_configuration_vectors_and_baseline_give_the_stored_outcomes(stored, qrconform):
    done = qrconform("run", "--format", "json")
    assert done.returncode == 0
    result = json.loads(done.stdout)
    assert set(stored) <= set(result)
    outcomes = [{case["id"]: case["outcome"] for case in r["cases"]} for r in (stored, result)]
    assert outcomes[0].items() <= outcomes[1].items()
    assert set(outcomes[0].values()) == {"passed", "known", "skipped"}


def test_the_stored_result_opens(stored, qrconform):
    done = qrconform("compare", "run.json")
    assert done.returncode == 0
    assert "stream.padding" in done.stdout


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)
def test_every_flag_name_argument_rule_and_case_id_remains(release, folder):
    released = (release / "surface.txt").read_text("utf-8").splitlines()
    assert {line.split()[0] for line in released} == {"flag", "name", "argument", "rule", "case"}
    assert sorted(set(released) - set(surface())) == []
