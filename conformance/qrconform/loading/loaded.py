"""What loading gives: a matrix, and what was measured if it came from a picture."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from qrconform.loading.lattice import Box, Lattice
from qrconform.loading.page import Page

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
    page: Page | None = None

    @property
    def box(self) -> Box:
        """The symbol without its quiet zone, in the pixels of the page's image."""
        return self.lattice.pixels_of(Box(0, 0, self.columns, self.rows))

    @property
    def module_mm(self) -> float | None:
        if self.page is None or self.page.pixels_per_mm is None:
            return None
        return self.lattice.pitch / self.page.pixels_per_mm

    def outline_of(self, row: int, column: int) -> list[tuple[float, float]]:
        """The four corners of a module of the matrix as it lies, as x and y on the page."""
        steps = (0, 0), (1, 0), (1, 1), (0, 1)
        corners = [self.lattice.point(column + across, row + down) for across, down in steps]
        return [(corner.real, corner.imag) for corner in corners]


@dataclass(frozen=True)
class Loaded:
    rows: Rows
    """Equal rows of "0" and "1" with no margin, as given: turned, mirrored or reversed as well."""
    picture: Picture | None = None
    polarity_is_known: bool = True
    """Whether "1" is surely dark. Terminal art depends on the colour of the terminal."""
    margins: Margins | None = None
    """For a matrix that is no picture but shows its quiet zone, as coloured terminal art does."""
    obstacle: str | None = None
    """Why a thing that is plainly a symbol could not be sampled. It then has no rows."""
