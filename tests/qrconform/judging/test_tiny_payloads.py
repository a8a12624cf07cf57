"""Next to nothing, with every combination of options: a corner that random inputs seldom reach."""

from itertools import product

import pytest

import qrconform
from answers import judged
from qrconform.builtin.encoders.with_reference import encode as reference
from qrconform.model.scope import Scope
from qrconform.programs.protocol import Answer
from qrreference import EncodeError, Segment, encode
from qrreference.segment import DATA_MODES
from symbols import found, from_data

SIZES = [
    ("qr", None),
    ("qr", 1),
    ("qr", 10),
    *(("micro", version) for version in (None, "M1", "M2", "M3", "M4")),
    ("rmqr", None),
    ("rmqr", "R11x27"),
]


@pytest.mark.parametrize(("symbology", "version"), SIZES)
@pytest.mark.parametrize("text", ["", "0", "%", "\x1d", "\0", "é", "\u3000", "\\", "¥"])
def test_the_reference_conforms(text, symbology, version):
    level = "M" if symbology == "rmqr" else "L"
    scope = Scope(symbologies=(symbology,))
    for mode, eci, fnc1 in product([None, *DATA_MODES], [None, 3, 20, 26, 899], [None, "first"]):
        pins = {"version": version, "mode": mode, "eci": eci, "fnc1": fnc1, "symbology": symbology}
        try:
            answer = Answer((list(reference(text, level, **pins)),))
        except EncodeError as error:
            answer = Answer(refused=str(error))
        verdict, _ = judged(answer, scope=scope, text=text, level=level, **pins)
        assert not [each for each in verdict.findings if each.severity == "error"], pins


@pytest.mark.parametrize(
    ("version", "terminator_alone", "with_a_segment"),
    [
        ("M2", "00 EC 11 EC 11", "00 00 EC 11 EC"),
        ("M4", "00 00" + " EC 11" * 7, "00 00 00" + " EC 11" * 6 + " EC"),
    ],
)
def test_an_empty_micro_symbol_may_hold_an_empty_numeric_segment(
    version, terminator_alone, with_a_segment
):
    assert qrconform.verify(from_data(terminator_alone, version), "").ok
    assert qrconform.verify(from_data(with_a_segment, version), "").ok
    assert "choice.segments:empty-segment" in found(from_data(with_a_segment, version), "", "note")


def test_but_not_two_and_none_after_data():
    assert found(from_data("00 00 00 EC 11", "M2"), "") == ["stream.padding"]
    assert found(from_data("08 80 00 EC 11", "M2"), "1") == ["stream.padding:extra-zero-byte"]
    with pytest.raises(EncodeError, match="leave it out"):
        encode(segments=[Segment.numeric("1"), Segment.numeric("")], version="M2")
