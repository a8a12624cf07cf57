"""Whether a reader's case is proved. Nothing else can make it pass."""

from collections.abc import Sequence

from qrconform.cases.demands import demand_of
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import is_refusal, is_right


def why_unproved(symbol: ReaderSymbol, answers: Sequence[Answer]) -> str | None:
    """None if it is proved. Only answers to the case's own symbol count, and never a twin's."""
    demand = demand_of(symbol)
    if not answers:
        return "the reader gave no answer"
    if not demand.has_data:
        may_be_repaired = demand.kind == "past-repair"
        for answer in answers:
            if (answer.data or answer.text) and not (may_be_repaired and is_right(answer, symbol)):
                return "the reader returned data where it should refuse"
        return None
    given = [answer for answer in answers if not is_refusal(answer)]
    if not given:
        is_unsure = demand.kind == "unsure"
        return "the reader refused what it may refuse" if is_unsure else "the reader missed it"
    if not all(is_right(answer, symbol) for answer in given):
        return "the reader's answer was not shown to be the data"
    return None
