"""Work shared between processes, with the results in the order of the work.

The standard library's pools cannot end a job that is waiting for a program under test, nor give a
job something to clean up, so this is a small one of our own.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator, Iterable, Iterator, Sized
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from functools import partial
from itertools import islice
from multiprocessing.connection import wait
from types import ModuleType
from typing import Any, NamedTuple, TypeAlias, TypeVar

from qrconform.errors import CannotJudgeError
from qrconform.system.processors import cores

Item = TypeVar("Item")
Result = TypeVar("Result")
Opener: TypeAlias = Callable[[], AbstractContextManager[Callable[[Item], Result]]]
"""Called once in each job. It gives the function for the items, and cleans up afterwards."""

# Items go out in batches that take about this long, since each hand-over has a cost.
_BATCH_SECONDS = 0.03
_LARGEST_BATCH = 64
_MOST_RESULTS_WAITING = 2048
_SECONDS_TO_CLEAN_UP = 3
# On Windows an unbounded wait does not notice Ctrl-C.
_LONGEST_WAIT = 0.2


def in_order(
    function: Callable[[Item], Result], items: Iterable[Item], jobs: int | None
) -> Generator[Result, None, None]:
    """Like `map`. The function, the items and the results must be such as pickle can carry."""
    opener: Opener[Item, Result] = partial(_as_it_is, function)
    return in_order_within(opener, items, jobs)


def _as_it_is(function: Callable[[Item], Result]) -> nullcontext[Callable[[Item], Result]]:
    return nullcontext(function)


def in_order_within(
    opener: Opener[Item, Result], items: Iterable[Item], jobs: int | None
) -> Generator[Result, None, None]:
    """One job runs in this process. Closing the generator ends the others at once."""
    jobs = jobs or cores()
    if isinstance(items, Sized):
        jobs = min(jobs, len(items))
    if jobs <= 1 or multiprocessing.current_process().daemon:
        with opener() as function:
            yield from map(function, items)
        return
    crew: list[_Job] = []
    try:
        for _ in range(jobs):
            crew.append(_Job(opener))
        yield from _share_out(crew, enumerate(items))
    finally:
        for job in crew:
            job.process.terminate()
        for job in crew:
            job.finish()


class _Failure(NamedTuple):
    error: Exception


class _Job:
    """A process, as its parent sees it."""

    def __init__(self, opener: Opener[Any, Any]) -> None:
        # Forking is many times quicker, but is safe only on Linux and with no other thread.
        can_fork = sys.platform == "linux" and threading.active_count() == 1
        context: Any = multiprocessing.get_context("fork" if can_fork else "spawn")
        self.pipe, its_pipe = context.Pipe()
        self.process = context.Process(target=_serve, args=(opener, its_pipe), daemon=True)
        with its_pipe, _main_module_hidden():
            self.process.start()
        self.owed = 0
        self._batch_size, self._given_at = 1, 0.0

    def give(self, numbered: Iterator[tuple[int, Any]]) -> None:
        if batch := list(islice(numbered, self._batch_size)):
            self.owed, self._given_at = len(batch), time.monotonic()
            with suppress(OSError):  # A job that has ended shows when we next read.
                self.pipe.send(batch)

    def take(self) -> dict[int, Any]:
        try:
            results: dict[int, Any] | _Failure = self.pipe.recv()
        except (EOFError, OSError):
            problem = "one of the jobs died; if memory is short, try --jobs 1"
            raise CannotJudgeError(problem) from None
        if isinstance(results, _Failure):
            raise results.error
        self.owed -= len(results)
        is_quick = not self.owed and time.monotonic() - self._given_at < _BATCH_SECONDS
        size = 2 * self._batch_size if is_quick else self._batch_size // 2
        self._batch_size = min(max(size, 1), _LARGEST_BATCH)
        return results

    def finish(self) -> None:
        self.process.join(_SECONDS_TO_CLEAN_UP)
        self.process.kill()
        self.process.join(_SECONDS_TO_CLEAN_UP)
        self.pipe.close()


def _share_out(crew: list[_Job], numbered: Iterator[tuple[int, Any]]) -> Iterator[Any]:
    """Only an idle job is given work, so two full pipes can never wait for each other."""
    waiting: dict[int, Any] = {}
    next_place = 0
    while True:
        for job in crew:
            if not job.owed and len(waiting) < _MOST_RESULTS_WAITING:
                job.give(numbered)
        busy = {job.pipe: job for job in crew if job.owed}
        if next_place in waiting:
            while next_place in waiting:
                yield waiting.pop(next_place)
                next_place += 1
        elif not busy:
            return
        else:
            for pipe in wait(list(busy), _LONGEST_WAIT):
                waiting |= busy[pipe].take()


@contextmanager
def _main_module_hidden() -> Iterator[None]:
    """A spawned process would otherwise run the user's script again. It needs nothing from it."""
    main = sys.modules["__main__"]
    sys.modules["__main__"] = ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = main


def _serve(opener: Opener[Any, Any], pipe: Any) -> None:
    """The life of a job. Ctrl-C is left to the parent, which then sends SIGTERM."""
    signal.signal(signal.SIGINT, lambda *_: None)
    for name in {"SIGTERM", "SIGHUP"} & set(dir(signal)):
        signal.signal(getattr(signal, name), _leave)
    threading.Thread(target=_end_with_the_parent, daemon=True).start()
    try:
        with opener() as function:
            while True:
                _work(function, pipe.recv(), pipe)
    except Exception as error:
        error.add_note(traceback.format_exc())
        with suppress(OSError):
            pipe.send(_Failure(error))


def _work(function: Callable[[Any], Any], batch: list[tuple[int, Any]], pipe: Any) -> None:
    """A batch that turns out slow is sent back bit by bit, so that the parent can stop it."""
    results, since = {}, time.monotonic()
    for place, item in batch:
        results[place] = function(item)
        if time.monotonic() - since > 4 * _BATCH_SECONDS:
            pipe.send(results)
            results, since = {}, time.monotonic()
    if results:
        pipe.send(results)


def _leave(number: int, frame: object) -> None:
    signal.signal(number, lambda *_: None)  # A second signal must not cut the cleaning short.
    raise SystemExit


def _end_with_the_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(_SECONDS_TO_CLEAN_UP)
    os._exit(1)
