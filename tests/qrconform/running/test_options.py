"""The options of `run` that ask for more or less."""

import io
from pathlib import Path

from PIL import Image

import qrconform as library
import qrreference
from qrconform.reports.images import as_png
from runs import faults, result_of
from symbols import report_of


def test_fail_fast_ends_at_the_first_failure_whatever_the_jobs():
    whole = result_of("segno", "padding/1-L/*")
    first = next(n for n, case in enumerate(whole.cases) if case.outcome == "failed")
    for jobs in 1, 2:
        result = result_of("segno", "padding/1-L/*", fail_fast=True, jobs=jobs)
        assert (result.verdict, result.summary.failed) == ("fail", 1)
        assert result.cases[first].outcome == "failed" and "--fail-fast" in result.stopped
        assert {case.outcome for case in result.cases[first + 1 :]} == {"skipped"}
    assert result_of("reference", "padding/1-L/*", fail_fast=True).stopped is None


def test_exact_level():
    def raises_the_level(text, level):
        return qrreference.encode(text, "H").rows

    assert result_of(raises_the_level, "text/one-*").verdict == "pass"
    found = faults(result_of(raises_the_level, "text/one-*", exact_level=True))
    assert [rule for rule, _ in found] == ["request.level"]


def test_min_module_goes_by_the_resolution_that_an_image_states():
    def encode(text, level):
        image = Image.open(io.BytesIO(as_png(qrreference.encode(text, level).rows, 4, 4)))
        image.info["dpi"] = (254, 254)
        return image

    assert result_of(encode, "text/one-*", min_module=0.39).verdict == "pass"
    found = faults(result_of(encode, "text/one-*", min_module=0.45))
    assert [rule for rule, _ in found] == ["request.size"]


def test_the_picture_of_each_cause_can_be_saved(qrconform):
    arguments = "--suite", "quick", "--select", "text/one-*", "--format", "json"
    report = report_of(qrconform("run", "segno", *arguments, "--save-pictures", "out"))
    (picture,) = Path("out").iterdir()
    assert report["causes"][0]["picture_file"] == str(picture)
    assert library.verify(picture).findings[0].rule == "stream.padding"
