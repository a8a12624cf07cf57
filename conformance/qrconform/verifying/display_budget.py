"""What is kept only to be looked at is rationed, so that memory does not grow with the pages."""

from collections.abc import Sequence

from qrconform.model.previews import Preview
from qrconform.model.verdicts import SymbolResult
from qrconform.system.files import MEGABYTE

MOST_EXHIBITS = 100
_BYTES_OF_PREVIEWS = {"passing": 1 * MEGABYTE, "other": 4 * MEGABYTE}
_LEAST_COST = MEGABYTE // 12


class DisplayBudget:
    """The first come are served. So a job's own budget never ends before that of the whole."""

    def __init__(self) -> None:
        self._room = dict(_BYTES_OF_PREVIEWS)
        self._exhibits = 0
        self._shown: set[tuple[str, str | None]] = set()

    def trim(self, symbols: Sequence[SymbolResult]) -> None:
        """Past the limit, only the first symbol with each cause keeps its exhibit."""
        for symbol in symbols:
            if symbol.exhibit is not None:
                causes = {(found.rule, found.cause) for found in symbol.findings}
                self._exhibits += 1
                if self._exhibits > MOST_EXHIBITS and causes <= self._shown:
                    symbol.exhibit = None
                self._shown |= causes

    def has_room(self, symbols: Sequence[SymbolResult]) -> bool:
        return self._room[_kind(symbols)] > 0

    def spend_on(self, preview: Preview) -> None:
        self._room[_kind(preview.symbols)] -= max(preview.weight, _LEAST_COST)


def _kind(symbols: Sequence[SymbolResult]) -> str:
    return "passing" if symbols and all(symbol.ok for symbol in symbols) else "other"
