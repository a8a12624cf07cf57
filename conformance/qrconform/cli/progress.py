"""A progress bar on standard error, on a terminal only."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SECONDS_BETWEEN_DRAWINGS = 0.1


@contextmanager
def progress_bar(label: str, is_wanted: bool = True) -> Iterator[Callable[[float, float], None]]:
    if not (is_wanted and sys.stderr.isatty()):
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = label, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn()
    # It has no thread of its own, because jobs are forked only from a process with one thread.
    bar = Progress(
        *columns,
        console=Console(stderr=True),
        transient=True,
        auto_refresh=False,
        redirect_stdout=False,
        redirect_stderr=False,
    )
    drawn_at = 0.0

    def update(done: float, total: float) -> None:
        nonlocal drawn_at
        if (now := time.monotonic()) - drawn_at >= _SECONDS_BETWEEN_DRAWINGS:
            drawn_at = now
            bar.update(task, completed=done, total=total, refresh=True)

    with bar:
        task = bar.add_task(label, total=None)
        yield update
