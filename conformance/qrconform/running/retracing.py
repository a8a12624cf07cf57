"""Finding the few earlier cases after which a case fails, so that one command can show it."""

import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from msgspec.structs import replace

from qrconform.errors import CannotJudgeError
from qrconform.model.findings import Finding
from qrconform.model.results import Cause
from qrconform.model.settings import Settings
from qrconform.programs.target import Target
from qrconform.running.commands import again_command, command_for, failing_on
from qrconform.running.session import AnyCase, started
from qrconform.wording import count, listed, printable

_SECONDS_FOR_A_CAUSE = 20
_MOST_CASES_IN_A_COMMAND = 8


class Call(NamedTuple):
    """A case that has run."""

    case: AnyCase
    job: int
    size: int


class Retracer:
    """Replays calls just as `run --jobs 1` makes them: in a fresh process, after the smoke test."""

    def __init__(self, target: Target, settings: Settings, calls: Sequence[Call]) -> None:
        self._target, self._settings, self._calls = target, settings, calls
        self._deadline = 0.0

    def retrace(self, cause: Cause, fails_alone: bool) -> None:
        self._deadline = time.monotonic() + _SECONDS_FOR_A_CAUSE
        place = max(n for n, call in enumerate(self._calls) if call.case.id == cause.cases[0])
        last, found = self._calls[place], cause.finding
        guesses = _guesses([call for call in self._calls[:place] if call.job == last.job], last)
        earlier = next((each for each in guesses if self._shows(found, [*each, last])), None)
        if earlier is not None:
            earlier = self._halved(found, earlier, last)
        if earlier is not None and len(earlier) < _MOST_CASES_IN_A_COMMAND:
            ids = [call.case.id for call in (*earlier, last)]
            cause.again = again_command(self._settings, found, ids)
        else:
            cause.again = command_for(failing_on(found, replace(self._settings, jobs=1)))
        if not fails_alone:
            cause.finding = replace(found, hint=_hint(earlier))

    def _halved(self, found: Finding, earlier: list[Call], last: Call) -> list[Call]:
        while len(earlier) > 1:
            middle = len(earlier) // 2
            halves = earlier[middle:], earlier[:middle]
            enough = next((half for half in halves if self._shows(found, [*half, last])), None)
            if enough is None:
                break
            earlier = enough
        return earlier

    def _shows(self, found: Finding, calls: Sequence[Call]) -> bool:
        """Other state may give the fault another look, so only its rule has to be the same."""
        if time.monotonic() > self._deadline:
            return False
        with suppress(CannotJudgeError), started(self._target, self._settings) as session:
            for call in calls:
                if time.monotonic() > self._deadline:
                    return False
                findings = session.attempt(call.case).findings
            return any((f.rule, f.severity) == (found.rule, found.severity) for f in findings)
        return False


def _guesses(history: list[Call], last: Call) -> Iterator[list[Call]]:
    """The cheapest first. A buffer is spoilt by the call before, and a cache by a like one."""
    alike = [call for call in history if call.size == last.size]
    tried: list[list[Call]] = []
    for guess in [], history[-1:], alike, history:
        if guess not in tried:
            tried.append(guess)
            yield guess


def _hint(earlier: list[Call] | None) -> str:
    opening = "a fresh process gets this case right"
    if earlier is None:
        return (
            f"{opening}, and no replay of the calls before it showed the fault again; it may "
            "depend on many calls, on chance or on the load of the machine"
        )
    if not earlier:
        culprit = "the smoke test's call"
    elif len(earlier) <= 3:
        culprit = listed(printable(call.case.id) for call in earlier)
    else:
        culprit = count(len(earlier), "other case")
    return (
        f"{opening}, but not after {culprit}: look for state that is kept between calls, "
        "such as a cache, a reused buffer or a default argument"
    )
