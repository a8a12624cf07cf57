"""Serves a Python function over the adapter protocol: `python worker.py OP module:function`.

This file runs in the function's environment, so it imports only the standard library and keeps
to what Python 3.8 has.
"""

from __future__ import annotations

import base64
import importlib
import importlib.util
import inspect
import io
import json
import os
import struct
import sys
import traceback
import zlib
from collections import namedtuple
from pathlib import Path
from typing import Any, Callable  # noqa: UP035

FIELDS = "level version mask mode data eci segments fnc1 parts symbology".split()  # noqa: SIM905
FORMS = ("image", "pixels", "matrix")


class WiringError(Exception):
    """The function cannot be called at all."""


class Function:
    """The user's function, called with the values of a message."""

    accepts: list[str]

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def greeting(self) -> dict[str, Any]:
        """A dictionary named QRCONFORM beside the function may give a name, version and scope."""
        stated = getattr(self._function, "__globals__", {}).get("QRCONFORM", {})
        return {**stated, "protocol": 1, "accepts": self.accepts}

    def answer(self, request: dict[str, Any]) -> dict[str, Any]:
        positional, keywords = self._arguments(request)
        try:
            result = self._function(*positional, **keywords)
            if inspect.isgenerator(result):
                result = list(result)
        except NotImplementedError as error:
            return {"unsupported": str(error) or "not implemented"}
        except Exception as error:
            return _refusal(error)
        try:
            return self._reply(result, request)
        except Exception as error:
            return {"invalid": f"the function returned {type(result).__name__}: {error}"}

    def _arguments(self, request: dict[str, Any]) -> tuple[list[Any], dict[str, Any]]:
        raise NotImplementedError

    def _reply(self, result: Any, request: dict[str, Any]) -> dict[str, Any]:
        raise NotImplementedError


def _refusal(error: Exception) -> dict[str, Any]:
    place = traceback.extract_tb(error.__traceback__)[-1]
    file = Path(place.filename)
    name = "/".join(file.parts[-2:]) if file.stem == "__init__" else file.name
    where = f"{name}:{place.lineno} in {place.name}"
    refusal: dict[str, Any] = {"refused": f"{type(error).__name__}: {str(error)[:200]} ({where})"}
    # The error of `subprocess.run(check=True)` says how a wrapped program ended.
    if isinstance(status := getattr(error, "returncode", None), int):
        refusal["status"] = status
    return refusal


def _parameters(
    function: Callable[..., Any], first_is: str, fields: list[str]
) -> list[inspect.Parameter]:
    """The first, and those of the others that are fields."""
    parameters = list(inspect.signature(function).parameters.values())
    if not parameters:
        raise WiringError(f"the function must take the {first_is} as its first parameter")
    first, *others = parameters
    named = [p for p in others if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    for parameter in named:
        if parameter.default is parameter.empty and parameter.name not in fields:
            raise WiringError(
                f"the function needs `{parameter.name}`, which no request has; "
                f"after the {first_is} it may take {', '.join(fields) or 'nothing'}"
            )
    return [first, *(p for p in named if p.name in fields)]


class EncoderFunction(Function):
    """The names of its parameters say which fields it accepts."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        first, *self._fields = _parameters(function, "text", FIELDS)
        self._text_is_keyword = first.kind is first.KEYWORD_ONLY
        self.accepts = [parameter.name for parameter in self._fields]

    def _arguments(self, request: dict[str, Any]) -> tuple[list[Any], dict[str, Any]]:
        values = dict(request)
        if "data" in values:
            values["data"] = bytes.fromhex(values["data"])
        positional = [] if self._text_is_keyword else [values.get("text")]
        keywords = {"text": values.get("text")} if self._text_is_keyword else {}
        for parameter in self._fields:
            absent = None if parameter.default is parameter.empty else parameter.default
            if parameter.kind is parameter.POSITIONAL_ONLY:
                positional.append(values.get(parameter.name, absent))
            else:
                keywords[parameter.name] = values.get(parameter.name, absent)
        return positional, keywords

    def _reply(self, result: Any, request: dict[str, Any]) -> dict[str, Any]:
        return _encoded(result, "parts" in request)


class Pixels(namedtuple("Pixels", "width height grey")):
    """It may also be indexed by those names, as the protocol's object is."""

    def __getitem__(self, key: Any) -> Any:
        return getattr(self, key) if isinstance(key, str) else super().__getitem__(key)


class ReaderFunction(Function):
    """The name of its parameter says in which form it takes a symbol."""

    def __init__(self, function: Callable[..., Any]) -> None:
        super().__init__(function)
        (self._first,) = _parameters(function, "symbol", [])
        if self._first.name not in FORMS:
            raise WiringError(
                f"name the function's parameter {' or '.join(FORMS)}, not `{self._first.name}`, "
                "to say in which form it takes a symbol"
            )
        self.accepts = [self._first.name]

    def _arguments(self, request: dict[str, Any]) -> tuple[list[Any], dict[str, Any]]:
        form = self._first.name
        shown = request[form]
        if form == "image":
            shown = base64.b64decode(shown)
        elif form == "pixels":
            shown = Pixels(shown["width"], shown["height"], base64.b64decode(shown["grey"]))
        is_keyword = self._first.kind is self._first.KEYWORD_ONLY
        return ([], {form: shown}) if is_keyword else ([shown], {})

    def _reply(self, result: Any, request: dict[str, Any]) -> dict[str, Any]:
        if result is None:
            return {"refused": "the function returned None"}
        if isinstance(result, str):
            return {"text": result}
        if isinstance(result, (bytes, bytearray, memoryview)):
            return {"data": result.hex()}
        if isinstance(result, dict):
            return dict(json.loads(json.dumps(result, default=lambda data: memoryview(data).hex())))
        raise TypeError("expected bytes, text, a dictionary with `data` and `text`, or None")


FUNCTION_OF_OP: dict[str, type[Function]] = {"encode": EncoderFunction, "read": ReaderFunction}


def _encoded(result: Any, is_sequence: bool) -> dict[str, Any]:
    if isinstance(result, dict):
        reply = dict(result)
        for key in {"matrix", "image", "svg"} & set(result):
            if not (key == "image" and isinstance(result[key], str)):
                reply.update(_symbol(reply.pop(key)))
        if "symbols" in reply:
            reply["symbols"] = [_encoded(each, False) for each in reply["symbols"]]
        return dict(json.loads(json.dumps(reply, default=lambda value: value.tolist())))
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
    return {"matrix": [row if isinstance(row, str) else _row(list(row)) for row in rows]}


def _image_file(image: Any) -> bytes:
    """A Pillow image with its values unchanged. TIFF holds the modes that PNG does not."""
    file = io.BytesIO()
    resolution = {"dpi": image.info["dpi"]} if "dpi" in image.info else {}
    if image.mode in ("1", "L", "LA", "P", "RGB", "RGBA"):
        image.save(file, "PNG", compress_level=1, **resolution)
    elif image.mode in ("I", "F") or image.mode.startswith("I;16"):
        image.save(file, "TIFF", **resolution)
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


def find_function(target: str) -> Any:
    place, _, name = target.rpartition(":")
    if place.endswith(".py"):
        path = Path(place).resolve()
        if not path.is_file():
            raise WiringError(f"{place}: no such file")
        # A file inside a package is imported as part of it, so that its relative imports work.
        root = next(folder for folder in path.parents if not (folder / "__init__.py").exists())
        sys.path.insert(0, str(root))
        dotted = ".".join(path.with_suffix("").relative_to(root).parts)
        if root == path.parent:
            spec = importlib.util.spec_from_file_location("qrconform_target", path)
            assert spec is not None and spec.loader is not None
            found = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(found)
        else:
            found = importlib.import_module(dotted)
    else:
        found = importlib.import_module(place)
    for attribute in name.split("."):
        if not hasattr(found, attribute):
            raise WiringError(f"{place} has no function named {name}")
        found = getattr(found, attribute)
    if not callable(found):
        raise WiringError(f"{target} is not a function")
    return found


def main(op: str, target: str, *search_path: str) -> None:
    # The protocol moves to private descriptors, out of reach of the function's print and input.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)
    here = Path(__file__).resolve().parent
    sys.path[:] = [*search_path, *(entry for entry in sys.path if Path(entry).resolve() != here)]
    del sys.argv[1:]
    try:
        function = FUNCTION_OF_OP[op](find_function(target))
    except WiringError as error:
        sys.exit(str(error))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        theirs = [f for f in frames if f.filename != __file__ and "importlib" not in f.filename]
        lines = traceback.format_list(theirs[-3:])
        sys.exit("".join(lines + traceback.format_exception_only(type(error), error)).rstrip())
    for line in requests:
        request = json.loads(line)
        if request["op"] == "hello":
            reply = function.greeting()
        else:
            reply = {**function.answer(request), "id": request["id"]}
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()


if __name__ == "__main__":
    main(*sys.argv[1:])
