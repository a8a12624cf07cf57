"""Plain choices on top of Hypothesis's `draw`.

Building a strategy, or drawing through nested ones, costs far more than the choice itself. So each
choice here is one draw from a cached range of integers, and it shrinks towards its first option.
"""

from collections.abc import Sequence
from functools import cache
from typing import TypeVar

from hypothesis import strategies as st

T = TypeVar("T")

_integers = cache(st.integers)


class Choices:
    def __init__(self, draw: st.DrawFn) -> None:
        self._draw = draw

    def between(self, low: int, high: int) -> int:
        return low if low == high else self._draw(_integers(low, high))

    def among(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]

    def one_in(self, number: int) -> bool:
        return self.between(1, number) == number
