"""How a reader's case is drawn. These types are part of the vector format for readers."""

from typing import Annotated, TypeAlias

import msgspec

from qrconform.wording import count, listed

LONGEST_SIDE = 4096
"""In pixels."""
QUIET_ZONE = 4
BLACK, WHITE = 0, 255

Grey: TypeAlias = Annotated[int, msgspec.Meta(ge=BLACK, le=WHITE)]
Margin: TypeAlias = Annotated[int, msgspec.Meta(ge=0, le=100)]
# As a tuple of fixed length in a union, it would crash msgspec 0.23.
Margins: TypeAlias = Annotated[tuple[Margin, ...], msgspec.Meta(min_length=4, max_length=4)]
Side: TypeAlias = Annotated[int, msgspec.Meta(ge=1, le=LONGEST_SIDE)]
Offset: TypeAlias = Annotated[int, msgspec.Meta(ge=-LONGEST_SIDE, le=LONGEST_SIDE)]
OtherText: TypeAlias = Annotated[str, msgspec.Meta(min_length=1, max_length=200)]


class _Record(
    msgspec.Struct, forbid_unknown_fields=True, omit_defaults=True, kw_only=True, frozen=True
):
    pass


class Picture(_Record, kw_only=True, frozen=True):
    """How the symbol is drawn."""

    scale: Annotated[float, msgspec.Meta(ge=1, le=64)] = 4
    """Pixels to a module. A fraction gives the modules grey edges."""
    margin: Margin | Margins = QUIET_ZONE
    """In modules: one for all sides, or top, right, bottom and left."""
    odd: bool = False
    """A column and a row are added where that makes the width and the height odd."""
    dark: Grey = BLACK
    light: Grey = WHITE
    tilt: Annotated[float, msgspec.Meta(gt=-360, lt=360)] = 0
    """Degrees clockwise. The canvas grows to hold the margin."""
    others: Annotated[tuple[OtherText, ...], msgspec.Meta(max_length=3)] = ()
    """The texts of further symbols, to the right. A reader may return any of them."""
    transparent: bool = False
    """Every pixel has the dark colour, and the light modules and the margin are transparent."""

    def __post_init__(self) -> None:
        if self.dark >= self.light:
            raise ValueError("`dark` must be less than `light`; `reversed` exchanges them")

    @property
    def margins(self) -> tuple[int, ...]:
        return (self.margin,) * 4 if isinstance(self.margin, int) else self.margin

    def describe_scale(self) -> str:
        return f"{self.scale:g} pixel{'s' * (self.scale != 1)} a module"

    def _describe_margin(self) -> str:
        if len(set(self.margins)) == 1:
            return f"a margin of {self.margins[0]}"
        sides = zip(self.margins, ("above", "right", "below", "left"), strict=True)
        return "a margin of " + listed([f"{n} {side}" for n, side in sides if n != QUIET_ZONE])

    def describe(self) -> list[str]:
        """What sets it apart from the usual picture."""
        phrases = {
            self.describe_scale(): self.scale != USUAL.scale,
            self._describe_margin(): self.margins != USUAL.margins,
            "odd width and height": self.odd,
            f"grey {self.dark} on {self.light}": (self.dark, self.light) != (BLACK, WHITE),
            f"tilted {self.tilt:g} degrees": self.tilt,
            f"one of {1 + len(self.others)} symbols": self.others,
            "on a transparent ground": self.transparent,
        }
        return [phrase for phrase, applies in phrases.items() if applies]


USUAL = Picture()


class NoSymbol(_Record, kw_only=True, frozen=True):
    """A picture that holds no symbol."""

    width: Side
    height: Side
    grey: Grey = WHITE
    """The ground, where there is no noise."""
    noise: Annotated[int, msgspec.Meta(ge=0, le=2**32)] | None = None
    """A seed. The noise is grey at scale 1, and black and white modules at any other."""
    scale: Annotated[int, msgspec.Meta(ge=1, le=64)] = 4
    """Pixels to a module, for the noise and the finders."""
    finders: Annotated[tuple[tuple[Offset, Offset], ...], msgspec.Meta(max_length=1000)] = ()
    """The x and y in pixels of the top left corner of each finder pattern."""

    def describe(self) -> str:
        ground = f"grey {self.grey}" if self.noise is None else "noise"
        finders = f", with {count(len(self.finders), 'finder pattern')}" if self.finders else ""
        return f"no symbol: {self.width} by {self.height} pixels of {ground}{finders}"
