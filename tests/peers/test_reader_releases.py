"""Known faults of other projects' readers, each on those cases of `standard` that show it."""

import re
import shlex

import pytest

from runs import faults, result_of
from scoreboard.readers import READERS
from symbols import report_of

pytestmark = pytest.mark.peers


def result_for(name, *selected):
    result = result_of(None, *selected, **READERS[name].options, jobs=1, timeout=120)
    assert result.encoder.version == READERS[name].release
    return result


def broken_rules(result, severity="error"):
    """For each case that has any, its rules of this severity."""
    rules = {c.id: {f.rule for f in c.findings if f.severity == severity} for c in result.cases}
    return {case_id: broken for case_id, broken in rules.items() if broken}


@pytest.mark.parametrize("name", ["quirc", "boofcv"])
def test_the_last_codeword_of_the_long_blocks_is_misread(name):
    result = result_for(name, "capacity/5-[MQ]/*", "pair/5-Q")
    assert {case_id.split("/")[1] for case_id in broken_rules(result)} == {"5-Q"}
    (cause,) = faults(result).values()
    assert cause.finding.rule == "reader.correction"
    assert cause.finding.message.startswith(
        "block 2 of 5-Q corrects 8 of 9; its last data codeword is misread"
    )
    assert "de-interleaving" in cause.finding.hint


def test_opencv_misreads_the_codewords_beside_the_version_information():
    (cause,) = faults(result_for("opencv", "capacity/7-L/*")).values()
    assert cause.finding.rule == "reader.correction"
    # How many of them are misread depends on the data.
    assert re.match(r"block 1 of 7-L corrects [789] of 10; .* misread", cause.finding.message)
    # In version 7, that information lies in rows or columns 34 to 36.
    assert {(max(m) in range(30, 39), min(m) <= 8) for m in cause.finding.modules} == {(True, True)}


def test_opencv_after_an_eci_and_with_kanji_after_bytes():
    result = result_for("opencv", "eci/numeric/*", "text/euro", "mixed/byte/kanji", "text/hello")
    assert broken_rules(result) == {
        "eci/numeric/2": {"reader.missed"},
        "eci/numeric/3": {"reader.missed"},
        "text/euro": {"reader.missed"},
    }
    assert broken_rules(result, "warning") == {"mixed/byte/kanji": {"reader.charset"}}


def test_zxing_cpp_takes_a_nearer_reading_of_the_format_information():
    result = result_for("zxing-cpp", "format/1-M/0/bits-7-9", "format/1-M/1/one-bit")
    assert broken_rules(result) == {"format/1-M/0/bits-7-9": {"reader.correction"}}
    share = re.search(r"at random, it fails on (\d+)%", result.causes[0].finding.message)
    assert 5 <= int(share[1]) <= 13


def test_zxing_in_java_loses_the_text_after_fnc1_and_its_detector_only_earns_warnings():
    result = result_for("zxing-java", "fnc1/second/01", "byte/all", "mixed/2/*", "format/1-Q/*")
    assert broken_rules(result) == {"fnc1/second/01": {"reader.data"}}
    assert {"reader.detection"} in broken_rules(result, "warning").values()


def test_jsqr():
    selected = "fnc1/second/01", "fnc1/first/separator", "pair/23-[LH]", "eci/7", "text/hello"
    result = result_for("npm-jsqr", *selected)
    assert broken_rules(result) == {
        "fnc1/second/01": {"reader.data"},
        "fnc1/first/separator": {"reader.data"},
        "pair/23-L": {"reader.missed"},
    }
    assert broken_rules(result, "warning")["eci/7"] == {"reader.charset"}


def test_zbar_guesses_the_text_after_an_eci_that_it_does_not_know():
    result = result_for("zbar", "eci/25", "eci/7", "eci/binary-second", "capacity/5-Q/*")
    assert result.verdict == "pass"
    assert broken_rules(result, "warning")["eci/25"] == {"reader.charset"}
    assert broken_rules(result, "warning")["eci/binary-second"] == {"reader.missed"}


def test_what_zbar_has_partly_converted_is_not_taken_for_bytes(folder):
    segments = "{mode: byte, data: ff}, {mode: eci, eci: 6}, {mode: byte, data: c0}"
    folder("mine.yaml", f"reader: true\ncases: [{{segments: [{segments}]}}]")
    result = result_of("zbar", "mine/*", "byte/*", reader=True, vectors=["mine.yaml"])
    assert (result.verdict, result.summary.skipped) == ("pass", 0)


@pytest.mark.parametrize("name", ["npm-zxing", "npm-qr"])
def test_the_other_adapters_of_the_scoreboard(name):
    assert result_for(name, "text/hello", "text/url").summary.passed == 2


@pytest.mark.parametrize(
    ("options", "adds_a_newline"), [("--raw -Sbinary", False), ("--raw", True)]
)
def test_zbarimg_as_a_command(options, adds_a_newline):
    command = f"zbarimg -q --nodbus {options} {{input}}"
    result = result_of(
        None, "byte/line-*", "byte/spaces", "several/three/short", reader=True, command=command
    )
    assert (result.verdict, result.summary.passed) == ("pass", 4)
    assert result.encoder.name.endswith("(less its final newline)") == adds_a_newline


def test_fuzzing_finds_and_shrinks_the_shortfall_of_quirc(qrconform):
    quirc = "--reader", READERS["quirc"].options["encoder"], "--max-version", 6, "--levels", "Q"
    search = "--seed", 1, "--inputs", 100, "--save", "faults.yaml", "--format", "json"
    causes = report_of(qrconform("fuzz", *quirc, *search))["causes"]
    cause = next(each for each in causes if each["finding"]["cause"] == "codewords")
    assert "of 5-Q corrects 8 of 9" in cause["finding"]["message"]
    assert qrconform(*shlex.split(cause["again"])[1:]).returncode == 1
