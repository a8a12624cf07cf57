"""A page: one picture, which may hold any number of symbols."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

from qrconform.geometry import Box
from qrconform.model.findings import Finding

if TYPE_CHECKING:
    from PIL.Image import Image


class Redraw(Protocol):
    def __call__(self, factor: float, box: Box | None = None, in_colour: bool = False) -> "Image":
        """The page, or a box of its pixels, at so many times the size, in grey or in RGB."""


class Undrawn(NamedTuple):
    """Things of which we know the place but not the look, such as text in the viewer's fonts."""

    mask: "Image"
    """Not zero where they would show. It has the size of the page's image."""
    name: str
    advice: str


class CloseUp(NamedTuple):
    """Where a page that is an enlarged part of another one lies in it."""

    box: Box
    factor: int
    whole_image: "Image"


@dataclass(frozen=True)
class Page:
    image: "Image"
    """In grey, with transparency flattened."""
    number: int = 1
    pixels_per_mm: float | None = None
    """None if the file has no physical size."""
    is_vector: bool = False
    """Whether we drew it from shapes, so that neither light nor blur can explain a module."""
    is_document: bool = False
    """Whether it is of a PDF or an SVG, whose size is what is printed. A bitmap only claims one."""
    redraw: Redraw | None = None
    """For modules that are too fine in `image`."""
    fine_work: Callable[[], "Image"] | None = None
    """`image` without the lettering and scans in which `redraw` would show nothing new."""
    has_scan: bool = False
    """Whether `fine_work` leaves out a picture."""
    as_shown: Callable[[], "Image"] | None = None
    """What a viewer shows, if not `image`: an SVG at its own size, with smoothed edges."""
    findings: tuple[Finding, ...] = ()
    """What was overridden or left undrawn. Every symbol on the page gets these."""
    undrawn: Undrawn | None = None
    not_judged: tuple[str, ...] = ()
    """Parts of the file that no page stands for."""
    close_up: CloseUp | None = None
    colour: Callable[[], "Image"] | None = None
    """`image` in RGB. None if the page is all grey."""
    opacity: Callable[[], "Image"] | None = None
    """Of `whole_image`, from 0 to 255. None unless an unknown page shows through it."""
    is_whole: bool = False
    """Whether its loader established that all that the page uses was there, and was decoded."""
    gap: str | None = None
    """What is missing from a page that is not whole."""

    @property
    def whole_image(self) -> "Image":
        return self.close_up.whole_image if self.close_up else self.image

    def on_whole_page(self, x: float, y: float) -> tuple[float, float]:
        if self.close_up is None:
            return x, y
        box, factor, _ = self.close_up
        return box.left + x / factor, box.top + y / factor

    def box_on_whole_page(self, box: Box) -> Box:
        corners = *self.on_whole_page(box.left, box.top), *self.on_whole_page(box.right, box.bottom)
        return Box(*map(round, corners))
