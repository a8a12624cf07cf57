"""Wrong ways to split, protect and interleave the codewords."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial, reduce
from itertools import accumulate, product
from operator import xor
from typing import NamedTuple

from qrconform.diagnosis.codewords import data_of
from qrconform.wording import count
from qrreference.bits import bits_of_bytes
from qrreference.decoding.blocks import deinterleave, undeal
from qrreference.decoding.correction import is_intact
from qrreference.decoding.segments import parse_segments
from qrreference.reed_solomon import FIELD_POLYNOMIAL, check_codewords, multiply, remainder
from qrreference.step4_blocks import Block, add_error_correction, block_lengths, interleave
from qrreference.symbology import Capacity, Version

_MOST_BLOCKS, _MOST_CHECK_CODEWORDS = 81, 68
# With fewer check codewords than this in all, a wrong split could match by chance.
_FEWEST_CHECK_CODEWORDS = 5


class Mistake(NamedTuple):
    rule: str
    cause: str
    hint: str
    data: bytes | None
    """The data codewords that the encoder meant, if it had the right number of them."""


def explain_blocks(codewords: bytes, version: Version, level: str) -> Mistake | None:
    capacity = version.capacities[level]
    for cause, hint, blocks in _arrangements(codewords, capacity):
        if all(map(is_intact, blocks)):
            return Mistake("codewords.order", cause, hint, data_of(blocks))
    blocks = deinterleave(codewords, capacity)
    for cause, hint, compute in _wrong_check_codewords(capacity.ecc_per_block):
        if all(compute(block.data) == block.ecc for block in blocks):
            return Mistake("codewords.ecc", cause, hint, data_of(blocks))
    return (
        _dropped_tail(codewords, capacity)
        or _other_half_codeword(blocks[0], capacity)
        or _extra_codeword(codewords, version, level)
        or _other_split(codewords, capacity)
    )


def _cut(codewords: bytes, lengths: Sequence[int]) -> list[bytes]:
    ends = accumulate(lengths)
    return [codewords[end - length : end] for end, length in zip(ends, lengths, strict=True)]


def _arrangements(codewords: bytes, capacity: Capacity) -> Iterator[tuple[str, str, list[Block]]]:
    lengths, ecc_length = block_lengths(capacity), capacity.ecc_per_block
    ecc_lengths = [ecc_length] * capacity.blocks
    data, ecc = codewords[: capacity.data_codewords], codewords[capacity.data_codewords :]

    def paired(data_parts: list[bytes], ecc_parts: list[bytes]) -> list[Block]:
        return list(map(Block, data_parts, ecc_parts))

    def split(wholes: list[bytes]) -> list[Block]:
        return [Block(whole[:-ecc_length], whole[-ecc_length:]) for whole in wholes]

    hint = "the blocks are not interleaved: take one codeword from each block in turn"
    whole_lengths = [length + ecc_length for length in lengths]
    yield "not-interleaved", hint, paired(_cut(data, lengths), _cut(ecc, ecc_lengths))
    yield "not-interleaved", hint, split(_cut(codewords, whole_lengths))
    hint = "the data codewords are not interleaved, though the check codewords are"
    yield "not-interleaved", hint, paired(_cut(data, lengths), undeal(ecc, ecc_lengths))
    hint = "the check codewords are not interleaved, though the data codewords are"
    yield "not-interleaved", hint, paired(undeal(data, lengths), _cut(ecc, ecc_lengths))
    hint = "the long blocks come before the short ones; the short blocks come first"
    yield "long-blocks-first", hint, paired(undeal(data, lengths[::-1]), undeal(ecc, ecc_lengths))
    hint = "whole blocks are interleaved; all data codewords come before any check codeword"
    yield "whole-blocks-interleaved", hint, split(undeal(codewords, whole_lengths))
    hint = "the check codewords come before the data codewords"
    yield "ecc-first", hint, deinterleave(codewords[len(ecc) :] + codewords[: len(ecc)], capacity)


@cache
def _wrong_check_codewords(degree: int) -> list[tuple[str, str, Callable[[bytes], bytes]]]:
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


def _dropped_tail(codewords: bytes, capacity: Capacity) -> Mistake | None:
    """Interleaving stopped with the short blocks, so the check codewords came too early."""
    lengths = block_lengths(capacity)
    if lengths[0] == lengths[-1]:
        return None
    short = Capacity(8 * lengths[0] * capacity.blocks, capacity.blocks, capacity.ecc_per_block)
    restored = []
    for block, length in zip(
        deinterleave(codewords[: short.total_codewords], short), lengths, strict=True
    ):
        if length > len(block.data):
            # 1 is a root of the generator, so the codewords of a whole block XOR to zero.
            lost = reduce(xor, block.data + block.ecc)
            block = block._replace(data=block.data + bytes([lost]))
        restored.append(block)
    if not all(map(is_intact, restored)):
        return None
    hint = (
        "interleaving stops at the end of the short blocks and drops the long blocks' last codeword"
    )
    return Mistake("codewords.order", "dropped-tail", hint, data_of(restored))


def _other_half_codeword(block: Block, capacity: Capacity) -> Mistake | None:
    """M1 and M3 place only the high half of their last data codeword. Its low half counts as 0."""
    if capacity.data_bits % 8 == 0:
        return None
    # 1 is a root of the generator, so the codewords of a whole block XOR to zero.
    used, placed = reduce(xor, block.data[:-1] + block.ecc), block.data[-1]
    if not used & 0x0F or not is_intact(Block(block.data[:-1] + bytes([used]), block.ecc)):
        return None
    hint = (
        f"the check codewords were computed with {used:02X} as the last data codeword, but its "
        f"4 bits as placed make it {placed:02X}: they are the high half, and the low half is zero"
    )
    return Mistake("codewords.ecc", "other-last-codeword", hint, block.data)


def _extra_codeword(codewords: bytes, version: Version, level: str) -> Mistake | None:
    """The last block took in one data codeword too many, and one check codeword fell off."""
    capacity = version.capacities[level]
    split, data = capacity.data_codewords, data_of(deinterleave(codewords, capacity))
    *blocks, last = add_error_correction(data, capacity)
    # Taking in the block's own first check codeword merely shifts the others.
    for extra in {codewords[split], 0} - {last.ecc[0]}:
        longer = last.data + bytes([extra])
        wrong = Block(last.data, check_codewords(longer, len(last.ecc)))
        checks = interleave([*blocks, wrong])[split:]
        if codewords[split:] in (checks, bytes([extra]) + checks[:-1]):
            hint = _why_too_long(data, extra, version, level) + ", which the check codewords cover"
            return Mistake("codewords.ecc", "extra-codeword", hint, data)
    return None


def _why_too_long(data: bytes, extra: int, version: Version, level: str) -> str:
    bits = bits_of_bytes(data)[: version.capacities[level].data_bits]
    parsed = parse_segments(bits, version.stream)
    room = len(bits) - parsed.end
    if extra == 0 and parsed.error is None and room < version.stream.terminator:
        return (
            f"the terminator was not shortened to the {count(room, 'bit')} left, so it made one "
            "data codeword too many"
        )
    return f"the data has one codeword too many ({extra:02X})"


def _other_split(codewords: bytes, capacity: Capacity) -> Mistake | None:
    """Another row of the block table, which may even have too few codewords in all."""
    totals = dict.fromkeys([len(codewords), len(codewords.rstrip(b"\0"))])
    splits = [split for total in totals for split in _splits(codewords[:total])]
    # Two interleaved blocks are also intact as one, so the split that explains most comes first.
    for split in sorted(splits, key=lambda split: -split.blocks * split.ecc_per_block):
        blocks = deinterleave(codewords[: split.total_codewords], split)
        if all(map(is_intact, blocks)):
            return Mistake(
                "codewords.ecc" if split.blocks == capacity.blocks else "codewords.order",
                "block-split",
                f"another block split was used: {_describe(split)}, "
                f"where the table has {_describe(capacity)}",
                data_of(blocks) if split.data_codewords == capacity.data_codewords else None,
            )
    return None


def _splits(codewords: bytes) -> Iterator[Capacity]:
    """Those whose first block XORs to zero."""
    for blocks in range(1, _MOST_BLOCKS + 1):
        from_start = list(accumulate(codewords[::blocks], xor))
        from_end = list(accumulate(codewords[-blocks::-blocks], xor))
        for ecc in range(min(_MOST_CHECK_CODEWORDS, len(codewords) // blocks - 1), 1, -1):
            data = len(codewords) - blocks * ecc
            is_believable = blocks * ecc >= _FEWEST_CHECK_CODEWORDS
            if is_believable and from_start[data // blocks - 1] == from_end[ecc - 1]:
                yield Capacity(8 * data, blocks, ecc)


def _describe(capacity: Capacity) -> str:
    return (
        f"{capacity.data_codewords} data codewords in {count(capacity.blocks, 'block')} "
        f"with {capacity.ecc_per_block} check codewords each"
    )
