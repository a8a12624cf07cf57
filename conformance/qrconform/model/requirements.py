"""Where a user asks for more or for less than the standard does."""

from typing import Literal, get_args

import msgspec

ProfileName = Literal["swiss-qr-bill", "epc", "emvco", "pix", "gs1", "wifi", "auto"]
PROFILE_NAMES: tuple[str, ...] = get_args(ProfileName)


class Requirements(msgspec.Struct, frozen=True, kw_only=True):
    """With the defaults, the standard is applied as it stands."""

    max_damage: float | None = None
    """The share of a block's correction capacity, in percent, that a picture's damage may use."""
    allow_styled: bool = False
    exact_level: bool = False
    max_version: int | None = None
    min_module: float | None = None
    """In millimetres."""
    profile: ProfileName | None = None
    count: int | None = None
    """The symbols in each file."""
    per_page: int | None = None
    expect: str | None = None
    """The path of a table of the texts that each file holds."""
    central_cover: float | None = None
    """A profile's allowance for its logo, which is no option of the user's.

    It is the side of a square in the middle of the symbol, as a share of the symbol's width. A
    cover over the modules that the square touches may do any damage that can be corrected.
    """
