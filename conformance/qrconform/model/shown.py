"""What a reader is shown."""

import io
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

Form: TypeAlias = Literal["image", "pixels", "matrix"]
"""The ways in which a reader may take a symbol."""


class Pixels(NamedTuple):
    width: int
    height: int
    grey: bytes
    """A byte a pixel, row by row from the top. 0 is black."""
    alpha: bytes | None = None
    """In the same order; 0 is transparent. Only for a reader that asks for it."""

    def as_png(self) -> bytes:
        """In 8-bit grey, which every library opens, or in RGBA."""
        from PIL import Image

        size, file = (self.width, self.height), io.BytesIO()
        image = Image.frombytes("L", size, self.grey)
        if self.alpha is not None:
            image = Image.merge(
                "RGBA", [image, image, image, Image.frombytes("L", size, self.alpha)]
            )
        image.save(file, "PNG", compress_level=1)
        return file.getvalue()


def pixels_of(rows: Sequence[str], scale: int, quiet_zone: int) -> Pixels:
    """Sharp and level, with `scale` pixels to a module."""
    ink, paper = b"\0", b"\xff"
    width, side = (len(rows[0]) + 2 * quiet_zone) * scale, "0" * quiet_zone
    lines = (
        (side + row + side).encode().replace(b"1", ink * scale).replace(b"0", paper * scale) * scale
        for row in rows
    )
    margin = paper * (width * quiet_zone * scale)
    return Pixels(width, (len(rows) + 2 * quiet_zone) * scale, b"".join([margin, *lines, margin]))


Shown: TypeAlias = Pixels | tuple[str, ...]
"""Upright rows for a reader that accepts a matrix, and pixels for any other."""
