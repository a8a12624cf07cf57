"""The PyPI package qrcode."""

from __future__ import annotations

from importlib import metadata
from typing import Any

import qrcode
from qrcode import constants, util

QRCONFORM = {"name": "qrcode", "version": metadata.version("qrcode")}

MODES = {
    "numeric": util.MODE_NUMBER,
    "alphanumeric": util.MODE_ALPHA_NUM,
    "byte": util.MODE_8BIT_BYTE,
}


def encode(
    text: str | None,
    level: str,
    version: int | None = None,
    mask: int | None = None,
    mode: str | None = None,
    data: bytes | None = None,
) -> Any:
    if mode == "kanji":
        raise NotImplementedError("qrcode has no kanji mode")
    correction = getattr(constants, f"ERROR_CORRECT_{level}")
    code = qrcode.QRCode(version, correction, border=0, mask_pattern=mask)
    content = text if data is None else data
    code.add_data(util.QRData(content, MODES[mode]) if mode else content)
    code.make(fit=version is None)
    return code.get_matrix()
