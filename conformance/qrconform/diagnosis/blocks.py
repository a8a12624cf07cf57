"""Wrong ways to split and interleave the codewords."""

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from itertools import accumulate
from operator import xor
from typing import NamedTuple

from qrconform.diagnosis.codewords import data_of, end_to_end
from qrconform.diagnosis.divisions import divisions
from qrconform.diagnosis.mistake import Mistake
from qrconform.wording import count
from qrreference.bits import bits_of_bytes
from qrreference.decoding.blocks import deinterleave, undeal
from qrreference.decoding.correction import is_intact
from qrreference.decoding.segments import parse_segments
from qrreference.reed_solomon import check_codewords
from qrreference.step3_padding import PAD_CODEWORDS
from qrreference.step4_blocks import Block, add_error_correction, block_lengths, interleave
from qrreference.symbology import Capacity, Version

_MOST_BLOCKS, _MOST_CHECK_CODEWORDS = 81, 68
# With fewer check codewords than this in all, a wrong split could match by chance.
_FEWEST_CHECK_CODEWORDS = 5


class Explained(NamedTuple):
    mistake: Mistake
    data: bytes | None
    """The data codewords that the encoder meant, if it had the right number of them."""


def explain_blocks(codewords: bytes, version: Version, level: str) -> Explained | None:
    """By one mistake."""
    capacity = version.capacities[level]
    for mistake, blocks in arrangements(codewords, capacity):
        if all(map(is_intact, blocks)):
            return Explained(mistake, data_of(blocks)) if mistake else None
    blocks = deinterleave(codewords, capacity)
    for mistake, compute in divisions(capacity.ecc_per_block):
        if mistake and all(compute(block.data) == block.ecc for block in blocks):
            return Explained(mistake, data_of(blocks))
    return (
        _dropped_tail(codewords, capacity)
        or _other_half_codeword(blocks[0], capacity)
        or _extra_codeword(codewords, version, level)
        or _other_split(codewords, capacity)
    )


def _cut(codewords: bytes, lengths: Sequence[int]) -> list[bytes]:
    ends = accumulate(lengths)
    return [codewords[end - length : end] for end, length in zip(ends, lengths, strict=True)]


def arrangements(
    codewords: bytes, capacity: Capacity
) -> Iterator[tuple[Mistake | None, list[Block]]]:
    """The blocks that each way of interleaving would have started from, the right way first."""
    yield None, deinterleave(codewords, capacity)
    for cause, hint, blocks in _wrong_arrangements(codewords, capacity):
        yield Mistake("codewords.order", cause, hint), blocks


@lru_cache(maxsize=8)
def arranged_places(capacity: Capacity) -> list[tuple[Mistake | None, list[int]]]:
    """For each arrangement, where it puts the data codewords and then the check codewords."""
    places = range(capacity.total_codewords)
    # A place may not fit a byte, so its two halves are arranged apart.
    high, low = (bytes(divmod(place, 256)[half] for place in places) for half in (0, 1))
    return [
        (mistake, [256 * a + b for a, b in zip(end_to_end(highs), end_to_end(lows), strict=True)])
        for (mistake, highs), (_, lows) in zip(
            arrangements(high, capacity), arrangements(low, capacity), strict=True
        )
    ]


def _wrong_arrangements(
    codewords: bytes, capacity: Capacity
) -> Iterator[tuple[str, str, list[Block]]]:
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


def _dropped_tail(codewords: bytes, capacity: Capacity) -> Explained | None:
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
    return Explained(Mistake("codewords.order", "dropped-tail", hint), data_of(restored))


def _other_half_codeword(block: Block, capacity: Capacity) -> Explained | None:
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
    return Explained(Mistake("codewords.ecc", "other-last-codeword", hint), block.data)


def _extra_codeword(codewords: bytes, version: Version, level: str) -> Explained | None:
    """One more codeword followed the data. The last block took it in, or it displaced the rest."""
    capacity = version.capacities[level]
    split, placed = capacity.data_codewords, deinterleave(codewords, capacity)
    data = data_of(placed)
    *blocks, last = right = add_error_correction(data, capacity)

    def explained(extra: int, effect: str, rule: str = "stream.padding") -> Explained:
        hint = f"{_why_too_long(data, extra, version, level)}, which {effect}"
        return Explained(Mistake(rule, "extra-codeword", hint), data)

    # Taking in the block's own first check codeword merely shifts the others.
    for extra in {codewords[split], 0} - {last.ecc[0]}:
        longer = last.data + bytes([extra])
        wrong = Block(last.data, check_codewords(longer, len(last.ecc)))
        checks = interleave([*blocks, wrong])[split:]
        if codewords[split:] in (checks, bytes([extra]) + checks[:-1]):
            # A division that drops a leading zero and adds one at the end gives the same.
            is_in_doubt = last.data[0] == extra == 0
            rule = "codewords.ecc" if is_in_doubt else "stream.padding"
            return explained(extra, "the check codewords cover", rule)
    # It may have joined the codewords before they were interleaved, or after.
    before = [end_to_end(each)[split:] for each in (right, placed)]
    for expected, actual in before, (interleave(right)[split:], codewords[split:]):
        # Unless the stream is full, a zero in front is as likely the division's own.
        is_from_stream = actual[0] in PAD_CODEWORDS or _room_left(data, version, level) is not None
        is_late = actual[1:] == expected[:-1] and len(expected) >= _FEWEST_CHECK_CODEWORDS
        if is_late and is_from_stream:
            return explained(actual[0], "puts every check codeword one place late")
    return None


def _room_left(data: bytes, version: Version, level: str) -> int | None:
    """The bits after the segments, if they are too few for a whole terminator."""
    bits = bits_of_bytes(data)[: version.capacities[level].data_bits]
    parsed = parse_segments(bits, version.stream)
    room = len(bits) - parsed.end
    return room if parsed.error is None and room < version.stream.terminator else None


def _why_too_long(data: bytes, extra: int, version: Version, level: str) -> str:
    room = _room_left(data, version, level)
    if extra or room is None:
        return f"the data has one codeword too many ({extra:02X})"
    if room == 0:
        return "the segments fit exactly, yet a terminator made one data codeword too many (00)"
    return (
        f"the terminator was not shortened to the {count(room, 'bit')} left, so it made one "
        "data codeword too many"
    )


def _other_split(codewords: bytes, capacity: Capacity) -> Explained | None:
    """Another row of the block table, which may even have too few codewords in all."""
    totals = dict.fromkeys([len(codewords), len(codewords.rstrip(b"\0"))])
    splits = [split for total in totals for split in _splits(codewords[:total])]
    # Two interleaved blocks are also intact as one, so the split that explains most comes first.
    for split in sorted(splits, key=lambda split: -split.blocks * split.ecc_per_block):
        blocks = deinterleave(codewords[: split.total_codewords], split)
        if all(map(is_intact, blocks)):
            mistake = Mistake(
                "codewords.ecc" if split.blocks == capacity.blocks else "codewords.order",
                "block-split",
                f"another block split was used: {_describe(split)}, "
                f"where the table has {_describe(capacity)}",
            )
            has_all_data = split.data_codewords == capacity.data_codewords
            return Explained(mistake, data_of(blocks) if has_all_data else None)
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
