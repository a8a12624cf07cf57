"""The reference encoder, which takes every field."""

from typing import Any

import qrreference
from qrreference import Segment

QRCONFORM = {"name": "reference", "symbologies": ["qr", "micro", "rmqr"]}


def encode(
    text: str | None,
    level: str | None = None,
    version: int | str | None = None,
    mask: int | None = None,
    mode: str | None = None,
    data: bytes | None = None,
    eci: int | None = None,
    segments: list[dict[str, Any]] | None = None,
    fnc1: str | None = None,
    parts: int | None = None,
    symbology: str | None = None,
) -> Any:
    content = text or "" if data is None else data
    if parts:
        if symbology not in (None, "qr"):
            raise ValueError("only QR Code has structured append")
        sequence = qrreference.encode_sequence(
            content, parts, level, version, mask, mode, eci=eci, fnc1=fnc1
        )
        return [symbol.rows for symbol in sequence]
    explicit = None if segments is None else [_segment(**each) for each in segments]
    return qrreference.encode(
        content,
        level,
        version,
        mask,
        mode,
        eci=eci,
        fnc1=fnc1,
        segments=explicit,
        symbology=symbology,
    ).rows


def _segment(mode: str, text: str = "", data: str | None = None, **header: Any) -> Segment:
    if mode == "structured-append":
        return Segment.structured_append(**header)
    content = text.encode() if mode == "byte" else text
    made: Segment = getattr(Segment, mode)(
        header.get(mode, content if data is None else bytes.fromhex(data))
    )
    return made
