"""OpenCV's two detectors, which share one decoder."""

from __future__ import annotations

from typing import Any

import cv2
import numpy as np

QRCONFORM = {"name": "opencv", "version": cv2.__version__}


def read(pixels: np.ndarray) -> bytes | str | None:
    """The classic detector misses so many clean symbols that it hides the decoder."""
    return _read_with(cv2.QRCodeDetectorAruco(), pixels)


def read_classic(pixels: np.ndarray) -> bytes | str | None:
    return _read_with(cv2.QRCodeDetector(), pixels)


def _read_with(detector: Any, pixels: Any) -> bytes | str | None:
    # `detectAndDecode` cuts the data at a NUL, and raises on what is not UTF-8.
    found: bytes = detector.detectAndDecodeBytes(pixels)[0]
    if not found:
        return None  # A failure looks like empty data.
    try:
        # It converts ISO-8859-1 to UTF-8 without saying so. What is UTF-8 is therefore text.
        return found.decode()
    except UnicodeDecodeError:
        return found
