"""OpenCV's QRCodeEncoder."""

from __future__ import annotations

from typing import Any

import cv2

QRCONFORM = {"name": "opencv", "version": cv2.__version__}


def encode(text: str, level: str, version: int = 0) -> Any:
    parameters = cv2.QRCodeEncoder_Params()
    parameters.correction_level = getattr(cv2, f"QRCodeEncoder_CORRECT_LEVEL_{level}")
    parameters.version = version
    picture = cv2.QRCodeEncoder.create(parameters).encode(text)
    if picture is None:
        raise ValueError("OpenCV returned no picture")
    return picture == 0
