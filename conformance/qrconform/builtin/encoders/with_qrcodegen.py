"""Nayuki's qrcodegen."""

from __future__ import annotations

from importlib import metadata
from typing import Any

from qrcodegen import QrCode, QrSegment

QRCONFORM = {"name": "qrcodegen", "version": metadata.version("qrcodegen")}

LEVELS = {
    "L": QrCode.Ecc.LOW,
    "M": QrCode.Ecc.MEDIUM,
    "Q": QrCode.Ecc.QUARTILE,
    "H": QrCode.Ecc.HIGH,
}


def encode(
    text: str | None,
    level: str,
    version: int | None = None,
    mask: int = -1,
    mode: str | None = None,
    data: bytes | None = None,
    segments: list[dict[str, Any]] | None = None,
) -> list[list[bool]]:
    if segments is not None:
        made = [_segment(**each) for each in segments]
    elif mode or data is not None:
        made = [_segment(mode or "byte", text or "", None if data is None else data.hex())]
    else:
        made = QrSegment.make_segments(text)
    code = QrCode.encode_segments(made, LEVELS[level], version or 1, version or 40, mask, False)
    size = range(code.get_size())
    return [[code.get_module(column, row) for column in size] for row in size]


def _segment(mode: str, text: str = "", data: str | None = None, **header: Any) -> Any:
    content = text.encode() if data is None else bytes.fromhex(data)
    if mode == "byte":
        return QrSegment.make_bytes(content)
    if mode in ("numeric", "alphanumeric"):
        return getattr(QrSegment, f"make_{mode}")(content.decode())
    if mode == "eci":
        return QrSegment.make_eci(header["eci"])
    raise NotImplementedError(f"qrcodegen has no {mode} segments")
