"""A run that is taken one case at a time, as the items of a pytest test take it."""

from collections.abc import Callable, Iterable
from contextlib import ExitStack, nullcontext

from qrconform.cases.selection import all_cases, matches, select
from qrconform.errors import CannotJudgeError
from qrconform.model.results import CaseResult, Cause, StaleEntry
from qrconform.model.settings import Settings
from qrconform.programs.target import Target
from qrconform.running.commands import update_command
from qrconform.running.confirming import EARLIER_CALLS, confirmed
from qrconform.running.ledger import Ledger
from qrconform.running.measuring import measured
from qrconform.running.misses import FEWEST_SYMBOLS, judged_misses, may_be_clean
from qrconform.running.retracing import Call, Retracer
from qrconform.running.runner import broken_rules, read_baseline, stale_entries
from qrconform.running.session import AnyCase, Session, started


class Gate:
    """Under pytest-xdist each worker has its own."""

    def __init__(self, target: Target, settings: Settings) -> None:
        self._target, self.baseline = target, read_baseline(settings)
        self._stated, self.settings = settings, self.baseline.requiring_its_features(settings)
        self._universe = all_cases(settings)
        self.cases = select(self._universe, settings)
        self._session: Session | None = None
        self._calls: list[Call] = []
        self._steady: set[tuple[str, str | None]] = set()
        self._has_judged = False
        self._results: dict[str, CaseResult] = {}
        self.can_judge_misses = sum(map(may_be_clean, self.cases)) >= FEWEST_SYMBOLS

    def start(self, at_exit: Callable[[Callable[[], None]], None]) -> None:
        if self._session is None:
            stack = ExitStack()
            at_exit(stack.close)
            self._session = stack.enter_context(started(self._target, self.settings))

    def check(self, case: AnyCase) -> tuple[CaseResult, list[Cause]]:
        """The result, and the causes that fail it."""
        ledger = self._run(case)
        (result,) = ledger.results
        causes = [cause for cause in ledger.causes() if cause.status == "failing"]
        kinds = {(cause.finding.rule, cause.finding.cause) for cause in causes}
        # A fresh process for each of hundreds of failing items would be slow, and tell no more.
        if not kinds <= self._steady:
            retrace = Retracer(self._target, self.settings, self._calls).retrace
            cases = {case.id: case}
            causes = confirmed(causes, [result], cases, self._target, self.settings, retrace)
            if all(cause.finding.cause != EARLIER_CALLS for cause in causes):
                self._steady |= kinds
        session = self._session
        assert session is not None
        return result, measured(causes, ledger, {case.id: case}, lambda: nullcontext(session))

    def check_something_runs(self, cases: Iterable[AnyCase]) -> None:
        """Tries the cases until one is not skipped, since no item knows what the others did."""
        if not self._has_judged:
            reasons = []
            for case in cases:
                reasons.append(self._run(case).results[0].reason)
                if self._has_judged:
                    return
            raise CannotJudgeError(f"nothing was run: every case was skipped ({reasons[0]})")

    def stale_for(self, result: CaseResult) -> str | None:
        rules = broken_rules(result)
        stale = [] if result.outcome == "skipped" else self.baseline.stale_for(result.id, rules)
        return self._complaint(stale)

    def stale_globs(self) -> str | None:
        """No item sees all the cases of a glob, so this reruns them until one still fails."""
        results = []
        for rule, pattern in self.baseline.globs:
            for case in (case for case in self.cases if matches(case.id, pattern)):
                results += self._run(case).results
                if any(matches(broken, rule) for broken in broken_rules(results[-1])):
                    break
        left_out = {case.id for case in self._universe} - {case.id for case in self.cases}
        stale = stale_entries(self.baseline, results, left_out, self.settings)
        return self._complaint([e for e in stale if (e.rule, e.case) in self.baseline.globs])

    def check_misses(self) -> tuple[list[Cause], str | None]:
        """Too many misses, or a stale entry for them. It runs the cases that other workers had."""
        clean = filter(may_be_clean, self.cases)
        results = [self._results.get(case.id) or self._run(case).results[0] for case in clean]
        is_whole = len(self.cases) == len(self._universe)
        judged, causes = judged_misses(results, [], self.baseline.waives, self._stated, is_whole)
        failing = [cause for cause in causes if cause.status == "failing"]
        return failing, self.stale_for(judged[0]) if judged else None

    def _run(self, case: AnyCase) -> Ledger:
        assert self._session is not None
        trial = self._session.attempt(case)
        if trial.skipped is None:
            self._calls.append(Call(case, 0, trial.size))
        ledger = Ledger(self.settings, self.baseline.waives)
        result = self._results[case.id] = ledger.record(case.id, trial)
        self._has_judged |= result.outcome != "skipped"
        return ledger

    def _complaint(self, stale: list[StaleEntry]) -> str | None:
        if not stale:
            return None
        entries = "; ".join(f"{entry.rule} in {entry.case}" for entry in stale)
        command = update_command(self._stated)
        return f"the baseline is stale: it lists {entries}, which no longer fails\nrun: {command}"
