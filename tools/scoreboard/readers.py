"""The readers of the scoreboard, each with its release and the options that run it."""

import sysconfig
from pathlib import Path

from scoreboard.programs import ROOT, Program, java, node, zxing_java

# BoofCV's author ships the library in the PyPI package pyboof.
_BOOFCV = Path(sysconfig.get_path("purelib"), "pyboof/PyBoof-all.jar")
_QUIRC = f"{ROOT}/tools/scoreboard/with_quirc.py:read"


def _reader(release: str, language: str, options: dict[str, str]) -> Program:
    return Program(release, language, {"reader": True, **options})


def _npm(release: str, package: str) -> Program:
    return _reader(release, "JavaScript", node("tools/scoreboard/readers.mjs", package))


READERS = {
    "zxing-cpp": _reader("3.2.1", "C++", {"encoder": "zxing-cpp"}),
    "opencv": _reader("5.1.0", "C++", {"encoder": "opencv"}),
    "zbar": _reader("0.23.92", "C", {"encoder": "zbar"}),
    "quirc": _reader("2.3.0", "C", {"encoder": _QUIRC}),
    "zxing-java": _reader("3.4.1", "Java", zxing_java("examples/java/Read.java")),
    "boofcv": _reader("0.43.1", "Java", java("tools/scoreboard/ReadWithBoofCV.java", _BOOFCV)),
    "npm-jsqr": _reader("1.4.0", "JavaScript", node("examples/node/read.js")),
    "npm-zxing": _npm("0.23.0", "@zxing/library"),
    "npm-qr": _npm("0.7.2", "qr"),
}
