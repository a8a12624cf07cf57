"""verify, encode, diff, cases and rules, from the outside."""

import json
import shlex
import sys
from pathlib import Path
from subprocess import check_output

import pytest
import segno

from paperwork import tiff
from pictures import draw
from qrconform.model.rules import RULES
from qrreference import Segment, encode
from symbols import flipped, report_of


def text_of(rows):
    return "\n".join(rows)


@pytest.mark.parametrize("name", ["s.png", "s.svg", "s.txt"])
@pytest.mark.parametrize("options", [[], ["--version", "m4"], ["--symbology", "rmqr"]])
def test_what_encode_writes_verifies_strictly(name, options, qrconform):
    assert qrconform("encode", "é 12", *options, "-o", name).stdout == ""
    assert qrconform("verify", name, "--text", "é 12", "--strict").returncode == 0


def test_the_json_of_verify_keeps_its_contract_and_one_bad_file_hides_nothing(qrconform, folder):
    folder("good.txt", text_of(encode("HelloWorld").rows))
    folder("bad.txt", text_of(flipped(encode("HelloWorld").rows, (6, 8))))
    folder("empty.png", "")
    done = qrconform(
        "verify", "bad.txt", "absent.png", "empty.png", "./good.txt", "--format", "json"
    )
    bad, absent, empty, good = (report := report_of(done))["symbols"]
    assert (done.returncode, report["schema"], report["verdict"]) == (2, 1, "fail")
    assert (
        good.items()
        >= {
            "source": "./good.txt",
            "verdict": "pass",
            "symbology": "qr",
            "version": 1,
            "level": "L",
            "mask": 1,
            "segments": [{"mode": "byte", "count": 10, "data": b"HelloWorld".hex()}],
            "text": "HelloWorld",
            "data": b"HelloWorld".hex(),
            "findings": [],
        }.items()
    )
    assert (
        bad["findings"][0].items()
        >= {
            "rule": "pattern.timing",
            "severity": "error",
            "clause": "ISO/IEC 18004:2015, 6.3.5",
            "expected": "dark",
            "actual": "light",
            "modules": [[6, 8]],
            "hint": None,
        }.items()
    )
    assert (absent["verdict"], absent["reason"], empty["findings"]) == (
        "unreadable",
        "no such file",
        [],
    )
    assert "absent.png: no such file" in done.stderr


def test_verify_marks_wrong_modules_and_reads_folders_and_standard_input(qrconform, folder):
    folder("many/bad.txt", text_of(flipped(encode("a").rows, (0, 1), (1, 1))))
    done = qrconform("verify", "many", "-", stdin=text_of(encode("b").rows).encode())
    assert done.returncode == 1
    assert "    0 ##()##########. " in done.stdout
    assert "    1 ##XX. . . . ##. " in done.stdout
    assert "-: pass: qr version 1, level L, mask" in done.stdout


def test_no_locale_is_assumed(qrconform):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert qrconform("encode", "点é", "-o", "é.txt", **ascii_only).returncode == 0
    assert '"点é"' in qrconform("verify", "é.txt", "--text", "点é", **ascii_only).stdout
    assert qrconform("explain", "点é", **ascii_only).returncode == 0
    done = qrconform(
        "run", "reference", "--select", "text/script/*", "-o", "r.html", "-o", "r.md", **ascii_only
    )
    assert done.returncode == 0


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("encode abc --version M1", "needs byte mode"),
        ("encode abc --version 41", "1 to 40"),
        ("encode zz --hex", "hex digits"),
        ("encode a -o s.gif", "the extension must be"),
        ("encode a -o s.txt/inside.png", "cannot write it"),
        ("verify s.txt --text a --data 61", "not both"),
        ("verify s.txt --fnc1 7", "two digits"),
        ("verify s.txt -o s.txt", "is an input"),
        ("run reference --select text/one-leter", "did you mean text/one-letter?"),
        ("run reference --select 'capacity/*'", "add --suite full"),
        ("run reference --select text/empty --shard 2/2", "is empty"),
        ("run reference --update-baseline", "needs --baseline"),
        ("run reference --mask-rule best", "is not one of article"),
        ("run reference --vectors absent.yaml", "absent.yaml: no such file"),
        ("fuzz reference --save s.txt", ".yaml"),
        ("rules stream.paddin", "did you mean stream.padding?"),
    ],
)
def test_wrong_usage_is_exit_2_and_costs_no_file(arguments, said, qrconform, folder):
    folder("s.txt", "mine")
    done = qrconform(*shlex.split(arguments))
    assert (done.returncode, Path("s.txt").read_text()) == (2, "mine")
    assert said in done.stderr


def test_cases_as_json_lines_need_nothing_else(qrconform):
    lines = qrconform(
        "cases", "--select", "pair/40-L/full", "--select", "text/empty", "--format", "json"
    ).stdout
    empty, full = map(json.loads, lines.splitlines())
    assert (empty["id"], empty["text"], len(full["text"])) == ("text/empty", "", 2953)
    assert "length" not in full


def test_rules_lists_all_or_one(qrconform):
    assert [rule["rule"] for rule in report_of(qrconform("rules", "--format", "json"))] == list(
        RULES
    )
    assert qrconform("rules", "stream.padding").stdout.startswith(
        "stream.padding: error (ISO/IEC 18004:2015, 7.4.9 and 7.4.10)"
    )
    assert qrconform("rules", "info").stdout.count(": error") == 2


@pytest.mark.parametrize("arguments", [["--help"], ["verify", "s.txt"]])
def test_a_quick_command_loads_nothing_heavy(arguments, folder):
    folder("s.txt", text_of(encode("a").rows))
    program = (
        "import atexit, sys, qrconform.cli; "
        "atexit.register(lambda: print(*sys.modules)); qrconform.cli.main()"
    )
    loaded = check_output([sys.executable, "-c", program, *arguments], text=True).split()
    assert not {"pytest", "hypothesis", "jinja2", "yaml", "rich", "numpy", "reedsolo"} & set(loaded)


A = encode("Hello 12345678", "M", mask=1)


@pytest.mark.parametrize(
    ("other", "stage", "kind"),
    [
        (encode("Hallo 12345678", "M", mask=1).rows, "step 0, the text", "input"),
        (encode("Hello 12345678", "M", mask=1, eci=25).rows, "step 0, the character set", "choice"),
        (encode("Hello 12345678", "M", mask=1, mode="byte").rows, "step 1, the segments", "choice"),
        (encode(segments=A.segments, level="L", mask=1).rows, "step 2, the level", "choice"),
        (encode(segments=A.segments, level="M", version=3).rows, "step 2, the version", "choice"),
        (encode(segments=A.segments, level="M", mask=2).rows, "step 7, the mask", "choice"),
        (flipped(A.rows, (20, 20)), "step 4, the blocks and error correction", "fault"),
        (flipped(A.rows, (6, 9)), "step 5, the fixed patterns", "fault"),
        (A.rows[:-1], "step 2, the version", "fault"),
        ([row[::-1] for row in A.rows], "the orientation", "choice"),
    ],
)
def test_diff_names_the_first_stage(other, stage, kind, qrconform, folder):
    done = qrconform(
        "diff", folder("a.txt", text_of(A.rows)), folder("b.txt", text_of(other)), "-o", "d.json"
    )
    first = json.loads(Path("d.json").read_text())["differences"][0]
    assert (first["stage"], first["kind"], done.returncode) == (stage, kind, int(kind == "fault"))
    assert f"They first part at {stage}" in done.stdout


def test_the_options_that_diff_gives_make_the_symbols_equal(qrconform, folder):
    folder(
        "a.txt",
        text_of(
            encode(
                segments=[Segment.eci(26), Segment.byte(b"123")], level="Q", version=2, mask=6
            ).rows
        ),
    )
    qrconform("encode", "123", "-o", "b.png")
    options = report_of(qrconform("diff", "a.txt", "b.png", "--format", "json"))["options"][0]
    qrconform("encode", "123", *options.split(), "-o", "b.png")
    assert "equal, module for module" in qrconform("diff", "a.txt", "b.png").stdout


def test_diff_compares_modules_in_any_ink_and_needs_one_symbol_a_file(qrconform, folder):
    code = segno.make_qr("12345")
    code.save("inks.png", scale=3, finder_dark="red", data_dark="orange")
    code.save("black.pdf")
    assert "equal, module for module" in qrconform("diff", "inks.png", "black.pdf").stdout
    done = qrconform("diff", "inks.png", folder("two.tif", tiff(draw(A.rows), draw(A.rows))))
    assert (done.returncode, "several symbols" in done.stderr) == (2, True)


def test_diff_tells_segnos_fault_from_its_choice(qrconform):
    segno.make_qr("a", error="L", boost_error=False, mask=7).save("segno.png")
    qrconform("encode", "a", "-o", "ours.svg")
    said = qrconform("diff", "ours.svg", "segno.png").stdout
    assert "They first part at step 3, the padding: a fault." in said
    assert "They also differ at step 7, the mask: a free choice" in said
    assert "Only A is legal." in said
    assert qrconform("diff", "ours.svg", "absent.png").returncode == 2


def test_a_rule_comes_with_its_terms_spelt_out(qrconform):
    said = qrconform("rules", "charset.undeclared").stdout
    assert "ECI: Extended Channel Interpretation" in said
    assert "FNC1" not in said
    assert "FNC1: Function 1" in qrconform("rules", "stream.header").stdout
    assert "Terms:" not in qrconform("rules").stdout
