"""Hypothesis, set up for a search that goes past its first fault and that a seed repeats.

Strategies and shrinking are Hypothesis's as usual. The choices come from `backend`, if it works.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import cache

import hypothesis
import msgspec
from hypothesis import strategies as st
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.strategies import SearchStrategy

from qrconform.fuzzing.trimming import Fields
from qrconform.wording import shorten

_MOST_DRAWS = 2000


class Stop(BaseException):
    """Not an Exception, so that it passes through Hypothesis without counting as a failure."""


class _FaultShownError(Exception):
    pass


@cache
def why_backend_fails() -> str | None:
    """Why this release of Hypothesis cannot use our backend, as a trial of it shows."""
    choices = st.fixed_dictionaries({"number": st.integers(0, 999), "bytes": st.binary(max_size=9)})
    try:
        first, second = (_draw(choices, "trial", 3, _our_backend) for _ in range(2))
    except Exception as error:
        return f"{type(error).__name__}: {shorten(str(error), 100)}"
    return None if len(first) == 3 and first == second else "a seed does not repeat its inputs"


def fallback_remarks() -> list[str]:
    if reason := why_backend_fails():
        return [
            f"Hypothesis {hypothesis.__version__} cannot use our backend ({reason}), so its own "
            "chose the inputs: more come twice, and a seed holds only for this installation"
        ]
    return []


def _our_backend(seed: str) -> str:
    from qrconform.fuzzing.backend import seeded

    return seeded(seed)


def _working_backend(seed: str) -> str:
    return "hypothesis" if why_backend_fails() else _our_backend(seed)


@contextmanager
def caches_in(folder: str) -> Iterator[None]:
    """Hypothesis would otherwise leave a folder in the user's project."""
    set_hypothesis_home_dir(folder)
    try:
        yield
    finally:
        set_hypothesis_home_dir(None)


def draw(strategy: SearchStrategy[Fields], seed: str, number: int) -> list[Fields]:
    """So many distinct inputs. A smaller number gives the first of the same inputs."""
    return _draw(strategy, seed, number, _working_backend)


def _draw(
    strategy: SearchStrategy[Fields], seed: str, number: int, backend: Callable[[str], str]
) -> list[Fields]:
    drawn: dict[bytes, Fields] = {}

    def keep(fields: Fields) -> bool:
        drawn.setdefault(msgspec.json.encode(fields), fields)
        if len(drawn) == number:
            raise Stop
        return False

    _search(strategy, seed, keep, backend(seed))
    return list(drawn.values())


def shrink(
    strategy: SearchStrategy[Fields], seed: str, start: Fields, shows: Callable[[Fields], bool]
) -> None:
    """Draws again up to the input `start`, and then calls `shows` on simpler ones until `Stop`."""
    is_reached = False

    def fails(fields: Fields) -> bool:
        nonlocal is_reached
        is_reached = is_reached or fields == start
        return is_reached and shows(fields)

    _search(strategy, seed, fails, _working_backend(seed))


def _search(
    strategy: SearchStrategy[Fields], seed: str, fails: Callable[[Fields], bool], backend: str
) -> None:
    @hypothesis.seed(seed)
    @hypothesis.settings(
        backend=backend,
        max_examples=_MOST_DRAWS,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate, hypothesis.Phase.shrink],
        suppress_health_check=list(hypothesis.HealthCheck),
        report_multiple_bugs=False,
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def conforms(fields: Fields) -> None:
        if fails(fields):
            raise _FaultShownError

    with suppress(Stop, _FaultShownError):
        conforms()
