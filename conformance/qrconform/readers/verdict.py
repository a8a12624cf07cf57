"""Whether a reader's case is proved. Nothing else can make it pass."""

from collections.abc import Sequence

from qrconform.cases.demands import demand_of
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import gives_data, is_refusal, is_right, is_sound

_NO_ANSWER = "the reader gave no answer"


def why_unproved(symbol: ReaderSymbol, answers: Sequence[Answer]) -> str | None:
    """None if it is proved. Only answers to the case's own symbol count, and never a twin's."""
    demand = demand_of(symbol)
    if not answers:
        return _NO_ANSWER
    if not demand.has_data:
        is_repaired = demand.kind == "past-repair" and is_right(answers[0], symbol)
        return None if is_repaired else why_no_refusal(answers[0])
    given = [answer for answer in answers if not is_refusal(answer)]
    if not given:
        return None if demand.kind == "unsure" else "the reader missed it"
    if not all(is_sound(answer, symbol) for answer in given):
        return "the reader's answer was not shown to be the data"
    return None


def why_no_refusal(answer: Answer) -> str | None:
    """For a picture with nothing to read."""
    if answer.failure:
        return _NO_ANSWER
    return "the reader returned data where it should refuse" if gives_data(answer) else None
