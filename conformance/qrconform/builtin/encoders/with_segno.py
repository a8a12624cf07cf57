"""segno: QR Code and Micro QR, with structured append."""

from __future__ import annotations

from typing import Any

import segno

QRCONFORM = {"name": "segno", "version": segno.__version__, "symbologies": ["qr", "micro"]}


def encode(
    text: str | None,
    level: str,
    version: int | str | None = None,
    mask: int | None = None,
    mode: str | None = None,
    data: bytes | None = None,
    parts: int | None = None,
    symbology: str = "qr",
) -> Any:
    content = text if data is None else data
    # M1 has no error correction, and segno wants no level for it.
    error = None if version == "M1" and level == "L" else level
    options = {"error": error, "version": version, "mask": mask, "mode": mode, "boost_error": False}
    if not parts:
        return segno.make(content, micro=symbology == "micro", **options).matrix
    # Left alone, segno picks a character set for each symbol of a sequence separately.
    encoding = "utf-8" if text and mode != "kanji" else None
    count = None if version else parts
    sequence = segno.make_sequence(content, symbol_count=count, encoding=encoding, **options)
    if len(sequence) != parts:
        raise NotImplementedError("segno takes a version or a number of symbols, not both")
    return [symbol.matrix for symbol in sequence]
