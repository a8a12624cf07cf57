"""A round: a few hundred inputs from a seed of their own, so that any job can run it."""

import math
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple, TypeAlias

import msgspec

from qrconform.fuzzing.drawing import caches_in, draw
from qrconform.fuzzing.inputs import Inputs, inputs_for
from qrconform.fuzzing.trimming import Fields
from qrconform.model.findings import Finding
from qrconform.model.results import EncoderInfo, Outcome, Seen
from qrconform.model.settings import Settings
from qrconform.model.trial import Trial
from qrconform.programs.target import named_target
from qrconform.running.baseline import Baseline
from qrconform.running.session import Session, started
from qrconform.running.verdict import case_outcome, statuses_of

INPUTS_A_ROUND = 200

Kind: TypeAlias = tuple[str, str | None]
"""A rule and a cause."""


class Plan(NamedTuple):
    settings: Settings
    baseline: Baseline
    seed: int
    inputs: float
    deadline: float
    """By the wall clock, which all processes share."""
    scratch: str
    """A folder that is removed afterwards."""

    @property
    def rounds(self) -> int:
        return math.ceil(min(self.inputs / INPUTS_A_ROUND, 1 << 30))

    def seed_of(self, round_number: int) -> str:
        return f"{self.seed}/{round_number}"


class Fault(NamedTuple):
    finding: Finding
    fields: Fields
    trial: Trial
    round_number: int
    inputs: int
    """How many inputs a search needs to get this far."""


@dataclass
class Round:
    info: EncoderInfo
    outcomes: Counter[Outcome] = field(default_factory=Counter)
    skips: Counter[str] = field(default_factory=Counter)
    seen: set[Seen] = field(default_factory=set)
    faults: dict[Kind, Fault] = field(default_factory=dict)
    """The first of each kind that the baseline does not waive."""


@contextmanager
def round_player(plan: Plan, token: str) -> Iterator[Callable[[int], Round]]:
    settings = plan.settings
    with caches_in(plan.scratch), started(named_target(settings), settings, token=token) as session:
        yield partial(_play, plan, session, inputs_for(session.info, settings))


def _play(plan: Plan, session: Session, inputs: Inputs, number: int) -> Round:
    result, before = Round(session.info), number * INPUTS_A_ROUND
    size = int(min(INPUTS_A_ROUND, plan.inputs - before))
    for tried, fields in enumerate(draw(inputs.strategy, plan.seed_of(number), size), before + 1):
        trial = session.attempt(msgspec.convert(fields, inputs.case_type))
        statuses = statuses_of(trial, plan.settings.strict, plan.baseline.mentions)
        unwaived = [
            f for f, status in zip(trial.findings, statuses, strict=True) if status == "failing"
        ]
        outcome = case_outcome(trial, statuses)
        if outcome == "skipped":
            result.skips[trial.why_skipped] += 1
        result.outcomes[outcome] += 1
        result.seen.update(trial.symbols)
        for found in unwaived:
            fault = Fault(found, fields, trial, number, tried)
            result.faults.setdefault((found.rule, found.cause), fault)
        if time.time() > plan.deadline or (unwaived and plan.settings.fail_fast):
            break
    return result
