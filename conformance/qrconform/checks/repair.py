"""What a reader's error correction makes of a damaged matrix. Nothing is guessed."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qrconform.checks.orientation import pattern_errors, views
from qrconform.model.inspection import View, modules_around
from qrreference import DecodeError
from qrreference.decoding.blocks import correct_blocks, correctable_errors, deinterleave
from qrreference.decoding.information import readable_formats
from qrreference.grid import Modules
from qrreference.step4_blocks import Block, interleave
from qrreference.symbology import Version

FULL_CAPACITY = 100
"""Damage is in percent."""
# Damage may favour a wrong view, and a square's mirror image always ties with it.
_VIEWS_TRIED = 4


class Repair(NamedTuple):
    view: View
    """The matrix as it was given, set upright."""
    level: str
    mask: int
    blocks: Sequence[Block]
    """Corrected, but with the bit stream and the padding that the encoder wrote, legal or not."""
    block_errors: Sequence[int]
    """The number of wrong codewords in each block."""

    @property
    def modules(self) -> Modules:
        """The corrected codewords, amid function patterns and remainder bits that are right."""
        return modules_around(interleave(self.blocks), self.view.version, self.level, self.mask)

    @property
    def rows(self) -> tuple[str, ...]:
        return self.view.version.grid.rows(self.modules)

    @property
    def damaged(self) -> Modules:
        return self.modules ^ self.view.modules

    @property
    def correctable(self) -> int:
        return correctable_errors(self.view.version, self.level)

    @property
    def damage(self) -> float:
        """The share of its correction capacity, in percent, that the worst block uses."""
        worst = max(self.block_errors)
        capacity = correction_capacity(self.view.version, self.level)
        return FULL_CAPACITY * worst / capacity if worst else 0.0


def correction_capacity(version: Version, level: str) -> int:
    """The wrong codewords in a block that count as 100% of damage.

    Our one source for rMQR keeps a check codeword back. The reference decoder does not, so that it
    repairs all that a reader may, but damage is measured by the smaller figure.
    """
    if version.symbology.name == "rmqr":
        return (version.capacities[level].ecc_per_block - 1) // 2
    return correctable_errors(version, level)


def repair(rows: Sequence[str]) -> Repair | None:
    """None if the damage is more than the standard guarantees to correct."""
    for view in sorted(views(rows), key=pattern_errors)[:_VIEWS_TRIED]:
        if repairs := list(_repairs(view)):
            return min(repairs, key=lambda each: each.damaged.bit_count())
    return None


def _repairs(view: View) -> Iterator[Repair]:
    """One for each copy of the format information that leads to blocks within repair."""
    try:
        formats = readable_formats(view.modules, view.version)
    except DecodeError:
        return
    for level, mask in formats:
        blocks = deinterleave(view.codewords(level, mask), view.version.capacities[level])
        try:
            corrected = correct_blocks(blocks, view.version, level)
        except DecodeError:
            continue
        yield Repair(view, level, mask, corrected, list(map(wrong_codewords, blocks, corrected)))


def wrong_codewords(actual: Block, corrected: Block) -> int:
    return sum(a != b for a, b in zip(b"".join(actual), b"".join(corrected), strict=True))
