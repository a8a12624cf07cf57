"""Each numbered folder holds files as a release wrote or read them. They are never edited."""

import json
import shutil
from pathlib import Path

import msgspec
import pytest

from qrconform.model.verdicts import DiffResult, VerifyResult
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


def test_all_that_any_release_offered_remains(folder):
    released = {
        line for each in RELEASES for line in (each / "surface.txt").read_text("utf-8").splitlines()
    }
    offered = set(surface())
    assert {line.split()[0] for line in released} == {line.split()[0] for line in offered}
    assert sorted(released - offered) == []


def test_a_readers_configuration_baseline_and_result(qrconform, folder):
    shutil.copytree(Path(__file__).parent / "1.1/reader", Path(), dirs_exist_ok=True)
    stored, done = json.loads(Path("run.json").read_bytes()), qrconform("run", "--format", "json")
    assert done.returncode == 0
    outcomes = [
        {case["id"]: case["outcome"] for case in result["cases"]}
        for result in (stored, json.loads(done.stdout))
    ]
    assert outcomes[0].items() <= outcomes[1].items()
    assert set(outcomes[0].values()) == {"passed", "known"}
    assert "reader.correction" in qrconform("compare", "run.json").stdout


def test_a_search_and_the_faults_that_it_saved(qrconform, folder):
    shutil.copytree(Path(__file__).parent / "1.1", Path(), dirs_exist_ok=True)
    assert "stream.padding" in qrconform("compare", "fuzz.json").stdout
    replayed = qrconform("run", "segno", "--no-config", "--vectors=faults.yaml", "--select=fuzz/*")
    assert (replayed.returncode, "error stream.padding" in replayed.stdout) == (1, True)


@pytest.mark.parametrize(("command", "kind"), [("verify", VerifyResult), ("diff", DiffResult)])
def test_the_results_on_files(command, kind, qrconform, folder):
    shutil.copytree(Path(__file__).parent / "1.1", Path(), dirs_exist_ok=True)
    stored = msgspec.json.decode(Path(f"{command}.json").read_bytes(), type=kind)
    done = qrconform(command, "legal.png", "segno.png", "--format", "json")
    facts = [
        [
            (each.verdict, each.data, each.box, each.findings[:1] and each.findings[0].rule)
            for each in result.symbols
        ]
        for result in (stored, msgspec.json.decode(done.stdout, type=kind))
    ]
    assert facts[0] == facts[1]
    assert [verdict for verdict, *_ in facts[0]] == ["pass", "fail"]
