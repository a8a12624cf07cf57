"""quirc, compiled from the sources in npm's node-quirc. Debian 12 and conda-forge lack it."""

import ctypes
import json
import os
import subprocess
from ctypes import c_char_p, c_int, c_uint8, c_uint32, c_void_p
from pathlib import Path

PACKAGE = Path(__file__).parent / "node_modules/node-quirc"
QRCONFORM = {
    "name": "quirc of node-quirc",
    "version": json.loads((PACKAGE / "package.json").read_bytes())["version"],
}
DATA_ECC_ERROR = 4
# The limit is node-quirc's. With quirc's default of 254, large symbols are not found.
FLAGS = ("-O2", "-shared", "-fPIC", "-DQUIRC_MAX_REGIONS=65534")


class Code(ctypes.Structure):
    _fields_ = (("corners", c_int * 8), ("size", c_int), ("cells", c_uint8 * (177 * 177 // 8 + 1)))


class Data(ctypes.Structure):
    _fields_ = (
        ("choices", c_int * 4),
        ("payload", c_uint8 * 8896),
        ("length", c_int),
        ("eci", c_uint32),
    )


def _library() -> ctypes.CDLL:
    path = PACKAGE / "libquirc.so"
    if not path.exists():
        # Several jobs may get here at once.
        built = path.with_suffix(f".{os.getpid()}")
        sources = (PACKAGE / "deps/quirc").glob("*.c")
        subprocess.run(["cc", *FLAGS, "-o", built, *sources, "-lm"], check=True)
        built.replace(path)
    library = ctypes.CDLL(str(path))
    library.quirc_new.restype = library.quirc_begin.restype = c_void_p
    library.quirc_strerror.restype = c_char_p
    return library


quirc = _library()
scanner = c_void_p(quirc.quirc_new())


def read(pixels) -> bytes:
    if quirc.quirc_resize(scanner, pixels.width, pixels.height):
        raise MemoryError
    ctypes.memmove(quirc.quirc_begin(scanner, None, None), pixels.grey, len(pixels.grey))
    quirc.quirc_end(scanner)
    reason, code, data = "no symbol was found", Code(), Data()
    for index in range(quirc.quirc_count(scanner)):
        quirc.quirc_extract(scanner, index, ctypes.byref(code))
        error = quirc.quirc_decode(ctypes.byref(code), ctypes.byref(data))
        if error == DATA_ECC_ERROR:
            # This is how node-quirc reads a mirror image.
            quirc.quirc_flip(ctypes.byref(code))
            error = quirc.quirc_decode(ctypes.byref(code), ctypes.byref(data))
        if not error:
            return bytes(data.payload)[: data.length]
        reason = quirc.quirc_strerror(error).decode()
    raise ValueError(reason)
