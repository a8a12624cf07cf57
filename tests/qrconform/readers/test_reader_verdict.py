"""What proves a reader's case, and what does not."""

import pytest

from qrconform.cases.reader_symbol import symbol_of
from qrconform.model.reader_case import Damage, ReaderCase
from qrconform.programs.protocol import Answer
from qrconform.readers.verdict import why_unproved

LEGAL = ReaderCase(text="abc")
UNSURE = ReaderCase(bits="0100 00000011 01100001 01100010 01100011", version=1)
INVALID = ReaderCase(bits="0100 11111111", version=1)
PAST_REPAIR = ReaderCase(text="abc", version=1, level="L", damage=Damage(errors=3))
RIGHT, WRONG, REFUSAL = Answer(data=b"abc"), Answer(data=b"abd"), Answer(refused="no")


@pytest.mark.parametrize(
    ("case", "answers", "is_proved"),
    [
        (LEGAL, [RIGHT], True),
        (LEGAL, [REFUSAL, RIGHT], True),
        (LEGAL, [], False),
        (LEGAL, [REFUSAL, REFUSAL], False),
        (LEGAL, [WRONG, RIGHT], False),
        (LEGAL, [Answer(data=b"")], False),
        (UNSURE, [RIGHT], True),
        (UNSURE, [REFUSAL], True),
        (UNSURE, [WRONG], False),
        (LEGAL, [Answer(data=b"abc", text="ab")], False),
        (LEGAL, [Answer(data=b"abc", others=(WRONG,))], False),
        (INVALID, [REFUSAL], True),
        (INVALID, [], False),
        (INVALID, [WRONG], False),
        (PAST_REPAIR, [REFUSAL], True),
        (PAST_REPAIR, [RIGHT], True),
        (PAST_REPAIR, [WRONG], False),
    ],
)
def test_the_proof(case, answers, is_proved):
    assert (why_unproved(symbol_of(case), answers) is None) == is_proved
