"""From a case to a trial, for a reader."""

from collections.abc import Callable, Iterator
from contextlib import suppress

from msgspec.structs import replace

from qrconform.cases.demands import demand_of
from qrconform.cases.fitting import Skip
from qrconform.cases.specimen import Specimen
from qrconform.model.findings import finalised, finding, rank
from qrconform.model.reader_case import ReaderCase
from qrconform.model.results import EncoderInfo, Support
from qrconform.model.settings import Settings
from qrconform.model.shown import Shown
from qrconform.model.traits import symbol_traits
from qrconform.model.trial import Trial
from qrconform.programs.protocol import Answer
from qrconform.readers.answers import is_refusal
from qrconform.readers.features import Features, to_blame
from qrconform.readers.fillers import plain_symbols
from qrconform.readers.fitting import fit
from qrconform.readers.interview import BreakdownError, Fault, Interview
from qrconform.readers.judging import faults_of
from qrconform.readers.presenting import PRESENTATIONS, picture_of
from qrconform.wording import listed

Ask = Callable[[Shown], Answer]


class ReaderExaminer:
    def __init__(self, info: EncoderInfo, settings: Settings) -> None:
        self._scope, self._required = info.scope, settings.require
        self._takes_matrix = info.accepts == ["matrix"]
        self._features = Features(info.scope)

    def smoke_questions(self) -> Iterator[tuple[str, Shown]]:
        for symbology in self._scope.symbologies:
            for number, specimen in enumerate(plain_symbols(self._scope, symbology)):
                picture = picture_of(specimen, PRESENTATIONS[number % len(PRESENTATIONS)])
                yield specimen.describe(), specimen.rows if self._takes_matrix else picture

    def attempt(self, case: ReaderCase, ask: Ask, thorough: bool = False) -> Trial:
        specimen = fit(case, self._scope, self._takes_matrix)
        if isinstance(specimen, Skip):
            return Trial(input="", skipped=specimen.reason)
        trial = Trial(input=specimen.describe(), size=len(specimen.data))
        interview = Interview(ask, self._scope, self._takes_matrix)
        try:
            faults = self._examine(specimen, interview, trial, thorough)
        except BreakdownError as error:
            faults, trial.is_late = [_breakdown(error.fault, specimen)], error.is_late
            trial.features = _wrong_features(error.fault.specimen, interview, error.is_late)
        if trial.skipped is not None:
            return trial
        faults = sorted(map(interview.with_its_words, faults), key=lambda f: rank(f.finding))
        symbology = specimen.version.symbology.name
        trial.findings = finalised((fault.finding for fault in faults), symbology)
        trial.exhibits = {
            place: fault.exhibit()
            for place, fault in enumerate(faults)
            if fault.finding.severity != "note"
        }
        trial.symbols = [specimen.seen(rendered=not self._takes_matrix)]
        trial.traits = (*_choices(case, specimen, faults), *_traits(specimen))
        trial.order = _order(specimen)
        return trial

    def _examine(
        self, specimen: Specimen, interview: Interview, trial: Trial, thorough: bool
    ) -> list[Fault]:
        """Notes in the trial what the case shows about optional features, or that it is skipped."""
        answer, kind = interview.answer(specimen), demand_of(specimen).kind
        trial.refusal = answer.refused or answer.unsupported
        is_missed = is_refusal(answer) and kind in ("required", "unsure")
        if is_missed and (lacking := self._features.lacking(specimen, interview)):
            trial.features = dict.fromkeys(lacking, "unsupported")
            required = [name for name in lacking if name in self._required]
            if required and kind == "required":
                message = f"it refuses every symbol with {required[0]}, which --require asks for"
                found = finding("reader.missed", message, cause=f"lacks-{required[0]}")
                return [Fault(found, specimen)]
            trial.skipped = f"the reader lacks {listed(lacking)}"
            return []
        faults = faults_of(specimen, interview, thorough)
        if kind == "required" and specimen.features:
            if any(fault.finding.severity == "error" for fault in faults):
                trial.features = _wrong_features(specimen, interview)
            elif interview.reading(specimen):
                trial.features = dict.fromkeys(specimen.features, "supported")
        return faults


def _wrong_features(
    specimen: Specimen, interview: Interview, is_late: bool = False
) -> dict[str, Support]:
    """A reader that hangs is not made to hang again."""
    if specimen.flaw:
        return {}
    if is_late:
        return dict.fromkeys(specimen.features, "wrong")
    with suppress(BreakdownError):
        return dict.fromkeys(to_blame(specimen, interview), "wrong")
    return {}


def _breakdown(fault: Fault, specimen: Specimen) -> Fault:
    found = fault.finding
    if fault.specimen != specimen:
        message = f"{found.message}, on a further question: {fault.specimen.describe()}"
        found = replace(found, message=message)
    demand = demand_of(fault.specimen)
    if demand.kind in ("invalid", "past-repair"):
        message = f"{found.message}, where it should refuse: {demand.why}"
        found = replace(found, message=message, cause=demand.kind)
    return fault._replace(finding=found)


def _choices(case: ReaderCase, specimen: Specimen, faults: list[Fault]) -> tuple[str, ...]:
    """Cases about something else are all small. Their faults must not seem to lie in version 1."""
    seen = specimen.seen(rendered=False)
    is_about_the_symbol = (
        case.version is not None and case.bits is None and not any(specimen.wrong_format)
    ) or any(fault.finding.cause in ("version", "mask") for fault in faults)
    if is_about_the_symbol:
        return symbol_traits(seen)
    choices = [f"level {seen.level}", f"mask {seen.mask}"] * (case.mask is not None)
    return specimen.version.symbology.title, *choices, *(f"with {m} segments" for m in seen.modes)


def _traits(specimen: Specimen) -> Iterator[str]:
    yield from specimen.describe_lie()
    if specimen.errors:
        yield "with damaged codewords"
    if any(specimen.wrong_format):
        yield "with damaged format information"
    if any(specimen.wrong_version):
        yield "with damaged version information"
    if specimen.flaw:
        yield "invalid bit streams"
    elif specimen.spare_bits < specimen.version.stream.terminator:
        yield "with the terminator cut short"
    if not specimen.data.isascii():
        yield "bytes outside ASCII"


def _order(specimen: Specimen) -> tuple[float, ...]:
    """The plainest symbol makes the best example."""
    version = specimen.version
    return (
        version.symbology.name != "qr",
        version.height * version.width,
        specimen.damage.bit_count() if not specimen.errors else 100 + len(specimen.errors),
        len(specimen.describe_lie()),
        len(specimen.segments),
        len(specimen.data),
    )
