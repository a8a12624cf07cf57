"""Which reading of the penalty rules an encoder follows, from a bounded sample of small symbols."""

from collections.abc import Sequence

from qrconform.checks.mask_readings import READINGS, is_best
from qrconform.encoders.answer import Verdict
from qrconform.model.case import Case
from qrconform.model.request import Request

_MOST_CASES = 200
_LARGEST_VERSION = 10


class MaskSample:
    """Strikes out each reading at its first wrong prediction, so the order does not matter."""

    def __init__(self, cases: Sequence[Case]) -> None:
        small = [case for case in cases if case.mask is None and (case.length or 0) < 100]
        telling = [case for case in small if case.id.startswith("mask-reading/")]
        self._ids = {case.id for case in telling + small[:: len(small) // _MOST_CASES + 1]}
        self._readings = list(READINGS)

    def readings_after(self, case: Case, request: Request, verdict: Verdict) -> list[str] | None:
        """Those that are left, or None if this symbol is not part of the sample."""
        found = verdict.symbols[0].inspection if verdict.symbols else None
        if case.id not in self._ids or request.mask is not None or not found or not found.segments:
            return None
        if found.version.symbology.name != "qr" or found.version.number > _LARGEST_VERSION:
            return None
        symbol = found.modules, found.version, found.level, found.mask
        self._readings = [name for name in self._readings if is_best(name, *symbol)]
        return self._readings
