"""The reader of zxing-cpp, with its usual detector."""

from __future__ import annotations

from importlib import metadata
from typing import Any

import zxingcpp

QRCONFORM = {
    "name": "zxing-cpp",
    "version": metadata.version("zxing-cpp"),
    "symbologies": ["qr", "micro", "rmqr"],
}

FORMATS = zxingcpp.barcode_formats_from_str("QRCode,MicroQRCode,RMQRCode")


def read(pixels: Any) -> dict[str, Any] | None:
    image = memoryview(pixels.grey).cast("B", (pixels.height, pixels.width))
    # In its default text mode it spells out control characters, and rewrites GS1 data.
    found = zxingcpp.read_barcodes(image, FORMATS, text_mode=zxingcpp.TextMode.Plain)
    return {"data": found[0].bytes, "text": found[0].text} if found else None
