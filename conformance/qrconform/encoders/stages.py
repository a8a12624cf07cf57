"""From a case to a trial, for an encoder that answers with one of its stages."""

from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace

from qrconform.diagnosis.codewords import data_of
from qrconform.diagnosis.long_division import division_fault
from qrconform.encoders.examiner import Ask, Attempt, EncoderExaminer
from qrconform.encoders.finishing import finished
from qrconform.encoders.penalties import PenaltyExaminer, article_first
from qrconform.model.case import Case
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import Inspection
from qrconform.model.request import Request
from qrconform.model.results import CaseResult, Cause
from qrconform.model.settings import Settings
from qrconform.model.trial import Trial
from qrconform.programs.protocol import Answer
from qrconform.programs.target import Abilities
from qrreference.decoding.blocks import deinterleave
from qrreference.decoding.correction import is_intact

# What a vector fixes up to each stage, as `checks.vector` names it.
_UP_TO_DATA = ("segment bits", "data codewords")
_UP_TO_CODEWORDS = (*_UP_TO_DATA, "check codewords", "final sequence")
_DONE_FOR_IT = ("the mask", "the format information")


def examiner_for(
    abilities: Abilities, settings: Settings, cases: Sequence[Case]
) -> EncoderExaminer | PenaltyExaminer:
    if settings.stage is None:
        return EncoderExaminer(abilities, settings, cases)
    if settings.stage == "penalties":
        return PenaltyExaminer(abilities.info.scope, settings.mask_rule)
    return StageExaminer(abilities, settings)


class StageExaminer(EncoderExaminer):
    """Judges the finished symbol, and reports only on what the encoder did towards it."""

    def __init__(self, abilities: Abilities, settings: Settings) -> None:
        super().__init__(abilities, replace(settings, mask_rule=None), cases=())
        self._stage = str(settings.stage)

    def attempt(self, case: Case, ask: Ask, thorough: bool = False) -> Trial:
        if case.parts:
            return Trial(input=case.request.describe(), skipped="a stage is that of one symbol")
        trial = super().attempt(case, partial(self._finished, ask))
        fixed = _UP_TO_DATA if self._stage == "data" else _UP_TO_CODEWORDS
        trial.matched = [each for each in trial.matched if each in fixed]
        trial.symbols = [replace(seen, mask=None) for seen in trial.symbols]
        trial.traits = tuple(each for each in trial.traits if not each.startswith("mask "))
        trial.order, trial.scans = (*article_first(case), *trial.order), None
        if self._stage != "unmasked":
            trial.exhibits = {}
        return trial

    def examine(self, case: Case, ask: Ask) -> Attempt:
        attempt = super().examine(case, ask)
        verdict = attempt.verdict
        symbol = verdict.symbols[0].inspection if verdict.symbols else None
        own = (found for found in verdict.findings if found.rule != "choice.mask")
        verdict.findings = [self._reworded(found, symbol) for found in own]
        return attempt

    def measure(
        self,
        causes: Sequence[Cause],
        results: Sequence[CaseResult],
        unexplained: Sequence[tuple[Case, Sequence[str]]],
        ask: Ask,
    ) -> list[Cause]:
        measured = super().measure(causes, results, unexplained, partial(self._finished, ask))
        for cause in measured:
            if cause.measuring:
                sound = [each for each in cause.measuring.sound if each not in _DONE_FOR_IT]
                cause.measuring = replace(cause.measuring, sound=sound)
                cause.finding = self._reworded(cause.finding, None)
                cause.exhibit = cause.exhibit if self._stage == "unmasked" else None
        return measured

    def _finished(self, ask: Ask, request: Request) -> Answer:
        return finished(self._stage, ask(request), request, self._scope)

    def _reworded(self, found: Finding, symbol: Inspection | None) -> Finding:
        if found.rule == "mask.applied" and self._stage == "unmasked":
            message = "the codewords are masked already"
            hint = "this stage is the matrix after step 6, before any mask"
            return finding(found.rule, message, hint=hint, cause="masked-already")
        if found.rule == "codewords.ecc" and symbol:
            found = _with_division(found, symbol, is_placed_right=self._stage == "codewords")
        return found if self._stage == "unmasked" else replace(found, modules=())


def _with_division(found: Finding, symbol: Inspection, is_placed_right: bool) -> Finding:
    """Where it is sure what each block's data is, the division is shown on the first wrong one."""
    capacity = symbol.version.capacities[symbol.level]
    blocks = deinterleave(symbol.codewords, capacity)
    is_sure = data_of(blocks) == symbol.data_codewords or capacity.blocks == 1
    if found.cause == "block-split" or not (is_placed_right and is_sure):
        return found
    for number, block in enumerate(blocks):
        if not is_intact(block):
            which = f" of block {number}" * (len(blocks) > 1)
            return division_fault(block, f"the check codewords{which} are not those of the data")
    return found
