"""The encoders of the scoreboard, each with its release and the options that run it."""

from scoreboard.programs import Program, node, zxing_java


def _npm(package: str) -> dict[str, str]:
    return node("tools/scoreboard/encoders.mjs", package)


ENCODERS = {
    "qrcode": Program("8.3.1", "Python", {"encoder": "qrcode"}),
    "qrcodegen": Program("1.8.0", "Python", {"encoder": "qrcodegen"}),
    "rmqrcode": Program("0.3.2", "Python", {"encoder": "rmqrcode"}),
    "segno": Program("1.6.6", "Python", {"encoder": "segno"}),
    "opencv": Program("5.1.0", "C++", {"encoder": "opencv"}),
    "qrencode": Program("4.1.1", "C", {"encoder": "qrencode"}),
    "zint": Program("2.11.1", "C", {"encoder": "zint"}),
    "zxing-cpp": Program("3.2.1", "C++", {"encoder": "zxing-cpp"}),
    "zxing-java": Program("3.4.1", "Java", zxing_java("examples/java/Adapter.java")),
    "npm-bwip-js": Program("4.11.4", "JavaScript", _npm("bwip-js")),
    "npm-qr": Program("0.7.2", "JavaScript", _npm("qr")),
    "npm-qr-image": Program("3.2.0", "JavaScript", _npm("qr-image")),
    "npm-qrcode": Program("1.5.4", "JavaScript", node("examples/node/adapter.js")),
    "npm-qrcode-generator": Program("2.0.4", "JavaScript", _npm("qrcode-generator")),
}
