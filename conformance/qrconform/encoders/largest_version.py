"""An encoder that refuses long texts may simply stop at some version."""

from bisect import bisect_left

from msgspec.structs import replace

from qrconform.checks.capacity import roomy_version
from qrconform.encoders.missing_rows import Ask, shortest_text_for
from qrconform.model.findings import Finding
from qrconform.model.request import Level, Request
from qrconform.model.scope import Scope


class LargestVersion:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._largest: dict[Level | None, int] = {}

    def reconsidered(self, refusal: Finding, request: Request, ask: Ask) -> Finding:
        """An error with no hint gets one, if the request needs a version that is never drawn."""
        if refusal.severity != "error" or refusal.hint or request.family != "qr":
            return refusal
        needed = roomy_version(request, self._scope).number
        if needed == 1:
            return refusal
        if request.level not in self._largest:
            self._largest[request.level] = self._find_out(request.level, ask)
        largest = self._largest[request.level]
        if not 0 < largest < needed:
            return refusal
        hint = (
            f"the encoder draws no version above {largest}; "
            f"if it is meant to stop there, say so with --max-version {largest}"
        )
        return replace(refusal, hint=hint)

    def _find_out(self, level: Level | None, ask: Ask) -> int:
        """Without a level, the lowest in the scope tells how long a version's texts are."""

        def is_refused(number: int) -> bool:
            text = shortest_text_for(number, level or self._scope.levels[0])
            return not ask(Request(text=text, level=level)).symbols

        numbers = range(1, self._scope.max_version + 1)
        return (
            bisect_left(numbers, True, key=is_refused) if is_refused(numbers[-1]) else numbers[-1]
        )
