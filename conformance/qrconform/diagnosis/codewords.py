"""Reading codewords on trial, and showing where two sets of them differ."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

from msgspec.structs import replace

from qrconform.model.findings import (
    MOST_MODULES_LISTED,
    Finding,
    finding,
    first_difference,
    with_codeword_diff,
)
from qrconform.wording import count
from qrreference.decoding.blocks import deinterleave
from qrreference.decoding.codewords import read_codewords
from qrreference.decoding.correction import is_intact
from qrreference.grid import Modules, Position
from qrreference.step4_blocks import Block, add_error_correction, block_lengths, interleave
from qrreference.step6_placement import place, placed_bits, zigzag, zigzag_route
from qrreference.symbology import Capacity, Version

MESSAGES = {
    "codewords.order": "the right codewords are in the wrong places",
    "codewords.ecc": "the check codewords do not match the data",
    "stream.padding": "the stream is one codeword too long",
}
"""For each rule that a mistake in the blocks or their placement can break."""


def data_of(blocks: Iterable[Block]) -> bytes:
    return b"".join([block.data for block in blocks])


def end_to_end(blocks: Sequence[Block]) -> bytes:
    """The data codewords, and then the check codewords block by block."""
    return data_of(blocks) + b"".join([block.ecc for block in blocks])


def split_data(data: bytes, capacity: Capacity) -> list[bytes]:
    ends = [0, *accumulate(block_lengths(capacity))]
    return [data[start:end] for start, end in pairwise(ends)]


def intact_data(bits: str, capacity: Capacity) -> bytes | None:
    """The data codewords, if every block's check codewords match them."""
    blocks = deinterleave(read_codewords(bits, capacity), capacity)
    return data_of(blocks) if all(map(is_intact, blocks)) else None


def final_sequence(data: bytes, capacity: Capacity) -> bytes:
    return interleave(add_error_correction(data, capacity))


def differing_modules(one: bytes, other: bytes, version: Version, level: str) -> list[Position]:
    """Where two final sequences differ."""
    return version.grid.positions(place(one, version, level) ^ place(other, version, level))


def with_placed_diff(
    found: Finding, expected: bytes, bits: str, version: Version, level: str
) -> Finding:
    """The finding, with where the bits along the zigzag differ from the expected sequence."""
    capacity = version.capacities[level]
    actual, message = read_codewords(bits, capacity), found.message
    if found.rule == "codewords.order":
        row, column = zigzag(version)[first_difference(placed_bits(expected, capacity)[:-1], bits)]
        message += f", first at row {row}, column {column}"
    modules = differing_modules(expected, actual, version, level)[:MOST_MODULES_LISTED]
    found = replace(found, message=message, modules=tuple(modules))
    return with_codeword_diff(found, expected, actual, "placed codeword")


def differing_data_modules(
    one: bytes, other: bytes, version: Version, level: str
) -> list[Position]:
    """Where two sets of data codewords differ, leaving out the check codewords that follow suit."""
    capacity = version.capacities[level]
    placed = [final_sequence(data, capacity)[: capacity.data_codewords] for data in (one, other)]
    return differing_modules(placed[0], placed[1], version, level)


def remainder_fault(modules: Modules, version: Version, remainder: str) -> Finding:
    route = zigzag_route(version)
    drawn = route.read(modules)[-len(remainder) :]
    hint = None
    if "1" not in drawn:
        hint = "they are all light, as if the mask skipped them; it covers them like any codeword"
    elif "0" not in drawn:
        hint = "they are all dark, whatever the mask; it covers them like any codeword"
    elif "0" not in remainder:
        hint = "they are all ones before masking"
    return finding(
        "codewords.remainder",
        f"the {count(len(remainder), 'remainder bit')} after the last codeword must be zero "
        "before masking",
        expected="0" * len(remainder),
        actual=remainder,
        modules=version.grid.positions(route.write(remainder.rjust(len(route), "0"))),
        hint=hint if len(remainder) > 2 else None,
    )
