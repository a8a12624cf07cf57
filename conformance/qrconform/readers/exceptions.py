"""A refusal by an exception that is not the reader's usual way to refuse."""

import re

from qrconform.readers.asking import AskedReader, Fault, once_a_run
from qrconform.readers.fillers import plain_symbols, ruined

_NAME = re.compile(r"[\w.$]*(?:[Ee]rror|Exception)\b")
_ABOUT_THE_SYMBOL = ("version", "mask", "turned", "mirrored", "reversed", "detector")
"""These causes say more than the exception does."""
_HINT = "it does not refuse a ruined symbol in this way, so start where that exception is raised"


def by_its_exception(fault: Fault, reader: AskedReader) -> Fault:
    """Each such exception is a cause of its own, so that none hides among other refusals."""
    found, name = fault.finding, _name_in(reader.reason_for(fault))
    if name is None or found.severity != "error" or found.cause in _ABOUT_THE_SYMBOL:
        return fault
    is_usual = name == _usual_exception(reader, fault.symbol.version.symbology.name)
    return fault if is_usual else fault.changed(cause=f"raises-{name}", hint=_HINT)


@once_a_run
def _usual_exception(reader: AskedReader, symbology: str) -> str | None:
    answer = reader.answer(ruined(next(plain_symbols(reader.scope, symbology))))
    return _name_in(answer.refused)


def _name_in(reason: str | None) -> str | None:
    match = _NAME.match(reason or "")
    return match[0].rpartition(".")[2] if match else None
