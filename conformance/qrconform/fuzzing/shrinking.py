"""From the first input that showed a fault to the smallest one."""

import time
from contextlib import suppress

import msgspec

from qrconform.fuzzing.drawing import Stop, shrink
from qrconform.fuzzing.inputs import Inputs
from qrconform.fuzzing.rounds import Fault
from qrconform.fuzzing.trimming import Fields, trim
from qrconform.running.session import Session

# Each pass gets a number of tries, so that a seed repeats; the clock is for slow programs.
_SHRINKING_TRIES, _TRIMMING_TRIES, _SECONDS_A_PASS = 150, 300, 10.0


def smallest(fault: Fault, seed: str, session: Session, inputs: Inputs) -> Fault:
    hunt = _Hunt(fault, session, inputs)
    hunt.allow(_SHRINKING_TRIES)
    shrink(inputs.strategy, seed, fault.fields, hunt.shows)
    hunt.allow(_TRIMMING_TRIES)
    with suppress(Stop):
        trim(hunt.best.fields, hunt.shows, inputs.simpler)
    return hunt.best


class _Hunt:
    def __init__(self, fault: Fault, session: Session, inputs: Inputs) -> None:
        self.best, self._session, self._case_type = fault, session, inputs.case_type
        # Each input is tried once, so Hypothesis cannot see that a program is flaky.
        self._answers = {msgspec.json.encode(fault.fields): True}

    def allow(self, tries: int) -> None:
        self._tries, self._deadline = tries, time.monotonic() + _SECONDS_A_PASS

    def shows(self, fields: Fields) -> bool:
        key = msgspec.json.encode(fields)
        if key not in self._answers:
            self._tries -= 1
            if self._tries < 0 or time.monotonic() > self._deadline:
                raise Stop
            trial = self._session.attempt(msgspec.convert(fields, self._case_type))
            place = trial.place_of(self.best.finding)
            self._answers[key] = place is not None
            if place is not None and trial.order <= self.best.trial.order:
                found = trial.findings[place]
                self.best = self.best._replace(finding=found, fields=fields, trial=trial)
        return self._answers[key]
