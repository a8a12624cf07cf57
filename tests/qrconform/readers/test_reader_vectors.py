"""A user's own cases for readers."""

from pathlib import Path

import pytest

from qrconform.cases.demands import demand_of
from qrconform.cases.reader_symbol import symbol_of
from qrconform.cases.vectors import read_vectors
from qrconform.errors import CannotJudgeError


def cases_in(folder, case):
    return read_vectors(Path(folder("own.yaml", f"reader: true\ncases:\n  - {case}\n")), True)


@pytest.mark.parametrize(
    ("case", "kind"),
    [
        ("{text: 007, level: q, mirrored: yes, expect: {data: 30 30 37}}", "required"),
        ("{text: a, version: 5, level: Q, damage: {errors: 9, block: 2}}", "required"),
        ("{text: a, version: 5, level: Q, damage: {errors: 10, block: 2}}", "past-repair"),
        ("{text: a, level: L, damage: {errors: 3}}", "past-repair"),
        ("{data: 00ff, length: 9, damage: {codewords: [[0, 3, 255]], format: [[1]]}}", "required"),
        ("{bits: 1111, version: 1, expect: {refused: true}}", "invalid"),
        ("{segments: [{mode: byte, text: a}, {mode: fnc1, fnc1: first}]}", "invalid"),
        ("{segments: []}", "unsure"),
        ("{text: a, picture: {scale: 20, margin: [4, 9, 4, 4], odd: yes, dark: 80}}", "required"),
        ("{text: a, picture: {scale: 4.5, margin: 0, tilt: -7.5, others: [12]}}", "required"),
        ("{text: a, picture: {scale: 2}}", "unsure"),
        ("{text: a, picture: {dark: 81}}", "unsure"),
        ("{text: a, symbology: rmqr, picture: {odd: true}}", "unsure"),
        ("{text: a, version: R7x43, damage: {format: [[0, 2, 4, 6, 9], []]}}", "unsure"),
        ("{text: a, version: R7x43, damage: {format: [[], [0, 2, 4, 6, 9]]}}", "required"),
    ],
)
def test_what_is_asked_follows_from_the_symbol(folder, case, kind):
    (read,) = cases_in(folder, case)
    assert demand_of(symbol_of(read)).kind == kind


@pytest.mark.parametrize(
    ("case", "words"),
    [
        ("{level: M}", "exactly one of"),
        ("{text: a, turn: 45}", "turn"),
        ("{text: a, picture: {dark: 200, light: 100}}", "`dark` must be less"),
        ("{text: a, picture: {margin: [4, 4]}}", "margin"),
        ("{text: a, picture: {scale: .nan}}", "scale"),
        ("{text: a, version: 40, picture: {scale: 64}}", "the limit is 4096"),
        ("{bits: 1111, version: 1, picture: {others: [a]}}", "a symbol that can be read"),
        ("{text: a, reversed: true, picture: {transparent: true}}", "does not go with"),
        ("{no_symbol: {width: 0, height: 1}}", "width"),
        ("{no_symbol: {width: 1, height: 1}, level: M}", "`level` does not go with"),
        ("{no_symbol: {width: 1, height: 1}, expect: {data: 61}}", "can only be `refused`"),
        ("{text: a, damages: {errors: 1}}", "damages"),
        ("{text: a, length: 99, version: 1}", "it fits version"),
        ("{text: '', length: 9}", "needs a `text` or `data`"),
        ("{text: a, version: M1}", "mode"),
        ("{text: a, version: 1, symbology: micro}", "version"),
        ("{bits: 0100}", "needs a `version`"),
        (f"{{bits: {'1' * 21}, version: M1}}", "holds 20"),
        ("{text: a, damage: {errors: 27}}", "only 26 codewords"),
        ("{text: a, damage: {errors: 1, block: 1}}", "no block 1"),
        ("{text: a, damage: {place: data}}", "need `errors`"),
        ("{text: a, damage: {codewords: [[0, 1, 1], [0, 1, 2]]}}", "changed twice"),
        ("{text: '1', version: M1, damage: {codewords: [[0, 2, 1]]}}", "high four bits"),
        ("{text: a, damage: {version: [[1]]}}", "no copy of the version"),
        ("{text: a, damage: {format: [[15]]}}", "from 0 to 14"),
        ("{text: a, damage: {format: [[0, 1, 2, 4]]}}", "no one right answer"),
        (
            "{text: '1', version: M1, damage: {codewords: [[0, 3, 3], [0, 4, 2]]}}",
            "one right answer",
        ),
        ("{text: a, expect: {data: 62}}", "the symbol holds 61"),
        ("{text: a, expect: {refused: true}}", "the symbol is legal"),
        ("{text: a, expect: {unsure: true}}", "not `unsure`"),
        ("{text: a, damage: {errors: 9}, expect: {data: 61}}", "cannot be read"),
    ],
)
def test_a_bad_case_is_refused_with_its_place_and_cause(folder, case, words):
    with pytest.raises(CannotJudgeError, match=r"own\.yaml: line 3: case 1: ") as error:
        cases_in(folder, case)
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("content", "reader", "words"),
    [
        ("cases: [{text: a}]", True, "has `reader: true`"),
        ("{reader: true, cases: [{text: a}]}", False, "add --reader"),
        ("{format: 2, reader: true, cases: [{text: a}]}", True, "format"),
    ],
)
def test_a_file_of_another_kind_is_refused(folder, content, reader, words):
    with pytest.raises(CannotJudgeError, match=words):
        read_vectors(Path(folder("own.yaml", content)), reader)
