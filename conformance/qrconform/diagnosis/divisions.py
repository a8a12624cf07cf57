"""The ways to compute a block's check codewords, right and wrong."""

from collections.abc import Callable
from functools import cache, partial
from itertools import product
from operator import xor
from typing import NamedTuple

from qrconform.diagnosis.mistake import Mistake
from qrreference.reed_solomon import FIELD_POLYNOMIAL, check_codewords, multiply, remainder


class Division(NamedTuple):
    mistake: Mistake | None
    compute: Callable[[bytes], bytes]


@cache
def divisions(degree: int) -> list[Division]:
    """The right one first."""
    return [
        Division(None, lambda data: check_codewords(data, degree)),
        *(
            Division(Mistake("codewords.ecc", cause, hint), compute)
            for cause, hint, compute in _wrong_divisions(degree)
        ),
    ]


def _wrong_divisions(degree: int) -> list[tuple[str, str, Callable[[bytes], bytes]]]:
    def generator(first_root: int, field: int = FIELD_POLYNOMIAL) -> bytes:
        terms, root = [1], first_root
        for _ in range(degree):
            scaled = [0] + [multiply(coefficient, root, field) for coefficient in terms]
            terms, root = list(map(xor, [*terms, 0], scaled)), multiply(root, 2, field)
        return bytes(terms)

    def dividing_by(divisor: bytes, field: int = FIELD_POLYNOMIAL) -> Callable[[bytes], bytes]:
        return lambda data: remainder(data, divisor, field)

    right = generator(1)
    reversed_hint = "the generator polynomial's coefficients are reversed"
    return [
        ("zero-ecc", "the check codewords are all zero", lambda data: bytes(degree)),
        (
            "generator-root",
            "the generator polynomial's first root is 2^1; it must be 2^0",
            dividing_by(generator(2)),
        ),
        ("reversed-generator", reversed_hint, dividing_by(right[:1] + right[:0:-1])),
        ("reversed-generator", reversed_hint, dividing_by(right[:1] + right[-2::-1])),
        (
            "reversed-ecc",
            "the check codewords are reversed: the highest coefficient comes first",
            lambda data: check_codewords(data, degree)[::-1],
        ),
        (
            "reversed-message",
            "the data's coefficients are reversed: the first codeword is the highest",
            lambda data: check_codewords(data[::-1], degree),
        ),
        (
            "ecc-zeros-dropped",
            "leading zeros of the remainder were dropped, so the check codewords moved up",
            lambda data: check_codewords(data, degree).lstrip(b"\0").ljust(degree, b"\0"),
        ),
        *(
            (
                "generator-degree",
                f"the generator polynomial has degree {wrong}; it must have one root for each of "
                f"the {degree} check codewords",
                partial(_with_other_degree, wrong, degree, is_left_aligned),
            )
            for wrong, is_left_aligned in product((degree - 1, degree + 1), (True, False))
        ),
        *(
            (
                "wrong-field",
                f"the field polynomial is {field:#X}; it must be {FIELD_POLYNOMIAL:#X}",
                dividing_by(generator(1, field), field),
            )
            for field in (0x11B, 0x12D)
        ),
    ]


def _with_other_degree(degree: int, room: int, is_left_aligned: bool, data: bytes) -> bytes:
    checks = check_codewords(data, degree)
    return (
        checks.ljust(room, b"\0")[:room] if is_left_aligned else checks.rjust(room, b"\0")[-room:]
    )
