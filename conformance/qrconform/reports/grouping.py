"""Findings by cause, for results that do not come with their causes."""

from collections import defaultdict
from collections.abc import Iterable

from qrconform.model.findings import Finding
from qrconform.model.results import CaseResult, Cause, Status, importance


def group_by_cause(cases: Iterable[CaseResult]) -> list[Cause]:
    """In the order of `RunResult.causes`."""
    groups: dict[tuple[Status, str, str, str | None], list[tuple[CaseResult, Finding]]]
    groups = defaultdict(list)
    for case in sorted(cases, key=lambda case: case.size):
        # A case may break a rule twice in the same way. It counts once, by the first finding.
        keyed = {(_status(case, f), f.rule, f.severity, f.cause): f for f in case.findings[::-1]}
        for key, found in keyed.items():
            groups[key].append((case, found))
    causes = [_cause(status, members) for (status, *_), members in groups.items()]
    return sorted(causes, key=importance)


def _status(case: CaseResult, found: Finding) -> Status:
    # With no error to blame, a case can have failed only because warnings were made to count.
    strict = not any(each.severity == "error" for each in case.findings)
    if case.outcome not in ("failed", "known") or not found.fails(strict):
        return "tolerated"
    return "failing" if case.outcome == "failed" else "known"


def _cause(status: Status, members: list[tuple[CaseResult, Finding]]) -> Cause:
    smallest, found = members[0]
    return Cause(
        finding=found,
        status=status,
        cases=[case.id for case, _ in members],
        smallest=smallest.input,
        symbols=sum(case.scans is not None for case, _ in members),
        scanning=sum(case.scans is True for case, _ in members),
    )
