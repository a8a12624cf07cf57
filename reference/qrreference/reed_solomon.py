"""Reed-Solomon check codewords over GF(256) (ISO/IEC 18004:2015, 7.5.2 and Annex A)."""

from functools import cache, lru_cache

FIELD_POLYNOMIAL = 0x11D


def multiply(a: int, b: int, field: int = FIELD_POLYNOMIAL) -> int:
    """Long multiplication in which adding is XOR, reduced by the field's polynomial."""
    product = 0
    while b:
        if b & 1:
            product ^= a
        a, b = (a << 1) ^ (field if a & 0x80 else 0), b >> 1
    return product


@cache
def generator_polynomial(degree: int) -> bytes:
    """(x - 2^0)(x - 2^1) ... (x - 2^(degree-1)), highest power first."""
    coefficients, root = [1], 1
    for _ in range(degree):
        times_x, times_root = [*coefficients, 0], [0] + [multiply(c, root) for c in coefficients]
        coefficients = [a ^ b for a, b in zip(times_x, times_root, strict=True)]
        root = multiply(root, 2)
    return bytes(coefficients)


def check_codewords(data: bytes, count: int) -> bytes:
    return remainder(data, generator_polynomial(count))


def remainder(data: bytes, divisor: bytes, field: int = FIELD_POLYNOMIAL) -> bytes:
    """The remainder of data times x^degree, by long division.

    The running remainder is one integer with a byte for each coefficient, the leading one lowest,
    so that a whole multiple of the divisor is subtracted with one XOR.
    """
    multiples = _multiples(divisor, field)
    rest = 0
    for codeword in data:
        leading = rest & 0xFF ^ codeword
        rest = rest >> 8 ^ multiples[leading]
    return rest.to_bytes(len(divisor) - 1, "little")


@lru_cache(maxsize=256)
def _multiples(divisor: bytes, field: int) -> list[int]:
    """The divisor without its leading term, times each of 0 to 255."""
    multiples = [0]
    for bit in range(8):
        # Multiplication distributes over XOR, so each new bit of the factor doubles the table.
        term = int.from_bytes([multiply(c, 1 << bit, field) for c in divisor[1:]], "little")
        multiples += [multiple ^ term for multiple in multiples]
    return multiples
