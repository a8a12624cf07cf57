"""The four ways to name an encoder, and the one message that a wiring mistake gives."""

import io
import subprocess
import sys

import numpy as np
import pytest
import segno
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image

import qrreference
from qrconform.encoders.answer import judge_answer
from qrconform.errors import CannotJudgeError
from qrconform.model.request import Request
from qrconform.model.scope import Scope
from qrconform.programs.encoder_messages import ENCODER
from qrconform.reports.images import as_png, as_svg
from qrconform.testing import assert_conforms
from runs import result_of
from symbols import report_of

PYTHON = sys.executable
GOOD = """import qrreference
def encode(text, level):
    return qrreference.encode(text, level).rows
"""


def picture(rows):
    return Image.open(io.BytesIO(as_png(rows, 4, 2)))


@pytest.mark.parametrize(
    "shape",
    [
        list,
        "\n".join,
        iter,
        lambda rows: [[cell == "1" for cell in row] for row in rows],
        lambda rows: [bytearray(map(int, row)) for row in rows],
        lambda rows: [list(row) for row in rows],
        lambda rows: np.pad(np.array([list(map(int, row)) for row in rows]), 4),
        lambda rows: np.array(picture(rows).convert("L")),
        lambda rows: np.array(picture(rows).convert("RGB")),
        lambda rows: picture(rows).convert("CMYK"),
        lambda rows: picture(rows).convert("L").convert("I"),
        lambda rows: picture(rows).convert("L").convert("F"),
        lambda rows: Image.fromarray(np.array(picture(rows).convert("L"), "uint16") * 257),
        lambda rows: as_png(rows, 4, 1),
        lambda rows: io.BytesIO(as_png(rows, 4, 1)),
        lambda rows: as_svg(rows, 4, 1),
        lambda rows: {"matrix": rows},
    ],
)
def test_what_a_function_may_return(shape):
    assert_conforms(
        lambda text, level: shape(qrreference.encode(text, level).rows), "shape", strict=True
    )
    with pytest.raises(AssertionError, match=r"stream\.padding"):
        rows = ["".join(map(str, row)) for row in segno.make_qr("a").matrix]
        assert_conforms(lambda text, level: shape(rows), "a")


def test_parameter_names_say_what_is_accepted():
    seen = []

    def encode(content, /, mask, *, level="H", data=None, border=4, **others):
        seen.append((content, mask, level, data, border, others))
        return qrreference.encode(content if data is None else data, level, mask=mask).rows

    assert_conforms(encode, "a")
    assert_conforms(encode, data=b"\xff", mask=2, level="Q")
    assert seen == [("a", None, "L", None, 4, {}), (None, 2, "Q", b"\xff", 4, {})]


@pytest.mark.parametrize(
    "name", ["mine.py:encode", "mine:encode", "pack/inner.py:encode", "pack.inner:encode"]
)
def test_a_function_by_file_or_module(name, folder):
    folder("mine.py", GOOD)
    folder("pack/__init__.py", "")
    folder("pack/core.py", GOOD)
    folder("pack/inner.py", "from .core import encode")
    result = result_of(name, "text/one-*", suite="quick", jobs=1)
    assert (result.verdict, result.encoder.accepts) == ("pass", ["level"])


def test_python_names_an_environment_with_nothing_of_ours(qrconform, folder):
    subprocess.run([PYTHON, "-m", "venv", "--without-pip", "bare"], check=True)
    rows = qrreference.encode("a").rows
    folder("mine.py", f"import sys\nassert 'bare' in sys.prefix\ndef encode(text): return {rows}")
    assert (
        qrconform(
            "run", "mine.py:encode", "--python", "bare", "--select", "text/one-letter"
        ).returncode
        == 0
    )
    done = qrconform("run", "segno", "--python", "bare/bin/python")
    assert (done.returncode, done.stdout, done.stderr.count("qrconform: ")) == (2, "", 1)
    assert "pip install segno" in done.stderr


PROGRAM = """
    import sys, qrreference
    from pathlib import Path
    from qrconform.reports.images import as_png
    options = dict(word.split("=", 1) for word in sys.argv[1:])
    source = Path(options["in"]).open("rb") if "in" in options else sys.stdin.buffer
    text = options["text"] if "text" in options else source.read().decode()
    pins = {name: int(options[name]) for name in ("version", "mask") if name in options}
    png = as_png(qrreference.encode(text, options.get("level"), **pins).rows, 4, 2)
    Path(options["out"]).write_bytes(png) if "out" in options else sys.stdout.buffer.write(png)
"""


@pytest.mark.parametrize(
    ("arguments", "skipped"),
    [
        pytest.param("", [], marks=pytest.mark.slow),
        ("level={level} text={text}", ["text/control/nul-inside"]),
        pytest.param(
            "in={input} out={output}.png version={version} mask={mask}", [], marks=pytest.mark.slow
        ),
    ],
)
def test_a_command(arguments, skipped, qrconform, folder):
    cases = (
        "text/control/nul-inside",
        "text/markup/[dp][or][li]*",
        "text/script/emoji",
        "text/empty",
        "text/line/crlf",
    )
    selection = [word for case in cases for word in ("--select", case)]
    command = f"{PYTHON} -X utf8 {folder('program.py', PROGRAM)} {arguments}"
    report = report_of(
        qrconform("run", "--command", command, *selection, "--strict", "--format", "json")
    )
    assert report["verdict"] == "pass"
    assert [case["id"] for case in report["cases"] if case["outcome"] == "skipped"] == skipped
    assert "rendered images" in report["coverage"]["features"]


@pytest.mark.slow
def test_a_text_that_would_be_taken_for_an_option_is_skipped(qrconform):
    command = f"{PYTHON} -m qrconform encode %s {{text}}"
    selection = (
        "--select",
        "text/number/negative",
        "--select",
        "text/one-letter",
        "--format",
        "json",
    )
    for separator, skipped in ("", 1), ("--", 0):
        report = report_of(qrconform("run", "--command", command % separator, *selection))
        assert (report["verdict"], report["summary"]["skipped"]) == ("pass", skipped)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ([], "name one encoder"),
        (["segno", "--command", "x"], "name one encoder"),
        (["segnoo"], "did you mean segno?"),
        (["absent.py:encode"], "absent.py: no such file"),
        (["absent:encode"], "No module named 'absent'"),
        (["mine.py:other"], "no function named other"),
        (["mine.py:needs_more"], "needs `size`"),
        (["mine.py:typo"], "NameError: name 'qr' is not defined (mine.py:2 in typo)"),
        (["mine.py:nothing"], "returned NoneType"),
        (["broken.py:encode"], "SyntaxError"),
        (["segno", "--python", "absent/python"], "no such file"),
        (["--command", "absent-program {text}"], "cannot start absent-program"),
        (["--command", "x {levle}"], "no placeholder {levle}"),
        (["--command", "x {text} > out.png"], "not run through a shell"),
        (["--command", "x 'open"], "no closing quotation"),
        (["--command", f"{PYTHON} -c pass"], "wrote nothing to standard output"),
        (["--command", f"{PYTHON} -c pass {{output}}"], "wrote no file"),
        (["--command", f"{PYTHON} --no-such-flag"], "| unknown option"),
        (["--adapter", "absent-program"], "no such file"),
        (["--adapter", f"{PYTHON} -c \"exit('no licence')\""], "| no licence"),
        (["--adapter", f"{PYTHON} greet.py 2 level"], "protocol 2"),
        (["--adapter", f"{PYTHON} greet.py 1 ecc"], 'accepts "ecc"'),
    ],
)
def test_a_wiring_mistake_is_one_message(arguments, said, folder):
    folder("mine.py", "def needs_more(text, size): ...\ndef typo(text): qr\ndef nothing(text): ...")
    folder("broken.py", "def encode(")
    folder(
        "greet.py",
        "import json, sys\n"
        "print(json.dumps({'protocol': int(sys.argv[1]), 'accepts': sys.argv[2:]}))",
    )
    name, *flags = arguments if len(arguments) % 2 else [None, *arguments]
    options = {flag[2:]: value for flag, value in zip(flags[::2], flags[1::2], strict=True)}
    with pytest.raises(CannotJudgeError) as caught:
        result_of(name, "text/one-*", suite="quick", jobs=1, **options)
    assert said in str(caught.value)


@pytest.mark.parametrize(
    "stated", [{"levels": ["M"], "max_version": 9}, {"scope": {"levels": ["M"], "max-version": 9}}]
)
def test_a_greeting_may_state_the_scope(stated):
    info = ENCODER.read_greeting({"protocol": 1, "accepts": ["text", "level"], **stated}, "name")
    assert (info.scope, info.accepts) == (Scope(levels=("M",), max_version=9), ["level"])


KEYS = st.sampled_from(
    [*ENCODER.answer_keys, "penalties", "protocol", "accepts", "scope", "levels", "total"]
)
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text("01<svg>=a,", max_size=6),
    lambda inner: st.lists(inner, max_size=8) | st.dictionaries(KEYS, inner, max_size=3),
    max_leaves=12,
)


@settings(max_examples=400)
@given(st.dictionaries(KEYS, JSON, max_size=3))
def test_no_message_passes_or_breaks_the_harness(message):
    verdict = judge_answer(ENCODER.read_reply(message), Request(text="a", level="L"), Scope())
    assert any(found.severity == "error" for found in verdict.findings)
    try:
        assert ENCODER.read_greeting(message, "name").scope.levels
    except ValueError as error:
        assert str(error).isprintable()


def test_an_error_at_the_start_of_a_long_trace_is_shown(qrconform, folder):
    trace = ["loader:1210", "  throw err;", "", "Error: Cannot find module 'qrcode'"]
    trace += [f"    at frame {number} {'.' * 200}" for number in range(60)] + ["Node.js v20"]
    folder("adapter.py", f"import sys; sys.exit({chr(10).join(trace)!r})")
    done = qrconform("run", "--adapter", f"{sys.executable} adapter.py")
    assert done.returncode == 2
    assert "Cannot find module 'qrcode'" in done.stderr
    assert "Node.js v20" in done.stderr
    assert len(done.stderr.splitlines()) < 25
