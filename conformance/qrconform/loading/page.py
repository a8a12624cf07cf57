"""A page: one picture, which may hold any number of symbols."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

from qrconform.model.findings import Finding

if TYPE_CHECKING:
    from PIL.Image import Image


@dataclass(frozen=True)
class Page:
    image: "Image"
    """In grey, with transparency flattened."""
    number: int = 1
    pixels_per_mm: float | None = None
    """None if the file has no physical size."""
    is_vector: bool = False
    """Whether we drew it from shapes, so that neither light nor blur can explain a module."""
    redraw: Callable[[float], "Image"] | None = None
    """The same page at so many times the size, for modules that are too fine in `image`."""
    as_shown: Callable[[], "Image"] | None = None
    """What a viewer shows, if not `image`: an SVG at its own size, with smoothed edges."""
    findings: tuple[Finding, ...] = ()
    """What was overridden or left undrawn. Every symbol on the page gets these."""
