"""The PyPI package rmqrcode, which writes rMQR only."""

from __future__ import annotations

from importlib import metadata
from typing import Any

from rmqrcode import ErrorCorrectionLevel, rMQR
from rmqrcode.segments import SegmentOptimizer

QRCONFORM = {
    "name": "rmqrcode",
    "version": metadata.version("rmqrcode"),
    "symbologies": ["rmqr"],
    "levels": ["M", "H"],
}


def encode(text: str, level: str, version: str | None = None) -> Any:
    correction = ErrorCorrectionLevel[level]
    if version is None:
        code = rMQR.fit(text, ecc=correction)
    else:
        code = rMQR(version, correction)
        code.add_segments(SegmentOptimizer().compute(text, version, correction))
        code.make()
    return code.to_list(with_quiet_zone=False)
