"""Running cases side by side. A job is a process that judges, with a program of its own."""

import os
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from typing import NamedTuple

from qrconform.model.results import EncoderInfo
from qrconform.model.settings import Settings
from qrconform.model.trial import Trial
from qrconform.programs.target import Target, named_target
from qrconform.running.session import AnyCase, started
from qrconform.system.parallel import in_order_within
from qrconform.system.process import Nursery
from qrconform.system.processors import cores

_CASES_THAT_EARN_A_JOB = 4


class Done(NamedTuple):
    trial: Trial
    job: int
    """The same number for all the cases that one job ran."""
    info: EncoderInfo | None
    """The program's greeting, which comes with each job's first case."""


def attempt_all(
    target: Target, settings: Settings, cases: Sequence[AnyCase]
) -> Generator[Done, None, None]:
    """In the order of the cases. Closing the generator ends every process."""
    jobs = min(jobs_for(target, settings), len(cases) // _CASES_THAT_EARN_A_JOB + 1)
    # A target holds functions, which cannot be sent to a job. The job makes its own.
    with closing(Nursery()) as nursery:
        opener = partial(_job, target if jobs == 1 else None, settings, cases, nursery.token)
        yield from in_order_within(opener, range(len(cases)), jobs)


def jobs_for(target: Target, settings: Settings) -> int:
    return 1 if target.is_in_process else settings.jobs or cores()


@contextmanager
def _job(
    target: Target | None, settings: Settings, cases: Sequence[AnyCase], token: str
) -> Iterator[Callable[[int], Done]]:
    with started(target or named_target(settings), settings, cases, token=token) as session:
        greetings = [session.info]

        def attempt(place: int) -> Done:
            info = greetings.pop() if greetings else None
            return Done(session.attempt(cases[place]), os.getpid(), info)

        yield attempt
