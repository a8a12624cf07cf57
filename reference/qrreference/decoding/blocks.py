"""Step 4 backwards: undo the interleaving, and check or correct each block."""

from collections.abc import Iterable, Sequence

from qrreference.bits import bits_of_bytes
from qrreference.decoding.correction import correct_block, is_intact
from qrreference.errors import DecodeError
from qrreference.step4_blocks import Block, block_lengths
from qrreference.symbology import Capacity, Version

# ISO/IEC 18004:2015, Table 9: the check codewords, called p, that a reader must keep back so that
# it does not repair a small symbol into another. Sources disagree about rMQR; it is taken as 0.
_KEPT_BACK = {
    (1, "L"): 3,
    (1, "M"): 2,
    (1, "Q"): 1,
    (1, "H"): 1,
    (2, "L"): 2,
    (3, "L"): 1,
    ("M1", "L"): 2,
    ("M2", "L"): 3,
    ("M2", "M"): 2,
    ("M3", "L"): 2,
    ("M4", "L"): 2,
}


def deinterleave(codewords: bytes, capacity: Capacity) -> list[Block]:
    split = capacity.data_codewords
    data = undeal(codewords[:split], block_lengths(capacity))
    ecc = undeal(codewords[split:], [capacity.ecc_per_block] * capacity.blocks)
    return list(map(Block, data, ecc))


def undeal(dealt: bytes, lengths: Sequence[int]) -> list[bytes]:
    """Give a codeword to each part in turn. What is left over goes to the parts that are longer."""
    evenly = min(lengths) * len(lengths)
    left_over = iter(dealt[evenly:])
    parts = []
    for number, length in enumerate(lengths):
        part = dealt[number : evenly : len(lengths)]
        if len(part) < length:
            part += bytes([next(left_over)])
        parts.append(part)
    return parts


def check_blocks(blocks: Iterable[Block]) -> None:
    for number, block in enumerate(blocks):
        if not is_intact(block):
            raise DecodeError("blocks", f"the check codewords of block {number} do not match")


def correctable_errors(version: Version, level: str) -> int:
    """How many wrong codewords in each block a reader is guaranteed to repair. In M1, none."""
    kept_back = _KEPT_BACK.get((version.name, level), 0)
    return (version.capacities[level].ecc_per_block - kept_back) // 2


def correct_blocks(blocks: Iterable[Block], version: Version, level: str) -> list[Block]:
    limit = correctable_errors(version, level)
    data_length = version.capacities[level].data_bits
    repaired = []
    for number, block in enumerate(blocks):
        nearest = correct_block(block, limit)
        # No symbol has a 1 in the unplaced half of a 4-bit codeword, so that is no repair.
        if nearest is None or "1" in bits_of_bytes(nearest.data)[data_length:]:
            raise DecodeError("blocks", f"block {number} has more than {limit} wrong codewords")
        repaired.append(nearest)
    return repaired


def data_bits(blocks: Iterable[Block], capacity: Capacity) -> str:
    return bits_of_bytes(b"".join([block.data for block in blocks]))[: capacity.data_bits]
