from pathlib import Path

import pytest
from hypothesis import given

import qrreference
from qrconform import strategies
from qrconform.cases.vectors import read_vectors
from qrconform.fuzzing.trimming import simpler, trim
from qrconform.testing import assert_conforms
from symbols import report_of

TWO_FAULTS = """
    import os, qrreference
    def encode(text, level):
        with open(os.environ.get("LOG", os.devnull), "a") as log:
            print(ascii(text), level, file=log)
        if "0" * 20 in text:
            raise ValueError("too many zeros")
        return qrreference.encode(text.replace("\\0", "?"), level).rows
"""
FUZZ = ("fuzz", "mine.py:encode", "--seed", 5, "--inputs", 300)


def test_it_goes_past_the_first_fault_shrinks_each_and_saves_what_run_replays(qrconform, folder):
    folder("mine.py", TWO_FAULTS)
    folder("faults.yaml", "# Mine\ncases:\n- {id: old, text: kept}\n")
    done = qrconform(*FUZZ, "--save", "faults.yaml")
    assert done.returncode == 1
    assert "again: qrconform run mine.py:encode --vectors faults.yaml --select fuzz/" in done.stdout
    assert {"kept", "\0", "0" * 20} <= {case.text for case in read_vectors(Path("faults.yaml"))}
    assert Path("faults.yaml").read_text("utf-8").startswith("# Mine\n")
    replay = report_of(
        qrconform(
            "run",
            "mine.py:encode",
            "--vectors",
            "faults.yaml",
            "--select",
            "fuzz/*",
            "--format",
            "json",
        )
    )
    assert replay["summary"]["failed"] == len(replay["cases"]) >= 2
    assert sorted(path.name for path in Path().iterdir() if path.name != "__pycache__") == [
        "faults.yaml",
        "mine.py",
    ]


@pytest.mark.slow
def test_a_seed_gives_the_same_inputs_and_a_baseline_is_passed_over(qrconform, folder):
    folder("mine.py", TWO_FAULTS)
    folder(
        "known.yaml", "known: [{rule: request.payload, cases: x}, {rule: 'encoder.*', cases: x}]"
    )
    for log, seed in ("one", 5), ("two", 5), ("other", 6):
        assert (
            qrconform(
                *FUZZ[:2], "--seed", seed, "--inputs", 60, "--baseline", "known.yaml", LOG=log
            ).returncode
            == 0
        )
    assert Path("one").read_text() == Path("two").read_text() != Path("other").read_text()


def test_it_finds_nothing_in_the_reference_and_reaches_every_feature(qrconform):
    report = report_of(
        qrconform("fuzz", "reference", "--seed", 1, "--inputs", 600, "--format", "json")
    )
    assert (report["verdict"], report["summary"]["passed"]) == ("pass", 600)
    assert len(report["coverage"]["modes"]) == 4
    assert {"eci", "fnc1-second", "structured-append", "mixed modes"} <= set(
        report["coverage"]["features"]
    )
    assert set(report["coverage"]["masks"]) == {"qr", "micro", "rmqr"}


def test_trimming_drops_pins_and_characters():
    fields = {"text": "some \0 long text", "mask": 1, "version": 3}
    assert trim(fields, lambda f: "\0" in f["text"] and "mask" in f, simpler) == {
        "text": "\0",
        "mask": 1,
    }


def encode(text, level, version=None, mask=None):
    return qrreference.encode(text, level, version, mask).rows


@given(strategies.texts(), strategies.levels())
def test_every_text_fits(text, level):
    assert_conforms(encode(text, level), text, level=level)


@given(strategies.requests(["level", "version", "mask"], levels=["M"], max_version=5))
def test_requests_keep_to_their_fields_and_scope(request_):
    assert request_["level"] == "M" and request_.get("version", 1) <= 5
    assert_conforms(encode, **request_)


@pytest.mark.parametrize("symbology", ["qr", "micro", "rmqr"])
def test_versions_and_masks_are_of_their_symbology(symbology):
    @given(strategies.versions(symbology), strategies.masks(symbology))
    def holds(version, mask):
        assert qrreference.encode("1", version=version, mask=mask).symbology == symbology

    holds()


@pytest.mark.parametrize(
    "change",
    [
        "del providers.PrimitiveProvider",
        "providers.AVAILABLE_PROVIDERS = {}",
        "providers.PrimitiveProvider = type('', (Old,), {'draw_new': abstractmethod(lambda: 0)})",
    ],
)
@pytest.mark.slow
def test_a_hypothesis_with_other_internals_still_finds_the_fault(change, qrconform, folder):
    folder("mine.py", TWO_FAULTS)
    startup = f"""
        import sys
        if "fuzz" in sys.orig_argv:
            from abc import abstractmethod
            from hypothesis.internal.conjecture import providers
            Old = providers.PrimitiveProvider
            {change}
    """
    folder("startup/sitecustomize.py", startup)
    done = qrconform(*FUZZ, "--fail-fast", "--jobs", 1, PYTHONPATH="startup")
    assert done.returncode == 1
    assert "cannot use our backend" in " ".join(done.stdout.split())
