"""From a case to a trial, for a reader."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from msgspec.structs import replace

from qrconform.cases.demands import demand_of
from qrconform.cases.fitting import Skip
from qrconform.cases.reader_symbol import ReaderSymbol
from qrconform.model.findings import finalised, finding, rank
from qrconform.model.reader_case import ReaderCase
from qrconform.model.results import EncoderInfo, Support
from qrconform.model.settings import Settings
from qrconform.model.shown import Shown
from qrconform.model.traits import symbol_traits
from qrconform.model.trial import Trial
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import is_refusal
from qrconform.readers.asking import AskedReader, BreakdownError, Fault
from qrconform.readers.features import lacking, to_blame
from qrconform.readers.fillers import plain_symbols
from qrconform.readers.fitting import fit, why_not_shown
from qrconform.readers.judging import faults_of
from qrconform.readers.no_symbol import attempt_no_symbol
from qrconform.readers.presenting import PRESENTATIONS, picture_of
from qrconform.readers.verdict import why_unproved
from qrconform.wording import listed

Ask = Callable[[Shown], Answer]


class ReaderExaminer:
    def __init__(self, info: EncoderInfo, settings: Settings) -> None:
        self._scope, self._required = info.scope, settings.require
        self._takes_matrix = info.accepts == ["matrix"]
        self._accepts = {*info.accepts, *({"transparent"} & set(settings.require))}
        self._asker = "--require or the baseline" if settings.baseline else "--require"
        self._established: dict[object, Any] = {}

    def smoke_questions(self) -> Iterator[tuple[str, Shown]]:
        for symbology in self._scope.symbologies:
            for number, symbol in enumerate(plain_symbols(self._scope, symbology)):
                picture = picture_of(symbol, PRESENTATIONS[number % len(PRESENTATIONS)])
                yield symbol.describe(), symbol.rows if self._takes_matrix else picture

    def attempt(self, case: ReaderCase, ask: Ask, thorough: bool = False) -> Trial:
        if reason := why_not_shown(case, self._accepts):
            return Trial(input="", skipped=reason)
        if case.no_symbol:
            return attempt_no_symbol(case.no_symbol, ask)
        symbol = fit(case, self._scope)
        if isinstance(symbol, Skip):
            return Trial(input="", skipped=symbol.reason)
        trial = Trial(input=symbol.describe(), size=len(symbol.data))
        reader = AskedReader(ask, self._scope, self._takes_matrix, self._established)
        try:
            faults = self._examine(symbol, reader, trial, thorough)
        except BreakdownError as error:
            faults, trial.is_late = [_breakdown(error.fault, symbol)], error.is_late
            trial.features = _wrong_features(error.fault.symbol, reader, error.is_late)
        if trial.skipped is not None:
            return trial
        answers = reader.answers_to(symbol)
        trial.unproved = why_unproved(symbol, answers)
        trial.is_proved = trial.unproved is None
        if answers and _is_clean(symbol) and "unsupported" not in trial.features.values():
            trial.is_missed = all(map(is_refusal, answers))
        faults = sorted(map(reader.with_its_words, faults), key=lambda f: rank(f.finding))
        symbology = symbol.version.symbology.name
        trial.findings = finalised((fault.finding for fault in faults), symbology)
        trial.exhibits = {
            place: fault.exhibit()
            for place, fault in enumerate(faults)
            if fault.finding.severity != "note"
        }
        trial.symbols = [symbol.seen(rendered=not self._takes_matrix)]
        trial.traits = (*_choices(case, symbol, faults), *_traits(symbol))
        trial.order = _order(symbol)
        return trial

    def _examine(
        self, symbol: ReaderSymbol, reader: AskedReader, trial: Trial, thorough: bool
    ) -> list[Fault]:
        """Notes in the trial what the case shows about optional features, or that it is skipped."""
        answer, demand = reader.answer(symbol), demand_of(symbol)
        trial.refusal = answer.refused or answer.unsupported
        is_required = demand.kind == "required"
        if demand.has_data and is_refusal(answer) and (lacks := lacking(symbol, reader)):
            trial.features = dict.fromkeys(lacks, "unsupported")
            wanted = next((name for name in lacks if name in self._required), None)
            if wanted and is_required:
                message = f"it lacks the feature {wanted}, which {self._asker} asks for"
                return [Fault(finding("reader.missed", message, cause=f"lacks-{wanted}"), symbol)]
            trial.skipped = f"the reader lacks {listed(lacks)}"
            return []
        faults = faults_of(symbol, reader, thorough)
        if is_required and symbol.features:
            if any(fault.finding.severity == "error" for fault in faults):
                trial.features = _wrong_features(symbol, reader)
            elif reader.reading(symbol):
                lacks = lacking(symbol, reader)
                trial.features = {
                    name: "unsupported" if name in lacks else "supported"
                    for name in symbol.features
                }
        return faults


def _is_clean(symbol: ReaderSymbol) -> bool:
    return not (symbol.is_damaged or symbol.picture) and demand_of(symbol).kind == "required"


def _wrong_features(
    symbol: ReaderSymbol, reader: AskedReader, is_late: bool = False
) -> dict[str, Support]:
    """A reader that hangs is not made to hang again."""
    if symbol.flaw:
        return {}
    if is_late:
        return dict.fromkeys(symbol.features, "wrong")
    with suppress(BreakdownError):
        return dict.fromkeys(to_blame(symbol, reader), "wrong")
    return {}


def _breakdown(fault: Fault, symbol: ReaderSymbol) -> Fault:
    found = fault.finding
    if fault.symbol != symbol:
        message = f"{found.message}, on a further question: {fault.symbol.describe()}"
        found = replace(found, message=message)
    demand = demand_of(fault.symbol)
    if not demand.has_data:
        message = f"{found.message}, where it should refuse: {demand.why}"
        found = replace(found, message=message, cause=demand.kind)
    return fault._replace(finding=found)


def _choices(case: ReaderCase, symbol: ReaderSymbol, faults: list[Fault]) -> tuple[str, ...]:
    """Cases about something else are all small. Their faults must not seem to lie in version 1."""
    seen = symbol.seen(rendered=False)
    is_about_the_symbol = (
        case.version is not None and not (case.bits or case.picture or any(symbol.wrong_format))
    ) or any(fault.finding.cause in ("version", "mask") for fault in faults)
    if is_about_the_symbol:
        return symbol_traits(seen)
    choices = [f"level {seen.level}", f"mask {seen.mask}"] * (case.mask is not None)
    return symbol.version.symbology.title, *choices, *(f"with {m} segments" for m in seen.modes)


def _traits(symbol: ReaderSymbol) -> Iterator[str]:
    yield from symbol.describe_lie()
    if symbol.picture:
        yield from symbol.picture.describe()
    if symbol.errors:
        yield "with damaged codewords"
    if any(symbol.wrong_format):
        yield "with damaged format information"
    if any(symbol.wrong_version):
        yield "with damaged version information"
    if symbol.flaw:
        yield "invalid bit streams"
    elif symbol.spare_bits < symbol.version.stream.terminator:
        yield "with the terminator cut short"
    if not symbol.data.isascii():
        yield "bytes outside ASCII"


def _order(symbol: ReaderSymbol) -> tuple[float, ...]:
    """The plainest symbol makes the best example."""
    version = symbol.version
    return (
        version.symbology.name != "qr",
        version.height * version.width,
        symbol.damage.bit_count() if not symbol.errors else 100 + len(symbol.errors),
        len(symbol.describe_lie()) + (len(symbol.picture.describe()) if symbol.picture else 0),
        len(symbol.segments),
        len(symbol.data),
    )
