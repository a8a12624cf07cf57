"""Running cases side by side: a thread for each job, and an encoder process for each thread."""

import os
import queue
import threading
from collections.abc import Callable, Sequence

from qrconform.model.case import Case
from qrconform.programs.target import Connection
from qrconform.running.session import Attempt, Session

# The judging happens in this one process, which more jobs than this would only keep waiting.
_MOST_AUTOMATIC_JOBS = 16
_CASES_THAT_EARN_A_JOB = 4


def attempt_all(
    session: Session, cases: Sequence[Case], record: Callable[[int, Attempt], bool]
) -> None:
    """`record` gets each case's place and attempt, one at a time, and says whether to go on.

    It is called in the job's own thread: a hand-over for each case would cost more than judging it.
    """
    places = iter(range(len(cases)))
    jobs = min(session.settings.jobs or _cores(), len(cases) // _CASES_THAT_EARN_A_JOB + 1)
    turn, is_over = threading.Lock(), threading.Event()
    endings: queue.SimpleQueue[BaseException | None] = queue.SimpleQueue()

    def work(connection: Connection) -> None:
        try:
            with turn:
                place = next(places, None)
            while place is not None:
                attempt = session.attempt(cases[place], connection)
                with turn:
                    if is_over.is_set() or not record(place, attempt):
                        is_over.set()
                        break
                    place = next(places, None)
        except BaseException as error:
            endings.put(error)
        else:
            endings.put(None)

    try:
        for connection in session.connection, *(session.connect() for _ in range(jobs - 1)):
            threading.Thread(target=work, args=(connection,), daemon=True).start()
        for _ in range(jobs):
            if error := endings.get():
                raise error
            if is_over.is_set():
                break
    finally:
        is_over.set()


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_AUTOMATIC_JOBS)
