"""The Python types in which a reader's function may take each form of a symbol."""

from __future__ import annotations

import base64
import io
import tempfile
from collections import namedtuple
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path
from typing import Any, Callable, NamedTuple  # noqa: UP035


class Shape(NamedTuple):
    name: str
    """A word by which an annotation asks for it, if there is one."""
    make: Callable[[Any, ExitStack], Any]
    """From the message's value. Raises ImportError if the environment lacks the type."""


class Pixels(namedtuple("Pixels", "width height grey")):
    """It may also be indexed by those names, as the protocol's object is."""

    def __getitem__(self, key: Any) -> Any:
        return getattr(self, key) if isinstance(key, str) else super().__getitem__(key)


def _png(image: str, _: ExitStack) -> bytes:
    return base64.b64decode(image)


def _opened(image: str, _: ExitStack) -> Any:
    return import_module("PIL.Image").open(io.BytesIO(base64.b64decode(image)))


def _decoded(image: str, cleanup: ExitStack) -> Any:
    return import_module("numpy").array(_opened(image, cleanup))


def _path(image: str, cleanup: ExitStack) -> Path:
    path = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="qrconform-")), "in.png")
    path.write_bytes(base64.b64decode(image))
    return path


def _record(pixels: dict[str, Any], _: ExitStack) -> Pixels:
    return Pixels(pixels["width"], pixels["height"], base64.b64decode(pixels["grey"]))


def _array(pixels: dict[str, Any], _: ExitStack) -> Any:
    grey = bytearray(base64.b64decode(pixels["grey"]))
    return import_module("numpy").frombuffer(grey, "uint8").reshape(-1, pixels["width"])


SHAPES = {
    "image": [
        Shape("bytes", _png),
        Shape("Image", _opened),
        Shape("ndarray", _decoded),
        Shape("str", lambda image, cleanup: str(_path(image, cleanup))),
        Shape("Path", _path),
    ],
    "pixels": [
        Shape("", _record),
        Shape("ndarray", _array),
        Shape("", lambda pixels, _: dict(pixels)),
    ],
    "matrix": [
        Shape("[str", lambda rows, _: list(rows)),
        Shape("[int", lambda rows, _: [list(map(int, row)) for row in rows]),
    ],
}
"""For each form, in the order in which they are offered."""
