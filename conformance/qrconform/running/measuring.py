"""Where a run's failures are not understood, the examiner may ask further questions."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from typing import Any, Protocol, runtime_checkable

from qrconform.errors import CannotJudgeError
from qrconform.model.results import CaseResult, Cause
from qrconform.programs.protocol import Answer
from qrconform.running.commands import again_command
from qrconform.running.ledger import Ledger
from qrconform.running.session import AnyCase, Session


@runtime_checkable
class MeasuringExaminer(Protocol):
    def measure(
        self,
        causes: Sequence[Cause],
        results: Sequence[CaseResult],
        unexplained: Sequence[tuple[Any, Sequence[str]]],
        ask: Callable[[Any], Answer],
    ) -> list[Cause]:
        """The causes as they stand afterwards. `unexplained` has cases, each with its rows."""


def measured(
    causes: list[Cause],
    ledger: Ledger,
    cases: Mapping[str, AnyCase],
    open_session: Callable[[], AbstractContextManager[Session]],
) -> list[Cause]:
    """Only the causes change, and no outcome. With nothing unexplained no session is opened."""
    unexplained = [(cases[case_id], rows) for case_id, rows in ledger.unexplained()]
    if not unexplained:
        return causes
    # A program that will not start once more must not cost the report.
    with suppress(CannotJudgeError), open_session() as session:
        assert isinstance(session.examiner, MeasuringExaminer)
        causes = session.examiner.measure(
            causes, ledger.results, unexplained, session.connection.ask
        )
        for cause in causes:
            if not cause.again and cause.finding.severity != "note":
                cause.again = again_command(session.settings, cause.finding, cause.cases[:1])
            if cause.measuring and not cause.shared:
                cause.shared = ledger.shared_by(cause.cases)
    return causes
