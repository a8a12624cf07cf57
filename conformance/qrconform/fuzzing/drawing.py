"""Hypothesis, set up for a search that goes past its first fault and that a seed repeats.

Its own backend mutates earlier inputs, so that many come twice, and mixes in the constants of
whatever source it takes for local, so that a seed depends on how qrconform was installed. Ours
makes each choice afresh. Strategies and shrinking are Hypothesis's as usual.
"""

import random
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, ClassVar

import hypothesis
import msgspec
from hypothesis.configuration import set_hypothesis_home_dir
from hypothesis.internal.conjecture.providers import AVAILABLE_PROVIDERS, PrimitiveProvider
from hypothesis.strategies import SearchStrategy

from qrconform.fuzzing.trimming import Fields

_MOST_DRAWS = 2000
_WIDEST_PLAIN_RANGE = 64
_CHANCE_OF_AN_END = 1 / 16


class Stop(BaseException):
    """Not an Exception, so that it passes through Hypothesis without counting as a failure."""


class _FaultShownError(Exception):
    pass


class _FreshChoices(PrimitiveProvider):
    """A Hypothesis backend. Our strategies need only these three kinds of choice."""

    source: ClassVar[random.Random] = random.Random()

    def draw_boolean(self, p: float = 0.5) -> bool:
        return self.source.random() < p

    def draw_integer(
        self, min_value: int | None = None, max_value: int | None = None, **_: Any
    ) -> int:
        assert min_value is not None and max_value is not None
        if max_value - min_value > _WIDEST_PLAIN_RANGE and self.draw_boolean(_CHANCE_OF_AN_END):
            return self.source.choice([min_value, max_value])
        return self.source.randint(min_value, max_value)

    def draw_bytes(self, min_size: int = 0, max_size: int = 64) -> bytes:
        return self.source.randbytes(self.source.randint(min_size, max_size))

    def draw_float(self, **_: Any) -> float:
        raise NotImplementedError

    def draw_string(self, intervals: Any, **_: Any) -> str:
        raise NotImplementedError


AVAILABLE_PROVIDERS["qrconform"] = f"{__name__}.{_FreshChoices.__name__}"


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
    drawn: dict[bytes, Fields] = {}

    def keep(fields: Fields) -> bool:
        drawn.setdefault(msgspec.json.encode(fields), fields)
        if len(drawn) == number:
            raise Stop
        return False

    _search(strategy, seed, keep)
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

    _search(strategy, seed, fails)


def _search(strategy: SearchStrategy[Fields], seed: str, fails: Callable[[Fields], bool]) -> None:
    @hypothesis.seed(seed)
    @hypothesis.settings(
        backend="qrconform",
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

    _FreshChoices.source.seed(seed)
    with suppress(Stop, _FaultShownError):
        conforms()
