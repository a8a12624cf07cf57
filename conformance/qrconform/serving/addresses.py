"""A matrix as a field of an address, so that a report can link to steps that nobody stores."""

import base64
from collections.abc import Sequence
from contextlib import suppress

from qrconform.errors import CannotJudgeError
from qrconform.model.matrices import LEGAL_SIZES, rows_of
from qrreference.bits import bits_of_bytes, bytes_of_bits


def address_of(rows: Sequence[str]) -> str:
    packed = base64.urlsafe_b64encode(bytes_of_bits("".join(rows))).decode().rstrip("=")
    return f"/?matrix={len(rows)}.{len(rows[0])}.{packed}"


def matrix_in(field: str) -> tuple[str, ...]:
    with suppress(ValueError):
        *sides, packed = field.split(".")
        height, width = map(int, sides)
        bits = bits_of_bytes(base64.urlsafe_b64decode(packed + "=="))
        if (height, width) in LEGAL_SIZES and len(bits) >= height * width:
            return rows_of(bits[: height * width], width)
    raise CannotJudgeError("the address holds no symbol; perhaps it was cut off")
