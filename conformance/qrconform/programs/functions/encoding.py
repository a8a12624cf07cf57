"""An encoder's function: what it is given, and what it may return."""

from __future__ import annotations

import base64
import io
import json
import struct
import zlib
from typing import Any, Callable  # noqa: UP035

from .calling import Function, parameters_of

FIELDS = "level version mask mode data eci segments fnc1 parts symbology".split()  # noqa: SIM905


class EncoderFunction(Function):
    """The names of its parameters say which fields it accepts."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        first, *self._fields = parameters_of(function, "text", FIELDS)
        self._first_name = first.name
        self._text_is_keyword = first.kind is first.KEYWORD_ONLY
        self.accepts = [parameter.name for parameter in self._fields]

    def _result(self, request: dict[str, Any]) -> Any:
        values = dict(request)
        if "data" in values:
            values["data"] = bytes.fromhex(values["data"])
        subject = self._matrix(values["matrix"]) if "matrix" in values else values.get("text")
        positional = [] if self._text_is_keyword else [subject]
        keywords = {self._first_name: subject} if self._text_is_keyword else {}
        for parameter in self._fields:
            absent = None if parameter.default is parameter.empty else parameter.default
            if parameter.kind is parameter.POSITIONAL_ONLY:
                positional.append(values.get(parameter.name, absent))
            else:
                keywords[parameter.name] = values.get(parameter.name, absent)
        return self._call(*positional, **keywords)

    def _matrix(self, rows: list[str]) -> list[str] | list[list[int]]:
        """A parameter named `matrix` gets what a reader's does. Any other gets numbers."""
        return rows if self._first_name == "matrix" else [list(map(int, row)) for row in rows]

    def _reply(self, result: Any, request: dict[str, Any]) -> dict[str, Any]:
        if "stage" in request:
            return _of_stage(result, request["stage"])
        return _encoded(result, "parts" in request)


def _of_stage(result: Any, stage: str) -> dict[str, Any]:
    """A dictionary may hold the other stages too, or be the four scores by their names."""
    key = "matrix" if stage == "unmasked" else stage
    if isinstance(result, dict) and (stage != "penalties" or stage in result):
        name = next(
            (each for each in (stage, key, "refused", "unsupported") if each in result), None
        )
        if name is None:
            raise TypeError(f"it has no `{stage}`")
        key, result = key if name == stage else name, result[name]
    return {key: json.loads(json.dumps(result, default=_plain))}


def _plain(value: Any) -> Any:
    """Bytes, arrays and their numbers, as JSON has them."""
    return value.tolist() if hasattr(value, "tolist") else list(value)


def _encoded(result: Any, is_sequence: bool) -> dict[str, Any]:
    if isinstance(result, dict):
        reply = dict(result)
        for key in {"matrix", "image", "svg"} & set(result):
            if not (key == "image" and isinstance(result[key], str)):
                reply.update(_symbol(reply.pop(key)))
        if "symbols" in reply:
            reply["symbols"] = [_encoded(each, False) for each in reply["symbols"]]
        return dict(json.loads(json.dumps(reply, default=_plain)))
    if is_sequence:
        return {"symbols": [_encoded(each, False) for each in result]}
    return _symbol(result)


def _symbol(result: Any) -> dict[str, Any]:
    if isinstance(result, io.IOBase) and hasattr(result, "getvalue"):
        result = result.getvalue()
    if isinstance(result, str):
        return {"svg" if "<" in result else "matrix": result}
    if isinstance(result, (bytes, bytearray)):
        return {"image": base64.b64encode(result).decode()}
    if hasattr(result, "save") and hasattr(result, "convert"):
        return _symbol(_image_file(result))
    if hasattr(result, "dtype") and (result.ndim == 3 or result.max() > 1):
        return _symbol(_png(result))
    rows = result.tolist() if hasattr(result, "tolist") else result
    if not hasattr(rows, "__iter__"):
        raise TypeError("expected rows, an array, an image, image bytes or SVG text")
    rows = list(rows)
    if rows and all(isinstance(row, int) for row in rows):
        raise TypeError("numbers are no symbol; for codewords, add --stage data or codewords")
    return {"matrix": [row if isinstance(row, str) else _row(list(row)) for row in rows]}


def _image_file(image: Any) -> bytes:
    """A Pillow image with its values unchanged. TIFF holds the modes that PNG does not."""
    file = io.BytesIO()
    resolution = {"dpi": image.info["dpi"]} if "dpi" in image.info else {}
    if image.mode in ("1", "L", "LA", "P", "RGB", "RGBA"):
        image.save(file, "PNG", compress_level=1, **resolution)
    elif image.mode in ("I", "F") or image.mode.startswith("I;16"):
        # In a file of integers the depth would fix what white is. Here only the values show it.
        numbers = image if image.mode == "F" else image.convert("I").convert("F")
        numbers.save(file, "TIFF", **resolution)
    else:
        image.convert("RGBA").save(file, "PNG", compress_level=1, **resolution)
    return file.getvalue()


def _row(cells: list[Any]) -> str | list[int]:
    if all(isinstance(cell, str) for cell in cells):
        return "".join(cells)
    if set(cells) <= {0, 1}:
        return bytes(map(int, cells)).translate(b"01".ljust(256)).decode()
    return [int(cell) for cell in cells]


def _png(array: Any) -> bytes:
    """A NumPy picture, in which 0 is dark."""
    height, width = array.shape[:2]
    colour_type = {1: 0, 2: 4, 3: 2, 4: 6}[array.shape[2] if array.ndim == 3 else 1]
    top = float(array.max())
    scale = 255 if top <= 1 else 1 if top <= 255 else 255 / top
    pixels = b"".join(b"\0" + (row * scale).astype("uint8").tobytes() for row in array)
    header = struct.pack(">IIBBBBB", width, height, 8, colour_type, 0, 0, 0)
    chunks = b"IHDR" + header, b"IDAT" + zlib.compress(pixels, 1), b"IEND"
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
        for chunk in chunks
    )
