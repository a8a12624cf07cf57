"""Helpers for a project's own pytest tests. Nothing here loads unless it is imported."""

import inspect
import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from msgspec import convert

from qrconform.config import settings_from
from qrconform.errors import CannotJudgeError
from qrconform.model.case import Case
from qrconform.model.request import FIELDS
from qrconform.model.results import CaseResult
from qrconform.model.settings import ONLY_FOR_VERIFY, Settings
from qrconform.programs.target import BUILT_IN, Target, function_target, named_target, role_in
from qrconform.reports import phrases, symbol_text
from qrconform.reports import text as text_report
from qrconform.running.gate import Gate
from qrconform.running.misses import TOO_OFTEN
from qrconform.running.runner import read_baseline, run
from qrconform.running.session import AnyCase, started
from qrconform.running.verdict import case_outcome, statuses_of
from qrconform.verifying import verify
from qrconform.wording import inert

__all__ = ["assert_conforms", "conformance_tests"]

_GLOBS = "baseline-globs"

Encoder = Callable[..., Any] | str | None


def assert_conforms(subject: Any = None, text: str | None = None, **options: Any) -> None:
    """Raise an AssertionError that carries the report, unless `subject` conforms.

    A symbol is judged as by `qrconform.verify`, whose options apply. An encoder is asked for
    `text` and any request fields in `options`, or, with no text, is taken through a whole suite
    with the options of `conformance_tests`. So is a reader, with `reader=True`.
    """
    __tracebackhide__ = True
    if not _is_program(subject, options):
        result = verify(subject, text, **options)
        if not result.ok:
            raise AssertionError(inert("\n".join(symbol_text.symbol_lines(result))))
    elif text is None and not {"data", "segments"} & set(options):
        outcome = run(*_prepare(subject, options))
        if outcome.verdict != "pass":
            raise AssertionError(inert(text_report.render(outcome)))
    elif options.get("reader"):
        raise CannotJudgeError("a reader is taken through a suite, and is given no text")
    else:
        fields = {name: options.pop(name) for name in FIELDS if name in options}
        if isinstance(fields.get("data"), bytes):
            fields["data"] = fields["data"].hex()
        case = convert({"id": "request", "text": text, **fields}, Case)
        _assert_one_request(case, *_prepare(subject, options, is_one_request=True))


def conformance_tests(encoder: Encoder = None, **options: Any) -> Callable[..., None]:
    """A pytest test with one item for each case: `test_qr = conformance_tests(my_encode)`.

    A function is called in the test's own process. A string names an encoder as `qrconform run`
    does. The options are that command's, such as `suite="quick"`, `levels="M"`, `command=...`
    and `baseline="known.yaml"`. Known failures show as xfail. With `reader=True` the
    program is a reader.
    """
    import pytest

    gate = Gate(*_prepare(encoder, options))
    items = [pytest.param(case, id=case.id) for case in gate.cases]
    if gate.baseline.globs:
        items.append(pytest.param(_GLOBS, id=_GLOBS))
    if gate.can_judge_misses:
        items.append(pytest.param(TOO_OFTEN, id=TOO_OFTEN))
    # What keeps the whole test from being judged fails one item, however often that is rerun.
    messenger: list[str] = []

    @pytest.mark.parametrize("case", items)
    def test(case: AnyCase | str, request: pytest.FixtureRequest) -> None:
        if messenger not in ([], [request.node.nodeid]):
            pytest.skip(f"nothing can be judged; see {messenger[0]}")
        try:
            gate.start(request.config.add_cleanup)
            result, problem = _check(gate, case)
            if result and result.outcome == "skipped":
                gate.check_something_runs(_collected_cases(request))
            messenger.clear()
        except CannotJudgeError as error:
            messenger[:] = [request.node.nodeid]
            result, problem = None, str(error)
        if problem:
            pytest.fail(inert(problem), pytrace=False)
        if result and result.outcome == "skipped":
            pytest.skip(inert(str(result.reason)))
        if result and result.outcome == "known":
            failing = [found for found in result.findings if found.fails(gate.settings.strict)]
            pytest.xfail(", ".join(found.rule for found in failing))

    # As an attribute of a class, a plain function would be given `self` for its case.
    return staticmethod(test)


def _check(gate: Gate, case: AnyCase | str) -> tuple[CaseResult | None, str | None]:
    """A string names a check of the whole run."""
    if case == _GLOBS:
        return None, gate.stale_globs()
    if isinstance(case, str):
        causes, stale = gate.check_misses()
        return None, "\n".join(text_report.cause_lines(causes)) or stale
    result, causes = gate.check(case)
    return result, "\n".join(text_report.cause_lines(causes)) or gate.stale_for(result)


def _collected_cases(request: Any) -> list[AnyCase]:
    """Those of this test that pytest's own selection, such as -k, has left."""
    items = (
        i for i in request.session.items if getattr(i, "function", None) is request.node.function
    )
    return [case for item in items if not isinstance(case := item.callspec.params["case"], str)]


def _is_program(subject: Any, options: dict[str, Any]) -> bool:
    if options.get("reader"):
        return True
    if isinstance(subject, str):
        is_function = subject.rpartition(":")[2].isidentifier() and ":" in subject
        return (subject in BUILT_IN["encoder"] or is_function) and not os.path.lexists(subject)
    return callable(subject) or (subject is None and bool({"command", "adapter"} & set(options)))


def _prepare(
    encoder: Encoder, options: dict[str, Any], is_one_request: bool = False
) -> tuple[Target, Settings]:
    for name in ONLY_FOR_VERIFY:
        is_usable = name == "profile" and is_one_request
        if options.get(name.replace("-", "_")) is not None and not is_usable:
            needs = "a symbol, or an encoder and a text" if name == "profile" else "symbols"
            raise CannotJudgeError(f"option `{name}` is for {needs}")
    if not callable(encoder):
        settings = settings_from({**options, "encoder": encoder})
        return named_target(settings), settings
    settings = settings_from({**options, "encoder": _command_line_name(encoder)})
    return function_target(encoder, role_in(settings)), settings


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
        trial = session.attempt(case)
    statuses = statuses_of(trial, settings.strict, baseline.mentions)
    outcome = case_outcome(trial, statuses)
    if outcome == "skipped":
        raise CannotJudgeError(f"the request was not judged: {trial.why_skipped}")
    if outcome == "failed":
        failing = [
            f for f, status in zip(trial.findings, statuses, strict=True) if status == "failing"
        ]
        raise AssertionError(inert("\n".join([trial.input, *phrases.in_full(failing)])))
