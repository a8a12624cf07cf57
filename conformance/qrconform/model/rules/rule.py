"""What a rule is."""

from typing import Literal, NamedTuple, TypeAlias

Severity: TypeAlias = Literal["error", "warning", "note"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")

CONTRACT = "the qrconform protocol, version 1"
WITNESS = "zxing-cpp, an independent reader"


class Rule(NamedTuple):
    name: str
    severity: Severity
    clause: str
    broken_when: str
    effect: str
    """What it does to readers, or to the caller."""
    micro_clause: str = ""

    def clause_for(self, symbology: str | None) -> str:
        if symbology == "rmqr" and self.clause.startswith(iso("")):
            # Few clause numbers of ISO/IEC 23941 are known, so none is claimed.
            return f"ISO/IEC 23941:2022; cf. {self.clause}"
        return self.micro_clause if symbology == "micro" and self.micro_clause else self.clause


def iso(clause: str) -> str:
    return f"ISO/IEC 18004:2015, {clause}"
