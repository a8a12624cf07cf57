"""Putting questions to a reader, and remembering its answers."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import wraps
from itertools import cycle, islice
from typing import Any, NamedTuple, TypeVar, TypeVarTuple

from msgspec import structs

from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.findings import Finding
from qrconform.model.reader_picture import USUAL, Picture
from qrconform.model.results import Exhibit
from qrconform.model.scope import Scope
from qrconform.model.shown import Shown
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import is_refusal, is_right
from qrconform.readers.presenting import PRESENTATIONS, picture_of
from qrconform.wording import shorten

# How a refusal is put when the reader itself gave no reason.
_NO_REASON = ("the function returned", "it wrote no")


class Fault(NamedTuple):
    """A finding, and the picture that shows it."""

    finding: Finding
    symbol: ReaderSymbol
    presentation: Picture = USUAL

    def exhibit(self) -> Exhibit:
        """A report marks the modules that the finding blames, or else the damage."""
        symbol = self.symbol
        twin = symbol.clean.rows if symbol.is_damaged and not self.finding.modules else None
        return Exhibit(symbol.rows, twin, picture_of(symbol, self.presentation).as_png())

    def changed(self, **fields: Any) -> "Fault":
        """With these fields of the finding replaced."""
        return self._replace(finding=structs.replace(self.finding, **fields))


class BreakdownError(Exception):
    """The reader crashed, hung or broke the protocol, so nothing more is asked."""

    def __init__(self, fault: Fault, is_late: bool) -> None:
        self.fault, self.is_late = fault, is_late


class AskedReader:
    """A reader during one case. No question is asked twice."""

    def __init__(
        self,
        ask: Callable[[Shown], Answer],
        scope: Scope,
        takes_matrix: bool,
        established: dict[object, Any],
    ) -> None:
        self._ask, self.scope, self.takes_matrix = ask, scope, takes_matrix
        self.established = established
        """What `once_a_run` has found. It outlives the case."""
        self.presentations = PRESENTATIONS[:1] if takes_matrix else PRESENTATIONS
        self._answers: dict[tuple[ReaderSymbol, Picture], Answer] = {}

    def answer(self, symbol: ReaderSymbol, presentation: Picture = USUAL) -> Answer:
        """A symbol that has a picture of its own is shown in that alone."""
        key = symbol, USUAL if self.takes_matrix else symbol.picture or presentation
        if key not in self._answers:
            answer = self._ask(symbol.rows if self.takes_matrix else picture_of(*key))
            if answer.failure:
                raise BreakdownError(Fault(answer.failure, *key), answer.is_late)
            self._answers[key] = answer
        return self._answers[key]

    def answers_to(self, symbol: ReaderSymbol) -> list[Answer]:
        """Those that it has given so far, in whatever presentation."""
        return [answer for (asked, _), answer in self._answers.items() if asked == symbol]

    def reads(self, symbol: ReaderSymbol, presentation: Picture = USUAL) -> bool:
        return is_right(self.answer(symbol, presentation), symbol)

    def reading(self, symbol: ReaderSymbol) -> Picture | None:
        """The first presentation in which it is read."""
        return next((each for each in self.presentations if self.reads(symbol, each)), None)

    def first_read(self, symbols: Iterable[ReaderSymbol]) -> ReaderSymbol | None:
        """The presentations take turns, so that a dislike of one does not decide."""
        pairs = zip(symbols, cycle(self.presentations))
        return next((symbol for symbol, each in pairs if self.reads(symbol, each)), None)

    def refuses_all(self, symbols: Iterable[ReaderSymbol]) -> bool:
        pairs = zip(symbols, cycle(self.presentations))
        return all(is_refusal(self.answer(*pair)) for pair in pairs)

    def reads_most(self, symbols: Sequence[ReaderSymbol], presentation: Picture = USUAL) -> bool:
        """More than half. It asks no more than it takes to tell."""
        read = missed = 0
        for symbol in symbols:
            is_read = self.reads(symbol, presentation)
            read, missed = read + is_read, missed + (not is_read)
            if 2 * read > len(symbols) or 2 * missed >= len(symbols):
                break
        return 2 * read > len(symbols)

    def reads_reliably(self, symbols: Sequence[ReaderSymbol]) -> bool:
        """All but one at most. Refusals point away from the detector only where this holds."""
        presentation = self.reading(symbols[0])
        if presentation is None:
            return False
        missed = (each for each in symbols if not self.reads(each, presentation))
        return len(list(islice(missed, 2))) < 2

    def reason_for(self, fault: Fault) -> str | None:
        """What the reader said when it refused the fault's picture."""
        answer = self._answers.get((fault.symbol, fault.symbol.picture or fault.presentation))
        said = answer and (answer.refused or answer.unsupported)
        return said if said and not said.startswith(_NO_REASON) else None

    def with_its_words(self, fault: Fault) -> Fault:
        if said := self.reason_for(fault):
            return fault.changed(message=f"{fault.finding.message}; it said: {shorten(said, 240)}")
        return fault


_Arguments = TypeVarTuple("_Arguments")
_Result = TypeVar("_Result")


def once_a_run(
    establish: Callable[[AskedReader, *_Arguments], _Result],
) -> Callable[[AskedReader, *_Arguments], _Result]:
    """For a fact that fixed samples show. So a case finds the same alone as it does in a suite."""

    @wraps(establish)
    def remembered(reader: AskedReader, *arguments: *_Arguments) -> _Result:
        key = establish, arguments
        if key not in reader.established:
            reader.established[key] = establish(reader, *arguments)
        result: _Result = reader.established[key]
        return result

    return remembered


def with_other_masks(symbol: ReaderSymbol) -> list[ReaderSymbol]:
    masks = symbol.version.symbology.masks
    return [replace(symbol, mask=mask) for mask in masks if mask != symbol.mask]
