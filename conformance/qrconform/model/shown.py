"""What a reader is shown."""

from typing import Literal, NamedTuple, TypeAlias

Form: TypeAlias = Literal["image", "pixels", "matrix"]
"""The ways in which a reader may take a symbol."""


class Pixels(NamedTuple):
    width: int
    height: int
    grey: bytes
    """A byte a pixel, row by row from the top. 0 is black."""


Shown: TypeAlias = Pixels | tuple[str, ...]
"""Upright rows for a reader that accepts a matrix, and pixels for any other."""
