"""The questions that one case leads to."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import cycle
from typing import NamedTuple

from msgspec import structs

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.findings import Finding
from qrconform.model.results import Exhibit
from qrconform.model.scope import Scope
from qrconform.model.shown import Shown
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import is_right
from qrconform.readers.presenting import PRESENTATIONS, USUAL, Presentation, picture_of
from qrconform.wording import shorten

# How a refusal is put when the reader itself gave no reason.
_NO_REASON = ("the function returned", "it wrote no")


class Fault(NamedTuple):
    """A finding, and the picture that shows it."""

    finding: Finding
    symbol: ReaderSymbol
    presentation: Presentation = USUAL

    def exhibit(self) -> Exhibit:
        """A report marks the modules that the finding blames, or else the damage."""
        symbol = self.symbol
        twin = symbol.clean.rows if symbol.is_damaged and not self.finding.modules else None
        return Exhibit(symbol.rows, twin, picture_of(symbol, self.presentation).as_png())


class BreakdownError(Exception):
    """The reader crashed, hung or broke the protocol, so nothing more is asked."""

    def __init__(self, fault: Fault, is_late: bool) -> None:
        self.fault, self.is_late = fault, is_late


class AskedReader:
    """No question is asked twice."""

    def __init__(self, ask: Callable[[Shown], Answer], scope: Scope, takes_matrix: bool) -> None:
        self._ask, self.scope, self.takes_matrix = ask, scope, takes_matrix
        self.presentations = PRESENTATIONS[:1] if takes_matrix else PRESENTATIONS
        self._answers: dict[tuple[ReaderSymbol, Presentation], Answer] = {}

    def question(self, symbol: ReaderSymbol, presentation: Presentation = USUAL) -> Shown:
        return symbol.rows if self.takes_matrix else picture_of(symbol, presentation)

    def answer(self, symbol: ReaderSymbol, presentation: Presentation = USUAL) -> Answer:
        if (symbol, presentation) not in self._answers:
            answer = self._ask(self.question(symbol, presentation))
            if answer.failure:
                raise BreakdownError(Fault(answer.failure, symbol, presentation), answer.is_late)
            self._answers[symbol, presentation] = answer
        return self._answers[symbol, presentation]

    def answers_to(self, symbol: ReaderSymbol) -> list[Answer]:
        """Those that it has given so far, in whatever presentation."""
        return [answer for (asked, _), answer in self._answers.items() if asked == symbol]

    def reads(self, symbol: ReaderSymbol, presentation: Presentation = USUAL) -> bool:
        return is_right(self.answer(symbol, presentation), symbol)

    def reading(self, symbol: ReaderSymbol) -> Presentation | None:
        """The first presentation in which it is read."""
        return next((each for each in self.presentations if self.reads(symbol, each)), None)

    def first_read(self, symbols: Iterable[ReaderSymbol]) -> ReaderSymbol | None:
        """The presentations take turns, so that a dislike of one does not decide."""
        pairs = zip(symbols, cycle(self.presentations))
        return next((symbol for symbol, each in pairs if self.reads(symbol, each)), None)

    def with_its_words(self, fault: Fault) -> Fault:
        """The message ends with the reason that the reader gave for refusing the picture."""
        answer = self._answers.get((fault.symbol, fault.presentation), Answer())
        said = answer.refused or answer.unsupported
        if not said or said.startswith(_NO_REASON):
            return fault
        message = f"{fault.finding.message}; it said: {shorten(said, 240)}"
        return fault._replace(finding=structs.replace(fault.finding, message=message))


def with_other_masks(symbol: ReaderSymbol) -> list[ReaderSymbol]:
    masks = symbol.version.symbology.masks
    return [replace(symbol, mask=mask) for mask in masks if mask != symbol.mask]
