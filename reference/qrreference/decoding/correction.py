"""Reed-Solomon decoding of one block (ISO/IEC 18004:2015, Annex B).

A block is a polynomial, with its last codeword as the lowest coefficient. An intact one is zero
at 2^0, 2^1 ... for as many powers as it has check codewords. Its values there, the syndromes,
depend only on the errors. In this module a polynomial lists its lowest coefficient first.
"""

from collections.abc import Sequence
from itertools import accumulate, zip_longest

from qrreference.reed_solomon import check_codewords, multiply
from qrreference.step4_blocks import Block

# Every element of the field but zero is a power of 2, so multiplying is adding exponents.
# The powers repeat after 255, so _POWER[-n] is 2^-n.
_ORDER = 255
_POWER = list(accumulate([2] * (_ORDER - 1), multiply, initial=1))
_EXPONENT = {power: exponent for exponent, power in enumerate(_POWER)}


def is_intact(block: Block) -> bool:
    return check_codewords(block.data, len(block.ecc)) == block.ecc


def correct_block(block: Block, limit: int | None = None) -> Block | None:
    """The intact block that differs in at most `limit` codewords, if there is one.

    The limit is never more than half the check codewords, past which there could be several.
    """
    if is_intact(block):
        return block
    most = len(block.ecc) // 2
    received = list(reversed(block.data + block.ecc))
    syndromes = [_value(received, _POWER[n]) for n in range(len(block.ecc))]
    locator = _error_locator(syndromes)
    places = [n for n in range(len(received)) if _value(locator, _POWER[-n]) == 0]
    if len(places) > (most if limit is None else min(limit, most)):
        return None
    for place, error in _error_values(syndromes, locator, places).items():
        received[place] ^= error
    codewords = bytes(reversed(received))
    repaired = Block(codewords[: len(block.data)], codewords[len(block.data) :])
    return repaired if is_intact(repaired) else None


def _error_locator(syndromes: Sequence[int]) -> list[int]:
    """The polynomial that is zero at 2^-n for each wrong place n, by Berlekamp and Massey.

    It is the shortest rule that gives each syndrome from those before it. Where the rule so far
    misses, a multiple of an earlier rule, which is scaled to miss by 1, makes up the difference.
    """
    locator, earlier, errors = [1], [1], 0
    for n in range(len(syndromes)):
        earlier = [0, *earlier]
        miss = _product_term(locator, syndromes, n)
        mended = [a ^ _times(miss, b) for a, b in zip_longest(locator, earlier, fillvalue=0)]
        if miss and 2 * errors <= n:
            earlier = [_over(coefficient, miss) for coefficient in locator]
            errors = n + 1 - errors
        locator = mended[: errors + 1]  # The higher terms are zero.
    return locator


def _error_values(
    syndromes: Sequence[int], locator: Sequence[int], places: Sequence[int]
) -> dict[int, int]:
    """What was added to the codeword in each place, by Forney's formula."""
    evaluator = [_product_term(locator, syndromes, n) for n in range(len(places))]
    # This is x times the locator's derivative, in which the even powers cancel.
    odd_terms = [coefficient if n % 2 else 0 for n, coefficient in enumerate(locator)]
    return {n: _over(_value(evaluator, _POWER[-n]), _value(odd_terms, _POWER[-n])) for n in places}


def _product_term(a: Sequence[int], b: Sequence[int], n: int) -> int:
    """The coefficient of x^n in the product of two polynomials, of which b reaches x^n."""
    term = 0
    for power, coefficient in enumerate(a[: n + 1]):
        term ^= _times(coefficient, b[n - power])
    return term


def _value(polynomial: Sequence[int], x: int) -> int:
    value = 0
    for coefficient in reversed(polynomial):
        value = _times(value, x) ^ coefficient
    return value


def _times(a: int, b: int) -> int:
    return _POWER[(_EXPONENT[a] + _EXPONENT[b]) % _ORDER] if a and b else 0


def _over(a: int, b: int) -> int:
    """Zero if b is: only a block past repair leads there, and the last check refuses it."""
    return _POWER[_EXPONENT[a] - _EXPONENT[b]] if a and b else 0
