"""Before a report is written, the smallest case of each cause is tried in a fresh process.

A fault that shows there again belongs to the case. One that does not comes from state that earlier
calls left behind, whatever it looked like.
"""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.errors import CannotJudgeError
from qrconform.model.findings import Finding
from qrconform.model.results import CaseResult, Cause, Exhibit, importance
from qrconform.model.settings import Settings
from qrconform.model.trial import is_alike
from qrconform.programs.target import Target, named_target
from qrconform.running.jobs import jobs_for
from qrconform.running.session import AnyCase, started
from qrconform.system.parallel import in_order

EARLIER_CALLS = "earlier-calls"

Retrace = Callable[[Cause, bool], None]
"""Finds the calls behind a cause, given whether its case fails alone, and mends its `again`."""


class _Retrial(NamedTuple):
    finding: Finding | None
    """The cause as a fresh process showed it, if it did."""
    exhibit: Exhibit | None = None
    is_steady: bool = True
    """Whether a second call showed it too."""


def confirmed(
    causes: list[Cause],
    results: Sequence[CaseResult],
    cases: Mapping[str, AnyCase],
    target: Target,
    settings: Settings,
    retrace: Retrace,
) -> list[Cause]:
    """The causes as they stand afterwards. The findings in `results` are kept in step."""
    weighty = [cause for cause in causes if cause.finding.severity != "note"]
    if target.is_in_process and not settings.reader:
        return causes  # There is no fresh process, and nothing further to ask.
    jobs = min(jobs_for(target, settings), len(weighty))
    retry = partial(_retry, target if jobs <= 1 else None, settings)
    retrials = in_order(retry, [(cases[c.cases[0]], c.finding) for c in weighty], max(jobs, 1))
    from_state: dict[tuple[str, str, str], Cause] = {}
    kept = [cause for cause in causes if cause.finding.severity == "note"]
    for cause, retrial in zip(weighty, list(retrials), strict=True):
        if retrial.finding is None and not target.is_in_process:
            _blame_earlier_calls(cause, results)
            key = cause.status, cause.finding.rule, cause.finding.severity
            if (first := from_state.setdefault(key, cause)) is not cause:
                _merge(cause, into=first)
            continue
        kept.append(cause)
        if retrial.finding and settings.reader:
            _adopt(retrial.finding, retrial.exhibit, cause, results)
        if not retrial.is_steady and not target.is_in_process:
            retrace(cause, True)
    for cause in from_state.values():
        retrace(cause, False)
    return sorted([*kept, *from_state.values()], key=importance)


def _retry(target: Target | None, settings: Settings, task: tuple[AnyCase, Finding]) -> _Retrial:
    case, original = task
    # A program that will not start once more proves nothing, and must not cost the report.
    target = target or named_target(settings)
    with suppress(CannotJudgeError), started(target, settings, smoke_test=False) as session:
        trial = session.attempt(case, thorough=True)
        place = trial.place_of(original)
        if place is None:
            return _Retrial(None)
        is_steady = trial.is_late or session.attempt(case).place_of(original) is not None
        return _Retrial(trial.findings[place], trial.exhibits.get(place), is_steady)
    return _Retrial(original)


def _adopt(
    found: Finding, exhibit: Exhibit | None, cause: Cause, results: Sequence[CaseResult]
) -> None:
    """A reader has now been asked further questions, so this finding says more."""
    cause.finding, cause.exhibit = found, exhibit or cause.exhibit
    smallest = next(result for result in results if result.id == cause.cases[0])
    smallest.findings = [found if is_alike(each, found) else each for each in smallest.findings]


def _blame_earlier_calls(cause: Cause, results: Sequence[CaseResult]) -> None:
    """The first diagnosis goes, since it would lead to a line that is right."""
    first_diagnosis, members = cause.finding, set(cause.cases)
    hint = "a fresh process gets this case right, so look for state that earlier calls leave behind"
    cause.finding = replace(first_diagnosis, cause=EARLIER_CALLS, hint=hint)
    cause.shared = []
    for result in (each for each in results if each.id in members):
        result.findings = [
            replace(found, cause=EARLIER_CALLS, hint=None)
            if is_alike(found, first_diagnosis)
            else found
            for found in result.findings
        ]


def _merge(cause: Cause, into: Cause) -> None:
    into.cases = list(dict.fromkeys([*into.cases, *cause.cases]))
    into.symbols = min(into.symbols + cause.symbols, len(into.cases))
    into.scanning = min(into.scanning + cause.scanning, into.symbols)
