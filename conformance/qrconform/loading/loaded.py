"""What loading gives: a matrix, and what was measured if it came from a picture."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image


@dataclass(frozen=True)
class Picture:
    image: "Image"
    """The encoder's own picture in grey, with transparency flattened."""


@dataclass(frozen=True)
class Loaded:
    rows: tuple[str, ...]
    """Equal rows of "0" and "1" with no margin, as given: turned, mirrored or reversed as well."""
    picture: Picture | None = None
    polarity_is_known: bool = True
    """Whether "1" is surely dark. Terminal art depends on the colour of the terminal."""
