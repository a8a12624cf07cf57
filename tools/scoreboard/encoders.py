"""The encoders of the scoreboard, each with its release and the options that run it."""

import shlex
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[2]
JAVA_LIBRARIES = "/usr/share/java/core.jar:/usr/share/java/gson.jar"


class Encoder(NamedTuple):
    release: str
    language: str
    options: dict[str, str]


def _node(script: str, *arguments: str) -> dict[str, str]:
    return {"adapter": shlex.join(["node", str(ROOT / script), *arguments])}


def _npm(package: str) -> dict[str, str]:
    return _node("tools/scoreboard/adapters.mjs", package)


def _zxing_java() -> dict[str, str]:
    """The library does not know its own version, but Debian's link to it does."""
    release = Path("/usr/share/java/core.jar").resolve().parent.glob("core-*.jar")
    version = next((jar.stem.removeprefix("core-") for jar in release), "")
    source = str(ROOT / "examples/java/Adapter.java")
    words = ["java", f"-Dzxing.version={version}", "-cp", JAVA_LIBRARIES, source]
    return {"adapter": shlex.join(words)}


ENCODERS = {
    "qrcode": Encoder("8.3.1", "Python", {"encoder": "qrcode"}),
    "qrcodegen": Encoder("1.8.0", "Python", {"encoder": "qrcodegen"}),
    "rmqrcode": Encoder("0.3.2", "Python", {"encoder": "rmqrcode"}),
    "segno": Encoder("1.6.6", "Python", {"encoder": "segno"}),
    "opencv": Encoder("5.1.0", "C++", {"encoder": "opencv"}),
    "qrencode": Encoder("4.1.1", "C", {"encoder": "qrencode"}),
    "zint": Encoder("2.11.1", "C", {"encoder": "zint"}),
    "zxing-cpp": Encoder("3.2.1", "C++", {"encoder": "zxing-cpp"}),
    "zxing-java": Encoder("3.4.1", "Java", _zxing_java()),
    "npm-bwip-js": Encoder("4.11.4", "JavaScript", _npm("bwip-js")),
    "npm-qr": Encoder("0.7.2", "JavaScript", _npm("qr")),
    "npm-qr-image": Encoder("3.2.0", "JavaScript", _npm("qr-image")),
    "npm-qrcode": Encoder("1.5.4", "JavaScript", _node("examples/node/adapter.js")),
    "npm-qrcode-generator": Encoder("2.0.4", "JavaScript", _npm("qrcode-generator")),
}
