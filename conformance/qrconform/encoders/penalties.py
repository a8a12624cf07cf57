"""From a case to a trial, for a program that only scores a matrix."""

import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from msgspec.structs import replace

from qrconform.checks.choices import PENALTY_COLUMNS
from qrconform.checks.mask_readings import READINGS, Row, reading_named
from qrconform.model.case import Case
from qrconform.model.findings import Finding, finding
from qrconform.model.results import Exhibit, Seen
from qrconform.model.scope import Scope
from qrconform.model.traits import symbol_traits
from qrconform.model.trial import Trial
from qrconform.programs.protocol import Answer
from qrconform.wording import listed
from qrreference import EncodeError, Symbol, encode
from qrreference.step9_score import balance_points
from qrreference.symbol import Candidate

_TOLERANCE = 0.01
# Under their masks, these symbols tell every reading from every other.
_TELLING_TEXTS = ("Hello, world! 123", "125", "0" * 41, "\0" * 32)
_HOW_IT_IS_SCORED = {
    "runs": "a run of 5 modules of one colour costs 3 and each further module 1, in rows and in "
    "columns",
    "boxes": "each 2 by 2 box of one colour costs 3, and boxes may overlap",
    "finder-like": "each 1:1:3:1:1 pattern beside 4 light modules costs 40, in rows and in columns",
    "balance": "each 5% by which the dark share departs from a half costs 10",
    "total": "answer with the four scores, and the report names the one that differs",
}

Scores: TypeAlias = Sequence[float | None]
"""In PENALTY_COLUMNS, with None for those not given."""
Ask: TypeAlias = Callable[[tuple[str, ...]], Answer]


class _Difference(NamedTuple):
    column: str
    expected: float
    actual: float


class PenaltyExaminer:
    def __init__(self, scope: Scope, mask_rule: str | None) -> None:
        self._scope, self._reading, self._is_named = scope, mask_rule, mask_rule is not None

    def smoke_questions(self) -> Iterator[tuple[str, tuple[str, ...]]]:
        yield "the article's symbol", _telling_matrices()[0].rows

    def attempt(self, case: Case, ask: Ask, thorough: bool = False) -> Trial:
        request, symbol = case.request, self._symbol_for(case)
        trial = Trial(input=request.describe(), size=request.size)
        if isinstance(symbol, str):
            trial.skipped = symbol
            return trial
        reading = self._reading = self._reading or _nearest_reading(ask)
        trial.order = *article_first(case), symbol.spec.width, request.size_as_example
        for matrix in _matrices(case, symbol):
            seen = Seen("qr", symbol.version, symbol.level, matrix.mask)
            trial.symbols, trial.traits = [*trial.symbols, seen], tuple(symbol_traits(seen))
            answer = ask(matrix.rows)
            if fault := self._fault(answer, matrix, reading):
                trial.findings, trial.is_late = [fault], answer.is_late
                trial.exhibits, trial.mask_readings = {0: Exhibit(matrix.rows)}, []
                return trial
        trial.is_proved, trial.mask_readings = bool(trial.symbols), [reading]
        is_as_vector = READINGS["article"] is reading_named(reading) and _has_table(case)
        trial.matched = ["table of penalties"] if is_as_vector else []
        return trial

    def _symbol_for(self, case: Case) -> Symbol | str:
        """The reference's, or why the case has none."""
        request = case.request
        if request.family != "qr" or request.parts:
            return "only a single QR Code has penalties"
        if request.pins not in ([], ["data"]) and not (case.expect and case.expect.masks):
            return "the case is about an option, which scoring does not have"
        try:
            symbol = replace(request, mask=0).encoded()
        except EncodeError:
            return "the case has no symbol"
        is_in_scope = symbol.spec in self._scope.versions("qr")
        return symbol if is_in_scope else "the version is outside the scope"

    def _fault(self, answer: Answer, matrix: Candidate, reading: str) -> Finding | None:
        if answer.failure:
            return answer.failure
        if not answer.penalties or not any(each is not None for each in answer.penalties[0]):
            reason = answer.refused or answer.unsupported or "no score"
            return finding(
                "encoder.refused", "the matrix was not scored", expected="a score", actual=reason
            )
        differences = _differences(answer.penalties[0], matrix, reading)
        if not differences:
            return None
        columns = [each.column for each in differences if each.column != "total"] or ["total"]
        first = differences[0]
        nearest = "" if self._is_named else ", which is the nearest of those known"
        return finding(
            "choice.mask",
            f"under mask {matrix.mask} the score for {listed(columns)} differs from the {reading} "
            f"reading{nearest}",
            severity="error",
            expected=f"{first.column} {first.expected:g}",
            actual=f"{first.column} {first.actual:g}",
            hint=_HOW_IT_IS_SCORED[first.column],
            cause=f"penalty-{first.column}",
        )


def article_first(case: Case) -> tuple[bool, bool]:
    """As an example, nothing is as good as the text whose figures the article prints."""
    return case.id != "article/hello-world-123", not case.id.startswith("article/")


def _has_table(case: Case) -> bool:
    return case.id.startswith("article/") and bool(case.expect and case.expect.masks)


def _matrices(case: Case, symbol: Symbol) -> Sequence[Candidate]:
    """All eight for a vector with a table. Else one, and one that is out of balance if any is."""
    if case.expect and case.expect.masks:
        return symbol.candidates
    area = symbol.spec.height * symbol.spec.width
    any_one = symbol.candidates[zlib.crc32(symbol.codewords) % len(symbol.candidates)]
    uneven = max(symbol.candidates, key=lambda each: abs(2 * each.modules.bit_count() - area))
    is_worth_it = uneven is not any_one and balance_points(uneven.modules.bit_count(), area)
    return [any_one, uneven] if is_worth_it else [any_one]


@cache
def _telling_matrices() -> list[Candidate]:
    return [each for text in _TELLING_TEXTS for each in encode(text, "L").candidates]


def _nearest_reading(ask: Ask) -> str:
    """Every case is then held to this one, so that no mixture of readings passes."""
    scored = []
    for matrix in _telling_matrices():
        answer = ask(matrix.rows)
        if not answer.penalties:
            break
        scored.append((answer.penalties[0], matrix))

    def distance(reading: str) -> tuple[int, float]:
        wrong = [each for pair in scored for each in _differences(*pair, reading)]
        return len(wrong), sum(abs(each.actual - each.expected) for each in wrong)

    return min(READINGS, key=distance)


def _differences(scores: Scores, matrix: Candidate, name: str) -> list[_Difference]:
    """A reading that blanks the format information may leave that to whoever calls the program."""

    def from_row(row: Row) -> list[_Difference]:
        return [
            _Difference(column, expected, actual)
            for column, expected, actual in zip(
                PENALTY_COLUMNS, (*row, sum(row)), scores, strict=True
            )
            if actual is not None and not abs(actual - expected) <= _TOLERANCE
        ]

    reading = reading_named(name)
    rows = reading.score(matrix.modules, matrix.spec.grid), reading.row(matrix.modules, matrix.spec)
    return min(map(from_row, rows), key=len)
