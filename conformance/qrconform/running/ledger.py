"""Turns verdicts into case results as they arrive, and groups their findings by cause."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from msgspec.structs import replace

from qrconform.judging.answer import Verdict
from qrconform.judging.symbol import Judgement
from qrconform.model.findings import Finding
from qrconform.model.request import Request
from qrconform.model.results import CaseResult, Cause, Exhibit, Outcome, Seen, Status, importance
from qrconform.model.settings import Settings
from qrconform.model.traits import request_traits
from qrconform.running.shared_traits import shared_traits

_Key: TypeAlias = tuple[Status, str, str, str | None]
_Order: TypeAlias = tuple[bool, float, bool, int, int, int]

# The smallest case of each cause keeps its finding whole; the others need only a sample.
_MODULES_KEPT = 128


@dataclass
class _Example:
    order: _Order
    finding: Finding
    exhibit: Exhibit | None


class Ledger:
    """Keeps one matrix for each cause, so that memory does not grow with the cases."""

    def __init__(self, settings: Settings, waives: Callable[[str, str], bool]) -> None:
        self._settings, self._waives = settings, waives
        self._members: dict[_Key, dict[_Order, CaseResult]] = defaultdict(dict)
        self._examples: dict[_Key, _Example] = {}
        self._traits: dict[str, tuple[str, ...]] = {}

    def record(
        self,
        place: int,
        case_id: str,
        request: Request,
        verdict: Verdict,
        refusal: str | None = None,
    ) -> CaseResult:
        statuses = [self._status(found, case_id) for found in verdict.findings]
        outcome: Outcome = (
            "failed" if "failing" in statuses else "known" if "known" in statuses else "passed"
        )
        result = CaseResult(
            id=case_id,
            outcome=outcome if verdict.skipped is None else "skipped",
            findings=[replace(f, modules=f.modules[:_MODULES_KEPT]) for f in verdict.findings],
            input=request.describe(),
            size=request.size,
            reason=verdict.skipped or refusal,
            symbols=seen_in(verdict),
            scans=verdict.scans,
            matched=verdict.matched,
        )
        if verdict.skipped is not None:
            return result
        self._traits[case_id] = request_traits(request, next(iter(result.symbols), None))
        area = sum(len(each.loaded.rows) * len(each.loaded.rows[0]) for each in verdict.symbols)
        order = (
            request.family != "qr",
            request.size_as_example,
            not request.content.isascii(),
            len(request.pins),
            area,
            place,
        )
        for status, found in zip(statuses, verdict.findings, strict=True):
            key = (status, found.rule, found.severity, found.cause)
            self._members[key][order] = result
            if key not in self._examples or order < self._examples[key].order:
                exhibit = None if status == "tolerated" else _exhibit(verdict, found)
                self._examples[key] = _Example(order, found, exhibit)
        return result

    def _status(self, found: Finding, case_id: str) -> Status:
        if not found.fails(self._settings.strict):
            return "tolerated"
        return "known" if self._waives(found.rule, case_id) else "failing"

    def causes(self) -> list[Cause]:
        return sorted(map(self._cause, self._members), key=importance)

    def _cause(self, key: _Key) -> Cause:
        example, members = self._examples[key], self._members[key]
        cases = [members[order] for order in sorted(members)]
        ids, smallest = [case.id for case in cases], cases[0].input
        if cases[0].symbols and ", version " not in smallest.rpartition('"')[2]:
            smallest += f", version {cases[0].symbols[0].version}"
        alone = replace(self._settings, select=(ids[0],), shard="1/1", jobs=None, baseline=None)
        is_note = example.finding.severity == "note"
        return Cause(
            finding=example.finding,
            status=key[0],
            cases=ids,
            smallest=smallest,
            symbols=sum(case.scans is not None for case in cases),
            scanning=sum(case.scans is True for case in cases),
            shared=[] if is_note else shared_traits(ids, self._traits),
            again=alone.command_line(),
            exhibit=example.exhibit,
        )


def seen_in(verdict: Verdict) -> list[Seen]:
    return [seen for seen in map(_seen, verdict.symbols) if seen]


def _seen(symbol: Judgement) -> Seen | None:
    found = symbol.inspection
    if found is None:
        return None
    level, mask = (found.level, found.mask) if found.choice_is_known else (None, None)
    modes = tuple(dict.fromkeys(segment.mode for segment in found.segments or ()))
    version = found.version
    return Seen(
        version.symbology.name, version.name, level, mask, modes, bool(symbol.loaded.picture)
    )


def _exhibit(verdict: Verdict, found: Finding) -> Exhibit | None:
    """In a sequence, the symbol that has the fault."""
    guilty = [s for s in verdict.symbols if any(f.message == found.message for f in s.findings)]
    return next((symbol.exhibit() for symbol in guilty or verdict.symbols), None)
