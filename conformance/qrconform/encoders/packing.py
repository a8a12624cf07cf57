"""Padding that starts early may follow a last group of zeros that was packed too narrowly."""

from msgspec.structs import replace

from qrconform.diagnosis.packing import wrong_packings
from qrconform.encoders.answer import Verdict
from qrconform.encoders.missing_rows import Ask
from qrconform.model.findings import Finding, finding
from qrconform.model.inspection import error_rules
from qrconform.model.request import Request
from qrreference.segment import NUMERIC

# Its groups have leading zeros, and its last one is short.
_TELLING_DIGITS = "0010023"


class Packing:
    """It asks once how the encoder packs digits."""

    def __init__(self) -> None:
        self._causes: set[str | None] | None = None

    def reconsidered(self, fault: Finding, request: Request, verdict: Verdict, ask: Ask) -> Finding:
        """The symbol alone cannot tell a narrow group of zeros from a short terminator."""
        symbol = verdict.symbols[0].inspection if len(verdict.symbols) == 1 else None
        last = symbol.segments[-1] if symbol and symbol.segments else None
        if symbol is None or last is None or last.mode != NUMERIC:
            return fault
        for mistake, packed in wrong_packings(last):
            is_narrow = (
                len(packed) < len(last.bits) and packed.ljust(len(last.bits), "0") == last.bits
            )
            if (
                is_narrow
                and fault.cause == "short-terminator"
                and mistake.cause in self._shown(request, ask)
            ):
                symbol.former_rules = symbol.former_rules or error_rules(verdict.findings)
                return finding(
                    mistake.rule,
                    "the numeric segment has the payload's count, but not its bits",
                    expected=f"{len(last.bits)} bits",
                    actual=f"{len(packed)} bits",
                    hint=mistake.hint,
                    cause=mistake.cause,
                )
        return fault

    def _shown(self, request: Request, ask: Ask) -> set[str | None]:
        if self._causes is None:
            verdict = ask(replace(request, text=_TELLING_DIGITS, data=None, segments=None))
            self._causes = {found.cause for found in verdict.findings}
        return self._causes
