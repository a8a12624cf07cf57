"""The five options: in Python, on the command line, in configuration, and for encoders."""

import json

import pytest

from paperwork import (
    BILL,
    TEXT,
    Placed,
    badly_padded,
    bill,
    faults,
    legal,
    pdf,
    with_logo,
    with_round_eyes,
)
from pictures import draw, flipped, saved
from qrconform import CannotJudgeError, verify

# Each: a file, the option, and the rule that it breaks without the option and with it.
CASES = {
    "max_damage": (saved(with_logo(legal(level="H"))), 80, "codewords.ecc", None),
    "allow_styled": (saved(with_round_eyes(legal(level="H"))), True, "pattern.finder", None),
    "exact_level": ("\n".join(legal(level="Q")).encode(), True, None, "request.level"),
    "max_version": (saved(draw(legal())), 2, None, "request.version"),
    "min_module": (pdf([Placed(legal(), module=0.5)]), 0.6, None, "request.size"),
}


def with_hole(picture):
    """In the middle of the first finder."""
    picture.paste(255, (70, 70, 80, 80))
    return picture


def errors(findings):
    return [each["rule"] for each in findings if each["severity"] == "error"]


@pytest.mark.parametrize("name", CASES)
def test_in_python(name):
    content, value, without, with_it = CASES[name]
    for options, rule in ({}, without), ({name: value}, with_it):
        assert faults(verify(content, TEXT, level="M", **options)) == [rule] * bool(rule)


@pytest.mark.slow
def test_as_flags_and_in_configuration(qrconform, folder):
    names = [folder(name, case[0]) for name, case in CASES.items()]

    def broken(*flags):
        done = qrconform("verify", *names, "--level", "M", "--format", "json", *flags)
        return [
            errors(each["findings"]) for each in json.loads(done.stdout)["symbols"]
        ], done.stderr

    flags = "--max-damage 80 --allow-styled --exact-level --max-version 2 --min-module 0.6"
    as_flags, _ = broken(*flags.split())
    for rules, (_, _, without, with_it) in zip(as_flags, CASES.values(), strict=True):
        assert without not in rules
        assert with_it is None or with_it in rules
    folder(
        "pyproject.toml",
        """
        [tool.qrconform]
        max-damage = 80
        allow-styled = true
        exact-level = true
        max-version = 2
        min-module = 0.6
        """,
    )
    assert broken() == (as_flags, f"qrconform: the configuration adds {flags}\n")
    assert "request.version" not in broken("--max-version", "4")[0][3]
    assert broken("--no-config")[0] == [["codewords.ecc"], ["pattern.finder"], [], [], []]


def test_the_limits_themselves_are_allowed():
    invoice = pdf([Placed(legal(), module=0.4)])
    assert verify(invoice, level="M", exact_level=True, max_version=3, min_module=0.4).ok


def test_the_damage_that_is_reported_is_the_least_that_must_be_allowed():
    picture = with_logo(legal(level="H"))
    damage = verify(picture).damage
    assert verify(picture, max_damage=damage).ok
    assert verify(picture, max_damage=damage - 1).verdict == "fail"


@pytest.mark.parametrize("source", [legal(), draw(legal())], ids=["matrix", "picture"])
def test_a_file_with_no_size_cannot_meet_a_least_size(source):
    assert [found.cause for found in verify(source, min_module=0.1).findings] == ["no-size"]


@pytest.mark.parametrize(
    ("content", "rule"),
    [
        (bill(badly_padded(BILL, version=9)), "stream.padding"),
        (with_logo(badly_padded(level="H", version=5)), "stream.padding"),
        (with_round_eyes(badly_padded()), "stream.padding"),
        (with_logo(flipped(legal(level="H"), (6, 10))), "pattern.timing"),
        (with_logo(flipped(legal(level="H"), (8, 2))), "info.format"),
        (with_hole(with_round_eyes(legal())), "pattern.finder"),
        (flipped(legal(), (15, 15)), "codewords.ecc"),
        (bill(flipped(legal(BILL), (44, 44))), "codewords.ecc"),
    ],
    ids=["cross", "logo", "styled", "timing", "format", "finder", "matrix", "beside the cross"],
)
def test_an_allowance_excuses_nothing_else(content, rule):
    assert faults(verify(content, max_damage=100, allow_styled=True)) == [rule]


def test_an_allowance_is_said_and_the_payload_is_still_compared():
    invoice = bill(legal(BILL))
    found = verify(invoice, BILL, max_damage=80, strict=True)
    assert found.ok
    assert any(each.severity == "note" and each.modules for each in found.findings)
    assert faults(verify(invoice, BILL + "x", max_damage=80)) == ["request.payload"]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"exact_level": True}, "needs --level"),
        ({"max_damage": 101}, "max-damage"),
        ({"max_damage": float("nan")}, "max-damage"),
        ({"max_version": 41}, "max-version"),
        ({"min_module": -1}, "min-module"),
    ],
)
def test_wrong_values_are_refused(options, said):
    with pytest.raises(CannotJudgeError, match=said):
        verify(legal(), **options)


def test_a_misspelt_keyword_is_refused():
    with pytest.raises(TypeError, match="max_damge"):
        verify(legal(), max_damge=80)
