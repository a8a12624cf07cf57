"""Step 4: split the data into blocks, add error correction, and interleave.

ISO/IEC 18004:2015, 7.5 and 7.6.
"""

from collections.abc import Sequence
from typing import NamedTuple

from qrreference.reed_solomon import check_codewords
from qrreference.symbology import Capacity


class Block(NamedTuple):
    data: bytes
    ecc: bytes


def block_lengths(capacity: Capacity) -> list[int]:
    """Data codewords in each block: first the short blocks, then those that are one longer."""
    short, long_blocks = divmod(capacity.data_codewords, capacity.blocks)
    return [short] * (capacity.blocks - long_blocks) + [short + 1] * long_blocks


def add_error_correction(data: bytes, capacity: Capacity) -> tuple[Block, ...]:
    blocks, start = [], 0
    for length in block_lengths(capacity):
        part = data[start : start + length]
        blocks.append(Block(part, check_codewords(part, capacity.ecc_per_block)))
        start += length
    return tuple(blocks)


def interleave(blocks: Sequence[Block]) -> bytes:
    return _deal([block.data for block in blocks]) + _deal([block.ecc for block in blocks])


def _deal(parts: Sequence[bytes]) -> bytes:
    """The first codeword of every part, then the second, and last the long parts' extra one."""
    short = len(parts[0])
    dealt = bytearray(short * len(parts))
    for number, part in enumerate(parts):
        dealt[number :: len(parts)] = part[:short]
    return bytes(dealt) + b"".join([part[short:] for part in parts])
