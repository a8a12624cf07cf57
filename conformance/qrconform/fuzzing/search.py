"""The top function of `qrconform fuzz`."""

import math
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing
from functools import partial
from typing import Any, NamedTuple

import msgspec
from msgspec.structs import replace

import qrconform
from qrconform.fuzzing.drawing import caches_in, fallback_remarks
from qrconform.fuzzing.inputs import inputs_for
from qrconform.fuzzing.rounds import Fault, Kind, Plan, Round, round_player
from qrconform.fuzzing.saving import FaultFile
from qrconform.fuzzing.shrinking import smallest
from qrconform.model.case import digest
from qrconform.model.results import Cause, Outcome, RunResult, Seen, Summary
from qrconform.model.settings import Settings
from qrconform.programs.target import Target
from qrconform.running.commands import again_command, command_for
from qrconform.running.confirming import confirmed
from qrconform.running.coverage import coverage_of
from qrconform.running.jobs import jobs_for
from qrconform.running.ledger import Ledger
from qrconform.running.measuring import measured
from qrconform.running.runner import read_baseline
from qrconform.running.session import started
from qrconform.running.verdict import run_verdict
from qrconform.system.parallel import in_order_within
from qrconform.system.process import Nursery


class Budget(NamedTuple):
    seconds: float
    inputs: float = math.inf


def fuzz(
    target: Target,
    settings: Settings,
    seed: int,
    budget: Budget,
    save: FaultFile | None = None,
    progress: Callable[[float, float], None] = lambda done, total: None,
) -> RunResult:
    baseline, start = read_baseline(settings), time.time()
    with (
        tempfile.TemporaryDirectory() as scratch,
        caches_in(scratch),
        closing(Nursery()) as nursery,
    ):
        remarks = fallback_remarks()
        plan = Plan(settings, baseline, seed, budget.inputs, start + budget.seconds, scratch)
        search, jobs = _Search(target, plan, save), min(jobs_for(target, settings), plan.rounds)
        opener = partial(round_player, plan, nursery.token)
        with closing(in_order_within(opener, _round_numbers(plan), jobs)) as rounds:
            for played in rounds:
                search.add(played)
                progress(int(time.time() - start), budget.seconds)
                if settings.fail_fast and search.cases:
                    break
    summary = Summary(**{str(name): number for name, number in search.outcomes.items()})
    return RunResult(
        verdict=run_verdict(summary, search.skips),
        qrconform=qrconform.__version__,
        encoder=played.info,
        reader=settings.reader,
        stage=settings.stage,
        suite="fuzz",
        strict=settings.strict,
        summary=summary,
        coverage=coverage_of(search.seen, search.skips),
        causes=search.causes(),
        remarks=remarks,
        seed=seed,
        cases=search.ledger.results,
    )


def _round_numbers(plan: Plan) -> Iterator[int]:
    for number in range(plan.rounds):
        yield number
        if time.time() > plan.deadline:
            return


class _Search:
    """Adds up the rounds in their order, and shrinks the first fault of each kind."""

    def __init__(self, target: Target, plan: Plan, save: FaultFile | None) -> None:
        self._target, self._plan, self._save = target, plan, save
        self._kinds: set[Kind] = set()
        self._inputs_up_to: dict[str, int] = {}
        self.ledger = Ledger(plan.settings, lambda rule, case_id: False)
        self.cases: dict[str, Any] = {}
        self.outcomes: Counter[Outcome] = Counter()
        self.skips: Counter[str] = Counter()
        self.seen: set[Seen] = set()

    def add(self, played: Round) -> None:
        self.outcomes += played.outcomes
        self.skips += played.skips
        self.seen |= played.seen
        for kind, fault in played.faults.items():
            if kind not in self._kinds:
                self._kinds.add(kind)
                self._shrink_and_record(fault)

    def _shrink_and_record(self, fault: Fault) -> None:
        settings = self._plan.settings
        with started(self._target, settings, smoke_test=False) as session:
            inputs = inputs_for(session.info, settings)
            fault = smallest(fault, self._plan.seed_of(fault.round_number), session, inputs)
        found, case = fault.finding, msgspec.convert(fault.fields, inputs.case_type)
        case.id = f"fuzz/{found.rule}/{digest(msgspec.json.encode(case))[:8]}"
        case.source, case.hunts = "qrconform fuzz", f"{found.rule}: {found.hint or found.message}"
        exhibit = fault.trial.exhibits.get(fault.trial.findings.index(found))
        exhibits = {0: exhibit} if exhibit else {}
        self.ledger.record(case.id, replace(fault.trial, findings=[found], exhibits=exhibits))
        self.cases[case.id], self._inputs_up_to[case.id] = case, fault.inputs
        if self._save:
            self._save.add(case)

    def causes(self) -> list[Cause]:
        """A saved case is replayed. Any other, or one that needs earlier calls, is sought anew."""
        settings, results = self._plan.settings, self.ledger.results
        unsteady: list[Cause] = []

        def retrace(cause: Cause, fails_alone: bool) -> None:
            unsteady.append(cause)

        causes = confirmed(
            self.ledger.causes(), results, self.cases, self._target, settings, retrace
        )
        session = partial(started, self._target, settings, smoke_test=False)
        causes = measured(causes, self.ledger, self.cases, session)
        for cause in causes:
            needs_earlier_calls = any(cause is each for each in unsteady)
            if self._save and not needs_earlier_calls:
                with_file = replace(settings, vectors=(str(self._save.path),))
                cause.again = again_command(with_file, cause.finding, cause.cases[:1])
                continue
            inputs = self._inputs_up_to[cause.cases[0]]
            search = ["--seed", str(self._plan.seed), "--inputs", str(inputs)]
            search += ["--jobs", "1"] if needs_earlier_calls else ["--save", "faults.yaml"]
            cause.again = command_for(replace(settings, jobs=None), *search, verb="fuzz")
        return causes
