"""A second means for a reader's fault: other readers get the very picture on which it failed."""

import io
from contextlib import ExitStack
from itertools import islice

from PIL import Image

import witness
from qrconform.cases.reader_symbol import ReaderSymbol, symbol_of
from qrconform.model.findings import Finding
from qrconform.model.reader_case import ReaderCase
from qrconform.model.shown import Pixels
from qrconform.programs.protocol import Answer
from qrconform.programs.target import named_target
from qrconform.readers.answers import gives_data, is_sound
from qrconform.reports.markdown import code, escape
from qrconform.running.session import Session, started
from qrconform.wording import hex_bytes, listed, quote
from scoreboard.readers import READERS

_WITNESSES_NAMED = 2


class Witnesses(ExitStack):
    """The readers of the scoreboard, each started when it is first needed."""

    def __init__(self) -> None:
        super().__init__()
        self._sessions: dict[str, Session] = {}

    def confirm(self, kind: Finding, case: ReaderCase, accused: Session) -> str | None:
        trial = accused.attempt(case)
        # Too many misses are a fault of the run, so each case has only its own miss to show.
        place = 0 if kind.cause == "too-often" and trial.is_missed else trial.place_of(kind)
        if place is None:
            return None
        picture = _pixels(trial.exhibits[place].picture)
        answer = accused.connection.ask(picture)
        if answer.failure:
            return "it fails again when that one picture is sent to it"
        if case.no_symbol:
            return f"it {_described(answer)} again for that picture" if gives_data(answer) else None
        symbol = symbol_of(case)
        if trial.exhibits[place].rows != symbol.rows or is_sound(answer, symbol):
            return None
        others = (each for each in map(self._session, READERS) if each.info != accused.info)
        agreeing = (each for each in others if is_sound(each.connection.ask(picture), symbol))
        names = [escape(each.info.name) for each in islice(agreeing, _WITNESSES_NAMED)]
        if names:
            verb = "reads" if len(names) == 1 else "read"
            return f"it {_described(answer)}; {listed(names)} {verb} the same picture right"
        if symbol.version.symbology.name == "rmqr" and _is_read_when_pure(symbol):
            return f"it {_described(answer)}; zxing-cpp's pure mode reads the same modules right"
        return None

    def _session(self, name: str) -> Session:
        if name not in self._sessions:
            settings = READERS[name].settings
            self._sessions[name] = self.enter_context(started(named_target(settings), settings))
        return self._sessions[name]


def _is_read_when_pure(symbol: ReaderSymbol) -> bool:
    """Only zxing-cpp reads rMQR, but it has a second way to sample a symbol."""
    scan = witness.read_by_zxing(symbol.rows)
    return scan is not None and scan.bytes == symbol.data


def _pixels(png: bytes) -> Pixels:
    image = Image.open(io.BytesIO(png)).convert("L")
    return Pixels(*image.size, image.tobytes())


def _described(answer: Answer) -> str:
    given = [code(hex_bytes(answer.data, 6))] if answer.data else []
    given += [code(quote(answer.text, 12))] if answer.text else []
    if given:
        return f"gives {listed(given)}"
    return "refuses" if answer.data is None and answer.text is None else "gives empty data"
