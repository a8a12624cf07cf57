"""From a case to a trial, for an encoder."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.cases.fitting import Skip, fit
from qrconform.encoders.answer import Verdict, judge_answer
from qrconform.encoders.largest_version import LargestVersion
from qrconform.encoders.mask_sample import MaskSample
from qrconform.encoders.measured_causes import with_measurements
from qrconform.encoders.measuring import Measurer, Suspect
from qrconform.encoders.missing_rows import MissingRows
from qrconform.encoders.packing import Packing
from qrconform.encoders.refusals import reconsidered
from qrconform.encoders.vector_beside import vector_rows, with_vector
from qrconform.judging.symbol import Judgement
from qrconform.model.case import Case, Expectation
from qrconform.model.findings import Finding, rank
from qrconform.model.request import Request
from qrconform.model.results import CaseResult, Cause, Exhibit, Seen
from qrconform.model.settings import Settings
from qrconform.model.traits import request_traits
from qrconform.model.trial import Trial
from qrconform.programs.protocol import Answer
from qrconform.programs.target import Abilities

# One for each mode, so that a fault on one text is not taken for a wiring mistake.
_SMOKE_TEXTS = ("HELLO", "12345", "hello", "点")

Ask = Callable[[Request], Answer]


class Attempt(NamedTuple):
    request: Request
    answer: Answer
    verdict: Verdict


class EncoderExaminer:
    def __init__(self, abilities: Abilities, settings: Settings, cases: Sequence[Case]) -> None:
        """The masks of some of `cases` are compared with the readings of the penalty rules."""
        self._abilities, self._settings = abilities, settings
        self._scope = abilities.info.scope
        self._mask_sample = MaskSample(cases)
        self._largest_version = LargestVersion(self._scope)
        self._packing = Packing()
        self._measurer = Measurer(abilities)
        self._missing_rows = MissingRows(self._scope)
        # In a run, the largest version is a matter of scope: it selects cases, and fails none.
        self._requirements = replace(settings.requirements, max_version=None)

    def smoke_questions(self) -> Iterator[tuple[str, Request]]:
        symbologies = self._scope.symbologies
        symbology = None if "qr" in symbologies else symbologies[0]
        for text in _SMOKE_TEXTS:
            request = fit(Case(text=text, symbology=symbology), self._abilities)
            if not isinstance(request, Skip):
                yield request.describe(), request

    def attempt(self, case: Case, ask: Ask, thorough: bool = False) -> Trial:
        """An encoder's answer is always diagnosed in full, so `thorough` changes nothing."""
        request, answer, verdict = self.examine(case, ask)
        trial = Trial(input=request.describe(), size=request.size, skipped=verdict.skipped)
        if verdict.skipped is not None:
            return trial
        trial.findings, trial.refusal = verdict.findings, answer.refused
        trial.is_proved = verdict.is_proved
        trial.scans, trial.matched, trial.is_late = verdict.scans, verdict.matched, answer.is_late
        trial.symbols = [seen for seen in map(_seen, verdict.symbols) if seen]
        trial.traits = request_traits(request, next(iter(trial.symbols), None))
        trial.order = _order(request, verdict, case.expect)
        trial.mask_readings = self._mask_sample.readings_after(case, request, verdict)
        trial.exhibits = {
            place: _exhibit(verdict.symbols, found, case.expect)
            for place, found in enumerate(verdict.findings)
            if verdict.symbols and found.fails(self._settings.strict)
        }
        trial.former_rules, trial.unexplained = _former_rules(verdict), _unexplained(verdict)
        return trial

    def measure(
        self,
        causes: Sequence[Cause],
        results: Sequence[CaseResult],
        unexplained: Sequence[tuple[Case, Sequence[str]]],
        ask: Ask,
    ) -> list[Cause]:
        by_id = {result.id: result for result in results}
        suspects = [
            Suspect(by_id[case.id], request, rows)
            for case, rows in unexplained
            if not isinstance(request := fit(case, self._abilities), Skip)
        ]
        outcomes = list(self._measurer.outcomes(suspects, ask))
        return with_measurements(causes, outcomes, by_id, self._measurer.calls)

    def examine(self, case: Case, ask: Ask) -> Attempt:
        request = fit(case, self._abilities)
        if isinstance(request, Skip):
            return Attempt(case.request, Answer(), Verdict(skipped=request.reason))
        answer, expect = ask(request), case.expect
        if expect and expect.refused and case.level not in (None, request.level):
            expect = None  # At another level it may well fit.
        verdict = self._judge(answer, request, expect)
        ask_further = partial(self._verdict_on, ask)
        for place, found in enumerate(verdict.findings):
            if found.rule == "encoder.refused":
                refusal = reconsidered(found, request, answer, ask_further)
                verdict.findings[place] = self._largest_version.reconsidered(
                    refusal, request, ask_further
                )
            elif found.rule == "choice.version":
                verdict.findings[place] = self._missing_rows.reconsidered(
                    found, request, ask_further
                )
            elif found.rule == "stream.padding":
                verdict.findings[place] = self._packing.reconsidered(
                    found, request, verdict, ask_further
                )
            elif expect and verdict.symbols and (symbol := verdict.symbols[0].inspection):
                verdict.findings[place] = with_vector(found, symbol, expect)
        verdict.findings.sort(key=rank)
        return Attempt(request, answer, verdict)

    def _verdict_on(self, ask: Ask, request: Request) -> Verdict:
        return self._judge(ask(request), request)

    def _judge(
        self, answer: Answer, request: Request, expect: Expectation | None = None
    ) -> Verdict:
        mask_rule = self._settings.mask_rule
        return judge_answer(answer, request, self._scope, mask_rule, expect, self._requirements)


def _former_rules(verdict: Verdict) -> tuple[str, ...]:
    inspections = (symbol.inspection for symbol in verdict.symbols if symbol.inspection)
    rules = tuple(rule for found in inspections for rule in found.former_rules)
    has_overflowed = any(found.rule == "encoder.overflow" for found in verdict.findings)
    return ("encoder.overflow",) if rules and has_overflowed else rules


def _unexplained(verdict: Verdict) -> tuple[str, ...] | None:
    """Only a whole QR Code is measured. An overflow explains any codewords, and so does a logo."""
    if len(verdict.symbols) != 1 or verdict.symbols[0].symbology != "qr":
        return None
    symbol = verdict.symbols[0]
    is_accounted_for = any(
        found.rule == "encoder.overflow" or (found.cause == "covered" and symbol.loaded.picture)
        for found in verdict.findings
    )
    if symbol.inspection is None or symbol.inspection.is_explained or is_accounted_for:
        return None
    return tuple(symbol.loaded.rows)


def _order(request: Request, verdict: Verdict, expect: Expectation | None) -> tuple[float, ...]:
    """The plainest request makes the best example, unless only a vector can show what is wrong."""
    found = verdict.symbols[0].inspection if verdict.symbols else None
    has_vector = bool(expect and found and not found.is_explained and vector_rows(found, expect))
    area = sum(len(row) for symbol in verdict.symbols for row in symbol.loaded.rows)
    is_ascii = request.content.isascii()
    plainness = request.size_as_example, not is_ascii, len(request.pins), area
    return request.family != "qr", not has_vector, *plainness


def _seen(symbol: Judgement) -> Seen | None:
    found = symbol.inspection
    if found is None:
        return None
    level, mask = (found.level, found.mask) if found.choice_is_known else (None, None)
    modes = tuple(dict.fromkeys(segment.mode for segment in found.segments or ()))
    version = found.version
    return Seen(
        version.symbology.name, version.name, level, mask, modes, bool(symbol.loaded.picture)
    )


def _exhibit(symbols: list[Judgement], found: Finding, expect: Expectation | None) -> Exhibit:
    """In a sequence, the symbol that has the fault."""
    guilty = (s for s in symbols if any(f.message == found.message for f in s.findings))
    symbol = next(guilty, symbols[0])
    exhibit = symbol.exhibit()
    if expect and symbol.inspection and (rows := vector_rows(symbol.inspection, expect)):
        return replace(exhibit, expected=rows)
    return exhibit
