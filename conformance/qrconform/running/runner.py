"""The top function of `qrconform run`."""

from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from msgspec.structs import replace

import qrconform
from qrconform.cases.selection import all_cases, select
from qrconform.errors import CannotJudgeError
from qrconform.files import check_writable
from qrconform.model.case import Case
from qrconform.model.results import CaseResult, RunResult, StaleEntry, Summary
from qrconform.model.settings import Settings
from qrconform.programs.target import Target
from qrconform.running.baseline import Baseline
from qrconform.running.coverage import coverage_of
from qrconform.running.jobs import attempt_all
from qrconform.running.ledger import Ledger
from qrconform.running.mask_sample import MaskSample
from qrconform.running.session import Attempt, Session, started

MOST_TIMEOUTS_IN_A_ROW = 12

Progress = Callable[[int, int], None]
"""Is told how many cases are done, and how many there are."""


def run(
    target: Target,
    settings: Settings,
    update_baseline: bool = False,
    progress: Progress = lambda done, total: None,
) -> RunResult:
    baseline = read_baseline(settings, update_baseline)
    universe = all_cases(settings)
    cases = select(universe, settings)
    ledger = Ledger(settings, (lambda rule, case_id: True) if update_baseline else baseline.waives)
    sample = MaskSample(cases)
    with started(target, settings) as session:
        results, stopped = _run_cases(session, cases, ledger, sample, progress)

    summary = Summary(**Counter(str(result.outcome) for result in results))
    coverage = coverage_of(results)
    if summary.skipped == len(results):
        reasons = "; ".join(list(coverage.skipped)[:3])
        raise CannotJudgeError(f"nothing was run: every selected case was skipped ({reasons})")
    left_out = {case.id for case in universe} - {case.id for case in cases}
    stale = [] if stopped else stale_entries(baseline, results, left_out, settings)
    if update_baseline:
        if stopped:
            raise CannotJudgeError(f"{settings.baseline} was left as it was: {stopped}")
        failing = {r.id: {f.rule for f in r.findings if f.fails(settings.strict)} for r in results}
        baseline.updated(failing, stale, settings.suite).write(Path(str(settings.baseline)))
        stale = []
    is_red = bool(summary.failed or stale or stopped)
    return RunResult(
        verdict="fail" if is_red else "pass",
        qrconform=qrconform.__version__,
        encoder=session.abilities.info,
        suite=settings.suite,
        strict=settings.strict,
        summary=summary,
        coverage=coverage,
        mask_readings=sample.readings if sample.size else [],
        mask_sample=sample.size,
        causes=ledger.causes(),
        stale=stale,
        update_baseline=update_command(settings) if is_red and settings.baseline else None,
        stopped=stopped,
        cases=results,
    )


def read_baseline(settings: Settings, for_update: bool = False) -> Baseline:
    if settings.baseline is None:
        if for_update:
            raise CannotJudgeError("--update-baseline needs --baseline FILE")
        return Baseline()
    path = Path(settings.baseline)
    if for_update:
        check_writable(path)
    return Baseline() if for_update and not path.exists() else Baseline.read(path)


def update_command(settings: Settings) -> str:
    return replace(settings, shard="1/1", jobs=None).command_line("--update-baseline")


def stale_entries(
    baseline: Baseline, results: Sequence[CaseResult], left_out: set[str], settings: Settings
) -> list[StaleEntry]:
    """A warning keeps its entry alive, since the baseline may also serve a strict run."""
    broken = {
        result.id: {found.rule for found in result.findings if found.fails(strict=True)}
        for result in results
        if result.outcome != "skipped"
    }
    return baseline.stale(broken, left_out, settings.suite)


def _run_cases(
    session: Session, cases: Sequence[Case], ledger: Ledger, sample: MaskSample, progress: Progress
) -> tuple[list[CaseResult], str | None]:
    results: dict[int, CaseResult] = {}
    timeouts = 0

    def record(place: int, attempt: Attempt) -> bool:
        nonlocal timeouts
        request, answer, verdict = attempt
        results[place] = ledger.record(place, cases[place].id, request, verdict, answer.refused)
        sample.add(cases[place], request, verdict)
        progress(len(results), len(cases))
        if verdict.skipped is None:
            timeouts = timeouts + 1 if answer.is_late else 0
        return timeouts < MOST_TIMEOUTS_IN_A_ROW

    attempt_all(session, cases, record)
    stopped = None
    if len(results) < len(cases):
        stopped = f"the run ended early, after {timeouts} cases in a row got no answer in time"
    return [
        results.get(place)
        or CaseResult(id=case.id, outcome="skipped", reason="the run ended early")
        for place, case in enumerate(cases)
    ], stopped
