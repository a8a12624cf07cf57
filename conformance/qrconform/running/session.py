"""An encoder that has been started, has greeted and has passed the smoke test."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from textwrap import indent
from typing import NamedTuple

from qrconform.cases.fitting import Skip, fit
from qrconform.errors import CannotJudgeError, UnreadableError
from qrconform.judging.answer import Verdict, judge_answer, load_output
from qrconform.model.case import Case
from qrconform.model.request import Request
from qrconform.model.settings import Settings
from qrconform.programs.adapter import NoMessageError
from qrconform.programs.process import Nursery
from qrconform.programs.protocol import Answer
from qrconform.programs.target import Abilities, Connection, Target
from qrconform.wording import printable

# One for each mode, so that a fault on one text is not taken for a wiring mistake.
_SMOKE_TEXTS = ("HELLO", "12345", "hello", "点")
_MOST_SMOKE_TIMEOUTS = 2


class Attempt(NamedTuple):
    request: Request
    answer: Answer
    verdict: Verdict


@dataclass(frozen=True)
class Session:
    target: Target
    settings: Settings
    abilities: Abilities
    connection: Connection
    """The first one. Each further job makes its own with `connect`."""
    nursery: Nursery

    def connect(self) -> Connection:
        return self.target.connect(self.nursery)

    def attempt(self, case: Case, connection: Connection) -> Attempt:
        request = fit(case, self.abilities)
        if isinstance(request, Skip):
            return Attempt(case.request, Answer(), Verdict(skipped=request.reason))
        answer, scope, expect = connection.ask(request), self.abilities.info.scope, case.expect
        if expect and expect.refused and case.level not in (None, request.level):
            expect = None  # At another level it may well fit.
        verdict = judge_answer(answer, request, scope, self.settings.mask_rule, expect)
        return Attempt(request, answer, verdict)


@contextmanager
def started(target: Target, settings: Settings, smoke_test: bool = True) -> Iterator[Session]:
    """No process of the encoder's survives the end of the block, however it ends."""
    nursery = Nursery()
    try:
        connection = target.connect(nursery)
        try:
            info = connection.greet()
        except NoMessageError as error:
            assert error.answer.failure is not None
            problem = f"did not start: {error.answer.failure.message}"
            raise _wiring_error(target, problem, error.answer.stderr, target.start_hint) from None
        except OSError as error:
            problem = (
                f"did not start: {printable(str(error.filename))}: {str(error.strerror).lower()}"
            )
            raise _wiring_error(
                target, problem, "", "check the program's name and the PATH"
            ) from None
        info.scope = settings.scope(info.scope)
        abilities = Abilities(info, target.needs, target.cannot_carry)
        if smoke_test:
            _smoke_test(target, abilities, connection)
        yield Session(target, settings, abilities, connection, nursery)
    finally:
        nursery.close()


def _smoke_test(target: Target, abilities: Abilities, connection: Connection) -> None:
    """Any symbol at all proves the wiring. Whether it is legal is for the suite to say."""
    scope, timeouts = abilities.info.scope, 0
    first: CannotJudgeError | None = None
    symbology = None if "qr" in scope.symbologies else scope.symbologies[0]
    for text in _SMOKE_TEXTS:
        request = fit(Case(text=text, symbology=symbology), abilities)
        if isinstance(request, Skip):
            continue
        answer = connection.ask(request)
        problem = _problem_with(answer)
        if problem is None:
            return
        problem = f"failed the smoke test on {request.describe()}: {problem}"
        stderr = answer.stderr or connection.stderr
        hint = answer.failure.hint if answer.failure and not stderr else None
        if answer.unsupported is not None or (
            answer.refused is not None and len(scope.levels) == 4
        ):
            hint = f"{target.answer_hint}; an encoder with only some levels says so with --levels"
        first = first or _wiring_error(target, problem, stderr, hint or target.answer_hint)
        timeouts += answer.is_late
        if timeouts == _MOST_SMOKE_TIMEOUTS:
            break
    if first:
        raise first


def _problem_with(answer: Answer) -> str | None:
    if answer.failure:
        return answer.failure.message
    if not answer.outputs:
        return f"it refused: {printable(answer.refused or answer.unsupported or 'no reason given')}"
    try:
        load_output(answer.outputs[0])
    except UnreadableError as error:
        return f"its output is no symbol: {error}"
    return None


def _wiring_error(target: Target, problem: str, stderr: str, hint: str) -> CannotJudgeError:
    said = f"\nits standard error:\n{indent(stderr, '  | ')}" if stderr else ""
    return CannotJudgeError(f"`{target.label}` {problem}{said}\nhint: {hint}")
