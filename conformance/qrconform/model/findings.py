"""A finding: one rule, broken in one way, in one symbol."""

from collections.abc import Iterable, Sequence

import msgspec

from qrconform.model.rules import RULES, SEVERITIES, Severity
from qrconform.wording import hex_bytes

MOST_MODULES_LISTED = 1000
_RULE_ORDER = {name: place for place, name in enumerate(RULES)}


class Finding(msgspec.Struct, frozen=True):
    rule: str
    severity: Severity
    message: str
    clause: str
    expected: str | None = None
    actual: str | None = None
    modules: tuple[tuple[int, int], ...] = ()
    """(row, column) from 0 in the upright symbol; the first MOST_MODULES_LISTED of them."""
    hint: str | None = None
    cause: str | None = None
    """A short name for the mistake, when a known one explains the symbol exactly."""
    where: str | None = None
    """What lies at the first difference between `expected` and `actual`."""

    def fails(self, strict: bool) -> bool:
        return self.severity == "error" or (strict and self.severity == "warning")


def finding(
    rule: str,
    message: str,
    *,
    severity: Severity | None = None,
    expected: object = None,
    actual: object = None,
    modules: Sequence[tuple[int, int]] = (),
    hint: str | None = None,
    cause: str | None = None,
    where: str | None = None,
) -> Finding:
    definition = RULES[rule]
    return Finding(
        rule,
        severity or definition.severity,
        message,
        definition.clause,
        None if expected is None else str(expected),
        None if actual is None else str(actual),
        tuple(modules[:MOST_MODULES_LISTED]),
        hint,
        cause,
        where,
    )


def with_codeword_diff(
    found: Finding, expected: bytes, actual: bytes, noun: str = "codeword"
) -> Finding:
    """Show the stretch of two byte strings around their first difference, counted from 0."""
    first = first_difference(expected, actual)
    start = 0 if first < 8 else first - 4
    lead = "... " if start else ""
    return msgspec.structs.replace(
        found,
        expected=lead + hex_bytes(expected[start:], 12),
        actual=lead + hex_bytes(actual[start:], 12),
        where=f"{noun} {first}",
    )


def first_difference(one: Sequence[object], other: Sequence[object]) -> int:
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


def rank(found: Finding) -> tuple[int, int]:
    """Errors first, and within a severity the order of the rule table."""
    return SEVERITIES.index(found.severity), _RULE_ORDER.get(found.rule, len(RULES))


def finalised(findings: Iterable[Finding], symbology: str | None) -> list[Finding]:
    """In the order of `rank`, each citing the standard of its symbology."""
    if symbology not in (None, "qr"):
        findings = (
            msgspec.structs.replace(found, clause=RULES[found.rule].clause_for(symbology))
            if found.clause == RULES[found.rule].clause
            else found
            for found in findings
        )
    return sorted(findings, key=rank)


def has_error(findings: Iterable[Finding]) -> bool:
    return any(found.severity == "error" for found in findings)
