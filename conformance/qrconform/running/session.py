"""A program that has been started, has greeted and has passed the smoke test."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from textwrap import indent
from typing import Any, Protocol

from qrconform.encoders.answer import load_output
from qrconform.errors import CannotJudgeError, UnreadableError
from qrconform.model.results import EncoderInfo
from qrconform.model.settings import Settings
from qrconform.model.trial import Trial
from qrconform.programs.adapter import NoMessageError
from qrconform.programs.protocol import Answer
from qrconform.programs.stage_messages import HINTS as STAGE_HINTS
from qrconform.programs.target import Abilities, Connection, Target
from qrconform.system.process import Nursery
from qrconform.wording import printable

_MOST_SMOKE_TIMEOUTS = 2
_UNFINISHED = "for an encoder that draws no symbol yet, add --stage"


class AnyCase(Protocol):
    """All that a run knows of a case. The rest is for the examiner."""

    id: str


class Examiner(Protocol):
    """All that differs between judging an encoder and judging a reader."""

    def smoke_questions(self) -> Iterable[tuple[str, Any]]:
        """A few plain questions, each after its description."""

    def attempt(self, case: Any, ask: Callable[[Any], Answer], thorough: bool = False) -> Trial:
        """With `thorough`, it may ask many further questions to find a failure's cause."""


@dataclass(frozen=True)
class Session:
    settings: Settings
    info: EncoderInfo
    connection: Connection
    examiner: Examiner

    def attempt(self, case: AnyCase, thorough: bool = False) -> Trial:
        start = time.perf_counter()
        trial = self.examiner.attempt(case, self.connection.ask, thorough)
        trial.seconds = round(time.perf_counter() - start, 4)
        return trial


@contextmanager
def started(
    target: Target,
    settings: Settings,
    cases: Sequence[Any] = (),
    smoke_test: bool = True,
    token: str | None = None,
) -> Iterator[Session]:
    """No process of the program's survives the end of the block, however it ends.

    A job passes the `token` of its run's nursery.
    """
    nursery = Nursery(token)
    try:
        connection = target.connect(nursery)
        info = _greeting(target, connection)
        info.scope = settings.scope(info.scope)
        session = Session(settings, info, connection, _examiner(target, info, settings, cases))
        if smoke_test:
            _smoke_test(target, session)
        yield session
    finally:
        nursery.close()


def _greeting(target: Target, connection: Connection) -> EncoderInfo:
    try:
        return connection.greet()
    except NoMessageError as error:
        assert error.answer.failure is not None
        problem = f"did not start: {error.answer.failure.message}"
        raise _wiring_error(target, problem, error.answer.stderr, target.start_hint) from None
    except OSError as error:
        problem = f"did not start: {printable(str(error.filename))}: {str(error.strerror).lower()}"
        raise _wiring_error(target, problem, "", "check the program's name and the PATH") from None


def _examiner(
    target: Target, info: EncoderInfo, settings: Settings, cases: Sequence[Any]
) -> Examiner:
    if settings.reader:
        from qrconform.readers.examiner import ReaderExaminer

        return ReaderExaminer(info, settings)
    from qrconform.encoders.stages import examiner_for

    return examiner_for(Abilities(info, target.needs, target.cannot_carry), settings, cases)


def _smoke_test(target: Target, session: Session) -> None:
    """Any symbol or any data proves the wiring. Whether it is right is for the suite to say."""
    first: CannotJudgeError | None = None
    timeouts = 0
    for description, question in session.examiner.smoke_questions():
        answer = session.connection.ask(question)
        problem = _problem_with(answer)
        if problem is None:
            return
        problem = f"failed the smoke test on {description}: {problem}"
        stderr = answer.stderr or session.connection.stderr
        hint = answer.failure.hint if answer.failure and not stderr else None
        may_lack_the_level = answer.unsupported is not None or (
            answer.refused is not None and len(session.info.scope.levels) == 4
        )
        if may_lack_the_level and not session.settings.reader:
            hint = f"{target.answer_hint}; an encoder with only some levels says so with --levels"
        if session.settings.stage:
            hint = STAGE_HINTS[session.settings.stage]
        elif not hint and not session.settings.reader:
            hint = f"{target.answer_hint}; {_UNFINISHED}"
        first = first or _wiring_error(target, problem, stderr, hint or target.answer_hint)
        timeouts += answer.is_late
        if timeouts == _MOST_SMOKE_TIMEOUTS:
            break
    if first:
        raise first


def _problem_with(answer: Answer) -> str | None:
    if answer.failure:
        return answer.failure.message
    if answer.data is not None or answer.text is not None:
        return None if answer.data or answer.text else "it gave neither bytes nor text"
    if not answer.outputs and answer.penalties:
        return None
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
