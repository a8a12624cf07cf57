"""Helpers for a project's own pytest tests. Nothing here loads unless it is imported."""

import inspect
import os
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import Any

from msgspec import convert

from qrconform.cases.selection import all_cases, matches, select
from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError
from qrconform.judging.verification import verify
from qrconform.model.case import Case
from qrconform.model.request import FIELDS
from qrconform.model.results import CaseResult, Cause, StaleEntry
from qrconform.model.settings import Settings
from qrconform.programs.target import BUILT_IN, Target, function_target, named_target
from qrconform.reports import phrases, symbol_text
from qrconform.reports import text as text_report
from qrconform.running.ledger import Ledger
from qrconform.running.runner import read_baseline, run, stale_entries, update_command
from qrconform.running.session import Session, started

__all__ = ["assert_conforms", "conformance_tests"]

Encoder = Callable[..., Any] | str | None


def assert_conforms(subject: Any = None, text: str | None = None, **options: Any) -> None:
    """Raise an AssertionError that carries the report, unless `subject` conforms.

    A symbol is judged as by `qrconform.verify`, whose options apply. An encoder is asked for
    `text` and any request fields in `options`, or, with no text, is taken through a whole suite
    with the options of `conformance_tests`.
    """
    __tracebackhide__ = True
    if not _is_encoder(subject, options):
        result = verify(subject, text, **options)
        if not result.ok:
            raise AssertionError("\n".join(symbol_text.symbol_lines(result)))
    elif text is None and not {"data", "segments"} & set(options):
        outcome = run(*_prepare(subject, options))
        if outcome.verdict != "pass":
            raise AssertionError(text_report.render(outcome))
    else:
        fields = {name: options.pop(name) for name in FIELDS if name in options}
        if isinstance(fields.get("data"), bytes):
            fields["data"] = fields["data"].hex()
        _assert_one_request(
            convert({"id": "request", "text": text, **fields}, Case), *_prepare(subject, options)
        )


def conformance_tests(encoder: Encoder = None, **options: Any) -> Callable[..., None]:
    """A pytest test with one item for each case: `test_qr = conformance_tests(my_encode)`.

    A function is called in the test's own process. A string names an encoder as `qrconform run`
    does. The options are that command's, such as `suite="quick"`, `levels="M"`, `command=...`
    and `baseline="known.yaml"`. Known failures show as xfail.
    """
    import pytest

    gate = _Gate(*_prepare(encoder, options))
    items = [pytest.param(case, id=case.id) for case in gate.cases]
    if gate.baseline.globs:
        items.append(pytest.param(None, id="baseline-globs"))

    @pytest.mark.parametrize("case", items)
    def test(case: Case | None, request: pytest.FixtureRequest) -> None:
        if gate.has_failed_to_start:
            pytest.skip("the encoder did not start")
        try:
            gate.start(request.config.add_cleanup)
            result, problem = (None, gate.check_globs()) if case is None else gate.check(case)
        except CannotJudgeError as error:
            result, problem = None, str(error)
        if problem:
            pytest.fail(problem, pytrace=False)
        if result and result.outcome == "skipped":
            pytest.skip(str(result.reason))
        if result and result.outcome == "known":
            pytest.xfail(
                ", ".join(f.rule for f in result.findings if f.fails(gate.settings.strict))
            )

    return test


def _is_encoder(subject: Any, options: dict[str, Any]) -> bool:
    if isinstance(subject, str):
        is_function = subject.rpartition(":")[2].isidentifier() and ":" in subject
        return (subject in BUILT_IN or is_function) and not os.path.lexists(subject)
    return callable(subject) or (subject is None and bool({"command", "adapter"} & set(options)))


def _prepare(encoder: Encoder, options: dict[str, Any]) -> tuple[Target, Settings]:
    if not callable(encoder):
        settings = settings_from({**options, "encoder": encoder})
        return named_target(settings), settings
    # One job, because the function may not be safe to call from two threads.
    settings = settings_from({**options, "encoder": _command_line_name(encoder), "jobs": 1})
    return function_target(encoder), settings


def _command_line_name(function: Callable[..., Any]) -> str:
    """How `qrconform run` would be told of the function, for the commands that reports suggest."""
    name = getattr(function, "__qualname__", "<")
    file = inspect.getsourcefile(function) if inspect.isfunction(function) else None
    if file is None or "<" in name:
        return "FILE.py:FUNCTION"
    path = Path(file)
    return f"{path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path}:{name}"


def _assert_one_request(case: Case, target: Target, settings: Settings) -> None:
    __tracebackhide__ = True
    baseline = read_baseline(settings)
    with started(target, settings, smoke_test=False) as session:
        request, _, verdict = session.attempt(case, session.connection)
    if verdict.skipped is not None:
        raise CannotJudgeError(f"the request was not judged: {verdict.skipped}")
    failing = [
        f for f in verdict.findings if f.fails(settings.strict) and not baseline.mentions(f.rule)
    ]
    if failing:
        raise AssertionError("\n".join([request.describe(), *phrases.in_full(failing)]))


class _Gate:
    """The state that the items of one test share. Under pytest-xdist each worker has its own."""

    def __init__(self, target: Target, settings: Settings) -> None:
        self._target, self.settings = target, settings
        self._universe = all_cases(settings)
        self.cases = select(self._universe, settings)
        self.baseline = read_baseline(settings)
        self._session: Session | None = None
        self.has_failed_to_start = False

    def start(self, at_exit: Callable[[Callable[[], None]], None]) -> None:
        if self._session is None:
            stack = ExitStack()
            at_exit(stack.close)
            self.has_failed_to_start = True
            self._session = stack.enter_context(started(self._target, self.settings))
            self.has_failed_to_start = False

    def _run(self, case: Case) -> tuple[CaseResult, list[Cause]]:
        assert self._session is not None
        request, _, verdict = self._session.attempt(case, self._session.connection)
        ledger = Ledger(self.settings, self.baseline.waives)
        return ledger.record(0, case.id, request, verdict), ledger.causes()

    def check(self, case: Case) -> tuple[CaseResult, str | None]:
        result, causes = self._run(case)
        if result.outcome == "failed":
            return result, "\n".join(
                text_report.cause_lines([c for c in causes if c.status == "failing"])
            )
        rules = {found.rule for found in result.findings if found.fails(strict=True)}
        stale = [] if result.outcome == "skipped" else self.baseline.stale_for(case.id, rules)
        return result, self._complaint(stale)

    def check_globs(self) -> str | None:
        """No item sees all the cases of a glob, so this one reruns them until one still fails."""
        results = []
        for rule, pattern in self.baseline.globs:
            for case in (case for case in self.cases if matches(case.id, pattern)):
                results.append(self._run(case)[0])
                if any(
                    matches(f.rule, rule) and f.fails(strict=True) for f in results[-1].findings
                ):
                    break
        left_out = {case.id for case in self._universe} - {case.id for case in self.cases}
        stale = stale_entries(self.baseline, results, left_out, self.settings)
        return self._complaint(
            [each for each in stale if (each.rule, each.case) in self.baseline.globs]
        )

    def _complaint(self, stale: list[StaleEntry]) -> str | None:
        if not stale:
            return None
        entries = "; ".join(f"{entry.rule} in {entry.case}" for entry in stale)
        command = update_command(self.settings)
        return f"the baseline is stale: it lists {entries}, which no longer fails\nrun: {command}"
