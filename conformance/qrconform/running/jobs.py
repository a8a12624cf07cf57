"""Running cases side by side: a thread for each job, and an encoder process for each thread."""

import os
import queue
import threading
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qrconform.encoders.protocol import Answer
from qrconform.encoders.target import Connection
from qrconform.judging.answer import Verdict
from qrconform.model.case import Case
from qrconform.model.request import Request
from qrconform.running.session import Session

# The judging happens in this one process, which more jobs than this would only keep waiting.
_MOST_AUTOMATIC_JOBS = 16
_CASES_THAT_EARN_A_JOB = 4


class Attempt(NamedTuple):
    place: int
    request: Request
    answer: Answer
    verdict: Verdict


def attempts(session: Session, cases: Sequence[Case]) -> Iterator[Attempt]:
    """In the order in which they finish. Closing the iterator stops the jobs."""
    places = iter(range(len(cases)))
    jobs = min(session.settings.jobs or _cores(), len(cases) // _CASES_THAT_EARN_A_JOB + 1)
    # Bounded, so that matrices cannot pile up behind a slow consumer.
    done: queue.Queue[Attempt | BaseException] = queue.Queue(maxsize=4 * jobs)
    is_over, taking = threading.Event(), threading.Lock()

    def work(connection: Connection) -> None:
        try:
            while not is_over.is_set():
                with taking:
                    place = next(places, None)
                if place is None:
                    return
                done.put(Attempt(place, *session.attempt(cases[place], connection)))
        except BaseException as error:
            if not is_over.is_set():
                done.put(error)

    for connection in session.connection, *(session.connect() for _ in range(jobs - 1)):
        threading.Thread(target=work, args=(connection,), daemon=True).start()
    try:
        for _ in cases:
            if isinstance(attempt := done.get(), BaseException):
                raise attempt
            yield attempt
    finally:
        is_over.set()
        while not done.empty():
            done.get()


def _cores() -> int:
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(usable or 1, _MOST_AUTOMATIC_JOBS)
