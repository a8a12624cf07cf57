"""Steps 6 and 4 in reverse: from modules to codewords, and from codewords to blocks."""

from collections.abc import Iterable, Sequence

from qrreference.bits import bytes_of_bits
from qrreference.grid import Modules, Position
from qrreference.reed_solomon import check_codewords
from qrreference.step3_padding import pad
from qrreference.step4_blocks import Block, add_error_correction, block_lengths, interleave
from qrreference.step5_patterns import function_patterns
from qrreference.step6_placement import place, zigzag_route
from qrreference.step7_masks import finish, mask_modules
from qrreference.symbology import Capacity, Version


def unmasked_bits(modules: Modules, version: Version, mask: int) -> str:
    return zigzag_route(version).read(modules ^ mask_modules(version, mask))


def placed_length(capacity: Capacity) -> int:
    """The bits of all codewords. The remainder bits come after them."""
    return capacity.data_bits + 8 * capacity.blocks * capacity.ecc_per_block


def codewords_of(bits: str, capacity: Capacity) -> bytes:
    data, ecc = bits[: capacity.data_bits], bits[capacity.data_bits : placed_length(capacity)]
    return bytes_of_bits(data) + bytes_of_bits(ecc)


def undeal(dealt: bytes, lengths: Sequence[int]) -> list[bytes]:
    """Undo interleaving. The longer parts may stand anywhere; their extra codewords come last."""
    short, parts = min(lengths), len(lengths)
    extras = iter(dealt[short * parts :])
    return [
        dealt[number : short * parts : parts] + (bytes([next(extras)]) if length > short else b"")
        for number, length in enumerate(lengths)
    ]


def blocks_of(codewords: bytes, capacity: Capacity) -> list[Block]:
    split = capacity.data_codewords
    data = undeal(codewords[:split], block_lengths(capacity))
    ecc = undeal(codewords[split:], [capacity.ecc_per_block] * capacity.blocks)
    return list(map(Block, data, ecc))


def is_intact(block: Block) -> bool:
    return check_codewords(block.data, len(block.ecc)) == block.ecc


def data_of(blocks: Iterable[Block]) -> bytes:
    return b"".join([block.data for block in blocks])


def intact_data(bits: str, capacity: Capacity) -> bytes | None:
    """The data codewords, if every block's check codewords match them."""
    blocks = blocks_of(codewords_of(bits, capacity), capacity)
    return data_of(blocks) if all(map(is_intact, blocks)) else None


def final_sequence(data: bytes, capacity: Capacity) -> bytes:
    return interleave(add_error_correction(data, capacity))


def differing_modules(one: bytes, other: bytes, version: Version, level: str) -> list[Position]:
    """Where two final sequences differ."""
    return version.grid.positions(place(one, version, level) ^ place(other, version, level))


def differing_data_modules(
    one: bytes, other: bytes, version: Version, level: str
) -> list[Position]:
    """Where two sets of data codewords differ, leaving out the check codewords that follow suit."""
    capacity = version.capacities[level]
    placed = [final_sequence(data, capacity)[: capacity.data_codewords] for data in (one, other)]
    return differing_modules(placed[0], placed[1], version, level)


def rebuild(segment_bits: str, version: Version, level: str, mask: int) -> Modules:
    """The only legal symbol for these choices."""
    codewords = final_sequence(
        pad(segment_bits, version, level).codewords, version.capacities[level]
    )
    unmasked = function_patterns(version).dark | place(codewords, version, level)
    return finish(unmasked, version, level, mask)
