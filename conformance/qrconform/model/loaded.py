"""What loading gives: a matrix, and what was measured if it came from a picture."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeAlias

from qrconform.geometry import Box, Lattice
from qrconform.model.page import Page
from qrconform.zxing import Scan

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
class Certainty:
    """How surely each module was sampled. Each matrix lies like the symbol's, with "1" for yes."""

    INK: ClassVar[int] = 250

    unclear: Rows
    """Too near the middle between dark and light to be called either."""
    rough: Rows
    """Not like a clean module: off its place, partly covered, or of an odd shade."""
    split: Rows
    """In a rendering: with an edge through its middle."""
    marked: Rows
    """In a rendering: of a shape that no style of the other modules explains."""
    shades: Rows
    """A character for each module, whose code runs from 0 for the paper to INK."""
    span: float
    """In a rendering: the contrast between the paper and INK."""
    tones: Rows
    """The shades without the blur from their neighbours. No shadow is assumed in even light."""
    grain: float
    """How far the tones of like neighbours differ as a rule, as a share of INK."""
    is_evenly_lit: bool
    """Whether much of the paper is of exactly one grey, so that a darker patch is ink."""
    is_rendering: bool
    """Whether it is level, on an even grid and on paper of one grey, as no photograph is."""
    is_flat: bool
    """False if the grid was bent to follow the paper."""
    second_opinion: Rows | None
    """The matrix from which zxing-cpp read the symbol."""


@dataclass(frozen=True)
class Picture:
    image: "Image"
    """The page in grey, with transparency flattened."""
    lattice: Lattice
    """Where the modules lie in it. For a photograph this is the nearest even grid."""
    columns: int
    rows: int
    margins: Margins
    contrast: float
    """How far light and dark modules are apart, as a share of the way from black to white."""
    unevenness: float = 0.0
    """How far the widest module exceeds the narrowest, in pixels, along either axis."""
    certainty: Certainty | None = None
    """None if the picture is so crisp that every module is certain."""
    warped: Callable[[float, float], complex] | None = None
    """The point of a column and a row, if the grid is not even."""
    page: Page | None = None
    scan: Scan | None = None
    """Of `image`."""
    has_neighbours: bool = False
    """Whether `image` holds other symbols too."""

    @property
    def is_rendering(self) -> bool:
        return self.certainty is None or self.certainty.is_rendering

    @property
    def box(self) -> Box:
        """The symbol without its quiet zone, in the pixels of the page's image."""
        return self.box_at(1)

    def box_at(self, scale: float, margin: int = 0) -> Box:
        """In a picture of so many times the size of `image`, with so many modules around it."""
        return Box.around(self.corners_at(scale, margin))

    def corners_at(self, scale: float, margin: float = 0) -> list[complex]:
        """The same, exactly, and clockwise from the top left."""
        right, bottom = self.columns + margin, self.rows + margin
        places = (-margin, -margin), (right, -margin), (right, bottom), (-margin, bottom)
        return [self._point(column, row) * scale for column, row in places]

    @property
    def module_mm(self) -> float | None:
        if self.page is None or self.page.pixels_per_mm is None:
            return None
        return self.lattice.pitch / self.page.pixels_per_mm

    def outline_of(self, row: int, column: int) -> list[tuple[float, float]]:
        """The four corners of a module of the matrix as it lies, as x and y on the page."""
        steps = (0, 0), (1, 0), (1, 1), (0, 1)
        corners = [self._point(column + across, row + down) for across, down in steps]
        return [(corner.real, corner.imag) for corner in corners]

    def _point(self, column: float, row: float) -> complex:
        return (self.warped or self.lattice.point)(column, row)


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
    rereadings: Callable[[], Iterable["Loaded"]] = tuple
    """The same place, sampled with other guesses at the inks, the light and the paper's bend."""

    def with_picture(self, **changes: Any) -> "Loaded":
        """With these fields changed in its picture, and in those of its rereadings."""
        assert self.picture
        return replace(
            self,
            picture=replace(self.picture, **changes),
            rereadings=lambda: (each.with_picture(**changes) for each in self.rereadings()),
        )
