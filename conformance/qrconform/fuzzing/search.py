"""The top function of `qrconform fuzz`."""

import contextlib
import math
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import hypothesis
import msgspec
from hypothesis.configuration import set_hypothesis_home_dir

import qrconform
from qrconform.errors import CannotJudgeError
from qrconform.fuzzing.generating import requests
from qrconform.fuzzing.trimming import Fields, trim
from qrconform.judging.answer import Verdict
from qrconform.model.case import Case, digest
from qrconform.model.findings import Finding
from qrconform.model.request import Request
from qrconform.model.results import CaseResult, Outcome, RunResult, Summary
from qrconform.model.settings import Settings
from qrconform.programs.target import Target
from qrconform.running.baseline import Baseline
from qrconform.running.coverage import coverage_of
from qrconform.running.ledger import Ledger, seen_in
from qrconform.running.runner import read_baseline
from qrconform.running.session import Session, started

_INPUTS_A_ROUND = 200
# Hypothesis gets a number of tries, so that a seed repeats; the clock is for slow encoders.
_SHRINKING_TRIES, _TRIMMING_TRIES, _SHRINKING_SECONDS = 150, 300, 20.0


class Budget(NamedTuple):
    seconds: float
    inputs: float = math.inf


class _Fault(NamedTuple):
    rule: str
    cause: str | None


class _Stop(BaseException):
    """Not an Exception, so that it passes through Hypothesis without counting as a failure."""


def fuzz(
    target: Target,
    settings: Settings,
    seed: int,
    budget: Budget,
    on_fault: Callable[[Case], None] = lambda case: None,
    progress: Callable[[float, float], None] = lambda done, total: None,
) -> RunResult:
    baseline = read_baseline(settings)
    with started(target, settings) as session, tempfile.TemporaryDirectory() as home:
        set_hypothesis_home_dir(home)
        search = _Search(session, baseline, budget, progress)
        try:
            for round_number in range(1 << 30):
                if search.is_spent:
                    break
                if case := search.round(f"{seed}/{round_number}"):
                    on_fault(case)
        finally:
            set_hypothesis_home_dir(None)
    if search.outcomes.total() == search.outcomes["skipped"]:
        raise CannotJudgeError("nothing was run: every input was skipped")
    return RunResult(
        verdict="fail" if search.faults else "pass",
        qrconform=qrconform.__version__,
        encoder=session.abilities.info,
        suite="fuzz",
        strict=settings.strict,
        summary=Summary(**{str(name): number for name, number in search.outcomes.items()}),
        coverage=msgspec.structs.replace(
            coverage_of(list(search.samples.values())), skipped=dict(search.skips)
        ),
        causes=search.ledger.causes(),
        seed=seed,
        cases=search.results,
    )


class _Search:
    """Rounds of Hypothesis. A round ends at a new fault, which later rounds pass over."""

    def __init__(
        self,
        session: Session,
        baseline: Baseline,
        budget: Budget,
        progress: Callable[[float, float], None],
    ) -> None:
        self._session, self._baseline = session, baseline
        self._budget, self._progress, self._start = budget, progress, time.monotonic()
        info = session.abilities.info
        self._strategy = requests(info.accepts, info.scope)
        self.ledger = Ledger(session.settings, lambda rule, case_id: False)
        self.faults: set[_Fault] = set()
        self.results: list[CaseResult] = []
        self.outcomes: Counter[Outcome] = Counter()
        self.skips: Counter[str] = Counter()
        self.samples: dict[object, CaseResult] = {}

    @property
    def is_spent(self) -> bool:
        elapsed = time.monotonic() - self._start
        self._progress(int(elapsed), self._budget.seconds)
        return elapsed >= self._budget.seconds or self.outcomes.total() >= self._budget.inputs

    def round(self, seed: str) -> Case | None:
        hunt: _Hunt | None = None

        @hypothesis.seed(seed)
        @hypothesis.settings(
            max_examples=_INPUTS_A_ROUND,
            database=None,
            deadline=None,
            derandomize=False,
            phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
            suppress_health_check=list(hypothesis.HealthCheck),
            report_multiple_bugs=False,
            verbosity=hypothesis.Verbosity.quiet,
        )
        @hypothesis.given(self._strategy)
        def conforms(fields: Fields) -> None:
            nonlocal hunt
            if hunt is None:
                if self.is_spent:
                    raise _Stop
                hunt = self._explore(fields)
            if hunt and hunt.shows(fields):
                raise _FaultShownError

        with contextlib.suppress(_Stop, _FaultShownError):
            conforms()
        return self._record(hunt) if hunt else None

    def _explore(self, fields: Fields) -> "_Hunt | None":
        request, verdict = _attempt(self._session, fields)
        failing = [
            found for found in verdict.findings if found.fails(self._session.settings.strict)
        ]
        unwaived = [found for found in failing if not self._baseline.mentions(found.rule)]
        if verdict.skipped is not None:
            self.skips[verdict.skipped] += 1
        outcome: Outcome = "failed" if unwaived else "known" if failing else "passed"
        self.outcomes["skipped" if verdict.skipped else outcome] += 1
        for seen in seen_in(verdict):
            self.samples.setdefault(seen, CaseResult(id="", outcome=outcome, symbols=[seen]))
        for found in unwaived:
            if (fault := _Fault(found.rule, found.cause)) not in self.faults:
                self.faults.add(fault)
                return _Hunt(self._session, fault, fields, request, verdict)
        return None

    def _record(self, hunt: "_Hunt") -> Case:
        hunt.allow(_TRIMMING_TRIES)
        with contextlib.suppress(_Stop):
            trim(hunt.fields, hunt.shows)
        found, verdict = hunt.finding(hunt.verdict), hunt.verdict
        assert found is not None
        case = msgspec.convert(hunt.fields, Case)
        case.id = f"fuzz/{found.rule}/{digest(msgspec.json.encode(case))[:8]}"
        case.source, case.hunts = "qrconform fuzz", f"{found.rule}: {found.hint or found.message}"
        verdict.findings = [found]
        self.results.append(self.ledger.record(len(self.results), case.id, hunt.request, verdict))
        return case


class _FaultShownError(Exception):
    pass


def _attempt(session: Session, fields: Fields) -> tuple[Request, Verdict]:
    request, _, verdict = session.attempt(msgspec.convert(fields, Case), session.connection)
    return request, verdict


class _Hunt:
    """One fault, and the smallest input that has shown it."""

    def __init__(
        self, session: Session, fault: _Fault, fields: Fields, request: Request, verdict: Verdict
    ) -> None:
        self._session, self._fault = session, fault
        self.fields, self.request, self.verdict = fields, request, verdict
        # Each input is tried once, so Hypothesis cannot see that an encoder is flaky.
        self._answers = {msgspec.json.encode(fields): True}
        self.allow(_SHRINKING_TRIES)

    def allow(self, tries: int) -> None:
        self._tries, self._deadline = tries, time.monotonic() + _SHRINKING_SECONDS / 2

    def finding(self, verdict: Verdict) -> Finding | None:
        strict = self._session.settings.strict
        same = (f for f in verdict.findings if (f.rule, f.cause) == self._fault and f.fails(strict))
        return next(same, None)

    def shows(self, fields: Fields) -> bool:
        key = msgspec.json.encode(fields)
        if key not in self._answers:
            self._tries -= 1
            if self._tries < 0 or time.monotonic() > self._deadline:
                raise _Stop
            request, verdict = _attempt(self._session, fields)
            self._answers[key] = self.finding(verdict) is not None
            if self._answers[key] and _size(request) <= _size(self.request):
                self.fields, self.request, self.verdict = fields, request, verdict
        return self._answers[key]


def _size(request: Request) -> tuple[float, int]:
    return request.size_as_example, len(request.pins)
