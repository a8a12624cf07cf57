"""Reading codewords on trial, and showing where two sets of them differ."""

from collections.abc import Iterable

from qrreference.decoding.blocks import deinterleave
from qrreference.decoding.codewords import read_codewords
from qrreference.decoding.correction import is_intact
from qrreference.grid import Position
from qrreference.step4_blocks import Block, add_error_correction, interleave
from qrreference.step6_placement import place
from qrreference.symbology import Capacity, Version


def data_of(blocks: Iterable[Block]) -> bytes:
    return b"".join([block.data for block in blocks])


def intact_data(bits: str, capacity: Capacity) -> bytes | None:
    """The data codewords, if every block's check codewords match them."""
    blocks = deinterleave(read_codewords(bits, capacity), capacity)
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
