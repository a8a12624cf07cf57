"""The zbar library, called directly: its Python bindings hide the binary mode."""

from __future__ import annotations

import ctypes
from contextlib import suppress
from ctypes import c_char_p, c_int, c_uint, c_ulong, c_void_p
from ctypes.util import find_library
from typing import Any

NAMES = (find_library("zbar"), "libzbar.so.0", "/opt/homebrew/lib/libzbar.dylib", "libzbar-0.dll")
QR_CODE, ENABLE, BINARY = 64, 0, 4
GREY = int.from_bytes(b"Y800", "little")
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "image_scanner_create": (c_void_p,),
    "image_scanner_set_config": (c_int, c_void_p, c_int, c_int, c_int),
    "image_scanner_destroy": (None, c_void_p),
    "image_create": (c_void_p,),
    "image_set_format": (None, c_void_p, c_ulong),
    "image_set_size": (None, c_void_p, c_uint, c_uint),
    "image_set_data": (None, c_void_p, c_char_p, c_ulong, c_void_p),
    "image_first_symbol": (c_void_p, c_void_p),
    "image_destroy": (None, c_void_p),
    "scan_image": (c_int, c_void_p, c_void_p),
    "symbol_get_type": (c_int, c_void_p),
    "symbol_get_data": (c_void_p, c_void_p),
    "symbol_get_data_length": (c_uint, c_void_p),
}


def _library() -> ctypes.CDLL:
    for name in filter(None, NAMES):
        with suppress(OSError):
            library = ctypes.CDLL(name)
            for function, (result, *arguments) in SIGNATURES.items():
                found = getattr(library, f"zbar_{function}")
                found.restype, found.argtypes = result, arguments
            return library
    raise ImportError("the zbar library was not found")


def _version() -> str:
    parts = c_uint(), c_uint(), c_uint()
    zbar.zbar_version(*map(ctypes.byref, parts))
    return ".".join(str(part.value) for part in parts)


zbar = _library()
QRCONFORM = {"name": "zbar", "version": _version()}


def read(pixels: Any) -> dict[str, Any] | None:
    data = _scan(pixels, is_binary=True)
    if data is None:
        return None
    text = _scan(pixels, is_binary=False)
    if text is None:
        return {"data": data}
    shown = text.decode(errors="replace")
    # Even in binary mode it converts what follows a known ECI, and then both results end alike.
    last = max((place for place, each in enumerate(shown) if not each.isascii()), default=None)
    is_converted = last is not None and data.endswith(shown[last:].encode())
    return {"data": None if is_converted else data, "text": shown}


def _scan(pixels: Any, is_binary: bool) -> bytes | None:
    scanner, image = zbar.zbar_image_scanner_create(), zbar.zbar_image_create()
    try:
        zbar.zbar_image_scanner_set_config(scanner, 0, ENABLE, 0)
        zbar.zbar_image_scanner_set_config(scanner, QR_CODE, ENABLE, 1)
        if zbar.zbar_image_scanner_set_config(scanner, QR_CODE, BINARY, is_binary):
            raise RuntimeError("this zbar has no binary mode, which came with 0.23.1")
        zbar.zbar_image_set_format(image, GREY)
        zbar.zbar_image_set_size(image, pixels.width, pixels.height)
        zbar.zbar_image_set_data(image, pixels.grey, len(pixels.grey), None)
        zbar.zbar_scan_image(scanner, image)
        symbol = zbar.zbar_image_first_symbol(image)
        # A lone part of a sequence has another type.
        if not symbol or zbar.zbar_symbol_get_type(symbol) != QR_CODE:
            return None
        length = zbar.zbar_symbol_get_data_length(symbol)
        return ctypes.string_at(zbar.zbar_symbol_get_data(symbol), length)
    finally:
        zbar.zbar_image_destroy(image)
        zbar.zbar_image_scanner_destroy(scanner)
