"""The user's own pictures, made small for the HTML report. They are no part of a result."""

from typing import NamedTuple, TypeAlias

from qrconform.model.verdicts import SymbolResult

Outline: TypeAlias = list[list[tuple[int, int]]]
"""Closed loops of points, as x and y."""


class Thumbnail(NamedTuple):
    media_type: str
    content: bytes


class Detail(NamedTuple):
    """One symbol with its surroundings. Sizes and points are in a unit of its own."""

    picture: Thumbnail
    width: int
    height: int
    wrong: Outline
    """Around the modules that an error blames."""
    damaged: Outline
    """Around the others that are hidden, in doubt or styled."""


class Preview(NamedTuple):
    """One page."""

    picture: Thumbnail
    size: tuple[int, int]
    """In the pixels that the symbols' boxes are in."""
    symbols: list[SymbolResult]
    details: dict[int, Detail]
    """By the symbol's index in `symbols`."""

    @property
    def weight(self) -> int:
        """About the bytes that it adds to a report."""
        loops = (loop for each in self.details.values() for loop in each.wrong + each.damaged)
        pictures = self.picture, *(each.picture for each in self.details.values())
        return (
            sum(len(picture.content) for picture in pictures) * 4 // 3
            + 10 * sum(map(len, loops))
            + 600 * len(self.symbols)
        )
