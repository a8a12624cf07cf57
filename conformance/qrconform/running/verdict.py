"""The outcome of a case, and the verdict on a run. Only these functions can make one pass."""

from collections.abc import Callable, Collection, Sized
from typing import Literal

from qrconform.errors import CannotJudgeError
from qrconform.model.findings import Finding
from qrconform.model.results import Outcome, Status, Summary
from qrconform.model.trial import Trial


def statuses_of(trial: Trial, strict: bool, is_in_baseline: Callable[[str], bool]) -> list[Status]:
    """Those of its findings. `is_in_baseline` is asked about a rule."""
    was_known = bool(trial.former_rules) and all(map(is_in_baseline, trial.former_rules))

    def status_of(found: Finding) -> Status:
        if not found.fails(strict):
            return "tolerated"
        return "known" if was_known or is_in_baseline(found.rule) else "failing"

    return list(map(status_of, trial.findings))


def case_outcome(trial: Trial, statuses: Collection[Status]) -> Outcome:
    """`statuses` are those of its findings. What is neither proved nor faulty is skipped."""
    if trial.skipped is not None:
        return "skipped"
    if "failing" in statuses:
        return "failed"
    if "known" in statuses:
        return "known"
    return "passed" if trial.is_proved else "skipped"


def run_verdict(
    summary: Summary, skips: Collection[str], objections: Sized = (), is_complete: bool = True
) -> Literal["pass", "fail"]:
    """`skips` are the reasons for skipping. A run that judged no case has no verdict.

    `objections` are to the run as a whole: stale entries, lost features, and too many misses.
    """
    if summary.failed or objections or not is_complete:
        return "fail"
    if summary.passed or summary.known:
        return "pass"
    reasons = "; ".join(list(skips)[:3])
    raise CannotJudgeError(f"nothing was run: every case was skipped ({reasons})")
