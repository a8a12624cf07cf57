"""The top function of `qrconform run`."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

import qrconform
from qrconform.cases.selection import all_cases, select
from qrconform.errors import CannotJudgeError
from qrconform.model.results import (
    CaseResult,
    Cause,
    EncoderInfo,
    RunResult,
    StaleEntry,
    Summary,
)
from qrconform.model.rules import RULES
from qrconform.model.settings import Settings
from qrconform.model.trial import Trial
from qrconform.programs.target import Target
from qrconform.running.baseline import Baseline
from qrconform.running.commands import update_command
from qrconform.running.confirming import confirmed
from qrconform.running.coverage import coverage_of
from qrconform.running.jobs import attempt_all
from qrconform.running.ledger import Ledger
from qrconform.running.measuring import measured
from qrconform.running.misses import judged_misses
from qrconform.running.retracing import Call, Retracer
from qrconform.running.session import AnyCase, started
from qrconform.running.verdict import run_verdict
from qrconform.system.files import check_writable
from qrconform.wording import listed

MOST_TIMEOUTS_IN_A_ROW = 12

Progress = Callable[[int, int], None]
"""Is told how many cases are done, and how many there are."""


class RunInterrupt(KeyboardInterrupt):
    def __init__(self, causes: list[Cause], cases_done: int) -> None:
        self.causes, self.cases_done = causes, cases_done


def run(
    target: Target,
    settings: Settings,
    update_baseline: bool = False,
    progress: Progress = lambda done, total: None,
) -> RunResult:
    baseline = read_baseline(settings, update_baseline)
    universe = all_cases(settings)
    cases = select(universe, settings)
    held = settings if update_baseline else baseline.requiring_its_features(settings)
    waives = (lambda rule, case_id: True) if update_baseline else baseline.waives
    ledger = Ledger(held, waives)
    with _causes_on_interrupt(ledger):
        info, calls, stopped = _run_cases(target, held, cases, ledger, progress)
        results = ledger.results
        if not stopped:
            _check_required_features_were_tried(ledger, settings)
        retrace = Retracer(target, held, calls).retrace
        by_id = {case.id: case for case in cases}
        causes = confirmed(ledger.causes(), results, by_id, target, held, retrace)
        causes = measured(causes, ledger, by_id, lambda: started(target, held, smoke_test=False))

    summary = Summary(**Counter(str(result.outcome) for result in results))
    skips = Counter(str(result.reason) for result in results if result.outcome == "skipped")
    coverage = coverage_of({seen for result in results for seen in result.symbols}, skips)
    left_out = {case.id for case in universe} - {case.id for case in cases}
    misses, causes = judged_misses(results, causes, waives, settings, is_whole=not left_out)
    judged = [*results, *misses]
    stale = [] if stopped else stale_entries(baseline, judged, left_out, settings)
    lost = [] if update_baseline else baseline.lost(ledger.features)
    too_often = [each for each in misses if each.outcome == "failed"]
    objections = [] if update_baseline else [*stale, *lost, *too_often]
    verdict = run_verdict(summary, coverage.skipped, objections, not stopped)
    if update_baseline:
        if stopped:
            raise CannotJudgeError(f"{settings.baseline} was left as it was: {stopped}")
        failing = {r.id: {f.rule for f in r.findings if f.fails(settings.strict)} for r in judged}
        updated = baseline.updated(failing, stale, settings.suite, ledger.features)
        updated.write(Path(str(settings.baseline)))
        stale = []
    return RunResult(
        verdict=verdict,
        qrconform=qrconform.__version__,
        encoder=info,
        reader=settings.reader,
        stage=settings.stage,
        suite=settings.suite,
        strict=settings.strict,
        summary=summary,
        coverage=coverage,
        mask_readings=ledger.mask_readings,
        mask_sample=ledger.mask_sample,
        features=ledger.features,
        lost_features=lost,
        causes=causes,
        stale=stale,
        update_baseline=update_command(settings)
        if verdict == "fail" and settings.baseline
        else None,
        stopped=stopped,
        cases=results,
    )


@contextmanager
def _causes_on_interrupt(ledger: Ledger) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        raise RunInterrupt(ledger.causes(), len(ledger.results)) from None


def read_baseline(settings: Settings, for_update: bool = False) -> Baseline:
    if settings.baseline is None:
        if for_update:
            raise CannotJudgeError("--update-baseline needs --baseline FILE")
        return Baseline()
    path = Path(settings.baseline)
    if for_update:
        check_writable(path)
    return Baseline() if for_update and not path.exists() else Baseline.read(path)


def stale_entries(
    baseline: Baseline, results: Sequence[CaseResult], left_out: set[str], settings: Settings
) -> list[StaleEntry]:
    """A warning keeps its entry alive, since the baseline may also serve a strict run."""
    broken = {result.id: broken_rules(result) for result in results if result.outcome != "skipped"}
    return baseline.stale(broken, left_out, settings.suite)


def broken_rules(result: CaseResult) -> set[str]:
    """Those that keep an entry alive. Of a symbol that 1.1.0 misread, it may have said anything."""
    if result.former_rules:
        return set(RULES)
    return {found.rule for found in result.findings if found.fails(strict=True)}


class _Outcome(NamedTuple):
    info: EncoderInfo
    calls: list[Call]
    stopped: str | None
    """Why the run ended early."""


def _run_cases(
    target: Target, settings: Settings, cases: Sequence[AnyCase], ledger: Ledger, progress: Progress
) -> _Outcome:
    info, calls, reason, timeouts = None, [], None, 0
    with closing(attempt_all(target, settings, cases)) as attempts:
        for case, (trial, job, greeting) in zip(cases, attempts, strict=False):
            info = info or greeting
            result = ledger.record(case.id, trial)
            progress(len(ledger.results), len(cases))
            if trial.skipped is None:
                calls.append(Call(case, job, trial.size))
                timeouts = timeouts + 1 if trial.is_late else 0
            if timeouts == MOST_TIMEOUTS_IN_A_ROW:
                reason = f"after {timeouts} cases in a row got no answer in time"
            elif settings.fail_fast and result.outcome == "failed":
                reason = "at its first failure, as --fail-fast asks"
            if reason:
                break
    left = cases[len(ledger.results) :]
    for case in left:
        ledger.record(case.id, Trial(input="", skipped="the run ended early"))
    assert info is not None
    return _Outcome(info, calls, f"the run ended early, {reason}" if left else None)


def _check_required_features_were_tried(ledger: Ledger, settings: Settings) -> None:
    is_whole = not settings.select and settings.shard_numbers[1] == 1
    if is_whole and (untried := [name for name in settings.require if name not in ledger.features]):
        raise CannotJudgeError(
            f"--require names {listed(untried)}, but no such case can be put to this reader; "
            "a matrix is always upright, only an image can be transparent, and Micro QR has no "
            "headers"
        )
