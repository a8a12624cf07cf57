"""A run's causes once the encoder is measured: one for each faulty stage, none for a sound one."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from qrconform.diagnosis.measuring.stages import STAGE_OF_RULE, Fault
from qrconform.encoders.measuring import Outcome, Suspect
from qrconform.model.findings import Finding
from qrconform.model.results import CaseResult, Cause, Measuring, importance
from qrconform.model.steps import step_of
from qrconform.model.trial import is_alike

# What a lone symbol seemed to show of these stages, measuring knows better.
_GUESSED_RULES = ("codewords.ecc", "codewords.order", "mask.applied")
# These follow from taking wrong format information at its word.
_READ_FROM_FORMAT = (
    "request.level",
    "request.mask",
    "choice.level",
    "render.mirrored",
    "pattern.dark-module",
)
_VAGUE_CAUSES = (None, "out-of-step", "covered")
_ONE_CAUSE_EACH = ("codewords.ecc", "mask.applied", "info.format")


@dataclass
class _Measured:
    fault: Fault
    cases: dict[str, None] = field(default_factory=dict)


def with_measurements(
    causes: Sequence[Cause],
    outcomes: Sequence[Outcome],
    results: Mapping[str, CaseResult],
    calls: int,
) -> list[Cause]:
    """The faulty stages come first, in the article's order."""
    measured: list[_Measured] = []
    for outcome in outcomes:
        ids = [suspect.result.id for suspect in outcome.suspects]
        faults = _believable(outcome, outcomes[0])
        for fault, suspect in faults:
            entry = next((m for m in measured if _is_one(m.fault.finding, fault.finding)), None)
            if entry is None:
                measured.append(entry := _Measured(fault))
            entry.cases |= dict.fromkeys([suspect.result.id] if suspect else ids)
        causes = _without_guesses(causes, outcome, results)

    others = []
    for cause in causes:
        entry = next((m for m in measured if _is_one(m.fault.finding, cause.finding)), None)
        if entry and cause.status == "failing":
            entry.cases |= dict.fromkeys(cause.cases)
            if cause.finding.cause not in _VAGUE_CAUSES and not entry.fault.finding.cause:
                entry.fault = entry.fault if entry.fault.exhibit else Fault(cause.finding)
        else:
            others.append(cause)
    stages = [_cause(each, results) for each in measured]
    measuring = _summary(outcomes, [*stages, *others], calls)
    suspects = {suspect.result.id for outcome in outcomes for suspect in outcome.suspects}
    for cause in *stages, *others:
        is_guess = cause.finding.rule in _GUESSED_RULES and suspects.intersection(cause.cases)
        if is_guess or any(cause is each for each in stages):
            cause.measuring = measuring
    return sorted([*stages, *others], key=_article_order)


def _believable(outcome: Outcome, first: Outcome) -> list[tuple[Fault, Suspect | None]]:
    """Where blocks are split wrongly no check bit is found, though the division may be sound."""
    if outcome.stages is None or first.stages is None or not outcome.stages.is_split_in_doubt:
        return list(outcome.faults)
    is_division_sound = not first.stages.has_fault("codewords.ecc")
    return [
        (fault, suspect)
        for fault, suspect in outcome.faults
        if not (is_division_sound and fault.finding.rule == "codewords.ecc")
    ]


def _is_one(measured: Finding, other: Finding) -> bool:
    """Whether both speak of one mistake."""
    if (measured.rule, measured.severity) != (other.rule, other.severity):
        return False
    is_alike = measured.cause == other.cause or other.cause in _VAGUE_CAUSES
    return is_alike or measured.rule in _ONE_CAUSE_EACH


def _without_guesses(
    causes: Iterable[Cause], outcome: Outcome, results: Mapping[str, CaseResult]
) -> list[Cause]:
    refuted = {suspect.result.id: _refuted(suspect, outcome) for suspect in outcome.suspects}
    kept = []
    for cause in causes:
        cases = [each for each in cause.cases if cause.finding.rule not in refuted.get(each, ())]
        if cause.status == "known" or cases == cause.cases:
            kept.append(cause)
        elif cases:
            kept.append(_for_cases(cause, cases, results))
    return kept


def _refuted(suspect: Suspect, outcome: Outcome) -> set[str]:
    """The rules on which its symbol alone misled. A measured fault always takes their place."""
    if outcome.stages is None:
        return set()
    measured = {fault.finding.rule for fault, own in outcome.faults if own in (None, suspect)}
    refuted: set[str] = set()
    if measured.intersection(_GUESSED_RULES) or outcome.stages.moves_the_codewords:
        refuted |= {*_GUESSED_RULES, "codewords.remainder"}
    if "codewords.order" in measured and outcome.stages.has_blocks:
        refuted |= {rule for rule, stage in STAGE_OF_RULE.items() if stage == "the bit stream"}
    was_mirrored = any(found.rule == "render.mirrored" for found in suspect.result.findings)
    if "info.format" in measured or (refuted and was_mirrored and not outcome.is_mirrored):
        refuted |= {"info.format", "mask.applied", *_READ_FROM_FORMAT}
    return refuted - ({"render.mirrored"} if outcome.is_mirrored else set())


def _for_cases(cause: Cause, cases: list[str], results: Mapping[str, CaseResult]) -> Cause:
    if cases[0] != cause.cases[0]:
        found = next(f for f in results[cases[0]].findings if is_alike(f, cause.finding))
        cause = replace(
            cause, finding=found, exhibit=None, again="", smallest=results[cases[0]].input
        )
    symbols, scanning = _scans(cases, results)
    return replace(cause, cases=cases, symbols=symbols, scanning=scanning, shared=[])


def _cause(measured: _Measured, results: Mapping[str, CaseResult]) -> Cause:
    cases = list(measured.cases)
    symbols, scanning = _scans(cases, results)
    return Cause(
        finding=measured.fault.finding,
        status="failing",
        cases=cases,
        smallest=results[cases[0]].input,
        symbols=symbols,
        scanning=scanning,
        exhibit=measured.fault.exhibit,
    )


def _scans(cases: Collection[str], results: Mapping[str, CaseResult]) -> tuple[int, int]:
    scans = [results[case].scans for case in cases]
    return len(scans) - scans.count(None), scans.count(True)


def _summary(outcomes: Sequence[Outcome], causes: Sequence[Cause], calls: int) -> Measuring:
    measured = [outcome.stages for outcome in outcomes if outcome.stages]
    judged = {STAGE_OF_RULE[rule] for stages in measured for rule in stages.judged}
    faulty = {STAGE_OF_RULE.get(c.finding.rule) for c in causes if c.finding.severity == "error"}
    return Measuring(
        symbols=[f"{stages.version.name}-{stages.level}" for stages in measured],
        calls=calls,
        sound=[each for each in dict.fromkeys(STAGE_OF_RULE.values()) if each in judged - faulty],
        gave_up=next((outcome.gave_up for outcome in outcomes if outcome.gave_up), None),
    )


def _article_order(cause: Cause) -> tuple[object, ...]:
    status, severity, *rest = importance(cause)
    step = step_of(cause.finding.rule, cause.finding.cause)
    return status, severity, step is None, step or 0, cause.finding.rule == "info.format", *rest
