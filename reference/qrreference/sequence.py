"""Structured append: one message over several symbols (ISO/IEC 18004:2015, 8)."""

from functools import reduce
from operator import xor

from qrreference.encoder import encode
from qrreference.errors import EncodeError
from qrreference.segment import MOST_PARTS
from qrreference.step0_characters import analyse
from qrreference.symbol import Symbol


def parity_of(data: bytes) -> int:
    return reduce(xor, data, 0)


def even_pieces(text: str | bytes, parts: int) -> list[str | bytes]:
    """Pieces whose lengths differ by one character at most. The standard allows any split."""
    return [text[len(text) * n // parts : len(text) * (n + 1) // parts] for n in range(parts)]


def encode_sequence(
    text: str | bytes,
    parts: int,
    level: str | None = None,
    version: int | str | None = None,
    mask: int | None = None,
    mode: str | None = None,
    *,
    eci: int | None = None,
    fnc1: str | None = None,
) -> tuple[Symbol, ...]:
    """Encode text or bytes as `parts` QR Code symbols. The options are those of `encode`."""
    if not 2 <= parts <= MOST_PARTS:
        raise EncodeError(f"a sequence has 2 to {MOST_PARTS} parts, not {parts}")
    # The whole message decides the character set, and every symbol repeats its ECI.
    eci = analyse(text, mode, eci, fnc1=False).eci
    pieces = even_pieces(text, parts)
    parity = parity_of(b"".join(analyse(piece, mode, eci, fnc1=False).data for piece in pieces))
    return tuple(
        encode(piece, level, version, mask, mode, eci=eci, fnc1=fnc1, part=(index, parts, parity))
        for index, piece in enumerate(pieces)
    )
