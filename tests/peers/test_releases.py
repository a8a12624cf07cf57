"""The standard suite on other projects' releases.

A fault needs only part of the suite to show, but a pass is on the whole suite unless the encoder
is too slow for CI. `tox -e scoreboard` runs the whole suite on all of them.
"""

import json
import shlex
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from runs import faults, result_of
from scoreboard.encoders import ENCODERS
from scoreboard.programs import ROOT, node

pytestmark = pytest.mark.peers
WRAPPERS = Path(__file__).parent / "wrappers"


@pytest.fixture(scope="module")
def python_with(tmp_path_factory):
    """An interpreter that has one release of a package, and has no qrconform."""
    made = {}

    def make(requirement):
        if requirement not in made:
            home = tmp_path_factory.mktemp("environment")
            venv.create(home)
            made[requirement] = str(home / "bin/python")
            pip = [sys.executable, "-m", "pip", "--python", made[requirement]]
            subprocess.run([*pip, "install", "--quiet", requirement], check=True)
        return made[requirement]

    return make


@pytest.mark.parametrize(
    ("name", "reading", "pairs"),
    [
        ("qrencode", "libqrencode", 160 + 8),
        ("zint", "zint", 160 + 8 + 64),
        ("npm-qrcode", "nodeqr", 160),
        ("npm-qr", "pyqr82", 160),
        ("zxing-java", "zint", 160),
    ],
)
def test_a_correct_encoder_passes_and_its_reading_is_named(name, reading, pairs):
    result = result_of(**ENCODERS[name].options)
    assert (faults(result), result.verdict, result.mask_readings) == ({}, "pass", [reading])
    assert sum(map(len, result.coverage.pairs.values())) == pairs


@pytest.mark.parametrize("name", ["qrcode", "qrcodegen", "npm-qr-image", "npm-bwip-js"])
def test_a_slower_correct_encoder_passes_a_share_of_the_suite(name):
    result = result_of(**ENCODERS[name].options, shard="1/11")
    assert (faults(result), result.verdict) == ({}, "pass")


def test_the_command_example(qrconform, monkeypatch):
    monkeypatch.chdir(ROOT / "examples/command")
    result = json.loads(qrconform("run", "--shard", "1/3", "--format", "json").stdout)
    assert result["verdict"] == "pass"
    assert "rendered images" in result["coverage"]["features"]


def test_the_python_example():
    result = result_of(f"{ROOT}/examples/python/my_encoder.py:encode", "article/*", "text/*")
    assert result.verdict == "pass"


def test_segno_1_6_6():
    assert set(faults(result_of("segno"))) == {
        ("stream.padding", "extra-zero-byte"),
        ("stream.padding", "zero-pads"),
        ("stream.header", "parity-of-other-bytes"),
        ("stream.header", None),
        ("request.payload", None),
        ("encoder.overflow", None),
    }


def test_opencv_5_1_0():
    found = faults(result_of("opencv", "pair/3-M/*", "pair/21-Q/*"))
    assert set(found) == {("codewords.remainder", None), ("pattern.alignment", "alignment-moved")}


def test_qrcode_8_2_raises_on_a_block_of_zeros(python_with):
    python = python_with("qrcode==8.2")
    result = result_of("qrcode", "ecc/*", "mask-reading/*", python=python)
    assert (result.encoder.version, result.mask_readings) == ("8.2", ["pyqr82"])
    (cause,) = faults(result).values()
    assert (cause.finding.rule, "glog(0)" in cause.finding.actual) == ("encoder.refused", True)


def test_qrcode_7_4_drops_the_tail_of_the_long_blocks(python_with):
    found = faults(result_of("qrcode", "pair/[4-6]-*", python=python_with("qrcode==7.4")))
    assert set(found) == {("codewords.order", "dropped-tail")}
    assert "pair/5-Q/full" in found["codewords.order", "dropped-tail"].cases


def test_qrcode_generator_2_0_4_keeps_the_low_byte():
    result = result_of(None, "text/*", "mask-reading/*", **ENCODERS["npm-qrcode-generator"].options)
    assert (set(faults(result)), result.mask_readings) == (
        {("request.payload", "low-byte")},
        ["arase"],
    )


def test_qrcode_2_5_takes_the_wrong_columns_left_of_the_timing_pattern(python_with):
    encoder = f"{WRAPPERS}/qrcode_2_5.py:encode"
    found = faults(result_of(encoder, "pair/[1-3]-*", python=python_with("qrcode==2.5")))
    assert set(found) == {("codewords.order", "timing-column")}
    assert ", column 3" in found["codewords.order", "timing-column"].finding.message


def test_segno_0_1_8_raises_the_level_until_the_data_no_longer_fits(python_with):
    encoder = f"{WRAPPERS}/segno_0_1_8.py:encode"
    found = faults(result_of(encoder, "pair/[1-3]-*", python=python_with("segno==0.1.8")))
    assert {cause for rule, cause in found if rule == "stream.segment"} == {"level-raised"}


def test_qrcodejs_1_0_0_garbles_and_refuses_text_outside_ascii():
    script = str(ROOT / "tests/peers/node_modules/qrcodejs/qrcode.js")
    options = node("tests/peers/wrappers/qrcodejs.js", script)
    assert set(faults(result_of(None, "utf-8/four-byte/*", **options))) == {
        ("request.payload", "added-bom"),
        ("request.payload", "surrogate-halves"),
        ("encoder.refused", "Error code length overflow"),
    }


def test_bacon_qr_code_2_0_8_never_draws_4_q():
    result = result_of(None, "pair/[1-6]-*", adapter=shlex.join(["php", f"{WRAPPERS}/bacon.php"]))
    (warning,) = [each.finding for each in result.causes if each.finding.severity == "warning"]
    assert (result.verdict, "the row for 4-Q" in warning.hint) == ("pass", True)


def test_rmqrcode_0_3_2_raises_on_a_line_feed_among_digits_or_capitals():
    found = faults(result_of("rmqrcode", "text/line/*"))
    assert {rule for rule, _ in found} == {"encoder.refused"}
    assert any("text/line/digits" in cause.cases for cause in found.values())


@pytest.mark.parametrize("encoder", ["zint", "zxing-cpp"])
def test_other_tables_of_a_character_set_pass(encoder):
    result = result_of(encoder, "eci/*/table/*")
    drawn = {case.id for case in result.cases if case.symbols}
    assert result.verdict == "pass"
    assert drawn >= {"eci/32/table/1e3f", "eci/32/table/fe10"}


def test_fuzzing_finds_and_shrinks_the_crash_of_qrcode_8_2(python_with, qrconform):
    python = python_with("qrcode==8.2")
    options = "--python", python, "--seed", 1, "--inputs", 1000, "--save", "faults.yaml"
    result = json.loads(qrconform("fuzz", "qrcode", *options, "--format", "json").stdout)
    (case,) = result["cases"]
    assert "glog(0)" in case["findings"][0]["actual"]
    assert case["size"] < 200
    assert case["id"] in Path("faults.yaml").read_text("utf-8")
    replay = "run", "qrcode", "--vectors", "faults.yaml", "--select", "fuzz/*"
    assert qrconform(*replay, "--python", python).returncode == 1
    assert qrconform(*replay).returncode == 0
