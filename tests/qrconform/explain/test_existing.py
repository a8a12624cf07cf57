"""`explain --file`, and the two divisions that every walkthrough works out."""

import pytest
from click.testing import CliRunner

from broken import BROKEN
from qrconform.cli.explain import command
from qrconform.errors import CannotJudgeError
from qrconform.explain import as_html, as_text
from qrconform.explain.existing import explain_existing
from qrreference import encode
from staged import Staged


def marks(rows, text=None):
    walkthrough, is_legal = explain_existing(rows, text)
    assert ("first wrong step" in as_html(walkthrough)) == any(s.mark for s in walkthrough.steps)
    return is_legal, {n: step.mark for n, step in enumerate(walkthrough.steps) if step.mark}


def test_a_legal_symbol_is_walked_with_its_own_choices(folder):
    name = folder("a.txt", "\n".join(encode("12", "Q", 3, 5, "byte").rows))
    outcome = CliRunner().invoke(command, ["--file", name])
    assert outcome.exit_code == 0
    assert outcome.stdout.startswith(
        '"12": QR Code, version 3, level Q, mask 5\n\nNo step is wrong.'
    )
    assert "Segment 0 mode 4 4 0100" in " ".join(outcome.stdout.split())


@pytest.mark.parametrize(
    ("name", "step"),
    [
        ("pads zero", 3),
        ("first root is 2", 4),
        ("timing starts late", 5),
        ("lowest bit first", 6),
        ("no mask applied", 7),
    ],
)
def test_the_first_wrong_step(name, step):
    assert marks(BROKEN[name][2]("a", "M")) == (False, {step: "the first wrong step"})


def test_data_that_its_check_codewords_do_not_bear_out():
    wrong = Staged(**BROKEN["pads zero"][2].stages, ecc=lambda job, data, n: bytes(range(n)))
    assert marks(wrong("HelloWorld", "L"))[1] == {3: "the first wrong step", 4: "wrong too"}


def test_another_text_is_wrong_at_step_0():
    assert marks(encode("a").rows, "b") == (False, {0: "the first wrong step"})


def test_codewords_that_cannot_be_read_blame_no_step():
    rows = Staged(place=lambda job, words: job.right.place(bytes(range(26))))("a", "L")
    assert marks(rows) == (False, {})
    assert "give its text too" in as_text(explain_existing(rows).walkthrough)


def test_what_is_no_symbol():
    with pytest.raises(CannotJudgeError):
        explain_existing(b"no symbol")


def test_the_name_of_a_file_is_still_a_text():
    outcome = CliRunner().invoke(command, ["a.png"])
    assert outcome.stdout.startswith('"a.png": QR Code')
    assert "--file a.png" in outcome.stderr


def test_the_divisions():
    shown = " ".join(as_text(encode("Hello, world! 123", "L")).split())
    assert "0 87 229 146 149 238 102 21" in shown  # Annex A.
    assert "1 41 41 " in shown
    assert "85 A9 5E 07 0A 36 C9 Blocks:" in shown
    annex_c = " ".join(as_text(encode("a", "M", mask=5)).split())
    assert "001010011011100 XOR 101010000010010 Format bits 100000011001110" in annex_c
