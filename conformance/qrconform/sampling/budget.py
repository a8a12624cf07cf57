"""The limits on a search, so that a large picture of noise is refused in seconds."""

from time import thread_time

from qrconform.errors import UnreadableError
from qrconform.loading import limits

MOST_SYMBOLS = 1000
"""On one page."""
_SECONDS_FOR_A_SYMBOL = 0.25


class Budget:
    """Counts this thread's processor time, which a busy machine does not use up."""

    def __init__(self) -> None:
        self._start = thread_time()

    def check(self, symbols_found: int) -> None:
        if symbols_found > MOST_SYMBOLS:
            raise UnreadableError(f"the page has more than the limit of {MOST_SYMBOLS} symbols")
        allowed = limits.SEARCH_SECONDS + _SECONDS_FOR_A_SYMBOL * symbols_found
        if thread_time() - self._start > allowed:
            raise UnreadableError(
                f"the picture is too busy to search within the limit of {allowed:g} s"
            )
