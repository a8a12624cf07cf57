"""What a reader is shown."""

import io
from typing import Literal, NamedTuple, TypeAlias

Form: TypeAlias = Literal["image", "pixels", "matrix"]
"""The ways in which a reader may take a symbol."""


class Pixels(NamedTuple):
    width: int
    height: int
    grey: bytes
    """A byte a pixel, row by row from the top. 0 is black."""

    def as_png(self) -> bytes:
        """In 8-bit grey, which every library opens."""
        from PIL import Image

        file = io.BytesIO()
        Image.frombytes("L", (self.width, self.height), self.grey).save(
            file, "PNG", compress_level=1
        )
        return file.getvalue()


Shown: TypeAlias = Pixels | tuple[str, ...]
"""Upright rows for a reader that accepts a matrix, and pixels for any other."""
