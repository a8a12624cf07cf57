"""A backend for Hypothesis that makes each choice afresh.

Its own backend mutates earlier inputs, so that many come twice, and mixes in the constants of
whatever source it takes for local, so that a seed depends on how qrconform was installed. This is
the only module that uses Hypothesis's internals, which any release may change.
"""

import random
from typing import Any, ClassVar

from hypothesis.internal.conjecture.providers import AVAILABLE_PROVIDERS, PrimitiveProvider

_WIDEST_PLAIN_RANGE = 64
_CHANCE_OF_AN_END = 1 / 16


class _FreshChoices(PrimitiveProvider):
    """Our strategies need only these three kinds of choice."""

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


def seeded(seed: str) -> str:
    """The name under which Hypothesis knows the backend."""
    AVAILABLE_PROVIDERS["qrconform"] = f"{__name__}.{_FreshChoices.__name__}"
    _FreshChoices.source.seed(seed)
    return "qrconform"
