"""A limit on the search, so that a large picture of noise is refused in seconds."""

from time import thread_time

from qrconform.errors import UnreadableError
from qrconform.loading import limits


class Budget:
    """Counts this thread's processor time, which a busy machine does not use up."""

    def __init__(self) -> None:
        self._end = thread_time() + limits.SEARCH_SECONDS

    def check(self) -> None:
        if thread_time() > self._end:
            raise UnreadableError(
                f"the picture is too busy to search within the limit of {limits.SEARCH_SECONDS} s"
            )
