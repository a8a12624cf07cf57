"""What a format has to provide, so that its pages can be drawn in the renderer."""

import io
from pathlib import Path
from typing import BinaryIO, NamedTuple, TypeAlias

from qrconform.geometry import Box
from qrconform.model.page import Page


class Stored(NamedTuple):
    """A file that may be too large to hold in memory."""

    path: Path
    stamp: tuple[int, ...]
    """It changes when the file does, so that no renderer goes on with the old one."""


Content: TypeAlias = bytes | Stored


def as_file(content: Content) -> BinaryIO:
    return io.BytesIO(content) if isinstance(content, bytes) else content.path.open("rb")


class Drawer:
    """Either method may raise UnreadableError."""

    def count(self) -> int:
        return 1

    def draw(self, number: int, paper: str | None = None) -> Page:
        """From 1. `paper` is the colour behind it, if that is known.

        The page's functions need only work until the next page is drawn.
        """
        raise NotImplementedError


def enlarged(size: tuple[int, int], factor: float, box: Box | None) -> Box:
    """The pixels that `redraw` is asked for, within the enlarged page."""
    return Box(*(round(edge * factor) for edge in box or Box(0, 0, *size)))
