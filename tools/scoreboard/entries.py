"""One program's entry: its run of the standard suite, and a second means for each error."""

from collections.abc import Callable, Iterator
from typing import Any

import msgspec

from qrconform.cases.selection import all_cases
from qrconform.errors import CannotJudgeError
from qrconform.model.findings import Finding
from qrconform.model.results import RunResult
from qrconform.programs.target import named_target
from qrconform.running.runner import run
from qrconform.running.session import Session, started
from scoreboard import confirming_encoders
from scoreboard.confirming_readers import Witnesses
from scoreboard.programs import Program

_MOST_CASES_TRIED = 40

Confirm = Callable[[Finding, Any, Session], str | None]


class Confirmation(msgspec.Struct):
    rule: str
    case: str
    means: str
    """In Markdown."""


class Entry(msgspec.Struct):
    result: RunResult
    confirmations: list[Confirmation]


def entry_of(program: Program) -> Entry:
    result = run(named_target(program.settings), program.settings)
    info = result.encoder
    if info.version != program.release:
        raise CannotJudgeError(f"{info.name} is pinned to {program.release}, not {info.version}")
    info.name = f"{info.name.split(' (')[0]} ({program.language})"
    return Entry(result, confirmations_of(result, program))


def confirmations_of(result: RunResult, program: Program) -> list[Confirmation]:
    with Witnesses() as witnesses:
        confirm = witnesses.confirm if result.reader else confirming_encoders.confirm
        return list(_confirmations(result, program, confirm))


def _confirmations(result: RunResult, program: Program, confirm: Confirm) -> Iterator[Confirmation]:
    """For each cause, from the smallest case that a second means can judge."""
    settings = program.settings
    cases = {case.id: case for case in all_cases(settings)}
    with started(named_target(settings), settings) as session:
        for cause in (cause for cause in result.causes if cause.status == "failing"):
            for case_id in cause.cases[:_MOST_CASES_TRIED]:
                if means := confirm(cause.finding, cases[case_id], session):
                    yield Confirmation(cause.finding.rule, case_id, means)
                    break
            else:
                raise CannotJudgeError(
                    f"no second means confirms {cause.finding.rule} in {result.encoder.name}\n"
                    f"again: {cause.again}"
                )
