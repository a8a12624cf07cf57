"""The second means of the scoreboard must confirm a true accusation, and no other."""

import pytest
from msgspec.structs import replace

from qrconform.errors import CannotJudgeError
from runs import result_of
from scoreboard import confirming_readers
from scoreboard.encoders import ENCODERS
from scoreboard.entries import confirmations_of
from scoreboard.readers import READERS

pytestmark = pytest.mark.peers


def test_another_encoder_confirms_an_encoders_fault():
    segno = ENCODERS["segno"]
    result = result_of(None, "text/one-letter", **segno.options)
    (confirmation,) = confirmations_of(result, segno)
    assert confirmation.means.startswith("qrcodegen, held to the same choices, differs")
    with pytest.raises(CannotJudgeError, match=r"no second means confirms stream\.padding"):
        confirmations_of(result, ENCODERS["qrcodegen"])


def test_other_readers_confirm_a_readers_fault(monkeypatch):
    quirc = READERS["quirc"]
    result = result_of(None, "capacity/5-Q/check", **quirc.options)
    (confirmation,) = confirmations_of(result, quirc)
    assert confirmation.means.startswith("it refuses") and "; zxing-cpp and" in confirmation.means

    innocent = replace(result, causes=[replace(result.causes[0], cases=["capacity/5-M/check"])])
    with pytest.raises(CannotJudgeError, match="no second means"):
        confirmations_of(innocent, quirc)
    monkeypatch.setattr(confirming_readers, "READERS", {"quirc": quirc})
    with pytest.raises(CannotJudgeError, match="no second means"):
        confirmations_of(result, quirc)
