"""A known mistake."""

from typing import NamedTuple


class Mistake(NamedTuple):
    rule: str
    cause: str
    hint: str
