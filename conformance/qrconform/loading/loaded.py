"""What loading gives: a matrix, and what was measured if it came from a picture."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from qrconform.loading.lattice import Lattice

if TYPE_CHECKING:
    from PIL.Image import Image

Rows: TypeAlias = tuple[str, ...]


class Margins(NamedTuple):
    """The clear space on each side of the matrix, in modules."""

    top: float
    right: float
    bottom: float
    left: float


@dataclass(frozen=True)
class Picture:
    image: "Image"
    """The encoder's own picture in grey, with transparency flattened."""
    lattice: Lattice
    """Where the modules lie in it."""
    columns: int
    rows: int
    margins: Margins
    contrast: float
    """How far light and dark modules are apart, as a share of the way from black to white."""
    unevenness: float = 0.0
    """How far the widest module exceeds the narrowest, in pixels, along either axis."""


@dataclass(frozen=True)
class Loaded:
    rows: Rows
    """Equal rows of "0" and "1" with no margin, as given: turned, mirrored or reversed as well."""
    picture: Picture | None = None
    polarity_is_known: bool = True
    """Whether "1" is surely dark. Terminal art depends on the colour of the terminal."""
