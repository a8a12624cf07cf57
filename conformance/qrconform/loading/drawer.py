"""What a format has to provide, so that its pages can be drawn in the renderer."""

import io
from pathlib import Path
from typing import IO, TYPE_CHECKING, NamedTuple, TypeAlias

from qrconform.geometry import Box
from qrconform.model.page import Page

if TYPE_CHECKING:
    from PIL.Image import Image


class Stored(NamedTuple):
    """A file that may be too large to hold in memory."""

    path: Path
    stamp: tuple[int, ...]
    """It changes when the file does, so that no renderer goes on with the old one."""


Content: TypeAlias = bytes | Stored


def as_file(content: Content) -> IO[bytes]:
    return io.BytesIO(content) if isinstance(content, bytes) else content.path.open("rb")


class Drawn(NamedTuple):
    """A page without its functions, which cannot leave the renderer, and which of them it has."""

    page: Page
    can_redraw: bool = False
    has_own_size: bool = False
    knows_fine_work: bool = False


class Drawer:
    """Pages count from 1. Any method may raise UnreadableError."""

    def count(self) -> int:
        return 1

    def draw(self, number: int) -> Drawn:
        raise NotImplementedError

    def redraw(self, number: int, factor: float, box: Box | None) -> "Image":
        raise NotImplementedError

    def fine_work(self, number: int) -> "Image":
        raise NotImplementedError

    def as_shown(self, number: int) -> "Image":
        raise NotImplementedError


def enlarged(size: tuple[int, int], factor: float, box: Box | None) -> Box:
    """The pixels that `redraw` is asked for, within the enlarged page."""
    return Box(*(round(edge * factor) for edge in box or Box(0, 0, *size)))
