"""Damage: which codewords and bits of a symbol are changed, and where their modules lie."""

import hashlib
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from qrconform.model.reader_case import Damage, Place, WrongBits
from qrreference.decoding.correction import correct_block
from qrreference.decoding.information import CORRECTABLE_BITS
from qrreference.grid import Modules, Position
from qrreference.shapes import with_bch_check
from qrreference.step4_blocks import Block, block_lengths, interleave
from qrreference.step6_placement import place
from qrreference.symbologies.model2 import FORMAT_GENERATOR, VERSION_GENERATOR, version_positions
from qrreference.symbology import Capacity, Version

_FAR = 5
"""No 15 bits are further than this from every format word."""


class Error(NamedTuple):
    block: int
    codeword: int
    """Its place in the block, where the data codewords come first."""
    change: int
    """What is XORed into it."""


def noise(length: int, *seed: object) -> bytes:
    """Random bytes that are the same on every machine and in every release of Python."""
    return hashlib.shake_128(" ".join(map(str, seed)).encode()).digest(length)


def errors_of(damage: Damage, capacity: Capacity) -> tuple[Error, ...]:
    """Raises ValueError for damage that the symbol has no place for."""
    if damage.codewords:
        return _listed_errors(damage, capacity)
    if not damage.errors:
        return ()
    errors = []
    for block in range(capacity.blocks) if damage.block is None else [damage.block]:
        _check_place(block, damage.errors - 1, capacity)
        order = codeword_order(block, damage.place, capacity, damage.seed)
        errors += [(block, codeword) for codeword in order[: damage.errors]]
    return with_changes(errors, capacity, damage.seed)


def _listed_errors(damage: Damage, capacity: Capacity) -> tuple[Error, ...]:
    errors = tuple(Error(*each) for each in damage.codewords)
    for block, codeword, change in errors:
        _check_place(block, codeword, capacity)
        if change & ~_placed_bits(codeword, capacity):
            raise ValueError(f"codeword {codeword} has only its high four bits")
    if len({error[:2] for error in errors}) < len(errors):
        raise ValueError("a codeword is changed twice")
    return errors


def _check_place(block: int, codeword: int, capacity: Capacity) -> None:
    if block >= capacity.blocks:
        raise ValueError(f"there is no block {block}; the last is {capacity.blocks - 1}")
    length = block_lengths(capacity)[block] + capacity.ecc_per_block
    if codeword >= length:
        raise ValueError(f"block {block} has only {length} codewords")


def codeword_order(block: int, where: Place, capacity: Capacity, seed: int = 0) -> list[int]:
    """All the codewords of a block, in the order in which they are damaged."""
    data = block_lengths(capacity)[block]
    length = data + capacity.ecc_per_block
    luck = noise(length, "place", seed, block, length)
    shuffled = sorted(range(length), key=luck.__getitem__)
    if where == "anywhere":
        return shuffled
    if where == "ends":
        ends = 0, data - 1, data, length - 1
        return sorted(shuffled, key=lambda codeword: min(abs(codeword - end) for end in ends))
    # One order is the other backwards, so that no codeword is damaged in both, and hidden in both.
    data_first = sorted(shuffled, key=lambda codeword: codeword >= data)
    return data_first if where == "data" else data_first[::-1]


def with_changes(
    places: Sequence[tuple[int, int]], capacity: Capacity, seed: object
) -> tuple[Error, ...]:
    """An error at each block and codeword. The seed picks the values."""
    errors = []
    for (block, codeword), luck in zip(places, noise(len(places), "change", seed), strict=True):
        placed = _placed_bits(codeword, capacity)
        errors.append(Error(block, codeword, luck & placed or placed))
    return tuple(errors)


def _placed_bits(codeword: int, capacity: Capacity) -> int:
    """The last data codeword of M1 and M3 has only its high half."""
    return 0xF0 if capacity.data_bits % 8 and codeword == capacity.data_codewords - 1 else 0xFF


def _error_blocks(errors: Iterable[Error], capacity: Capacity) -> list[Block]:
    """The damage alone, as if it were done to blocks of zeros."""
    lengths = block_lengths(capacity)
    changes = [bytearray(length + capacity.ecc_per_block) for length in lengths]
    for block, codeword, change in errors:
        changes[block][codeword] = change
    return [
        Block(bytes(each[:length]), bytes(each[length:]))
        for each, length in zip(changes, lengths, strict=True)
    ]


def error_modules(errors: Iterable[Error], version: Version, level: str) -> Modules:
    """The modules that the errors invert."""
    return place(interleave(_error_blocks(errors, version.capacities[level])), version, level)


def misleading_block(errors: Iterable[Error], capacity: Capacity) -> int | None:
    """The first block that the errors bring within reach of other data."""
    for number, block in enumerate(_error_blocks(errors, capacity)):
        nearest = correct_block(block, capacity.ecc_per_block // 2)
        if nearest is not None and any(nearest.data):
            return number
    return None


class Word(NamedTuple):
    """The format or the version information of one version."""

    name: str
    copies: Sequence[Sequence[Position]]
    """Where the bits of each copy lie, the lowest first."""
    differences: frozenset[int]
    """What, XORed into one valid word, gives another."""

    def positions(self, wrong: WrongBits) -> list[Position]:
        """Raises ValueError for a copy or a bit that is not there."""
        if len(wrong) > len(self.copies):
            copies = ("no copy", "only one copy", "only two copies")[len(self.copies)]
            raise ValueError(f"this version has {copies} of the {self.name} information")
        positions = []
        for copy, bits in zip(self.copies, wrong, strict=False):
            if len(set(bits)) < len(bits) or max(bits, default=0) >= len(copy):
                raise ValueError(f"`{self.name}` takes different bits from 0 to {len(copy) - 1}")
            positions += [copy[bit] for bit in bits]
        return positions

    def survives(self, wrong: WrongBits) -> bool:
        """Whether a copy is left that can be corrected."""
        return len(wrong) < len(self.copies) or any(len(b) <= CORRECTABLE_BITS for b in wrong)

    def distance_to_another(self, bits: Iterable[int]) -> int:
        """How far a copy with these wrong bits is from the nearest word that it should not be."""
        pattern = sum(1 << bit for bit in bits)
        return min((pattern ^ difference).bit_count() for difference in self.differences)


# The version information, and the format information of rMQR, are words of this one code.
_GOLAY_WORDS = frozenset(with_bch_check(value, VERSION_GENERATOR) for value in range(1, 64))


@cache
def format_word(version: Version) -> Word:
    symbology = version.symbology
    copies = symbology.format_positions(version)
    if symbology.name == "rmqr":
        return Word("format", copies, _GOLAY_WORDS)
    words = {with_bch_check(value, FORMAT_GENERATOR) for value in range(1, 32)}
    return Word("format", copies, frozenset(words))


@cache
def version_word(version: Version) -> Word:
    copies = version_positions(version) if version.symbology.name == "qr" else []
    return Word("version", copies, _GOLAY_WORDS)


def some_bits(word: Word, number: int, *seed: object) -> list[int]:
    luck = noise(len(word.copies[0]), *seed)
    return sorted(sorted(range(len(luck)), key=luck.__getitem__)[:number])


def destroyed(word: Word, *seed: object) -> list[int]:
    """The bits to invert for a copy to be far from every valid word, its own included.

    A reader may join half of one copy to half of the other, and that must not mislead it either.
    """

    def is_far(bits: list[int]) -> bool:
        halves = [bit for bit in bits if bit < 8], [bit for bit in bits if bit >= 8]
        nearest_to_a_half = min(map(word.distance_to_another, halves))
        return word.distance_to_another(bits) >= _FAR and nearest_to_a_half > CORRECTABLE_BITS

    tries = (some_bits(word, 5 + attempt % 5, *seed, attempt) for attempt in range(10_000))
    return next(filter(is_far, tries))
