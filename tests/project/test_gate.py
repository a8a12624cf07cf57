"""The action, the pre-commit hook, and the jobs that docs/gate.md gives to paste."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from configparser import ConfigParser
from pathlib import Path

import pytest
import yaml

import action
from qrconform.reports.images import as_png
from qrreference import encode

ROOT = Path(__file__).parents[2]
ACTION = yaml.safe_load((ROOT / "action.yml").read_text("utf-8"))
BLOCKS = re.findall(r"^```\w+\n(.*?)^```", (ROOT / "docs/gate.md").read_text("utf-8"), re.M | re.S)
FEW_CASES = "--suite quick --shard 1/200"
AWKWARD = '$(touch pwned) `touch pwned`; ${{ it\'s }} "é"\n%PATH% *'


def shown(sign):
    found = [block for block in BLOCKS if sign in block]
    assert found
    return found


def picture(text):
    return as_png(encode(text).rows, 4, 4)


def call(*words, **options):
    return subprocess.run(words, capture_output=True, encoding="utf-8", timeout=600, **options)


@pytest.fixture
def runner(folder, tmp_path_factory, monkeypatch):
    """What GitHub gives a step. Calling it reads the step's summary and outputs."""
    temp = tmp_path_factory.mktemp("runner temp")
    monkeypatch.setenv("RUNNER_TEMP", str(temp))
    for name in "GITHUB_STEP_SUMMARY", "GITHUB_OUTPUT":
        monkeypatch.setenv(name, str(temp / name))

    def results():
        lines = (temp / "GITHUB_OUTPUT").read_text("utf-8").splitlines()
        outputs = dict(line.split("=", 1) for line in lines)
        summary = (temp / "GITHUB_STEP_SUMMARY").read_text("utf-8")
        (temp / "GITHUB_STEP_SUMMARY").unlink()
        return summary, outputs

    return results


@pytest.fixture
def step(runner, monkeypatch):
    """The action's script, with this environment in place of a new one."""
    monkeypatch.setattr(action, "install", lambda folder, requirements: Path(sys.executable))

    def run(args):
        monkeypatch.setenv("QRCONFORM_ARGS", args)
        return action.main(), *runner()

    return run


@pytest.mark.parametrize(
    ("schema", "documents"),
    [
        ("github-actions", [(ROOT / "action.yml").read_text("utf-8")]),
        ("github-workflows", shown("runs-on:")),
        ("gitlab-ci", shown("  script:")),
    ],
    ids=["action", "workflows", "gitlab"],
)
@pytest.mark.slow
def test_the_schemas(schema, documents, folder):
    names = [folder(f"{number}.yml", text) for number, text in enumerate(documents)]
    done = call(sys.executable, "-m", "check_jsonschema", "--builtin-schema", schema, *names)
    assert done.returncode == 0, done.stdout + done.stderr


def test_no_input_is_part_of_a_script_and_each_is_documented():
    assert not any("${{" in step.get("run", "") for step in ACTION["runs"]["steps"])
    page = (ROOT / "docs/gate.md").read_text("utf-8")
    assert all(f"`{name}`" in page for name in ACTION["inputs"] | ACTION["outputs"])


@pytest.mark.slow
def test_the_jobs_to_paste(step, qrconform, folder):
    folder("qrconform.toml", shown("# qrconform.toml")[0])
    folder("symbols/a.png", picture("a"))
    qrconform("run", "--update-baseline", *FEW_CASES.split())
    workflows = [yaml.safe_load(text)["jobs"]["qrconform"] for text in shown("runs-on:")]
    ours = [each for job in workflows for each in job["steps"] if "/qrconform@" in each["uses"]]
    for inputs in (each.get("with", {}) for each in ours):
        assert set(inputs) <= set(ACTION["inputs"])
        args = inputs.get("args", ACTION["inputs"]["args"]["default"])
        code, summary, _ = step(f"{args} {FEW_CASES}" if args.startswith("run") else args)
        assert code in ((0, 1) if "--strict" in args else (0,)), summary

    gitlab = yaml.safe_load(shown("  script:")[0])["qrconform"]
    tox = ConfigParser()
    tox.read_string(shown("[testenv:")[0])
    for line in gitlab["script"][-1], tox["testenv:qrconform"]["commands"]:
        words = shlex.split(line.removesuffix("{posargs}"))
        assert qrconform(*words[1:], *FEW_CASES.split()).returncode == 0
    artifacts = gitlab["artifacts"]
    assert all(Path(name).exists() for name in (*artifacts["paths"], artifacts["reports"]["junit"]))


def test_a_failure_has_its_summary_and_reports(step, folder):
    folder("-a b.png", picture("a"))
    folder("click.py", "raise SystemExit('the project has a module with this name')")
    code, summary, outputs = step("verify --text b \\\n -- '-a b.png'\n")
    assert (code, outputs["exit-code"]) == (1, "1")
    assert "request.payload" in summary
    assert "request.payload" in Path(outputs["reports"], "qrconform.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("args", "said"),
    [
        ("run nobody", "nobody is not a built-in encoder"),
        ("run 'open", "input `args`: no closing quotation"),
        ("verify --text $'a\\nb'", "is not supported"),
        ("encode a", "must start with one of run, verify, fuzz"),
        ("run --help", "Nothing was judged"),
    ],
)
def test_a_step_that_judges_nothing_fails_and_says_why(args, said, step):
    code, summary, outputs = step(args)
    assert (code, outputs["exit-code"], outputs["reports"]) == (2, "2", "")
    assert said in summary


@pytest.mark.parametrize(
    "line",
    [
        r"""verify --text "Pay \$5 \`now\`" """,
        r'''verify "a\\\\" '\$5' \$5 "\"\n" "it's" 'a "\$' b\ c "\\\$"''',
        "verify a\\\nb \"c\\\nd\" 'e\\\nf' \\\n g",
    ],
)
def test_quotes_and_backslashes_work_as_in_bash(line):
    by_bash = call("bash", "-c", f"printf '%s\\0' {line}").stdout.split("\0")[:-1]
    assert action.parsed(line) == by_bash


def test_the_actions_python_finds_its_library_in_a_container(folder):
    Path(folder("tool/bin/python", '#!/bin/sh\necho "$LD_LIBRARY_PATH"')).chmod(0o755)
    (script,) = (step["run"] for step in ACTION["runs"]["steps"] if "run" in step)
    environment = {"QRCONFORM_PYTHON": "tool/bin/python", "RUNNER_OS": "Linux"}
    bash = shutil.which("bash"), "-eo", "pipefail", "-c", script
    assert call(*bash, env=environment).stdout == "tool/lib\n"
    assert call(*bash, env=environment | {"LD_LIBRARY_PATH": "own"}).stdout == "tool/lib:own\n"


def test_the_hook_takes_the_files_with_a_word_that_starts_with_qr():
    (hook,) = yaml.safe_load((ROOT / ".pre-commit-hooks.yaml").read_text("utf-8"))
    taken = ["paymentQR.png", "wifiQrCode.SVG", "qr/menu.pdf", "a_QRCODE.avif", "2qr.jpg"]
    left = ["sqrt.png", "SQRT.PNG", "logo.png", "qr.py", "Qatar.png"]
    assert [name for name in taken + left if re.search(hook["files"], name)] == taken


@pytest.fixture
def clone(tmp_path_factory):
    copy = tmp_path_factory.mktemp("a clone")
    unwanted = shutil.ignore_patterns("__pycache__", "node_modules")
    for name in "conformance", "reference", "vectors", "tools":
        shutil.copytree(ROOT / name, copy / name, ignore=unwanted)
    for name in "pyproject.toml", "README.md", "LICENSE", ".pre-commit-hooks.yaml":
        shutil.copy(ROOT / name, copy)
    return copy


@pytest.mark.peers
def test_the_action_as_a_runner_runs_it(runner, clone, folder):
    folder("my symbols/a.png", picture(AWKWARD))
    values = {
        "${{ inputs.args }}": f"verify 'my symbols' --text {shlex.quote(AWKWARD)}",
        "${{ inputs.install }}": "\nsegno >= 1.6, < 2\n",
        "${{ steps.python.outputs.python-path }}": sys.executable,
    }
    (script,) = (step for step in ACTION["runs"]["steps"] if "run" in step)
    variables = {name: values.get(value, value) for name, value in script["env"].items()}
    environment = os.environ | variables | {"GITHUB_ACTION_PATH": str(clone)}
    done = call("bash", "-eo", "pipefail", "-c", script["run"], env=environment)
    summary, outputs = runner()
    assert (done.returncode, outputs["exit-code"]) == (0, "0"), done.stdout + done.stderr
    assert "PASS: 1 passed" in summary
    assert list(Path(outputs["reports"]).parent.glob("venv/lib/*/site-packages/segno"))
    assert os.listdir() == ["my symbols"]  # noqa: PTH208


def committed(folder):
    identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
    for words in ["init"], ["add", "."], [*identity, "commit", "-m", "test"]:
        call("git", *words, cwd=folder, check=True)
    return call("git", "rev-parse", "HEAD", cwd=folder).stdout.strip()


@pytest.mark.peers
def test_the_hook_under_pre_commit(clone, folder, tmp_path_factory, monkeypatch):
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path_factory.mktemp("pre-commit")))
    config = yaml.safe_load(shown("repos:")[0])
    config["repos"][0] |= {"repo": str(clone), "rev": committed(clone)}
    folder(".pre-commit-config.yaml", yaml.safe_dump(config))
    blank = as_png(["0" * 21] * 21, 4, 4)
    for name in "logo.png", "sqrt.png":
        folder(name, blank)
    folder("QR codes/menu.png", picture("a"))
    committed(".")
    run = sys.executable, "-m", "pre_commit", "run", "--verbose"
    assert "PASS: 1 passed" in (done := call(*run, "--all-files")).stdout, done.stdout
    assert done.returncode == 0

    call("git", "add", folder("wifi-qr.png", blank))
    done = call(*run)
    assert (done.returncode, "wifi-qr.png: unreadable" in done.stdout) == (1, True)
